package org.polygain.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.polygain.synthesis.Plant.Part.A;
import static org.polygain.synthesis.Plant.Part.D11;
import static org.polygain.synthesis.Plants.mask;
import static org.polygain.synthesis.Plants.matrix;
import static org.polygain.synthesis.Plants.nominal;
import static org.polygain.synthesis.Plants.plant;
import static org.polygain.synthesis.Truth.assertOptimal;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Plants at the edges of what the formulation expects. */
class DegeneratePlantsTest {
  /** dx/dt = a·x + w + u with z = (x, u) has the optimum 1/√(1 + a²) for a ≤ 0, at K = −1/a. */
  private static final double SCALAR_OPTIMUM = Math.sqrt(0.5);

  private static final Plant SCALAR = plant("-1", "1").build();

  /** Two lags whose norm with no feedback is 1. */
  private static final Problem LAGS = nominal(plant("-1 0; 0 -2", "1; 1"));

  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @EnumSource(names = {"SGS", "INTERIOR_POINT"})
  @interface WithBothMethods {}

  @WithBothMethods
  void oneState(Solvers solver) {
    Problem problem = nominal(SCALAR.toBuilder());
    assertOptimal(solver.solve(problem), SCALAR_OPTIMUM, 1e-3);
    assertOptimal(solver.solve(problem, "reducedLmi", false), SCALAR_OPTIMUM, 1e-3);
    // The regulator's Riccati equation is −2p − p² + 1 = 0.
    assertOptimal(
        solver.solve(problem.minimizing(Problem.Norm.H2)), Math.sqrt(Math.sqrt(2) - 1), 1e-3);
  }

  @WithBothMethods
  void oneStateWithABoundOnTheGain(Solvers solver) {
    Result result = solver.solve(nominal(SCALAR.toBuilder()).with(GainConstraints.normAtMost(0.5)));
    assertThat(result.gain().orElseThrow().get(0)).isLessThanOrEqualTo(0.5);
    assertOptimal(result, Math.hypot(1, 0.5) / 1.5, 1e-3);
  }

  @WithBothMethods
  void noDisturbance(Solvers solver) {
    Problem problem = nominal(plant("0 1; 2 0", "0; 0", "0; 1", "1 0; 0 0", "0; 1"));
    assertVanishes(solver.solve(problem));
    assertVanishes(solver.solve(problem.minimizing(Problem.Norm.H2)));
  }

  @WithBothMethods
  void noOutput(Solvers solver) {
    Problem problem = nominal(plant("0 1; 2 0", "0; 1", "0; 1", "0 0", "0"));
    assertVanishes(solver.solve(problem));
    assertVanishes(solver.solve(problem.minimizing(Problem.Norm.H2)));
  }

  @WithBothMethods
  void onlyTheControlIsWeighted(Solvers solver) {
    // K/(s − 1 + K) has the norm K/(K − 1), which falls to 1.
    assertOptimal(solver.solve(nominal(plant("1", "1", "1", "0", "1"))), 1, 1e-3);
    assertVanishes(solver.solve(nominal(plant("-1", "1", "1", "0", "1"))));
  }

  @WithBothMethods
  void onlyFeedthrough(Solvers solver) {
    Plant.Builder plant = plant("1", "0", "1", "1", "0").set(D11, matrix("0.3"));
    assertOptimal(solver.solve(nominal(plant)), 0.3, 1e-3);
  }

  @WithBothMethods
  void noInputOnAStablePlant(Solvers solver) {
    assertOptimal(solver.solve(nominal(plant("-1 0; 0 -2", "0; 0"))), 1, 1e-3);
  }

  @WithBothMethods
  void anIdleAndARepeatedInput(Solvers solver) {
    // Two equal inputs share the effort, which is one input of strength √2.
    assertOptimal(solver.solve(nominal(plant("-1", "1 0 1"))), Math.sqrt(1.0 / 3), 1e-3);
  }

  @WithBothMethods
  void noDynamics(Solvers solver) {
    // x⁺ = w + u: any feedback only adds to the delay's norm of 1.
    assertOptimal(solver.solve(nominal(plant("0", "1").sampleTime(1))), 1, 1e-3);
    assertOptimal(solver.solve(nominal(plant("0", "1"))), 1, 1e-3);
  }

