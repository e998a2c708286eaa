package org.polygain.experiments.internal.benchmark;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.polygain.api.ConeProgram;
import org.polygain.api.Setting;
import org.polygain.api.Settings;
import org.polygain.api.Solution;
import org.polygain.api.SolveContext;
import org.polygain.api.Status;
import org.polygain.engine.internal.UsageException;
import org.polygain.outside.internal.OutsideSolver;

/**
 * An outside solver, timed from the start of its process to its last iteration. It is not charged
 * for our writing of its file, nor for saving an answer that we read and measure.
 */
record Peer(OutsideSolver solver) {
  static List<String> names() {
    return OutsideSolver.all().stream().map(OutsideSolver::name).toList();
  }

  static Peer named(String name) {
    return OutsideSolver.all().stream()
        .filter(solver -> solver.name().equalsIgnoreCase(name))
        .map(Peer::new)
        .findFirst()
        .orElseThrow(
            () ->
                new UsageException(
                    "there is no peer " + name + "; use any of " + String.join(", ", names())));
  }

  /**
   * Returns the tolerance on |p − d| / (1 + |p| + |d|) that pins γ to a relative gap, when the
   * objective is −1/γ².
   */
  static double matchingTolerance(double gap, double gamma) {
    double mu = 1 / (gamma * gamma);
    return 2 * gap * mu / (1 + 2 * mu);
  }

  String name() {
    return solver.name();
  }

  boolean isInstalled() {
    return solver.location().isPresent();
  }

  /** Runs it once; with no tolerance, at its default. */
  Sample run(ConeProgram program, OptionalDouble tolerance, int threads, double cap) {
    Settings settings = Settings.of(solver);
    if (tolerance.isPresent()) {
      settings = settings.with(Setting.TOLERANCE, tolerance.getAsDouble());
    }
    SolveContext context = SolveContext.defaults().withThreads(threads);
    long start = System.nanoTime();
    try {
      Solution solution =
          solver.solve(program, settings, context, Duration.ofNanos((long) (cap * 1e9)));
      return sample(solution, cap);
    } catch (OutOfMemoryError tooLarge) {
      double seconds = (System.nanoTime() - start) / 1e9;
      return new Sample(List.of(seconds), "out of memory", false, Double.NaN, Double.NaN);
    }
  }

  private static Sample sample(Solution solution, double cap) {
    Status status = solution.status();
    boolean finished = status != Status.TIME_LIMIT;
    boolean ray = status == Status.INFEASIBLE || status == Status.UNBOUNDED;
    return new Sample(
        List.of(finished ? solution.phaseSeconds().getOrDefault(OutsideSolver.SOLVING, 0.0) : cap),
        finished ? status.name().toLowerCase(Locale.ROOT).replace('_', '-') : Sample.CAPPED,
        finished,
        ray ? Double.NaN : solution.progress().primalObjective(),
        solution.statistics().getOrDefault(OutsideSolver.PEAK_MEGABYTES, Double.NaN));
  }
}
