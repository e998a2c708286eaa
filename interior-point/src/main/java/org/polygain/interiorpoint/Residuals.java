package org.polygain.interiorpoint;

import org.ejml.data.DMatrixRMaj;
import org.polygain.api.Progress;
import org.polygain.linalg.internal.ProgramOperator;

/** How far a point is from solving the embedding, and from being an optimum or a ray. */
final class Residuals {
  /** A(x) + τ·F₀ − s. */
  final double[] primal;

  /** A*(z) − τ·c. */
  final double[] dual;

  final double[] constants;
  final double[] cost;

  private final ProgramOperator operator;
  private final Point point;
  private final double constantsNorm;
  private final double costNorm;
  private double[] columnNorms = {};
  private double primalValue;
  private double dualValue;
  private double slackProduct;
  private double primalRayNorm;
  private double dualRayNorm;
  private double primalError;
  private double dualError;
  private double gapError;

  Residuals(ProgramOperator operator, double[] cost, Point point) {
    this.operator = operator;
    this.cost = cost;
    this.point = point;
    constants = operator.constants();
    primal = new double[operator.length()];
    dual = new double[operator.size()];
    constantsNorm = Vectors.norm(constants);
    costNorm = Vectors.norm(cost);
  }

  /** Measures the point as it is now. */
  void update() {
    double tau = point.tau;
    operator.forward(point.x, primal);
    Vectors.add(-1, point.s, primal);
    primalRayNorm = Vectors.norm(primal);
    Vectors.add(tau, constants, primal);
    operator.adjoint(point.z, dual);
    dualRayNorm = Vectors.norm(dual);
    Vectors.add(-tau, cost, dual);

    primalValue = Vectors.dot(cost, point.x);
    dualValue = -Vectors.dot(constants, point.z);
    slackProduct = Vectors.dot(point.s, point.z);
    primalError = Vectors.norm(primal) / (tau * (1 + constantsNorm));
    dualError = Vectors.norm(dual) / (tau * (1 + costNorm));
    // Residuals times large iterates can cancel ⟨s, z⟩ in the gap, far from the optimum.
    double gap = Math.max(Math.abs(primalValue - dualValue), slackProduct / tau);
    gapError = gap / (tau + Math.abs(primalValue) + Math.abs(dualValue));
  }

  /** Returns c'x. */
  double primalValue() {
    return primalValue;
  }

  /** Returns −⟨F₀, z⟩. */
  double dualValue() {
    return dualValue;
  }

  /** Returns ⟨s, z⟩ + τ·κ. */
  double complementarity() {
    return slackProduct + point.tau * point.kappa;
  }

  /** Returns the largest of the relative residuals and the relative gap. */
  double optimalityError() {
    return Math.max(gapError, Math.max(primalError, dualError));
  }

  /** Returns a measure that every step lowers until rounding prevails, even where τ falls too. */
  double embeddingError() {
    return (primalError + dualError) * point.tau + complementarity();
  }

  /** Returns the norm of A*(z) once z is scaled to ⟨F₀, z⟩ = −1. */
  double infeasibilityError() {
    return dualValue > 0 ? dualRayNorm / dualValue : Double.POSITIVE_INFINITY;
  }

  /** Returns the distance of A(x) from s once x is scaled to c'x = −1. */
  double unboundednessError() {
    return primalValue < 0 ? primalRayNorm / -primalValue : Double.POSITIVE_INFINITY;
  }

  /**
   * Returns whether z is a ray, also in units where each coefficient and F₀ have norm one. Without
   * that, large constants would pass for infeasibility.
   */
  boolean provesInfeasible(double tolerance) {
    if (!(infeasibilityError() <= tolerance)) {
      return false;
    }
    double[] norms = columnNorms();
    for (int k = 0; k < cost.length; k++) {
      double product = Math.abs(dual[k] + point.tau * cost[k]);
      if (norms[k] > 0 && product * constantsNorm > tolerance * norms[k] * dualValue) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether x is a ray, also in units where each coefficient and c have norm one. */
  boolean provesUnbounded(double tolerance) {
    if (!(unboundednessError() <= tolerance)) {
      return false;
    }
    double[] norms = columnNorms();
    for (int k = 0; k < cost.length; k++) {
      if (norms[k] > 0 && unboundednessError() * Math.abs(cost[k]) > tolerance * norms[k]) {
        return false;
      }
    }
    return true;
  }

  Progress progress(int iteration) {
    return Progress.after(iteration)
        .withObjectives(primalValue / point.tau, dualValue / point.tau)
        .withResiduals(primalError, dualError);
  }

  private double[] columnNorms() {
    if (columnNorms.length != cost.length) {
      DMatrixRMaj normal = operator.normalMatrix();
      columnNorms = new double[cost.length];
      for (int k = 0; k < cost.length; k++) {
        columnNorms[k] = Math.sqrt(Math.max(0, normal.get(k, k)));
      }
    }
    return columnNorms;
  }
}
