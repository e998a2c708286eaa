package org.polygain.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.polygain.synthesis.Plants.example2;
import static org.polygain.synthesis.Plants.mask;
import static org.polygain.synthesis.Plants.matrix;
import static org.polygain.synthesis.Plants.nominal;
import static org.polygain.synthesis.Plants.plant;
import static org.polygain.synthesis.Solvers.INTERIOR_POINT;
import static org.polygain.synthesis.Truth.assertOptimal;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Masks, output feedback, refinement and the search for sparse gains. */
class StructureTest {
  private static final double RESTRICTED_OPTIMUM = 8.1211941;
  private static final Problem DECENTRALIZED =
      example2().with(GainConstraints.decentralized(new int[] {1, 1}, new int[] {1, 1}));

  @ParameterizedTest
  @EnumSource
  void theRestrictionReachesItsOptimumAndSaysWhatItsBoundMeans(Solvers solver) {
    Result result = solver.solve(DECENTRALIZED, "refine", false);
    assertOptimal(result, RESTRICTED_OPTIMUM, solver.gap);
    assertThat(result.message()).contains("lower bound is that of the convex restriction");
    assertDiagonal(result);
  }

  @ParameterizedTest
  @EnumSource
  void refinementBeatsTheRestriction(Solvers solver) {
    Result result = solver.solve(DECENTRALIZED, "refineSteps", 3);
    assertThat(result.restrictedCost().orElseThrow()).isGreaterThan(RESTRICTED_OPTIMUM * 0.99999);
    assertThat(Truth.cost(result)).isBetween(Plants.EXAMPLE_2_OPTIMUM, 0.99 * RESTRICTED_OPTIMUM);
    assertThat(result.gammaLowerBound().orElseThrow()).isLessThan(Plants.EXAMPLE_2_OPTIMUM);
    assertThat(result.message()).contains("gains of any structure");
    assertDiagonal(result);
  }

  @Test
  void aGammaBelowTheRestrictionsOptimumCanStillBeMet() {
    Result result = INTERIOR_POINT.solve(DECENTRALIZED.withGamma(8));
    assertThat(result.outcome()).as(result.message()).isEqualTo(Outcome.OPTIMAL);
    assertThat(Truth.cost(result)).isLessThanOrEqualTo(8);
    assertDiagonal(result);
  }

  private static void assertDiagonal(Result result) {
    DMatrixRMaj gain = result.gain().orElseThrow();
    assertThat(new double[] {gain.get(0, 1), gain.get(1, 0)}).containsOnly(0);
  }

  @Property(tries = 12, seed = "1", shrinking = ShrinkingMode.OFF)
  void refinementKeepsTheZerosAndNeverRaisesGamma(
      @ForAll long seed, @ForAll RandomPlants.Kind kind, @ForAll boolean discrete) {
    RandomPlants plants = new RandomPlants(seed);
    // A stable and diagonally dominant A makes the restriction feasible.
    Plant centre =
        plants.general(3, 2, discrete).toBuilder()
            .set(
                Plant.Part.A,
                matrix(discrete ? "0.5 0.2 0; 0 0.4 0.2; 0.1 0 0.3" : "-1 0.5 0; 0 -2 1; 0.5 0 -1"))
            .build();
    Problem problem =
        Problem.of("random", plants.around(centre, kind, Plant.Part.A, Plant.Part.B1))
            .with(mask("1 1 0; 0 1 1"));
    Result restricted = INTERIOR_POINT.solve(problem, "refine", false);
    Result refined = INTERIOR_POINT.solve(problem, "refineSteps", 4);

    assertThat(Truth.cost(refined)).isLessThanOrEqualTo(Truth.cost(restricted));
    DMatrixRMaj gain = refined.gain().orElseThrow();
    assertThat(new double[] {gain.get(0, 2), gain.get(1, 0)}).containsOnly(0);
  }

