package org.polygain.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polygain.synthesis.NormBound;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.UncertainPlant;

/** The keys of norm-bounded uncertainty, regions, the H2 cost's own output, and no norm. */
class SpecificationKeysTest extends Sandbox {
  @Test
  void aFactorThatIsLeftOutIsZero() {
    for (String rest : List.of("", ", EB: 0")) {
      NormBound bound =
          read(PLANT + "uncertainty: {normBounded: {H: [0, 3], EA: eye(2)" + rest + "}}")
              .plant()
              .normBound()
              .orElseThrow();

      assertThat(rows(bound.h())).isDeepEqualTo(new double[][] {{0}, {3}});
      assertThat(rows(bound.eb())).isDeepEqualTo(new double[][] {{0}, {0}});
    }
  }

  @Test
  void theDescriptorMatrixDividesHToo() {
    Problem problem =
        read(PLANT + "E: diag([1 4])\nuncertainty: {normBounded: {H: [0, 2], EB: 1}}");

    assertThat(rows(problem.plant().normBound().orElseThrow().h()))
        .isDeepEqualTo(new double[][] {{0}, {0.5}});
  }

  @Test
  void aConstantScalarDeltaIsAParameter() {
    UncertainPlant plant =
        read(PLANT
                + "uncertainty: {variation: constant, normBounded: {H: [0, 2], EA: [3, 0], EB: 0.25}}")
            .plant();

    for (Plant.Part part : List.of(Plant.Part.A, Plant.Part.B2)) {
      assertThat(
              plant.at(-1).plant().matrix(part).get(1, 0) - plant.centre().matrix(part).get(1, 0))
          .isEqualTo(part == Plant.Part.A ? -6 : -0.5);
    }
  }

  @Test
  void theH2OutputLeavesZAsItIs() {
    Problem problem = read(PLANT + "C: [1 0]\nD11: [1 1]\nobjective: {norm: h2, gamma: 9, D: 2}");
    Plant centre = problem.plant().centre();

    assertThat(rows(centre.matrix(Plant.Part.C))).isDeepEqualTo(new double[][] {{1, 0}});
    assertThat(rows(problem.judged(centre).matrix(Plant.Part.C)))
        .isDeepEqualTo(new double[][] {{0, 0}});
    assertThat(rows(problem.judged(centre).matrix(Plant.Part.D)))
        .isDeepEqualTo(new double[][] {{2}});
  }

  @Test
  void noNormAsksForNoWeights() {
    assertThat(
            read(PLANT + "objective: {norm: none}\npoles: {disc: {center: -2, radius: 1}}")
                .hasNorm())
        .isFalse();
    assertThat(notices).isEmpty();
    assertThat(read(PLANT + "objective: {norm: none, gamma: 3}").hasNorm()).isTrue();
    assertThat(notices).isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          uncertainty: {normBounded: {H: [0, 1]}} | add one or both
          uncertainty: {normBounded: {EA: [0, 1]}} | H is missing
          uncertainty: {normBounded: {H: [0, 1], EA: eye(2), EB: [1, 2, 3]}} | as many rows as EA
          uncertainty: {normBounded: {H: [0, 1], E: [1, 0]}} | write EA
          uncertainty: {normBounded: {H: eye(2), EB: 1}, variation: constant} | uncertainty.parameters
          uncertainty: {normBounded: {H: [0, 1], EB: 1}, interval: {A: {relative: 0.1}}} | keep one
          objective: {norm: hinf, C: [1 0]} | needs norm: h2
          objective: {norm: none, D: 1} | needs norm: h2
          objective: {norm: h2, C: 0, D: 0} | measures nothing
          objective: {norm: h2, C: [1 0 0]} | a column for each state
          poles: {disc: {centre: -1, radius: 0}} | holds no pole
          poles: {disc: {centre: 2, radius: 2}} | left half-plane
          sampleTime: 1¶poles: {disc: {centre: -6, radius: 5}} | unit circle
          poles: {region: {L: 1, M: 0}} | the region is empty
          poles: {region: {L: [1 2; 3 4], M: eye(2)}} | symmetric
          poles: {region: {L: -eye(2), M: eye(3)}} | like L
          """)
  void aFaultNamesItsCure(String yaml, String cure) {
    assertThatThrownBy(() -> read(PLANT + yaml.replace('¶', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cure);
  }
}
