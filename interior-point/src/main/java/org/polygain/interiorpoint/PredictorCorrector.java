package org.polygain.interiorpoint;

import org.polygain.linalg.internal.ProgramOperator;
import org.polygain.linalg.internal.Workers;

/** One step of Mehrotra's method along the central path of the embedding. */
final class PredictorCorrector {
  private static final double SHORTEST_STEP = 1e-7;
  private static final int MOST_RETREATS = 6;
  private static final double LEAST_SHARE = 0.9;
  private static final double MOST_SHARE = 0.99;

  private final Cones cones;
  private final Point point;
  private final Residuals residuals;
  private final Phases phases;
  private final NormalEquations equations;
  private final NewtonSystem newton;
  private final double[] sum;

  PredictorCorrector(
      ProgramOperator operator,
      Cones cones,
      Point point,
      Residuals residuals,
      double tolerance,
      Workers workers,
      Phases phases) {
    this.cones = cones;
    this.point = point;
    this.residuals = residuals;
    this.phases = phases;
    equations = new NormalEquations(operator, cones, workers);
    newton = new NewtonSystem(operator, cones, equations, point, residuals, tolerance);
    sum = new double[operator.length()];
  }

  /** Moves the point, and scales the cones there. Returns false if rounding allows no step. */
  boolean step() {
    equations.assemble();
    phases.end(Phases.Phase.ASSEMBLY);
    if (!factor()) {
      return false;
    }
    if (!findDirection() && equations.sharpen()) {
      return step();
    }
    // A short step shows a bend in the path, where it pays to stay further from the boundary.
    double longest = longestStep(1 / LEAST_SHARE);
    double step =
        Math.min(1, (LEAST_SHARE + (MOST_SHARE - LEAST_SHARE) * Math.min(1, longest)) * longest);
    phases.end(Phases.Phase.DIRECTION);
    boolean moved = step >= SHORTEST_STEP && move(step);
    phases.end(Phases.Phase.SCALING);
    return moved;
  }

  private boolean factor() {
    boolean factored = equations.factor();
    phases.end(Phases.Phase.FACTORIZATION);
    return factored;
  }

  private boolean findDirection() {
    newton.prepare();
    newton.predict();
    double centring = Math.pow(1 - longestStep(1), 3);
    double target = centring * residuals.complementarity() / (cones.degree + 1);
    cones.correct(target, newton.scaledSlackStep, newton.scaledMultiplierStep, sum);
    Point predicted = newton.direction;
    double product = target - point.tau * point.kappa - predicted.tau * predicted.kappa;
    return newton.solve(1 - centring, sum, product);
  }

  private double longestStep(double limit) {
    double step = LinearScaling.shortened(limit, point.tau, newton.direction.tau);
    step = LinearScaling.shortened(step, point.kappa, newton.direction.kappa);
    return cones.longestStep(newton.scaledSlackStep, newton.scaledMultiplierStep, step);
  }

  /** Takes a step, and halves it while rounding leaves the point outside a cone. */
  private boolean move(double longest) {
    double step = longest;
    point.add(step, newton.direction);
    for (int retreats = 0; !cones.update(point); retreats++) {
      if (retreats == MOST_RETREATS) {
        return false;
      }
      step /= 2;
      point.add(-step, newton.direction);
    }
    return true;
  }
}
