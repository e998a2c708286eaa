package org.polygain.cuttingplane;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.polygain.api.Settings;
import org.polygain.api.Solution;
import org.polygain.api.SolveContext;
import org.polygain.api.Status;
import org.polygain.api.WarmStart;
import org.polygain.linalg.internal.Vectors;

/** One run of the cutting-plane method. */
final class OuterLinearization {
  private static final double GROWTH = 10;
  private static final double LARGEST_BOX = 1e11;
  // The largest cost is 1, so a weight below this is rounding.
  private static final double NO_WEIGHT = 1e-10;
  private static final double NO_SHARE = 0.1;
  private static final int LEAST_CUTS_PER_ROUND = 50;
  private static final int MOST_ROUNDS_AT_ONE_POINT = 3;

  private record Separation(double violation, List<Cut> cuts) {}

  private final ScaledProgram program;
  private final Settings settings;
  private final SolveContext context;
  private final Watch watch;
  private final double tolerance;
  private final int cutsPerRound;
  private final Separator separator;
  private final CutPool pool;
  private final BoxedLp lp;
  private final Incumbent best;
  private double radius;
  private int rounds;
  private int lps;
  private int growths;
  private int roundsAtOnePoint;

  OuterLinearization(ScaledProgram program, Settings settings, SolveContext context, Watch watch) {
    this.program = program;
    this.settings = settings;
    this.context = context;
    this.watch = watch;
    tolerance = settings.tolerance();
    int chosen = settings.get(CuttingPlane.CUTS_PER_ROUND);
    cutsPerRound = chosen > 0 ? chosen : Math.max(LEAST_CUTS_PER_ROUND, 2 * program.cost.length);
    separator = new Separator(program, watch);
    pool = new CutPool(settings.get(CuttingPlane.PRUNE_AFTER));
    lp = new BoxedLp(program.cost, watch);
    best = new Incumbent(program);
    radius = settings.get(CuttingPlane.BOX);
  }

  Solution solve() {
    Solution.Builder solution;
    try {
      context.warmStart().ifPresent(this::seed);
      solution = iterate();
    } catch (Stop stop) {
      solution = withIncumbent(stop.status, stop.reason);
    }
    watch.addPhasesTo(solution);
    return solution
        .progress(best.progress(rounds))
        .statistic("lps", lps)
        .statistic("cuts", pool.added())
        .statistic("cutsKept", pool.cuts().size())
        .statistic("violation", best.violation())
        .statistic("box", radius)
        .build();
  }

  private Solution.Builder iterate() {
    while (rounds < settings.maxIterations()) {
      Optional<Solution.Builder> ray = solveLp() ? cutOff(lp.point()) : leaveEmptyBox();
      rounds++;
      context.listener().ifPresent(listener -> listener.onIteration(best.progress(rounds)));
      if (ray.isPresent()) {
        return ray.get();
      }
      if (best.isOptimal(tolerance)) {
        return withIncumbent(Status.OPTIMAL, "");
      }
      if (roundsAtOnePoint >= MOST_ROUNDS_AT_ONE_POINT) {
        return withIncumbent(Status.STALLED, "rounding keeps new cuts from moving the LP's point");
      }
    }
    return withIncumbent(Status.ITERATION_LIMIT, "");
  }

  private void seed(WarmStart start) {
    pool.add(Seeds.from(start, program, watch));
    double[] point = program.point(start.x(program.source));
    double size = Vectors.largest(point);
    if (size > 0 && size < LARGEST_BOX / GROWTH) {
      radius = Math.max(radius, 2 * size);
      cutAt(point);
    }
  }

  private boolean solveLp() {
    watch.enter("lp");
    watch.check();
    double[] before = lp.point();
    if (!settings.get(CuttingPlane.REUSE_BASIS)) {
      lp.restart();
    }
    lps++;
    boolean feasible = lp.solve(pool.cuts(), radius);
    boolean moved = !feasible || !Arrays.equals(before, lp.point());
    roundsAtOnePoint = moved ? 0 : roundsAtOnePoint + 1;
    return feasible;
  }

