package org.polygain.interiorpoint;

import java.util.Arrays;
import org.polygain.api.Cone;
import org.polygain.linalg.internal.Products;
import org.polygain.linalg.internal.ProgramOperator;
import org.polygain.linalg.internal.Workers;

/**
 * The Cholesky factor of the Newton matrix, by a QR factorization of the scaled coefficients. That
 * never squares their condition number, so it goes on working after the plain factor has failed.
 */
final class OrthogonalFactor {
  private static final double MOST_ENTRIES = 4e6;
  private static final double MOST_FLOPS = 2e9;
  private static final double LEAST_RELATIVE_PIVOT = 1e-15;

  private final ProgramOperator operator;
  private final Cones cones;
  private final Workers workers;
  private final int height;

  /** The columns of the scaled coefficients, and then those of R. */
  private final double[][] columns;

  OrthogonalFactor(ProgramOperator operator, Cones cones, Workers workers) {
    this.operator = operator;
    this.cones = cones;
    this.workers = workers;
    height = Math.max(height(operator), operator.size());
    columns = new double[operator.size()][height];
  }

  /** Returns whether the dense coefficients are small enough to store and factor. */
  static boolean isAffordable(ProgramOperator operator) {
    double entries = (double) Math.max(height(operator), operator.size()) * operator.size();
    return entries <= MOST_ENTRIES && 2 * entries * operator.size() <= MOST_FLOPS;
  }

  private static int height(ProgramOperator operator) {
    int height = 0;
    for (int i = 0; i < operator.constraints(); i++) {
      int n = operator.dimension(i);
      height += operator.cone(i) == Cone.PSD ? n * (n + 1) / 2 : n;
    }
    return height;
  }

  /** Factors at the present scaling, with a weight for the square of each equality. */
  void factor(double[] equalityWeights) {
    double[] unit = new double[columns.length];
    double[] coefficient = new double[operator.length()];
    double[] scaled = new double[operator.length()];
    for (int k = 0; k < columns.length; k++) {
      unit[k] = 1;
      operator.forward(unit, coefficient);
      unit[k] = 0;
      cones.scale(coefficient, scaled);
      for (int r = 0; r < equalityWeights.length; r++) {
        int row = cones.equalityRows[r];
        scaled[row] = Math.sqrt(equalityWeights[r]) * coefficient[row];
      }
      packTriangles(scaled, columns[k]);
    }
    for (int k = 0; k < columns.length; k++) {
      eliminate(k);
    }
  }

  /** Overwrites b with the solution of R'·R·x = b. */
  void solve(double[] b) {
    for (int k = 0; k < columns.length; k++) {
      b[k] = (b[k] - Products.dot(k, columns[k], 0, b, 0)) / columns[k][k];
    }
    for (int k = columns.length - 1; k >= 0; k--) {
      double[] column = columns[k];
      double solved = b[k] / column[k];
      b[k] = solved;
      for (int i = 0; i < k; i++) {
        b[i] -= solved * column[i];
      }
    }
  }

  /** Keeps one triangle of each matrix, weighted so that inner products stay as they are. */
  private void packTriangles(double[] vector, double[] column) {
    int at = 0;
    for (int c = 0; c < operator.constraints(); c++) {
      int n = operator.dimension(c);
      boolean square = operator.cone(c) == Cone.PSD;
      for (int i = 0; i < n; i++) {
        int row = operator.offset(c) + (square ? i * n : 0);
        for (int j = 0; square && j < i; j++) {
          column[at++] = Math.sqrt(2) * vector[row + j];
        }
        column[at++] = vector[row + i];
      }
    }
    Arrays.fill(column, at, height, 0);
  }

  /** Applies the Householder reflector that clears column k below the diagonal. */
  private void eliminate(int k) {
    double[] v = columns[k];
    double below = Products.dot(height - k, v, k, v, k);
    double whole = below + Products.dot(k, v, 0, v, 0);
    double norm = Math.copySign(Math.sqrt(below), v[k]);
    v[k] += norm;
    double scale = below > 0 ? 1 / (norm * v[k]) : 0;
    int later = columns.length - k - 1;
    workers.forEach(
        later,
        4.0 * later * (height - k),
        (index, worker) -> {
          double[] column = columns[k + 1 + index];
          double along = scale * Products.dot(height - k, v, k, column, k);
          for (int i = k; i < column.length; i++) {
            column[i] -= along * v[i];
          }
        });
    double least =
        Math.max(LEAST_RELATIVE_PIVOT * Math.sqrt(whole), Math.sqrt(RegularizedCholesky.EMPTY_ROW));
    v[k] = Math.copySign(Math.max(Math.abs(norm), least), -norm);
  }
}
