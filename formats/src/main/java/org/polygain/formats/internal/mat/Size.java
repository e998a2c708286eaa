package org.polygain.formats.internal.mat;

/**
 * The sides of an array.
 *
 * @param pages the product of all sides after the second, up to Integer.MAX_VALUE
 * @param rank the number of sides
 */
record Size(int rows, int columns, long pages, int rank) {
  static final Size ONE = new Size(1, 1, 1, 2);
  static final Size EMPTY = new Size(0, 0, 1, 2);

  static Size of(Origin origin, double... sides) {
    double pages = 1;
    for (int i = 0; i < sides.length; i++) {
      if (!(sides[i] >= 0 && sides[i] <= Integer.MAX_VALUE)) {
        throw origin.damaged("an array has a negative size");
      }
      pages = i < 2 ? 1 : Math.min(pages * sides[i], Integer.MAX_VALUE);
    }
    if (sides.length < 2) {
      throw origin.damaged("an array has no size");
    }
    return new Size((int) sides[0], (int) sides[1], (long) pages, sides.length);
  }

  /** Returns the number of entries, or Long.MAX_VALUE if there are more. */
  long count() {
    return (long) ((double) rows * columns * pages);
  }

  /** Returns the size of a 3-D array whose first index counts the pages. */
  Size pagesFirst() {
    return new Size(columns, (int) pages, rows, rank);
  }
}
