package org.polygain.synthesis.internal.scaling;

import static org.polygain.synthesis.Plant.Part.B1;
import static org.polygain.synthesis.Plant.Part.D11;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.polygain.linalg.internal.Dense;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Vertex;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.lmi.H2Cost;
import org.polygain.synthesis.internal.lmi.Multipliers;
import org.polygain.synthesis.internal.lmi.Specification;
import org.polygain.synthesis.internal.model.ClosedLoop;
import org.polygain.synthesis.internal.model.Perturbation;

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
          Mat.whitener(Mat.absolute(decay(specification, frame, plant)), DECAY_FLOOR);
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
          specification,
          frame,
          scale,
          scale * Math.pow(h2.scale() * output, 2) + feedthrough * feedthrough);
    }
    // The output and the disturbance each take a third of the decay.
    return checked(
        specification,
        frame,
        1 / (3 * seen * seen),
        Math.pow(3 * seen * driven + 2 * feedthrough, -2));
  }

  /** Returns the decay that the worst Δ leaves, by the multiplier that proves stability. */
  private static DMatrixRMaj decay(Specification specification, Frame frame, Plant plant) {
    Optional<Perturbation> perturbation = specification.polytope().perturbation();
    double multiplier = Multipliers.ofStability(frame.own());
    if (perturbation.isEmpty() || !(multiplier > 0)) {
      return frame.decay(plant, frame.gain());
    }
    int n = plant.states();
    UncertainPaths paths =
        UncertainPaths.of(
            perturbation.get(), frame.gain(), DoubleStream.generate(() -> 1).limit(n).toArray());
    DMatrixRMaj into = Dense.times(frame.inverse(), paths.b());
    DMatrixRMaj from = Dense.times(paths.c(), frame.t());
    DMatrixRMaj driven = Dense.scaled(-multiplier, Dense.timesTransposed(into, into));
    DMatrixRMaj seen = Dense.scaled(-1 / multiplier, Dense.times(Dense.transpose(from), from));
    if (plant.sampleTime().isEmpty()) {
      return Mat.sum(frame.decay(plant, frame.gain()), Mat.sum(driven, seen));
    }
    DMatrixRMaj a =
        Dense.timesTransposed(
            Dense.times(frame.inverse(), ClosedLoop.stateMatrix(plant, frame.gain()), frame.t()),
            Mat.whitener(Dense.shifted(seen, 1), DECAY_FLOOR));
    return Dense.plus(Dense.shifted(driven, 1), -1, Dense.timesTransposed(a, a));
  }

  private static Frame checked(
      Specification specification, Frame frame, double scale, double level) {
    boolean sane = Math.min(scale, level) > 1 / ABSURD && Math.max(scale, level) < ABSURD;
    if (!sane) {
      return frame;
    }
    Frame scaled = frame.scaled(scale, level);
    return new Frame(
        scaled.gain(),
        scaled.t(),
        scaled.inverse(),
        level,
        Multipliers.forCost(specification.goal(), frame.own(), scale));
  }
}
