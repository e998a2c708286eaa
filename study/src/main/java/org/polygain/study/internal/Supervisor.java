package org.polygain.study.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.polygain.formats.InputException;

/** Runs jobs one at a time in a worker process, and turns whatever happens to it into a row. */
public final class Supervisor implements AutoCloseable {
  /** Ctrl-C and kill reach a whole process group, and may end the worker a moment before us. */
  private static final long SIGNAL_MILLIS = 300;

  /** A run, and the lines of its trace. */
  record Answer(Run run, List<String> trace) {}

  private final Jvm jvm;
  private final List<Path> plugins;
  private final Runnable onWait;
  private @Nullable WorkerProcess worker;
  private @Nullable Conditions conditions;

  /** Takes the plug-ins. */
  public Supervisor(List<Path> plugins) {
    this(Jvm.likeThis(), plugins, () -> {});
  }

  /** Also takes what to do now and then while a job runs. */
  Supervisor(Jvm jvm, List<Path> plugins, Runnable onWait) {
    this.jvm = jvm;
    this.plugins = plugins;
    this.onWait = onWait;
  }

  /** Runs a job and returns its row. */
  public Run run(Job job) throws IOException, InterruptedException {
    return answer(job, () -> false).orElseThrow().run();
  }

  /** Returns nothing if the study was cancelled first: such a run is no measurement. */
  Optional<Answer> answer(Job job, BooleanSupplier cancelled)
      throws IOException, InterruptedException {
    if (worker == null || worker.hasEnded() || !job.conditions().equals(conditions)) {
      close();
      conditions = job.conditions();
      worker = new WorkerProcess(jvm, conditions.megabytes(), plugins);
    }
    worker.send(job);
    return new Watch(job, worker, cancelled).await();
  }

  @Override
  public void close() {
    if (worker != null) {
      worker.close();
      worker = null;
    }
  }

  /** What has been heard of one job. */
  private final class Watch {
    private final Job job;
    private final WorkerProcess process;
    private final BooleanSupplier cancelled;
    private long stepStart = System.nanoTime();
    private double allowed;
    private Optional<Run> measured = Optional.empty();
    private List<String> trace = List.of();

    Watch(Job job, WorkerProcess process, BooleanSupplier cancelled) {
      this.cancelled = cancelled;
      this.job = job;
      this.process = process;
      allowed = 2 * Worker.checkSeconds(job);
    }

    Optional<Answer> await() throws InterruptedException {
      while (!cancelled.getAsBoolean()) {
        Optional<WorkerProcess.Message> message = process.poll();
        Optional<Run> run = message.isPresent() ? hear(message.get()) : inspect();
        if (run.isPresent()) {
          return Optional.of(new Answer(run.get(), trace));
        }
        onWait.run();
      }
      return Optional.empty();
    }

    private Optional<Run> hear(WorkerProcess.Message message) {
      String content = message.content();
      switch (message.signal()) {
        case ALLOW -> {
          stepStart = System.nanoTime();
          allowed = Double.parseDouble(content);
        }
        case TRACE -> trace = content.isEmpty() ? List.of() : List.of(content.split(";", -1));
        case MEASURED -> measured = Optional.of(StoredForm.run(content));
        case DONE -> {
          return Optional.of(StoredForm.run(content));
        }
        case FAILED -> {
          return fail(Ending.CRASHED, StoredForm.text(content), elapsed());
        }
        case REFUSED -> throw new InputException(StoredForm.text(content));
      }
      return Optional.empty();
    }

    private Optional<Run> inspect() throws InterruptedException {
      double seconds = elapsed();
      if (!process.hasEnded()) {
        return seconds < allowed
            ? Optional.empty()
            : fail(Ending.TIMED_OUT, "It ran past its time limit, and was ended.", seconds);
      }
      if (process.exitCode() == Worker.OUT_OF_MEMORY_EXIT) {
        return fail(
            Ending.OUT_OF_MEMORY, "The heap was too small; raise limits.megabytes.", seconds);
      }
      Thread.sleep(SIGNAL_MILLIS);
      String why = "The process ended with code " + process.exitCode() + ". " + process.lastWords();
      return cancelled.getAsBoolean()
          ? Optional.empty()
          : fail(Ending.CRASHED, why.strip(), seconds);
    }

    private Optional<Run> fail(Ending ending, String why, double seconds) {
      close();
      return measured
          .map(run -> run.noting("The independent check did not finish: " + why))
          .or(() -> Optional.of(Run.withoutResult(job.key(), ending, why, seconds)));
    }

    private double elapsed() {
      return (System.nanoTime() - stepStart) / 1e9;
    }
  }
}
