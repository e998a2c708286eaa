package org.polygain.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.polygain.simulation.Systems.continuous;
import static org.polygain.simulation.Systems.matrix;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class ResponseTest {
  private static final double[] UNIT = {1};

  @Test
  void impulseOfAnUndampedOscillatorDoesNotDrift() {
    Response response = continuous("0 1; -1 0", "0; 1", "1 0", "0").impulseResponse(UNIT, 1000, 7);
    assertThat(response.state(0))
        .containsExactly(Arrays.stream(response.times()).map(Math::sin).toArray(), within(1e-11));
  }

  @Test
  void stepOfADoubleIntegrator() {
    Response response = continuous("0 1; 0 0", "0; 1", "1 0", "0").stepResponse(UNIT, 3, 4);
    assertThat(response.output(0)).containsExactly(new double[] {0, 0.5, 2, 4.5}, within(1e-13));
    assertThat(response.control(matrix("0 2"), 0))
        .containsExactly(new double[] {0, -2, -4, -6}, within(1e-13));
    assertThat(response.controlEffort(matrix("0 2"))).isCloseTo(36, within(1e-11));
  }

  @Test
  void effortCountsATransientThatEndsBetweenTwoPoints() {
    Response response = continuous("-1e6", "1", "1", "0").initialResponse(UNIT, 10, 3);
    assertThat(response.controlEffort(matrix("1e6"))).isCloseTo(5e5, withinPercentage(1e-10));
  }

  @Test
  void longDiscreteResponseSkipsSamplesButNotTheirEffort() {
    Response response = Systems.discrete("0.5", "1", "1", "0", 0.1).initialResponse(UNIT, 0.9, 4);
    assertThat(response.times()).containsExactly(new double[] {0, 0.3, 0.6, 0.9}, within(1e-14));
    assertThat(response.state(0)).containsExactly(1, 1.0 / 8, 1.0 / 64, 1.0 / 512);
    assertThat(response.controlEffort(matrix("1")))
        .isCloseTo((1 - Math.pow(0.25, 9)) / 0.75, within(1e-14));
  }

  @Test
  void regulatorIsTunedToAGivenEffort() {
    // For an integrator, K = 1/√weight, and a unit impulse costs K/2.
    DMatrixRMaj one = matrix("1");
    StateSpace plant = continuous("0", "1", "1", "0");
    Lqr lqr = Lqr.continuous(matrix("0"), one, one, one);
    ToDoubleFunction<DMatrixRMaj> effort =
        k -> plant.withFeedback(one, matrix("0"), k).impulseResponse(UNIT, 50, 2).controlEffort(k);
    double weight = lqr.weightForEffort(1.5, effort).orElseThrow();
    assertThat(weight).isCloseTo(1.0 / 9, within(1e-9));
    assertThat(lqr.weighted(weight).gain().orElseThrow().get(0)).isCloseTo(3, within(1e-9));
    assertThat(lqr.weightForEffort(1e30, effort)).isEmpty();
  }
}
