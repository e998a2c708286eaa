package org.polygain.linalg.internal;

import java.util.Arrays;

/**
 * One thread's workspace for projecting packed matrices onto the semidefinite cone.
 *
 * <p>It reduces a matrix to tridiagonal form, and then finds only the eigenpairs of the side of the
 * spectrum that has fewer. Each row is an array of its own and both triangles are kept, because the
 * JIT compiler vectorizes sums of such rows but not dot products.
 */
final class PsdProjection {
  private static final double ROOT_TWO = Math.sqrt(2);
  private static final double ROOT_HALF = Math.sqrt(0.5);
  private static final double NEGLIGIBLE_SQUARE = 1e-32;

  private final PositiveEigenpairs pairs;

  /** Once row i is reduced, it holds the vector u, of length i, of the reflection I − u·u'. */
  private final double[][] rows;

  private final double[] negated;
  private final double[] work;

  PsdProjection(int largestOrder) {
    pairs = new PositiveEigenpairs(largestOrder);
    rows = new double[largestOrder][largestOrder];
    negated = new double[largestOrder * largestOrder];
    work = new double[largestOrder];
  }

  /**
   * Overwrites the packed matrix at {@code offset} with its projection, or with NaN if it is not
   * finite. Returns whether the projection is zero.
   *
   * @param likelyZero whether to try a Cholesky factorization first, which can show that cheaply
   */
  boolean project(double[] packed, int offset, int order, boolean likelyZero) {
    int end = offset + order * (order + 1) / 2;
    if (likelyZero && isNegativeDefinite(packed, offset, order)) {
      Arrays.fill(packed, offset, end, 0);
      return true;
    }
    double sum = 0;
    for (int k = offset; k < end; k++) {
      sum += Math.abs(packed[k]);
    }
    double scale = sum / order + Double.MIN_NORMAL;
    if (!Double.isFinite(scale)) {
      Arrays.fill(packed, offset, end, Double.NaN);
      return false;
    }
    unpack(packed, offset, order, 1 / scale);
    for (int i = order - 1; i >= 0; i--) {
      reduceRow(i);
    }
    // The projection of M is its positive part, and also M plus the positive part of −M.
    boolean direct = 2 * pairs.countPositive(0, order - 1) <= order;
    if (direct) {
      Arrays.fill(packed, offset, end, 0);
    } else {
      for (int i = 0; i < order; i++) {
        pairs.diagonal[i] = -pairs.diagonal[i];
        pairs.offDiagonal[i] = -pairs.offDiagonal[i];
      }
    }
    int count = pairs.find(order);
    if (count < 0) {
      Arrays.fill(packed, offset, end, Double.NaN);
    } else if (count > 0) {
      addPairs(packed, offset, order, count, scale);
    }
    return direct && count == 0;
  }

  private boolean isNegativeDefinite(double[] packed, int offset, int order) {
    int k = offset;
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < i; j++) {
        negated[i * order + j] = -ROOT_HALF * packed[k++];
      }
      negated[i * order + i] = -packed[k++];
    }
    return DenseCholesky.factorInPlace(negated, 0, order, order);
  }

  private void unpack(double[] packed, int offset, int order, double factor) {
    int k = offset;
    for (int i = 0; i < order; i++) {
      double[] row = rows[i];
      for (int j = 0; j < i; j++) {
        row[j] = factor * ROOT_HALF * packed[k++];
        rows[j][i] = row[j];
      }
      row[i] = factor * packed[k++];
    }
  }

  /** Zeroes row i left of its subdiagonal, by a reflection of the leading i rows and columns. */
  private void reduceRow(int i) {
    double[] u = rows[i];
    pairs.diagonal[i] = u[i];
    if (i == 0) {
      return;
    }
    double last = u[i - 1];
    double rest = Products.dot(i - 1, u, 0, u, 0);
    if (rest <= NEGLIGIBLE_SQUARE) {
      pairs.offDiagonal[i - 1] = last;
      Arrays.fill(u, 0, i, 0);
      return;
    }
    double norm = Math.copySign(Math.sqrt(rest + last * last), last);
    pairs.offDiagonal[i - 1] = -norm;
    u[i - 1] += norm;
    double normalizer = 1 / Math.sqrt(norm * u[i - 1]);
    for (int j = 0; j < i; j++) {
      u[j] *= normalizer;
      work[j] = 0;
    }
    for (int j = 0; j < i; j++) {
      addScaled(u[j], rows[j], work, i);
    }
    addScaled(-0.5 * Products.dot(i, u, 0, work, 0), u, work, i);
    for (int j = 0; j < i; j++) {
      subtractPair(rows[j], u[j], work, work[j], u, i);
    }
  }

  /** Adds scale·λ·v·v' for each pair, once the reflections have taken v back to the matrix. */
  private void addPairs(double[] packed, int offset, int order, int count, double scale) {
    double[] v = work;
    for (int pair = 0; pair < count; pair++) {
      for (int i = 0; i < order; i++) {
        v[i] = pairs.vectors[i][pair];
      }
      for (int i = 2; i < order; i++) {
        addScaled(-Products.dot(i, rows[i], 0, v, 0), rows[i], v, i);
      }
      double value = scale * pairs.values[pair];
      int k = offset;
      for (int i = 0; i < order; i++) {
        double factor = ROOT_TWO * value * v[i];
        for (int j = 0; j < i; j++) {
          packed[k++] += factor * v[j];
        }
        packed[k++] += value * v[i] * v[i];
      }
    }
  }

  private static void subtractPair(
      double[] row, double a, double[] x, double b, double[] y, int n) {
    for (int k = 0; k < n; k++) {
      row[k] -= a * x[k] + b * y[k];
    }
  }

  private static void addScaled(double factor, double[] x, double[] sum, int n) {
    for (int k = 0; k < n; k++) {
      sum[k] += factor * x[k];
    }
  }
}
