package org.polygain.admm.core.internal;

import org.polygain.linalg.internal.Vectors;

/**
 * The adaptive penalty.
 *
 * <p>ADMM's distance to a solution is σ·‖ΔF‖² + ‖ΔZ‖²/σ, which is least at σ = ‖ΔZ‖/‖ΔF‖. The way
 * that F(x) and Z have come since the last review stands in for the way they have yet to go. Unlike
 * a balance of residuals, that does not depend on the units of x.
 */
final class Penalty {
  static final double LEAST = 1e-12;
  static final double GREATEST = 1e12;

  private static final double FIRST_PERIOD = 25;

  /** Each change lengthens the period, so that the penalty settles. */
  private static final double PERIOD_GROWTH = 1.1;

  /** A change costs the acceleration its history, so a smaller factor is not worth it. */
  private static final double LEAST_FACTOR = 2;

  private static final double GREATEST_FACTOR = 30;
  private static final double FIRST_GUESS_FACTOR = 3;

  /**
   * A small σ makes F(x) move more, which asks for a smaller σ still. So σ never changes at the
   * cost of a residual that is already this many times the other.
   */
  private static final double VETO = 10;

  private static final double TINY = 1e-100;

  private final Iterate iterate;
  private final double[] reviewedValue;
  private final double[] reviewedMultiplier;
  private double period = FIRST_PERIOD;
  private double imbalance;
  private int steps;
  private int changes;

  Penalty(Iterate iterate) {
    this.iterate = iterate;
    reviewedValue = iterate.current.value.clone();
    reviewedMultiplier = iterate.current.multiplier.clone();
  }

  /** Guesses ‖Z‖/‖F‖ from the sizes of the cost and the constants. */
  static double firstGuess(ScaledProgram program, NormalEquations normal) {
    double cost = Vectors.weightedNorm(program.cost, normal.inverseColumnNorms);
    double constant = Vectors.norm(program.constant);
    double ratio = cost / constant;
    return ratio > 0 && Double.isFinite(ratio)
        ? clamp(FIRST_GUESS_FACTOR * ratio, LEAST, GREATEST)
        : 1;
  }

  /** Returns how often the penalty has changed. */
  int changes() {
    return changes;
  }

  /** Counts a step to the current point. Returns whether that changed the iterate's penalty. */
  boolean adapt(Residuals residuals) {
    imbalance += Math.log((residuals.primal + TINY) / (residuals.dual + TINY));
    if (++steps < period) {
      return false;
    }
    double before = iterate.sigma();
    double factor =
        Vectors.distance(iterate.current.multiplier, reviewedMultiplier)
            / Vectors.distance(iterate.current.value, reviewedValue);
    double primalOverDual = Math.exp(imbalance / steps);
    steps = 0;
    imbalance = 0;
    if ((factor > LEAST_FACTOR && primalOverDual > 1 / VETO)
        || (factor < 1 / LEAST_FACTOR && primalOverDual < VETO)) {
      double limited = clamp(factor, 1 / GREATEST_FACTOR, GREATEST_FACTOR);
      iterate.setSigma(clamp(before * limited, LEAST, GREATEST));
    }
    Vectors.copy(iterate.current.value, reviewedValue);
    Vectors.copy(iterate.current.multiplier, reviewedMultiplier);
    if (iterate.sigma() == before) {
      return false;
    }
    period *= PERIOD_GROWTH;
    changes++;
    return true;
  }

  private static double clamp(double value, double least, double greatest) {
    return Math.max(least, Math.min(greatest, value));
  }
}
