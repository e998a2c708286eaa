package org.polygain.synthesis.internal.algebra;

import org.polygain.synthesis.Expression;

/** An expression that this package made. */
public sealed interface Operand extends Expression permits Affine, Ball, Factored, Perturbed {
  Traits traits();

  /** Returns whether a product with {@code right} is that of a scalar and a matrix. */
  default boolean scales(Expression right) {
    if (rows() == 1 && columns() == 1 && right.rows() != 1) {
      return true;
    }
    if (columns() != right.rows()) {
      throw new IllegalArgumentException("cannot multiply " + shape(this) + " by " + shape(right));
    }
    return false;
  }

  default void checkAddable(Expression other) {
    if (rows() != other.rows() || columns() != other.columns()) {
      throw new IllegalArgumentException("cannot add " + shape(this) + " and " + shape(other));
    }
  }

  private static String shape(Expression expression) {
    return "a " + expression.rows() + "x" + expression.columns() + " matrix";
  }
}
