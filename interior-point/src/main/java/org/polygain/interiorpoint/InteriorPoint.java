package org.polygain.interiorpoint;

import java.util.List;
import org.polygain.api.ConeProgram;
import org.polygain.api.ConeSolver;
import org.polygain.api.Setting;
import org.polygain.api.Settings;
import org.polygain.api.Solution;
import org.polygain.api.SolveContext;
import org.polygain.linalg.internal.Workers;

/**
 * A primal-dual predictor-corrector method with Nesterov-Todd scaling. It works on the homogeneous
 * self-dual embedding, so an infeasible or unbounded program ends with a ray that proves it.
 */
public final class InteriorPoint implements ConeSolver {
  private static final List<Setting<?>> SETTINGS =
      List.of(Setting.tolerance(1e-8), Setting.maxIterations(200));

  /** Makes the solver, which keeps no state. */
  public InteriorPoint() {}

  @Override
  public String name() {
    return "interior-point";
  }

  @Override
  public String description() {
    return "primal-dual interior-point method: high accuracy in few iterations";
  }

  @Override
  public List<Setting<?>> settings() {
    return SETTINGS;
  }

  @Override
  public Solution solve(ConeProgram program, Settings settings, SolveContext context) {
    try (Workers workers = new Workers(context.threads())) {
      return new PathFollower(program, settings, context, workers).solve();
    }
  }
}
