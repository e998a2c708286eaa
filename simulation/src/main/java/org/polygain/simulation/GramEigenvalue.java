package org.polygain.simulation;

import org.ejml.data.DMatrixRMaj;

/**
 * The largest eigenvalue of G*·G for a complex G, reusing its storage. A search for a peak spends
 * most of its time here, and this takes a fifth of that of a real symmetric solver on the real
 * form.
 */
final class GramEigenvalue {
  /**
   * Laguerre's iteration triples the digits at a simple root, and gains a steady share at others.
   */
  private static final int MOST_STEPS = 200;

  private static final double SETTLED = 1e-15;

  private final int order;

  // The lower triangle of the Gram matrix, a reflector, and its image.
  private final double[][] re;
  private final double[][] im;
  private final double[] vRe;
  private final double[] vIm;
  private final double[] pRe;
  private final double[] pIm;

  /** The squared sizes of the entries below the diagonal, once the matrix is tridiagonal. */
  private final double[] squares;

  GramEigenvalue(int columns) {
    order = columns;
    re = new double[order][order];
    im = new double[order][order];
    vRe = new double[order];
    vIm = new double[order];
    pRe = new double[order];
    pIm = new double[order];
    squares = new double[order];
  }

  /** Takes the two parts of a G whose entries are at most about 1. */
  double of(DMatrixRMaj real, DMatrixRMaj imaginary) {
    for (int i = 0; i < order; i++) {
      for (int j = 0; j <= i; j++) {
        double x = 0;
        double y = 0;
        for (int row = 0; row < real.numRows * order; row += order) {
          x +=
              real.data[row + i] * real.data[row + j]
                  + imaginary.data[row + i] * imaginary.data[row + j];
          y +=
              real.data[row + i] * imaginary.data[row + j]
                  - imaginary.data[row + i] * real.data[row + j];
        }
        re[i][j] = x;
        im[i][j] = y;
      }
    }
    for (int column = 0; column < order - 1; column++) {
      reflect(column);
    }
    return largestRoot();
  }

  /** Clears a column below its subdiagonal, by the similarity I − v·v*. */
  private void reflect(int column) {
    int first = column + 1;
    double square = 0;
    for (int i = first; i < order; i++) {
      square += re[i][column] * re[i][column] + im[i][column] * im[i][column];
    }
    squares[first] = square;
    if (first == order - 1 || square < SETTLED * SETTLED * SETTLED) {
      return;
    }
    double length = Math.sqrt(square);
    double lead =
        Math.sqrt(re[first][column] * re[first][column] + im[first][column] * im[first][column]);
    double unit = 1 / Math.sqrt(square + lead * length);
    for (int i = first; i < order; i++) {
      vRe[i] = unit * re[i][column];
      vIm[i] = unit * im[i][column];
    }
    boolean hasPhase = lead > SETTLED * SETTLED * length;
    vRe[first] += unit * length * (hasPhase ? re[first][column] / lead : 1);
    vIm[first] += unit * length * (hasPhase ? im[first][column] / lead : 0);
    multiply(first);
    for (int i = first; i < order; i++) {
      for (int j = first; j <= i; j++) {
        re[i][j] -= vRe[i] * pRe[j] + vIm[i] * pIm[j] + pRe[i] * vRe[j] + pIm[i] * vIm[j];
        im[i][j] -= vIm[i] * pRe[j] - vRe[i] * pIm[j] + pIm[i] * vRe[j] - pRe[i] * vIm[j];
      }
    }
  }

  /** Sets p = H·v − (v*·H·v/2)·v, for the trailing block H. */
  private void multiply(int first) {
    for (int i = first; i < order; i++) {
      double x = re[i][i] * vRe[i];
      double y = re[i][i] * vIm[i];
      for (int j = first; j < i; j++) {
        x += re[i][j] * vRe[j] - im[i][j] * vIm[j];
        y += re[i][j] * vIm[j] + im[i][j] * vRe[j];
        pRe[j] += re[i][j] * vRe[i] + im[i][j] * vIm[i];
        pIm[j] += re[i][j] * vIm[i] - im[i][j] * vRe[i];
      }
      pRe[i] = x;
      pIm[i] = y;
    }
    double half = 0;
    for (int i = first; i < order; i++) {
      half += (vRe[i] * pRe[i] + vIm[i] * pIm[i]) / 2;
    }
    for (int i = first; i < order; i++) {
      pRe[i] -= half * vRe[i];
      pIm[i] -= half * vIm[i];
    }
  }

  /** Laguerre's iteration falls to the largest root from above, since all roots are real. */
  private double largestRoot() {
    double root = 0;
    for (int i = 0; i < order; i++) {
      root =
          Math.max(
              root,
              re[i][i] + Math.sqrt(squares[i]) + (i + 1 < order ? Math.sqrt(squares[i + 1]) : 0));
    }
    double step = root;
    for (int count = 0; count < MOST_STEPS && step > SETTLED * root; count++) {
      step = step(root);
      root -= step;
    }
    return root;
  }

  /**
   * Returns the step from the pivots of x·I − T and their derivatives; zero once x is not above.
   */
  private double step(double x) {
    double reciprocal = 0;
    double slope = 0;
    double bend = 0;
    double sum = 0;
    double sumOfSquares = 0;
    for (int i = 0; i < order; i++) {
      double coupling = squares[i] * reciprocal;
      double pivot = x - re[i][i] - coupling;
      if (!(pivot > 0)) {
        return 0;
      }
      reciprocal = 1 / pivot;
      bend = coupling * (bend - 2 * slope * slope) * reciprocal;
      slope = (1 + coupling * slope) * reciprocal;
      sum += slope;
      sumOfSquares += slope * slope - bend;
    }
    double step =
        order / (sum + Math.sqrt(Math.max(0, (order - 1) * (order * sumOfSquares - sum * sum))));
    return Double.isFinite(step) ? step : 0;
  }
}
