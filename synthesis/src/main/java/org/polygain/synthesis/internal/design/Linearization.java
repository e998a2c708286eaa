package org.polygain.synthesis.internal.design;

import org.ejml.data.DMatrixRMaj;
import org.polygain.linalg.internal.Dense;
import org.polygain.synthesis.Design;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.lmi.GainModel;
import org.polygain.synthesis.internal.lmi.HInfinityBound;
import org.polygain.synthesis.internal.lmi.HInfinityCost;
import org.polygain.synthesis.internal.lmi.Specification;
import org.polygain.synthesis.internal.lmi.SquaredGamma;
import org.polygain.synthesis.internal.model.ClosedLoop;
import org.polygain.synthesis.internal.model.Controllers;
import org.polygain.synthesis.internal.model.Interconnection;
import org.polygain.synthesis.internal.model.Polytope;
import org.polygain.synthesis.internal.model.Sensors;
import org.polygain.synthesis.internal.model.Structure;
import org.polygain.synthesis.internal.model.WiredPlant;

/**
 * A design from the measurements, near one controller, as the static output feedback that
 * refinement knows. It is exact where the measurement is certain and has no D22. It only guides a
 * search: what comes of it is proved on the true loop.
 */
final class Linearization {
  private final Request request;
  private final Controllers controllers;
  private final DMatrixRMaj start;
  private final DMatrixRMaj gain;
  private final Polytope polytope;
  private final Structure structure;
  private final boolean exact;

  Linearization(Request request, DMatrixRMaj start) {
    this.request = request;
    this.start = start;
    controllers = request.controllers();
    Polytope open = request.specification().polytope();
    WiredPlant wired = controllers.wired(open.centre());
    DMatrixRMaj signals = Dense.times(controllers.basis(), wired.cy());
    gain = Dense.times(start, signals);
    polytope =
        new Interconnection(
                controllers.sensors(), controllers.controller(start, open.centre()), gain)
            .apply(open)
            .withoutSignVertices();
    structure =
        Structure.outputFeedback(
            new ClosedLoop.Parts(polytope.centre(), gain),
            signals,
            controllers.free(),
            Dense.times(controllers.basis(), wired.d21()));
    exact = Mat.isZero(wired.d22()) && controllers.sensors() instanceof Sensors.Given;
  }

  /** Returns the state feedback of the controller that it is near. */
  DMatrixRMaj gain() {
    return gain;
  }

  boolean isExact() {
    return exact;
  }

  /** The noise makes B1 depend on the gain, and only the inequality in γ² is linear in that. */
  Specification specification() {
    Specification asked = request.specification();
    return new Specification(
        polytope,
        asked.goal() instanceof HInfinityCost ? new SquaredGamma() : asked.goal(),
        asked.constraints().stream()
            .map(each -> each instanceof HInfinityBound bound ? new AsChecked(bound) : each)
            .toList(),
        structure,
        GainModel.FREE);
  }

  /** Returns the point of another state feedback. */
  DMatrixRMaj point(DMatrixRMaj other) {
    return Mat.sum(
        start, structure.nearest(Dense.plus(other, -1, gain)).outputGain().orElseThrow());
  }

  private record AsChecked(DesignConstraint constraint) implements DesignConstraint {
    @Override
    public String name() {
      return constraint.name();
    }

    @Override
    public void impose(Design design) {
      constraint.check(design);
    }
  }
}
