package org.polygain.cuttingplane;

import org.polygain.linalg.internal.ProgramOperator;

/** An extreme ray D of one constraint's dual cone, so that ⟨F(x), D⟩ ≥ 0 wherever x is feasible. */
sealed interface Direction {
  int constraint();

  /** Adds weight·D to a cone vector. */
  void addTo(double[] z, double weight, ProgramOperator operator);

  /** One row of a linear constraint. An equality has both signs. */
  record Row(int constraint, int row, int sign) implements Direction {
    @Override
    public void addTo(double[] z, double weight, ProgramOperator operator) {
      z[operator.offset(constraint) + row] += sign * weight;
    }
  }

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
}
