package org.polygain.synthesis.internal.design;

import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.constraint.Cost;
import org.polygain.synthesis.internal.program.Point;

/** The best lower bound on the cost that the runs of a design have given. */
final class LowerBound {
  /** How far from a frame's centre a bound is charged to hold. */
  private static final double RADIUS = 1e6;

  /** The same where a stiff plant holds the residual up, and the iterate is not running off. */
  private static final double RADIUS_AT_REST = 1e3;

  private static final double X_AT_REST = 3;
  private static final double BEYOND_ORIGIN = 10;

  /** Past this radius, even a residual at the level of rounding would spoil the bound. */
  private static final double FURTHEST = 1e10;

  private final Workspace workspace;
  private final Point origin;
  private double value;

  LowerBound(Workspace workspace) {
    this.workspace = workspace;
    this.origin = workspace.model().frame().centre();
  }

  /** Returns a cost that no certificate beats; zero if none is known. */
  double value() {
    return value;
  }

  /**
   * Raises the bound by a run's multipliers, if they allow it.
   *
   * @param share about the share of the level that may be given up
   * @param trustedFrame whether being near the frame's centre means that the iterate is at rest
   */
  void raise(Run run, double share, boolean trustedFrame) {
    Session session = workspace.session();
    double loss = share * Math.abs(run.relativeLevel());
    // Once the frame has drifted towards a singular X, better points may lie back at its origin.
    double back =
        Math.min(
            FURTHEST, BEYOND_ORIGIN * Mat.greatestEigenvalue(origin.in(run.model().frame()).x()));
    double radius = Math.max(RADIUS, back);
    DualBound dual =
        session.phase(
            "lower bound",
            workspace.workingSet().vertices().size(),
            () -> DualBound.of(run, radius, loss, session.workers(), session.outOfGrace()));
    double objective = dual.within(radius);
    if (objective == Double.NEGATIVE_INFINITY && trustedFrame && isAtRest(run, loss)) {
      objective = dual.within(Math.max(RADIUS_AT_REST, back));
    }
    Cost cost = workspace.specification().cost();
    double bound = cost.costOf(cost.sign() * objective * run.model().frame().level());
    if (Double.isFinite(objective) && Double.isFinite(bound)) {
      value = Math.max(value, bound);
    }
  }

  private static boolean isAtRest(Run run, double loss) {
    return run.converged()
        && Mat.greatestEigenvalue(run.point().x()) < X_AT_REST
        && run.priceOfFences() < loss / 10;
  }
}
