package org.polygain.synthesis.internal.design;

import org.polygain.api.ConeProgram;
import org.polygain.api.Solution;
import org.polygain.api.Status;
import org.polygain.synthesis.internal.program.Model;
import org.polygain.synthesis.internal.program.Point;

/** One run of the solver, with its iterate as a point. */
record Run(Model model, ConeProgram program, Solution solution, Point point) {
  boolean converged() {
    return solution.status() == Status.OPTIMAL;
  }

  /** Returns whether the point is an iterate, and not a ray or a wreck. */
  boolean hasIterate() {
    Status status = solution.status();
    return status != Status.INFEASIBLE
        && status != Status.UNBOUNDED
        && status != Status.DIVERGED
        && point.isFinite();
  }

  /** Returns a start for another run, with these multipliers and another point. */
  Run startingAt(Point other) {
    return new Run(model, program, solution, other);
  }

  /** Returns the level in units of its frame's. */
  double relativeLevel() {
    return point.level() / model.frame().level();
  }
}
