package org.polygain.linalg.internal;

/** A reusable Householder reflection I − τ·v·v' on consecutive rows or columns. */
final class Reflector {
  /** The vector to reflect. {@link #aim} overwrites it with v, whose first entry is 1. */
  final double[] vector;

  private final double[] work;
  private double tau;
  private int first;
  private int length;

  Reflector(int order) {
    vector = new double[Math.max(order, 4)];
    work = new double[order];
  }

  /** Makes this map the vector, placed at index first, onto β·e₁, and returns β. */
  double aim(int first, int length) {
    this.first = first;
    this.length = length;
    double head = vector[0];
    double scale = 0;
    for (int i = 1; i < length; i++) {
      scale += Math.abs(vector[i]);
    }
    if (scale == 0) {
      tau = 0;
      return head;
    }
    scale += Math.abs(head);
    double squares = 0;
    for (int i = 0; i < length; i++) {
      double entry = vector[i] / scale;
      squares += entry * entry;
    }
    double beta = -Math.copySign(scale * Math.sqrt(squares), head);
    tau = (beta - head) / beta;
    vector[0] = 1;
    for (int i = 1; i < length; i++) {
      vector[i] /= head - beta;
    }
    return beta;
  }

  /** Makes the same reflection act from another index. */
  void moveTo(int first) {
    this.first = first;
  }

  /** Multiplies columns [from, to) of the matrix from the left. */
  void applyLeft(double[][] matrix, int from, int to) {
    if (tau == 0) {
      return;
    }
    if (length == 3) {
      applyLeftToThree(matrix[first], matrix[first + 1], matrix[first + 2], from, to);
      return;
    }
    System.arraycopy(matrix[first], from, work, from, to - from);
    for (int i = 1; i < length; i++) {
      addScaled(vector[i], matrix[first + i], work, from, to);
    }
    for (int i = 0; i < length; i++) {
      addScaled(-tau * vector[i], work, matrix[first + i], from, to);
    }
  }

  /** Multiplies rows [from, to) of the matrix from the right. */
  void applyRight(double[][] matrix, int from, int to) {
    if (tau == 0) {
      return;
    }
    if (length == 3) {
      applyRightToThree(matrix, from, to);
      return;
    }
    for (int i = from; i < to; i++) {
      double[] row = matrix[i];
      double sum = 0;
      for (int j = 0; j < length; j++) {
        sum += row[first + j] * vector[j];
      }
      sum *= tau;
      for (int j = 0; j < length; j++) {
        row[first + j] -= sum * vector[j];
      }
    }
  }

  // The QR iteration spends nearly all its time on reflections of three entries.
  private void applyLeftToThree(double[] x, double[] y, double[] z, int from, int to) {
    double v1 = vector[1];
    double v2 = vector[2];
    for (int j = from; j < to; j++) {
      double sum = tau * (x[j] + v1 * y[j] + v2 * z[j]);
      x[j] -= sum;
      y[j] -= sum * v1;
      z[j] -= sum * v2;
    }
  }

  private void applyRightToThree(double[][] matrix, int from, int to) {
    double v1 = vector[1];
    double v2 = vector[2];
    for (int i = from; i < to; i++) {
      double[] row = matrix[i];
      double sum = tau * (row[first] + v1 * row[first + 1] + v2 * row[first + 2]);
      row[first] -= sum;
      row[first + 1] -= sum * v1;
      row[first + 2] -= sum * v2;
    }
  }

  private static void addScaled(double factor, double[] source, double[] target, int from, int to) {
    for (int j = from; j < to; j++) {
      target[j] += factor * source[j];
    }
  }
}
