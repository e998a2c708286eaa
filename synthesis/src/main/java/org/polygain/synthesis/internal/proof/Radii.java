package org.polygain.synthesis.internal.proof;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.polygain.synthesis.internal.algebra.Ball;
import org.polygain.synthesis.internal.algebra.Blocks;

/**
 * The radii of a symmetric matrix's entries, and a diagonal matrix that outweighs them all.
 *
 * <p>Taking that diagonal off before the scaling charges each radius in the direction in which it
 * lies. A bound on the norm after the scaling would charge the worst to all directions, which the
 * nearly singular X of an observer cannot afford.
 */
final class Radii {
  /** The exponent of a weight stays within this, so that no product overflows. */
  private static final int WIDEST = 400;

  private final Blocks<Ball> centre;
  private final DMatrixRMaj sum;

  /** Starts with the radii of a matrix. */
  Radii(Blocks<Ball> centre) {
    this.centre = centre;
    sum = new DMatrixRMaj(centre.order(), centre.order());
    for (int i = 0; i < centre.count(); i++) {
      for (int j = 0; j <= i; j++) {
        add(i, j, centre.block(i, j));
      }
    }
  }

  /** Adds the radii of a block on or below the diagonal, and of its mirror image. */
  void add(int i, int j, Ball block) {
    DMatrixRMaj radii = block.radii();
    for (int k = 0; k < radii.getNumElements(); k++) {
      int row = centre.offset(i) + k / radii.numCols;
      int column = centre.offset(j) + k % radii.numCols;
      if (radii.get(k) != 0) {
        sum.set(row, column, Math.nextUp(sum.get(row, column) + radii.get(k)));
        if (i != j) {
          sum.set(column, row, sum.get(row, column));
        }
      }
    }
  }

  /**
   * Returns the diagonal of a D with |x'·Δ·x| ≤ x'·D·x for every Δ within the radii. That follows
   * from 2·|xᵢ·xⱼ| ≤ xᵢ²·tⱼ/tᵢ + xⱼ²·tᵢ/tⱼ, for any positive t; powers of two divide exactly.
   *
   * @param tenderness about those t: a row with a larger one is charged less
   */
  DMatrixRMaj diagonal(double[] tenderness) {
    DMatrixRMaj weights = new DMatrixRMaj(tenderness.length, 1);
    Arrays.setAll(
        weights.data,
        k -> Math.scalb(1.0, Math.max(-WIDEST, Math.min(WIDEST, Math.getExponent(tenderness[k])))));
    Ball all = Ball.within(sum);
    DMatrixRMaj rows =
        all.plus(all.transpose()).times(0.5).times(Ball.exactly(weights)).magnitudes();
    // A step up covers an underflow.
    Arrays.setAll(rows.data, k -> rows.get(k) == 0 ? 0 : Math.nextUp(rows.get(k) / weights.get(k)));
    return rows;
  }
}
