package org.polygain.synthesis.internal.algebra;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.polygain.linalg.internal.ExactProduct;
import org.polygain.synthesis.Expression;

/**
 * A matrix enclosed entry by entry: the exact value is within {@code radius} of {@code high + low}.
 *
 * <p>Near the optimum X is almost singular and K is large, so an inequality is a small difference
 * of large products. Twice the working precision keeps that difference, and the radius proves it.
 */
public final class Ball implements Operand {
  private static final double UNIT = Math.ulp(0.5);
  private static final double UNIT_SQUARED = UNIT * UNIT;

  /** Covers the rounding of the radii themselves. */
  private static final double OUTWARDS = 1 + 1e-9;

  /** Numbers above this can be multiplied with each other and with u² without an underflow. */
  private static final double SAFE_FACTOR = 1e-130;

  private final int rows;
  private final int columns;
  private final Traits traits;
  private final double[] high;
  private final double[] low;
  private final double[] radius;

  private Ball(int rows, int columns, Traits traits) {
    this.rows = rows;
    this.columns = columns;
    this.traits = traits;
    this.high = new double[rows * columns];
    this.low = new double[rows * columns];
    this.radius = new double[rows * columns];
  }

  public static Ball exactly(DMatrixRMaj value, Traits traits) {
    Ball ball = new Ball(value.numRows, value.numCols, traits);
    System.arraycopy(value.data, 0, ball.high, 0, ball.high.length);
    return ball;
  }

  public static Ball exactly(DMatrixRMaj value) {
    return exactly(value, Traits.PLAIN);
  }

  public static Ball exactly(double value) {
    return exactly(new DMatrixRMaj(1, 1, true, value));
  }

  /** Returns every matrix whose entries are no larger than the radii. */
  public static Ball within(DMatrixRMaj radii) {
    Ball ball = new Ball(radii.numRows, radii.numCols, Traits.PLAIN);
    System.arraycopy(radii.data, 0, ball.radius, 0, ball.radius.length);
    return ball;
  }

  public Ball withTraits(Traits changed) {
    Ball ball = new Ball(rows, columns, changed);
    System.arraycopy(high, 0, ball.high, 0, high.length);
    System.arraycopy(low, 0, ball.low, 0, high.length);
    System.arraycopy(radius, 0, ball.radius, 0, high.length);
    return ball;
  }

  /** Returns a ball about {@link #rounded} that holds both that matrix and all of this ball. */
  public Ball aboutRounded() {
    Ball ball = exactly(rounded(), traits);
    for (int k = 0; k < high.length; k++) {
      ball.radius[k] = OUTWARDS * (radius[k] + Math.abs(low[k]));
    }
    return ball;
  }

  /** Returns how far each exact entry may be from {@link #rounded}. */
  public DMatrixRMaj errors() {
    return DMatrixRMaj.wrap(rows, columns, aboutRounded().radius);
  }

  /** Returns how far each exact entry may be from that of {@link #withoutRadii}. */
  public DMatrixRMaj radii() {
    return DMatrixRMaj.wrap(rows, columns, radius.clone());
  }

  /** Returns the ball's middle, in twice the working precision. */
  public Ball withoutRadii() {
    Ball middle = withTraits(traits);
    Arrays.fill(middle.radius, 0);
    return middle;
  }

  /** Returns a bound on the size of each exact entry. */
  public DMatrixRMaj magnitudes() {
    DMatrixRMaj sizes = errors();
    Arrays.setAll(sizes.data, k -> OUTWARDS * (sizes.data[k] + Math.abs(high[k])));
    return sizes;
  }

  /** Returns whether it holds nothing but zero. */
  public boolean isZero() {
    return Mat.isZero(magnitudes());
  }

  /** Returns so many rows and columns, from given first ones. */
  public Ball block(int row, int height, int column, int width) {
    Ball block = new Ball(height, width, Traits.PLAIN);
    for (int k = 0; k < height * width; k++) {
      block.copyEntry(k, this, (row + k / width) * columns + column + k % width);
    }
    return block;
  }

  /** Returns the nearest matrix of doubles. */
  public DMatrixRMaj rounded() {
    return DMatrixRMaj.wrap(rows, columns, high.clone());
  }

  /** Returns a bound on the spectral norm of the exact value minus {@link #rounded}. */
  public double roundingError() {
    double sum = 0;
    for (int k = 0; k < high.length; k++) {
      sum += radius[k] + Math.abs(low[k]);
    }
    return OUTWARDS * sum;
  }

