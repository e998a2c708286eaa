package org.polygain.formats.internal.system;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.polygain.formats.internal.algebra.Exact;
import org.polygain.formats.internal.algebra.Polynomial;

/**
 * A gain times factors over factors, as they were written: nothing is multiplied out or cancelled
 * unless it is asked for. Every factor has a degree of 1 or more.
 */
record Fraction(Polynomial gain, List<SPolynomial> above, List<SPolynomial> below) {
  static Fraction constant(Polynomial gain) {
    return new Fraction(gain, List.of(), List.of());
  }

  static Fraction of(Polynomial scale, List<SPolynomial> numerator, List<SPolynomial> denominator) {
    Polynomial gain = scale;
    List<SPolynomial> above = new ArrayList<>();
    List<SPolynomial> below = new ArrayList<>();
    for (SPolynomial factor : apart(numerator)) {
      if (factor.degree() > 0) {
        above.add(factor);
      } else {
        gain = Exact.times(gain, factor.leading());
      }
    }
    for (SPolynomial factor : apart(denominator)) {
      if (factor.degree() > 0) {
        below.add(factor);
      } else {
        gain = Exact.dividedBy(gain, factor.leading());
      }
    }
    SPolynomial.checkDegree(Math.max(degree(above), degree(below)));
    return Exact.isZero(gain) ? constant(gain) : new Fraction(gain, above, below);
  }

  private static List<SPolynomial> apart(List<SPolynomial> factors) {
    return factors.stream().flatMap(factor -> factor.withZeroRootsApart().stream()).toList();
  }

  static int degree(List<SPolynomial> factors) {
    return factors.stream().mapToInt(SPolynomial::degree).sum();
  }

  /** Returns how many more zeros than poles there are. */
  int excess() {
    return degree(above) - degree(below);
  }

  boolean isConstant() {
    return above.isEmpty() && below.isEmpty();
  }

  Fraction times(Fraction other) {
    return of(Exact.times(gain, other.gain), both(above, other.above), both(below, other.below));
  }

  Fraction inverse() {
    return of(Exact.dividedBy(Exact.ONE, gain), below, above);
  }

  /** Adds over the least common denominator. */
  Fraction plus(Fraction other) {
    Overlap poles = Overlap.of(below, other.below);
    SPolynomial sum = numeratorTimes(poles.right()).plus(other.numeratorTimes(poles.left()));
    return of(Exact.ONE, List.of(sum), both(below, poles.right()));
  }

  SPolynomial numeratorTimes(List<SPolynomial> factors) {
    return SPolynomial.product(both(above, factors)).times(gain);
  }

  boolean sharesPoleWith(Fraction other) {
    return !Overlap.of(below, other.below).common().isEmpty();
  }

  /** Returns the same function without the factors that stand both above and below. */
  Fraction cancelled() {
    Overlap overlap = Overlap.of(above, below);
    return of(gain, overlap.left(), overlap.right());
  }

  /** Returns the same function with a leading 1 in each factor below. */
  Fraction withMonicPoles() {
    Polynomial scale = below.stream().map(SPolynomial::leading).reduce(gain, Exact::dividedBy);
    return new Fraction(scale, above, below.stream().map(SPolynomial::monic).toList());
  }

  private static List<SPolynomial> both(List<SPolynomial> first, List<SPolynomial> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
