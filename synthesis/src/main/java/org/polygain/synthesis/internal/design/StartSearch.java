package org.polygain.synthesis.internal.design;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.polygain.linalg.internal.Dense;
import org.polygain.synthesis.internal.constraint.Stability;
import org.polygain.synthesis.internal.program.Frame;
import org.polygain.synthesis.internal.program.GainModel;
import org.polygain.synthesis.internal.program.LinearizedPrograms;
import org.polygain.synthesis.internal.program.Programs;
import org.polygain.synthesis.internal.program.Specification;
import org.polygain.synthesis.internal.program.WorkingSet;

/**
 * Looks for a structured gain where the convex restriction has none, by inner approximations that
 * raise the least margin. It is a local search: finding nothing proves nothing.
 */
final class StartSearch {
  /** The multiples of a full gain, cut to the structure, that are tried as starts. */
  private static final double[] STARTS = {1, 0, 0.1, 5};

  private static final int LEAST_STEPS = 8;
  private static final double ENOUGH_MARGIN = 1e-3;

  private StartSearch() {}

  /** Returns a gain that meets the constraints, as far as a search of the vertices can tell. */
  static Optional<DMatrixRMaj> near(Session session, Specification specification, Frame full) {
    Specification stable =
        specification.with(new Stability(), specification.constraints()).with(GainModel.LINEARIZED);
    for (double start : STARTS) {
      DMatrixRMaj gain = stable.structure().enclose(Dense.scaled(start, full.gain())).rounded();
      Optional<DMatrixRMaj> found = from(session, stable, full.withGain(gain));
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private static Optional<DMatrixRMaj> from(Session session, Specification stable, Frame start) {
    WorkingSet workingSet = new WorkingSet(stable.polytope());
    Frame frame = start;
    double balance = 1;
    for (int step = Math.max(LEAST_STEPS, Refinement.mostSteps(session, stable));
        step > 0 && !session.isStopped();
        step--) {
      Workspace workspace = Workspace.framed(session, stable, frame, workingSet);
      double present = balance;
      Run run =
          workspace.solve(
              Stage.REFINEMENT,
              model -> LinearizedPrograms.approach(model, present),
              null,
              1e-5,
              1);
      if (!run.hasIterate()) {
        break;
      }
      boolean grown = workspace.grow(run.point(), 0);
      if (!grown && run.solution().value(Programs.MARGIN).get(0) > ENOUGH_MARGIN) {
        return run.point().gain().map(gain -> stable.structure().enclose(gain).rounded());
      }
      balance = Refinement.rebalanced(balance, run);
      frame = run.point().recentred(stable, Refinement.ON_THE_POINT);
    }
    return Optional.empty();
  }
}
