package org.polygain.cuttingplane;

import org.polygain.linalg.internal.ProgramOperator;

/** An extreme ray D of one constraint's dual cone, so that ⟨F(x), D⟩ ≥ 0 wherever x is feasible. */
sealed interface Direction permits Row, Dyad {
  int constraint();

  /** Adds weight·D to a cone vector. */
  void addTo(double[] z, double weight, ProgramOperator operator);
}
