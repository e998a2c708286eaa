package org.polygain.synthesis.internal.scaling;

import static org.polygain.synthesis.Plant.Part.B1;
import static org.polygain.synthesis.Plant.Part.D11;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.polygain.linalg.internal.Dense;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Vertex;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.lmi.H2Cost;
import org.polygain.synthesis.internal.lmi.Specification;
import org.polygain.synthesis.internal.model.ClosedLoop;

/** Gives a certificate of stability, which has no scale, the scale at which it proves a cost. */
public final class CostScale {
  /** Keeps the inverse of a decay that is singular to rounding finite. */
  private static final double DECAY_FLOOR = 1e-14;

  /** A scale or a level beyond this, or its reciprocal, would overflow in a program. */
  private static final double ABSURD = 1e200;

  private CostScale() {}

  /** Returns a frame whose centre meets the cost's inequalities too, at the given plants. */
  public static Frame frame(Specification specification, Point stable, List<Vertex> vertices) {
    Frame frame = stable.recentred(specification, Point.ON_THE_POINT);
    double driven = Double.MIN_NORMAL;
    double seen = Double.MIN_NORMAL;
    double output = 0;
    double feedthrough = 0;
    for (Vertex vertex : vertices) {
      Plant plant = specification.judged(vertex.plant());
      DMatrixRMaj c = Dense.times(ClosedLoop.outputMatrix(plant, frame.gain()), frame.t());
      DMatrixRMaj whitener =
          Mat.whitener(Mat.absolute(frame.decay(plant, frame.gain())), DECAY_FLOOR);
      driven =
          Math.max(
              driven, Mat.spectralNorm(Dense.times(whitener, frame.inverse(), plant.matrix(B1))));
      seen = Math.max(seen, Mat.spectralNorm(Dense.timesTransposed(whitener, c)));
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
    boolean sane = Math.min(scale, level) > 1 / ABSURD && Math.max(scale, level) < ABSURD;
    return sane ? frame.scaled(scale, level) : frame;
  }
}
