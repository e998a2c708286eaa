package org.polygain.linalg.internal;

import java.util.List;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/** Eigenvalues of a general real matrix, balanced first and in a bounded number of steps. */
public final class Eigenvalues {
  private Eigenvalues() {}

  /**
   * The eigenvalues in no particular order, with conjugate pairs adjacent. A is left unchanged.
   *
   * @throws IllegalArgumentException if A is not square or not finite
   */
  public static List<Complex_F64> of(DMatrixRMaj a) {
    if (a.numRows != a.numCols || MatrixFeatures_DDRM.hasUncountable(a)) {
      throw new IllegalArgumentException("eigenvalues need a square matrix of finite numbers");
    }
    if (a.numRows == 0) {
      return List.of();
    }
    DMatrixRMaj balanced = a.copy();
    Balancing.balance(balanced);
    // At unit size, the squares that the iteration takes neither overflow nor underflow.
    double unit = Math.scalb(1.0, Math.getExponent(CommonOps_DDRM.elementMaxAbs(balanced)));
    CommonOps_DDRM.divide(balanced, unit);
    List<Complex_F64> values = Schur.eigenvaluesOf(balanced);
    for (Complex_F64 value : values) {
      value.setTo(value.real * unit, value.imaginary * unit);
    }
    return values;
  }

  /** The largest real part of an eigenvalue. */
  public static double abscissa(DMatrixRMaj a) {
    return of(a).stream().mapToDouble(Complex_F64::getReal).max().orElse(Double.NEGATIVE_INFINITY);
  }

  /** The largest magnitude of an eigenvalue. */
  public static double radius(DMatrixRMaj a) {
    return of(a).stream().mapToDouble(Complex_F64::getMagnitude).max().orElse(0);
  }
}
