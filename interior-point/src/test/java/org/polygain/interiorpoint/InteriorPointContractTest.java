package org.polygain.interiorpoint;

import org.polygain.api.ConeSolver;
import org.polygain.api.contract.ConeSolverContract;

class InteriorPointContractTest extends ConeSolverContract {
  @Override
  protected ConeSolver solver() {
    return new InteriorPoint();
  }
}
