package org.polygain.linalg.internal;

import org.ejml.data.DMatrixRMaj;

/** A reusable Cholesky factorization of one order. Its result does not depend on the threads. */
public final class DenseCholesky {
  private static final int JAVA_PANEL = 16;
  private static final int NATIVE_PANEL = 96;
  private static final int NATIVE_TILES = 4;

  private final int order;
  private final Workers workers;
  private final boolean isNative;
  private final int panelWidth;
  private final double[] factor;
  private final Workers.Task updateTile = (tile, worker) -> update(tile);
  private final Workers.Task divideTile = (tile, worker) -> divide(tile + 1);

  /**
   * The first column of the panel in hand. Its tiles count from the square one on the diagonal
   * down.
   */
  private int panel;

  private int tileHeight;

  /** Makes a factorization that runs on the caller's thread. */
  public DenseCholesky(int order) {
    this(order, new Workers(1));
  }

  /** Makes a factorization that shares large work among threads. */
  public DenseCholesky(int order, Workers workers) {
    this(order, workers, Kernel.forWork(Math.pow(order, 3) / 3));
  }

  /** Makes a factorization that is part of a larger job, which has chosen its kernel. */
  public DenseCholesky(int order, Workers workers, Kernel kernel) {
    this.order = order;
    this.workers = workers;
    isNative = kernel == Kernel.OPEN_BLAS && order > 2 * NATIVE_PANEL;
    panelWidth = isNative ? NATIVE_PANEL : JAVA_PANEL;
    factor = new double[Math.multiplyExact(order, order)];
  }

  /** Factors a symmetric matrix, which it leaves alone. Returns whether it is positive definite. */
  public boolean factor(DMatrixRMaj matrix) {
    for (int i = 0; i < order; i++) {
      System.arraycopy(matrix.data, i * order, factor, i * order, i + 1);
    }
    for (panel = 0; panel < order; panel += panelWidth) {
      int height = order - panel;
      // Each native tile copies the pivot rows, so tall panels are cut into taller tiles.
      int share = Math.min((height - panelWidth) / NATIVE_TILES + 1, NATIVE_TILES * panelWidth);
      tileHeight = isNative ? Math.max(panelWidth, share) : panelWidth;
      int tiles = 1 + Math.max(0, height - panelWidth + tileHeight - 1) / tileHeight;
      workers.forEach(panel == 0 ? 0 : tiles, 2.0 * height * panelWidth * panel, updateTile);
      if (!factorInPlace(factor, panel * order + panel, order, rows(0))) {
        return false;
      }
      workers.forEach(tiles - 1, 2.0 * height * panelWidth * panelWidth, divideTile);
    }
    return true;
  }

  private int rows(int tile) {
    return Math.min(tile == 0 ? panelWidth : tileHeight, order - firstRow(tile));
  }

  private int firstRow(int tile) {
    return tile == 0 ? panel : panel + panelWidth + (tile - 1) * tileHeight;
  }

  /** Subtracts from a tile what the finished columns account for. */
  private void update(int tile) {
    int own = firstRow(tile) * order;
    int pivots = panel * order;
    double[] f = factor;
    if (isNative) {
      OpenBlas.multiply(
          rows(tile), rows(0), panel, f, own, order, f, pivots, order, f, own + panel, order, true);
    } else {
      Products.tiled(
          rows(tile),
          rows(0),
          panel,
          f,
          own,
          order,
          f,
          pivots,
          order,
          f,
          own + panel,
          order,
          tile == 0,
          true);
    }
  }

  /** Divides a tile by the transpose of the factor on the diagonal. */
  private void divide(int tile) {
    int corner = firstRow(tile) * order + panel;
    int diagonal = panel * order + panel;
    if (isNative) {
      OpenBlas.divideByTranspose(rows(tile), panelWidth, factor, diagonal, corner, order);
      return;
    }
    for (int j = 0; j < panelWidth; j++) {
      finishColumn(factor, diagonal + j * order, j, corner, order, rows(tile));
    }
  }

