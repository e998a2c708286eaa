package org.polygain.synthesis.internal.algebra;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;

/**
 * A matrix that is a polynomial in numbered variables, each from −1 to 1.
 *
 * @param terms the enclosed coefficient of each monomial, which is a sorted list of variables. The
 *     constant is always there, and comes first
 */
public record MatrixPolynomial(Map<List<Integer>, Ball> terms) {
  public static MatrixPolynomial of(Ball constant) {
    return new MatrixPolynomial(Map.of(List.of(), constant));
  }

  public static MatrixPolynomial of(DMatrixRMaj constant) {
    return of(Ball.exactly(constant));
  }

  public Ball constant() {
    return Objects.requireNonNull(terms.get(List.of()));
  }

  public MatrixPolynomial withConstant(Ball other) {
    Map<List<Integer>, Ball> changed = new LinkedHashMap<>(terms);
    changed.put(List.of(), other);
    return new MatrixPolynomial(changed);
  }

  /** Returns this plus a variable times a slope. */
  public MatrixPolynomial plus(int variable, Ball slope) {
    Map<List<Integer>, Ball> sum = new LinkedHashMap<>(terms);
    sum.merge(List.of(variable), slope, Ball::plus);
    return new MatrixPolynomial(sum);
  }

  public MatrixPolynomial plus(MatrixPolynomial other) {
    Map<List<Integer>, Ball> sum = new LinkedHashMap<>(terms);
    other.terms.forEach((monomial, value) -> sum.merge(monomial, value, Ball::plus));
    return new MatrixPolynomial(sum);
  }

  public MatrixPolynomial minus(MatrixPolynomial other) {
    return plus(other.map(value -> value.times(-1)));
  }

  public MatrixPolynomial times(MatrixPolynomial other) {
    Map<List<Integer>, Ball> product = new LinkedHashMap<>();
    terms.forEach(
        (one, left) ->
            other.terms.forEach(
                (two, right) ->
                    product.merge(
                        Stream.concat(one.stream(), two.stream()).sorted().toList(),
                        left.times(right),
                        Ball::plus)));
    return new MatrixPolynomial(product).map(value -> value);
  }

  public MatrixPolynomial block(int row, int rows, int column, int columns) {
    return map(value -> value.block(row, rows, column, columns));
  }

  /** Applies a linear map, and drops the monomials that it makes exactly zero. */
  private MatrixPolynomial map(UnaryOperator<Ball> linear) {
    Map<List<Integer>, Ball> mapped = new LinkedHashMap<>();
    terms.forEach((monomial, value) -> mapped.put(monomial, linear.apply(value)));
    mapped.entrySet().removeIf(term -> !term.getKey().isEmpty() && term.getValue().isZero());
    return new MatrixPolynomial(mapped);
  }

  /** Returns a bound on the size of each entry. */
  public DMatrixRMaj magnitudes() {
    return terms.values().stream()
        .map(value -> Ball.within(value.magnitudes()))
        .reduce(Ball::plus)
        .orElseThrow()
        .magnitudes();
  }
}
