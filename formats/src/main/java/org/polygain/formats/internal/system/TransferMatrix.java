package org.polygain.formats.internal.system;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Transfer functions with a row for each output and a column for each input. What does not fit
 * throws an IllegalArgumentException, whose message is for the user.
 *
 * @param entries row by row
 * @param flat whether it was written as one list, which for a weight means a diagonal
 */
record TransferMatrix(int rows, int columns, List<Transfer> entries, boolean flat) {
  /** The search for shared poles compares all pairs of entries. */
  private static final int MAX_SIDE = 50;

  @FunctionalInterface
  interface Entries {
    Transfer at(int row, int column);
  }

  static TransferMatrix of(int rows, int columns, Entries entries) {
    if (rows > MAX_SIDE || columns > MAX_SIDE) {
      throw new IllegalArgumentException(
          "transfer functions may have %s inputs and outputs at most; give {A, B, C, D}"
              .formatted(MAX_SIDE));
    }
    return new TransferMatrix(
        rows,
        columns,
        IntStream.range(0, rows * columns)
            .mapToObj(k -> entries.at(k / columns, k % columns))
            .toList(),
        false);
  }

  static TransferMatrix of(Transfer only) {
    return of(1, 1, (i, j) -> only);
  }

  static TransferMatrix diagonal(List<Transfer> entries) {
    return of(entries.size(), entries.size(), (i, j) -> i == j ? entries.get(i) : Transfer.ZERO);
  }

  static TransferMatrix stacked(List<TransferMatrix> blocks) {
    int columns = blocks.get(0).columns;
    List<Transfer> all = new ArrayList<>();
    for (TransferMatrix block : blocks) {
      if (block.columns != columns) {
        throw new IllegalArgumentException(
            "the rows or blocks differ in size; give every row one entry for each input");
      }
      all.addAll(block.entries);
    }
    int rows = blocks.stream().mapToInt(TransferMatrix::rows).sum();
    return of(rows, columns, (i, j) -> all.get(i * columns + j));
  }

  static TransferMatrix beside(List<TransferMatrix> blocks) {
    return stacked(blocks.stream().map(TransferMatrix::transposed).toList()).transposed();
  }

  Transfer get(int row, int column) {
    return entries.get(row * columns + column);
  }

  boolean isScalar() {
    return entries.size() == 1;
  }

  /** Returns the fractions of all entries. */
  List<Fraction> fractions() {
    return entries.stream().flatMap(entry -> entry.terms().stream()).toList();
  }

  TransferMatrix asFlat() {
    return new TransferMatrix(rows, columns, entries, rows == 1);
  }

  TransferMatrix map(UnaryOperator<Transfer> change) {
    return new TransferMatrix(rows, columns, entries.stream().map(change).toList(), flat);
  }

  TransferMatrix transposed() {
    return of(columns, rows, (i, j) -> get(j, i));
  }

  TransferMatrix withOnDiagonal(TransferMatrix next) {
    return of(
        rows + next.rows,
        columns + next.columns,
        (i, j) -> {
          if ((i < rows) != (j < columns)) {
            return Transfer.ZERO;
          }
          return i < rows ? get(i, j) : next.get(i - rows, j - columns);
        });
  }

  TransferMatrix plus(TransferMatrix other) {
    if (rows != other.rows || columns != other.columns) {
      throw misfit('+', other);
    }
    return of(rows, columns, (i, j) -> get(i, j).plus(other.get(i, j)));
  }

  TransferMatrix times(TransferMatrix other) {
    if (isScalar() || other.isScalar()) {
      return isScalar() ? other.map(get(0, 0)::times) : map(each -> each.times(other.get(0, 0)));
    }
    if (columns != other.rows) {
      throw misfit('*', other);
    }
    return of(
        rows,
        other.columns,
        (i, j) ->
            IntStream.range(0, columns)
                .mapToObj(k -> get(i, k).times(other.get(k, j)))
                .reduce(Transfer.ZERO, Transfer::plus));
  }

  TransferMatrix dividedBy(TransferMatrix divisor) {
    if (!divisor.isScalar()) {
      throw misfit('/', divisor);
    }
    return times(of(divisor.get(0, 0).inverse()));
  }

  private IllegalArgumentException misfit(char operator, TransferMatrix other) {
    return new IllegalArgumentException(
        "%sx%s %s %sx%s cannot be computed; check the sizes"
            .formatted(rows, columns, operator, other.rows, other.columns));
  }
}
