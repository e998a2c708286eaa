package org.polygain.synthesis.internal.local;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The free entries of a point, as a vector in units that do not depend on the user's.
 *
 * @param units the size of each entry; zero where it is fixed
 */
record FreeEntries(DMatrixRMaj units) {
  /** An entry near zero is measured against this share of the largest in its row. */
  private static final double LEAST_SHARE = 0.1;

  /**
   * Returns the entries in units of their size in a point, or their natural size where that is
   * zero.
   */
  static FreeEntries near(Scale scale, DMatrixRMaj point) {
    DMatrixRMaj units = scale.units();
    DMatrixRMaj shares = scale.overUnits(point);
    for (int i = 0; i < units.numRows; i++) {
      double largest = CommonOps_DDRM.elementMaxAbs(CommonOps_DDRM.extractRow(shares, i, null));
      for (int j = 0; j < units.numCols; j++) {
        units.set(
            i,
            j,
            units.get(i, j)
                * Math.hypot(shares.get(i, j), LEAST_SHARE * (largest > 0 ? largest : 1)));
      }
    }
    return new FreeEntries(units);
  }

  DMatrixRMaj vector(DMatrixRMaj point) {
    return column(k -> point.get(k) / units.get(k));
  }

  DMatrixRMaj point(DMatrixRMaj vector) {
    DMatrixRMaj point = units.createLike();
    for (int k = 0, next = 0; k < units.getNumElements(); k++) {
      point.set(k, units.get(k) > 0 ? vector.get(next++) * units.get(k) : 0);
    }
    return point;
  }

  /** Returns the gradient in the vector, given that in the point. */
  DMatrixRMaj gradient(DMatrixRMaj inPoint) {
    return column(k -> inPoint.get(k) * units.get(k));
  }

  private DMatrixRMaj column(IntToDoubleFunction entry) {
    double[] values =
        IntStream.range(0, units.getNumElements())
            .filter(k -> units.get(k) > 0)
            .mapToDouble(entry)
            .toArray();
    return DMatrixRMaj.wrap(values.length, 1, values);
  }
}
