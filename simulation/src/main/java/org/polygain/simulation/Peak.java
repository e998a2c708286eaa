package org.polygain.simulation;

/** The largest gain of a system over all frequencies, and where it occurs. */
public final class Peak {
  private final double value;
  private final double frequency;

  Peak(double value, double frequency) {
    this.value = value;
    this.frequency = frequency;
  }

  /** The H∞ norm; infinite if the system is not stable. */
  public double value() {
    return value;
  }

  /**
   * The frequency of the peak in radians per unit of time. It is infinite if a continuous system
   * only approaches the value, and NaN if the system is not stable.
   */
  public double frequency() {
    return frequency;
  }

  @Override
  public String toString() {
    return value + " at frequency " + frequency;
  }
}
