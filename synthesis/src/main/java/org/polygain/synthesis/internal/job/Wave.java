package org.polygain.synthesis.internal.job;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.polygain.api.SolveContext;
import org.polygain.api.internal.cluster.Cluster;

/**
 * Runs searches that do not depend on each other, here or on the job's cluster. Each starts from
 * the job as it was before the wave, and they are added to it in their order, so no result depends
 * on where they ran.
 */
public final class Wave {
  /**
   * A search, as a plain value.
   *
   * @param <R> its result
   * @param <W> what another machine sends, from which this one makes that result
   */
  public interface Search<R, W> {
    R run(Job job);

    W witness(R result);

    R confirm(Job job, W witness);
  }

  private record Numbered<R, W>(int number, Search<R, W> search) {}

  private record Done<T>(int number, T value, Job.Spent spent) {}

  /** All that another machine needs to open the same job. */
  record Elsewhere<R, W>(
      String solver,
      Map<String, String> settings,
      Map<String, String> options,
      int longestConverged,
      Optional<Duration> timeLeft)
      implements Cluster.Task<Numbered<R, W>, Done<W>> {
    @Override
    public Done<W> run(Numbered<R, W> input, Cluster.Host host) {
      SolveContext context =
          SolveContext.defaults().withThreads(1).withCancellation(host::isCancelled);
      try (Job job =
          Job.reopened(
              this, host.solver(solver), timeLeft.map(context::withTimeLimit).orElse(context))) {
        long begun = System.nanoTime();
        W witness = input.search().witness(input.search().run(job));
        return new Done<>(input.number(), witness, job.spentSince(begun));
      }
    }
  }

  private Wave() {}

  /** Returns the results by their numbers. Some are missing only if the job has stopped. */
  public static <R, W> Map<Integer, R> run(Job job, List<? extends Search<R, W>> searches) {
    int longestConverged = job.longestConverged();
    Map<Integer, Done<R>> arrived =
        job.clusterFor(searches.size())
            .map(cluster -> Wave.<R, W>spread(job, cluster, searches))
            .orElse(Map.of());
    Map<Integer, R> results = new TreeMap<>();
    for (int number = 0; number < searches.size(); number++) {
      Done<R> done = arrived.get(number);
      if (done == null && !job.isStopped()) {
        Job apart = job.apart(longestConverged);
        long begun = System.nanoTime();
        done = new Done<>(number, searches.get(number).run(apart), apart.spentSince(begun));
      }
      if (done != null) {
        job.add(done.spent());
        results.put(number, done.value());
      }
    }
    return results;
  }

  private static <R, W> Map<Integer, Done<R>> spread(
      Job job, Cluster cluster, List<? extends Search<R, W>> searches) {
    Map<Integer, Done<R>> arrived = new TreeMap<>();
    cluster.run(
        job.<R, W>elsewhere(),
        IntStream.range(0, searches.size())
            .mapToObj(number -> new Numbered<R, W>(number, searches.get(number)))
            .toList(),
        report ->
            arrived.computeIfAbsent(
                report.number(),
                number ->
                    new Done<>(
                        number, searches.get(number).confirm(job, report.value()), report.spent())),
        job::isStopped);
    return arrived;
  }
}
