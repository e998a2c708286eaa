package org.polygain.formats.internal.system;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.polygain.formats.internal.algebra.Exact;
import org.polygain.formats.internal.algebra.Polynomial;
import org.polygain.simulation.StateSpace;

/** A polynomial in s or z, whose coefficients are exact and may hold parameters. */
final class SPolynomial {
  /** Coefficients say little of the roots long before this degree. */
  static final int MAX_DEGREE = 200;

  static final SPolynomial ZERO = of(List.of());
  static final SPolynomial ONE = constant(Exact.ONE);
  static final SPolynomial VARIABLE = of(List.of(Exact.ZERO, Exact.ONE));

  record Division(SPolynomial quotient, SPolynomial remainder) {}

  /** From the constant upwards. The last is not zero. */
  private final List<Polynomial> coefficients;

  private SPolynomial(List<Polynomial> coefficients) {
    this.coefficients = coefficients;
  }

  private static SPolynomial of(List<Polynomial> ascending) {
    int length = ascending.size();
    while (length > 0 && Exact.isZero(ascending.get(length - 1))) {
      length--;
    }
    checkDegree(length - 1);
    return new SPolynomial(List.copyOf(ascending.subList(0, length)));
  }

  private static SPolynomial of(int degree, IntFunction<Polynomial> coefficient) {
    return of(IntStream.rangeClosed(0, degree).mapToObj(coefficient).toList());
  }

  static SPolynomial constant(Polynomial value) {
    return of(List.of(value));
  }

  /** Takes the coefficients from the highest power down, as MATLAB lists them. */
  static SPolynomial descending(List<Polynomial> coefficients) {
    List<Polynomial> ascending = new ArrayList<>(coefficients);
    Collections.reverse(ascending);
    return of(ascending);
  }

  static SPolynomial product(List<SPolynomial> factors) {
    return factors.stream().reduce(ONE, SPolynomial::times);
  }

  static void checkDegree(double degree) {
    if (degree > MAX_DEGREE) {
      throw new IllegalArgumentException(
          "a transfer function may have degree " + MAX_DEGREE + " at most; give {A, B, C, D}");
    }
  }

  /** Returns the degree, which is -1 for zero. */
  int degree() {
    return coefficients.size() - 1;
  }

  Polynomial at(int power) {
    return power >= 0 && power <= degree() ? coefficients.get(power) : Exact.ZERO;
  }

  Polynomial leading() {
    return at(degree());
  }

  boolean isNumeric() {
    return coefficients.stream().allMatch(Exact::isNumber);
  }

  SPolynomial plus(SPolynomial other) {
    return of(Math.max(degree(), other.degree()), k -> Exact.plus(at(k), other.at(k)));
  }

  SPolynomial times(Polynomial scale) {
    return of(degree(), k -> Exact.times(at(k), scale));
  }

  SPolynomial times(SPolynomial other) {
    return of(
        degree() + other.degree(),
        k ->
            IntStream.rangeClosed(0, Math.min(k, degree()))
                .mapToObj(i -> Exact.times(at(i), other.at(k - i)))
                .reduce(Exact.ZERO, Exact::plus));
  }

  SPolynomial monic() {
    return of(degree(), k -> Exact.dividedBy(at(k), leading()));
  }

  /** Returns p(s + 1) of this p(s). */
  SPolynomial shiftedByOne() {
    SPolynomial shifted = ZERO;
    for (int k = degree(); k >= 0; k--) {
      shifted = shifted.times(VARIABLE.plus(ONE)).plus(constant(at(k)));
    }
    return shifted;
  }

  /** Returns factors with this product: s for each root at zero, and the rest. */
  List<SPolynomial> withZeroRootsApart() {
    int zeros = 0;
    while (zeros < degree() && Exact.isZero(at(zeros))) {
      zeros++;
    }
    List<SPolynomial> factors = new ArrayList<>(Collections.nCopies(zeros, VARIABLE));
    factors.add(of(coefficients.subList(zeros, coefficients.size())));
    return factors;
  }

