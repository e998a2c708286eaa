package org.polygain.synthesis.internal.model;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.linalg.internal.Dense;
import org.polygain.synthesis.Compensator;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.UnsupportedException;
import org.polygain.synthesis.internal.algebra.Ball;
import org.polygain.synthesis.internal.algebra.Mat;

/**
 * A given controller from the measurements. It turns each plant into one of which a state feedback
 * makes the same closed loop, so whatever is proved of state feedback is proved of it.
 *
 * @param stateFeedback any gain on (x, xc) will do: the plants take up the rest
 */
public record Interconnection(Sensors sensors, Compensator controller, DMatrixRMaj stateFeedback) {
  /**
   * Takes the state feedback that the controller amounts to at one plant.
   *
   * @throws IllegalArgumentException if the controller does not fit, or the loop is singular
   */
  public static Interconnection at(Plant plant, Sensors sensors, Compensator controller) {
    DMatrixRMaj d = controller.d();
    if (d.numRows != plant.inputs() || d.numCols != sensors.count()) {
      throw new UnsupportedException(
          "the controller has %s inputs and %s outputs, but the plant has %s measurements and %s controls"
              .formatted(d.numCols, d.numRows, sensors.count(), plant.inputs()));
    }
    return new Interconnection(
        sensors,
        controller,
        WiredPlant.of(plant, sensors, controller.order())
            .closedBy(WiredPlant.gainOf(controller))
            .orElseThrow(WiredPlant::singular)
            .gain());
  }

  WiredPlant wired(Plant open) {
    return WiredPlant.of(open, sensors, controller.order());
  }

  DMatrixRMaj theta() {
    return WiredPlant.gainOf(controller);
  }

  /** Returns what one plant becomes, in plain doubles. */
  public Plant apply(Plant open) {
    return wired(open).closedBy(theta(), stateFeedback);
  }

  /**
   * Returns a polytope that holds what all the plants of another become.
   *
   * @throws IllegalArgumentException if the loop cannot be shown to have a solution throughout
   */
  public Polytope apply(Polytope open) {
    return new LoopEnclosure(this, open).polytope();
  }

  /** Returns a family under this controller. K is reported only if it is L·Cy for every plant. */
  public Controllers.Closed close(PlantFamily family) {
    Polytope open = family.polytope();

    boolean isGain =
        controller.order() == 0
            && Mat.isZero(sensors.measured(open.centre(), Plant.Part.D))
            && (sensors instanceof Sensors.Given
                || !(open.varies(Plant.Part.C) || open.varies(Plant.Part.D)));
    return new Controllers.Closed(
        new ClosedFamily(family, this),
        new Controller(
            Ball.exactly(stateFeedback),
            Optional.of(controller.d()).filter(gain -> isGain),
            Optional.of(controller)));
  }

  /**
   * Returns a ball that holds both the state feedback and the controller's exact gain on (x, xc).
   * The plants take up the difference in z, but not in an output that they do not hold.
   *
   * @throws IllegalArgumentException if the measurement is uncertain, or feeds w through to it
   */
  Ball gainFor(Channel output, Polytope open) {
    Ball remainder = new LoopEnclosure(this, open).remainder();
    int states = stateFeedback.numCols;
    DMatrixRMaj noise =
        Mat.block(
            remainder.magnitudes(), 0, output.d().numCols, states, remainder.columns() - states);
    if (!Mat.isZero(Dense.times(signs(output.d()), signs(noise)))) {
      throw new UnsupportedException(
          "the controller feeds w straight through D21 to the H2 cost's own output, which is not supported; make its D zero, or remove objective.C and objective.D");
    }
    return Ball.exactly(stateFeedback)
        .plus(Ball.within(Mat.block(remainder.magnitudes(), 0, stateFeedback.numRows, 0, states)));
  }

  /** Returns 1 for each entry that is not zero, so that no product cancels or underflows. */
  private static DMatrixRMaj signs(DMatrixRMaj matrix) {
    return CommonOps_DDRM.apply(matrix, entry -> entry == 0 ? 0 : 1, null);
  }
}
