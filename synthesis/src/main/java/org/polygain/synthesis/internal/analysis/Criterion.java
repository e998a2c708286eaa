package org.polygain.synthesis.internal.analysis;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.polygain.simulation.Peak;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.internal.model.ClosedLoop;

/** A measure of one closed loop, of which more is worse. */
public interface Criterion {
  /**
   * What it reads at one plant.
   *
   * @param frequency that of an H∞ norm's peak, in rad/s
   * @param slope how the value changes with the loop; only a finite value has one
   */
  record Reading(double value, double frequency, ClosedLoop loop, Supplier<Slope> slope) {
    /** Orders loops by value, and unstable ones by how unstable they are. */
    public boolean isWorseThan(Reading other) {
      return value > other.value
          || (value == Double.POSITIVE_INFINITY && loop.growth() > other.loop.growth());
    }
  }

  /**
   * Reads a loop.
   *
   * @param likely frequencies at which a similar loop had peaks; they only save time
   */
  Reading read(ClosedLoop loop, double[] likely);

  default Reading read(Plant plant, DMatrixRMaj gain) {
    return read(ClosedLoop.of(plant, gain), new double[0]);
  }

  /** Returns a value that it is not below, from a glance at some frequencies. */
  default double atLeast(ClosedLoop.Parts loop, double[] likely) {
    return Double.NEGATIVE_INFINITY;
  }

  /** Returns the H∞ norm; infinite for a loop that is not stable. */
  static Criterion hInfinity() {
    return new Criterion() {
      @Override
      public Reading read(ClosedLoop loop, double[] likely) {
        Peak peak = loop.system().hInfinityNormNear(likely);
        return new Reading(
            peak.value(),
            peak.frequency(),
            loop,
            () -> Slope.ofPeak(loop.parts().plant(), loop.parts().gain(), peak.frequency()));
      }

      @Override
      public double atLeast(ClosedLoop.Parts loop, double[] likely) {
        return Arrays.stream(loop.system().largestSingularValues(likely)).max().orElse(0);
      }
    };
  }

  /** Returns the H2 norm; infinite for a loop that is not stable. */
  static Criterion h2() {
    return (loop, likely) -> {
      double norm = loop.system().h2Norm();
      return new Reading(
          norm,
          Double.NaN,
          loop,
          () -> Slope.ofEnergy(loop.parts().plant(), loop.parts().gain()).times(1 / norm));
    };
  }

  /** Returns the largest excess of any pole over the border of a region. */
  static Criterion poles(ToDoubleFunction<Complex_F64> excess) {
    return (loop, likely) -> {
      Complex_F64 pole = Collections.max(loop.system().poles(), Comparator.comparingDouble(excess));
      return new Reading(
          excess.applyAsDouble(pole),
          Double.NaN,
          loop,
          () -> Slope.ofPole(loop.parts().plant(), loop.parts().gain(), pole, excess));
    };
  }

  /** Returns how far the least stable pole is outside the region of stability. */
  static Criterion instability(Plant like) {
    return poles(like.sampleTime().isEmpty() ? pole -> pole.real : pole -> pole.getMagnitude() - 1);
  }

  /** Returns the logarithm of the time in which this {@link #instability} dies away. */
  default Criterion slowness() {
    return through(growth -> -Math.log(Math.max(0, -growth)), growth -> -1 / growth);
  }

  /** Returns the logarithm of a norm over a limit, which has no unit. */
  default Criterion logarithmOver(double limit) {
    return through(
        norm -> Math.log(Math.max(0, norm) + Double.MIN_NORMAL) - Math.log(limit),
        norm -> 1 / (norm + Double.MIN_NORMAL));
  }

  /** Returns a rising function of the criterion. */
  private Criterion through(DoubleUnaryOperator function, DoubleUnaryOperator derivative) {
    Criterion inner = this;
    return new Criterion() {
      @Override
      public Reading read(ClosedLoop loop, double[] likely) {
        Reading plain = inner.read(loop, likely);
        return new Reading(
            function.applyAsDouble(plain.value()),
            plain.frequency(),
            plain.loop(),
            () -> plain.slope().get().times(derivative.applyAsDouble(plain.value())));
      }

      @Override
      public double atLeast(ClosedLoop.Parts loop, double[] likely) {
        return function.applyAsDouble(inner.atLeast(loop, likely));
      }
    };
  }
}
