package org.polygain.outside.internal;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/** What a program has saved, as it is being read: x, and a multiplier for each block. */
final class Answer {
  final double[] x;

  /** That of a diagonal block is a column. */
  final List<DMatrixRMaj> multipliers;

  Answer(double[] x, List<DMatrixRMaj> multipliers) {
    this.x = x;
    this.multipliers = multipliers;
  }

  boolean isFinite() {
    return Arrays.stream(x).allMatch(Double::isFinite)
        && multipliers.stream().noneMatch(MatrixFeatures_DDRM::hasUncountable);
  }
}
