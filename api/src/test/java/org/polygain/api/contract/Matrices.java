package org.polygain.api.contract;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Short ways to write the small matrices of the test programs. */
final class Matrices {
  private Matrices() {}

  static DMatrixRMaj matrix(int rows, double... rowByRow) {
    return new DMatrixRMaj(rows, rowByRow.length / rows, true, rowByRow);
  }

  static DMatrixRMaj column(double... entries) {
    return matrix(entries.length, entries);
  }

  static DMatrixRMaj identity(int order) {
    return CommonOps_DDRM.identity(order);
  }

  static DMatrixRMaj filled(int order, double value) {
    DMatrixRMaj result = new DMatrixRMaj(order, order);
    result.fill(value);
    return result;
  }

  static DMatrixRMaj times(double factor, DMatrixRMaj matrix) {
    DMatrixRMaj result = matrix.copy();
    CommonOps_DDRM.scale(factor, result);
    return result;
  }

  /** Returns tridiag(−1, 2, −1), whose eigenvalues are 2 − 2·cos(kπ / (order + 1)). */
  static DMatrixRMaj secondDifference(int order) {
    DMatrixRMaj result = times(2, identity(order));
    for (int i = 1; i < order; i++) {
      result.set(i, i - 1, -1);
      result.set(i - 1, i, -1);
    }
    return result;
  }
}
