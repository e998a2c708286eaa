package org.polygain.admm.core.internal;

import org.ejml.data.DMatrixRMaj;
import org.polygain.api.Cone;
import org.polygain.api.Constraint;
import org.polygain.api.EntryTerm;
import org.polygain.api.ProductTerm;

/**
 * Weights that undo a constraint's arbitrary units: one for each linear row, one for each matrix.
 *
 * <p>It is cautious with matrices. Balancing their rows against each other would undo a
 * preconditioner that has made the <em>solution</em> well scaled, which matters more.
 */
final class Equilibration {
  /** Sizes within this factor of 1 are left alone. */
  private static final double TOLERATED = 4;

  private static final double GREATEST_WEIGHT = 1e12;

  private Equilibration() {}

  /** Returns a weight for each row. Those of a matrix are all equal. */
  static double[] weights(Constraint constraint) {
    double[] sizes = squaredDiagonalSizes(constraint);
    double least = Double.POSITIVE_INFINITY;
    double greatest = 0;
    for (double size : sizes) {
      least = size > 0 ? Math.min(least, size) : least;
      greatest = Math.max(greatest, size);
    }
    // A matrix is rescaled only if its whole diagonal is large, or its whole diagonal is small.
    double ofMatrix = greatest < 1 ? greatest : Math.max(least, 1);
    double[] weights = new double[sizes.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = weightFor(Math.sqrt(constraint.cone() == Cone.PSD ? ofMatrix : sizes[i]));
    }
    return weights;
  }

  private static double weightFor(double size) {
    return size == 0 || (size <= TOLERATED && size >= 1 / TOLERATED)
        ? 1
        : Math.max(1 / GREATEST_WEIGHT, Math.min(GREATEST_WEIGHT, 1 / size));
  }

  /** Sizes each row or diagonal entry by its coefficients, or by its constant if it has none. */
  private static double[] squaredDiagonalSizes(Constraint constraint) {
    boolean matrix = constraint.cone() == Cone.PSD;
    double[] sizes = new double[constraint.dimension()];
    for (ProductTerm term : constraint.productTerms()) {
      addProduct(term.left(), term.right(), sizes);
    }
    for (EntryTerm term : constraint.entryTerms()) {
      for (int k = 0; k < term.nonzeros(); k++) {
        if (!matrix || term.row(k) == term.column(k)) {
          sizes[term.row(k)] += term.value(k) * term.value(k);
        }
      }
    }
    DMatrixRMaj constant = constraint.constant();
    for (int i = 0; i < sizes.length; i++) {
      double entry = constant.get(i, matrix ? i : 0);
      sizes[i] = sizes[i] > 0 ? sizes[i] : entry * entry;
      // A distant bound, such as 1 − x/1000 ≥ 0, seldom binds. Scaled up, it would dwarf the rest.
      if (constraint.cone() == Cone.NONNEGATIVE && entry > 0) {
        sizes[i] = Math.max(sizes[i], Math.min(1, entry * entry));
      }
    }
    return sizes;
  }

  private static void addProduct(DMatrixRMaj left, DMatrixRMaj right, double[] sizes) {
    for (int i = 0; i < sizes.length; i++) {
      double row = 0;
      for (int j = 0; j < left.numCols; j++) {
        row += left.get(i, j) * left.get(i, j);
      }
      double column = 0;
      for (int j = 0; j < right.numRows; j++) {
        column += right.get(j, i) * right.get(j, i);
      }
      sizes[i] += 4 * row * column;
    }
  }
}
