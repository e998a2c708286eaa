package org.polygain.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.polygain.synthesis.Plant.Part.A;
import static org.polygain.synthesis.Plant.Part.B1;
import static org.polygain.synthesis.Plant.Part.B2;
import static org.polygain.synthesis.Plant.Part.D11;
import static org.polygain.synthesis.Plants.mask;
import static org.polygain.synthesis.Plants.matrix;
import static org.polygain.synthesis.Plants.nominal;
import static org.polygain.synthesis.Plants.plant;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

/** A wrong argument is refused in words that can be shown to a user. */
class ArgumentsTest {
  private static final Synthesizer SYNTHESIZER = Solvers.INTERIOR_POINT.synthesizer;
  private static final Plant LAG = plant("-1", "1").build();

  @Test
  void plants() {
    refuses(() -> Plant.builder().set(A, matrix("1")).build(), "needs B2");
    refuses(() -> plant("1 2", "1").build(), "A is 1x2 but must be 1x1");
    refuses(() -> plant("1", "1; 2").build(), "B2 is 2x1 but must be 1x1");
    refuses(() -> plant("NaN", "1").build(), "A holds a number that is not finite");
    refuses(() -> plant("1", "1").set(B1, new DMatrixRMaj(1, 0)).build(), "at least one");
    refuses(() -> Plant.builder().set(A, new double[][] {{1, 2}, {3}}), "differ in length");
    refuses(() -> Plant.builder().sampleTime(0), "sample time");
  }

  @Test
  void uncertainty() {
    refuses(() -> Plants.listed(List.of()), "at least one vertex");
    refuses(() -> Plants.listed(List.of(LAG, Plants.example2Centre())), "A of vertex 2");
    refuses(
        () -> Plants.listed(List.of(LAG, LAG.toBuilder().sampleTime(1).build())), "sample time");
    refuses(() -> UncertainPlant.interval(LAG, Map.of(A, matrix("-1"))), "not be negative");
    refuses(() -> UncertainPlant.interval(LAG, Map.of(B2, matrix("1 1"))), "radius of B2");
    refuses(() -> Parameter.of("k", 2, 1), "range of k");
    Parameter wide = Parameter.of("k", 0, 1).withSlope(A, matrix("1 1"));
    refuses(() -> UncertainPlant.affine(LAG, List.of(wide)), "A of k");
    refuses(() -> UncertainPlant.nominal(LAG).vertex(BigInteger.ONE), "no vertex 1");
  }

  @Test
  void objectivesAndConstraints() {
    Problem problem = Plants.example2();
    refuses(() -> problem.withGamma(0), "gamma must be");
    refuses(() -> problem.withGamma(Double.NaN), "gamma must be");
    refuses(
        () -> nominal(LAG.toBuilder().set(D11, matrix("1; 0"))).minimizing(Problem.Norm.H2), "D11");
    refuses(() -> PoleRegion.decay(-1), "zero or more");
    refuses(() -> PoleRegion.radius(0), "above zero");
    refuses(() -> PoleRegion.damping(1), "below 1");
    refuses(() -> GainConstraints.normAtMost(0), "positive");
    refuses(() -> GainConstraints.decentralized(new int[] {1}, new int[] {1, 1}), "every station");
    refuses(() -> SYNTHESIZER.solve(problem.with(mask("1 0"))), "2 inputs and 2 states");
    DesignConstraint measured = GainConstraints.measurement(matrix("1 0"));
    refuses(() -> SYNTHESIZER.solve(nominal(LAG.toBuilder()).with(measured)), "1 columns");
    refuses(() -> SYNTHESIZER.solve(problem.with(measured).with(mask("1 0; 0 1"))), "not both");
  }

  @Test
  void settingsAndGains() {
    refuses(() -> SYNTHESIZER.with("sigma", 1), "unknown setting 'sigma' for interior-point");
    refuses(() -> SYNTHESIZER.with("gap", 0), "gap");
    refuses(() -> SYNTHESIZER.with("preset", "fast"), "tuned");
    refuses(() -> SYNTHESIZER.verify(Plants.example2(), matrix("1 2")), "K is 1x2 but must be 2x2");
    refuses(() -> SYNTHESIZER.verify(Plants.example2(), matrix("1 2; 3 NaN")), "not finite");
  }

  @Test
  void aFullProgramThatWouldNotFit() {
    RandomPlants plants = new RandomPlants(1);
    Problem problem = Problem.of("wide", plants.parameters(LAG, 17, A));
    refuses(() -> SYNTHESIZER.program(problem), "131072 vertices");
  }

  @Test
  void inequalitiesThatAreNotAffineOrDoNotFit() {
    refuses(imposing(d -> d.requirePositive(d.x().times(d.x()))), "two unknowns");
    refuses(imposing(d -> d.requirePositive(d.plant(A).times(d.s()))), "two uncertain matrices");
    refuses(imposing(d -> d.requirePositive(d.x(), d.y())), "1, 3, 6");
    refuses(imposing(d -> d.requirePositive(d.x(), d.e(), d.x())), "block (2,1) must be 2x2");
    refuses(imposing(d -> d.requirePositive(d.x().plus(d.e()))), "cannot add");
  }

  @Test
  void matricesAreCopiedOnTheWayInAndOut() {
    DMatrixRMaj a = matrix("-1");
    Plant plant = plant("0", "1").set(A, a).build();
    a.fill(7);
    plant.matrix(A).fill(7);
    assertThat(plant.matrix(A).data).containsExactly(-1);

    Result result = SYNTHESIZER.solve(nominal(plant.toBuilder()));
    result.gain().orElseThrow().fill(Double.NaN);
    assertThat(result.gain().orElseThrow().get(0)).isFinite();
  }

  private record Own(String name, Consumer<Design> body) implements DesignConstraint {
    @Override
    public void impose(Design design) {
      body.accept(design);
    }
  }

  private static ThrowingCallable imposing(Consumer<Design> body) {
    return () -> SYNTHESIZER.solve(Plants.example2().with(new Own("own", body)));
  }

  private static void refuses(ThrowingCallable call, String words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(words);
  }
}
