package org.polygain.synthesis.internal.scaling;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.linalg.internal.Dense;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.model.Perturbation;

/**
 * Norm-bounded uncertainty as one more disturbance b and one more output c·x + d·u. A first frame
 * must see them: a state that only Δ drives, or only Δ sees, would get a scale that suits no
 * certificate.
 */
record UncertainPaths(DMatrixRMaj b, DMatrixRMaj c, DMatrixRMaj d) {
  /** Returns them under a gain, with the states in given units. */
  static UncertainPaths of(Perturbation perturbation, DMatrixRMaj gain, double[] stateUnits) {
    DMatrixRMaj b = Dense.scaled(perturbation.radius(), perturbation.h());
    DMatrixRMaj d = perturbation.factor(Plant.Part.B2, gain.numRows);
    DMatrixRMaj c =
        Dense.plus(perturbation.factor(Plant.Part.A, gain.numCols), -1, Dense.times(d, gain));
    CommonOps_DDRM.divideRows(stateUnits, b);
    CommonOps_DDRM.multCols(c, stateUnits);
    return new UncertainPaths(b, c, d);
  }

  /**
   * Returns them at the sizes of w and z, or less by as much as Δ is weaker than the plant's rate.
   */
  UncertainPaths beside(DMatrixRMaj b1, DMatrixRMaj output, double rate) {
    double driven = Mat.norm(b);
    double seen = Mat.norm(c);
    double share = Math.sqrt(Math.min(1, driven * seen / rate));
    double into = share > 0 ? share * orOne(b1) / driven : 0;
    double from = share > 0 ? share * orOne(output) / seen : 0;
    return new UncertainPaths(Dense.scaled(into, b), Dense.scaled(from, c), Dense.scaled(from, d));
  }

  private static double orOne(DMatrixRMaj matrix) {
    return Mat.isZero(matrix) ? 1 : Mat.norm(matrix);
  }
}
