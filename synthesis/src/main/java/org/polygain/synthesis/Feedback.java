package org.polygain.synthesis;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.ejml.data.DMatrixRMaj;
import org.polygain.simulation.StateSpace;
import org.polygain.synthesis.internal.model.ClosedLoop;
import org.polygain.synthesis.internal.model.Controllers;
import org.polygain.synthesis.internal.model.Interconnection;
import org.polygain.synthesis.internal.model.Sensors;

/**
 * What a controller measures, y = Cy·x + D21·w + D22·u, and which controllers are allowed. Unless
 * it is told otherwise, it allows a static gain.
 */
public final class Feedback {
  private final Sensors sensors;
  private final OptionalInt order;
  private final OptionalDouble pidFilter;

  private Feedback(Sensors sensors, OptionalInt order, OptionalDouble pidFilter) {
    this.sensors = sensors;
    this.order = order;
    this.pidFilter = pidFilter;
  }

  private static Feedback of(Sensors sensors) {
    return new Feedback(sensors, OptionalInt.of(0), OptionalDouble.empty());
  }

  /** Returns feedback from y = Cy·x. */
  public static Feedback measuring(DMatrixRMaj cy) {
    Plant.check(cy, cy.numRows, cy.numCols, "the measurement");
    return of(new Sensors.Given(cy.copy(), Optional.empty()));
  }

  /** Returns feedback from y = Cy·x + D21·w. */
  public static Feedback measuring(DMatrixRMaj cy, DMatrixRMaj d21) {
    Plant.check(cy, cy.numRows, cy.numCols, "the measurement");
    Plant.check(d21, cy.numRows, d21.numCols, "D21");
    return of(new Sensors.Given(cy.copy(), Optional.of(d21.copy())));
  }

  /**
   * Returns feedback from the plant's last outputs, as MATLAB's {@code hinfsyn} takes a plant:
   * those rows of C, D11 and D are Cy, D21 and D22, and only the rows above them are z. So the
   * measurement may be uncertain, like the rest of the plant.
   */
  public static Feedback fromLastOutputs(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("at least one output must be measured");
    }
    return of(new Sensors.LastOutputs(count));
  }

  /** Allows any controller with so many states. */
  public Feedback withOrder(int states) {
    if (states < 0) {
      throw new IllegalArgumentException("the order must be zero or more");
    }
    return new Feedback(sensors, OptionalInt.of(states), OptionalDouble.empty());
  }

  /** Allows any controller with as many states as the plant has. */
  public Feedback withFullOrder() {
    return new Feedback(sensors, OptionalInt.empty(), OptionalDouble.empty());
  }

  /** Allows one {@link Compensator.Pid} from each measurement to its input. */
  public Feedback withPid(double filter) {
    if (!(filter > 0 && Double.isFinite(filter))) {
      throw new IllegalArgumentException("the filter of a PID must be a time above zero");
    }
    return new Feedback(sensors, OptionalInt.empty(), OptionalDouble.of(filter));
  }

  /** Returns the number of states that a controller has for a plant. */
  public int order(Plant plant) {
    return order.orElse(pidFilter.isPresent() ? 2 * plant.inputs() : plant.states());
  }

  /** Returns the time constant of the derivative's filter, if the controller is a PID. */
  public OptionalDouble pidFilter() {
    return pidFilter;
  }

  /** Returns the length of y. */
  public int measurements() {
    return sensors.count();
  }

  /** Returns the open loop of a plant from u to y. */
  public StateSpace openLoop(Plant plant) {
    return new ClosedLoop.Parts(
            plant.toBuilder()
                .set(Plant.Part.B1, plant.matrix(Plant.Part.B2))
                .set(Plant.Part.C, sensors.measured(plant, Plant.Part.C))
                .set(Plant.Part.D11, sensors.measured(plant, Plant.Part.D))
                .set(Plant.Part.D, sensors.measured(plant, Plant.Part.D))
                .build(),
            new DMatrixRMaj(plant.inputs(), plant.states()))
        .system();
  }

  /**
   * Returns the closed loop from w to z, on the states (x, xc).
   *
   * @throws IllegalArgumentException if the controller does not fit, or the loop has no solution
   */
  public StateSpace closedLoop(Plant plant, Compensator controller) {
    Interconnection loop = Interconnection.at(plant, sensors, controller);
    return new ClosedLoop.Parts(loop.apply(plant), loop.stateFeedback()).system();
  }

  void checkFits(Plant plant) {
    if (sensors.judged(plant) < 1) {
      throw new IllegalArgumentException("the plant needs an output z above its measured ones");
    }
    Plant.check(
        sensors.measured(plant, Plant.Part.C), measurements(), plant.states(), "the measurement");
    Plant.check(
        sensors.measured(plant, Plant.Part.D11), measurements(), plant.disturbances(), "D21");
    if (pidFilter.isPresent() && measurements() != plant.inputs()) {
      throw new IllegalArgumentException(
          "a PID needs one measurement for each input, but there are %s and %s"
              .formatted(measurements(), plant.inputs()));
    }
  }

  Controllers controllers(Plant plant) {
    return pidFilter.isPresent()
        ? Controllers.ofPid(plant, sensors, pidFilter.getAsDouble())
        : Controllers.ofOrder(plant, sensors, order(plant));
  }

  Sensors sensors() {
    return sensors;
  }
}
