package org.polygain.formats.internal.problem;

import java.util.function.BiFunction;
import org.ejml.data.DMatrixRMaj;
import org.polygain.formats.InputException;
import org.polygain.formats.internal.matrix.Shape;
import org.polygain.synthesis.Compensator;
import org.polygain.synthesis.ControlLaw;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Problem;

/** Reads a matrix as the K of u = −K·x or as the L of u = −L·y. */
final class StaticGain {
  static final String ON_STATES = "a row for each control input and a column for each state";
  static final String ON_OUTPUTS = "a row for each control input and a column for each measurement";

  /** Reads the matrix in a shape, which a few words explain. */
  @FunctionalInterface
  interface Matrix extends BiFunction<Shape, String, DMatrixRMaj> {}

  private StaticGain() {}

  /** Returns K where a problem allows state feedback and the matrix fits, and otherwise L. */
  static ControlLaw read(Problem problem, Matrix matrix) {
    if (problem.feedback().isPresent()) {
      return onOutputs(problem, matrix);
    }
    Plant plant = problem.plant().centre();
    try {
      return ControlLaw.ofStates(matrix.apply(Shape.of(plant.inputs(), plant.states()), ON_STATES));
    } catch (InputException notOnStates) {
      try {
        return onOutputs(problem, matrix);
      } catch (InputException norOnOutputs) {
        throw notOnStates;
      }
    }
  }

  static ControlLaw onOutputs(Problem problem, Matrix matrix) {
    Shape shape =
        Shape.of(problem.plant().centre().inputs(), ControlLaw.feedback(problem).measurements());
    return ControlLaw.of(problem, Compensator.gain(matrix.apply(shape, ON_OUTPUTS)));
  }
}
