package org.polygain.interiorpoint;

import java.util.List;
import java.util.Locale;
import org.polygain.api.ConeProgram;
import org.polygain.api.ConeSolver;
import org.polygain.api.Setting;
import org.polygain.api.Settings;
import org.polygain.api.Solution;
import org.polygain.api.SolveContext;
import org.polygain.api.Status;
import org.polygain.linalg.internal.Workers;

/**
 * A primal-dual predictor-corrector method with Nesterov-Todd scaling. It works on the homogeneous
 * self-dual embedding, so an infeasible or unbounded program ends with a ray that proves it.
 */
public final class InteriorPoint implements ConeSolver {
  /** The largest order of a square matrix that fits one array. */
  private static final int MOST_UNKNOWNS = 46_340;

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
    // The Newton matrix and its factor are dense.
    double megabytes = 2.0 * Double.BYTES * program.size() * program.size() / (1 << 20);
    if (program.size() > MOST_UNKNOWNS || megabytes > Runtime.getRuntime().maxMemory() >> 20) {
      return Solution.builder(program, Status.STALLED)
          .message(
              String.format(
                  Locale.ROOT,
                  "%d unknowns need a heap of over %.0f MB; raise it with -Xmx (for up to %d unknowns) or use another solver",
                  program.size(),
                  megabytes,
                  MOST_UNKNOWNS))
          .build();
    }
    try (Workers workers = new Workers(context.threads())) {
      return new PathFollower(program, settings, context, workers).solve();
    }
  }
}
