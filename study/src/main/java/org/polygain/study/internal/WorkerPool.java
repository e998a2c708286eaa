package org.polygain.study.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The workers on one machine of a cluster: one for each run under way, kept warm between runs. */
final class WorkerPool implements AutoCloseable {
  private final Jvm jvm;
  private final List<Path> plugins;
  private final Deque<Supervisor> idle = new ConcurrentLinkedDeque<>();
  private @Nullable Map<String, String> environment;

  WorkerPool(Jvm jvm, List<Path> plugins) {
    this.jvm = jvm;
    this.plugins = plugins;
  }

  synchronized Map<String, String> environment() throws IOException {
    if (environment == null) {
      environment = Environment.of(jvm);
    }
    return environment;
  }

  /**
   * Runs a job.
   *
   * @throws CancellationException if it was cancelled first
   */
  Supervisor.Answer answer(Job job, BooleanSupplier cancelled)
      throws IOException, InterruptedException {
    Supervisor last = idle.pollFirst();
    Supervisor supervisor = last == null ? new Supervisor(jvm, plugins, () -> {}) : last;
    Optional<Supervisor.Answer> answer = Optional.empty();
    try {
      answer = supervisor.answer(job, cancelled);
      return answer.orElseThrow(CancellationException::new);
    } finally {
      if (answer.isPresent()) {
        idle.addFirst(supervisor);
      } else {
        supervisor.close();
      }
    }
  }

  @Override
  public void close() {
    idle.forEach(Supervisor::close);
  }
}
