package org.polygain.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.polygain.synthesis.Plant.Part.A;
import static org.polygain.synthesis.Plants.matrix;
import static org.polygain.synthesis.Plants.plant;
import static org.polygain.synthesis.Problem.Variation.CONSTANT;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Bounds for parameters that are unknown but constant, against closed forms and dense grids. */
class ConstantParametersTest {
  private static final Synthesizer SYNTHESIZER =
      Solvers.INTERIOR_POINT.synthesizer.with("stabilityMargin", false);
  private static final DMatrixRMaj NO_GAIN = new DMatrixRMaj(1, 2);
  private static final double DAMPING = 0.4;

  /** 1/(s² + 0.4·s + k), which a stiffness that moves between 1 and 4 makes unstable. */
  private static Plant oscillator(double stiffness) {
    return plant("0 1; " + -stiffness + " " + -DAMPING, "0; 1", "0; 1", "1 0", "0").build();
  }

  private enum Kind {
    VERTICES,
    INTERVAL,
    PARAMETER,
    PHYSICAL
  }

  private static Problem oscillators(Kind kind) {
    return Problem.of(
            "oscillators",
            switch (kind) {
              case VERTICES -> Plants.listed(List.of(oscillator(1), oscillator(4))).plant();
              case INTERVAL ->
                  UncertainPlant.interval(oscillator(2.5), Map.of(A, matrix("0 0; 1.5 0")));
              case PARAMETER -> stiffness(1, 4);
              case PHYSICAL -> stiffness(1, 4).withParameters(new Frequency());
            })
        .withVariation(CONSTANT);
  }

  private static UncertainPlant stiffness(double low, double high) {
    return UncertainPlant.affine(
        oscillator(0), List.of(Parameter.of("k", low, high).withSlope(A, matrix("0 0; -1 0"))));
  }

  /** The stiffness as the square of a frequency. */
  private static final class Frequency implements Parametrization {
    @Override
    public List<Parameter> parameters() {
      return List.of(Parameter.of("w", 1, 2));
    }

    @Override
    public Plant at(double[] values) {
      return oscillator(values[0] * values[0]);
    }

    @Override
    public UncertainPlant enclose(List<Parameter> ranges) {
      return stiffness(
          Math.nextDown(Math.pow(ranges.get(0).low(), 2)),
          Math.nextUp(Math.pow(ranges.get(0).high(), 2)));
    }
  }

  @ParameterizedTest
  @EnumSource
  void theBracketClosesWhereNoQuadraticCertificateExists(Kind kind) {
    double peak = 1 / (DAMPING * Math.sqrt(1 - DAMPING * DAMPING / 4));
    Problem problem = oscillators(kind);
    Verification found = SYNTHESIZER.verify(problem, NO_GAIN);
    assertThat(found.worstNorm()).isCloseTo(peak, within(1e-6));
    assertThat(found.gamma().orElseThrow()).isBetween(peak, 1.001 * peak);
    assertThat(found.certificate()).isEmpty();
    assertThat(found.pieces())
        .isNotEmpty()
        .allMatch(piece -> piece.bound().orElseThrow() <= found.gamma().orElseThrow());
    assertThat(found.message()).contains("does not cover parameters that move");

    Verification moving =
        SYNTHESIZER.verify(problem.withVariation(Problem.Variation.ARBITRARY), NO_GAIN);
    assertThat(moving.gamma()).isEmpty();
    assertThat(moving.message()).contains("variation: constant");
  }

  @Test
  void theH2BracketClosesToo() {
    double worst = Math.sqrt(1 / (2 * DAMPING));
    Verification found =
        SYNTHESIZER.verify(oscillators(Kind.PARAMETER).minimizing(Problem.Norm.H2), NO_GAIN);
    assertThat(found.worstH2().orElseThrow()).isCloseTo(worst, within(1e-9));
    assertThat(found.h2().orElseThrow()).isBetween(worst, 1.001 * worst);
  }

  @Test
  void aPoleRegionIsProvedExactlyWhereEveryPlantMeetsIt() {
    // The poles are −0.2 ± j·√(k − 0.04), so the least damping ratio is 0.1.
    Problem problem = oscillators(Kind.INTERVAL);
    for (double share : new double[] {0.99, 1.01}) {
      Problem limited =
          problem
              .with(PoleRegion.decay(0.2 * share))
              .with(PoleRegion.damping(0.1 * share))
              .with(PoleRegion.radius(2 / share));
      assertThat(SYNTHESIZER.verify(limited, NO_GAIN).constraints().values())
          .hasSize(3)
          .containsOnly(share < 1);
    }
  }

  /**
   * The two masses of ROLMIP's manual (Agulhari, Felipe, Oliveira and Peres), as eight vertices.
   */
  private static Problem twoMasses() {
    List<Plant> plants = new ArrayList<>();
    for (int corner = 0; corner < 8; corner++) {
      double first = 1 / (0.5 + (corner & 1));
      double second = 1 / (0.75 + 0.5 * (corner >> 1 & 1));
      double friction = 1 + 2 * (corner >> 2);
      double[][] a = {
        {0, 0, 1, 0},
        {0, 0, 0, 1},
        {-2 * first, first, -friction * first, 0},
        {second, -second, 0, -friction * second}
      };
      plants.add(
          plant("0", "0; 0; " + first + "; 0", "0; 0; 0; 0", "0 1 0 0", "0").set(A, a).build());
    }
    return Plants.listed(plants).withVariation(CONSTANT);
  }

