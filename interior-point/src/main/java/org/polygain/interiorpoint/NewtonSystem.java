package org.polygain.interiorpoint;

import static org.polygain.linalg.internal.Vectors.add;
import static org.polygain.linalg.internal.Vectors.combine;
import static org.polygain.linalg.internal.Vectors.dot;
import static org.polygain.linalg.internal.Vectors.norm;
import static org.polygain.linalg.internal.Vectors.scale;

import java.util.Arrays;
import org.polygain.linalg.internal.ProgramOperator;
import org.polygain.linalg.internal.Vectors;

/**
 * The linearized embedding at one point. A direction removes the share η of every residual:
 *
 * <pre>
 * A(dx) + dτ·F₀ − ds = −η·(A(x) + τ·F₀ − s)
 * A*(dz) − dτ·c = −η·(A*(z) − τ·c)
 * c'dx + ⟨F₀, dz⟩ + dκ = −η·(c'x + ⟨F₀, z⟩ + κ)
 * scaled ds + scaled dz = D,    κ·dτ + τ·dκ = d
 * </pre>
 *
 * <p>A direction starts as a guess that meets the first and the last line. Corrections keep those
 * and remove its defect in the other two, so the solve and its refinement are the same step.
 *
 * <p>Near an optimum the scaled F₀ is huge, and nearly cancels against the scaled A(x). There the
 * origin moves to x/τ, which turns F₀ into F = F₀ + A(x)/τ, a multiple of the slack.
 */
final class NewtonSystem {
  private static final int MOST_CORRECTIONS = 8;

  /** A defect of this share of the dual residual does not slow the method. */
  private static final double HARMLESS_DEFECT = 1e-2;

  /** The last direction found. */
  final Point direction;

  final double[] scaledSlackStep;
  final double[] scaledMultiplierStep;

  private final ProgramOperator operator;
  private final Cones cones;
  private final NormalEquations equations;
  private final Point point;
  private final Residuals residuals;
  private final int[] equalityRows;
  private final double tolerance;

  private double originShift;
  private double gapResidual;
  private final double[] constants;
  private final double[] scaledConstants;
  private final double[] scaledResidual;
  private final double[] weightedConstants;

  // How x and the equalities' multipliers follow τ, and how the gap follows all three.
  private final double[] xPerTau;
  private final double[] yPerTau;
  private double gapPerTau;

  private final Point correction;
  private final double[] scaledCorrection;
  private final double[] y;
  private final double[] dualDefect;
  private final double[] nextDualDefect;

  NewtonSystem(
      ProgramOperator operator,
      Cones cones,
      NormalEquations equations,
      Point point,
      Residuals residuals,
      double tolerance) {
    this.operator = operator;
    this.cones = cones;
    this.equations = equations;
    this.point = point;
    this.residuals = residuals;
    this.tolerance = tolerance;
    equalityRows = cones.equalityRows;
    direction = new Point(operator);
    correction = new Point(operator);
    int length = operator.length();
    scaledSlackStep = new double[length];
    scaledMultiplierStep = new double[length];
    constants = new double[length];
    scaledConstants = new double[length];
    scaledResidual = new double[length];
    scaledCorrection = new double[length];
    weightedConstants = new double[operator.size()];
    xPerTau = new double[operator.size()];
    dualDefect = new double[operator.size()];
    nextDualDefect = new double[operator.size()];
    yPerTau = new double[equalityRows.length];
    y = new double[equalityRows.length];
  }

  /** Does the work that all directions at this point share, once the equations are factored. */
  void prepare() {
    cones.scale(residuals.primal, scaledResidual);
    originShift = point.kappa <= point.tau ? 1 / point.tau : 0;
    if (originShift > 0) {
      combine(originShift, point.s, originShift, residuals.primal, constants);
      combine(originShift, cones.lambda, originShift, scaledResidual, scaledConstants);
      gapResidual = dot(constants, point.z) + point.kappa;
    } else {
      Vectors.copy(residuals.constants, constants);
      cones.scale(constants, scaledConstants);
      gapResidual = residuals.primalValue() - residuals.dualValue() + point.kappa;
    }
    cones.unscale(scaledConstants, correction.z);
    operator.adjoint(correction.z, weightedConstants);

    combine(-1, weightedConstants, -1, residuals.cost, xPerTau);
    for (int r = 0; r < equalityRows.length; r++) {
      yPerTau[r] = -constants[equalityRows[r]];
    }
    equations.solve(xPerTau, yPerTau);
    double least = point.kappa / point.tau;
    gapPerTau =
        Math.min(gapChange(xPerTau, yPerTau) - dot(scaledConstants, scaledConstants), 0) - least;
  }