  @Override
  public Traits traits() {
    return traits;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public Ball plus(Expression expression) {
    checkAddable(expression);
    Ball other = (Ball) expression;
    Ball sum = new Ball(rows, columns, traits.plus(other.traits));
    for (int k = 0; k < high.length; k++) {
      sum.high[k] = high[k] + other.high[k];
      sum.low[k] = sumError(high[k], other.high[k], sum.high[k]) + (low[k] + other.low[k]);
      double size = Math.abs(high[k]) + Math.abs(other.high[k]);
      sum.radius[k] = radius[k] + other.radius[k] + 8 * UNIT_SQUARED * size;
    }
    return sum.normalized();
  }

  @Override
  public Ball minus(Expression other) {
    return plus(other.times(-1));
  }

  @Override
  public Ball times(double factor) {
    Ball product = new Ball(rows, columns, traits);
    product.accumulate(0, factor, 0, 0, this, 0, high.length, 1);
    return product.coveringUnderflow(exactly(factor), this, 1).normalized();
  }

  @Override
  public Ball times(Expression expression) {
    Ball right = (Ball) expression;
    if (scales(right)) {
      Ball product = new Ball(right.rows, right.columns, traits.scaling(right.traits));
      product.accumulate(0, high[0], low[0], radius[0], right, 0, right.high.length, 1);
      return product.coveringUnderflow(this, right, 1).normalized();
    }
    int width = right.columns;
    Ball product = new Ball(rows, width, traits.times(right.traits));
    for (int i = 0; i < rows; i++) {
      for (int k = 0; k < columns; k++) {
        int at = i * columns + k;
        if (high[at] != 0 || radius[at] != 0) {
          product.accumulate(
              i * width, high[at], low[at], radius[at], right, k * width, width, columns);
        }
      }
    }
    return product.coveringUnderflow(this, right, columns).normalized();
  }

  /**
   * Widens a product of a and b where a part of it may have underflowed, which no relative bound
   * covers. Each of the few operations of a summand loses at most the least subnormal number, and
   * one such loss is then multiplied by an entry of b.
   */
  private Ball coveringUnderflow(Ball a, Ball b, int terms) {
    if (a.hasTinyPart() || b.hasTinyPart()) {
      double largest = Arrays.stream(b.high).map(Math::abs).max().orElse(0);
      double loss = terms * Double.MIN_NORMAL * (1 + largest);
      Arrays.setAll(radius, k -> radius[k] + loss);
    }
    return this;
  }

  private boolean hasTinyPart() {
    for (int k = 0; k < high.length; k++) {
      if (isTiny(high[k]) || isTiny(low[k]) || isTiny(radius[k])) {
        return true;
      }
    }
    return false;
  }

  private static boolean isTiny(double value) {
    return value != 0 && Math.abs(value) < SAFE_FACTOR;
  }

  /**
   * Adds a number times a run of another ball's entries, as one of {@code terms} summands. This is
   * the compensated dot product of Ogita, Rump and Oishi (2005), whose error is below terms²·u²
   * times the sum of the magnitudes.
   */
  private void accumulate(
      int to, double aHigh, double aLow, double aRadius, Ball b, int from, int count, int terms) {
    double reach = Math.abs(aHigh) + aRadius;
    double slip = aRadius + 4.0 * (terms + 3) * (terms + 3) * UNIT_SQUARED * Math.abs(aHigh);
    for (int j = 0; j < count; j++) {
      double bHigh = b.high[from + j];
      double product = aHigh * bHigh;
      double rest = ExactProduct.error(aHigh, bHigh) + (aHigh * b.low[from + j] + aLow * bHigh);
      double before = high[to + j];
      double sum = before + product;
      high[to + j] = sum;
      low[to + j] += sumError(before, product, sum) + rest;
      radius[to + j] += reach * b.radius[from + j] + slip * Math.abs(bHigh);
    }
  }

  @Override
  public Ball transpose() {
    Ball result = new Ball(columns, rows, traits.transpose());
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        result.copyEntry(j * rows + i, this, i * columns + j);
      }
    }
    return result;
  }

  @Override
  public Ball trace() {
    checkAddable(transpose());
    Ball sum = new Ball(1, 1, traits.trace());
    for (int i = 0; i < rows; i++) {
      sum.accumulate(0, 1, 0, 0, this, i * columns + i, 1, rows);
    }
    return sum.coveringUnderflow(this, this, rows).normalized();
  }

  private void copyEntry(int to, Ball source, int from) {
    high[to] = source.high[from];
    low[to] = source.low[from];
    radius[to] = source.radius[from];
  }

  /** Makes each low part no more than half a last place of its high part, exactly. */
  private Ball normalized() {
    for (int k = 0; k < high.length; k++) {
      double sum = high[k] + low[k];
      low[k] = sumError(high[k], low[k], sum);
      high[k] = sum;
      radius[k] *= OUTWARDS;
    }
    return this;
  }

  /** Returns a + b − sum exactly, where sum is the rounded a + b (Knuth). */
  private static double sumError(double a, double b, double sum) {
    double bPart = sum - a;
    return (a - (sum - bPart)) + (b - bPart);
  }
}
