package org.polygain.study.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.polygain.api.ConeSolver;
import org.polygain.api.internal.cluster.Cluster;
import org.polygain.formats.internal.io.Mirror;

/** Sends jobs to a cluster, each as one task, with the files of its problem. */
final class ClusterRuns {
  /**
   * The runs of one round, for each core. A round bounds the files and answers that are held, and
   * its end leaves cores idle for about one run.
   */
  private static final int RUNS_PER_CORE = 256;

  /** A run that has lost so many machines is taken to be the cause. Spark gives up at four. */
  private static final int MOST_LOSSES = 3;

  /** An answer, and the versions and the machine that it was made with. */
  record Report(Supervisor.Answer answer, Map<String, String> environment) {}

  /** A job in its stored form, whose file is named from the parcel's folder. */
  private record Order(String job, Cluster.Parcel files) {}

  private record Running(Jvm jvm) implements Cluster.Task<Order, Report> {
    @Override
    public Report run(Order order, Cluster.Host host) throws IOException, InterruptedException {
      Job sent = StoredForm.job(order.job());
      // A program that this machine lacks stops the study, and is no crash of its solver.
      ConeSolver unused = host.solver(sent.candidate().configuration().solver());
      WorkerPool pool = host.shared(WorkerPool.class, () -> new WorkerPool(jvm, host.plugins()));
      Map<String, String> environment = pool.environment();
      Supervisor.Answer answer =
          host.losses() < MOST_LOSSES
              ? pool.answer(sent.on(sent.subject().in(order.files().unpack())), host::isCancelled)
              : lost(sent);
      return new Report(
          new Supervisor.Answer(answer.run().on(host.name()), answer.trace()), environment);
    }

    private static Supervisor.Answer lost(Job job) {
      String why = "Its executor was lost " + MOST_LOSSES + " times while it ran.";
      return new Supervisor.Answer(Run.withoutResult(job.key(), Ending.CRASHED, why, 0), List.of());
    }
  }

  private ClusterRuns() {}

  /** Hands over each report as it arrives, until all have or the study is cancelled. */
  static void run(
      Cluster cluster, List<Job> jobs, Consumer<Report> reports, BooleanSupplier cancelled)
      throws IOException {
    Running running = new Running(Jvm.likeThis().portable());
    for (int first = 0, end; first < jobs.size() && !cancelled.getAsBoolean(); first = end) {
      end = Math.min(jobs.size(), first + RUNS_PER_CORE * cluster.cores());
      Map<Subject, Cluster.Parcel> parcels = new HashMap<>();
      try {
        List<Order> orders = new ArrayList<>();
        for (Job job : jobs.subList(first, end)) {
          Subject subject = job.subject();
          Cluster.Parcel files = parcels.get(subject);
          if (files == null) {
            files = cluster.ship(mirrored(subject));
            parcels.put(subject, files);
          }
          Job sent = job.on(subject.at(Path.of(Mirror.nameOf(subject.file()))));
          orders.add(new Order(Json.line(StoredForm.json(sent)), files));
        }
        cluster.run(running, orders, reports, cancelled);
      } finally {
        parcels.values().forEach(Cluster.Parcel::close);
      }
    }
  }

  private static Map<String, Path> mirrored(Subject subject) {
    Map<String, Path> files = new LinkedHashMap<>();
    subject.sources().forEach(file -> files.put(Mirror.nameOf(file), file));
    return files;
  }
}