  /**
   * Finds the scaled steps, dτ and dκ of the direction that aims straight at a solution. It only
   * guides the next direction, so it is not refined.
   */
  void predict() {
    scale(-1, cones.lambda, scaledMultiplierStep);
    guess(1, scaledMultiplierStep, -point.tau * point.kappa);
    if (originShift > 0) {
      // The guess of the scaled dz is then −τ times the scaled F, whose adjoint is known.
      combine(-point.tau, weightedConstants, 1, residuals.dual, dualDefect);
    } else {
      measureGuess(1);
    }
    findCorrection(1);
    applyCorrection();
  }

  /**
   * Finds the direction for η, D and d. Returns whether it is accurate enough to make full
   * progress.
   */
  boolean solve(double eta, double[] sum, double product) {
    guess(eta, sum, product);
    measureGuess(eta);
    double harmless = HARMLESS_DEFECT * Math.max(norm(residuals.dual), negligibleResidual());
    double defect = Double.POSITIVE_INFINITY;
    // The dual defect does not show the error in the equalities, so those are always refined once.
    int leastPasses = y.length > 0 ? 2 : 1;
    for (int pass = 0;
        pass < leastPasses || (defect > harmless && pass < MOST_CORRECTIONS);
        pass++) {
      findCorrection(eta);
      double next = measureCorrection();
      if (pass > 0 && !(next < Math.max(defect, harmless))) {
        break;
      }
      applyCorrection();
      Vectors.copy(nextDualDefect, dualDefect);
      defect = next;
    }
    add(originShift * direction.tau, point.x, direction.x);
    cones.clearEqualities(direction.s);
    return defect <= 10 * harmless;
  }

  /** Returns a dual residual too small to matter in the tests for an optimum. */
  private double negligibleResidual() {
    double values = point.tau + Math.abs(residuals.primalValue()) + Math.abs(residuals.dualValue());
    return tolerance * point.tau * Math.min(1 + norm(residuals.cost), values / norm(point.x));
  }

  private void guess(double eta, double[] sum, double product) {
    Arrays.fill(direction.x, 0);
    scale(eta, residuals.primal, direction.s);
    scale(eta, scaledResidual, scaledSlackStep);
    combine(1, sum, -1, scaledSlackStep, scaledMultiplierStep);
    direction.tau = 0;
    direction.kappa = product / point.tau;
    for (int row : equalityRows) {
      direction.z[row] = 0;
    }
  }

  private void measureGuess(double eta) {
    cones.unscale(scaledMultiplierStep, direction.z);
    operator.adjoint(direction.z, dualDefect);
    add(eta, residuals.dual, dualDefect);
  }

  private void findCorrection(double eta) {
    double gapDefect =
        dot(residuals.cost, direction.x)
            + dot(scaledConstants, scaledMultiplierStep)
            + direction.kappa
            + eta * gapResidual;
    for (int r = 0; r < y.length; r++) {
      gapDefect += constants[equalityRows[r]] * direction.z[equalityRows[r]];
      y[r] = -direction.s[equalityRows[r]];
    }
    Vectors.copy(dualDefect, correction.x);
    equations.solve(correction.x, y);
    correction.tau = -(gapDefect + gapChange(correction.x, y)) / gapPerTau;
    correction.kappa = -point.kappa / point.tau * correction.tau;
    add(correction.tau, xPerTau, correction.x);
    add(correction.tau, yPerTau, y);
    operator.forward(correction.x, correction.s);
    add(correction.tau, constants, correction.s);
    cones.scale(correction.s, scaledCorrection);
  }

  /**
   * Completes the correction with its dz, and returns the norm of the dual defect that it leaves.
   */
  private double measureCorrection() {
    cones.unscale(scaledCorrection, correction.z);
    scale(-1, correction.z, correction.z);
    for (int r = 0; r < y.length; r++) {
      correction.z[equalityRows[r]] = y[r];
    }
    operator.adjoint(correction.z, nextDualDefect);
    add(-correction.tau, residuals.cost, nextDualDefect);
    add(1, dualDefect, nextDualDefect);
    return norm(nextDualDefect);
  }

  private void applyCorrection() {
    direction.add(1, correction);
    add(1, scaledCorrection, scaledSlackStep);
    add(-1, scaledCorrection, scaledMultiplierStep);
  }

  /** Returns how c'dx + ⟨F, dz⟩ changes with x and the equalities' multipliers, at a fixed τ. */
  private double gapChange(double[] dx, double[] dy) {
    double change = dot(residuals.cost, dx) - dot(weightedConstants, dx);
    for (int r = 0; r < dy.length; r++) {
      change += constants[equalityRows[r]] * dy[r];
    }
    return change;
  }
}
