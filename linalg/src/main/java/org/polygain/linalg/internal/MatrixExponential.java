package org.polygain.linalg.internal;

import static org.polygain.linalg.internal.Dense.plus;
import static org.polygain.linalg.internal.Dense.times;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/** The matrix exponential, by balancing, scaling, a Padé approximant and squaring. */
public final class MatrixExponential {
  /** Exact to rounding for norms up to 2 (Higham, SIAM J. Matrix Anal. Appl. 26, 2005). */
  private static final int DEGREE = 9;

  private MatrixExponential() {}

  /**
   * Returns exp(A), and leaves A unchanged.
   *
   * @throws IllegalArgumentException if A is not square or not finite
   */
  public static DMatrixRMaj of(DMatrixRMaj a) {
    if (a.numRows != a.numCols || Dense.finite(a).isEmpty()) {
      throw new IllegalArgumentException("the exponential needs a square matrix of finite numbers");
    }
    int n = a.numRows;
    DMatrixRMaj balanced = a.copy();
    double[] scale = Balancing.balance(balanced);
    int squarings = Math.max(0, Math.getExponent(NormOps_DDRM.inducedP1(balanced)));
    CommonOps_DDRM.scale(Math.scalb(1.0, -squarings), balanced);
    // Squaring E = exp − I as E² + 2E keeps the slow modes of a stiff matrix, which 1 + E loses.
    DMatrixRMaj excess = padeMinusIdentity(balanced);
    for (; squarings > 0 && NormOps_DDRM.inducedP1(Dense.shifted(excess, 1)) > 0.5; squarings--) {
      excess = plus(times(excess, excess), 2, excess);
    }
    DMatrixRMaj result = Dense.shifted(excess, 1);
    for (; squarings > 0; squarings--) {
      result = times(result, result);
    }
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        result.data[i * n + j] *= scale[i] / scale[j];
      }
    }
    return result;
  }

  private static DMatrixRMaj padeMinusIdentity(DMatrixRMaj a) {
    DMatrixRMaj power = CommonOps_DDRM.identity(a.numRows);
    DMatrixRMaj even = power.copy();
    DMatrixRMaj odd = power.createLike();
    double coefficient = 1;
    for (int k = 1; k <= DEGREE; k++) {
      coefficient *= (DEGREE - k + 1.0) / (k * (2.0 * DEGREE - k + 1));
      power = times(power, a);
      CommonOps_DDRM.addEquals(k % 2 == 0 ? even : odd, coefficient, power);
    }
    return Dense.solve(plus(even, -1, odd), Dense.scaled(2, odd)).orElseThrow();
  }
}
