package org.polygain.linalg.internal;

/** A linear equation for one p×q block X of a quasi-triangular problem, with p and q at most 2. */
final class BlockEquation {
  private final int columns;
  private final int size;
  private final double[][] augmented;

  BlockEquation(int rows, int columns) {
    this.columns = columns;
    size = rows * columns;
    augmented = new double[size][size + 1];
  }

  /** Adds coefficient·X(r, s) to the left side of equation (i, j). */
  void add(int i, int j, int r, int s, double coefficient) {
    augmented[i * columns + j][r * columns + s] += coefficient;
  }

  void addRightSide(int i, int j, double value) {
    augmented[i * columns + j][size] += value;
  }

  /** X by rows; not finite if the equation is singular. */
  double[] solve() {
    for (int k = 0; k < size; k++) {
      for (int i = k + 1; i < size; i++) {
        if (Math.abs(augmented[i][k]) > Math.abs(augmented[k][k])) {
          double[] row = augmented[i];
          augmented[i] = augmented[k];
          augmented[k] = row;
        }
      }
      for (int i = k + 1; i < size; i++) {
        double factor = augmented[i][k] / augmented[k][k];
        for (int j = k + 1; j <= size; j++) {
          augmented[i][j] -= factor * augmented[k][j];
        }
      }
    }
    double[] x = new double[size];
    for (int k = size - 1; k >= 0; k--) {
      double sum = augmented[k][size];
      for (int j = k + 1; j < size; j++) {
        sum -= augmented[k][j] * x[j];
      }
      x[k] = sum / augmented[k][k];
    }
    return x;
  }
}
