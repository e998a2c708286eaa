package org.polygain.formats.internal.matrix;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/** The E of E·dx/dt = A·x + B·u. */
public final class Descriptors {
  /** Beyond this condition number, solving for dx/dt would keep fewer than eight digits. */
  private static final double MAX_CONDITION = 1e8;

  private Descriptors() {}

  /** Returns the inverse, or throws an IllegalArgumentException whose message is for the user. */
  public static DMatrixRMaj inverse(DMatrixRMaj e) {
    DMatrixRMaj inverse = e.createLike();
    if (!CommonOps_DDRM.invert(e, inverse)
        || MatrixFeatures_DDRM.hasUncountable(inverse)
        || !(condition(e, inverse) <= MAX_CONDITION)) {
      throw new IllegalArgumentException(
          "the descriptor matrix is singular or nearly so; eliminate the algebraic states first,"
              + " in MATLAB with ss(sys, 'explicit')");
    }
    return inverse;
  }

  /** Returns Skeel's condition number, which the units of the equations do not change. */
  private static double condition(DMatrixRMaj matrix, DMatrixRMaj inverse) {
    DMatrixRMaj left = inverse.copy();
    DMatrixRMaj right = matrix.copy();
    CommonOps_DDRM.abs(left);
    CommonOps_DDRM.abs(right);
    return NormOps_DDRM.inducedPInf(CommonOps_DDRM.mult(left, right, null));
  }
}
