package org.polygain.cuttingplane;

import org.polygain.api.ConeSolver;
import org.polygain.api.contract.ConeSolverContract;

class CuttingPlaneContractTest extends ConeSolverContract {
  @Override
  protected ConeSolver solver() {
    return new CuttingPlane();
  }
}
