package org.polygain.formats.internal.mat;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.polygain.formats.internal.io.Limits;

/** Unpacks the numbers of one file, within the limits on a matrix and on all together. */
final class Unpacker {
  private final Origin origin;
  private long numbers;

  Unpacker(Origin origin) {
    this.origin = origin;
  }

  /** Returns the entries of an array, which may be complex or not finite. */
  Entries entries(String place, MatValue.Numeric array) {
    long count = array.size().count();
    if (count == 0) {
      return Entries.of(Packed.NONE);
    }
    if (count > Limits.NUMBERS - numbers) {
      throw origin.error(place, Limits.tooManyNumbers());
    }
    numbers += count;
    Entries entries = array.entries().get();
    if (entries.real().length() < count) {
      throw origin.damaged("an array has fewer numbers than its size says");
    }
    return entries;
  }

  /**
   * Returns the real and finite matrices of an array; none if it is empty.
   *
   * @param stacked whether the first of three indices counts the pages, and not the last
   */
  List<DMatrixRMaj> pages(String place, MatValue.Numeric array, boolean stacked) {
    Size size = stacked ? array.size().pagesFirst() : array.size();
    int rows = size.rows();
    int columns = size.columns();
    if (rows > Limits.SIDE || columns > Limits.SIDE) {
      throw origin.error(place, "it is " + rows + "x" + columns + ", but " + Limits.tooLarge());
    }
    if (size.pages() > Limits.VERTICES) {
      throw origin.error(place, Limits.tooManyVertices());
    }
    Entries entries = entries(place, array);
    if (!entries.imaginary().isZero()) {
      throw origin.error(place, "it holds complex numbers; save a real realization of the plant");
    }
    List<DMatrixRMaj> pages = new ArrayList<>();
    for (int start = 0; start < size.count(); start += rows * columns) {
      DMatrixRMaj page = new DMatrixRMaj(rows, columns);
      for (int k = 0; k < rows * columns; k++) {
        int at = stacked ? pages.size() + k * (int) size.pages() : start + k;
        page.set(k % rows, k / rows, entries.real().number(at));
      }
      if (MatrixFeatures_DDRM.hasUncountable(page)) {
        throw origin.error(place, "it holds NaN or Inf; give every entry a finite value");
      }
      pages.add(page);
    }
    return pages;
  }
}
