package org.polygain.synthesis;

/**
 * A matrix that is affine in the unknowns of a {@link Design}. Only a design makes them, and only
 * expressions of one design combine.
 */
public interface Expression {
  /** Returns the number of rows. */
  int rows();

  /** Returns the number of columns. */
  int columns();

  /** Returns the sum with an expression of the same shape. */
  Expression plus(Expression other);

  /** Returns the difference from an expression of the same shape. */
  default Expression minus(Expression other) {
    return plus(other.times(-1));
  }

  /** Returns this times a number. */
  Expression times(double factor);

  /**
   * Returns the matrix product, in which at most one side holds unknowns. A scalar unknown on the
   * left multiplies a constant of any shape.
   */
  Expression times(Expression other);

  /** Returns the transpose. */
  Expression transpose();

  /** Returns this plus its transpose. */
  default Expression plusTranspose() {
    return plus(transpose());
  }

  /** Returns the sum of the diagonal, as a 1x1 expression. */
  Expression trace();
}
