package org.polygain.interiorpoint;

import org.ejml.data.DMatrixRMaj;
import org.polygain.linalg.internal.DenseCholesky;
import org.polygain.linalg.internal.Kernel;
import org.polygain.linalg.internal.Workers;

/**
 * Factors a sequence of semidefinite matrices with one null space, each with the least enlargement
 * of its diagonal that works. The enlargement is relative, so units do not matter.
 */
final class RegularizedCholesky {
  /** The diagonal entry of an empty row: a right-hand side there gives a long step, along a ray. */
  static final double EMPTY_ROW = 1e-30;

  private static final double RANK_TOLERANCE = 1e-12;
  private static final double LEAST_SHIFT = 1e-15;
  private static final double SINGULAR_SHIFT = 1e-13;
  private static final double MOST_SHIFT = 1e-3;

  private final DenseCholesky cholesky;
  private final double[] diagonal;
  private boolean first = true;
  private boolean singular;
  private double shift;

  RegularizedCholesky(int order, Workers workers, Kernel kernel) {
    cholesky = new DenseCholesky(order, workers, kernel);
    diagonal = new double[order];
  }

  /** Factors a matrix and overwrites its diagonal. Returns false if no small shift helps. */
  boolean factor(DMatrixRMaj matrix) {
    for (int i = 0; i < diagonal.length; i++) {
      diagonal[i] = Math.max(matrix.get(i, i), EMPTY_ROW);
    }
    if (first) {
      // The first matrix is well scaled, so it fails this test only if its rows are dependent.
      first = false;
      singular = !factorShifted(matrix, -RANK_TOLERANCE);
      if (!singular) {
        return true;
      }
    }
    shift = Math.max(singular ? SINGULAR_SHIFT : 0, shift > LEAST_SHIFT ? shift / 10 : 0);
    while (!factorShifted(matrix, shift)) {
      shift = Math.max(LEAST_SHIFT, 10 * shift);
      if (shift > MOST_SHIFT) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether the rows are dependent by construction, and not by rounding. */
  boolean isSingular() {
    return singular;
  }

  void solve(double[] b) {
    cholesky.solve(b, 0);
  }

  private boolean factorShifted(DMatrixRMaj matrix, double relativeShift) {
    for (int i = 0; i < diagonal.length; i++) {
      matrix.set(i, i, diagonal[i] * (1 + relativeShift));
    }
    return cholesky.factor(matrix);
  }
}