  @Test
  void morePiecesNarrowTheBracketAndTooFewAreToldOf() {
    Verification wide = SYNTHESIZER.with("pieces", 1).verify(twoMasses(), new DMatrixRMaj(1, 4));
    assertThat(wide.worstNorm()).isCloseTo(1.0108, within(5e-5));
    assertThat(wide.gamma().orElseThrow()).isBetween(1.05, 2.843);
    assertThat(wide.message()).contains("apart", "'pieces'");
    Verification narrow = SYNTHESIZER.with("gap", 0.08).verify(twoMasses(), new DMatrixRMaj(1, 4));
    assertThat(narrow.gamma().orElseThrow()).isBetween(1.0107, 1.08 * 1.0108);
    assertThat(narrow.pieces())
        .hasSizeGreaterThan(1)
        .allMatch(piece -> piece.weights().orElseThrow().numRows == 8);
  }

  @Test
  void piecesComeOutTheSameOnAClusterThatLosesAndRepeatsThem() {
    Synthesizer alone =
        Solvers.INTERIOR_POINT.synthesizer.with("pieces", 11).with("stabilityMargin", false);
    UnreliableCluster cluster = new UnreliableCluster(1, true);
    Verification here = alone.verify(twoMasses(), new DMatrixRMaj(1, 4));
    Verification there = alone.withCluster(cluster).verify(twoMasses(), new DMatrixRMaj(1, 4));

    assertThat(cluster.tasksRun()).isPositive();
    assertThat(there.gamma()).isPresent().isEqualTo(here.gamma());
    assertThat(there.pieces().stream().map(Piece::bound))
        .containsExactlyElementsOf(here.pieces().stream().map(Piece::bound).toList());
  }

  private static Problem segment(String from, String to) {
    return Plants.listed(
        Stream.of(from, to)
            .map(a -> plant(a, "1 0; 0 1", "0; 1", "1 0; 0 1", "0; 0").build())
            .toList());
  }

  @ParameterizedTest
  @EnumSource
  void theWorstPlantMayLieInside(Problem.Variation variation) {
    Problem problem = segment("-1 2.9; 0 -1.3", "-0.8 0; 1.1 -1").withVariation(variation);
    Verification found = SYNTHESIZER.verify(problem, NO_GAIN);
    double onGrid =
        IntStream.rangeClosed(0, 1000)
            .mapToDouble(
                k ->
                    Truth.closedLoop(
                            problem.plant().at(k / 1000.0, 1 - k / 1000.0).plant(), NO_GAIN)
                        .hInfinityNorm()
                        .value())
            .max()
            .orElseThrow();
    assertThat(found.worstNorm()).isCloseTo(onGrid, within(1e-4)).isGreaterThan(9);
    assertThat(Truth.closedLoop(found.worstVertex().plant(), NO_GAIN).hInfinityNorm().value())
        .isCloseTo(found.worstNorm(), within(1e-9));
  }

  @ParameterizedTest
  @EnumSource
  void anUnstablePlantBetweenStableVerticesIsNamed(Problem.Variation variation) {
    // At a share t of the way the determinant is 0.2 − 1.96·t + 4.76·t².
    Verification found =
        SYNTHESIZER
            .with("stabilityMargin", true)
            .verify(segment("-0.2 7; 0 -1", "-3 0; 0.68 -1").withVariation(variation), NO_GAIN);
    double root = Math.sqrt(1.96 * 1.96 - 0.8 * 4.76);
    assertThat(found.stable()).isFalse();
    assertThat(found.gamma()).isEmpty();
    assertThat(found.worstVertex().values().get(1))
        .isBetween((1.96 - root) / 9.52, (1.96 + root) / 9.52);
    assertThat(found.message()).contains("unstable", "(vertex 2)");
    assertThat(found.foundMargin().orElseThrow())
        .isCloseTo(1 - 2 * (1.96 + root) / 9.52, within(1e-6));
  }

  @Test
  void theMarginIsWhereTheStiffnessVanishes() {
    Synthesizer withMargin = SYNTHESIZER.with("stabilityMargin", true);
    Problem problem = Problem.of("narrow", stiffness(2.25, 2.75));
    Verification constant = withMargin.verify(problem.withVariation(CONSTANT), NO_GAIN);
    assertThat(constant.foundMargin().orElseThrow()).isCloseTo(10, within(1e-6));
    assertThat(constant.provedMargin().orElseThrow()).isBetween(9.8, 10.0);
    // One Lyapunov matrix allows a radius of 1/‖1/(s² + 0.4·s + 2.5)‖, by the small-gain theorem.
    double quadratic = DAMPING * Math.sqrt(2.5 - DAMPING * DAMPING / 4) / 0.25;
    assertThat(withMargin.verify(problem, NO_GAIN).provedMargin().orElseThrow())
        .isBetween(0.95 * quadratic, quadratic);
  }

  @Test
  void aQuadraticProofOfAConstraintNeedsNoPieces() {
    Problem problem =
        Problem.of("narrow", stiffness(2.4, 2.6))
            .with(PoleRegion.radius(3))
            .withVariation(CONSTANT);
    Verification found = SYNTHESIZER.verify(problem, NO_GAIN);
    assertThat(found.constraints()).containsEntry("poles.radius 3.0", true);
    assertThat(found.pieces()).noneMatch(piece -> piece.requirement().startsWith("poles"));
  }

  @Test
  void aBoundWellAboveTheTrueNormSaysWhatWouldHelp() {
    assertThat(SYNTHESIZER.verify(Problem.of("moving", stiffness(1, 1.8)), NO_GAIN).message())
        .contains("variation: constant");
    assertThat(SYNTHESIZER.solve(Plants.example2()).message()).doesNotContain("variation");
  }
}
