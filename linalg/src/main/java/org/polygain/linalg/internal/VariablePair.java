package org.polygain.linalg.internal;

import org.polygain.api.Variable;

/**
 * The block of the normal matrix in which the product terms of two variables meet.
 *
 * <p>Each table holds inner products of a vector of the first variable's factors with one of the
 * second's, for every meeting of two terms in one constraint. The meeting is the last index, so a
 * row of the block, summed over all constraints, is one matrix product.
 */
final class VariablePair {
  /** One thread's working space. */
  static final class Scratch {
    private double[] rows = {};
    private double[] columns = {};
    private double[] product = {};

    void fit(VariablePair pair) {
      Variable second = pair.second;
      rows = atLeast(rows, 4 * pair.meetings * second.rows());
      columns = atLeast(columns, 4 * pair.meetings * second.columns());
      product = atLeast(product, second.rows() * second.columns());
    }

    private static double[] atLeast(double[] array, int length) {
      return array.length < length ? new double[length] : array;
    }
  }

  final Variable first;
  final Variable second;
  int meetings;
  double[] leftLeft = {};
  double[] rightRight = {};
  double[] leftRight = {};
  double[] rightLeft = {};

  private final Kernel kernel;
  private final int secondOffset;
  private final int[] secondRows;
  private final int[] secondColumns;

  VariablePair(Variable first, Variable second, int secondOffset, Kernel kernel) {
    this.first = first;
    this.second = second;
    this.secondOffset = secondOffset;
    this.kernel = kernel;
    secondRows = new int[second.size()];
    secondColumns = new int[second.size()];
    for (int entry = 0; entry < second.size(); entry++) {
      secondRows[entry] = second.rowOf(entry);
      secondColumns[entry] = second.columnOf(entry);
    }
  }

  /** Makes the tables, once all meetings are counted. */
  void allocate() {
    leftLeft = new double[first.rows() * second.rows() * meetings];
    rightRight = new double[first.columns() * second.columns() * meetings];
    leftRight = new double[first.rows() * second.columns() * meetings];
    rightLeft = new double[first.columns() * second.rows() * meetings];
  }

  double flops() {
    return (4.0 * meetings + 4) * first.size() * second.rows() * second.columns();
  }

  /** Adds to the row of one entry of the first variable: from the diagonal on, and half on it. */
  void addRow(int entry, double weight, double[] h, int row, Scratch scratch) {
    int i = first.rowOf(entry);
    int j = first.columnOf(entry);
    boolean onDiagonal = first.equals(second);
    boolean symmetric = second.isSymmetric();
    // Entries are numbered row by row, so those from the diagonal on lie in this corner.
    int top = onDiagonal ? i : 0;
    int left = symmetric ? top : 0;
    int height = second.rows() - top;
    int width = second.columns() - left;
    int depth = (first.isSymmetric() && i != j ? 4 : 2) * meetings;
    gather(i, j, top, left, 0, depth, scratch);
    if (depth > 2 * meetings) {
      gather(j, i, top, left, 2 * meetings, depth, scratch);
    }
    double[] product = scratch.product;
    kernel.timesTranspose(
        height, width, depth, scratch.rows, 0, depth, scratch.columns, 0, depth, product, 0, width);
    for (int other = onDiagonal ? entry : 0; other < secondRows.length; other++) {
      int p = secondRows[other] - top;
      int q = secondColumns[other] - left;
      double sum = product[p * width + q] + (symmetric && p != q ? product[q * width + p] : 0);
      h[row + secondOffset + other] += (onDiagonal && other == entry ? 1 : 2) * weight * sum;
    }
  }

  /** Lays out what position (i, j) of the first variable gives with each row and column. */
  private void gather(int i, int j, int top, int left, int at, int depth, Scratch scratch) {
    int n = meetings;
    int rows = second.rows();
    int columns = second.columns();
    for (int p = top, to = at; p < rows; p++, to += depth) {
      System.arraycopy(leftLeft, (i * rows + p) * n, scratch.rows, to, n);
      System.arraycopy(rightLeft, (j * rows + p) * n, scratch.rows, to + n, n);
    }
    for (int q = left, to = at; q < columns; q++, to += depth) {
      System.arraycopy(rightRight, (j * columns + q) * n, scratch.columns, to, n);
      System.arraycopy(leftRight, (i * columns + q) * n, scratch.columns, to + n, n);
    }
  }
}
