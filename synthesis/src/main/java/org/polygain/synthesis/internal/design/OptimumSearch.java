package org.polygain.synthesis.internal.design;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.PoleRegion;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.constraint.Cost;
import org.polygain.synthesis.internal.constraint.GainNormBound;
import org.polygain.synthesis.internal.constraint.GainNormRelaxation;
import org.polygain.synthesis.internal.polytope.Polytope;
import org.polygain.synthesis.internal.program.Frame;
import org.polygain.synthesis.internal.program.Programs;
import org.polygain.synthesis.internal.program.Specification;

/**
 * The first stage of a design: the best level, and a lower bound on the cost. It grows the working
 * set, and moves the frame towards the iterate when the solver struggles.
 */
final class OptimumSearch {
  /** How a search ended. */
  enum Verdict {
    /** The lower bound is close to the iterate's cost. */
    BOUNDED,
    /** There is an iterate, but no lower bound close to it. */
    ROUGH,
    /** The cost fell by many orders of magnitude, with no floor in sight. */
    VANISHING,
    /** The cost looks infinite, which only another program can decide. */
    SUSPECT
  }

  private static final int MOST_ROUNDS = 100;
  private static final int MOST_SETBACKS = 10;

  /** The share of the gap that may go to the lower bound's being short of the optimum. */
  private static final double BOUND_SHARE = 0.15;

  /** How far beyond the iterate, in its frame, the lower bound is charged to hold. */
  private static final double RADIUS = 1e6;

  private static final double RADIUS_AT_REST = 1e3;
  private static final double AT_REST = 3;

  private static final double REACH = 30;
  private static final double FEW_VERTICES = 2048;
  private static final double ROUGH_TOLERANCE = 1e-3;
  private static final double ROUGH_SLACK = 3e-3;
  private static final double FENCED_REACH = 300;
  private static final int MOST_FENCED = 12;
  private static final double NEAR_LEVEL = 8;

  /** The fall of the cost, through feasible iterates, that is taken to have no end. */
  private static final double VANISHED = 2e-5;

  private static final double LEAST_TOLERANCE = 1e-10;

  private final Workspace workspace;
  private final Session session;
  private final Cost cost;
  private final double gap;
  private final boolean framed;
  private int setbacks;
  private int fenced;

  /** Whether the frame has followed a doubtful iterate, so that being near it means nothing. */
  private boolean struggled;

  private int bounds;

  /** Whether the working set is still far from complete, so that accuracy would be wasted. */
  private boolean rough;

  private boolean iterateIsRough;

  private double tolerance;
  private double lowerBound;
  private int iterations;
  private @Nullable Run last;
  private @Nullable Run iterate;
  private @Nullable Frame descentStart;

  OptimumSearch(Workspace workspace) {
    this.workspace = workspace;
    this.session = workspace.session();
    this.cost = workspace.specification().cost();
    this.gap = Math.min(session.options().gap(), 0.1);
    this.framed = session.options().precondition();
    this.tolerance = gap / 100;
    this.rough =
        framed
            && session.choosesTolerance()
            && workspace.specification().polytope().vertexCount().doubleValue() > FEW_VERTICES;
  }

  /**
   * Searches on from where it was.
   *
   * @param feasible whether the inequalities are known to hold somewhere
   */
  Verdict run(boolean feasible) {
    setbacks = 0;

    for (int round = 0;
        round < MOST_ROUNDS && setbacks < MOST_SETBACKS && !session.isStopped();
        round++) {
      Optional<Verdict> verdict = framed ? judge(solve(), feasible) : judgeUnframed(solve());
      if (verdict.isPresent()) {
        return verdict.get();
      }
    }
    return iterate == null ? Verdict.SUSPECT : Verdict.ROUGH;
  }

