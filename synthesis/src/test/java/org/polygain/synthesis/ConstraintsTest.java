package org.polygain.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.polygain.synthesis.Plants.example2;
import static org.polygain.synthesis.Plants.matrix;
import static org.polygain.synthesis.Plants.nominal;
import static org.polygain.synthesis.Plants.plant;
import static org.polygain.synthesis.Solvers.INTERIOR_POINT;
import static org.polygain.synthesis.Truth.assertOptimal;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.ejml.dense.row.NormOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** H2, pole regions, the gain bound and discrete time. {@link Truth} checks the true poles. */
class ConstraintsTest {
  @ParameterizedTest
  @EnumSource
  void h2(Solvers solver) {
    Result result = solver.solve(example2().minimizing(Problem.Norm.H2));
    assertOptimal(result, 3.5936578, solver.gap);
    assertThat(result.gamma()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void mixed(Solvers solver) {
    Result result = solver.solve(example2().minimizing(Problem.Norm.H2).withGamma(7));
    assertOptimal(result, 4.2516854, solver.gap);
    assertThat(result.gamma()).hasValue(7);
  }

  @ParameterizedTest
  @EnumSource
  void allThreePoleRegions(Solvers solver) {
    assertOptimal(solver.solve(inRegions(example2(), 0.5, 20, 0.7)), 9.5399973, solver.gap);
  }

  @ParameterizedTest
  @EnumSource(names = {"SGS", "INTERIOR_POINT"})
  void poleRegionsBoundTheSatellite(Solvers solver) {
    assertOptimal(solver.solve(inRegions(Plants.satellite(), 0.1, 10, 0.707)), 0.65454149, 1e-3);
  }

  private static Problem inRegions(Problem problem, double decay, double radius, double damping) {
    return problem
        .with(PoleRegion.decay(decay))
        .with(PoleRegion.radius(radius))
        .with(PoleRegion.damping(damping));
  }

  @Test
  void aRegionThatBindsOnOneStateHasAClosedForm() {
    // The pole is −1 − K, and the norm √(1 + K²)/(1 + K).
    Problem lag = nominal(plant("-1", "1"));
    assertOptimal(INTERIOR_POINT.solve(lag.with(PoleRegion.decay(4))), Math.sqrt(10) / 4, 1e-3);
    assertOptimal(
        INTERIOR_POINT.solve(lag.with(PoleRegion.radius(1.5))), Math.sqrt(1.25) / 1.5, 1e-3);
  }

  @Test
  void aDiscreteRegionThatBindsOnOneStateHasAClosedForm() {
    // The pole is 0.9 − K, and the norm K/(0.1 + K) grows with K.
    Problem lag = nominal(plant("0.9", "1", "1", "0", "1").sampleTime(0.5));
    for (PoleRegion region : List.of(PoleRegion.radius(0.5), PoleRegion.decay(2 * Math.log(2)))) {
      assertOptimal(INTERIOR_POINT.solve(lag.with(region)), 0.8, 1e-3);
    }
  }

  @ParameterizedTest
  @EnumSource
  void eachRegionInDiscreteTime(Solvers solver) {
    Problem free = Plants.sampledOscillator();
    double unconstrained = Truth.cost(solver.solve(free));
    for (PoleRegion region :
        List.of(PoleRegion.decay(4), PoleRegion.radius(0.6), PoleRegion.damping(0.7))) {
      Result result = solver.solve(free.with(region));
      assertThat(result.outcome()).as("%s: %s", region.name(), result).isEqualTo(Outcome.OPTIMAL);
      assertThat(Truth.cost(result)).isGreaterThan(unconstrained / (1 + solver.gap));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 0.7, 0.9, 0.999, 0.999999})
  void discreteDampingAdmitsASlowRealPole(double ratio) {
    Problem problem = nominal(plant("0.99 0; 0 1.1", "0; 1").sampleTime(0.01));
    Result result = INTERIOR_POINT.solve(problem.with(PoleRegion.damping(ratio)));
    assertThat(result.gain()).as(result.message()).isPresent();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.4, 0.7, 0.95})
  void discreteDampingAdmitsNoPoleJustOutsideTheSpiral(double ratio) {
    double slope = ratio / Math.sqrt(1 - ratio * ratio);
    for (int degrees = 15; degrees <= 180; degrees += 15) {
      double angle = Math.toRadians(degrees);
      double real = 1.001 * Math.exp(-slope * angle) * Math.cos(angle);
      double imaginary = 1.001 * Math.exp(-slope * angle) * Math.sin(angle);
      Problem problem =
          nominal(
                  plant(real + " " + imaginary + "; " + -imaginary + " " + real, "0; 0")
                      .sampleTime(1))
              .with(PoleRegion.damping(ratio));
      assertThat(INTERIOR_POINT.synthesizer.verify(problem, matrix("0 0")).constraints().values())
          .as("%d degrees", degrees)
          .containsExactly(false);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.7, 0.9})
  void discreteDampingIsCloseToExactUnderFastSampling(double ratio) {
    double better = ratio + 0.08;
    double angle = 0.01 * Math.sqrt(1 - better * better);
    double real = Math.exp(-0.01 * better) * Math.cos(angle);
    double imaginary = Math.exp(-0.01 * better) * Math.sin(angle);
    String a = real + " " + imaginary + "; " + -imaginary + " " + real;
    Problem problem = nominal(plant(a, "0; 0").sampleTime(0.01)).with(PoleRegion.damping(ratio));
    assertThat(INTERIOR_POINT.synthesizer.verify(problem, matrix("0 0")).constraints().values())
        .containsExactly(true);
  }

  /** Sign vertices do not decide a sector, so its true poles are checked at all 256 vertices. */
  @Property(tries = 12, seed = "1", shrinking = ShrinkingMode.OFF)
  void dampingHoldsAtEveryVertexOfAnIntervalPlant(@ForAll long seed, @ForAll boolean discrete) {
    RandomPlants plants = new RandomPlants(seed);
    UncertainPlant box =
        plants.interval(plants.general(2, 2, discrete), Plant.Part.A, Plant.Part.B2);
    Result result =
        INTERIOR_POINT.solve(
            Problem.of("box", box).with(PoleRegion.damping(discrete ? 0.4 : 0.95)));
    assertThat(result.gain()).as(result.message()).isPresent();
  }

  @Test
  void dampingThatHoldsOnlyAtTheSignVerticesIsNotClaimed() {
    // X = I proves a damping of 0.53 at all sign vertices, but another has the poles −0.7 ± 1.3i,
    // whose damping is 0.474.
    Problem problem =
        Plants.relative(plant("-1 1; -1 -1", "0; 0").build(), 0.3, 0).with(PoleRegion.damping(0.5));
    assertThat(INTERIOR_POINT.synthesizer.verify(problem, matrix("0 0")).constraints().values())
        .containsExactly(false);
    Result result = INTERIOR_POINT.solve(problem);
    assertThat(result.outcome()).as(result.message()).isEqualTo(Outcome.INFEASIBLE);
  }

  @ParameterizedTest
  @EnumSource(names = {"SGS", "INTERIOR_POINT"})
  void dampingThatHoldsOnlyAtTheSignVerticesIsRepaired(Solvers solver) {
    // With so little weight on x, the best gain for the sign vertices alone is almost zero.
    Plant centre = plant("-1 1; -1 -1", "1; 0", "0; 1", "0.01 0; 0 0", "0; 1").build();
    Result result = solver.solve(Plants.relative(centre, 0.3, 0).with(PoleRegion.damping(0.5)));
    assertThat(result.outcome()).as(result.message()).isEqualTo(Outcome.OPTIMAL);
  }

  @ParameterizedTest
  @EnumSource
  void aGainBoundHoldsAndCostsSomething(Solvers solver) {
    Result result = solver.solve(example2().with(GainConstraints.normAtMost(5)), "refineSteps", 4);
    assertThat(NormOps_DDRM.inducedP2(result.gain().orElseThrow())).isLessThanOrEqualTo(5);
    assertThat(Truth.cost(result)).isGreaterThan(Plants.EXAMPLE_2_OPTIMUM);
  }

  @ParameterizedTest
  @EnumSource
  void theConstraintsCombine(Solvers solver) {
    Problem problem =
        Plants.sampledOscillator()
            .minimizing(Problem.Norm.H2)
            .withGamma(60)
            .with(PoleRegion.decay(0.5))
            .with(GainConstraints.normAtMost(20));
    Result result = solver.solve(problem, "refineSteps", 2);
    assertThat(result.gamma()).as(result.message()).hasValue(60);
    assertThat(NormOps_DDRM.inducedP2(result.gain().orElseThrow())).isLessThanOrEqualTo(20);
  }

  @ParameterizedTest
  @EnumSource
  void aDiscreteH2CostHasAClosedForm(Solvers solver) {
    // For x⁺ = x + w + u the regulator's Riccati equation is p² = p + 1.
    Problem problem = nominal(plant("1", "1").sampleTime(1)).minimizing(Problem.Norm.H2);
    assertOptimal(solver.solve(problem), Math.sqrt((1 + Math.sqrt(5)) / 2), solver.gap);
  }
}
