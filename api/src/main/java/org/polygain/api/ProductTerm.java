package org.polygain.api;

import org.ejml.data.DMatrixRMaj;

/** The term L·V·R + (L·V·R)' of a semidefinite constraint. */
public final class ProductTerm {
  final DMatrixRMaj left;
  final DMatrixRMaj right;
  private final Variable variable;

  ProductTerm(DMatrixRMaj left, Variable variable, DMatrixRMaj right) {
    this.left = left.copy();
    this.variable = variable;
    this.right = right.copy();
  }

  /** Returns a copy of L. */
  public DMatrixRMaj left() {
    return left.copy();
  }

  /** Returns V. */
  public Variable variable() {
    return variable;
  }

  /** Returns a copy of R. */
  public DMatrixRMaj right() {
    return right.copy();
  }

  /** Returns what multiplies one free entry of V in L·V·R, without the transpose. */
  DMatrixRMaj coefficient(int entry) {
    int i = variable.rowOf(entry);
    int j = variable.columnOf(entry);
    boolean mirrored = variable.isSymmetric() && i != j;
    DMatrixRMaj result = new DMatrixRMaj(left.numRows, right.numCols);
    for (int r = 0; r < result.numRows; r++) {
      for (int c = 0; c < result.numCols; c++) {
        double value = left.unsafe_get(r, i) * right.unsafe_get(j, c);
        result.unsafe_set(
            r, c, mirrored ? value + left.unsafe_get(r, j) * right.unsafe_get(i, c) : value);
      }
    }
    return result;
  }
}
