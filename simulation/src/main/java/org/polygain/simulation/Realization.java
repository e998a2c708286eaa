package org.polygain.simulation;

import static org.polygain.linalg.internal.Dense.plus;
import static org.polygain.linalg.internal.Dense.scaled;
import static org.polygain.linalg.internal.Dense.shifted;
import static org.polygain.linalg.internal.Dense.times;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.linalg.internal.Balancing;
import org.polygain.linalg.internal.Dense;

/** Four matrices that nobody changes, shared within this package without copying. */
record Realization(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c, DMatrixRMaj d) {
  /** The same transfer function, exactly, in states of even size. */
  Realization balanced() {
    Realization result = new Realization(a.copy(), b.copy(), c.copy(), d);
    double[] scale = Balancing.balance(result.a);
    CommonOps_DDRM.divideRows(scale, result.b);
    CommonOps_DDRM.multCols(result.c, scale);
    return result;
  }

  /** The continuous system whose value at s is this stable discrete one's at (1 + s)/(1 − s). */
  Realization bilinear() {
    DMatrixRMaj inverse =
        Dense.solve(shifted(a, 1), CommonOps_DDRM.identity(a.numRows)).orElseThrow();
    DMatrixRMaj input = times(inverse, b);
    return new Realization(
        times(inverse, shifted(a, -1)),
        scaled(2, input),
        times(c, inverse),
        plus(d, -1, times(c, input)));
  }

  Realization transposed() {
    return new Realization(
        Dense.transpose(a), Dense.transpose(c), Dense.transpose(b), Dense.transpose(d));
  }
}
