package org.polygain.synthesis.internal.design;

import static org.polygain.synthesis.Plant.Part.A;
import static org.polygain.synthesis.Plant.Part.B1;
import static org.polygain.synthesis.Plant.Part.B2;
import static org.polygain.synthesis.Plant.Part.C;
import static org.polygain.synthesis.Plant.Part.D;
import static org.polygain.synthesis.Plant.Part.D11;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.polygain.linalg.internal.Dense;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Vertex;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.constraint.H2Cost;
import org.polygain.synthesis.internal.program.Frame;
import org.polygain.synthesis.internal.program.Point;
import org.polygain.synthesis.internal.program.Specification;

/** Gives a certificate of stability, which has no scale, the scale at which it proves a cost. */
final class Anchoring {
  static final double REACH = 1e9;

  private Anchoring() {}

  /** Returns a frame whose centre meets the cost's inequalities too, at the given plants. */
  static Frame frame(Specification specification, Point stable, List<Vertex> vertices) {
    Frame frame = stable.recentred(specification, REACH);
    double driven = Double.MIN_NORMAL;
    double seen = Double.MIN_NORMAL;
    double output = 0;
    double feedthrough = 0;
    for (Vertex vertex : vertices) {
      Plant plant = vertex.plant();
      DMatrixRMaj a = Dense.times(frame.inverse(), closed(plant, A, B2, frame), frame.t());
      DMatrixRMaj c = Dense.times(closed(plant, C, D, frame), frame.t());
      DMatrixRMaj decay =
          plant.sampleTime().isEmpty()
              ? Dense.scaled(-2, Dense.symmetricPart(a))
              : Dense.shifted(Dense.scaled(-1, Mat.timesTransposed(a, a)), 1);
      DMatrixRMaj whitener = Mat.whitener(Mat.absolute(decay), 1e-14);
      driven =
          Math.max(
              driven, Mat.spectralNorm(Dense.times(whitener, frame.inverse(), plant.matrix(B1))));
      seen = Math.max(seen, Mat.spectralNorm(Mat.timesTransposed(whitener, c)));
      output = Math.max(output, Mat.norm(c));
      feedthrough = Math.max(feedthrough, Mat.norm(plant.matrix(D11)));
    }
    if (specification.goal() instanceof H2Cost h2) {
      double scale = h2.gamma().isPresent() ? 1 : 2 * driven * driven;
      return checked(
          frame, scale, scale * Math.pow(h2.scale() * output, 2) + feedthrough * feedthrough);
    }
    // The output and the disturbance each take a third of the decay.
    return checked(frame, 1 / (3 * seen * seen), Math.pow(3 * seen * driven + 2 * feedthrough, -2));
  }

  private static Frame checked(Frame frame, double scale, double level) {
    boolean sane = scale > 1e-200 && scale < 1e200 && level > 1e-200 && level < 1e200;
    return sane ? frame.scaled(scale, level) : frame;
  }

  private static DMatrixRMaj closed(Plant plant, Plant.Part open, Plant.Part input, Frame frame) {
    return Dense.plus(plant.matrix(open), -1, Dense.times(plant.matrix(input), frame.gain()));
  }
}
