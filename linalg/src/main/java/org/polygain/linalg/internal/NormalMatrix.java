package org.polygain.linalg.internal;

import java.util.Arrays;
import org.polygain.api.ConeProgram;

/**
 * Assembles H[k][l] = Σᵢ ⟨Aᵢₖ, Uᵢ·Aᵢₗ·Vᵢ⟩.
 *
 * <p>It builds a matrix T with H = T + T'. Each pair of terms is counted once, in the row of
 * either, and one task writes each row. So no thread waits for another, and every sum has a fixed
 * order.
 */
final class NormalMatrix {
  private static final int TILE = 32;

  private final int size;
  private final Workers workers;
  private final KroneckerSums products;
  private final EntryProducts entries;

  NormalMatrix(ConeProgram program, ConstraintMap[] maps, Workers workers) {
    this.size = program.size();
    this.workers = workers;
    products = new KroneckerSums(program, maps, workers);
    entries = new EntryProducts(size, maps, workers.threads());
  }

  double flops() {
    return products.flops() + entries.flops();
  }

  void assemble(double[] u, double[] v, double[] h) {
    Arrays.fill(h, 0, size * size, 0);
    if (u == v) {
      addRows(1, u, u, h);
    } else {
      // The parts read one triangle of U·A·V; the other is that of V·A·U.
      addRows(0.5, u, v, h);
      addRows(0.5, v, u, h);
    }
    workers.forEach(
        (size + TILE - 1) / TILE,
        2.0 * size * size,
        (tile, worker) -> addTranspose(h, tile * TILE));
  }

  private void addRows(double weight, double[] u, double[] v, double[] h) {
    products.prepare(u, v);
    // From the last row up: a scalar with a dense coefficient tends to come last and take longest.
    workers.forEach(
        size,
        flops(),
        (index, worker) -> {
          int k = size - 1 - index;
          products.addRow(k, weight, h, k * size, worker);
          entries.addRow(k, weight, u, v, h, k * size, worker);
        });
  }

  private void addTranspose(double[] h, int firstRow) {
    int endRow = Math.min(size, firstRow + TILE);
    for (int j = firstRow; j < size; j++) {
      for (int i = firstRow; i < Math.min(endRow, j + 1); i++) {
        double sum = h[i * size + j] + h[j * size + i];
        h[i * size + j] = sum;
        h[j * size + i] = sum;
      }
    }
  }
}