  /** Overwrites the right-hand side that starts at {@code offset} with the solution. */
  public void solve(double[] b, int offset) {
    // Four rows at a time in both directions, so that each pass over b does four times the work.
    for (int first = 0; first < order; first += 4) {
      int rows = Math.min(4, order - first);
      subtractSolved(b, offset, first, rows);
      for (int i = first; i < first + rows; i++) {
        double rest = Products.dot(i - first, factor, i * order + first, b, offset + first);
        b[offset + i] = (b[offset + i] - rest) / factor[i * order + i];
      }
    }
    int i = order - 1;
    for (; i >= 3; i -= 4) {
      for (int k = i; k > i - 4; k--) {
        eliminate(b, offset, k, i - 3);
      }
      int row = i * order;
      double x0 = b[offset + i];
      double x1 = b[offset + i - 1];
      double x2 = b[offset + i - 2];
      double x3 = b[offset + i - 3];
      for (int j = 0; j < i - 3; j++) {
        b[offset + j] -=
            (x0 * factor[row + j] + x1 * factor[row - order + j])
                + (x2 * factor[row - 2 * order + j] + x3 * factor[row - 3 * order + j]);
      }
    }
    for (; i >= 0; i--) {
      eliminate(b, offset, i, 0);
    }
  }

  /** Takes the unknowns before {@code first} out of the next equations, four at most. */
  private void subtractSolved(double[] b, int offset, int first, int rows) {
    int r0 = first * order;
    int r1 = r0 + Math.min(1, rows - 1) * order;
    int r2 = r0 + Math.min(2, rows - 1) * order;
    int r3 = r0 + (rows - 1) * order;
    double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
    for (int j = 0; j < first; j++) {
      double x = b[offset + j];
      s0 += factor[r0 + j] * x;
      s1 += factor[r1 + j] * x;
      s2 += factor[r2 + j] * x;
      s3 += factor[r3 + j] * x;
    }
    for (int i = 0; i < rows; i++) {
      b[offset + first + i] -= i == 0 ? s0 : i == 1 ? s1 : i == 2 ? s2 : s3;
    }
  }

  /** Solves for unknown i, and takes it out of the equations from {@code first} on. */
  private void eliminate(double[] b, int offset, int i, int first) {
    double solved = b[offset + i] / factor[i * order + i];
    b[offset + i] = solved;
    for (int j = first; j < i; j++) {
      b[offset + j] -= solved * factor[i * order + j];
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
      finishColumn(a, pivotRow, j, pivotRow + stride, stride, order - j - 1);
    }
    return true;
  }

  /** Finds column j of L in some rows, four at a time so that their sums overlap. */
  private static void finishColumn(
      double[] a, int pivotRow, int j, int firstRow, int stride, int rows) {
    double inverse = 1 / a[pivotRow + j];
    int done = 0;
    for (; done + 4 <= rows; done += 4) {
      int r0 = firstRow + done * stride;
      int r1 = r0 + stride;
      int r2 = r1 + stride;
      int r3 = r2 + stride;
      double s0 = a[r0 + j];
      double s1 = a[r1 + j];
      double s2 = a[r2 + j];
      double s3 = a[r3 + j];
      for (int k = 0; k < j; k++) {
        double pivot = a[pivotRow + k];
        s0 -= a[r0 + k] * pivot;
        s1 -= a[r1 + k] * pivot;
        s2 -= a[r2 + k] * pivot;
        s3 -= a[r3 + k] * pivot;
      }
      a[r0 + j] = s0 * inverse;
      a[r1 + j] = s1 * inverse;
      a[r2 + j] = s2 * inverse;
      a[r3 + j] = s3 * inverse;
    }
    for (; done < rows; done++) {
      int row = firstRow + done * stride;
      a[row + j] = (a[row + j] - Products.dot(j, a, row, a, pivotRow)) * inverse;
    }
  }
}
