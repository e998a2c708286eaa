package org.polygain.reports.internal;

import java.util.List;
import java.util.stream.DoubleStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.polygain.simulation.Peak;
import org.polygain.simulation.Response;
import org.polygain.simulation.StateSpace;
import org.polygain.synthesis.ControlLaw;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Vertex;

/** One plant under a control law, from w to z, with its poles and its H∞ norm. */
public record ClosedLoop(
    Vertex vertex, ControlLaw law, StateSpace system, List<Complex_F64> poles, Peak peak) {

  private static final double LIGHT_DAMPING = 0.1;

  /** Closes the loop with u = −K·x and analyses it. */
  public static ClosedLoop of(Vertex vertex, DMatrixRMaj gain) {
    return of(vertex, ControlLaw.ofStates(gain));
  }

  static ClosedLoop of(Vertex vertex, ControlLaw law) {
    StateSpace system = law.closedLoop(vertex.plant());
    return new ClosedLoop(vertex, law, system, system.poles(), system.hInfinityNorm());
  }

  /** The response to a unit impulse on every disturbance at once. */
  public Response impulse(double duration, int points) {
    return system.impulseResponse(ones(), duration, points);
  }

  List<Complex_F64> rates() {
    return Frequencies.rates(poles, system.sampleTime());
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
    return law.judgedLoop(problem, vertex.plant()).h2Norm();
  }
}
