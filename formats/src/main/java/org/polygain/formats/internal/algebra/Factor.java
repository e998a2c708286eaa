package org.polygain.formats.internal.algebra;

import java.util.Set;

/**
 * A power of a parameter, or of an expression that cannot be multiplied out, such as 1/(m1 + m2).
 * Each distinct factor is one coordinate of the box that encloses a plant.
 *
 * @param base the text of what is raised, which identifies it
 * @param baseRange holds every value of the base
 * @param parameters the names that the base depends on
 */
public record Factor(String base, Range baseRange, Set<String> parameters, int power)
    implements Comparable<Factor> {
  /** Returns a range that holds every value of the factor. */
  public Range range() {
    return baseRange.power(power);
  }

  /** Returns whether this is a parameter or its reciprocal. */
  public boolean isParameterOrReciprocal() {
    return Math.abs(power) == 1 && parameters.contains(base);
  }

  Factor withPower(int exponent) {
    if (Math.abs(exponent) > Polynomial.MAX_POWER) {
      throw new IllegalArgumentException(
          "a power of " + base + " is above " + Polynomial.MAX_POWER + "; make it a parameter");
    }
    return new Factor(base, baseRange, parameters, exponent);
  }

  @Override
  public int compareTo(Factor other) {
    int order = base.compareTo(other.base);
    return order != 0 ? order : Integer.compare(power, other.power);
  }

  @Override
  public String toString() {
    return (power < 0 ? "1/" : "") + base + (Math.abs(power) == 1 ? "" : "^" + Math.abs(power));
  }
}
