package org.polygain.synthesis.internal.algebra;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.polygain.linalg.internal.Dense;
import org.polygain.linalg.internal.Products;
import org.polygain.linalg.internal.SymmetricEigen;

/** Congruences and functions of symmetric matrices. No argument is changed. */
public final class Mat {
  /** A column with this share of its square outside the others' span depends on them. */
  private static final double DEPENDENT = 1e-10;

  private Mat() {}

  public static DMatrixRMaj identity(int order) {
    return CommonOps_DDRM.identity(order);
  }

  public static DMatrixRMaj scalar(double value) {
    return new DMatrixRMaj(1, 1, true, value);
  }

  /** Returns so many rows and columns from given first ones; there may be none. */
  public static DMatrixRMaj block(DMatrixRMaj a, int row, int rows, int column, int columns) {
    DMatrixRMaj block = new DMatrixRMaj(rows, columns);
    for (int i = 0; i < rows; i++) {
      System.arraycopy(a.data, (row + i) * a.numCols + column, block.data, i * columns, columns);
    }
    return block;
  }

  /** Returns a matrix with more rows and columns, which are zero. */
  public static DMatrixRMaj padded(DMatrixRMaj a, int rows, int columns) {
    DMatrixRMaj larger = new DMatrixRMaj(rows, columns);
    CommonOps_DDRM.insert(a, larger, 0, 0);
    return larger;
  }

  /** Returns [A 0; 0 I] with an identity of this order. */
  public static DMatrixRMaj withIdentity(DMatrixRMaj a, int order) {
    DMatrixRMaj larger = padded(a, a.numRows + order, a.numCols + order);
    CommonOps_DDRM.insert(identity(order), larger, a.numRows, a.numCols);
    return larger;
  }

  public static DMatrixRMaj sum(DMatrixRMaj a, DMatrixRMaj b) {
    return Dense.plus(a, 1, b);
  }

  /** Returns G·M·G' for a symmetric M, exactly symmetric. */
  public static DMatrixRMaj congruence(DMatrixRMaj g, DMatrixRMaj m) {
    return Dense.symmetricPart(Dense.timesTransposed(Dense.timesTransposed(g, m), g));
  }

  /** Returns the Frobenius norm. */
  public static double norm(DMatrixRMaj a) {
    double squares = Products.dot(a.getNumElements(), a.data, 0, a.data, 0);
    // EJML's norm is slower, since it scales the entries against overflow and underflow.
    return squares < 1e-280 || squares > 1e280 ? NormOps_DDRM.normF(a) : Math.sqrt(squares);
  }

  /** Returns the largest singular value. */
  public static double spectralNorm(DMatrixRMaj a) {
    return Math.sqrt(Math.max(0, greatestEigenvalue(Dense.timesTransposed(a, a))));
  }

  /** Returns a unit vector that a matrix stretches most; zero if an entry is not finite. */
  public static DMatrixRMaj dominantDirection(DMatrixRMaj a) {
    int n = a.numCols;
    DMatrixRMaj columns = Dense.transpose(a);
    SymmetricEigen eigen = new SymmetricEigen(n);
    return eigen.decompose(Dense.timesTransposed(columns, columns).data, 0, n)
        ? new DMatrixRMaj(Arrays.copyOfRange(eigen.vectors(), (n - 1) * n, n * n))
        : new DMatrixRMaj(n, 1);
  }

  /** Returns the absolute values of the entries. */
  public static DMatrixRMaj magnitudes(DMatrixRMaj a) {
    return CommonOps_DDRM.apply(a, Math::abs, null);
  }

  /** Returns whether the columns are independent, whatever their units. */
  public static boolean hasFullColumnRank(DMatrixRMaj a) {
    DMatrixRMaj gram = Dense.times(Dense.transpose(a), a);
    for (int i = 0; i < gram.numRows; i++) {
      gram.set(i, i, gram.get(i, i) * (1 - DEPENDENT));
    }
    return Dense.cholesky(gram).isPresent();
  }

  public static boolean isZero(DMatrixRMaj a) {
    return CommonOps_DDRM.elementMaxAbs(a) == 0;
  }

  public static double leastEigenvalue(DMatrixRMaj symmetric) {
    return eigenvalues(symmetric)[0];
  }

  public static double greatestEigenvalue(DMatrixRMaj symmetric) {
    return eigenvalues(symmetric)[symmetric.numRows - 1];
  }

  /** Returns the eigenvalues in ascending order; all NaN if an entry is not finite. */
  public static double[] eigenvalues(DMatrixRMaj symmetric) {
    SymmetricEigen eigen = new SymmetricEigen(symmetric.numRows);
    boolean found = eigen.decomposeValues(symmetric.data, 0, symmetric.numRows);
    double[] values = new double[symmetric.numRows];
    Arrays.setAll(values, i -> found ? eigen.value(i) : Double.NaN);
    return values;
  }

  /** Applies a function to the eigenvalues; all NaN if an entry is not finite. */
  public static DMatrixRMaj mapEigenvalues(DMatrixRMaj symmetric, DoubleUnaryOperator function) {
    int n = symmetric.numRows;
    DMatrixRMaj result = new DMatrixRMaj(n, n);
    if (isDiagonal(symmetric)) {
      for (int i = 0; i < n; i++) {
        result.set(i, i, function.applyAsDouble(symmetric.get(i, i)));
      }
      return result;
    }
    SymmetricEigen eigen = new SymmetricEigen(n);
    if (!eigen.decompose(symmetric.data, 0, n)) {
      result.fill(Double.NaN);
      return result;
    }
    DMatrixRMaj vectors = Dense.transpose(DMatrixRMaj.wrap(n, n, eigen.vectors()));
    DMatrixRMaj weighted = vectors.copy();
    double[] values = new double[n];
    Arrays.setAll(values, i -> function.applyAsDouble(eigen.value(i)));
    CommonOps_DDRM.multCols(weighted, values);
    return Dense.symmetricPart(Dense.timesTransposed(weighted, vectors));
  }

  private static boolean isDiagonal(DMatrixRMaj symmetric) {
    for (int i = 0; i < symmetric.numRows; i++) {
      for (int j = 0; j < i; j++) {
        if (symmetric.unsafe_get(i, j) != 0) {
          return false;
        }
      }
    }
    return true;
  }

  public static DMatrixRMaj absolute(DMatrixRMaj symmetric) {
    return mapEigenvalues(symmetric, Math::abs);
  }

  /** Returns the square root of a matrix that is positive semidefinite up to rounding. */
  public static DMatrixRMaj squareRoot(DMatrixRMaj symmetric) {
    return mapEigenvalues(symmetric, value -> Math.sqrt(Math.max(0, value)));
  }

  /**
   * Returns a lower triangular G with G·N·G' ≈ I for a positive semidefinite N, after raising N by
   * {@code floor} times its norm. A zero or broken N gives the identity.
   */
  public static DMatrixRMaj whitener(DMatrixRMaj n, double floor) {
    return Dense.cholesky(Dense.shifted(n, floor * norm(n)))
        .map(Dense::invertLower)
        .orElseGet(() -> identity(n.numRows));
  }
}