  /** Takes the LP's bound and point, and changes the LP so that the point is no longer optimal. */
  private Optional<Solution.Builder> cutOff(double[] point) {
    watch.enter("cuts");
    Map<Cut, Double> weights = new LinkedHashMap<>();
    lp.weights().forEach((row, weight) -> weights.put((Cut) row, weight));
    boolean boxBinds = boxBinds(point);
    if (!boxBinds) {
      best.offerBound(weights, tolerance);
    }
    pool.prune(weights.keySet(), program.objective(point));
    // The LP's points zigzag. Cuts made nearer the best point lie closer to the optimum.
    double smoothing = settings.get(CuttingPlane.SMOOTHING);
    if (smoothing > 0 && !Double.isNaN(best.violation())) {
      cutAt(best.blend(point, smoothing));
    }
    Separation found = cutAt(point);
    if (!boxBinds) {
      return Optional.empty();
    }
    // Once the largest box binds, a ray need only meet the tolerance.
    double allowance = radius < LARGEST_BOX ? 0 : tolerance;
    Optional<double[]> ray =
        growths > 0 ? Rays.ofUnbounded(program, separator, point, allowance) : Optional.empty();
    boolean feasible = found.violation() <= tolerance;
    if (ray.isEmpty() && (feasible || boxMattersMost(point, found.cuts(), weights))) {
      grow(feasible);
    }
    return ray.map(x -> Solution.builder(program.source, Status.UNBOUNDED).x(x));
  }

  private Separation cutAt(double[] point) {
    double violation = separator.violation(point);
    best.offerPoint(point, violation);
    List<Cut> cuts = separator.cuts(cutsPerRound);
    pool.add(cuts);
    return new Separation(violation, cuts);
  }

  /** In a large box even a weight near rounding can hold the optimum up. */
  private boolean boxBinds(double[] point) {
    double held = program.costUnit * radius * lp.boxWeight();
    return lp.boxWeight() > NO_WEIGHT
        || held > NO_SHARE * tolerance * (1 + Math.abs(program.objective(point)));
  }

  /** Compares what a larger box would take off the optimum with what the new cuts would add. */
  private boolean boxMattersMost(double[] point, List<Cut> cuts, Map<Cut, Double> weights) {
    double depth = cuts.stream().mapToDouble(cut -> cut.depth(point)).max().orElse(0);
    double weight = weights.values().stream().mapToDouble(Double::doubleValue).sum();
    return radius * lp.boxWeight() > GROWTH * depth * Math.max(1, weight);
  }

  /** The cuts leave nothing of the box: either they leave nothing at all, or it is too small. */
  private Optional<Solution.Builder> leaveEmptyBox() {
    lps++;
    Optional<double[]> ray = Rays.ofInfeasible(program, pool.cuts(), radius, watch);
    if (ray.isEmpty()) {
      grow(true);
      return Optional.empty();
    }
    Solution.Builder solution = Solution.builder(program.source, Status.INFEASIBLE);
    program.addMultipliers(ray.get(), solution);
    return Optional.of(solution);
  }

  private void grow(boolean nothingElseHelps) {
    if (radius < LARGEST_BOX) {
      radius *= GROWTH;
      growths++;
    } else if (nothingElseHelps) {
      throw new Stop(Status.STALLED, "the largest box still binds, and no ray was found");
    }
  }

  private Solution.Builder withIncumbent(Status status, String reason) {
    String noBound = "no lower bound is known that does not rest on the artificial box";
    String message =
        best.hasBound() ? reason : reason.isEmpty() ? noBound : reason + "; " + noBound;
    Solution.Builder solution = Solution.builder(program.source, status).message(message);
    best.addTo(solution);
    return solution;
  }
}
