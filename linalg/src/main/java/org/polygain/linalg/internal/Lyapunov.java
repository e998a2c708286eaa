package org.polygain.linalg.internal;

import static org.polygain.linalg.internal.Dense.times;
import static org.polygain.linalg.internal.Dense.transpose;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/** Lyapunov equations by Bartels and Stewart's method. No argument is changed. */
public final class Lyapunov {
  private Lyapunov() {}

  /** The P of A'P + PA + Q = 0 for a symmetric Q, or empty if the equation is singular. */
  public static Optional<DMatrixRMaj> continuous(DMatrixRMaj a, DMatrixRMaj q) {
    return solve(a, q, false);
  }

  /** The P of A'PA − P + Q = 0 for a symmetric Q, or empty if the equation is singular. */
  public static Optional<DMatrixRMaj> discrete(DMatrixRMaj a, DMatrixRMaj q) {
    return solve(a, q, true);
  }

  private static Optional<DMatrixRMaj> solve(DMatrixRMaj a, DMatrixRMaj q, boolean discrete) {
    if (Dense.finite(a).isEmpty()) {
      return Optional.empty();
    }
    DMatrixRMaj balanced = a.copy();
    double[] scale = Balancing.balance(balanced);
    Schur schur = Schur.of(balanced);
    DMatrixRMaj basis = new DMatrixRMaj(schur.basis);
    DMatrixRMaj rotated = times(basis, Balancing.congruence(q, scale, 1), transpose(basis));
    DMatrixRMaj y = new DMatrixRMaj(substitute(schur, rotated, discrete));
    DMatrixRMaj p = Dense.symmetricPart(times(transpose(basis), y, basis));
    return Dense.finite(Balancing.congruence(p, scale, -1));
  }

  /** Solves T'Y + YT + Q = 0 or T'YT − Y + Q = 0, one block row at a time. */
  private static double[][] substitute(Schur schur, DMatrixRMaj q, boolean discrete) {
    int n = schur.order;
    double[][] y = new double[n][n];
    for (int k = 0; k < n; k += schur.blockSize(k)) {
      // These rows of T'Y, as far as Y is known.
      double[][] known = new double[schur.blockSize(k)][n];
      for (int i = 0; i < known.length; i++) {
        for (int r = 0; r < k; r++) {
          for (int j = 0; j < n; j++) {
            known[i][j] += schur.t[r][k + i] * y[r][j];
          }
        }
      }
      for (int l = 0; l < n; l += schur.blockSize(l)) {
        int width = schur.blockSize(l);
        BlockEquation equation = leftSide(schur, k, l, discrete);
        for (int i = 0; i < known.length; i++) {
          for (int j = 0; j < width; j++) {
            double rest =
                discrete
                    ? timesColumn(known[i], schur.t, l + j, l + width)
                    : known[i][l + j] + timesColumn(y[k + i], schur.t, l + j, l);
            equation.addRightSide(i, j, -q.get(k + i, l + j) - rest);
          }
        }
        double[] block = equation.solve();
        for (int i = 0; i < known.length; i++) {
          for (int j = 0; j < width; j++) {
            y[k + i][l + j] = block[i * width + j];
            for (int r = 0; r < known.length; r++) {
              known[r][l + j] += schur.t[k + i][k + r] * block[i * width + j];
            }
          }
        }
      }
    }
    return y;
  }

  private static BlockEquation leftSide(Schur schur, int k, int l, boolean discrete) {
    int height = schur.blockSize(k);
    int width = schur.blockSize(l);
    BlockEquation equation = new BlockEquation(height, width);
    for (int row = 0; row < height * width; row++) {
      int i = row / width;
      int j = row % width;
      for (int column = 0; column < height * width; column++) {
        int r = column / width;
        int s = column % width;
        double left = schur.t[k + r][k + i];
        double right = schur.t[l + s][l + j];
        double coefficient =
            discrete
                ? left * right - (row == column ? 1 : 0)
                : (s == j ? left : 0) + (r == i ? right : 0);
        equation.add(i, j, r, s, coefficient);
      }
    }
    return equation;
  }

  private static double timesColumn(double[] row, double[][] matrix, int column, int length) {
    double sum = 0;
    for (int s = 0; s < length; s++) {
      sum += row[s] * matrix[s][column];
    }
    return sum;
  }
}