  /** Ends the search, or prepares the next run. */
  private Optional<Verdict> judge(Run run, boolean feasible) {
    double gain = Math.pow(run.relativeLevel(), -cost.sign());
    if (!run.hasIterate() || !(feasible || gain > 1 / Programs.LEVEL_REACH)) {
      return Optional.of(
          iterate != null && (feasible || lowerBound > 0) && isNear(iterate)
              ? Verdict.ROUGH
              : Verdict.SUSPECT);
    }
    if (!isCredible(run, gain)) {
      setbacks += MOST_SETBACKS / 3;
      struggled = true;
      recentre(run);
      return Optional.empty();
    }
    boolean moved = keep(run);
    iterateIsRough = rough;
    // New vertices that no longer move the level matter to the gain, but not to the bound.
    boolean settled = !moved && !rough && run.converged() && isNear(run) && bounds == 0;
    if (session.isStopped()
        || (workspace.grow(run.point(), rough ? ROUGH_SLACK : gap / 30) && !settled)) {
      if (!isNear(run) && gain < 1) {
        recentre(run);
      }
      workspace.prune(run);
      return Optional.empty();
    }
    if (rough) {
      rough = false;
      workspace.grow(run.point(), 0);
      workspace.prune(run);

      return Optional.empty();
    }
    if (gain > NEAR_LEVEL) {
      descentStart = descentStart == null ? run.model().frame() : descentStart;
    }
    if (descentStart != null
        && lowerBound == 0
        && estimate() < vanished() * cost.costOf(descentStart.level())
        && isFeasible(run)) {
      return Optional.of(Verdict.VANISHING);
    }
    if (gain > NEAR_LEVEL) {
      workspace.moveTo(run.point().recentred(workspace.specification(), FENCED_REACH));
      return Optional.empty();
    }
    if (isNear(run)
        && run.converged()
        && run.priceOfFences() > BOUND_SHARE * gap * run.relativeLevel()
        && fenced++ < MOST_FENCED) {
      workspace.moveTo(run.point().recentred(workspace.specification(), FENCED_REACH));
      return Optional.empty();
    }
    if (isNear(run) && tighten(run)) {
      bounds++;
      return Optional.of(Verdict.BOUNDED);
    }
    setbacks++;
    if (isNear(run) && run.converged()) {
      tolerance = Math.max(LEAST_TOLERANCE, tolerance / 10);
    }
    // Each move towards a singular optimum makes the frame's gain larger, so they are kept few.
    if (!isNear(run) || (run.converged() ? setbacks % 3 == 2 : moved || setbacks % 2 == 0)) {
      struggled = true;
      recentre(run);
    }
    return Optional.empty();
  }

  /** Without preconditioning there is no frame to move, and no scale to judge a level by. */
  private Optional<Verdict> judgeUnframed(Run run) {
    if (!run.hasIterate()) {
      return Optional.of(Verdict.SUSPECT);
    }
    iterate = run;
    if (session.isStopped() || workspace.grow(run.point(), gap / 30)) {
      return Optional.empty();
    }
    if (tighten(run)) {
      return Optional.of(Verdict.BOUNDED);
    }
    setbacks++;
    tolerance = Math.max(LEAST_TOLERANCE, tolerance / 10);
    return run.converged() && session.choosesTolerance()
        ? Optional.empty()
        : Optional.of(Verdict.ROUGH);
  }

  /** Returns the fall of the cost that is taken to have no end; none where a floor is certain. */
  private double vanished() {
    Specification specification = workspace.specification();
    Polytope polytope = specification.polytope();
    if (polytope.varies(Plant.Part.D11) || !Mat.isZero(polytope.centre().matrix(Plant.Part.D11))) {
      return 0;
    }
    // With the gain held back, however far out, only exact decoupling has no floor.
    return specification.constraints().stream().anyMatch(OptimumSearch::mayBoundTheGain)
        ? VANISHED * VANISHED * VANISHED
        : VANISHED;
  }

  private static boolean mayBoundTheGain(DesignConstraint constraint) {
    return constraint instanceof GainNormBound
        || constraint instanceof GainNormRelaxation
        || (constraint instanceof PoleRegion region && region.kind() == PoleRegion.Kind.RADIUS);
  }

