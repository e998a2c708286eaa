package org.polygain.formats.internal.mat;

/**
 * The numbers of an array, column by column.
 *
 * @param imaginary empty if they are real
 */
record Entries(Packed real, Packed imaginary) {
  static Entries of(Packed real) {
    return new Entries(real, Packed.NONE);
  }

  /** Returns all the entries of a matrix that is stored in compressed columns. */
  static Entries ofSparse(Origin origin, Size size, Packed rowOf, Packed starts, Entries stored) {
    Packed real = spread(origin, size, rowOf, starts, stored.real);
    return stored.imaginary.length() == 0
        ? of(real)
        : new Entries(real, spread(origin, size, rowOf, starts, stored.imaginary));
  }

  private static Packed spread(
      Origin origin, Size size, Packed rowOf, Packed starts, Packed values) {
    Packed dense = Packed.zeros((int) size.count());
    for (int j = 0; j < size.columns() && size.count() > 0; j++) {
      if (starts.length() <= size.columns()
          || !(starts.number(j) >= 0 && starts.number(j) <= starts.number(j + 1))
          || starts.number(j + 1) > Math.min(rowOf.length(), values.length())) {
        throw origin.damaged("a sparse matrix has a column out of place");
      }
      for (int k = (int) starts.number(j); k < (int) starts.number(j + 1); k++) {
        if (!(rowOf.number(k) >= 0 && rowOf.number(k) < size.rows())) {
          throw origin.damaged("a sparse matrix has a row out of range");
        }
        dense.set(j * size.rows() + (int) rowOf.number(k), values.number(k));
      }
    }
    return dense;
  }

  double imaginary(int index) {
    return index < imaginary.length() ? imaginary.number(index) : 0;
  }
}
