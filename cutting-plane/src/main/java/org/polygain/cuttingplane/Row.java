package org.polygain.cuttingplane;

import org.polygain.linalg.internal.ProgramOperator;

/** One row of a linear constraint. An equality has both signs. */
record Row(int constraint, int row, int sign) implements Direction {
  @Override
  public void addTo(double[] z, double weight, ProgramOperator operator) {
    z[operator.offset(constraint) + row] += sign * weight;
  }
}