  @ParameterizedTest
  @EnumSource
  void aStartIsFoundWhereTheRestrictionIsInfeasible(Solvers solver) {
    // The closed loop's A(1,1) is 0 for every gain, so no diagonal X proves it stable.
    Problem problem = nominal(plant("0 1; 1 -1", "0; 1")).with(mask("1 0"));
    assertThat(solver.solve(problem, "refine", false).outcome()).isEqualTo(Outcome.UNSOLVED);

    Result result = solver.solve(problem, "refineSteps", 8);
    assertThat(result.message()).contains("this one is from a local search");
    assertThat(result.gain().orElseThrow().get(0)).isGreaterThan(1);
    assertThat(result.gain().orElseThrow().get(1)).isZero();
  }

  @ParameterizedTest
  @EnumSource
  void measuringEveryStateGivesTheStateFeedbackGamma(Solvers solver) {
    for (String cy : List.of("1 0; 0 1", "1 2; -3 100")) {
      Result result = solver.solve(example2().with(GainConstraints.measurement(matrix(cy))));
      assertOptimal(result, Plants.EXAMPLE_2_OPTIMUM, solver.gap);
      assertFactors(result, matrix(cy));
    }
  }

  @ParameterizedTest
  @EnumSource
  void outputFeedbackFromFewerMeasurementsThanStates(Solvers solver) {
    DMatrixRMaj cy = matrix("1 0.5 0; 0 1 0");
    Plant centre = plant("0 1 0; 1 0 1; 0 0 -3", "0; 1; 0.5").build();
    Problem problem = Plants.relative(centre, 0.05, 0.05).with(GainConstraints.measurement(cy));
    Result result = solver.solve(problem, "refineSteps", 3);
    assertFactors(result, cy);
    assertThat(result.gain().orElseThrow().get(2)).isZero();
  }

  private static void assertFactors(Result result, DMatrixRMaj cy) {
    assertThat(result.outputGain()).as(result.message()).isPresent();
    assertThat(CommonOps_DDRM.mult(result.outputGain().orElseThrow(), cy, null).data)
        .containsExactly(result.gain().orElseThrow().data, within(1e-11));
  }

  @ParameterizedTest
  @EnumSource(names = {"SGS", "INTERIOR_POINT"})
  void sparserGainsCostMoreAndAreAllCertified(Solvers solver) {
    Problem problem = nominal(plant("1 0.3; 0.1 0.5", "1 0; 0 1"));
    List<Result> sweep = solver.synthesizer.with("refineSteps", 4).sparsify(problem);
    sweep.forEach(result -> Truth.checked(problem, result));

    List<Long> counts = sweep.stream().map(StructureTest::nonzeros).toList();
    assertThat(counts).startsWith(4L).doesNotHaveDuplicates();
    assertThat(counts).isSortedAccordingTo((one, other) -> Long.compare(other, one));
    assertThat(sweep.stream().skip(1).map(Truth::cost).toList()).isSorted();
    assertThat(counts.get(counts.size() - 1)).isLessThanOrEqualTo(2);
  }

  @Test
  void sparserGainsMeetTheGammaAskedFor() {
    Problem problem = example2().withGamma(7);
    List<Result> sweep = INTERIOR_POINT.synthesizer.with("refineSteps", 4).sparsify(problem);
    assertThat(sweep)
        .hasSizeGreaterThan(1)
        .allSatisfy(
            result ->
                assertThat(Truth.cost(Truth.checked(problem, result))).isLessThanOrEqualTo(7));
  }

  @Test
  void anInfeasiblePlantHasNoSparseGains() {
    assertThat(INTERIOR_POINT.synthesizer.sparsify(nominal(plant("1", "0"))))
        .extracting(Result::outcome)
        .containsExactly(Outcome.INFEASIBLE);
  }

  private static long nonzeros(Result result) {
    return Arrays.stream(result.gain().orElseThrow().data).filter(entry -> entry != 0).count();
  }
}
