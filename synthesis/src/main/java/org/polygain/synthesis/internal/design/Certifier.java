package org.polygain.synthesis.internal.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.polygain.linalg.internal.Dense;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.internal.algebra.Ball;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.constraint.Cost;
import org.polygain.synthesis.internal.program.Frame;
import org.polygain.synthesis.internal.program.GainModel;
import org.polygain.synthesis.internal.program.Numbers;
import org.polygain.synthesis.internal.program.Point;
import org.polygain.synthesis.internal.program.Specification;
import org.polygain.synthesis.internal.program.Structure;
import org.polygain.synthesis.internal.scan.VertexScan;

/** Rounds a point to the K, X and cost that are to be reported, and proves exactly those. */
final class Certifier {
  /**
   * The margins that a repair tries in turn. Rounding an ill-conditioned X needs the later ones.
   */
  private static final double[] MARGINS = {1e-8, 1e-6, 1e-4, 1e-2};

  private static final int MOST_PROOFS = 12;

  private final Workspace workspace;
  private final Session session;
  private final List<Point> anchors = new ArrayList<>();
  private @Nullable Certified best;

  Certifier(Workspace workspace) {
    this.workspace = workspace;
    this.session = workspace.session();
  }

  /** Notes a point that is likely to be well inside, for repairs to move towards. */
  void anchorAt(Point point) {
    anchors.add(point);
  }

  /** Returns the certified gain with the least cost so far. */
  Optional<Certified> best() {
    return Optional.ofNullable(best);
  }

  /** Proves a point at a cost, or adds the vertices that fail to the working set. */
  Optional<Certified> prove(Point point, double cost) {
    Optional<DMatrixRMaj> raw = point.gain();
    Optional<DMatrixRMaj> root = Mat.cholesky(point.x());
    DMatrixRMaj x = point.certificate();
    // Whoever checks the result factors X in plain doubles, so that must work too.
    if (raw.isEmpty()
        || root.isEmpty()
        || !(cost >= 0 && cost < 1e150)
        || Mat.cholesky(x).isEmpty()) {
      return Optional.empty();
    }
    Structure structure = workspace.specification().structure();
    Ball gain = structure.enclose(raw.get());
    DMatrixRMaj whitener = Dense.times(Mat.invertLower(root.get()), point.frame().inverse());
    Numbers numbers = Numbers.reported(gain, x, cost, point.own(), whitener);
    VertexScan.Verdict verdict =
        session.phase(
            "proof",
            workspace.workingSet().vertices().size(),
            () -> workspace.scan().prove(numbers, session.outOfGrace(), Forecast.ofProof(session)));

    if (!verdict.proved()) {
      workspace.add(verdict.failures());
      return Optional.empty();
    }
    for (DesignConstraint deferred : workspace.scan().deferred()) {
      if (!Feasibility.proves(
          session, workspace.specification().polytope(), deferred, gain.rounded())) {
        workspace.stopDeferring(point);
        return Optional.empty();
      }
    }
    Certified certified =
        new Certified(gain.rounded(), structure.outputGain(raw.get()), x, cost, point);
    if (best == null || cost < best.cost()) {
      best = certified;
    }
    return Optional.of(certified);
  }

  /**
   * Certifies a point that is slightly outside, at the least cost that moving it inside allows. It
   * does not run the solver.
   *
   * @param ceiling a cost above which a proof is not worth its time
   */
  Optional<Certified> repair(Point point, double ceiling) {
    Cost cost = workspace.specification().cost();
    List<Point> towards = new ArrayList<>(anchors);
    towards.add(workspace.model().frame().centre());
    best().ifPresent(certified -> towards.add(certified.point()));
    int rung = 0;
    for (int proofs = 0; proofs < MOST_PROOFS && rung < MARGINS.length; proofs++) {
      if (session.outOfGrace().getAsBoolean()) {
        break;
      }
      Optional<Point> inside = new Repair(workspace.model(), MARGINS[rung]).inside(point, towards);
      if (inside.isEmpty() || !(cost.costOf(inside.get().level()) <= ceiling)) {
        break;
      }
      int before = workspace.workingSet().size();
      if (!workspace.grow(inside.get(), 0)) {
        Optional<Certified> certified = prove(inside.get(), cost.costOf(inside.get().level()));
        if (certified.isPresent()) {
          return certified;
        }
      }
      rung += workspace.workingSet().size() == before ? 1 : 0;
    }
    return Optional.empty();
  }

  /** Moves a certified point as far towards one with a smaller gain as a ceiling allows. */
  Certified towards(Certified certified, Point smaller, double ceiling) {
    for (double share = 0.8; share > 0.01; share /= 2) {
      Optional<Certified> blend =
          repair(certified.point().blend(1 - share, smaller, share), ceiling);
      if (blend.isPresent()) {
        return Mat.norm(blend.get().gain()) < Mat.norm(certified.gain()) ? blend.get() : certified;
      }
    }
    return certified;
  }

  /** Repairs the iterate of an inner approximation on the true inequalities, with its gain held. */
  Optional<Certified> repairWithGain(Point point, double ceiling) {
    Specification fixed = workspace.specification().with(GainModel.FIXED);
    if (Mat.cholesky(point.x()).isEmpty()) {
      return Optional.empty();
    }
    Frame frame = point.recentred(fixed, Refinement.ON_THE_POINT);
    Workspace held = Workspace.framed(session, fixed, frame, workspace.workingSet());
    return new Certifier(held).repair(frame.centre(), ceiling);
  }
}
