package org.polygain.formats.internal.algebra;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import org.polygain.formats.internal.io.Limits;
import org.polygain.formats.internal.io.Numbers;

/**
 * An expression multiplied out into a sum of monomials. What has no value on the whole range of its
 * parameters throws an IllegalArgumentException, whose message is for the user.
 */
public final class Polynomial {
  static final int MAX_POWER = 16;
  private static final int MAX_TERMS = Limits.PARAMETERS + 1;
  private static final int MAX_TEXT = 2000;

  private final Map<Monomial, Double> terms;

  private Polynomial(Map<Monomial, Double> terms) {
    this.terms = terms;
  }

  public static Polynomial constant(double value) {
    return new Polynomial(value == 0 ? Map.of() : Map.of(Monomial.ONE, finite(value)));
  }

  /** Returns a parameter, or its value if the range is one point. */
  public static Polynomial parameter(String name, Range range) {
    return range.low() == range.high() ? constant(range.low()) : of(name, range, Set.of(name));
  }

  private static Polynomial of(String base, Range range, Set<String> parameters) {
    finite(range.high() - range.low());
    Factor factor = new Factor(base, range, parameters, 1);
    return new Polynomial(Map.of(new Monomial(List.of(factor)), 1.0));
  }

  /** Returns the coefficient of each monomial; none is zero. */
  public Map<Monomial, Double> terms() {
    return Collections.unmodifiableMap(terms);
  }

  public boolean isConstant() {
    return terms.isEmpty() || (terms.size() == 1 && terms.containsKey(Monomial.ONE));
  }

  public double constantTerm() {
    return terms.getOrDefault(Monomial.ONE, 0.0);
  }

  public Polynomial plus(Polynomial other) {
    Map<Monomial, Double> sum = new TreeMap<>(terms);
    other.terms.forEach((monomial, coefficient) -> add(sum, monomial, coefficient));
    return new Polynomial(sum);
  }

  public Polynomial negated() {
    return times(constant(-1));
  }

  public Polynomial times(Polynomial other) {
    if (terms.size() * other.terms.size() > 4 * MAX_TERMS) {
      throw tooLong();
    }
    Map<Monomial, Double> product = new TreeMap<>();
    terms.forEach((a, x) -> other.terms.forEach((b, y) -> add(product, a.times(b), x * y)));
    return new Polynomial(product);
  }

  public Polynomial dividedBy(Polynomial divisor) {
    if (divisor.range().holdsZero()) {
      throw new IllegalArgumentException(
          divisor.isConstant()
              ? "division by zero; correct the divisor"
              : "the divisor "
                  + divisor
                  + " is only known to lie in "
                  + divisor.range()
                  + ", which holds zero, so no polytope encloses the plant; narrow the ranges");
    }
    Polynomial single =
        divisor.terms.size() == 1 ? divisor : divisor.opaque("", "", divisor.range());
    Map.Entry<Monomial, Double> term = single.terms.entrySet().iterator().next();
    Monomial inverse =
        new Monomial(term.getKey().factors().stream().map(f -> f.withPower(-f.power())).toList());
    Map<Monomial, Double> quotient = new TreeMap<>();
    terms.forEach((monomial, x) -> add(quotient, monomial.times(inverse), x / term.getValue()));
    return new Polynomial(quotient);
  }

  public Polynomial power(Polynomial exponent) {
    if (!exponent.isConstant()) {
      return Functions.apply("exp", exponent.times(Functions.apply("log", this)));
    }
    double p = exponent.constantTerm();
    if (isConstant()) {
      return constant(Math.pow(constantTerm(), p));
    }
    if (p == Math.rint(p) && Math.abs(p) <= MAX_POWER) {
      Polynomial factor = p < 0 ? constant(1).dividedBy(this) : this;
      Polynomial product = constant(1);
      for (int i = 0; i < Math.abs(p); i++) {
        product = product.times(factor);
      }
      return product;
    }
    Range range = range();
    if (range.low() < 0) {
      throw new IllegalArgumentException(
          this + " is raised to a power that needs it positive; narrow the ranges");
    }
    return opaque("pow", ", " + Numbers.show(p), range.image(x -> Math.pow(x, p)));
  }

  /** Returns a range that holds every value, by interval arithmetic. */
  Range range() {
    Range sum = new Range(0, 0);
    for (Map.Entry<Monomial, Double> term : terms.entrySet()) {
      sum = sum.plus(term.getKey().range().image(x -> x * term.getValue()));
    }
    finite(sum.high() - sum.low());
    return sum;
  }

  /** Returns function(this + more) as one factor, which is known only by its range. */
  Polynomial opaque(String function, String more, Range range) {
    String text = function + "(" + this + more + ")";
    if (text.length() > MAX_TEXT) {
      throw tooLong();
    }
    Set<String> parameters = new TreeSet<>();
    for (Monomial monomial : terms.keySet()) {
      monomial.factors().forEach(factor -> parameters.addAll(factor.parameters()));
    }
    return of(text, range, parameters);
  }

  @Override
  public String toString() {
    StringJoiner sum = new StringJoiner(" + ").setEmptyValue("0");
    terms.forEach(
        (monomial, x) -> {
          String scale = x == 1 ? "" : x == -1 ? "-" : Numbers.show(x) + "*";
          sum.add(monomial.equals(Monomial.ONE) ? Numbers.show(x) : scale + monomial);
        });
    return sum.toString().replace("+ -", "- ");
  }

  private static void add(Map<Monomial, Double> sum, Monomial monomial, double coefficient) {
    double total = finite(sum.getOrDefault(monomial, 0.0) + coefficient);
    if (total == 0) {
      sum.remove(monomial);
    } else {
      sum.put(monomial, total);
    }
    if (sum.size() > MAX_TERMS || monomial.toString().length() > 2 * MAX_TEXT) {
      throw tooLong();
    }
  }

  private static double finite(double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(
          "the value is not a finite real number; correct the entry or the ranges");
    }
    return value;
  }

  private static IllegalArgumentException tooLong() {
    return new IllegalArgumentException(
        "the expression is too long when multiplied out; make a part of it a parameter");
  }
}