  Division dividedBy(SPolynomial divisor) {
    if (plus(divisor.times(Exact.ONE.negated())).degree() < 0) {
      return new Division(ONE, ZERO);
    }
    int n = divisor.degree();
    List<Polynomial> rest = new ArrayList<>(coefficients);
    List<Polynomial> quotient = new ArrayList<>();
    for (int k = degree() - n; k >= 0; k--) {
      Polynomial next = Exact.dividedBy(rest.remove(k + n), divisor.leading());
      quotient.add(next);
      for (int i = 0; i < n; i++) {
        rest.set(k + i, Exact.minus(rest.get(k + i), Exact.times(next, divisor.at(i))));
      }
    }
    return new Division(descending(quotient), of(rest));
  }

  /** Returns the greatest common factor of numbers, and with parameters one of the two itself. */
  Optional<SPolynomial> commonFactor(SPolynomial other) {
    if (degree() < 1 || other.degree() < 1) {
      return Optional.empty();
    }
    SPolynomial larger = degree() >= other.degree() ? this : other;
    SPolynomial smaller = degree() >= other.degree() ? other : this;
    try {
      SPolynomial rest = larger.dividedBy(smaller).remainder();
      while (rest.degree() > 0 && isNumeric() && other.isNumeric()) {
        larger = smaller;
        smaller = rest.monic();
        rest = larger.dividedBy(smaller).remainder();
      }
      return rest.degree() < 0 ? Optional.of(smaller) : Optional.empty();
    } catch (IllegalArgumentException tooLongOrNoDivisor) {
      // A common factor that is missed stays in the realization, which is still exact.
      return Optional.empty();
    }
  }

  /** Returns true only if Routh's test shows all roots stable, on all the declared ranges. */
  boolean isSurelyStable(boolean discrete) {
    try {
      SPolynomial p = discrete ? onHalfPlane() : this;
      if (p.degree() < degree()) {
        return false;
      }
      List<Polynomial> row = new ArrayList<>(p.monic().coefficients);
      for (int top = degree(); top > 0; top--) {
        if (!Exact.isPositive(row.get(top - 1))) {
          return false;
        }
        Polynomial ratio = Exact.dividedBy(row.get(top), row.get(top - 1));
        for (int k = top - 2; k > 0; k -= 2) {
          row.set(k, Exact.minus(row.get(k), Exact.times(ratio, row.get(k - 1))));
        }
      }
      return true;
    } catch (IllegalArgumentException tooLongOrNoDivisor) {
      return false;
    }
  }

  /** Puts (1 + s)/(1 − s) for z, which takes the unit disc to the left half-plane. */
  private SPolynomial onHalfPlane() {
    SPolynomial sum = ZERO;
    SPolynomial below = ONE;
    for (int k = degree(); k >= 0; k--) {
      sum = sum.times(ONE.plus(VARIABLE)).plus(below.times(at(k)));
      below = k > 0 ? below.times(of(List.of(Exact.ONE, Exact.ONE.negated()))) : below;
    }
    return sum;
  }

  /** Returns about the roots, from right to left, with the parameters in the middle. */
  List<Complex_F64> roots() {
    int n = degree();
    double size = rootSize();
    DMatrixRMaj companion = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      companion.set(i, 0, -ratio(n - 1 - i) / Math.pow(size, i));
      if (i > 0) {
        companion.set(i - 1, i, size);
      }
    }
    return StateSpace.continuous(
            companion, new DMatrixRMaj(n, 1), new DMatrixRMaj(1, n), new DMatrixRMaj(1, 1))
        .poles();
  }

  /** Returns about the geometric mean of the roots that are not zero, or 1. */
  double rootSize() {
    for (int k = 0; k < degree(); k++) {
      if (ratio(k) != 0) {
        return Math.pow(Math.abs(ratio(k)), 1.0 / (degree() - k));
      }
    }
    return 1;
  }

  double meanRoot() {
    return -ratio(degree() - 1) / degree();
  }

  /** Returns about a coefficient over the leading one. */
  double ratio(int power) {
    return Exact.middle(at(power)) / Exact.middle(leading());
  }
}
