package org.polygain.synthesis.internal.algebra;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.api.Variable;
import org.polygain.linalg.internal.Dense;
import org.polygain.synthesis.Expression;

/** A constant, plus terms L·V·R in matrix unknowns, plus terms x·M in scalar unknowns. */
public record Affine(
    DMatrixRMaj constant, List<Term> terms, Map<Variable, DMatrixRMaj> scalars, Traits traits)
    implements Operand {

  /** L·V·R, or the transpose of that whole product. */
  public record Term(DMatrixRMaj left, Variable variable, DMatrixRMaj right, boolean transposed) {}

  public static Affine of(DMatrixRMaj constant, Traits traits) {
    return new Affine(constant, List.of(), Map.of(), traits);
  }

  public static Affine of(DMatrixRMaj left, Variable variable, DMatrixRMaj right, Traits traits) {
    return new Affine(
        new DMatrixRMaj(left.numRows, right.numCols),
        List.of(new Term(left, variable, right, false)),
        Map.of(),
        traits);
  }

  public static Affine of(Variable variable) {
    if (variable.rows() == 1 && variable.columns() == 1) {
      return new Affine(
          new DMatrixRMaj(1, 1), List.of(), Map.of(variable, Mat.identity(1)), Traits.PLAIN);
    }
    return of(
        Mat.identity(variable.rows()), variable, Mat.identity(variable.columns()), Traits.PLAIN);
  }

  public boolean isConstant() {
    return terms.isEmpty() && scalars.isEmpty();
  }

  @Override
  public int rows() {
    return constant.numRows;
  }

  @Override
  public int columns() {
    return constant.numCols;
  }

  @Override
  public Affine plus(Expression expression) {
    checkAddable(expression);
    Affine other = (Affine) expression;
    List<Term> allTerms = new ArrayList<>(terms);
    allTerms.addAll(other.terms);
    Map<Variable, DMatrixRMaj> allScalars = new LinkedHashMap<>(scalars);
    other.scalars.forEach((variable, matrix) -> allScalars.merge(variable, matrix, Mat::sum));
    return new Affine(
        Mat.sum(constant, other.constant), allTerms, allScalars, traits.plus(other.traits));
  }

  @Override
  public Affine times(double factor) {
    return mapped(
        matrix -> Dense.scaled(factor, matrix),
        term ->
            new Term(Dense.scaled(factor, term.left), term.variable, term.right, term.transposed),
        traits);
  }

  @Override
  public Affine times(Expression expression) {
    Affine right = (Affine) expression;
    boolean scalar = scales(right);
    Traits combined = scalar ? traits.scaling(right.traits) : traits.times(right.traits);
    if (isConstant()) {
      Affine product = scalar ? right.times(constant.get(0)) : right.premultiplied(constant);
      return new Affine(product.constant, product.terms, product.scalars, combined);
    }
    if (!right.isConstant() || (scalar && !terms.isEmpty())) {
      throw new IllegalArgumentException("a product of two unknowns is not linear");
    }
    if (scalar) {
      return mapped(matrix -> Dense.scaled(matrix.get(0), right.constant), term -> term, combined);
    }
    Affine product = transpose().premultiplied(Dense.transpose(right.constant)).transpose();
    return new Affine(product.constant, product.terms, product.scalars, combined);
  }

  private Affine premultiplied(DMatrixRMaj factor) {
    return mapped(
        matrix -> Dense.times(factor, matrix),
        term ->
            term.transposed
                ? new Term(term.left, term.variable, Mat.timesTransposed(term.right, factor), true)
                : new Term(Dense.times(factor, term.left), term.variable, term.right, false),
        traits);
  }

  @Override
  public Affine transpose() {
    return mapped(
        Dense::transpose,
        term -> new Term(term.left, term.variable, term.right, !term.transposed),
        traits.transpose());
  }

  @Override
  public Affine trace() {
    checkAddable(transpose());
    Affine sum = of(new DMatrixRMaj(1, 1), traits.trace());
    for (int i = 0; i < rows(); i++) {
      DMatrixRMaj unit = CommonOps_DDRM.extractRow(Mat.identity(rows()), i, null);
      sum = sum.plus(premultiplied(unit).transpose().premultiplied(unit));
    }
    return new Affine(sum.constant, sum.terms, sum.scalars, traits.trace());
  }

  private Affine mapped(
      UnaryOperator<DMatrixRMaj> onMatrix, UnaryOperator<Term> onTerm, Traits changed) {
    List<Term> newTerms = new ArrayList<>(terms.size());
    for (Term term : terms) {
      newTerms.add(onTerm.apply(term));
    }
    Map<Variable, DMatrixRMaj> newScalars = new LinkedHashMap<>();
    for (var scalar : scalars.entrySet()) {
      newScalars.put(scalar.getKey(), onMatrix.apply(scalar.getValue()));
    }
    return new Affine(onMatrix.apply(constant), newTerms, newScalars, changed);
  }
}