  @WithBothMethods
  void uncertaintyOfNoWidth(Solvers solver) {
    Parameter fixed = Parameter.of("p", 2, 2).withSlope(A, matrix("-1"));
    for (UncertainPlant plant :
        List.of(
            UncertainPlant.affine(plant("1", "1").build(), List.of(fixed)),
            UncertainPlant.affine(SCALAR, List.of(Parameter.of("idle", -1, 1))),
            UncertainPlant.affine(SCALAR, List.of()),
            UncertainPlant.interval(SCALAR, Map.of(A, matrix("0"))),
            Plants.listed(List.of(SCALAR, SCALAR, SCALAR)).plant())) {
      assertOptimal(solver.solve(Problem.of("thin", plant)), SCALAR_OPTIMUM, 1e-3);
    }
  }

  @WithBothMethods
  void aStructureThatAllowsNoGain(Solvers solver) {
    for (DesignConstraint none : List.of(mask("0 0"), GainConstraints.measurement(matrix("0 0")))) {
      Result result = solver.solve(LAGS.with(none));
      assertOptimal(result, 1, 1e-3);
      assertThat(result.gain().orElseThrow().data).containsOnly(0);
      assertThat(solver.solve(nominal(plant("1 0; 0 -2", "1; 1")).with(none)).outcome())
          .isEqualTo(Outcome.INFEASIBLE);
    }
  }

  @WithBothMethods
  void aMeasurementWithRepeatedAndEmptyRows(Solvers solver) {
    Result plain = solver.solve(LAGS.with(GainConstraints.measurement(matrix("1 1"))));
    Result padded = solver.solve(LAGS.with(GainConstraints.measurement(matrix("0 0; 1 1; 2 2"))));
    assertThat(Truth.cost(padded) / Truth.cost(plain)).isBetween(1 / 1.001, 1.001);
    assertThat(padded.outputGain().orElseThrow().numCols).isEqualTo(3);
  }

  @WithBothMethods
  void theSameConstraintTwice(Solvers solver) {
    DesignConstraint bound = GainConstraints.normAtMost(0.5);
    Problem problem = nominal(SCALAR.toBuilder()).with(bound).with(bound);
    assertOptimal(solver.solve(problem), Math.hypot(1, 0.5) / 1.5, 1e-3);
  }

  @WithBothMethods
  void aHugeGammaIsMet(Solvers solver) {
    for (double gamma : new double[] {1e3, 1e12, 1e50}) {
      for (Problem.Norm norm : Problem.Norm.values()) {
        Result result = solver.solve(Plants.example2().minimizing(norm).withGamma(gamma));
        assertThat(result.outcome())
            .as("%s at %s: %s", norm, gamma, result.message())
            .isEqualTo(Outcome.OPTIMAL);
        assertThat(result.gamma().orElseThrow()).isLessThanOrEqualTo(gamma);
      }
    }
  }

  @WithBothMethods
  void aTinyGammaIsRefuted(Solvers solver) {
    for (double gamma : new double[] {1e-3, 1e-12, 1e-30}) {
      for (Problem.Norm norm : Problem.Norm.values()) {
        Result result = solver.solve(Plants.example2().minimizing(norm).withGamma(gamma));
        assertThat(result.outcome())
            .as("%s at %s: %s", norm, gamma, result.message())
            .isEqualTo(Outcome.INFEASIBLE);
      }
    }
  }

  @WithBothMethods
  void aTinyOrAHugeGap(Solvers solver) {
    Problem problem = nominal(SCALAR.toBuilder());
    assertOptimal(solver.solve(problem, "gap", 1e-6), SCALAR_OPTIMUM, 1e-6);
    assertOptimal(solver.solve(problem, "gap", 10), SCALAR_OPTIMUM, 10);
    assertOptimal(solver.solve(Plants.example2(), "gap", 10), Plants.EXAMPLE_2_OPTIMUM, 10);
  }

  private static void assertVanishes(Result result) {
    assertThat(result.outcome()).as(result.message()).isEqualTo(Outcome.UNBOUNDED);
    assertThat(result.gammaLowerBound()).isEmpty();
    assertThat(result.h2LowerBound()).isEmpty();
  }
}
