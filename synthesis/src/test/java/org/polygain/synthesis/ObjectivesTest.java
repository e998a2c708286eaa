package org.polygain.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.polygain.synthesis.Plant.Part.A;
import static org.polygain.synthesis.Plant.Part.D11;
import static org.polygain.synthesis.Plants.matrix;
import static org.polygain.synthesis.Solvers.INTERIOR_POINT;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The H2 cost's own output, and a design with no norm. */
class ObjectivesTest {
  @ParameterizedTest
  @EnumSource(names = {"SGS", "INTERIOR_POINT"})
  void twoOutputsReachTheirOptimum(Solvers solver) {
    List<Plant> corners = new ArrayList<>();
    for (double k : new double[] {0.09, 0.4}) {
      for (double f : new double[] {0.0038, 0.04}) {
        String a =
            "0 0 1 0; 0 0 0 1; %s %s %s %s; %s %s %s %s"
                .formatted(-k, k, -f, f, 10 * k, -10 * k, 10 * f, -10 * f);
        corners.add(Plants.plant(a, "0; 0; 1; 0", "0; 0; 1; 0", "0 1 0 0", "0").build());
      }
    }

    Result result =
        solver.solve(
            Plants.listed(corners)
                .minimizingH2(matrix("1 0 0 0; 0 1 0 0; 0 0 0 0"), matrix("0; 0; 1"))
                .withGamma(0.3));

    // By CSDP 6.2.
    Truth.assertOptimal(result, 2.598913, solver.gap);
    assertThat(result.gamma()).hasValue(0.3);
  }

  @ParameterizedTest
  @EnumSource(Problem.Variation.class)
  void theOwnOutputIsWhatIsMinimizedAndVerified(Problem.Variation variation) {
    // For dx/dt = a·x + w + u and the output (3·x, u), K = a + √(a² + 9) costs √K. Here a ≤ 4.
    Plant plant = Plants.plant("3", "1", "1", "100", "7").set(D11, matrix("5")).build();
    Problem problem =
        Problem.of("lag", UncertainPlant.interval(plant, Map.of(A, matrix("1"))))
            .minimizingH2(matrix("3; 0"), matrix("0; 1"))
            .withVariation(variation);

    Verification found = INTERIOR_POINT.synthesizer.verify(problem, matrix("9"));

    assertThat(INTERIOR_POINT.solve(problem).h2().orElseThrow()).isBetween(3.0, 3.003);
    assertThat(found.worstH2().orElseThrow()).isCloseTo(3, within(1e-9));
    assertThat(found.h2().orElseThrow()).isBetween(3.0, 3.003);
  }

  @ParameterizedTest
  @EnumSource(Solvers.class)
  void withNoNormTheGainIsNearTheLeastThatPlacesThePoles(Solvers solver) {
    // The pole a − K is below −2 for every a up to 1.5 exactly if K > 3.5.
    Problem problem =
        Plants.relative(Plants.plant("1", "1").build(), 0.5, 0)
            .with(PoleRegion.decay(2))
            .minimizingNoNorm();

    Result result = solver.solve(problem);

    assertThat(result.outcome()).isEqualTo(Outcome.OPTIMAL);
    assertThat(result.gain().orElseThrow().get(0)).isBetween(3.5, 3.6);
    assertThat(
            List.of(result.gamma(), result.gammaLowerBound(), result.h2(), result.h2LowerBound()))
        .allMatch(OptionalDouble::isEmpty);
  }

  @Test
  void withNoNormConstantParametersNeedNoSharedCertificate() {
    // Nothing acts on this segment. It is stable throughout, but has no quadratic certificate.
    Problem problem =
        Plants.listed(
                List.of(
                    Plants.plant("0 1; -0.1 -0.2", "0; 0").build(),
                    Plants.plant("0 1; -2 -0.2", "0; 0").build()))
            .minimizingNoNorm();

    Result constant = INTERIOR_POINT.solve(problem.withVariation(Problem.Variation.CONSTANT));

    assertThat(INTERIOR_POINT.solve(problem).outcome()).isEqualTo(Outcome.INFEASIBLE);
    assertThat(constant.pieces())
        .isNotEmpty()
        .allMatch(piece -> piece.requirement().equals("stability") && piece.bound().isEmpty());
    assertThat(constant.worstNorm()).isEmpty();
  }

  @Test
  void aGammaIsStillMetWithNoNorm() {
    assertThat(INTERIOR_POINT.solve(Plants.example2().minimizingNoNorm().withGamma(7)).gamma())
        .hasValue(7);
  }

  @Test
  void sparsifyNeedsANorm() {
    assertThatThrownBy(
            () -> INTERIOR_POINT.synthesizer.sparsify(Plants.example2().minimizingNoNorm()))
        .hasMessageContaining("choose hinf or h2");
  }

  /** Returns dx/dt = w1 + u with y = x + w2, and a z that no H2 cost here is about. */
  private static Problem noisyIntegrator() {
    return Plants.nominal(Plants.plant("0", "1 0", "1", "0.1; 0", "0; 0.1"))
        .withFeedback(Feedback.measuring(matrix("1"), matrix("0 1")).withFullOrder());
  }

  @Test
  void aControllerWithStatesReachesTheOptimumOfTheOwnOutput() {
    // Both Riccati equations have the solution 1, so the least squared cost is 2.
    Result result =
        INTERIOR_POINT.synthesizer.solve(
            noisyIntegrator().minimizingH2(matrix("1; 0"), matrix("0; 1")));

    assertThat(result.h2().orElseThrow()).isBetween(Math.sqrt(2), 1.001 * Math.sqrt(2));
    assertThat(result.h2LowerBound().orElseThrow()).isBetween(0.999 * Math.sqrt(2), Math.sqrt(2));
  }

  @Test
  void noiseThatGoesStraightToTheOwnOutputGetsNoBound() {
    Problem problem = noisyIntegrator().minimizingH2(matrix("1; 0"), matrix("0; 1"));

    assertThatThrownBy(
            () -> INTERIOR_POINT.synthesizer.verify(problem, Compensator.gain(matrix("1"))))
        .hasMessageContaining("straight through");
  }

  @Test
  void theOwnOutputNeedsACertainMeasurement() {
    Plant plant = Plants.plant("-1", "1", "1", "1; 1", "0; 0").build();
    Problem problem =
        Problem.of("sensor", UncertainPlant.interval(plant, Map.of(Plant.Part.C, matrix("0; 0.1"))))
            .withFeedback(Feedback.fromLastOutputs(1))
            .minimizingH2(matrix("1"), matrix("1"));

    assertThatThrownBy(() -> INTERIOR_POINT.synthesizer.solve(problem))
        .hasMessageContaining("uncertain measurement");
    assertThatThrownBy(() -> INTERIOR_POINT.synthesizer.verify(problem, matrix("1")))
        .hasMessageContaining("uncertain measurement");
  }

  @Test
  void aControllerWithStatesPlacesThePolesWithNoNorm() {
    Problem problem = noisyIntegrator().with(LmiRegion.disc(-3, 1)).minimizingNoNorm();

    Result result = INTERIOR_POINT.synthesizer.solve(problem);

    assertThat(
            problem
                .feedback()
                .orElseThrow()
                .closedLoop(problem.plant().centre(), result.controller().orElseThrow())
                .poles())
        .allMatch(pole -> Math.hypot(pole.real + 3, pole.imaginary) < 1);
    assertThat(result.h2()).isEmpty();
  }
}
