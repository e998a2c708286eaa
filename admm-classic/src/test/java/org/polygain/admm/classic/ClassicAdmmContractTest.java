package org.polygain.admm.classic;

import org.polygain.api.ConeSolver;
import org.polygain.api.contract.ConeSolverContract;

class ClassicAdmmContractTest extends ConeSolverContract {
  @Override
  protected ConeSolver solver() {
    return new ClassicAdmm();
  }
}
