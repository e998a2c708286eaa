package org.polygain.synthesis.internal.design;

import org.jspecify.annotations.Nullable;
import org.polygain.api.Status;
import org.polygain.synthesis.internal.constraint.Cost;
import org.polygain.synthesis.internal.program.Frame;
import org.polygain.synthesis.internal.program.Programs;

/**
 * The first stage of a design: the best level, and a lower bound on the cost. It grows the working
 * set, and moves the frame towards the iterate when the solver struggles.
 */
final class OptimumSearch {
  /** How a search ended. */
  enum Verdict {
    /** The lower bound is close to the iterate's cost. */
    BOUNDED,
    /** There is an iterate, but no lower bound close to it. */
    ROUGH,
    /** The cost fell by many orders of magnitude, with no floor in sight. */
    VANISHING,
    /** The cost looks infinite, which only another program can decide. */
    SUSPECT
  }

  private static final int MOST_ROUNDS = 100;
  private static final int MOST_SETBACKS = 10;

  /** The share of the gap that may go to the lower bound's being short of the optimum. */
  private static final double BOUND_SHARE = 0.15;

  /** How far beyond the iterate, in its frame, the lower bound is charged to hold. */
  private static final double RADIUS = Double.parseDouble(System.getProperty("R", "1e4"));

  private static final double REACH = 30;
  private static final double NEAR_LEVEL = 8;
  private static final int VANISHING_RUNS = 5;
  private static final double LEAST_TOLERANCE = 1e-10;

  private final Workspace workspace;
  private final Session session;
  private final Cost cost;
  private final double gap;
  private double tolerance;
  private double lowerBound;
  private int iterations;
  private @Nullable Run last;
  private @Nullable Run iterate;
  private @Nullable Run firstFenced;

  OptimumSearch(Workspace workspace) {
    this.workspace = workspace;
    this.session = workspace.session();
    this.cost = workspace.specification().cost();
    this.gap = Math.min(session.options().gap(), 0.1);
    this.tolerance = gap / 100;
  }

  /**
   * Searches on from where it was.
   *
   * @param feasible whether the inequalities are known to hold somewhere
   */
  Verdict run(boolean feasible) {
    boolean framed = session.options().precondition();
    int setbacks = 0;
    int fenced = 0;
    for (int round = 0;
        round < MOST_ROUNDS && setbacks < MOST_SETBACKS && !session.isStopped();
        round++) {
      Run run = solve(framed);
      if (run.solution().status() == Status.UNBOUNDED && !framed) {
        return Verdict.VANISHING;
      }
      double gain = Math.pow(run.relativeLevel(), -cost.sign());
      if (!run.hasIterate() || (!feasible && !(gain > 1 / Programs.LEVEL_REACH) && framed)) {
        return feasible && iterate != null ? Verdict.ROUGH : Verdict.SUSPECT;
      }
      boolean moved =
          iterate == null
              || !(Math.abs(cost.costOf(run.point().level()) / estimate() - 1) < gap / 20)
              || iterate.program().constraints().size() < run.program().constraints().size();
      iterate = moved ? run : iterate;
      boolean grown = !session.isStopped() && workspace.grow(run.point(), gap / 30);
      if (framed && gain > 0.9 * Programs.LEVEL_REACH) {
        if (!grown && fenced++ == 0) {
          firstFenced = run;
        }
        if (fenced >= VANISHING_RUNS) {
          return Verdict.VANISHING;
        }
        if (!grown) {
          recentre(run);
        }
      } else if (framed && !(gain > 1 / NEAR_LEVEL && gain < NEAR_LEVEL)) {
        setbacks += grown ? 0 : 1;
        recentre(run);
      } else if (!grown || !run.converged()) {
        if (!grown && tighten(run)) {
          return Verdict.BOUNDED;
        }
        if (!grown && (session.options().isPaper() || !framed && !run.converged())) {
          break;
        }
        setbacks += grown ? 0 : 1;
        if (run.converged() && session.choosesTolerance()) {
          tolerance = Math.max(LEAST_TOLERANCE, tolerance / 10);
        }
        if (!run.converged() || moved && setbacks > 1 || setbacks % 3 == 2) {
          recentre(run);
        }
      }
    }
    return iterate == null ? Verdict.SUSPECT : Verdict.ROUGH;
  }

  private Run solve(boolean fenced) {
    last =
        workspace.solve(
            "optimum",
            model -> Programs.optimum(model, model.inequalities(), 0, fenced),
            last,
            tolerance,
            Double.NaN);
    iterations += last.solution().progress().iteration();
    return last;
  }

  private void recentre(Run run) {
    workspace.moveTo(run.point().recentred(workspace.specification(), REACH));
  }

  /** Raises the lower bound by a run's multipliers; returns whether it is near that run's cost. */
  private boolean tighten(Run run) {

    double charge = BOUND_SHARE * gap * Math.abs(run.relativeLevel());
    double objective =
        session.phase(
            "lower bound",
            workspace.workingSet().vertices().size(),
            () -> DualBound.of(run, RADIUS, charge, session.workers(), session.outOfGrace()));
    double bound = cost.costOf(cost.sign() * objective * run.model().frame().level());
    if (Double.isFinite(objective) && Double.isFinite(bound)) {
      lowerBound = Math.max(lowerBound, bound);
    }
    return Math.abs(estimate() - lowerBound) <= BOUND_SHARE * gap * lowerBound;
  }

  /** Returns the cost that the solver claims. */
  double estimate() {
    return iterate == null ? Double.NaN : cost.costOf(iterate.point().level());
  }

  /** Returns a cost that no certificate beats; zero if none is known. */
  double lowerBound() {
    return lowerBound;
  }

  double tolerance() {
    return tolerance;
  }

  int iterations() {
    return iterations;
  }

  @Nullable Run last() {
    return last;
  }

  /** Returns the last run that gave a usable iterate. */
  @Nullable Run iterate() {
    return iterate;
  }

  /** Returns the first run that could beat its frame's level by the whole reach. */
  @Nullable Run firstFenced() {
    return firstFenced;
  }

  /** Starts the next search cold, from another frame. */
  void restartAt(Frame frame) {
    workspace.moveTo(frame);
    last = null;
  }
}
