package org.polygain.formats.internal.algebra;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Map;
import java.util.TreeMap;

/**
 * Arithmetic on polynomials that does not round even numbers alone. A result that is no double is
 * not {@link Polynomial#isConstant}, though it holds no parameter.
 */
public final class Exact {
  public static final Polynomial ZERO = Polynomial.constant(0);
  public static final Polynomial ONE = Polynomial.constant(1);

  /** No two decimals of so many digits have the same double. */
  private static final MathContext TYPED_DIGITS = new MathContext(15);

  private Exact() {}

  /** Returns a double as the short decimal that it was read from, if any, and all else as it is. */
  public static Polynomial asTyped(Polynomial value) {
    if (!value.isConstant() || isZero(value)) {
      return value;
    }
    BigDecimal decimal = new BigDecimal(value.constantTerm()).round(TYPED_DIGITS);
    if (decimal.doubleValue() != value.constantTerm()) {
      return value;
    }
    Rational digits = new Rational(decimal.unscaledValue(), BigInteger.ONE);
    Rational power = new Rational(BigInteger.TEN.pow(Math.abs(decimal.scale())), BigInteger.ONE);
    return number(digits.times(decimal.scale() > 0 ? power.reciprocal() : power));
  }

  private static Polynomial number(Rational value) {
    return Polynomial.of(Map.of(Monomial.ONE, value));
  }

  public static boolean isZero(Polynomial value) {
    return value.termCount() == 0;
  }

  /** Returns whether a polynomial holds no parameter. */
  public static boolean isNumber(Polynomial value) {
    return value.isConstant() || value.parameters().isEmpty();
  }

  /** Returns true only if a polynomial is above zero on all the declared ranges. */
  public static boolean isPositive(Polynomial value) {
    return value.boundThat(range -> range.low() > 0).low() > 0;
  }

  public static Polynomial plus(Polynomial a, Polynomial b) {
    return isZero(a) ? b : isZero(b) ? a : a.exactlyPlus(b);
  }

  public static Polynomial minus(Polynomial a, Polynomial b) {
    return plus(a, b.negated());
  }

  public static Polynomial times(Polynomial a, Polynomial b) {
    if (isZero(a) || isZero(b)) {
      return ZERO;
    }
    return a.constantTerm() == 1 ? b : b.constantTerm() == 1 ? a : a.exactlyTimes(b);
  }

  public static Polynomial dividedBy(Polynomial a, Polynomial divisor) {
    if (isZero(divisor)) {
      return a.dividedBy(divisor);
    }
    Polynomial reciprocal = divisor.inverted();
    // Multiplied out, (m + M)/(m + M) would not show that it is 1.
    return a.key().equals(divisor.key()) ? ONE : times(a, reciprocal);
  }

  /** Returns the number before each product of parameters, by what identifies that product. */
  public static Map<String, Polynomial> coefficients(Polynomial value) {
    Map<String, Polynomial> numbers = new TreeMap<>();
    value.terms().forEach((monomial, x) -> numbers.put(monomial.key(), number(x)));
    return numbers;
  }

  /** Returns about the value with each parameter in the middle of its range. */
  public static double middle(Polynomial value) {
    if (value.isConstant()) {
      return value.constantTerm();
    }
    double sum = 0;
    for (Map.Entry<Monomial, Rational> term : value.terms().entrySet()) {
      double product = term.getValue().value();
      for (Factor factor : term.getKey().factors()) {
        product *= Math.pow(middle(factor.base()), factor.power());
      }
      sum += product;
    }
    return sum;
  }

  private static double middle(Atom atom) {
    return atom instanceof Atom.Call call
        ? call.curve().at(call.domain().clamp(middle(call.argument())))
        : atom.bound().middle();
  }

  /** Returns a bound on the distance of a number from its {@link #middle}. */
  public static double roundingError(Polynomial number) {
    return number.isConstant()
        ? 0
        : number.boundThat(any -> true).minus(Range.of(middle(number))).magnitude();
  }
}
