package org.polygain.outside.internal;

import java.util.EnumSet;
import org.polygain.api.Progress;
import org.polygain.api.Settings;
import org.polygain.api.Status;

/**
 * The status of a run that has ended by itself. It is the program's claim, as far as the saved
 * point bears that out. SDPA calls a program infeasible whose solution is only far from its start,
 * and DSDP has "converged" on reaching the box that it puts around x.
 */
record Verdict(Status status, String message) {
  /** Each program scales its residuals in its own way, so its optimum may miss by this factor. */
  private static final double SCALING_ALLOWANCE = 100;

  /** A claim that is right to this is let stand at any tolerance, for a study to judge. */
  private static final double ROUGH_ERROR = 1e-3;

  /** DSDP's rays are only as long as its box, and may be no better than this. */
  private static final double CLAIMED_RAY_ACCURACY = 1e-5;

  /** A ray that the program itself has not noticed must be clearer. */
  private static final double UNCLAIMED_RAY_ACCURACY = 1e-6;

  /** Along a ray the objectives part. At a very large optimum, which looks like one, they meet. */
  private static final double LEAST_GAP_OF_RAY = 0.1;

  static Verdict of(String name, Log.Claim claim, Iterate point, Progress end, Settings settings) {
    Status status = status(claim.status(), point, end, settings);
    if (status == claim.status() && status != Status.STALLED) {
      return new Verdict(status, "");
    }
    boolean claimsVerdict =
        EnumSet.of(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED).contains(claim.status());
    String finding =
        switch (status) {
          case OPTIMAL -> ", though its answer meets the tolerance";
          case INFEASIBLE, UNBOUNDED -> ", and its answer is a ray";
          default -> claimsVerdict ? ", which its answer does not bear out" : "";
        };
    return new Verdict(status, name + " ended with \"" + claim.words() + "\"" + finding);
  }

  private static Status status(Status claim, Iterate point, Progress end, Settings settings) {
    double error = Math.max(end.gap(), Math.max(end.primalResidual(), end.dualResidual()));
    double allowed =
        claim == Status.OPTIMAL
            ? Math.max(ROUGH_ERROR, SCALING_ALLOWANCE * settings.tolerance())
            : settings.tolerance();
    if (error <= allowed) {
      return Status.OPTIMAL;
    }
    // DSDP does not always say that it has reached the limit.
    boolean atLimit =
        claim == Status.ITERATION_LIMIT
            || (claim == Status.STALLED && end.iteration() >= settings.maxIterations());
    if (atLimit) {
      return Status.ITERATION_LIMIT;
    }
    if ((claim == Status.INFEASIBLE && point.showsInfeasible(CLAIMED_RAY_ACCURACY))
        || (claim == Status.UNBOUNDED && point.showsUnbounded(CLAIMED_RAY_ACCURACY))) {
      return claim;
    }
    if (end.gap() >= LEAST_GAP_OF_RAY && point.showsInfeasible(UNCLAIMED_RAY_ACCURACY)) {
      return Status.INFEASIBLE;
    }
    if (end.gap() >= LEAST_GAP_OF_RAY && point.showsUnbounded(UNCLAIMED_RAY_ACCURACY)) {
      return Status.UNBOUNDED;
    }
    return Status.STALLED;
  }
}
