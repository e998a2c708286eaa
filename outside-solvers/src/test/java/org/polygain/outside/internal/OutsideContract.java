package org.polygain.outside.internal;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.BeforeEach;
import org.polygain.api.ConeSolver;
import org.polygain.api.contract.ConeSolverContract;

abstract class OutsideContract extends ConeSolverContract {
  private final OutsideSolver solver;

  OutsideContract(Dialect dialect) {
    solver = new OutsideSolver(dialect, SearchPath.system());
  }

  @BeforeEach
  void needsItsProgram() {
    assumeTrue(solver.location().isPresent(), solver.howToInstall());
  }

  @Override
  protected ConeSolver solver() {
    return solver;
  }
}
