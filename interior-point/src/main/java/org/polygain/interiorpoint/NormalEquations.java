package org.polygain.interiorpoint;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.polygain.linalg.internal.ProgramOperator;
import org.polygain.linalg.internal.Vectors;
import org.polygain.linalg.internal.Workers;

/**
 * Solves H·x − E'·y = r and E·x = e, where H is the Newton matrix of the inequalities and E holds
 * the equalities.
 *
 * <p>H alone is singular if an unknown appears in equalities only. So it factors K = H + E'·ρ·E,
 * which gives the same solution, and finds y from E·K⁻¹·E'.
 */
final class NormalEquations {
  private final ProgramOperator operator;
  private final Cones cones;
  private final Workers workers;
  private final DMatrixRMaj matrix;
  private final RegularizedCholesky cholesky;
  private final double[][] equalities;
  private final int[][] supports;
  private final double[] weights;
  private final double[][] solvedEqualities;
  private final DMatrixRMaj complement;
  private final RegularizedCholesky complementCholesky;
  private @Nullable OrthogonalFactor orthogonal;

  NormalEquations(ProgramOperator operator, Cones cones, Workers workers) {
    this.operator = operator;
    this.cones = cones;
    this.workers = workers;
    int size = operator.size();
    int count = cones.equalityRows.length;
    matrix = new DMatrixRMaj(size, size);
    cholesky = new RegularizedCholesky(size, workers, operator.kernel());
    equalities = new double[count][size];
    supports = new int[count][];
    weights = new double[count];
    solvedEqualities = new double[count][size];
    complement = new DMatrixRMaj(count, count);
    complementCholesky = new RegularizedCholesky(count, workers, operator.kernel());
    double[] unit = new double[operator.length()];
    for (int r = 0, constraint = 0; r < count; r++) {
      int position = cones.equalityRows[r];
      while (operator.offset(constraint + 1) <= position) {
        constraint++;
      }
      double[] row = equalities[r];
      unit[position] = 1;
      operator.addAdjoint(constraint, unit, row);
      unit[position] = 0;
      supports[r] = IntStream.range(0, size).filter(k -> row[k] != 0).toArray();
    }
  }

  /** Returns roughly the cost of assembling and factoring. */
  double flops() {
    return operator.normalMatrixFlops() + Math.pow(operator.size(), 3) / 3;
  }

  /** Builds the matrix for the present scaling. */
  void assemble() {
    if (orthogonal == null || weights.length > 0) {
      operator.normalMatrix(cones.w, cones.w, matrix);
    }
    for (int r = 0; r < weights.length; r++) {
      weights[r] = weight(r);
    }
    for (int r = 0; r < weights.length; r++) {
      for (int k : supports[r]) {
        for (int l : supports[r]) {
          matrix.add(k, l, weights[r] * equalities[r][k] * equalities[r][l]);
        }
      }
    }
  }

  /** Factors what was assembled, and returns whether that worked. */
  boolean factor() {
    if (orthogonal != null) {
      orthogonal.factor(weights);
    } else if (!cholesky.factor(matrix)) {
      return sharpen() && factor();
    }
    for (int r = 0; r < weights.length; r++) {
      Vectors.copy(equalities[r], solvedEqualities[r]);
      solveAugmented(solvedEqualities[r]);
      for (int q = 0; q <= r; q++) {
        complement.set(r, q, equalityTimes(q, solvedEqualities[r]));
        complement.set(q, r, complement.get(r, q));
      }
    }
    return complementCholesky.factor(complement);
  }

  /** Turns to the slower and more accurate factorization, and returns false if there is none. */
  boolean sharpen() {
    if (orthogonal != null || cholesky.isSingular() || !OrthogonalFactor.isAffordable(operator)) {
      return false;
    }
    orthogonal = new OrthogonalFactor(operator, cones, workers);
    return true;
  }

  /** Overwrites r with x, and e with y. */
  void solve(double[] r, double[] e) {
    for (int q = 0; q < e.length; q++) {
      Vectors.add(weights[q] * e[q], equalities[q], r);
    }
    solveAugmented(r);
    for (int q = 0; q < e.length; q++) {
      e[q] -= equalityTimes(q, r);
    }
    complementCholesky.solve(e);
    for (int q = 0; q < e.length; q++) {
      Vectors.add(e[q], solvedEqualities[q], r);
    }
  }

  private void solveAugmented(double[] b) {
    if (orthogonal != null) {
      orthogonal.solve(b);
    } else {
      cholesky.solve(b);
    }
  }

  private double equalityTimes(int row, double[] x) {
    double sum = 0;
    for (int k : supports[row]) {
      sum += equalities[row][k] * x[k];
    }
    return sum;
  }

  /** Returns the largest weight at which an equality swamps no diagonal entry of H. */
  private double weight(int row) {
    double least = Double.POSITIVE_INFINITY;
    for (int k : supports[row]) {
      if (matrix.get(k, k) > 0) {
        least = Math.min(least, matrix.get(k, k) / (equalities[row][k] * equalities[row][k]));
      }
    }
    return Double.isFinite(least) ? least : 1;
  }
}
