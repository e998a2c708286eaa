package org.polygain.formats.internal.system;

import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.polygain.formats.internal.algebra.Exact;
import org.polygain.formats.internal.algebra.Polynomial;
import org.polygain.formats.internal.matrix.Grid;

/** Exact arithmetic on grids, which may have no rows or no columns. */
public final class Grids {
  private Grids() {}

  public static Grid zero(int rows, int columns) {
    return Grid.of(new DMatrixRMaj(rows, columns));
  }

  public static Grid identity(int side) {
    return Grid.of(side, side, (i, j) -> i == j ? Exact.ONE : Exact.ZERO);
  }

  public static Grid beside(Grid... blocks) {
    return Grid.join(List.of(blocks), true);
  }

  public static Grid stacked(Grid... blocks) {
    return Grid.join(List.of(blocks), false);
  }

  public static Grid columns(Grid grid, int first, int count) {
    return Grid.of(grid.rows(), count, (i, j) -> grid.get(i, first + j));
  }

  /** Returns about the entries, with each parameter in the middle of its range. */
  public static DMatrixRMaj middle(Grid grid) {
    DMatrixRMaj numbers = grid.numbers();
    grid.varying().forEach((index, entry) -> numbers.set(index, Exact.middle(entry)));
    return numbers;
  }

  /** Returns whether two grids of one shape have exactly the same entries. */
  public static boolean areEqual(Grid one, Grid other) {
    Map<Integer, Polynomial> varying = one.varying();
    Map<Integer, Polynomial> others = other.varying();
    return MatrixFeatures_DDRM.isEquals(one.numbers(), other.numbers())
        && varying.keySet().equals(others.keySet())
        && varying.entrySet().stream()
            .allMatch(
                entry ->
                    Exact.isZero(
                        Exact.minus(
                            entry.getValue(), others.getOrDefault(entry.getKey(), Exact.ZERO))));
  }

  static Grid transposed(Grid grid) {
    return Grid.of(grid.columns(), grid.rows(), (i, j) -> grid.get(j, i));
  }

  static Grid diagonal(List<Grid> blocks) {
    int columns = blocks.stream().mapToInt(Grid::columns).sum();
    Grid[] bands = new Grid[blocks.size()];
    int before = 0;
    for (int k = 0; k < bands.length; k++) {
      Grid block = blocks.get(k);
      int after = columns - before - block.columns();
      bands[k] = beside(zero(block.rows(), before), block, zero(block.rows(), after));
      before += block.columns();
    }
    return bands.length == 0 ? zero(0, 0) : stacked(bands);
  }

  static Grid times(Grid left, Grid right) {
    return Grid.of(
        left.rows(),
        right.columns(),
        (i, j) -> {
          Polynomial sum = Exact.ZERO;
          for (int k = 0; k < left.columns(); k++) {
            sum = Exact.plus(sum, Exact.times(left.get(i, k), right.get(k, j)));
          }
          return sum;
        });
  }
}