  private static boolean isNear(Run run) {
    return run.relativeLevel() > 1 / NEAR_LEVEL && run.relativeLevel() < NEAR_LEVEL;
  }

  /**
   * A solver's residuals are relative, so an iterate that has run off to infinity can pass them
   * while it breaks the inequalities outright and claims any level at all.
   */
  private boolean isCredible(Run run, double gain) {
    return cost.costOf(run.point().level()) > 0.9 * lowerBound
        && (gain <= NEAR_LEVEL || isFeasible(run));
  }

  /** Returns whether an iterate can be moved inside at no more than twice the cost it claims. */
  private boolean isFeasible(Run run) {
    return new Repair(run.model(), 0)
        .inside(run.point(), List.of(run.model().frame().centre()))
        .filter(inside -> cost.costOf(inside.level()) < 2 * cost.costOf(run.point().level()))
        .isPresent();
  }

  /** Keeps the first run that reached the present cost, whose frame is the least extreme. */
  private boolean keep(Run run) {
    boolean moved = !(Math.abs(cost.costOf(run.point().level()) / estimate() - 1) < gap / 20);
    if (moved
        || iterateIsRough
        || iterate == null
        || iterate.program().constraints().size() < run.program().constraints().size()) {
      iterate = run;
    }
    return moved;
  }

  private Run solve() {
    last =
        workspace.solve(
            Stage.OPTIMUM,
            model -> Programs.optimum(model, model.posed(), 0, framed),
            last,
            rough ? Math.max(tolerance, ROUGH_TOLERANCE) : tolerance,
            Double.NaN);
    iterations += last.solution().progress().iteration();
    return last;
  }

  private void recentre(Run run) {
    workspace.moveTo(run.point().recentred(workspace.specification(), REACH));
  }

  /** Raises the lower bound by a run's multipliers; returns whether it is near that run's cost. */
  private boolean tighten(Run run) {

    double charge = 0.3 * BOUND_SHARE * gap * Math.abs(run.relativeLevel());
    DualBound dual =
        session.phase(
            "lower bound",
            workspace.workingSet().vertices().size(),
            () -> DualBound.of(run, RADIUS, charge, session.workers(), session.outOfGrace()));
    double objective = dual.within(RADIUS);
    if (objective == Double.NEGATIVE_INFINITY
        && run.converged()
        && Mat.greatestEigenvalue(run.point().x()) < AT_REST
        && run.priceOfFences() < charge / 10
        && !struggled
        && !isRunningAway()) {
      // Stiff plants hold the residual up. An iterate at rest near the centre is not running off.
      objective = dual.within(RADIUS_AT_REST);
    }
    double bound = cost.costOf(cost.sign() * objective * run.model().frame().level());
    if (Double.isFinite(objective) && Double.isFinite(bound)) {
      lowerBound = Math.max(lowerBound, bound);
    }
    double share = setbacks == 0 && run.converged() ? BOUND_SHARE : 3 * BOUND_SHARE;
    return Math.abs(estimate() - lowerBound) <= share * gap * lowerBound;
  }

  /** Returns the cost that the solver claims. */
  double estimate() {
    return iterate == null ? Double.NaN : cost.costOf(iterate.point().level());
  }

  /** Returns a cost that no certificate beats; zero if none is known. */
  double lowerBound() {
    return lowerBound;
  }

  double tolerance() {
    return tolerance;
  }

  int iterations() {
    return iterations;
  }

  @Nullable Run last() {
    return last;
  }

  /** Returns the last run that gave a usable iterate. */
  @Nullable Run iterate() {
    return iterate;
  }

  /** Returns whether the level kept improving with ever larger unknowns. */
  boolean isRunningAway() {
    return fenced > 1 || (descentStart != null && lowerBound == 0);
  }

  /** Returns the first frame whose level was beaten by far, if any was. */
  @Nullable Frame descentStart() {
    return descentStart;
  }

  /** Starts the next search cold, from another frame. */
  void restartAt(Frame frame) {
    workspace.moveTo(frame);
    last = null;
  }
}
