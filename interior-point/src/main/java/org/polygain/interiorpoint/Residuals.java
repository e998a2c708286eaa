package org.polygain.interiorpoint;

import org.polygain.api.Progress;
import org.polygain.linalg.internal.ProgramOperator;
import org.polygain.linalg.internal.Vectors;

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
  private final Units units;
  private final double[] primalRay;
  private final double[] dualRay;
  private double primalValue;
  private double dualValue;
  private double slackProduct;
  private double primalRayNorm;
  private double dualRayNorm;
  private double primalError;
  private double dualError;
  private double gapError;

  Residuals(ProgramOperator operator, Units units, double[] cost, Point point) {
    this.operator = operator;
    this.units = units;
    this.cost = cost;
    this.point = point;
    constants = operator.constants();
    primal = new double[operator.length()];
    dual = new double[operator.size()];
    primalRay = new double[operator.length()];
    dualRay = new double[operator.size()];
    constantsNorm = Vectors.norm(constants);
    costNorm = Vectors.norm(cost);
  }

  /** Measures the point as it is now. */
  void update() {
    double tau = point.tau;
    operator.forward(point.x, primalRay);
    Vectors.add(-1, point.s, primalRay);
    primalRayNorm = Vectors.norm(primalRay);
    Vectors.combine(1, primalRay, tau, constants, primal);
    operator.adjoint(point.z, dualRay);
    dualRayNorm = Vectors.norm(dualRay);
    Vectors.combine(1, dualRay, -tau, cost, dual);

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
   * Returns whether z is a ray, also in the program's own units. Without those, large constants
   * would pass for infeasibility.
   */
  boolean provesInfeasible(double tolerance) {
    return infeasibilityError() <= tolerance
        && units.gradientNorm(dualRay) * units.norm(constants) <= tolerance * dualValue;
  }

  /** Returns whether x is a ray, also in the program's own units. */
  boolean provesUnbounded(double tolerance) {
    return unboundednessError() <= tolerance
        && units.norm(primalRay) * units.gradientNorm(cost) <= tolerance * -primalValue;
  }

  Progress progress(int iteration) {
    return Progress.after(iteration)
        .withObjectives(primalValue / point.tau, dualValue / point.tau)
        .withResiduals(primalError, dualError);
  }
}
