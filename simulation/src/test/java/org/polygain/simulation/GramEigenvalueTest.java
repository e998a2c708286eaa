package org.polygain.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.junit.jupiter.api.Test;
import org.polygain.linalg.internal.Dense;

class GramEigenvalueTest {
  @Test
  void agreesWithTheSingularValuesOfTheRealForm() {
    Random random = new Random(1);
    for (int count = 0; count < 400; count++) {
      int columns = 1 + count % 7;
      int rows = columns + count % 3;
      DMatrixRMaj real = RandomMatrices_DDRM.rectangle(rows, columns, -1, 1, random);
      DMatrixRMaj imaginary = RandomMatrices_DDRM.rectangle(rows, columns, -1, 1, random);
      // Optimal loops have repeated singular values, and sparse ones have zeros to reflect.
      if (count % 4 == 1) {
        real = RandomMatrices_DDRM.orthogonal(rows, columns, random);
        CommonOps_DDRM.scale(count % 8 == 1 ? 0 : 1e-9, imaginary);
      } else if (count % 4 == 2) {
        CommonOps_DDRM.apply(real, entry -> entry > 0.5 ? entry : 0);
        CommonOps_DDRM.apply(imaginary, entry -> entry > 0.5 ? entry : 0);
      }
      double largest =
          SingularOps_DDRM.singularValues(
              Dense.blocks(real, Dense.scaled(-1, imaginary), imaginary, real))[0];

      assertThat(Math.sqrt(new GramEigenvalue(columns).of(real, imaginary)))
          .isCloseTo(largest, within(1e-13));
    }
  }
}
