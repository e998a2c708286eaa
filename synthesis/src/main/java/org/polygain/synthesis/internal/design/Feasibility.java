package org.polygain.synthesis.internal.design;

import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.constraint.Stability;
import org.polygain.synthesis.internal.polytope.Polytope;
import org.polygain.synthesis.internal.program.Frame;
import org.polygain.synthesis.internal.program.GainModel;
import org.polygain.synthesis.internal.program.Point;
import org.polygain.synthesis.internal.program.Preconditioner;
import org.polygain.synthesis.internal.program.Programs;
import org.polygain.synthesis.internal.program.Specification;
import org.polygain.synthesis.internal.program.Structure;
import org.polygain.synthesis.internal.program.WorkingSet;

/**
 * Decides whether inequalities with no cost hold anywhere.
 *
 * <p>The H∞ program cannot: X = 0 and μ = 0 always satisfy it, and no threshold on μ tells an
 * infeasible plant from one with a large γ. This program knows neither B1 nor the weights.
 */
final class Feasibility {
  private static final int MOST_ROUNDS = 60;
  private static final int MOST_SETBACKS = 8;
  private static final double REACH = 30;
  private static final int CHALLENGES = 4;
  private static final double CHALLENGE_REACH = 1e3;

  /** A refuted run whose X is this small found no direction that is worth following. */
  private static final double VANISHED = 1e-4;

  /** With no point whose margin is this share of its size, doubles hold no certificate either. */
  private static final double LEAST_MARGIN = 1e-11;

  private final Workspace workspace;
  private final boolean refutable;
  private @Nullable Point point;
  private @Nullable Point end;
  private boolean refuted;

  private Feasibility(Workspace workspace, boolean refutable) {
    this.workspace = workspace;
    this.refutable = refutable;
  }

  /**
   * A margin depends on the frame, and in an unsuited one a feasible plant shows none. So a
   * refutation stands only if it is repeated in a frame where the centre plant has a margin, or if
   * no frame can give it one.
   */
  static Feasibility decide(Session session, Specification specification, Frame frame) {
    Feasibility first = searched(session, specification, frame, true);
    if (!first.isInfeasible()
        || !specification.gainModel().isRestricted()
        || specification.structure().isConservative()) {
      return first;
    }
    Placement placement = new Placement(specification);
    if (!placement.isPossible()) {
      return first;
    }
    Specification easy = placement.specification();
    Optional<Point> placed = searched(session, easy, Preconditioner.regulator(easy), false).point();
    if (placed.isEmpty()) {
      first.refuted = false;
      return first;
    }
    Frame suited = placed.get().recentred(specification, Anchoring.REACH);
    return searched(session, specification, suited, true).challenged();
  }

  /**
   * Wide uncertainty can need an X far from the centre's. A refuted run then ends near it, and in
   * frames that follow that run a margin appears.
   */
  private Feasibility challenged() {
    Feasibility latest = this;
    for (int count = 0; count < CHALLENGES && refuted && latest.end != null; count++) {
      double size = Mat.greatestEigenvalue(latest.end.x());
      if (!(size > VANISHED)) {
        break;
      }
      Frame frame =
          latest.end.times(1 / size).recentred(workspace.specification(), CHALLENGE_REACH);
      latest = searched(workspace.session(), workspace.specification(), frame, true);
      // So far out, rounding can feign a margin, and only a proof overturns the refutation.
      if (latest.isProved()) {
        return latest;
      }
    }
    return this;
  }

  private static Feasibility searched(
      Session session, Specification specification, Frame frame, boolean refutable) {
    WorkingSet workingSet = new WorkingSet(specification.polytope());
    Feasibility feasibility =
        new Feasibility(Workspace.framed(session, specification, frame, workingSet), refutable);
    feasibility.search();
    return feasibility;
  }

  /** Returns whether a certificate of its own proves a constraint, and stability, for a gain. */
  static boolean proves(
      Session session, Polytope polytope, DesignConstraint constraint, DMatrixRMaj gain) {
    Specification alone =
        Specification.of(polytope, new Stability(), List.of(constraint))
            .with(Structure.full(gain.numRows, gain.numCols))
            .with(GainModel.FIXED);
    return decide(session, alone, Preconditioner.frame(alone, gain, session::isStopped)).isProved();
  }

  private boolean isProved() {
    for (int round = 0; round < MOST_ROUNDS && point != null; round++) {
      int before = workspace.workingSet().size();
      if (new Certifier(workspace).prove(point, 0).isPresent()) {
        return true;
      }
      point = null;
      if (workspace.workingSet().size() > before) {
        search();
      }
    }
    return false;
  }

  private void search() {
    Session session = workspace.session();
    double tolerance = 1e-6;
    Run run = null;
    int setbacks = 0;
    for (int round = 0;
        round < MOST_ROUNDS && setbacks < MOST_SETBACKS && !session.isStopped();
        round++) {
      run = workspace.solve(Stage.FEASIBILITY, Programs::feasibility, run, tolerance, 1);
      if (!run.hasIterate()) {
        return;
      }
      end = run.point();
      Optional<Point> inside = inside(run);
      if (inside.isPresent()) {
        if (!workspace.grow(inside.get(), 0)) {
          point = inside.get();
          return;
        }
      } else if (refutable && isRefuted(run)) {
        refuted = true;
        return;
      } else {
        setbacks++;
        tolerance = Math.max(1e-10, tolerance / 10);
        if (setbacks > 1 || !run.converged()) {
          workspace.moveTo(unscaled(run).recentred(workspace.specification(), REACH));
          run = null;
        }
      }
    }
  }

  /** Returns the run's point with the scale of the constants divided out. */
  private static Point unscaled(Run run) {
    boolean scaled = run.program().variables().contains(Programs.SCALE);
    double scale = scaled ? run.solution().value(Programs.SCALE).get(0) : 1;
    return run.point().times(1 / Math.max(scale, 1e-9));
  }

  private Optional<Point> inside(Run run) {
    Point candidate = unscaled(run);
    var values = run.model().values(candidate);
    boolean holds =
        run.model().inequalities().stream()
            .allMatch(
                lmi -> Mat.cholesky(lmi.withMargin(LEAST_MARGIN).evaluate(values)).isPresent());
    return holds ? Optional.of(candidate) : Optional.empty();
  }

  /** The multipliers bound the margin of every point of unit size; the program is homogeneous. */
  private boolean isRefuted(Run run) {
    Session session = workspace.session();
    return session.phase(
            "lower bound",
            workspace.workingSet().vertices().size(),
            () ->
                DualBound.of(run, 1, LEAST_MARGIN / 10, session.workers(), session.outOfGrace())
                    .within(1))
        > -LEAST_MARGIN;
  }

  /** Returns a point at which the inequalities hold, as far as a search can tell. */
  Optional<Point> point() {
    return Optional.ofNullable(point);
  }

  /** Returns whether the dual shows that they hold nowhere. */
  boolean isInfeasible() {
    return refuted;
  }

  Workspace workspace() {
    return workspace;
  }
}
