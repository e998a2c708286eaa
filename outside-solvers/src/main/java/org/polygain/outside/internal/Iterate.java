package org.polygain.outside.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.api.ConeProgram;
import org.polygain.api.Constraint;
import org.polygain.api.Progress;
import org.polygain.api.Solution;
import org.polygain.api.Status;
import org.polygain.linalg.internal.SymmetricEigen;

/** A saved point, measured in one way for all programs and by the plain definitions. */
final class Iterate {
  private final ConeProgram program;
  private final double[] x;
  private final Map<Constraint, DMatrixRMaj> multipliers;
  private final double[] cost;
  private final double[] adjoint;
  private final double objective;
  private final double dualObjective;

  Iterate(ConeProgram program, double[] x, Map<Constraint, DMatrixRMaj> multipliers) {
    this.program = program;
    this.x = x;
    this.multipliers = multipliers;
    cost = program.objective();
    adjoint = new double[cost.length];
    double dual = 0;
    for (Map.Entry<Constraint, DMatrixRMaj> one : multipliers.entrySet()) {
      double[] part = program.adjoint(one.getKey(), one.getValue());
      Arrays.setAll(adjoint, i -> adjoint[i] + part[i]);
      DMatrixRMaj products = one.getKey().constant();
      CommonOps_DDRM.elementMult(products, one.getValue());
      dual -= CommonOps_DDRM.elementSum(products);
    }
    dualObjective = dual;
    double primal = 0;
    for (int i = 0; i < cost.length; i++) {
      primal += cost[i] * x[i];
    }
    objective = primal;
  }

  double[] x() {
    return x.clone();
  }

  DMatrixRMaj multiplier(Constraint constraint) {
    return Objects.requireNonNull(multipliers.get(constraint));
  }

  /** Returns the objectives, and the residuals as the DIMACS error measures scale them. */
  Progress progress(int iterations) {
    double constant = 0;
    for (Constraint constraint : program.constraints()) {
      constant = Math.max(constant, CommonOps_DDRM.elementMaxAbs(constraint.constant()));
    }
    double[] miss = new double[cost.length];
    Arrays.setAll(miss, i -> adjoint[i] - cost[i]);
    return Progress.after(iterations)
        .withObjectives(objective, dualObjective)
        .withResiduals(violation(false) / (1 + constant), largest(miss) / (1 + largest(cost)));
  }

  /** Returns whether the multipliers are a ray, which shows that no x is feasible. */
  boolean showsInfeasible(double accuracy) {
    return dualObjective > 0 && largest(adjoint) <= accuracy * dualObjective;
  }

  /** Returns whether x is a ray, along which the objective falls without limit. */
  boolean showsUnbounded(double accuracy) {
    return objective < 0 && violation(true) <= -accuracy * objective;
  }

  /** Starts a solution at this point, with a ray scaled as its status demands. */
  Solution.Builder solution(Status status) {
    double length = status == Status.UNBOUNDED ? -objective : 1;
    Solution.Builder solution =
        Solution.builder(program, status).x(Arrays.stream(x).map(v -> v / length).toArray());
    multipliers.forEach(
        (constraint, multiplier) -> {
          DMatrixRMaj scaled = multiplier.copy();
          CommonOps_DDRM.divide(scaled, status == Status.INFEASIBLE ? dualObjective : 1);
          solution.multiplier(constraint, scaled);
        });
    return solution;
  }

  /** Returns the largest distance of a constraint from its cone; for a ray, without constants. */
  private double violation(boolean asRay) {
    int order = multipliers.values().stream().mapToInt(z -> z.numCols).max().orElse(1);
    SymmetricEigen eigen = new SymmetricEigen(order);
    double worst = 0;
    for (Constraint constraint : program.constraints()) {
      DMatrixRMaj value = program.evaluate(constraint, x);
      if (asRay) {
        CommonOps_DDRM.subtractEquals(value, constraint.constant());
      }
      double distance =
          switch (constraint.cone()) {
            case ZERO -> CommonOps_DDRM.elementMaxAbs(value);
            case NONNEGATIVE -> -CommonOps_DDRM.elementMin(value);
            case PSD ->
                eigen.decomposeValues(value.data, 0, value.numRows) ? -eigen.value(0) : Double.NaN;
          };
      worst = Math.max(worst, distance);
    }
    return worst;
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }
}
