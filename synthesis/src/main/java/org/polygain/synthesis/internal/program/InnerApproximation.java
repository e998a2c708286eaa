package org.polygain.synthesis.internal.program;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.api.Variable;
import org.polygain.linalg.internal.Dense;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.scaling.ScaledLmi;

/**
 * Makes an inequality that was linearized in K and X imply the true one.
 *
 * <p>Each term L·ΔK·R left out L·ΔK·ΔX·R. With its transpose that is at least −α·(L·ΔK)(L·ΔK)' −
 * (ΔX·R)'(ΔX·R)/α, for any α &gt; 0, and a Schur complement subtracts just that.
 */
final class InnerApproximation {
  private InnerApproximation() {}

  /**
   * Returns the inequality with two more block rows for each such term.
   *
   * @param balance the expected size of the step in X̃ over that in the gain
   */
  static ScaledLmi of(ScaledLmi lmi, Symbols symbols, double balance) {
    Variable change = symbols.changeVariable();
    int n = change.columns();
    long terms = lmi.products().stream().filter(term -> term.variable().equals(change)).count();
    int order = lmi.order() + 2 * n * (int) terms;
    DMatrixRMaj constant = Mat.identity(order);
    CommonOps_DDRM.insert(lmi.constant(), constant, 0, 0);
    DMatrixRMaj inFrame = symbols.changeInFrame();
    List<ScaledLmi.Product> products = new ArrayList<>();
    int next = lmi.order();
    for (ScaledLmi.Product term : lmi.products()) {
      DMatrixRMaj left = Mat.padded(term.left(), order, term.left().numCols);
      DMatrixRMaj right = Mat.padded(term.right(), term.right().numRows, order);
      if (term.variable().equals(change)) {
        DMatrixRMaj after = Dense.solve(inFrame, right).orElseGet(right::createLike);
        double sizes =
            Mat.spectralNorm(after) / (Mat.spectralNorm(term.left()) * Mat.spectralNorm(inFrame));
        double root = Math.sqrt(sizes > 0 && Double.isFinite(sizes) ? balance * sizes : 1);
        CommonOps_DDRM.insert(Dense.scaled(root, inFrame), right, 0, next);
        DMatrixRMaj rows = new DMatrixRMaj(order, n);
        CommonOps_DDRM.insert(Dense.scaled(1 / root, Mat.identity(n)), rows, next + n, 0);
        products.add(new ScaledLmi.Product(rows, symbols.certificateVariable(), after));
        constant = Dense.plus(constant, -2, Dense.symmetricPart(Dense.times(rows, after)));
        next += 2 * n;
      }
      boolean exact = term.variable().equals(symbols.exactChangeVariable());
      products.add(new ScaledLmi.Product(left, exact ? change : term.variable(), right));
    }
    Map<Variable, DMatrixRMaj> scalars = new LinkedHashMap<>();
    lmi.scalars()
        .forEach((variable, matrix) -> scalars.put(variable, Mat.padded(matrix, order, order)));
    return new ScaledLmi(lmi.name(), constant, products, scalars);
  }
}
