package org.polygain.synthesis.internal.design;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.polygain.api.ConeProgram;
import org.polygain.api.ConeSolver;
import org.polygain.api.Setting;
import org.polygain.api.Settings;
import org.polygain.api.Solution;
import org.polygain.api.SolveContext;
import org.polygain.api.Status;
import org.polygain.api.WarmStart;
import org.polygain.linalg.internal.Workers;
import org.polygain.synthesis.DesignListener;

/** One job's solver, limits, threads and running totals. Its limits span all runs of the solver. */
public final class Session implements AutoCloseable {
  /** The time after a stop in which the best iterate may still be certified. */
  private static final Duration GRACE = Duration.ofSeconds(2);

  private final ConeSolver solver;
  private final Settings settings;
  private final Options options;
  private final SolveContext context;
  private final DesignListener listener;
  private final String caveat;
  private final Workers workers;
  private final long start = System.nanoTime();
  private final Map<String, Double> phases = new LinkedHashMap<>();
  private final Map<String, Double> solverPhases = new LinkedHashMap<>();
  private final Set<String> solversRun = new LinkedHashSet<>();
  private final Set<String> notices = new LinkedHashSet<>();
  private long iterations;
  private volatile @Nullable Status stop;
  private volatile long stoppedAt;

  public Session(
      ConeSolver solver,
      Settings settings,
      Options options,
      SolveContext context,
      DesignListener listener,
      String caveat) {
    this.solver = solver;
    this.settings = settings;
    this.options = options;
    this.context = context;
    this.listener = listener;
    this.caveat = caveat;
    this.workers = new Workers(context.threads());
  }

  Options options() {
    return options;
  }

  Workers workers() {
    return workers;
  }

  /** Returns whether the accuracy of a run is the design's to choose, and not the user's. */
  boolean choosesTolerance() {
    return !options.isPaper() && !settings.given().containsKey(Setting.TOLERANCE);
  }

  /** Runs the solver within what is left of the limits. */
  Solution solve(
      ConeProgram program, @Nullable WarmStart warmStart, double tolerance, int patience) {
    Settings run = choosesTolerance() ? settings.with(Setting.TOLERANCE, tolerance) : settings;
    long most = hasIterationLimit() ? settings.maxIterations() - iterations : Long.MAX_VALUE;
    if (options.precondition() && !options.isPaper()) {
      most = Math.min(most, Math.min(patience, settings.maxIterations()));
    }
    if (most < Long.MAX_VALUE) {
      run = run.with(Setting.MAX_ITERATIONS, Math.max(1, most));
    }
    SolveContext within = warmStart == null ? context : context.withWarmStart(warmStart);
    if (context.timeLimit().isPresent()) {
      Duration left = context.timeLimit().get().minusNanos(System.nanoTime() - start);
      within = within.withTimeLimit(left.isNegative() ? Duration.ZERO : left);
    }
    Solution solution = solver.solve(program, run, within);
    iterations += solution.progress().iteration();
    solversRun.addAll(
        solution.delegates().isEmpty() ? List.of(solver.name()) : solution.delegates());
    solution
        .phaseSeconds()
        .forEach((name, seconds) -> solverPhases.merge(name, seconds, Double::sum));
    if (hasIterationLimit() && iterations >= settings.maxIterations()) {
      noteStop(Status.ITERATION_LIMIT);
    }
    return solution;
  }

  private boolean hasIterationLimit() {
    return settings.given().containsKey(Setting.MAX_ITERATIONS);
  }

  /** Returns whether no more solving may be done. Once true, it stays true. */
  boolean isStopped() {
    if (stop == null) {
      context.stopReason(start).ifPresent(this::noteStop);
    }
    return stop != null;
  }

  private synchronized void noteStop(Status reason) {
    if (stop == null) {
      stoppedAt = System.nanoTime();
      stop = reason;
    }
  }

  /** Returns the stop of a proof, which has a little longer than the solver. It stays true. */
  BooleanSupplier outOfGrace() {
    return () ->
        isStopped()
            && context.stopReason(start).isPresent()
            && System.nanoTime() - stoppedAt > GRACE.toNanos();
  }

  /** Returns the limit that ended the job, in words. */
  Optional<String> stopInWords() {
    return Optional.ofNullable(stop)
        .map(
            reason ->
                switch (reason) {
                  case CANCELLED -> "the run was cancelled";
                  case TIME_LIMIT -> "the time limit was reached";
                  default -> "the iteration limit was reached";
                });
  }

  /** Does a named piece of work, and adds its time to the result. Pieces must not nest. */
  <T> T phase(String name, int workingSet, Supplier<T> work) {
    listener.onStage(name, workingSet);
    long before = System.nanoTime();
    T result = work.get();
    phases.merge(name, (System.nanoTime() - before) * 1e-9, Double::sum);
    return result;
  }

  /** Tells the user something, once for each topic. */
  void notice(String topic, String text) {
    if (notices.add(topic)) {
      listener.onNotice(text);
    }
  }

  /** Returns a result's message, followed by the problem's caveat. */
  String qualified(String message) {
    if (caveat.isEmpty() || message.isBlank()) {
      return message + caveat;
    }
    return message + (message.endsWith(".") ? " " : ". ") + caveat;
  }

  String solverName() {
    return solver.name();
  }

  List<String> solversRun() {
    return List.copyOf(solversRun);
  }

  long iterations() {
    return iterations;
  }

  double seconds() {
    return (System.nanoTime() - start) * 1e-9;
  }

  Map<String, Double> phases() {
    return new LinkedHashMap<>(phases);
  }

  Map<String, Double> solverPhases() {
    return new LinkedHashMap<>(solverPhases);
  }

  @Override
  public void close() {
    workers.close();
  }
}
