package org.polygain.formats.internal.system;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Two products of factors: what they share, and what is left of each. */
record Overlap(List<SPolynomial> common, List<SPolynomial> left, List<SPolynomial> right) {
  static Overlap of(List<SPolynomial> first, List<SPolynomial> second) {
    List<SPolynomial> common = new ArrayList<>();
    List<SPolynomial> left = new ArrayList<>(first);
    List<SPolynomial> right = new ArrayList<>(second);
    for (int i = 0; i < left.size(); i++) {
      for (int j = 0; j < right.size(); j++) {
        Optional<SPolynomial> shared = left.get(i).commonFactor(right.get(j));
        if (shared.isPresent()) {
          common.add(shared.get());
          left.set(i, left.get(i).dividedBy(shared.get()).quotient());
          right.set(j, right.get(j).dividedBy(shared.get()).quotient());
        }
      }
    }
    return new Overlap(common, left, right);
  }

  /** Returns the factors of the least common denominator of some fractions, but for its scale. */
  static List<SPolynomial> commonDenominator(List<Fraction> fractions) {
    List<SPolynomial> all = List.of();
    for (Fraction fraction : fractions) {
      all =
          Stream.concat(all.stream(), of(all, fraction.below()).right().stream())
              .filter(factor -> factor.degree() > 0)
              .toList();
    }
    return all;
  }
}
