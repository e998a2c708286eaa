package org.polygain.formats.internal.result;

import java.util.List;
import org.ejml.data.DMatrixRMaj;

/** A polynomial: a flat list in JSON, and for MATLAB the row that its tf insists on. */
record Coefficients(List<Double> values) {
  DMatrixRMaj row() {
    return DMatrixRMaj.wrap(
        1, values.size(), values.stream().mapToDouble(Double::doubleValue).toArray());
  }
}
