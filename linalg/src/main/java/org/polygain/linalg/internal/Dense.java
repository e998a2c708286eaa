package org.polygain.linalg.internal;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** EJML's operations as expressions: each returns a new matrix and changes no argument. */
public final class Dense {
  private Dense() {}

  /** A·B. */
  public static DMatrixRMaj times(DMatrixRMaj a, DMatrixRMaj b) {
    DMatrixRMaj product = new DMatrixRMaj(a.numRows, b.numCols);
    return a.numCols == 0 && b.numRows == 0 ? product : CommonOps_DDRM.mult(a, b, product);
  }

  /** A·B·C. */
  public static DMatrixRMaj times(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c) {
    return times(times(a, b), c);
  }

  /** A'. */
  public static DMatrixRMaj transpose(DMatrixRMaj a) {
    return CommonOps_DDRM.transpose(a, null);
  }

  /** A + factor·B. */
  public static DMatrixRMaj plus(DMatrixRMaj a, double factor, DMatrixRMaj b) {
    return CommonOps_DDRM.add(a, factor, b, null);
  }

  /** A + shift·I. */
  public static DMatrixRMaj shifted(DMatrixRMaj a, double shift) {
    DMatrixRMaj result = a.copy();
    for (int i = 0; i < a.numRows; i++) {
      result.add(i, i, shift);
    }
    return result;
  }

  /** factor·A. */
  public static DMatrixRMaj scaled(double factor, DMatrixRMaj a) {
    DMatrixRMaj result = a.copy();
    CommonOps_DDRM.scale(factor, result);
    return result;
  }

  /** (A + A')/2. */
  public static DMatrixRMaj symmetricPart(DMatrixRMaj a) {
    return CommonOps_DDRM.add(0.5, a, 0.5, transpose(a), null);
  }

  /** [A B; C D]. */
  public static DMatrixRMaj blocks(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c, DMatrixRMaj d) {
    DMatrixRMaj result = new DMatrixRMaj(a.numRows + c.numRows, a.numCols + b.numCols);
    CommonOps_DDRM.insert(a, result, 0, 0);
    CommonOps_DDRM.insert(b, result, 0, a.numCols);
    CommonOps_DDRM.insert(c, result, a.numRows, 0);
    CommonOps_DDRM.insert(d, result, a.numRows, a.numCols);
    return result;
  }

  /** A⁻¹·B, or empty if the result is not finite. */
  public static Optional<DMatrixRMaj> solve(DMatrixRMaj a, DMatrixRMaj b) {
    LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.lu(a.numRows);
    DMatrixRMaj x = new DMatrixRMaj(a.numCols, b.numCols);
    if (!solver.setA(a.copy())) {
      return Optional.empty();
    }
    solver.solve(b.copy(), x);
    return finite(x);
  }

  /** The matrix, or empty if an entry is infinite or NaN. */
  public static Optional<DMatrixRMaj> finite(DMatrixRMaj a) {
    return MatrixFeatures_DDRM.hasUncountable(a) ? Optional.empty() : Optional.of(a);
  }
}
