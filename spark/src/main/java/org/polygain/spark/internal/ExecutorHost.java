package org.polygain.spark.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.polygain.api.ConeSolver;
import org.polygain.api.internal.cluster.Cluster;
import org.polygain.engine.internal.UsageException;
import org.polygain.engine.internal.Wiring;

/** An executor, as one task sees it. */
record ExecutorHost(TaskContext task, List<Path> plugins) implements Cluster.Host {
  /** An executor serves one application, so what its tasks share is static. */
  private static final Map<Class<?>, AutoCloseable> SHARED = new ConcurrentHashMap<>();

  private static final Map<List<Path>, Wiring> WIRINGS = new ConcurrentHashMap<>();

  /**
   * A signal that ends the executor may end a run's process first, which is no fault of the run.
   */
  private static volatile boolean ending;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> ending = true));
  }

  /** Closes what the tasks of this process have shared; with a local master, that is the driver. */
  static void release() {
    for (AutoCloseable shared : SHARED.values()) {
      try {
        shared.close();
      } catch (Exception failure) {
        throw new IllegalStateException(failure);
      }
    }
    SHARED.clear();
  }

  @Override
  public String name() {
    SparkEnv executor = SparkEnv.get();
    return executor.blockManager().blockManagerId().host() + "/" + executor.executorId();
  }

  @Override
  public ConeSolver solver(String name) {
    try {
      return WIRINGS.computeIfAbsent(plugins, Wiring::withPlugins).solver(name);
    } catch (UsageException missing) {
      throw new UsageException("on the executor " + name() + ", " + missing.getMessage(), missing);
    }
  }

  @Override
  public boolean isCancelled() {
    return ending || task.isInterrupted();
  }

  @Override
  public int losses() {
    return task.attemptNumber();
  }

  @Override
  public <T extends AutoCloseable> T shared(Class<T> type, Supplier<T> first) {
    return type.cast(SHARED.computeIfAbsent(type, unused -> first.get()));
  }
}
