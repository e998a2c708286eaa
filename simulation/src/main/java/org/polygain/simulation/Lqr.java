package org.polygain.simulation;

import static org.polygain.linalg.internal.Dense.times;
import static org.polygain.linalg.internal.Dense.transpose;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.polygain.linalg.internal.Dense;
import org.polygain.linalg.internal.Riccati;

/** The regulator u = −K·x that minimizes the integral, or sum, of x'Qx + u'Ru. Immutable. */
public final class Lqr {
  private static final int DECADES = 12;
  private static final double SCAN_STEP = 0.25;
  private static final int BISECTIONS = 40;
  private static final double EFFORT_TOLERANCE = 1e-6;

  private final DMatrixRMaj a;
  private final DMatrixRMaj b;
  private final DMatrixRMaj q;
  private final DMatrixRMaj r;
  private final boolean discrete;

  private Lqr(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj q, DMatrixRMaj r, boolean discrete) {
    this.a = Arguments.matrix("A", a, a.numRows, a.numRows);
    this.b = Arguments.matrix("B", b, a.numRows, b.numCols);
    this.q = Dense.symmetricPart(Arguments.matrix("Q", q, a.numRows, a.numRows));
    this.r = Dense.symmetricPart(Arguments.matrix("R", r, b.numCols, b.numCols));
    this.discrete = discrete;
    if (!MatrixFeatures_DDRM.isPositiveDefinite(this.r)) {
      throw new IllegalArgumentException("R must be positive definite");
    }
  }

  /**
   * The regulator of dx/dt = Ax + Bu.
   *
   * @throws IllegalArgumentException if the shapes disagree or R is not positive definite
   */
  public static Lqr continuous(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj q, DMatrixRMaj r) {
    return new Lqr(a, b, q, r, false);
  }

  /**
   * The regulator of x⁺ = Ax + Bu.
   *
   * @throws IllegalArgumentException if the shapes disagree or R is not positive definite
   */
  public static Lqr discrete(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj q, DMatrixRMaj r) {
    return new Lqr(a, b, q, r, true);
  }

  /** The same problem with R multiplied by a positive weight. */
  public Lqr weighted(double weight) {
    return new Lqr(a, b, q, Dense.scaled(Arguments.positive("the weight", weight), r), discrete);
  }

  /** K, or empty if the plant cannot be stabilized or Q misses a mode on the stability border. */
  public Optional<DMatrixRMaj> gain() {
    DMatrixRMaj bt = transpose(b);
    return Dense.solve(r, bt)
        .map(x -> Dense.symmetricPart(times(b, x)))
        .flatMap(g -> discrete ? Riccati.discrete(a, g, q) : Riccati.continuous(a, g, q))
        .flatMap(
            p ->
                discrete
                    ? Dense.solve(Dense.plus(r, 1, times(bt, p, b)), times(bt, p, a))
                    : Dense.solve(r, times(bt, p)));
  }

  /**
   * The weight for {@link #weighted} at which the regulator spends the same effort as another
   * controller, for a fair comparison. Of several such weights it is the least, which regulates
   * best. Empty if none from 1e-12 to 1e12 matches.
   *
   * @param effort measures a gain, for example by {@link Response#controlEffort} on any plant
   */
  public OptionalDouble weightForEffort(double target, ToDoubleFunction<DMatrixRMaj> effort) {
    Arguments.positive("the effort", target);
    DoubleUnaryOperator excess =
        exponent ->
            weighted(Math.pow(10, exponent))
                .gain()
                .map(k -> effort.applyAsDouble(k) / target - 1)
                .orElse(Double.NaN);
    // On a plant other than its own, the regulator's effort need not fall as the weight grows.
    double before = Double.NaN;
    for (double exponent = -DECADES; exponent <= DECADES; exponent += SCAN_STEP) {
      double after = excess.applyAsDouble(exponent);
      if ((before > 0 && after <= 0) || (before <= 0 && after > 0)) {
        double root = bisect(excess, exponent - SCAN_STEP, exponent, before > 0);
        if (Math.abs(excess.applyAsDouble(root)) <= EFFORT_TOLERANCE) {
          return OptionalDouble.of(Math.pow(10, root));
        }
      }
      before = after;
    }
    return OptionalDouble.empty();
  }

  private static double bisect(DoubleUnaryOperator f, double from, double to, boolean falling) {
    double low = from;
    double high = to;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (low + high) / 2;
      if ((f.applyAsDouble(middle) > 0) == falling) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return (low + high) / 2;
  }
}
