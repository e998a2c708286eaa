package org.polygain.admm.sgs;

import org.polygain.api.ConeSolver;
import org.polygain.api.contract.ConeSolverContract;

class SgsAdmmContractTest extends ConeSolverContract {
  @Override
  protected ConeSolver solver() {
    return new SgsAdmm();
  }
}
