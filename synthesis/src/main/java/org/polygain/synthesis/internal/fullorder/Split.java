package org.polygain.synthesis.internal.fullorder;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.polygain.linalg.internal.Dense;
import org.polygain.synthesis.internal.algebra.Mat;

/**
 * The four subspaces of a matrix, as orthonormal columns.
 *
 * @param support the inputs that are orthogonal to the kernel
 * @param rightInverse the inputs that give the columns of {@code range}
 */
record Split(
    DMatrixRMaj range,
    DMatrixRMaj complement,
    DMatrixRMaj support,
    DMatrixRMaj kernel,
    DMatrixRMaj rightInverse) {
  /** Splits a matrix, with singular values up to {@code negligible} taken for zero. */
  static Split of(DMatrixRMaj matrix, double negligible) {
    DMatrixRMaj u = Mat.identity(matrix.numRows);
    DMatrixRMaj v = Mat.identity(matrix.numCols);
    DMatrixRMaj values = matrix.createLike();
    var svd = DecompositionFactory_DDRM.svd(true, true, false);
    if (matrix.getNumElements() > 0 && svd.decompose(matrix.copy())) {
      u = svd.getU(null, false);
      v = svd.getV(null, false);
      values = svd.getW(null);
      SingularOps_DDRM.descendingOrder(u, false, values, v, false);
    }
    int rank = 0;
    while (rank < Math.min(values.numRows, values.numCols) && values.get(rank, rank) > negligible) {
      rank++;
    }
    DMatrixRMaj reciprocals = new DMatrixRMaj(rank, rank);
    for (int k = 0; k < rank; k++) {
      reciprocals.set(k, k, 1 / values.get(k, k));
    }
    DMatrixRMaj support = Mat.block(v, 0, v.numRows, 0, rank);
    return new Split(
        Mat.block(u, 0, u.numRows, 0, rank),
        Mat.block(u, 0, u.numRows, rank, u.numCols - rank),
        support,
        Mat.block(v, 0, v.numRows, rank, v.numCols - rank),
        Dense.times(support, reciprocals));
  }
}
