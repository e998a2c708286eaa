package org.polygain.api.contract;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.polygain.api.Cone;
import org.polygain.api.ConeProgram;
import org.polygain.api.Constraint;
import org.polygain.api.Solution;

/** Measures a solution by the plain definitions, with nothing that a solver computed. */
record Residuals(ConeProgram program, Solution solution) {
  /** Returns the largest distance of a constraint from its cone, relative to its constant. */
  double primal() {
    double distance = 0;
    double size = 0;
    for (Constraint constraint : program.constraints()) {
      DMatrixRMaj value = program.evaluate(constraint, solution.x());
      distance = Math.max(distance, distance(constraint.cone(), value));
      size = Math.max(size, NormOps_DDRM.normF(constraint.constant()));
    }
    return distance / (1 + size);
  }

  /** Returns the largest entry of Σ A*(Z) − c, relative to c. */
  double dual() {
    double[] c = program.objective();
    double[] difference = adjointSum();
    Arrays.setAll(difference, i -> difference[i] - c[i]);
    return largest(difference) / (1 + largest(c));
  }

  /** Returns −Σ⟨F₀, Z⟩. */
  double dualObjective() {
    double sum = 0;
    for (Constraint constraint : program.constraints()) {
      DMatrixRMaj products = constraint.constant();
      CommonOps_DDRM.elementMult(products, solution.multiplier(constraint));
      sum -= CommonOps_DDRM.elementSum(products);
    }
    return sum;
  }

  /** Returns the largest distance of a multiplier from its cone, relative to its size. */
  double multiplierViolation() {
    double worst = 0;
    for (Constraint constraint : program.constraints()) {
      if (constraint.cone() != Cone.ZERO) {
        DMatrixRMaj z = solution.multiplier(constraint);
        worst = Math.max(worst, distance(constraint.cone(), z) / (1 + NormOps_DDRM.normF(z)));
      }
    }
    return worst;
  }

  /** Returns the largest entry of Σ A*(Z), which is zero along a ray of multipliers. */
  double multiplierRay() {
    return largest(adjointSum());
  }

  /** Returns the largest distance of an A(x) from its cone, which is zero along a ray x. */
  double primalRay() {
    double worst = 0;
    for (Constraint constraint : program.constraints()) {
      DMatrixRMaj direction = program.evaluate(constraint, solution.x());
      CommonOps_DDRM.subtractEquals(direction, constraint.constant());
      worst = Math.max(worst, distance(constraint.cone(), direction));
    }
    return worst;
  }

  private double[] adjointSum() {
    double[] sum = new double[program.size()];
    for (Constraint constraint : program.constraints()) {
      double[] part = program.adjoint(constraint, solution.multiplier(constraint));
      Arrays.setAll(sum, i -> sum[i] + part[i]);
    }
    return sum;
  }

  private static double distance(Cone cone, DMatrixRMaj value) {
    return switch (cone) {
      case ZERO -> largest(value.data);
      case NONNEGATIVE -> Math.max(0, -Arrays.stream(value.data).min().orElse(0));
      case PSD -> Math.max(asymmetry(value), -leastEigenvalue(value));
    };
  }

  private static double asymmetry(DMatrixRMaj value) {
    DMatrixRMaj difference = CommonOps_DDRM.transpose(value, null);
    CommonOps_DDRM.subtractEquals(difference, value);
    return largest(difference.data);
  }

  private static double leastEigenvalue(DMatrixRMaj value) {
    var eigen = DecompositionFactory_DDRM.eig(value.numRows, false, true);
    if (!eigen.decompose(value.copy())) {
      return Double.NaN;
    }
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < value.numRows; i++) {
      least = Math.min(least, eigen.getEigenvalue(i).real);
    }
    return least;
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }
}
