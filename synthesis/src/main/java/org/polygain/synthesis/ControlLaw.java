package org.polygain.synthesis;

import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.linalg.internal.Dense;
import org.polygain.simulation.StateSpace;
import org.polygain.synthesis.Plant.Part;
import org.polygain.synthesis.Problem.Sensitivity;
import org.polygain.synthesis.internal.lmi.BoundedReal;
import org.polygain.synthesis.internal.lmi.HInfinityCost;
import org.polygain.synthesis.internal.model.Sensors;
import org.polygain.synthesis.internal.program.Specifications;

/**
 * A controller with what it measures, which closes the loop of any plant: u = −K·x, u = −L·y or u =
 * −K(s)·y. Every closed loop has the states (x, xc).
 */
public final class ControlLaw {
  private final Feedback feedback;
  private final Compensator controller;
  private final boolean stateFeedback;

  private ControlLaw(Feedback feedback, Compensator controller, boolean stateFeedback) {
    this.feedback = feedback;
    this.controller = controller;
    this.stateFeedback = stateFeedback;
  }

  /** Returns u = −K·x. */
  public static ControlLaw ofStates(DMatrixRMaj gain) {
    return new ControlLaw(
        Feedback.measuring(CommonOps_DDRM.identity(gain.numCols)), Compensator.gain(gain), true);
  }

  /** Returns a controller on a problem's measurement, or on its states if it names none. */
  public static ControlLaw of(Problem problem, Compensator controller) {
    return new ControlLaw(feedback(problem), controller, false);
  }

  /** Returns the law that a design certified, if it found one. */
  public static Optional<ControlLaw> of(Problem problem, Result result) {
    return problem.feedback().isPresent()
        ? result.controller().map(found -> of(problem, found))
        : result.gain().map(ControlLaw::ofStates);
  }

  /** Returns what a controller for a problem measures: all states, if it names nothing else. */
  public static Feedback feedback(Problem problem) {
    return problem.feedback().orElseGet(() -> Feedback.measuring(measurement(problem)));
  }

  private static DMatrixRMaj measurement(Problem problem) {
    // Only the constraints decide the structure, so any goal will do.
    DesignConstraint goal = new HInfinityCost(BoundedReal.Form.REDUCED);
    return Specifications.of(problem.plant().polytope(), goal, problem.constraints())
        .structure()
        .measurement()
        .orElseGet(() -> CommonOps_DDRM.identity(problem.plant().centre().states()));
  }

  /** Returns the controller. Under state feedback its D is K. */
  public Compensator controller() {
    return controller;
  }

  /** Returns whether this is u = −K·x. */
  public boolean isStateFeedback() {
    return stateFeedback;
  }

  /** Returns the controller as one matrix, [A B; C D]. Without states that is the gain. */
  public DMatrixRMaj matrix() {
    return controller.order() == 0
        ? controller.d()
        : Dense.blocks(controller.a(), controller.b(), controller.c(), controller.d());
  }

  /** Returns the law with the opposite sign of u. */
  public ControlLaw negated() {
    return new ControlLaw(
        feedback,
        Compensator.of(
            controller.a(),
            controller.b(),
            Dense.scaled(-1, controller.c()),
            Dense.scaled(-1, controller.d())),
        stateFeedback);
  }

  /** Returns what the law achieves on a problem. */
  public Verification verify(Synthesizer synthesizer, Problem problem) {
    return stateFeedback
        ? synthesizer.verify(problem, controller.d())
        : synthesizer.verify(problem, controller);
  }

  /**
   * Returns the closed loop from w to z.
   *
   * @throws IllegalArgumentException if the controller does not fit, or the loop has no solution
   */
  public StateSpace closedLoop(Plant plant) {
    if (!stateFeedback) {
      return feedback.closedLoop(plant, controller);
    }
    DMatrixRMaj a = plant.matrix(Part.A);
    DMatrixRMaj b = plant.matrix(Part.B1);
    DMatrixRMaj c = plant.matrix(Part.C);
    DMatrixRMaj d = plant.matrix(Part.D11);
    StateSpace open =
        plant.sampleTime().isPresent()
            ? StateSpace.discrete(a, b, c, d, plant.sampleTime().getAsDouble())
            : StateSpace.continuous(a, b, c, d);
    return open.withFeedback(plant.matrix(Part.B2), plant.matrix(Part.D), controller.d());
  }

  /** Returns the closed loop from w to the output that a problem's norm measures. */
  public StateSpace judgedLoop(Problem problem, Plant plant) {
    Plant judged = problem.judged(plant);
    return stateFeedback || judged.equals(plant)
        ? closedLoop(judged)
        : closed(measured(plant), judged);
  }

  /** Returns the length of z: a plant's outputs, without any that are the measurement. */
  public int outputs(Plant plant) {
    return feedback.sensors().judged(plant);
  }

  /** Returns the closed loop from w to u. */
  public StateSpace control(Plant plant) {
    return stateFeedback
        ? closedLoop(controlRows(plant))
        : closed(measured(plant), controlRows(plant));
  }

  /**
   * Returns a closed loop of y = G·u + d from d, where G is the plant from u to y. KS and T have
   * their usual signs, so they are the responses of u and of G·u to a reference for y.
   */
  public StateSpace sensitivity(Plant plant, Sensitivity kind) {
    int p = feedback.measurements();
    Plant loop =
        measured(plant).toBuilder()
            .set(Part.B1, new DMatrixRMaj(plant.states(), p))
            .set(Part.D11, Dense.scaled(kind == Sensitivity.S ? 1 : -1, CommonOps_DDRM.identity(p)))
            .build();
    return closed(
        loop,
        switch (kind) {
          case S -> loop;
          case KS -> controlRows(loop);
          case T -> loop.toBuilder().set(Part.D11, new DMatrixRMaj(p, p)).build();
        });
  }

  /** Returns the plant with y as its only output. */
  private Plant measured(Plant plant) {
    Sensors sensors = feedback.sensors();
    Plant.Builder builder = plant.toBuilder();
    for (Part part : List.of(Part.C, Part.D11, Part.D)) {
      builder.set(part, sensors.measured(plant, part));
    }
    return builder.build();
  }

  /** Returns the plant with u as its only output. */
  private static Plant controlRows(Plant plant) {
    int m = plant.inputs();
    return plant.toBuilder()
        .set(Part.C, new DMatrixRMaj(m, plant.states()))
        .set(Part.D11, new DMatrixRMaj(m, plant.disturbances()))
        .set(Part.D, CommonOps_DDRM.identity(m))
        .build();
  }

  /** Closes the loop around the output of one plant, and watches that of its twin. */
  private StateSpace closed(Plant measured, Plant watched) {
    Plant.Builder both = measured.toBuilder();
    for (Part part : List.of(Part.C, Part.D11, Part.D)) {
      both.set(part, CommonOps_DDRM.concatRowsMulti(watched.matrix(part), measured.matrix(part)));
    }
    return Feedback.fromLastOutputs(measured.outputs()).closedLoop(both.build(), controller);
  }
}
