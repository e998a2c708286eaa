package org.polygain.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;

class TransferFunctionTest {
  private static DMatrixRMaj matrix(int rows, double... entries) {
    return new DMatrixRMaj(rows, entries.length / rows, true, entries);
  }

  @Test
  void eachEntryHasOnlyItsOwnStates() {
    // [2 + 3/s, 0; 5/(s(s + 4)), 1/(s + 4)]
    List<List<TransferFunction>> entries =
        TransferFunction.of(
                matrix(2, 0, 0, 5, -4),
                matrix(2, 1, 0, 0, 1),
                matrix(2, 3, 0, 0, 1),
                matrix(2, 2, 0, 0, 0),
                false)
            .orElseThrow();

    assertThat(entries)
        .containsExactly(
            List.of(
                new TransferFunction(List.of(2.0, 3.0), List.of(1.0, 0.0)),
                new TransferFunction(List.of(0.0), List.of(1.0))),
            List.of(
                new TransferFunction(List.of(5.0), List.of(1.0, 4.0, 0.0)),
                new TransferFunction(List.of(1.0), List.of(1.0, 4.0))));
  }

  @Test
  void theCoefficientsGiveTheResponseOfTheMatrices() {
    Random random = new Random(3);
    for (int n = 1; n <= 12; n++) {
      DMatrixRMaj a = RandomMatrices_DDRM.rectangleGaussian(n, n, 0, 1, random);
      DMatrixRMaj b = RandomMatrices_DDRM.rectangleGaussian(n, 1, 0, 1, random);
      DMatrixRMaj c = RandomMatrices_DDRM.rectangleGaussian(1, n, 0, 1, random);
      DMatrixRMaj d = matrix(1, n % 2);
      TransferFunction found = TransferFunction.of(a, b, c, d, false).orElseThrow().get(0).get(0);
      double omega = Math.exp(2 * random.nextGaussian());

      assertThat(size(found.numerator(), omega) / size(found.denominator(), omega))
          .isCloseTo(
              StateSpace.continuous(a, b, c, d).singularValues(omega)[0], withinPercentage(1e-7));
    }
  }

  @Test
  void polesThatCrowdAtOneGetNoCoefficients() {
    assertThat(lags(0.9999, 0.9998, 0.9997, 0.9996)).isEmpty();
    assertThat(lags(0.9, 0.8, 0.7, 1)).isPresent();
  }

  private static Optional<List<List<TransferFunction>>> lags(double... poles) {
    return TransferFunction.of(
        CommonOps_DDRM.diag(poles),
        matrix(4, 1, 1, 1, 1),
        matrix(1, 1, 1, 1, 1),
        matrix(1, 0),
        true);
  }

  private static double size(List<Double> polynomial, double omega) {
    Complex_F64 value = new Complex_F64();
    for (double coefficient : polynomial) {
      value = value.times(new Complex_F64(0, omega)).plus(new Complex_F64(coefficient, 0));
    }
    return value.getMagnitude();
  }
}
