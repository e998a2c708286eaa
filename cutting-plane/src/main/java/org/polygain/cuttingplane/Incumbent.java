package org.polygain.cuttingplane;

import java.util.Arrays;
import java.util.Map;
import org.polygain.api.Progress;
import org.polygain.api.Solution;

/**
 * The best point and the best lower bound so far. The LP's points do not improve steadily, so the
 * last is often not the best.
 */
final class Incumbent {
  private final ScaledProgram program;
  private double[] point;
  private double objective;
  private double violation = Double.NaN;
  private double[] multipliers;
  private double bound = Double.NaN;
  private double dualResidual = Double.NaN;

  Incumbent(ScaledProgram program) {
    this.program = program;
    point = new double[program.cost.length];
    multipliers = new double[program.operator.length()];
  }

  /** Keeps a point if the larger of its violation and its gap is the least so far. */
  void offerPoint(double[] candidate, double itsViolation) {
    double itsObjective = program.objective(candidate);
    if (Double.isNaN(violation)
        || error(itsObjective, itsViolation) <= error(objective, violation)) {
      point = candidate;
      objective = itsObjective;
      violation = itsViolation;
    }
  }

  /** Keeps the weights of an LP in which the box has none, if they give the best bound so far. */
  void offerBound(Map<Cut, Double> weights, double tolerance) {
    double[] z = program.multipliers(weights);
    double itsBound = program.dualObjective(z);
    if (Double.isNaN(bound) || itsBound >= bound) {
      double residual = program.dualResidual(z);
      if (residual <= tolerance) {
        multipliers = z;
        bound = itsBound;
        dualResidual = residual;
      }
    }
  }

  boolean hasBound() {
    return !Double.isNaN(bound);
  }

  boolean isOptimal(double tolerance) {
    return hasBound() && error(objective, violation) <= tolerance;
  }

  /** Returns the point at this share of the way from another point to the best one. */
  double[] blend(double[] other, double share) {
    double[] between = new double[point.length];
    Arrays.setAll(between, j -> share * point[j] + (1 - share) * other[j]);
    return between;
  }

  double violation() {
    return violation;
  }

  Progress progress(int iterations) {
    return Progress.after(iterations)
        .withObjectives(objective, bound)
        .withResiduals(violation, dualResidual);
  }

  void addTo(Solution.Builder solution) {
    solution.x(program.inUnits(point));
    program.addMultipliers(multipliers, solution);
  }

  private double error(double itsObjective, double itsViolation) {
    return hasBound()
        ? Math.max(itsViolation, Progress.after(0).withObjectives(itsObjective, bound).gap())
        : itsViolation;
  }
}
