package org.polygain.admm.core.internal;

import org.polygain.linalg.internal.Vectors;

/**
 * The primal residual, the dual residual and the duality gap, which an iteration yields for free at
 * the point where it starts.
 *
 * <p>The residuals are relative to the data alone, so a huge iterate cannot make them look small.
 */
final class KktResiduals extends Residuals {
  private final double constantSize;
  private final double costSize;

  KktResiduals(ScaledProgram program, Iterate iterate) {
    super(program, iterate);
    constantSize = 1 + Vectors.weightedNorm(program.constant, program.valueUnits);
    costSize = 1 + Vectors.norm(program.cost);
  }

  @Override
  double[] x() {
    return iterate.current.x;
  }

  @Override
  void measureResiduals() {
    primal = Vectors.weightedNorm(iterate.violation, program.valueUnits) / constantSize;
    dual = iterate.sigma() * Vectors.norm(iterate.descent) / costSize;
  }

  @Override
  double error() {
    double gap =
        Math.abs(primalObjective - dualObjective)
            / (1 + Math.abs(primalObjective) + Math.abs(dualObjective));
    return Math.max(gap, Math.max(primal, dual));
  }
}
