package org.polygain.linalg.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixExponentialTest {
  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-9, 1.99, 100})
  void rotationInUnevenUnits(double angle) {
    DMatrixRMaj e =
        MatrixExponential.of(
            new DMatrixRMaj(new double[][] {{0, 1e9 * angle}, {-1e-9 * angle, 0}}));
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    assertThat(new double[] {e.get(0), e.get(1) / 1e9, e.get(2) * 1e9, e.get(3)})
        .containsExactly(new double[] {cos, sin, -sin, cos}, within(1e-13));
  }

  @Test
  void stiffMatrixKeepsItsSlowMode() {
    DMatrixRMaj e = MatrixExponential.of(new DMatrixRMaj(new double[][] {{-0.1, 1}, {0, -1e12}}));
    assertThat(e.get(0, 0)).isCloseTo(Math.exp(-0.1), within(1e-14));
    assertThat(e.get(0, 1)).isCloseTo(Math.exp(-0.1) / (1e12 - 0.1), withinPercentage(1e-11));
  }

  @Test
  void decayedJordanBlockKeepsItsRelativeAccuracy() {
    DMatrixRMaj e = MatrixExponential.of(new DMatrixRMaj(new double[][] {{-60, 3}, {0, -60}}));
    assertThat(e.get(0, 1)).isCloseTo(3 * Math.exp(-60), withinPercentage(1e-10));
  }
}
