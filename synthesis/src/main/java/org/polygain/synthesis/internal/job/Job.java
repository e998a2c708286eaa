package org.polygain.synthesis.internal.job;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.polygain.api.ConeProgram;
import org.polygain.api.ConeSolver;
import org.polygain.api.Setting;
import org.polygain.api.Settings;
import org.polygain.api.Solution;
import org.polygain.api.SolveContext;
import org.polygain.api.Status;
import org.polygain.api.WarmStart;
import org.polygain.api.internal.cluster.Cluster;
import org.polygain.linalg.internal.Workers;
import org.polygain.synthesis.DesignListener;
import org.polygain.synthesis.internal.proof.Schedule;

/**
 * One call's solver, limits, threads and running totals. Its limits span all runs of the solver.
 */
public final class Job implements AutoCloseable {
  /** A first-order method takes more iterations than this, but each is so much the cheaper. */
  private static final int NEWTON_STEPS = 40;

  private final ConeSolver solver;
  private final Settings settings;
  private final Options options;
  private final DesignListener listener;
  private final Limits limits;
  private final Workers workers;
  private final Map<String, Double> phases = new LinkedHashMap<>();
  private final Map<String, Double> solverPhases = new LinkedHashMap<>();
  private final Set<String> solversRun = new LinkedHashSet<>();
  private final Set<String> notices;
  private final Optional<Cluster> cluster;
  private long iterations;
  private long iterationsBefore;
  private int longestConverged;
  private double work;
  private double lastSearchSeconds;

  /** What one search of a {@link Wave} has cost. */
  record Spent(Totals totals, double work, int longestConverged, double seconds) {}

  public Job(
      ConeSolver solver,
      Settings settings,
      Options options,
      SolveContext context,
      DesignListener listener,
      int states,
      Optional<Cluster> cluster) {
    this.solver = solver;
    this.settings = settings;
    this.options = options;
    this.listener = listener;
    this.limits = new Limits(context, states);
    this.workers = new Workers(context.threads());
    this.notices = new LinkedHashSet<>();
    this.cluster = cluster;
  }

  private Job(Job whole) {
    solver = whole.solver;
    settings = whole.settings;
    options = whole.options;
    listener = whole.listener;
    limits = whole.limits;
    workers = whole.workers;
    notices = whole.notices;
    cluster = whole.cluster;
    iterationsBefore = whole.iterationsBefore + whole.iterations;
  }

  /** Returns a job with these limits and threads, and totals of its own. It is not to be closed. */
  Job apart(int knownLongest) {
    Job part = new Job(this);
    part.longestConverged = knownLongest;
    return part;
  }

  /** Returns the same for another machine, as a value that {@link #reopened} takes. */
  <R, W> Wave.Elsewhere<R, W> elsewhere() {
    return new Wave.Elsewhere<>(
        solver.name(),
        settings.given(),
        options.settings().given(),
        longestConverged,
        limits.remaining().timeLimit());
  }

  static Job reopened(Wave.Elsewhere<?, ?> sent, ConeSolver solver, SolveContext context) {
    Job job =
        new Job(
            solver,
            with(Settings.of(solver), sent.settings()),
            new Options(with(Settings.of(Options.DECLARED), sent.options())),
            context,
            new DesignListener() {},
            0,
            Optional.empty());
    job.longestConverged = sent.longestConverged();
    return job;
  }

  private static Settings with(Settings defaults, Map<String, String> given) {
    Settings all = defaults;
    for (Map.Entry<String, String> setting : given.entrySet()) {
      all = all.with(setting.getKey(), setting.getValue());
    }
    return all;
  }

  /**
   * Returns the cluster, if so many searches like the last are worth sending. A limit on their
   * iterations together can be kept only by running them in turn.
   */
  Optional<Cluster> clusterFor(int searches) {
    return cluster.filter(
        other ->
            searches > 1
                && !limitsIterations()
                && searches * lastSearchSeconds >= other.worthSeconds());
  }

  Spent spentSince(long nanos) {
    return new Spent(totals(), work, longestConverged, (System.nanoTime() - nanos) * 1e-9);
  }

  void add(Spent spent) {
    Totals totals = spent.totals();
    iterations += totals.iterations();
    work += spent.work();
    longestConverged = Math.max(longestConverged, spent.longestConverged());
    lastSearchSeconds = spent.seconds();
    solversRun.addAll(totals.solversRun());
    totals.phases().forEach((name, seconds) -> phases.merge(name, seconds, Double::sum));
    totals
        .solverPhases()
        .forEach((name, seconds) -> solverPhases.merge(name, seconds, Double::sum));
  }

