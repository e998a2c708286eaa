package org.polygain.simulation;

import static org.polygain.linalg.internal.Dense.plus;
import static org.polygain.linalg.internal.Dense.scaled;
import static org.polygain.linalg.internal.Dense.shifted;
import static org.polygain.linalg.internal.Dense.times;
import static org.polygain.linalg.internal.Dense.transpose;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.linalg.internal.Dense;
import org.polygain.linalg.internal.Eigenvalues;

/**
 * The H∞ norm of a stable system by the level-set method (Boyd and Balakrishnan; Bruinsma and
 * Steinbuch, 1990). It climbs to a local peak, then asks a Hamiltonian matrix where the gain
 * crosses a level just above. The answer is always a gain that was evaluated.
 *
 * <p>A discrete system is searched over ν = tan(ωT/2), the frequency of its bilinear transform.
 */
final class PeakSearch {
  private static final double TOLERANCE = 1e-9;
  private static final double ROUNDING = 1e-14;
  private static final int MAX_LEVELS = 100;
  private static final int MAX_CLIMBING_STEPS = 40;
  private static final double DIFFERENCE_STEP = 1e-4;

  /**
   * Nearer than this to the gain at infinity, the Hamiltonian is all but infinite and may hide a
   * peak.
   */
  private static final double CLEAR_OF_FEEDTHROUGH = 1e-5;

  // A false crossing costs one evaluation and a missed one costs the peak, so these are generous.
  private static final double AXIS_ANGLE = 1e-2;
  private static final double AXIS_DISTANCE = 1e-6;

  private final FrequencyResponse response;
  private final Realization continuous;
  private final List<Complex_F64> poles;
  private final double sampleTime;
  private double best = -1;
  private double frequency;

  private PeakSearch(Realization system, List<Complex_F64> poles, double sampleTime) {
    this.sampleTime = sampleTime;
    response = new FrequencyResponse(system);
    continuous = sampleTime > 0 ? system.bilinear() : system;
    this.poles = sampleTime > 0 ? Eigenvalues.of(continuous.a()) : poles;
  }

  /** The peak of a stable system with these poles; a sample time of 0 means continuous. */
  static Peak of(Realization system, List<Complex_F64> poles, double sampleTime, double[] likely) {
    return new PeakSearch(system, poles, sampleTime).run(likely);
  }

  private Peak run(double[] likely) {
    offer(0);
    offer(Double.POSITIVE_INFINITY);
    for (double omega : likely) {
      offer(Math.abs(sampleTime > 0 ? Math.tan(omega * sampleTime / 2) : omega));
    }
    if (likely.length == 0 || best == 0) {
      tryPoles();
    }
    for (int round = 0; round < MAX_LEVELS && best > 0 && !poles.isEmpty(); round++) {
      climb();
      double level = best * (1 + TOLERANCE);
      tryBetween(crossings(level));
      double clear = gain(Double.POSITIVE_INFINITY) * (1 + CLEAR_OF_FEEDTHROUGH);
      if (best <= level && level < clear) {
        tryBetween(crossings(clear));
      }
      if (best <= level) {
        break;
      }
    }
    return new Peak(best, sampleTime > 0 ? 2 * Math.atan(frequency) / sampleTime : frequency);
  }

  private void tryPoles() {
    // Trying every pole also covers slow resonances that a stiff Hamiltonian cannot resolve.
    for (Complex_F64 pole : poles) {
      if (pole.imaginary >= 0) {
        offer(pole.imaginary > -pole.real ? pole.imaginary : 0.9 * pole.getMagnitude());
      }
    }
    // A transfer function that vanishes at more points than it has poles is zero.
    for (int i = 0; i < poles.size() && best == 0; i++) {
      offer((i + Math.E) * poles.get(0).getMagnitude());
    }
  }

  private void tryBetween(double[] crossings) {
    double previous = 0;
    for (double crossing : crossings) {
      offer(previous > 0 ? Math.sqrt(previous) * Math.sqrt(crossing) : crossing / 2);
      previous = crossing;
    }
    // Just above the gain at infinity, the last crossing is too far out to be computed.
    if (previous > 0) {
      offer(2 * previous);
    }
  }

