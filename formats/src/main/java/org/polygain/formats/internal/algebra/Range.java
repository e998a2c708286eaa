package org.polygain.formats.internal.algebra;

import java.util.function.DoubleUnaryOperator;
import org.polygain.formats.internal.io.Numbers;

/** A closed interval. */
public record Range(double low, double high) {
  static Range between(double a, double b) {
    return new Range(Math.min(a, b), Math.max(a, b));
  }

  boolean holdsZero() {
    return low <= 0 && high >= 0;
  }

  /** Returns whether it holds offset + k·period for some whole k. */
  boolean holdsPeriodic(double offset, double period) {
    return Math.floor((high - offset) / period) >= Math.ceil((low - offset) / period);
  }

  Range including(double value) {
    return new Range(Math.min(low, value), Math.max(high, value));
  }

  Range plus(Range other) {
    return new Range(low + other.low, high + other.high);
  }

  Range times(Range other) {
    return between(low * other.low, low * other.high)
        .including(high * other.low)
        .including(high * other.high);
  }

  /** Returns the range of a power. For a negative one, this range must not hold zero. */
  Range power(int exponent) {
    Range ends = image(x -> exponent < 0 ? 1 / Math.pow(x, -exponent) : Math.pow(x, exponent));
    return holdsZero() ? ends.including(0) : ends;
  }

  /** Returns the range of a function that is monotonic here. */
  Range image(DoubleUnaryOperator function) {
    return between(function.applyAsDouble(low), function.applyAsDouble(high));
  }

  @Override
  public String toString() {
    return "[" + Numbers.show(low) + ", " + Numbers.show(high) + "]";
  }
}
