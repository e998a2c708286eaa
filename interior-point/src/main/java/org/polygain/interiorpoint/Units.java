package org.polygain.interiorpoint;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.polygain.api.Cone;
import org.polygain.api.ConeProgram;
import org.polygain.api.Constraint;
import org.polygain.api.EntryTerm;
import org.polygain.api.ProductTerm;
import org.polygain.api.Variable;
import org.polygain.linalg.internal.Products;
import org.polygain.linalg.internal.ProgramOperator;

/**
 * The units in which a program's coefficients are all of one size, found by scaling the rows and
 * the columns of a table of their norms in turn. A semidefinite constraint counts as one row.
 *
 * <p>Newton's method does not depend on units, so the data stay as they are. Only the starting
 * point and the tests for a ray need them.
 */
final class Units {
  private static final int PASSES = 6;

  /** A cone vector that holds the unit of each row at every one of its positions. */
  final double[] ofRows;

  /** The typical norm of each unknown's coefficients, once the rows are in their units. */
  private final double[] columnNorms;

  // The table: a row is known by its first position in a cone vector.
  private int[] rows = new int[256];
  private int[] unknowns = new int[256];
  private double[] squares = new double[256];
  private int count;

  Units(ConeProgram program, ProgramOperator operator) {
    for (int i = 0; i < operator.constraints(); i++) {
      tabulate(program, program.constraints().get(i), operator.offset(i));
    }
    ofRows = new double[operator.length()];
    columnNorms = new double[operator.size()];
    Arrays.fill(ofRows, 1);
    for (int pass = 0; pass < PASSES; pass++) {
      average(unknowns, rows, ofRows, columnNorms);
      average(rows, unknowns, columnNorms, ofRows);
    }
    average(unknowns, rows, ofRows, columnNorms);
    Arrays.setAll(columnNorms, k -> Math.sqrt(columnNorms[k]));
    for (int i = 0; i < operator.constraints(); i++) {
      int step = operator.cone(i) == Cone.PSD ? operator.offset(i + 1) - operator.offset(i) : 1;
      for (int at = operator.offset(i); at < operator.offset(i + 1); at += step) {
        Arrays.fill(ofRows, at, at + step, ofRows[at] > 0 ? Math.sqrt(ofRows[at]) : 1);
      }
    }
  }

  /** Returns the norm of a cone vector of slacks in these units. */
  double norm(double[] slacks) {
    double sum = 0;
    for (int i = 0; i < slacks.length; i++) {
      sum += slacks[i] / ofRows[i] * (slacks[i] / ofRows[i]);
    }
    return Math.sqrt(sum);
  }

  /** Returns the norm of a gradient in these units, without the unknowns that are in no row. */
  double gradientNorm(double[] gradient) {
    double sum = 0;
    for (int k = 0; k < gradient.length; k++) {
      sum += columnNorms[k] > 0 ? gradient[k] / columnNorms[k] * (gradient[k] / columnNorms[k]) : 0;
    }
    return Math.sqrt(sum);
  }

  /**
   * Averages the table along one of its indices, with each entry divided by a size of the other.
   * Sums would drift without end, since those of all rows and all columns cannot each be one.
   */
  private void average(int[] own, int[] other, double[] otherSizes, double[] means) {
    int[] counts = new int[means.length];
    Arrays.fill(means, 0);
    for (int e = 0; e < count; e++) {
      means[own[e]] += squares[e] / otherSizes[other[e]];
      counts[own[e]]++;
    }
    Arrays.setAll(means, i -> means[i] / Math.max(1, counts[i]));
  }

  private void tabulate(ConeProgram program, Constraint constraint, int offset) {
    boolean oneRow = constraint.cone() == Cone.PSD;
    for (EntryTerm term : constraint.entryTerms()) {
      int unknown = program.offset(term.variable()) + term.entry();
      double sum = 0;
      for (int k = 0; k < term.nonzeros(); k++) {
        double square = term.value(k) * term.value(k);
        if (oneRow) {
          sum += term.row(k) == term.column(k) ? square : 2 * square;
        } else {
          add(offset + term.row(k), unknown, square);
        }
      }
      add(offset, unknown, sum);
    }
    for (ProductTerm term : constraint.productTerms()) {
      double[] left = columnSquares(term.left());
      DMatrixRMaj r = term.right();
      double[] right = new double[r.numRows];
      Arrays.setAll(
          right, j -> Products.dot(r.numCols, r.data, j * r.numCols, r.data, j * r.numCols));
      Variable variable = term.variable();
      int first = program.offset(variable);
      for (int entry = 0; entry < variable.size(); entry++) {
        int i = variable.rowOf(entry);
        int j = variable.columnOf(entry);
        double mirrored = variable.isSymmetric() && i != j ? left[j] * right[i] : 0;
        add(offset, first + entry, 2 * (left[i] * right[j] + mirrored));
      }
    }
  }

  private static double[] columnSquares(DMatrixRMaj matrix) {
    double[] sums = new double[matrix.numCols];
    for (int i = 0; i < matrix.numRows; i++) {
      for (int j = 0; j < sums.length; j++) {
        sums[j] += matrix.unsafe_get(i, j) * matrix.unsafe_get(i, j);
      }
    }
    return sums;
  }

  private void add(int row, int unknown, double square) {
    if (square == 0) {
      return;
    }
    if (count == rows.length) {
      rows = Arrays.copyOf(rows, 2 * count);
      unknowns = Arrays.copyOf(unknowns, 2 * count);
      squares = Arrays.copyOf(squares, 2 * count);
    }
    rows[count] = row;
    unknowns[count] = unknown;
    squares[count++] = square;
  }
}