  private boolean limitsIterations() {
    return settings.given().containsKey(Setting.MAX_ITERATIONS);
  }

  public Options options() {
    return options;
  }

  public Limits limits() {
    return limits;
  }

  public Workers workers() {
    return workers;
  }

  /** Returns whether no more solving may be done. Once true, it stays true. */
  public boolean isStopped() {
    return limits.stop().isPresent();
  }

  /**
   * Returns a count of the solver's operations so far. Unlike a time, it is the same in each run.
   */
  public double work() {
    return work;
  }

  /** Returns the most iterations in which one solver has converged so far; zero if none has. */
  public int longestConverged() {
    return longestConverged;
  }

  /** Returns whether the accuracy of a run is the design's to choose, and not the user's. */
  public boolean choosesTolerance() {
    return !options.isPaper() && !settings.given().containsKey(Setting.TOLERANCE);
  }

  /**
   * Runs the solver within what is left of the limits.
   *
   * @param patience the iterations after which a better frame helps more than further ones
   * @param runsToCome how many more runs like this one the design is likely to need
   */
  public Solution solve(
      ConeProgram program,
      Optional<WarmStart> start,
      double tolerance,
      int patience,
      int runsToCome) {
    Settings run = choosesTolerance() ? settings.with(Setting.TOLERANCE, tolerance) : settings;
    boolean limited = limitsIterations();
    long most = limited ? settings.maxIterations() - iterationsBefore - iterations : Long.MAX_VALUE;
    if (options.precondition() && !options.isPaper()) {
      most = Math.min(most, Math.min(patience, settings.maxIterations()));
    }
    if (most < Long.MAX_VALUE) {
      run = run.with(Setting.MAX_ITERATIONS, Math.max(1, most));
    }
    SolveContext context = Forecast.watching(this, limits.remaining(), program, run, runsToCome);
    Solution solution =
        solver.solve(program, run, start.map(context::withWarmStart).orElse(context));
    iterations += solution.progress().iteration();
    work +=
        Math.min(NEWTON_STEPS, solution.progress().iteration())
            * Math.pow(program.size(), 2)
            * (program.constraints().size() + program.size() / 3.0);
    if (solution.status() == Status.OPTIMAL && solution.delegates().size() < 2) {
      longestConverged = Math.max(longestConverged, solution.progress().iteration());
    }
    solversRun.addAll(
        solution.delegates().isEmpty() ? List.of(solver.name()) : solution.delegates());
    solution
        .phaseSeconds()
        .forEach((name, seconds) -> solverPhases.merge(name, seconds, Double::sum));
    if (limited && iterationsBefore + iterations >= settings.maxIterations()) {
      limits.noteStop(Status.ITERATION_LIMIT);
    }
    return solution;
  }

  /**
   * Does a named piece of work, unless the time runs out, and adds its time to the totals. Pieces
   * must not nest.
   */
  public <T> Optional<T> phase(String name, int workingSet, Supplier<T> work) {
    return limits.inTime(() -> timed(name, workingSet, work));
  }

  /** As {@link #phase}, for work that has no checkpoints and is done however late it is. */
  public <T> T timed(String name, int workingSet, Supplier<T> work) {
    listener.onStage(name, workingSet);
    long before = System.nanoTime();
    try {
      return work.get();
    } finally {
      phases.merge(name, (System.nanoTime() - before) * 1e-9, Double::sum);
    }
  }

  /** Returns a schedule on the job's threads and its cluster, for work inside a {@link #phase}. */
  public Schedule schedule() {
    Schedule here = onThreads();
    return cluster.isPresent() ? new ClusterScan(here, cluster.get()) : here;
  }

  private Schedule onThreads() {
    DoubleConsumer forecast = Forecast.ofProof(this);
    return new Schedule() {
      @Override
      public void forEach(int count, double flops, IntConsumer task) {
        workers.forEach(count, flops, (index, worker) -> task.accept(index));
      }

      @Override
      public void checkpoint() {
        limits.checkpoint();
      }

      @Override
      public void progress(double share) {
        forecast.accept(share);
      }
    };
  }

  void estimate(double seconds) {
    listener.onEstimate(seconds);
  }

  /** Tells the user something, once for each topic. */
  void notice(String topic, String text) {
    if (notices.add(topic)) {
      listener.onNotice(text);
    }
  }

  public Totals totals() {
    return new Totals(
        solver.name(),
        List.copyOf(solversRun),
        iterations,
        limits.seconds(),
        Collections.unmodifiableMap(new LinkedHashMap<>(phases)),
        Collections.unmodifiableMap(new LinkedHashMap<>(solverPhases)));
  }

  @Override
  public void close() {
    workers.close();
  }
}
