package org.polygain.synthesis.internal.algebra;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.polygain.synthesis.Expression;

/** The expression rest + Σ L·Δ·R, some of whose terms are transposed, for one unknown matrix Δ. */
public record Perturbed(Expression rest, List<Term> terms) implements Operand {
  /** L·Δ·R, or the transpose of that whole product. Numbers multiply R, so terms can share an L. */
  public record Term(Expression left, Expression right, boolean transposed) {
    private Term onRight(UnaryOperator<Expression> change) {
      return new Term(left, change.apply(right), transposed);
    }

    private Term flipped() {
      return new Term(left, right, !transposed);
    }

    private Term times(Expression factor) {
      return transposed
          ? new Term(factor.transpose().times(left), right, true)
          : onRight(own -> own.times(factor));
    }
  }

  public static Perturbed of(Expression plain) {
    return new Perturbed(plain, List.of());
  }

  @Override
  public Traits traits() {
    return ((Operand) rest).traits();
  }

  @Override
  public int rows() {
    return rest.rows();
  }

  @Override
  public int columns() {
    return rest.columns();
  }

  @Override
  public Perturbed plus(Expression expression) {
    Perturbed other = (Perturbed) expression;
    return new Perturbed(
        rest.plus(other.rest), Stream.concat(terms.stream(), other.terms.stream()).toList());
  }

  @Override
  public Perturbed times(double factor) {
    return with(rest.times(factor), term -> term.onRight(right -> right.times(factor)));
  }

  @Override
  public Perturbed times(Expression expression) {
    Perturbed other = (Perturbed) expression;
    if (!terms.isEmpty() && (!other.terms.isEmpty() || scales(other))) {
      throw notAffine();
    }
    Expression product = rest.times(other.rest);
    if (scales(other) || (terms.isEmpty() && rows() == 1 && columns() == 1)) {
      return other.with(product, term -> term.onRight(rest::times));
    }
    return terms.isEmpty()
        ? other.with(product, term -> term.flipped().times(rest.transpose()).flipped())
        : with(product, term -> term.times(other.rest));
  }

  @Override
  public Perturbed transpose() {
    return with(rest.transpose(), Term::flipped);
  }

  @Override
  public Perturbed trace() {
    if (!terms.isEmpty()) {
      throw notAffine();
    }
    return of(rest.trace());
  }

  private Perturbed with(Expression otherRest, UnaryOperator<Term> change) {
    return new Perturbed(otherRest, terms.stream().map(change).toList());
  }

  private static IllegalArgumentException notAffine() {
    return new IllegalArgumentException(
        "under norm-bounded uncertainty a constraint may only add A and B2, transpose them, and"
            + " multiply them by what is certain; write it in S, by a Schur complement");
  }
}
