package org.polygain.reports.internal;

import java.util.List;
import java.util.stream.DoubleStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.polygain.simulation.Peak;
import org.polygain.simulation.Response;
import org.polygain.simulation.StateSpace;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Plant.Part;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Vertex;

/** One plant under u = −K·x, from w to z, with its poles and its H∞ norm. */
public record ClosedLoop(
    Vertex vertex, DMatrixRMaj gain, StateSpace system, List<Complex_F64> poles, Peak peak) {

  private static final double LIGHT_DAMPING = 0.1;

  /** Closes the loop and analyses it. */
  public static ClosedLoop of(Vertex vertex, DMatrixRMaj gain) {
    StateSpace system = closed(vertex.plant(), gain);
    return new ClosedLoop(vertex, gain, system, system.poles(), system.hInfinityNorm());
  }

  /** A plant under u = −K·x, from w to z. */
  public static StateSpace closed(Plant plant, DMatrixRMaj gain) {
    DMatrixRMaj a = plant.matrix(Part.A);
    DMatrixRMaj b = plant.matrix(Part.B1);
    DMatrixRMaj c = plant.matrix(Part.C);
    DMatrixRMaj d = plant.matrix(Part.D11);
    StateSpace open =
        plant.sampleTime().isPresent()
            ? StateSpace.discrete(a, b, c, d, plant.sampleTime().getAsDouble())
            : StateSpace.continuous(a, b, c, d);
    return open.withFeedback(plant.matrix(Part.B2), plant.matrix(Part.D), gain);
  }

  /** The response to a unit impulse on every disturbance at once. */
  public Response impulse(double duration, int points) {
    return system.impulseResponse(ones(), duration, points);
  }

  Response step(double duration, int points) {
    return system.stepResponse(ones(), duration, points);
  }

  /** The poles in the s-plane. A discrete pole near zero counts as settling in about a sample. */
  List<Complex_F64> rates() {
    if (system.sampleTime().isEmpty()) {
      return poles;
    }
    double period = system.sampleTime().getAsDouble();
    return poles.stream()
        .map(
            z ->
                new Complex_F64(
                    Math.log(Math.max(z.getMagnitude(), 0.2)) / period,
                    Math.atan2(z.imaginary, z.real) / period))
        .toList();
  }

  /** Whether a pole of the s-plane is the upper one of a lightly damped pair. */
  static boolean rings(Complex_F64 rate) {
    return -rate.real < LIGHT_DAMPING * rate.imaginary;
  }

  private double[] ones() {
    return DoubleStream.generate(() -> 1).limit(vertex.plant().disturbances()).toArray();
  }

  /** Returns the H2 norm of the output that a problem's H2 cost measures. */
  double h2Norm(Problem problem) {
    return closed(problem.judged(vertex.plant()), gain).h2Norm();
  }
}
