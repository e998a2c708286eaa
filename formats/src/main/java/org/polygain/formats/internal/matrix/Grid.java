package org.polygain.formats.internal.matrix;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.polygain.formats.internal.algebra.Polynomial;
import org.polygain.formats.internal.io.Limits;

/**
 * A matrix as it was written, whose entries may depend on parameters. What does not fit throws an
 * IllegalArgumentException, whose message is for the user.
 */
public final class Grid {
  /** How much the writing says about the shape. */
  public enum Form {
    /** Rows and columns. */
    MATRIX,
    /** A list, which may be a row or a column. */
    VECTOR,
    /** One number. Zero stands for a zero matrix of any shape. */
    SCALAR
  }

  /** Gives the entries of a new grid. */
  @FunctionalInterface
  public interface Entries {
    Polynomial at(int row, int column);
  }

  static final String EMPTY = "the matrix is empty; give its rows, or 0 for a zero matrix";

  private final int rows;
  private final int columns;
  private final Form form;

  /** Row by row, with zero where the entry varies. */
  private final double[] numbers;

  private final Map<Integer, Polynomial> varying;

  private Grid(
      int rows, int columns, Form form, double[] numbers, Map<Integer, Polynomial> varying) {
    this.rows = rows;
    this.columns = columns;
    this.form = form;
    this.numbers = numbers;
    this.varying = varying;
  }

  private static Grid blank(int rows, int columns) {
    if (rows > Limits.SIDE || columns > Limits.SIDE) {
      throw new IllegalArgumentException(Limits.tooLarge());
    }
    return new Grid(rows, columns, Form.MATRIX, new double[rows * columns], new HashMap<>());
  }

  public static Grid scalar(double value) {
    return new Grid(1, 1, Form.SCALAR, new double[] {value}, Map.of());
  }

  static Grid scalar(Polynomial value) {
    return value.isConstant()
        ? scalar(value.constantTerm())
        : new Grid(1, 1, Form.SCALAR, new double[1], Map.of(0, value));
  }

  public static Grid of(DMatrixRMaj matrix) {
    double[] numbers = Arrays.copyOf(matrix.data, matrix.getNumElements());
    return new Grid(matrix.numRows, matrix.numCols, Form.MATRIX, numbers, Map.of());
  }

  public static Grid of(int rows, int columns, Entries entries) {
    Grid grid = blank(rows, columns);
    for (int k = 0; k < grid.size(); k++) {
      Polynomial entry = entries.at(k / columns, k % columns);
      if (entry.isConstant()) {
        grid.numbers[k] = entry.constantTerm();
      } else {
        grid.varying.put(k, entry);
      }
    }
    return grid;
  }

  /** Joins blocks of one height side by side, or blocks of one width one below another. */
  public static Grid join(List<Grid> blocks, boolean sideBySide) {
    Grid first = blocks.get(0);
    int length = 0;
    for (Grid block : blocks) {
      length += sideBySide ? block.columns : block.rows;
    }
    Grid all = sideBySide ? blank(first.rows, length) : blank(length, first.columns);
    int corner = 0;
    for (Grid block : blocks) {
      for (int i = 0; i < block.rows; i++) {
        int target = corner + i * all.columns;
        System.arraycopy(block.numbers, i * block.columns, all.numbers, target, block.columns);
      }
      for (Map.Entry<Integer, Polynomial> entry : block.varying.entrySet()) {
        int k = entry.getKey();
        all.varying.put(
            corner + k / block.columns * all.columns + k % block.columns, entry.getValue());
      }
      corner += sideBySide ? block.columns : block.size();
    }
    return all;
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  public int size() {
    return numbers.length;
  }

  public Form form() {
    return form;
  }

  public boolean isScalarZero() {
    return form == Form.SCALAR && numbers[0] == 0 && varying.isEmpty();
  }

  /** Returns the entries that depend on parameters, by their index row by row. */
  public Map<Integer, Polynomial> varying() {
    return Map.copyOf(varying);
  }

  /** Returns the entries that are numbers, and zero for the others. */
  public DMatrixRMaj numbers() {
    return DMatrixRMaj.wrap(rows, columns, numbers.clone());
  }

  public Polynomial get(int row, int column) {
    Polynomial entry = varying.get(row * columns + column);
    return entry != null ? entry : Polynomial.constant(numbers[row * columns + column]);
  }

  Grid as(Form other) {
    return new Grid(rows, columns, other, numbers, varying);
  }

  /** Returns this grid from a source that cannot tell a list from a row or a column. */
  public Grid loose() {
    return as(size() == 1 ? Form.SCALAR : rows == 1 || columns == 1 ? Form.VECTOR : Form.MATRIX);
  }

  /** Returns this grid in a shape: zero fills it, and a list turns to match it. */
  public Grid fit(Shape shape, String why) {
    if (isScalarZero()) {
      return blank(Math.max(shape.rows(), 1), Math.max(shape.columns(), 1));
    }
    if (form == Form.VECTOR && shape.allows(size(), 1)) {
      return new Grid(size(), 1, Form.MATRIX, numbers, varying);
    }
    if (form == Form.VECTOR && shape.allows(1, size())) {
      return new Grid(1, size(), Form.MATRIX, numbers, varying);
    }
    if (shape.allows(rows, columns)) {
      return as(Form.MATRIX);
    }
    String found =
        switch (form) {
          case MATRIX -> dimensions();
          case VECTOR -> "a list of " + size();
          case SCALAR -> "one number";
        };
    String cure = shape.allows(columns, rows) ? "transpose it" : "check its rows and columns";
    throw new IllegalArgumentException(
        "it is " + found + " but must " + shape.requirement() + " (" + why + "); " + cure);
  }

  static String ragged(int row, int length, int firstLength) {
    return "row %s has %s %s but row 1 has %s; give every row the same number"
        .formatted(row, length, length == 1 ? "entry" : "entries", firstLength);
  }

  String dimensions() {
    return rows + "x" + columns;
  }
}
