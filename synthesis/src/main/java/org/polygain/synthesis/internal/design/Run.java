package org.polygain.synthesis.internal.design;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.api.Cone;
import org.polygain.api.ConeProgram;
import org.polygain.api.Constraint;
import org.polygain.api.Solution;
import org.polygain.api.Status;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.program.Family;
import org.polygain.synthesis.internal.program.Model;
import org.polygain.synthesis.internal.program.Point;
import org.polygain.synthesis.internal.program.Programs;

/** One run of the solver, with its iterate as a point. */
record Run(Model model, ConeProgram program, Solution solution, Point point) {
  boolean converged() {
    return solution.status() == Status.OPTIMAL;
  }

  /** Returns whether the point is an iterate, and not a ray or a wreck. */
  boolean hasIterate() {
    Status status = solution.status();
    return status != Status.INFEASIBLE
        && status != Status.UNBOUNDED
        && status != Status.DIVERGED
        && point.isFinite();
  }

  /** Returns the size of the most negative eigenvalue in the program, recomputed; 0 if none. */
  double violation() {
    double[] x = solution.x();
    double worst = 0;
    for (Constraint constraint : program.constraints()) {
      DMatrixRMaj value = program.evaluate(constraint, x);
      double least =
          constraint.cone() == Cone.PSD
              ? Mat.leastEigenvalue(value)
              : CommonOps_DDRM.elementMin(value);
      worst = Math.max(worst, -least);
    }
    return worst;
  }

  /** Returns how much the relative level would gain from wider fences, for each e-fold. */
  double priceOfFences() {
    return program.constraints().stream()
        .filter(constraint -> constraint.name().startsWith(Programs.FENCE))
        .mapToDouble(
            constraint ->
                CommonOps_DDRM.dot(constraint.constant(), solution.multiplier(constraint)))
        .sum();
  }

  /** Returns how much the relative level would lose for each unit of a floor under X̃. */
  double priceOfPositivity() {
    Family positivity = model.specification().positivity();
    return program.constraints().stream()
        .filter(
            constraint ->
                model
                    .instanceOf(constraint)
                    .filter(instance -> instance.family().equals(positivity))
                    .isPresent())
        .mapToDouble(constraint -> CommonOps_DDRM.trace(solution.multiplier(constraint)))
        .sum();
  }

  /** Returns a start for another run, with these multipliers and another point. */
  Run startingAt(Point other) {
    return new Run(model, program, solution, other);
  }

  /** Returns the level in units of its frame's. */
  double relativeLevel() {
    return point.level() / model.frame().level();
  }
}
