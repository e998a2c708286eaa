package org.polygain.simulation;

import static org.polygain.linalg.internal.Dense.times;
import static org.polygain.linalg.internal.Dense.transpose;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.polygain.linalg.internal.Dense;
import org.polygain.linalg.internal.Eigenvalues;
import org.polygain.linalg.internal.Lyapunov;

/**
 * The system dx/dt = Ax + Bw, z = Cx + Dw, or its discrete counterpart x⁺ = Ax + Bw. It is
 * immutable and thread-safe: matrices are copied on the way in and out. Frequencies are in radians
 * per unit of time, in discrete time too.
 */
public final class StateSpace {
  private final Realization system;

  /** Zero in continuous time. */
  private final double sampleTime;

  /** Found on first use. Threads that race find the same. */
  private volatile @Nullable List<Complex_F64> eigenvalues;

  private StateSpace(
      DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c, DMatrixRMaj d, double sampleTime) {
    int states = a.numRows;
    system =
        new Realization(
            Arguments.matrix("A", a, states, states),
            Arguments.matrix("B", b, states, b.numCols),
            Arguments.matrix("C", c, c.numRows, states),
            Arguments.matrix("D", d, c.numRows, b.numCols));
    this.sampleTime = sampleTime;
  }

  /**
   * A continuous-time system.
   *
   * @throws IllegalArgumentException if the shapes disagree or an entry is not finite
   */
  public static StateSpace continuous(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c, DMatrixRMaj d) {
    return new StateSpace(a, b, c, d, 0);
  }

  /**
   * A discrete-time system.
   *
   * @throws IllegalArgumentException if the shapes disagree, an entry is not finite, or the sample
   *     time is not positive
   */
  public static StateSpace discrete(
      DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c, DMatrixRMaj d, double sampleTime) {
    return new StateSpace(a, b, c, d, Arguments.positive("the sample time", sampleTime));
  }

  /** The time between samples; empty in continuous time. */
  public OptionalDouble sampleTime() {
    return isDiscrete() ? OptionalDouble.of(sampleTime) : OptionalDouble.empty();
  }

  /** The eigenvalues of A, least stable first. */
  public List<Complex_F64> poles() {
    Comparator<Complex_F64> order =
        Comparator.comparingDouble(isDiscrete() ? Complex_F64::getMagnitude : Complex_F64::getReal);
    return eigenvalues().stream()
        .map(pole -> new Complex_F64(pole.real, pole.imaginary))
        .sorted(order.reversed())
        .toList();
  }

  private List<Complex_F64> eigenvalues() {
    List<Complex_F64> known = eigenvalues;
    if (known == null) {
      known = Eigenvalues.of(system.a());
      eigenvalues = known;
    }
    return known;
  }

  /**
   * Whether every pole, hidden ones too, is in the open left half-plane or the open unit disc. A
   * pole that rounding cannot tell from the border counts as unstable.
   */
  public boolean isStable() {
    return Stability.holds(system.a(), eigenvalues(), isDiscrete());
  }

  /** The largest singular value over all frequencies, to a relative accuracy of 1e-8. */
  public Peak hInfinityNorm() {
    return hInfinityNormNear();
  }

  /**
   * The same norm, found sooner if its peak is near one of these frequencies, as that of a similar
   * system is. Give none for a stiff system, whose slow resonances are otherwise not tried.
   */
  public Peak hInfinityNormNear(double... omegas) {
    return isStable()
        ? PeakSearch.of(system.balanced(), eigenvalues(), sampleTime, omegas)
        : new Peak(Double.POSITIVE_INFINITY, Double.NaN);
  }

  /**
   * The root of the energy in all impulse responses. It is infinite if the system is not stable, or
   * is continuous with D ≠ 0. In discrete time the impulse is a unit pulse, whatever the sample
   * time.
   */
  public double h2Norm() {
    double direct = CommonOps_DDRM.elementSum(CommonOps_DDRM.elementPower(system.d(), 2, null));
    if (!isStable() || (!isDiscrete() && direct > 0)) {
      return Double.POSITIVE_INFINITY;
    }
    DMatrixRMaj q = times(transpose(system.c()), system.c());
    return (isDiscrete() ? Lyapunov.discrete(system.a(), q) : Lyapunov.continuous(system.a(), q))
        .map(gramian -> CommonOps_DDRM.trace(times(transpose(system.b()), gramian, system.b())))
        .map(energy -> Math.sqrt(Math.max(0, energy) + direct))
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** The singular values of the frequency response, largest first; infinite at a pole. */
  public double[] singularValues(double omega) {
    Complex_F64 point = point(omega);
    return new FrequencyResponse(system.balanced()).singularValues(point.real, point.imaginary);
  }

  /** The largest singular value at each frequency: the quick way to draw a curve. */
  public double[] largestSingularValues(double[] omegas) {
    FrequencyResponse response = new FrequencyResponse(system.balanced());
    return Arrays.stream(omegas)
        .mapToObj(this::point)
        .mapToDouble(point -> response.largestSingularValue(point.real, point.imaginary))
        .toArray();
  }

  /**
   * The closed loop from w to z when x is also driven by B2·u, z gains D2·u, and u = −K·x.
   *
   * @throws IllegalArgumentException if the shapes disagree or an entry is not finite
   */
  public StateSpace withFeedback(DMatrixRMaj b2, DMatrixRMaj d2, DMatrixRMaj k) {
    DMatrixRMaj gain = Arguments.matrix("K", k, b2.numCols, states());
    DMatrixRMaj drive = times(Arguments.matrix("B2", b2, states(), gain.numRows), gain);
    DMatrixRMaj cost = times(Arguments.matrix("D2", d2, system.c().numRows, gain.numRows), gain);
    return new StateSpace(
        Dense.plus(system.a(), -1, drive),
        system.b(),
        Dense.plus(system.c(), -1, cost),
        system.d(),
        sampleTime);
  }

  /**
   * The response from rest to an impulse of the given weight on each input at once. In continuous
   * time it starts just after the impulse, so it leaves out D's own impulse.
   *
   * @param duration the last time to report
   * @param points how many evenly spaced times to report, at least 2. A discrete system reports
   *     every sample if these suffice, and every few samples if not
   */
  public Response impulseResponse(double[] weights, double duration, int points) {
    return new Simulator(system, sampleTime, duration, points).impulse(inputVector(weights));
  }

  /** The response from rest to steps of these heights; see {@link #impulseResponse}. */
  public Response stepResponse(double[] heights, double duration, int points) {
    return new Simulator(system, sampleTime, duration, points).step(inputVector(heights));
  }

  /** The response from this state with no input; see {@link #impulseResponse}. */
  public Response initialResponse(double[] state, double duration, int points) {
    return new Simulator(system, sampleTime, duration, points)
        .initial(Arguments.vector("the initial state", state, states()));
  }

  private Complex_F64 point(double omega) {
    if (Double.isNaN(omega) || (isDiscrete() && Double.isInfinite(omega))) {
      throw new IllegalArgumentException("there is no response at the frequency " + omega);
    }
    return isDiscrete()
        ? new Complex_F64(Math.cos(omega * sampleTime), Math.sin(omega * sampleTime))
        : new Complex_F64(0, omega);
  }

  private boolean isDiscrete() {
    return sampleTime > 0;
  }

  private int states() {
    return system.a().numRows;
  }

  private DMatrixRMaj inputVector(double[] values) {
    return Arguments.vector("the input", values, system.b().numCols);
  }
}
