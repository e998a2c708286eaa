package org.polygain.simulation;

import static org.polygain.linalg.internal.Dense.scaled;

import java.util.List;
import java.util.Optional;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.linalg.internal.Balancing;
import org.polygain.linalg.internal.Dense;
import org.polygain.linalg.internal.Eigenvalues;

/** Decides stability without trusting the sign of a pole that is within rounding of the border. */
final class Stability {
  private static final double DOUBTFUL = 1e-12;
  private static final double ROUNDING = 16 * Math.ulp(1.0);

  private Stability() {}

  static boolean holds(DMatrixRMaj a, List<Complex_F64> poles, boolean discrete) {
    // The poles come from the balanced matrix, so its size is that of their errors.
    DMatrixRMaj balanced = a.copy();
    Balancing.balance(balanced);
    double doubt = DOUBTFUL * CommonOps_DDRM.elementMaxAbs(balanced);
    for (Complex_F64 pole : poles) {
      double margin = discrete ? 1 - pole.getMagnitude() : -pole.real;
      if (!(margin > 0)) {
        return false;
      }
      if (margin < doubt && roundingCanPutPoleAt(a, discrete ? pole.real : 0, pole.imaginary)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether rounding each entry of A can make sI − A singular, by the Bauer–Skeel condition number.
   * Unlike a threshold on the pole, this accepts the slow mode of a very stiff system.
   */
  private static boolean roundingCanPutPoleAt(DMatrixRMaj a, double real, double imaginary) {
    DMatrixRMaj rotation = scaled(imaginary, CommonOps_DDRM.identity(a.numRows));
    DMatrixRMaj entries = Dense.blocks(a, rotation, scaled(-1, rotation), a);
    Optional<DMatrixRMaj> inverse =
        Dense.solve(Dense.shifted(entries, -real), CommonOps_DDRM.identity(entries.numRows));
    if (inverse.isEmpty()) {
      return true;
    }
    CommonOps_DDRM.abs(inverse.get());
    CommonOps_DDRM.abs(entries);
    return Dense.finite(Dense.times(inverse.get(), entries))
        .map(product -> Eigenvalues.radius(product) * ROUNDING >= 1)
        .orElse(true);
  }
}
