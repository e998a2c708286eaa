package org.polygain.reports.internal;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.Complex_F64;
import org.polygain.simulation.StateSpace;

/** The frequencies at which a response is drawn. */
final class Frequencies {
  static final Axis AXIS = Axis.log("Frequency (rad/s)");

  private static final int POINTS = 200;

  /** A pole this much slower than the fastest is an integrator, up to rounding. */
  private static final double INTEGRATOR = 1e-13;

  private Frequencies() {}

  /** A logarithmic grid around the systems' poles, through their resonances and some peaks. */
  static double[] around(List<StateSpace> systems, double... peaks) {
    OptionalDouble period = systems.get(0).sampleTime();
    List<Complex_F64> rates =
        systems.stream().flatMap(system -> rates(system.poles(), period).stream()).toList();
    double fastest = rates.stream().mapToDouble(Complex_F64::getMagnitude).max().orElse(0);
    double slowest =
        rates.stream()
            .mapToDouble(Complex_F64::getMagnitude)
            .filter(size -> size > INTEGRATOR * fastest)
            .min()
            .orElse(1);
    double high =
        period.isPresent() ? Math.PI / period.getAsDouble() : 10 * Math.max(fastest, slowest);
    double low = Math.min(slowest, high / 10) / 30;
    return Stream.of(
            IntStream.rangeClosed(0, POINTS)
                .mapToDouble(i -> Math.min(high, low * Math.pow(high / low, (double) i / POINTS))),
            Arrays.stream(peaks),
            rates.stream()
                .filter(ClosedLoop::rings)
                .flatMapToDouble(
                    rate ->
                        DoubleStream.of(-4, -1, 0, 1, 4)
                            .map(widths -> rate.imaginary + widths * rate.real)))
        .flatMapToDouble(stream -> stream)
        .filter(omega -> omega >= low && omega <= high)
        .sorted()
        .distinct()
        .toArray();
  }

  /** The poles in the s-plane. A discrete pole near zero counts as settling in about a sample. */
  static List<Complex_F64> rates(List<Complex_F64> poles, OptionalDouble sampleTime) {
    if (sampleTime.isEmpty()) {
      return poles;
    }
    double period = sampleTime.getAsDouble();
    return poles.stream()
        .map(
            z ->
                new Complex_F64(
                    Math.log(Math.max(z.getMagnitude(), 0.2)) / period,
                    Math.atan2(z.imaginary, z.real) / period))
        .toList();
  }
}
