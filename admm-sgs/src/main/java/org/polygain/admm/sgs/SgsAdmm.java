package org.polygain.admm.sgs;

import java.util.List;
import java.util.stream.IntStream;
import org.polygain.admm.core.internal.Admm;
import org.polygain.admm.core.internal.AdmmSettings;
import org.polygain.api.ConeProgram;
import org.polygain.api.ConeSolver;
import org.polygain.api.Setting;
import org.polygain.api.Settings;
import org.polygain.api.Solution;
import org.polygain.api.SolveContext;

/**
 * ADMM that sweeps over the variables from the last to the first and back again.
 *
 * <p>That sweep equals one joint step with a semidefinite proximal term, so the plain iteration
 * converges for any number of variables. With {@code preset} set to {@code paper} it is Algorithm 1
 * of Ma, Cheng, Zhang, Tomizuka and Lee.
 */
public final class SgsAdmm implements ConeSolver {
  /** Creates the solver, which holds no state. */
  public SgsAdmm() {}

  @Override
  public String name() {
    return "sgs-admm";
  }

  @Override
  public String description() {
    return "symmetric Gauss-Seidel ADMM: cheap iterations, for many constraints and moderate accuracy";
  }

  @Override
  public List<Setting<?>> settings() {
    return AdmmSettings.declarations();
  }

  @Override
  public Solution solve(ConeProgram program, Settings settings, SolveContext context) {
    return Admm.solve(program, settings, context, SgsAdmm::backwardThenForward);
  }

  private static int[] backwardThenForward(int blocks) {
    return IntStream.range(1 - blocks, blocks).map(Math::abs).toArray();
  }
}
