package org.polygain.linalg.internal;

/** The top of the spectrum of a symmetric tridiagonal matrix whose entries are of size 1. */
final class Tridiagonal {
  private static final double NEGLIGIBLE = Math.ulp(1.0);
  private static final int MOST_LAGUERRE_STEPS = 10;

  private Tridiagonal() {}

  /**
   * Approaches the largest eigenvalue of the rows from first to last by Laguerre's method, from
   * Gershgorin's bound. It stays above, and ends a little short where the top is a cluster.
   */
  static double largestEigenvalue(double[] diagonal, double[] offDiagonal, int first, int last) {
    double x = 0;
    for (int i = first; i <= last; i++) {
      double radius = Math.abs(offDiagonal[i]) + (i > first ? Math.abs(offDiagonal[i - 1]) : 0);
      x = Math.max(x, diagonal[i] + radius);
    }
    int degree = last - first + 1;
    for (int step = 0; step < MOST_LAGUERRE_STEPS; step++) {
      // Sum the derivatives of log q over the pivots q of x·I − T.
      double slope = 0;
      double curvature = 0;
      double taken = 0;
      double rate = 0;
      double bend = 0;
      for (int i = first; i <= last; i++) {
        double pivot = x - diagonal[i] - taken;
        if (pivot < NEGLIGIBLE) {
          return x;
        }
        double inverse = 1 / pivot;
        bend = taken * (bend - 2 * rate * rate) * inverse;
        rate = (1 + taken * rate) * inverse;
        slope += rate;
        curvature += rate * rate - bend;
        taken = offDiagonal[i] * offDiagonal[i] * inverse;
      }
      double spread = Math.max(0, (degree - 1) * (degree * curvature - slope * slope));
      double move = degree / (slope + Math.sqrt(spread));
      if (!(move > 0)) {
        return x;
      }
      x -= move;
      // Convergence is cubic, so the next move would be lost in rounding.
      if (move < 1e-6) {
        break;
      }
    }
    return x;
  }
}
