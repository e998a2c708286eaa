package org.polygain.linalg.internal;

import org.ejml.data.DMatrixRMaj;

/** A reusable Cholesky factorization of one order. Its result does not depend on the threads. */
public final class DenseCholesky {
  private static final int PANEL = 16;

  private final int order;
  private final Workers workers;
  private final double[] factor;
  private final Workers.Task panelRows = (tile, worker) -> finishRows(tile);
  private int panel;

  /** Makes a factorization that runs on the caller's thread. */
  public DenseCholesky(int order) {
    this(order, new Workers(1));
  }

  /** Makes a factorization that shares large work among threads. */
  public DenseCholesky(int order, Workers workers) {
    this.order = order;
    this.workers = workers;
    this.factor = new double[order * order];
  }

  /** Factors a symmetric matrix, which it leaves alone. Returns whether it is positive definite. */
  public boolean factor(DMatrixRMaj matrix) {
    System.arraycopy(matrix.data, 0, factor, 0, factor.length);
    for (panel = 0; panel < order; panel += PANEL) {
      int width = Math.min(PANEL, order - panel);
      int row = panel * order;
      Products.tiled(
          width,
          width,
          panel,
          factor,
          row,
          order,
          factor,
          row,
          order,
          factor,
          row + panel,
          order,
          true,
          true);
      if (!factorInPlace(factor, row + panel, order, width)) {
        return false;
      }
      int below = order - panel - width;
      workers.forEach((below + PANEL - 1) / PANEL, 2.0 * below * width * panel, panelRows);
    }
    return true;
  }

  private void finishRows(int tile) {
    int first = panel + (tile + 1) * PANEL;
    int rows = Math.min(PANEL, order - first);
    Products.tiled(
        rows,
        PANEL,
        panel,
        factor,
        first * order,
        order,
        factor,
        panel * order,
        order,
        factor,
        first * order + panel,
        order,
        false,
        true);
    for (int j = 0; j < PANEL; j++) {
      int pivotRow = (panel + j) * order + panel;
      double inverse = 1 / factor[pivotRow + j];
      for (int i = first; i < first + rows; i++) {
        int row = i * order + panel;
        factor[row + j] =
            (factor[row + j] - Products.dot(j, factor, row, factor, pivotRow)) * inverse;
      }
    }
  }

  /** Overwrites the right-hand side that starts at {@code offset} with the solution. */
  public void solve(double[] b, int offset) {
    for (int i = 0; i < order; i++) {
      b[offset + i] =
          (b[offset + i] - Products.dot(i, factor, i * order, b, offset)) / factor[i * order + i];
    }
    for (int i = order - 1; i >= 0; i--) {
      double solved = b[offset + i] / factor[i * order + i];
      b[offset + i] = solved;
      for (int j = 0; j < i; j++) {
        b[offset + j] -= solved * factor[i * order + j];
      }
    }
  }

  /**
   * Overwrites the lower triangle of a small matrix with L, where the matrix is L·L'. Returns
   * whether it is positive definite.
   */
  public static boolean factorInPlace(double[] a, int offset, int stride, int order) {
    for (int j = 0; j < order; j++) {
      int pivotRow = offset + j * stride;
      double square = a[pivotRow + j] - Products.dot(j, a, pivotRow, a, pivotRow);
      if (!(square > 0 && square < Double.POSITIVE_INFINITY)) {
        return false;
      }
      a[pivotRow + j] = Math.sqrt(square);
      double inverse = 1 / a[pivotRow + j];
      for (int i = j + 1; i < order; i++) {
        int row = offset + i * stride;
        a[row + j] = (a[row + j] - Products.dot(j, a, row, a, pivotRow)) * inverse;
      }
    }
    return true;
  }
}
