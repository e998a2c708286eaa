package org.polygain.study.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.polygain.api.internal.cluster.Cluster;
import org.polygain.formats.internal.io.AtomicFiles;
import org.polygain.reports.internal.Numbers;

/** Carries out a study's jobs, saves each as it ends, and shows how far it is. */
final class StudyRunner {
  /** Rewriting runs.csv after every run of a huge study would take longer than the runs. */
  private static final int WORK_PER_EXPORT = 10;

  private static final int SMALL_STUDY = 1000;

  private final StudyFolder folder;
  private final long total;
  private final Comparison.Observer observer;
  private String current = "";
  private long jobStart;
  private boolean warned;
  private long nextExport = System.nanoTime();

  StudyRunner(StudyFolder folder, long total, Comparison.Observer observer) {
    this.folder = folder;
    this.total = total;
    this.observer = observer;
  }

  /** Makes the runs here, one at a time. */
  void run(List<Job> jobs, List<Path> plugins) throws IOException, InterruptedException {
    BooleanSupplier cancelled = observer.cancellation();
    Map<String, String> here = Environment.current();
    try (Supervisor supervisor = new Supervisor(Jvm.likeThis(), plugins, this::showProgress)) {
      for (Job job : jobs) {
        current = heading(job.key());
        jobStart = System.nanoTime();
        Optional<Supervisor.Answer> answer = supervisor.answer(job, cancelled);
        if (answer.isEmpty()) {
          return;
        }
        save(new Supervisor.Answer(answer.get().run().on(Run.LOCAL), answer.get().trace()), here);
      }
    }
  }

  /** Makes the runs on a cluster. Only this process writes, and only a run's first answer. */
  void spread(List<Job> jobs, Cluster cluster) throws IOException {
    ClusterRuns.run(
        cluster,
        jobs,
        report -> {
          try {
            if (!folder.runs().containsKey(report.answer().run().key())) {
              save(report.answer(), report.environment());
            }
          } catch (IOException unwritable) {
            throw new UncheckedIOException(unwritable);
          }
        },
        observer.cancellation());
  }

  private void save(Supervisor.Answer answer, Map<String, String> environment) throws IOException {
    if (!warned && folder.isUnlike(environment)) {
      warned = true;
      observer.notice(
          "the saved runs come from another machine or version, so their times may not compare");
    }
    Run run = answer.run();
    String heading = heading(run.key());
    folder.save(answer, environment);
    export();
    String seconds = Numbers.significant(run.get(Measure.SECONDS), 3);
    String where = run.ranOnACluster() ? " on " + run.machine() : "";
    observer.notice(heading + ": " + run.ending().word() + " in " + seconds + " s" + where);
  }

  private String heading(Job.Key key) {
    return "[%s/%s] %s, %s"
        .formatted(folder.runs().size() + 1, total, key.problem(), key.configuration());
  }

  private void showProgress() {
    observer.progress(
        current + ": " + Duration.ofNanos(System.nanoTime() - jobStart).toSeconds() + " s");
  }

  private void export() {
    long before = System.nanoTime();
    if (folder.runs().size() <= SMALL_STUDY || before - nextExport >= 0) {
      Results results = folder.results();
      AtomicFiles.write(results.folder().resolve(StudyPage.RUNS), RunTable.of(results).csv());
      nextExport = before + WORK_PER_EXPORT * (System.nanoTime() - before);
    }
  }
}
