package org.polygain.formats.internal.algebra;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A product of factors with distinct bases, sorted by base. Its text identifies it. */
public final class Monomial implements Comparable<Monomial> {
  public static final Monomial ONE = new Monomial(List.of());

  private final List<Factor> factors;
  private final String text;

  Monomial(List<Factor> factors) {
    this.factors = List.copyOf(factors);
    StringBuilder above = new StringBuilder();
    StringBuilder below = new StringBuilder();
    for (Factor factor : factors) {
      if (factor.power() < 0) {
        below.append('/').append(factor.withPower(-factor.power()));
      } else {
        above.append(above.isEmpty() ? "" : "*").append(factor);
      }
    }
    text = (above.isEmpty() ? "1" : above.toString()) + below;
  }

  public List<Factor> factors() {
    return factors;
  }

  /** Returns a range that holds every value of the product. */
  public Range range() {
    Range range = new Range(1, 1);
    for (Factor factor : factors) {
      range = range.times(factor.range());
    }
    return range;
  }

  Monomial times(Monomial other) {
    if (factors.isEmpty() || other.factors.isEmpty()) {
      return factors.isEmpty() ? other : this;
    }
    Map<String, Factor> product = new TreeMap<>();
    factors.forEach(factor -> product.put(factor.base(), factor));
    for (Factor factor : other.factors) {
      product.merge(factor.base(), factor, (a, b) -> a.withPower(a.power() + b.power()));
    }
    return new Monomial(product.values().stream().filter(factor -> factor.power() != 0).toList());
  }

  @Override
  public int compareTo(Monomial other) {
    return text.compareTo(other.text);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Monomial monomial && text.equals(monomial.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return text;
  }
}