  /** Newton's method on differences, with steps limited by the distance to the nearest pole. */
  private void climb() {
    for (int i = 0; i < MAX_CLIMBING_STEPS && frequency > 0 && Double.isFinite(frequency); i++) {
      double from = frequency;
      double start = best;
      double reach = Double.POSITIVE_INFINITY;
      for (Complex_F64 pole : poles) {
        reach = Math.min(reach, Math.abs(pole.real) + Math.abs(pole.imaginary - from));
      }
      double h = Math.max(DIFFERENCE_STEP * reach, 4 * Math.ulp(from));
      double left = gain(from - h);
      double right = gain(from + h);
      double slope = (right - left) / (2 * h);
      double bend = (2 * start - left - right) / h / h;
      double step = Math.abs(slope) < bend * reach ? slope / bend : Math.copySign(reach, slope);
      while (Math.abs(step * slope) > ROUNDING * start && !offer(Math.abs(from + step))) {
        step /= 4;
      }
      if (best - start <= TOLERANCE / 100 * start) {
        return;
      }
    }
  }

  /** In ascending order, every frequency at which a singular value may equal the level. */
  private double[] crossings(double level) {
    Optional<DMatrixRMaj> hamiltonian = hamiltonian(level);
    if (hamiltonian.isEmpty()) {
      return new double[0];
    }
    List<Complex_F64> values = Eigenvalues.of(hamiltonian.get());
    double radius = 0;
    for (Complex_F64 value : values) {
      radius = Math.max(radius, value.getMagnitude());
    }
    double[] crossings = new double[values.size()];
    int count = 0;
    for (Complex_F64 value : values) {
      if (value.imaginary >= 0
          && Math.abs(value.real) <= AXIS_ANGLE * value.imaginary + AXIS_DISTANCE * radius) {
        crossings[count++] = value.imaginary > 0 ? value.imaginary : Math.abs(value.real);
      }
    }
    Arrays.sort(crossings, 0, count);
    return Arrays.copyOf(crossings, count);
  }

  private Optional<DMatrixRMaj> hamiltonian(double level) {
    // Divide the system by the level, leaving B and C equal in size.
    double inputSize = CommonOps_DDRM.elementMaxAbs(continuous.b());
    double outputSize = CommonOps_DDRM.elementMaxAbs(continuous.c());
    double share = Math.sqrt(outputSize) / Math.sqrt(inputSize);
    DMatrixRMaj b = scaled(share / Math.sqrt(level), continuous.b());
    DMatrixRMaj c = scaled(1 / share / Math.sqrt(level), continuous.c());
    DMatrixRMaj d = scaled(1 / level, continuous.d());
    DMatrixRMaj q = times(transpose(c), c);
    if (CommonOps_DDRM.elementMaxAbs(d) == 0) {
      return assemble(continuous.a(), times(b, transpose(b)), q);
    }
    DMatrixRMaj r = shifted(scaled(-1, times(transpose(d), d)), 1);
    DMatrixRMaj cross = times(transpose(d), c);
    return Dense.solve(r, CommonOps_DDRM.identity(r.numRows))
        .flatMap(
            inverse ->
                assemble(
                    plus(continuous.a(), 1, times(b, inverse, cross)),
                    times(b, inverse, transpose(b)),
                    plus(q, 1, times(transpose(cross), inverse, cross))));
  }

  private static Optional<DMatrixRMaj> assemble(DMatrixRMaj a, DMatrixRMaj g, DMatrixRMaj q) {
    return Dense.finite(Dense.blocks(a, g, scaled(-1, q), scaled(-1, transpose(a))));
  }

  /** Keeps the frequency if its gain is the best so far by more than rounding. */
  private boolean offer(double candidate) {
    double gain = gain(candidate);
    if (!(gain > best * (1 + ROUNDING))) {
      return false;
    }
    best = gain;
    frequency = candidate;
    return true;
  }

  private double gain(double at) {
    if (sampleTime == 0) {
      return response.largestSingularValue(0, at);
    }
    double angle = 2 * Math.atan(at);
    return response.largestSingularValue(Math.cos(angle), Math.sin(angle));
  }
}
