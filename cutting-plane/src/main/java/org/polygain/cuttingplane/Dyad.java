package org.polygain.cuttingplane;

import org.polygain.linalg.internal.ProgramOperator;

/** The matrix v·v' of a semidefinite constraint. */
final class Dyad implements Direction {
  private final int constraint;
  private final double[] v;

  Dyad(int constraint, double[] v) {
    this.constraint = constraint;
    this.v = v;
  }

  @Override
  public int constraint() {
    return constraint;
  }

  @Override
  public void addTo(double[] z, double weight, ProgramOperator operator) {
    int at = operator.offset(constraint);
    for (double left : v) {
      for (double right : v) {
        z[at++] += weight * (left * right);
      }
    }
  }
}
