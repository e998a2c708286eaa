package org.polygain.formats.internal.system;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.polygain.formats.internal.algebra.Exact;
import org.polygain.formats.internal.algebra.Polynomial;

/**
 * A transfer function with one input and one output: a sum of fractions that share no pole. A sum
 * of modes stays one, since its common denominator would multiply all their parameters together.
 */
record Transfer(List<Fraction> terms) {
  static final Transfer ZERO = new Transfer(List.of());
  static final Transfer ONE = constant(Exact.ONE);
  static final Transfer VARIABLE = ratio(SPolynomial.VARIABLE, SPolynomial.ONE);

  static Transfer of(Fraction fraction) {
    return new Transfer(Exact.isZero(fraction.gain()) ? List.of() : List.of(fraction));
  }

  static Transfer constant(Polynomial value) {
    return of(Fraction.constant(value));
  }

  static Transfer ratio(SPolynomial numerator, SPolynomial denominator) {
    return of(Fraction.of(Exact.ONE, List.of(numerator), List.of(denominator)));
  }

  /** Returns the value, if it does not depend on s. */
  Optional<Polynomial> asConstant() {
    return terms.stream().allMatch(Fraction::isConstant)
        ? Optional.of(whole().gain())
        : Optional.empty();
  }

  /** Returns the sum as one fraction. */
  Fraction whole() {
    return terms.stream().reduce(Fraction::plus).orElse(Fraction.constant(Exact.ZERO));
  }

  Transfer plus(Transfer other) {
    List<Fraction> sum = terms;
    for (Fraction added : other.terms) {
      List<Fraction> apart = new ArrayList<>();
      Fraction joined = added;
      for (Fraction term : sum) {
        if ((term.below().isEmpty() && added.below().isEmpty()) || term.sharesPoleWith(added)) {
          joined = term.plus(joined);
        } else {
          apart.add(term);
        }
      }
      apart.addAll(of(joined).terms);
      sum = apart;
    }
    SPolynomial.checkDegree(sum.stream().mapToInt(term -> Fraction.degree(term.below())).sum());
    return new Transfer(sum);
  }

  Transfer negated() {
    return times(constant(Exact.ONE.negated()));
  }

  Transfer times(Transfer other) {
    if (terms.isEmpty() || other.terms.isEmpty()) {
      return ZERO;
    }
    if (other.asConstant().isPresent()) {
      return new Transfer(terms.stream().map(other.whole()::times).toList());
    }
    return asConstant().isPresent() ? other.times(this) : of(whole().times(other.whole()));
  }

  Transfer inverse() {
    return of(whole().inverse());
  }

  Transfer power(int exponent) {
    Transfer factor = exponent < 0 ? inverse() : this;
    Transfer product = ONE;
    for (int i = 0; i < Math.abs(exponent); i++) {
      product = product.times(factor);
    }
    return product;
  }
}
