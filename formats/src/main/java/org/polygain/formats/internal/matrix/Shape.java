package org.polygain.formats.internal.matrix;

import org.polygain.formats.internal.io.Limits;

/** What is known of a matrix's size before it is read. */
public record Shape(int rows, int columns, boolean square) {
  public static final int UNKNOWN = -1;
  public static final Shape ANY = of(UNKNOWN, UNKNOWN);

  public static Shape of(int rows, int columns) {
    return new Shape(rows, columns, false);
  }

  public static Shape square(int side) {
    return new Shape(side, side, true);
  }

  public boolean allows(int rowCount, int columnCount) {
    return (rows == UNKNOWN || rows == rowCount)
        && (columns == UNKNOWN || columns == columnCount)
        && (!square || rowCount == columnCount);
  }

  /** Returns whether a row this long shows too many states. Only A is square of any size. */
  boolean hasTooManyStates(int length) {
    return square && rows == UNKNOWN && length > Limits.STATES;
  }

  /** Completes "it must ...". */
  String requirement() {
    if (rows != UNKNOWN && columns != UNKNOWN) {
      return "be " + rows + "x" + columns;
    }
    if (square) {
      return "be square";
    }
    int count = Math.max(rows, columns);
    return "have " + count + (rows != UNKNOWN ? " row" : " column") + (count == 1 ? "" : "s");
  }
}
