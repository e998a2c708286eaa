package org.polygain.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.polygain.synthesis.Plants.EXAMPLE_1_OPTIMUM;
import static org.polygain.synthesis.Plants.EXAMPLE_2_OPTIMUM;
import static org.polygain.synthesis.Plants.matrix;
import static org.polygain.synthesis.Plants.nominal;
import static org.polygain.synthesis.Plants.plant;
import static org.polygain.synthesis.Solvers.INTERIOR_POINT;
import static org.polygain.synthesis.Solvers.SGS;
import static org.polygain.synthesis.Truth.assertOptimal;

import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polygain.api.Solution;
import org.polygain.api.Status;
import org.polygain.interiorpoint.InteriorPoint;

/** The main job on plants with known optima. */
class ExamplesTest {
  @ParameterizedTest
  @EnumSource
  void everySolverReachesBothOptima(Solvers solver) {
    assertOptimal(solver.solve(Plants.example1()), EXAMPLE_1_OPTIMUM, solver.gap);
    assertOptimal(solver.solve(Plants.example2()), EXAMPLE_2_OPTIMUM, solver.gap);
  }

  @Test
  void thePaperPresetGivesThePrintedIterateButNotItsClaim() {
    Synthesizer paper =
        SGS.synthesizer
            .with("preset", "paper")
            .with("sigma", 0.001)
            .with("tau", 1.618)
            .with("tolerance", 1e-4);
    Result result = Truth.checked(Plants.example1(), paper.solve(Plants.example1()));

    Result.Raw raw = result.raw().orElseThrow();
    assertThat(raw.iterations()).isEqualTo(4374);
    assertThat(raw.mu()).isCloseTo(4.4342, within(5e-5));
    assertThat(raw.gain().orElseThrow().data)
        .containsExactly(new double[] {-1.4754, -4.0811, -3.9557}, within(5e-5));
    assertThat(raw.violation()).isPositive();
    assertThat(result.gamma().orElseThrow()).isGreaterThan(1 / Math.sqrt(raw.mu()));
  }

  @Test
  void tunedSgsNeedsAtMostAHundredIterationsOnExample1() {
    Result.Raw raw = SGS.solve(Plants.example1(), "tolerance", 1e-5).raw().orElseThrow();
    assertThat(raw.status()).isEqualTo(Status.OPTIMAL);
    assertThat(raw.iterations()).isBetween(1, 100);
  }

  @ParameterizedTest
  @EnumSource(names = {"SGS", "INTERIOR_POINT"})
  void theGapIsSpentOnASmallGain(Solvers solver) {
    Result loose = solver.solve(Plants.example2(), "gap", 0.01);
    assertOptimal(loose, EXAMPLE_2_OPTIMUM, 0.01);
    assertThat(largestEntry(loose)).isLessThanOrEqualTo(20);
    assertThat(largestEntry(solver.solve(Plants.example2()))).isLessThanOrEqualTo(50);
  }

  @ParameterizedTest
  @EnumSource
  void aRequestedGammaIsMetWithASmallerGain(Solvers solver) {
    Result result = solver.solve(Plants.example2().withGamma(7));
    assertThat(result.outcome()).as(result.message()).isEqualTo(Outcome.OPTIMAL);
    assertThat(result.gamma().orElseThrow()).isLessThanOrEqualTo(7);
    assertThat(largestEntry(result)).isLessThan(largestEntry(solver.solve(Plants.example2())));
  }

  @Test
  void signVerticesDecideExample2() {
    Result result = SGS.solve(Plants.example2());
    assertThat(result.totalVertices()).isEqualTo(256);
    assertThat(result.scannedVertices()).isEqualTo(32);
    assertThat(result.solversRun()).containsExactly("sgs-admm");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "reducedLmi",
        "precondition",
        "workingSet",
        "signVertices",
        "sharedCorner",
        "smallGain",
        "refine"
      })
  void eachTechniqueCanBeSwitchedOff(String technique) {
    RandomPlants plants = new RandomPlants(1);
    Problem larger =
        Problem.of("larger", plants.parameters(plants.general(3, 2, false), 4, Plant.Part.A));
    for (Solvers solver : new Solvers[] {SGS, INTERIOR_POINT}) {
      assertOptimal(solver.solve(Plants.example2(), technique, false), EXAMPLE_2_OPTIMUM, 1e-3);
      Truth.assertSameOptimum(solver.solve(larger, technique, false), solver.solve(larger));
    }
  }

  @Test
  void withoutAWorkingSetNoVertexIsDropped() {
    Plant lag = plant("-1", "1").build();
    Problem problem = Problem.of("wide", new RandomPlants(1).parameters(lag, 12, Plant.Part.A));
    assertThat(INTERIOR_POINT.solve(problem, "workingSet", false).workingSet()).hasSize(4096);
  }

  @Test
  void theFullProgramHasTheOptimumOfCsdp() {
    Solution solution = new InteriorPoint().solve(SGS.synthesizer.program(Plants.example2()));
    assertThat(solution.objective()).isCloseTo(-0.03092284, within(1e-6));
  }

  @ParameterizedTest
  @EnumSource(names = {"SGS", "INTERIOR_POINT"})
  void optimaThatNoGainAttains(Solvers solver) {
    Plant.Builder doubleIntegrator = plant("0 1; 0 0", "0; 1", "0; 1", "1 0; 0 0", "0; 1");
    assertOptimal(solver.solve(nominal(doubleIntegrator)), 1, 1e-3);

    Plant.Builder singular =
        plant("-0.01 -0.992; 0 -0.75", "0.992; 0", "0; 1", "1 -0.8", "0")
            .set(Plant.Part.D11, matrix("0.8"));
    assertOptimal(solver.solve(nominal(singular)), 0.8, 1e-3);
  }

  private static double largestEntry(Result result) {
    return CommonOps_DDRM.elementMaxAbs(result.gain().orElseThrow());
  }
}
