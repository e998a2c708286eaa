package org.polygain.api.internal.cluster;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.polygain.api.ConeSolver;

/**
 * Other machines, which share no memory and no disk with this one. A task, its inputs and its
 * reports are copied, so they must be plain values, with no lambda anywhere in them.
 */
public interface Cluster extends AutoCloseable {
  /** Opens a cluster. It is a service, which the module {@code spark} provides. */
  interface Connector {
    /**
     * Connects, or throws with a message for the user.
     *
     * @param plugins the jars and folders that hold more solvers
     * @param threads the cores that one task needs
     */
    Cluster connect(String master, List<Path> plugins, int threads, Consumer<String> notices);
  }

  /** What is done for each input. It may be done more than once. */
  interface Task<I, R> {
    R run(I input, Host host) throws IOException, InterruptedException;
  }

  /** The machine that a task finds itself on. */
  interface Host {
    String name();

    /** Returns its copies of the plug-ins. */
    List<Path> plugins();

    /** Returns a solver, or throws with a message that names this machine. */
    ConeSolver solver(String name);

    /** Returns whether nobody waits for the task any more. Any thread may ask, and often. */
    boolean isCancelled();

    /** Returns how many machines were lost while they ran this task. */
    int losses();

    /** Returns the one object of a type that all tasks here share, until the cluster closes. */
    <T extends AutoCloseable> T shared(Class<T> type, Supplier<T> first);
  }

  /** Files that a task may hold. Each machine fetches them once, when it needs them. */
  interface Parcel extends AutoCloseable {
    /** Returns the folder that holds them, on the machine of the task that asks. */
    Path unpack() throws IOException;

    /** Says that no further task will hold it. */
    @Override
    void close();
  }

  /** Returns about how many tasks run at once. */
  int cores();

  /** Returns the seconds of work from which sending it pays. */
  double worthSeconds();

  /** Packs files, each under a relative name with forward slashes. */
  Parcel ship(Map<String, Path> files) throws IOException;

  /**
   * Runs a task on each input, and hands over each report as it arrives, on the calling thread.
   * What a task throws is thrown here. What cannot be copied is not run, and has no report.
   *
   * @param enough asked before each report and while waiting; once true, the rest is dropped
   */
  <I, R> void run(Task<I, R> task, List<I> inputs, Consumer<R> reports, BooleanSupplier enough);

  @Override
  void close();
}
