package org.polygain.api;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * A named block of unknowns: a scalar, a matrix or a symmetric matrix, with an optional pattern of
 * zeros.
 *
 * <p>Its free entries are numbered row by row. A symmetric matrix counts its upper triangle alone,
 * and one unknown stands, unscaled, at both (i, j) and (j, i). A variable belongs to no program, so
 * several programs may share it.
 */
public final class Variable {
  private final String name;
  private final int rows;
  private final int columns;
  private final boolean symmetric;
  private final int[] positions;

  private Variable(String name, int rows, int columns, boolean symmetric, boolean[][] free) {
    this.name = name;
    this.rows = rows;
    this.columns = columns;
    this.symmetric = symmetric;
    int[] found = new int[rows * columns];
    int count = 0;
    for (int i = 0; i < rows; i++) {
      for (int j = symmetric ? i : 0; j < columns; j++) {
        if (free[i][j]) {
          found[count++] = i * columns + j;
        }
      }
    }
    this.positions = Arrays.copyOf(found, count);
  }

  /** Returns one unknown. */
  public static Variable scalar(String name) {
    return matrix(name, 1, 1);
  }

  /** Returns a matrix of unknowns; with one column, a vector. */
  public static Variable matrix(String name, int rows, int columns) {
    return new Variable(name, rows, columns, false, allFree(name, rows, columns));
  }

  /** Returns a symmetric matrix of unknowns. */
  public static Variable symmetric(String name, int order) {
    return new Variable(name, order, order, true, allFree(name, order, order));
  }

  private static boolean[][] allFree(String name, int rows, int columns) {
    if (rows < 1 || columns < 1) {
      throw new IllegalArgumentException(name + " needs at least one row and one column");
    }
    boolean[][] free = new boolean[rows][columns];
    for (boolean[] row : free) {
      Arrays.fill(row, true);
    }
    return free;
  }

  /** Returns a variable of this name and shape that is zero wherever {@code free} is false. */
  public Variable withPattern(boolean[][] free) {
    if (free.length != rows || Arrays.stream(free).anyMatch(row -> row.length != columns)) {
      throw new IllegalArgumentException(
          "the pattern of " + name + " must be " + rows + "x" + columns);
    }
    for (int i = 0; symmetric && i < rows; i++) {
      for (int j = 0; j < i; j++) {
        if (free[i][j] != free[j][i]) {
          throw new IllegalArgumentException("the pattern of " + name + " must be symmetric");
        }
      }
    }
    return new Variable(name, rows, columns, symmetric, free);
  }

  /** Returns the name, which is unique within a program. */
  public String name() {
    return name;
  }

  /** Returns the number of rows. */
  public int rows() {
    return rows;
  }

  /** Returns the number of columns. */
  public int columns() {
    return columns;
  }

  /** Returns whether entries (i, j) and (j, i) are one unknown. */
  public boolean isSymmetric() {
    return symmetric;
  }

  /** Returns the number of free entries. */
  public int size() {
    return positions.length;
  }

  /** Returns the row of a free entry. */
  public int rowOf(int entry) {
    return positions[entry] / columns;
  }

  /** Returns the column of a free entry. */
  public int columnOf(int entry) {
    return positions[entry] % columns;
  }

  /** Returns the matrix whose free entries stand in {@code x} from {@code offset} on. */
  public DMatrixRMaj unpack(double[] x, int offset) {
    DMatrixRMaj value = new DMatrixRMaj(rows, columns);
    for (int k = 0; k < positions.length; k++) {
      value.data[positions[k]] = x[offset + k];
      if (symmetric) {
        value.unsafe_set(columnOf(k), rowOf(k), x[offset + k]);
      }
    }
    return value;
  }

  /** Overwrites {@code x} from {@code offset} on with the free entries of {@code value}. */
  public void pack(DMatrixRMaj value, double[] x, int offset) {
    Checks.shape(value, rows, columns, "the value of " + name);
    for (int k = 0; k < positions.length; k++) {
      x[offset + k] = value.data[positions[k]];
    }
  }

  /** Returns the derivative of tr(weight'·V) by one free entry of V. */
  double derivative(DMatrixRMaj weight, int entry) {
    int i = rowOf(entry);
    int j = columnOf(entry);
    return weight.unsafe_get(i, j) + (symmetric && i != j ? weight.unsafe_get(j, i) : 0);
  }

  @Override
  public String toString() {
    return name;
  }
}
