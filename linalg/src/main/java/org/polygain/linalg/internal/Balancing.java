package org.polygain.linalg.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/** Diagonal similarities that even out a matrix. They use powers of two, so nothing is rounded. */
public final class Balancing {
  private static final int MAX_SWEEPS = 100;
  private static final double WORTHWHILE = 0.95;

  private Balancing() {}

  /** Overwrites a square A with D⁻¹·A·D, whose rows match its columns in size, and returns D. */
  public static double[] balance(DMatrixRMaj a) {
    int n = a.numRows;
    double[] scale = new double[n];
    Arrays.fill(scale, 1);
    boolean changed = true;
    for (int sweep = 0; changed && sweep < MAX_SWEEPS; sweep++) {
      changed = false;
      for (int i = 0; i < n; i++) {
        double factor = factor(a, i);
        if (factor != 1) {
          rescale(a, i, factor);
          scale[i] *= factor;
          changed = true;
        }
      }
    }
    return scale;
  }

  /**
   * Balances a 2n×2n Hamiltonian matrix in place by diag(D, D⁻¹), which keeps it Hamiltonian, and
   * returns D.
   */
  static double[] balanceHamiltonian(DMatrixRMaj h) {
    int n = h.numRows / 2;
    double[] free = balance(h.copy());
    double[] scale = new double[n];
    for (int i = 0; i < n; i++) {
      int exponent = Math.getExponent(free[i]) - Math.getExponent(free[n + i]);
      scale[i] = Math.scalb(1.0, exponent / 2);
      rescale(h, i, scale[i]);
      rescale(h, n + i, 1 / scale[i]);
    }
    return scale;
  }

  /** Returns D^power·M·D^power for a diagonal D and a power of 1 or −1. */
  static DMatrixRMaj congruence(DMatrixRMaj m, double[] scale, int power) {
    DMatrixRMaj result = m.copy();
    for (int i = 0; i < scale.length; i++) {
      for (int j = 0; j < scale.length; j++) {
        double factor = scale[i] * scale[j];
        result.data[i * scale.length + j] *= power > 0 ? factor : 1 / factor;
      }
    }
    return result;
  }

  private static double factor(DMatrixRMaj a, int i) {
    int n = a.numRows;
    double column = 0;
    double row = 0;
    for (int j = 0; j < n; j++) {
      if (j != i) {
        column += Math.abs(a.data[j * n + i]);
        row += Math.abs(a.data[i * n + j]);
      }
    }
    // No scaling changes the diagonal, so there is nothing to gain far below it. This also gives
    // a triangular matrix a finite scaling.
    double floor = Math.abs(a.data[i * n + i]) / 16;
    column += floor;
    row += floor;
    if (column == 0 || row == 0 || !Double.isFinite(column + row)) {
      return 1;
    }
    double factor = Math.scalb(1.0, (Math.getExponent(row) - Math.getExponent(column)) / 2);
    return column * factor + row / factor < WORTHWHILE * (column + row) ? factor : 1;
  }

  private static void rescale(DMatrixRMaj a, int i, double factor) {
    int n = a.numRows;
    for (int j = 0; j < n; j++) {
      if (j != i) {
        a.data[j * n + i] *= factor;
        a.data[i * n + j] /= factor;
      }
    }
  }
}
