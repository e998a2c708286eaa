package org.polygain.linalg.internal;

import java.util.Arrays;

/** One thread's workspace for projecting packed matrices onto the semidefinite cone. */
final class PsdProjection {
  /** Above this order, a native decomposition with all vectors beats replaying a few in Java. */
  private static final int LARGEST_SELECTIVE = 160;

  private static final double ROOT_TWO = Math.sqrt(2);
  private static final double ROOT_HALF = Math.sqrt(0.5);

  private final SelectiveEigen selective;
  private final SymmetricEigen complete;
  private final double[] matrix;
  private final double[] values;
  private final int[] chosen;
  private final double[][] columns;
  private final double[] vector;
  private final double[][] sum;

  PsdProjection(int largestOrder) {
    int small = Math.min(largestOrder, LARGEST_SELECTIVE);
    selective = new SelectiveEigen(small);
    complete = new SymmetricEigen(largestOrder);
    matrix = new double[largestOrder * largestOrder];
    values = new double[largestOrder];
    chosen = new int[largestOrder];
    columns = new double[small][small / 2];
    vector = new double[largestOrder];
    sum = new double[largestOrder][];
    Arrays.setAll(sum, row -> new double[row + 1]);
  }

  /**
   * Overwrites the packed matrix at {@code offset} with its projection, or with NaN if it is not
   * finite. Returns whether the projection is zero.
   *
   * @param likelyZero whether to try a Cholesky factorization first, which can show that cheaply
   */
  boolean project(double[] packed, int offset, int order, boolean likelyZero) {
    int end = offset + order * (order + 1) / 2;
    if (likelyZero) {
      unpack(packed, offset, order, -1);
      if (DenseCholesky.factorInPlace(matrix, 0, order, order)) {
        Arrays.fill(packed, offset, end, 0);
        return true;
      }
    }
    unpack(packed, offset, order, 1);
    boolean replays = order <= LARGEST_SELECTIVE && selective.decompose(matrix, 0, order);
    if (!replays && !complete.decompose(matrix, 0, order)) {
      Arrays.fill(packed, offset, end, Double.NaN);
      return false;
    }
    int positive = 0;
    for (int i = 0; i < order; i++) {
      values[i] = replays ? selective.value(i) : complete.value(i);
      positive += values[i] > 0 ? 1 : 0;
    }
    // Build the positive part, or remove the negative part, whichever has the lower rank.
    boolean fromPositive = 2 * positive <= order;
    if (fromPositive) {
      Arrays.fill(packed, offset, end, 0);
    }
    int count = 0;
    for (int i = 0; i < order; i++) {
      if ((values[i] > 0) == fromPositive) {
        chosen[count++] = i;
      }
    }
    if (count > 0) {
      sumChosen(order, count, replays);
      addPacked(packed, offset, order);
    }
    return positive == 0;
  }

  /** Overwrites {@code sum} with Σ |λ|·v·v' over the chosen eigenpairs. */
  private void sumChosen(int order, int count, boolean replays) {
    if (replays) {
      selective.vectors(chosen, count, columns);
    }
    for (int i = 0; i < order; i++) {
      Arrays.fill(sum[i], 0);
    }
    for (int k = 0; k < count; k++) {
      double root = Math.sqrt(Math.abs(values[chosen[k]]));
      for (int i = 0; i < order; i++) {
        vector[i] = root * (replays ? columns[i][k] : complete.vectors()[chosen[k] * order + i]);
      }
      for (int i = 0; i < order; i++) {
        double[] row = sum[i];
        double factor = vector[i];
        for (int j = 0; j <= i; j++) {
          row[j] += factor * vector[j];
        }
      }
    }
  }

  private void unpack(double[] packed, int offset, int order, double sign) {
    int k = offset;
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < i; j++) {
        double entry = sign * ROOT_HALF * packed[k++];
        matrix[i * order + j] = entry;
        matrix[j * order + i] = entry;
      }
      matrix[i * order + i] = sign * packed[k++];
    }
  }

  private void addPacked(double[] packed, int offset, int order) {
    int k = offset;
    for (int i = 0; i < order; i++) {
      double[] row = sum[i];
      for (int j = 0; j < i; j++) {
        packed[k++] += ROOT_TWO * row[j];
      }
      packed[k++] += row[i];
    }
  }
}
