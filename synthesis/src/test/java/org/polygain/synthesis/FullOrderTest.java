package org.polygain.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.polygain.synthesis.Plant.Part.A;
import static org.polygain.synthesis.Plant.Part.B1;
import static org.polygain.synthesis.Plant.Part.B2;
import static org.polygain.synthesis.Plant.Part.C;
import static org.polygain.synthesis.Plant.Part.D;
import static org.polygain.synthesis.Plant.Part.D11;
import static org.polygain.synthesis.Plants.matrix;
import static org.polygain.synthesis.Plants.plant;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The standard problem, against optima that are known in closed form. */
class FullOrderTest {
  private static final Synthesizer USUAL = Solvers.INTERIOR_POINT.synthesizer;
  private static final Feedback LAST = Feedback.fromLastOutputs(1).withFullOrder();

  static Stream<Arguments> optima() {
    return Stream.of(
        // X = Y = γ/√(γ² − 1), and X·Y < γ².
        arguments(
            "a noisy integrator",
            plant("0", "1 0", "1", "1; 0; 1", "0; 1; 0").set(D11, matrix("0 0; 0 0; 0 1")),
            Math.sqrt(2)),
        // The least |KS| is the reciprocal Hankel value of the unstable part (Glover, 1986).
        arguments(
            "an unstable lag", plant("1", "0", "1", "0; 1", "1; 0").set(D11, matrix("0; 1")), 2),
        arguments(
            "the same, sampled",
            plant("2", "0", "1", "0; 1", "1; 0").set(D11, matrix("0; 1")).sampleTime(0.1),
            3),
        // u = −k·x gives k/(k − 1), and nothing does better.
        arguments("no noise", plant("1", "1", "1", "0; 1", "1; 0"), 1),
        // G = (1 − s)/(1 + s), so S(1) = 1, and the optimum is the weight there (Zames and
        // Francis).
        arguments(
            "free control",
            plant("-1 0; 2 -0.1", "0; 1", "1; -1", "0 1; 2 0", "0; -1").set(D11, matrix("0; 1")),
            1 / 1.1),
        arguments(
            "feedthrough everywhere",
            plant("-1 0; 2 -0.1", "0; 1", "1; -1", "1 0.95; 2 0", "-0.5; -1")
                .set(D11, matrix("0.5; 1")),
            1.5 / 1.1),
        // G = s/(s + 1), so S(0) = 1, and the weight is 1/(s + 0.5).
        arguments(
            "a zero on the axis",
            plant("-1 0; -1 -0.5", "0; 1", "1; 1", "0 1; -1 0", "0; 1").set(D11, matrix("0; 1")),
            2));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("optima")
  void reachesTheOptimum(String name, Plant.Builder plant, double optimum) {
    Result result = USUAL.solve(Plants.nominal(plant).withFeedback(LAST));

    assertThat(result.outcome()).as(result.message()).isEqualTo(Outcome.OPTIMAL);
    assertThat(result.gamma().orElseThrow()).isBetween(optimum, 1.001 * optimum);
    assertThat(result.gammaLowerBound().orElseThrow())
        .isBetween(0.9999 * optimum, (1 + 1e-12) * optimum);
    assertThat(result.gain()).isEmpty();
    assertThat(result.certificate().orElseThrow().numRows).isEqualTo(2 * plant.build().states());
  }

  @Test
  void theLeastH2NormIsThatOfLqg() {
    Problem problem =
        Plants.nominal(plant("0", "1 0", "1", "1; 0", "0; 1"))
            .withFeedback(Feedback.measuring(matrix("1"), matrix("0 1")).withFullOrder())
            .minimizing(Problem.Norm.H2);
    Result result = USUAL.solve(problem);

    // Both Riccati solutions are 1, and each adds 1 to the square.
    assertThat(result.h2().orElseThrow()).isBetween(Math.sqrt(2), 1.001 * Math.sqrt(2));
    assertThat(result.outcome()).isEqualTo(Outcome.OPTIMAL);
    assertThat(result.controller().orElseThrow().d().get(0)).isZero();
  }

  @Test
  void aGammaBelowTheOptimumIsOutOfReachForEveryOrder() {
    Problem problem =
        Plants.nominal(plant("1", "0", "1", "0; 1", "1; 0").set(D11, matrix("0; 1")))
            .withFeedback(LAST.withOrder(0));

    assertThat(USUAL.solve(problem.withGamma(1.99)).outcome()).isEqualTo(Outcome.INFEASIBLE);
    assertThat(USUAL.solve(problem.withGamma(2.01)).gamma().orElseThrow()).isBetween(2.0, 2.01);
  }

  @Test
  void randomPlantsEndWithinTheGapInAnyUnits() {
    Random random = new Random(14);
    for (int count = 0; count < 8; count++) {
      Plant.Builder plain = Plant.builder();
      Plant.Builder scaled = Plant.builder();
      double[] states = random.doubles(3, -4, 4).map(decade -> Math.pow(10, decade)).toArray();
      double rate = count % 2 == 0 ? 1e3 : 1;
      for (Plant.Part part : Plant.Part.values()) {
        boolean ofState = part == A || part == B1 || part == B2;
        DMatrixRMaj matrix =
            RandomMatrices_DDRM.rectangleGaussian(
                ofState ? 3 : 4, part == B2 || part == D ? 1 : 3, 0, part == D11 ? 0.3 : 1, random);
        plain.set(part, matrix);
        if (ofState) {
          CommonOps_DDRM.multRows(states, matrix);
          CommonOps_DDRM.scale(rate, matrix);
        }
        if (part == A || part == C) {
          CommonOps_DDRM.divideCols(matrix, states);
        }
        CommonOps_DDRM.scale(part == B2 || part == D ? 1e-5 : 1, matrix);
        scaled.set(part, matrix);
      }
      if (rate == 1) {
        plain.sampleTime(1);
        scaled.sampleTime(1e-3);
      }
      Synthesizer quick = USUAL.with("smallGain", false);
      Result one = quick.solve(Plants.nominal(plain).withFeedback(LAST));
      Result other = quick.solve(Plants.nominal(scaled).withFeedback(LAST));

      assertThat(List.of(one.outcome(), other.outcome()))
          .as(one.message() + " " + other.message())
          .containsOnly(Outcome.OPTIMAL);
      assertThat(other.gamma().orElseThrow())
          .isCloseTo(one.gamma().orElseThrow(), withinPercentage(0.1));
    }
  }

  @Test
  void aCancelledDoubleIntegratorStaysProvable() {
    // G = 1/(2.5·s²) with W_S = (s/1.4 + 60)²/(s + 0.6)² and W_KS = 1e-6; no disturbance moves G.
    double d = 1 / 1.96;
    String weighted = d + " 0 " + (3600 - 0.36 * d) + " " + (120 / 1.4 - 1.2 * d);
    Plant.Builder mass =
        plant(
                "0 1 0 0; 0 0 0 0; 0 0 0 1; 1 0 -0.36 -1.2",
                "0; 0; 0; 1",
                "0; 0.4; 0; 0",
                weighted + "; 0 0 0 0; 1 0 0 0",
                "0; 1e-6; 0")
            .set(D11, matrix(d + "; 0; 1"));

    // Octave's mixsyn gives 0.6168, with the integrators moved to −0.001.
    assertThat(USUAL.solve(Plants.nominal(mass).withFeedback(LAST)).gamma().orElseThrow())
        .isCloseTo(0.6168, withinPercentage(1));
  }
}
