package org.polygain.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.polygain.simulation.Systems.companion;
import static org.polygain.simulation.Systems.continuous;
import static org.polygain.simulation.Systems.discrete;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polygain.linalg.internal.Dense;
import org.polygain.linalg.internal.Eigenvalues;

/** Norms against closed forms, on the systems that other tools get wrong. */
class NormTest {
  private static void assertNorm(StateSpace system, double expected) {
    assertThat(system.hInfinityNorm().value() / expected).isCloseTo(1, within(1e-8));
  }

  private static double resonance(double damping) {
    return 1 / (2 * damping * Math.sqrt(1 - damping * damping));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.6, 1e-2, 1e-5, 1e-8})
  void narrowResonanceAtAnyFrequency(double damping) {
    for (double w : new double[] {1e-6, 1, 3e7}) {
      StateSpace mode = companion(0, new double[] {w * w}, w * w, 2 * damping * w);
      assertNorm(mode, resonance(damping));
      assertThat(mode.hInfinityNorm().frequency() / w)
          .isCloseTo(Math.sqrt(1 - 2 * damping * damping), within(1e-4 * damping));
      assertThat(mode.h2Norm()).isCloseTo(Math.sqrt(w / (4 * damping)), withinPercentage(1e-5));
    }
  }

  @Test
  void higherOfTwoPeaksIsFoundWhenTheLowerIsSharper() {
    StateSpace modes =
        continuous(
            "0 1 0 0; -1 -2e-5 0 0; 0 0 0 1; 0 0 -1e4 -100",
            "0 0; 2.3094e-5 0; 0 0; 0 1e4",
            "1 0 0 0; 0 0 1 0",
            "0 0; 0 0");
    assertThat(2.3094e-5 * resonance(1e-5)).isBetween(0.999999 * resonance(0.5), resonance(0.5));
    assertNorm(modes, resonance(0.5));
  }

  @Test
  void peakAtZeroFrequency() {
    StateSpace lag = continuous("-2", "1", "3", "0");
    assertNorm(lag, 1.5);
    assertThat(lag.hInfinityNorm().frequency()).isZero();
  }

  @Test
  void peakAtInfiniteFrequency() {
    StateSpace lead = continuous("-2", "1", "-1", "1");
    assertNorm(lead, 1);
    assertThat(lead.hInfinityNorm().frequency()).isInfinite();
    assertThat(lead.h2Norm()).isInfinite();
  }

  @Test
  void slightPeakJustAboveTheFeedthrough() {
    // s² / (s² + 1.4·s + 1) peaks at 1.0002, seven times above its poles.
    assertNorm(companion(1, new double[] {-1, -1.4}, 1, 1.4), resonance(0.7));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 1, 1e5})
  void companionFormWithCoefficientsThirtyDecadesApart(double w) {
    // The cube of a mode with damping 0.1.
    double[] denominator = {1, 0.6, 3.12, 1.208, 3.12, 0.6};
    Arrays.setAll(denominator, i -> denominator[i] * Math.pow(w, 6 - i));
    assertNorm(
        companion(0, new double[] {denominator[0]}, denominator), Math.pow(resonance(0.1), 3));
  }

  @Test
  void flatAndVanishingGainsEnd() {
    assertNorm(companion(1, new double[] {0, -2}, 1, 1), 1);
    assertNorm(discrete("0 1; 0 0", "0; 1", "1 0", "0", 1), 1);
    assertThat(continuous("-1 0; 0 -2", "1; 0", "0 1", "0").hInfinityNorm().value()).isZero();
    assertNorm(continuous("-1", "0", "0", "3"), 3);
  }

  @Test
  void gainThatVanishesAtZeroAtItsPolesAndAtInfinity() {
    // s(s² + 1)/(s + 1)⁴ has magnitude |sin 4θ|/4 at ω = tan θ.
    assertNorm(companion(0, new double[] {0, 1, 0, 1}, 1, 4, 6, 4), 0.25);
  }

  @Test
  void systemWithNoStatesIsItsFeedthrough() {
    assertNorm(
        StateSpace.continuous(
            new DMatrixRMaj(0, 0),
            new DMatrixRMaj(0, 2),
            new DMatrixRMaj(1, 0),
            Systems.matrix("3 4")),
        5);
  }

  @Test
  void unstableAndMarginalSystemsHaveNoFiniteNorm() {
    for (StateSpace system :
        List.of(
            continuous("1", "1", "1", "0"),
            continuous("0", "1", "1", "0"),
            continuous("-1 0; 0 1", "1; 0", "1 0", "0"),
            continuous("0.3 1.7; -2.9 -0.3", "1; 0", "1 0", "0"),
            continuous("-0.3 0.1 0.2; 0.1 -0.8 0.7; 0.2 0.7 -0.9", "1; 0; 0", "1 0 0", "0"),
            discrete("-1", "1", "1", "0", 1),
            discrete("0.28 0.96; -0.96 0.28", "1; 0", "1 0", "0", 1))) {
      assertThat(system.isStable()).isFalse();
      assertThat(system.hInfinityNorm().value()).isInfinite();
      assertThat(system.h2Norm()).isInfinite();
    }
  }

  @Test
  void verySlowModeOfAStiffSystemIsStable() {
    assertNorm(continuous("-1e-9 1; 0 -1e9", "0; 1", "1 0", "0"), 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.99999, -0.5, -0.99999})
  void discreteLagPeaksAtZeroOrAtNyquist(double pole) {
    StateSpace lag = discrete(Double.toString(pole), "1", "1", "0", 0.1);
    assertNorm(lag, 1 / (1 - Math.abs(pole)));
    assertThat(lag.hInfinityNorm().frequency())
        .isCloseTo(pole > 0 ? 0 : 10 * Math.PI, within(1e-9));
    assertThat(lag.h2Norm()).isCloseTo(1 / Math.sqrt(1 - pole * pole), withinPercentage(1e-7));
  }

  @Test
  void discreteResonator() {
    double r = 1 - 1e-5;
    StateSpace resonator =
        discrete("0 1; " + -r * r + " " + 2 * r * Math.cos(1), "0; 1", "1 0", "0", 1);
    assertNorm(resonator, 1 / ((1 - r * r) * Math.sin(1)));
  }

  @Property(tries = 100, seed = "4")
  void normIsAttainedAndNeverExceeded(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int n, @ForAll boolean discrete) {
    Random random = new Random(seed);
    DMatrixRMaj m = RandomMatrices_DDRM.rectangle(n, n, -1, 1, random);
    DMatrixRMaj b = RandomMatrices_DDRM.rectangle(n, 1 + random.nextInt(4), -1, 1, random);
    DMatrixRMaj c = RandomMatrices_DDRM.rectangle(1 + random.nextInt(4), n, -1, 1, random);
    DMatrixRMaj d = RandomMatrices_DDRM.rectangle(c.numRows, b.numCols, -2, 2, random);
    StateSpace system =
        discrete
            ? StateSpace.discrete(Dense.scaled(0.9 / Eigenvalues.radius(m), m), b, c, d, 1)
            : StateSpace.continuous(Dense.shifted(m, -Eigenvalues.abscissa(m) - 0.1), b, c, d);
    Peak peak = system.hInfinityNorm();
    assertThat(system.singularValues(peak.frequency())[0])
        .isCloseTo(peak.value(), withinPercentage(1e-9));
    assertThat(
            IntStream.range(0, 300)
                .mapToDouble(i -> system.singularValues(i / 60.0)[0])
                .max()
                .orElseThrow())
        .isLessThanOrEqualTo(peak.value() * (1 + 1e-8));
  }

  @Test
  void wrongShapesAreNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> continuous("-1", "1; 2", "1", "0"))
        .withMessage("B must be 1x1, not 2x1");
    assertThatIllegalArgumentException().isThrownBy(() -> continuous("NaN", "1", "1", "0"));
    assertThatIllegalArgumentException().isThrownBy(() -> discrete("0", "1", "1", "0", 0));
  }
}
