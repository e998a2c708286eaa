package org.polygain.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.polygain.simulation.StateSpace;
import org.polygain.synthesis.Plant.Part;
import org.polygain.synthesis.Problem.Sensitivity;

/** G = 1/(s + 1) + g under K = 2/s, so S = s(s + 1)/((s + 2g)(s + 1) + 2). */
class ControlLawTest {
  private static final Compensator INTEGRAL = Compensator.of(one(0), one(1), one(2), one(0));

  private static DMatrixRMaj one(double value) {
    return new DMatrixRMaj(1, 1, true, value);
  }

  /** Its outputs are z = 3x and y = x + w + g·u. */
  private static Plant plant(double g) {
    return Plant.builder()
        .set(Part.A, one(-1))
        .set(Part.B1, one(0))
        .set(Part.B2, one(1))
        .set(Part.C, new double[][] {{3}, {1}})
        .set(Part.D, new double[][] {{0}, {g}})
        .set(Part.D11, new double[][] {{0}, {1}})
        .build();
  }

  private static Problem problem(Plant plant) {
    return Problem.of("p", UncertainPlant.nominal(plant));
  }

  private static double atOne(StateSpace system) {
    return system.singularValues(1)[0];
  }

  private static double settled(StateSpace system) {
    return system.stepResponse(new double[] {1}, 100, 2).output(0)[1];
  }

  @Test
  void theSensitivitiesAreThoseOfTheLoop() {
    Plant plant = plant(0.5);
    Problem problem = problem(plant).withFeedback(Feedback.fromLastOutputs(1));
    ControlLaw law = ControlLaw.of(problem, INTEGRAL);
    StateSpace t = law.sensitivity(plant, Sensitivity.T);
    StateSpace ks = law.sensitivity(plant, Sensitivity.KS);

    // At s = j the denominator is 2 + 2j.
    assertThat(atOne(law.sensitivity(plant, Sensitivity.S))).isCloseTo(0.5, within(1e-12));
    assertThat(atOne(ks)).isCloseTo(1, within(1e-12));
    assertThat(atOne(t)).isCloseTo(Math.sqrt(10.0 / 8), within(1e-12));
    assertThat(settled(t)).isCloseTo(1, within(1e-9));
    assertThat(settled(ks)).isCloseTo(1 / 1.5, within(1e-9));
    assertThat(settled(law.control(plant))).isCloseTo(-1 / 1.5, within(1e-9));
    assertThat(law.outputs(plant)).isOne();
    assertThat(law.negated().closedLoop(plant).isStable()).isFalse();
  }

  @Test
  void aMeasurementThatIsAConstraintIsFedBackToo() {
    Plant plant = plant(0);
    Problem problem = problem(plant).with(GainConstraints.measurement(one(4)));

    ControlLaw law = ControlLaw.of(problem, Compensator.gain(one(2)));

    assertThat(law.closedLoop(plant).poles().get(0).real).isCloseTo(-9, within(1e-12));
  }
}
