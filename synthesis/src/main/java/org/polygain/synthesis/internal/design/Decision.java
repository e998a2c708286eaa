package org.polygain.synthesis.internal.design;

import java.util.Optional;
import org.polygain.synthesis.Result;
import org.polygain.synthesis.internal.bound.FixedModes;
import org.polygain.synthesis.internal.job.Job;
import org.polygain.synthesis.internal.job.Totals;
import org.polygain.synthesis.internal.lmi.Specification;
import org.polygain.synthesis.internal.program.Relaxation;
import org.polygain.synthesis.internal.program.WorkingSet;
import org.polygain.synthesis.internal.proof.Guarantee;
import org.polygain.synthesis.internal.result.Conclusion;
import org.polygain.synthesis.internal.result.DesignResult;
import org.polygain.synthesis.internal.result.Diagnosis;
import org.polygain.synthesis.internal.result.Judge;
import org.polygain.synthesis.internal.search.Certified;
import org.polygain.synthesis.internal.search.Conflict;
import org.polygain.synthesis.internal.search.ConvexResult;
import org.polygain.synthesis.internal.search.Optimum;

/** A conclusion, with the gain that later stages can go on from. */
record Decision(Conclusion conclusion, Optional<Certified> certified) {
  static Decision withoutGain(Conclusion conclusion) {
    return new Decision(conclusion, Optional.empty());
  }

  /** Decides from a convex design alone. */
  static Decision of(Job job, Request request, ConvexResult found) {
    Judge judge = request.judge(job);
    Optimum optimum = found.optimum();
    Judge.Shortfall shortfall =
        job.options().isPaper()
            ? Judge.Shortfall.PAPER_PRESET
            : optimum.isRunningAway() ? Judge.Shortfall.RUNNING_AWAY : Judge.Shortfall.SOLVER;
    boolean unbounded = found.isVanishing() && request.wanted().isEmpty();
    Conclusion conclusion =
        found
            .certified()
            .map(certified -> Guarantee.of(certified.proof()))
            .map(
                guarantee ->
                    unbounded
                        ? judge.unbounded(guarantee)
                        : judge.certified(guarantee, optimum.lowerBound(), shortfall))
            .or(() -> infeasibility(job, request, found))
            .or(() -> fixedMode(job, found.relaxation()))
            .orElseGet(() -> request.judge(job).unsolved(optimum.lowerBound()));
    return new Decision(conclusion, found.certified());
  }

  /** Returns why no gain will do, if a dual has shown that. */
  static Optional<Conclusion> infeasibility(Job job, Request request, ConvexResult found) {
    if (found.optimum().rulesOut(request.wanted())) {
      return Optional.of(request.judge(job).outOfReach(found.optimum().lowerBound()));
    }
    return found
        .refutation()
        .map(refuted -> Conflict.least(job, refuted))
        .map(
            least ->
                least.specification().constraints().isEmpty()
                    ? fixedMode(job, least)
                        .orElseGet(
                            () -> Diagnosis.ofVertices(least.specification(), least.vertices()))
                    : Diagnosis.ofConflict(least.specification()));
  }

  /** Returns the conclusion from an unstable mode that no allowed gain moves, if there is one. */
  static Optional<Conclusion> fixedMode(Job job, Relaxation relaxation) {
    Specification specification = relaxation.specification();
    return FixedModes.unstable(specification, relaxation.workingSet().indices(), job::isStopped)
        .map(fixed -> Diagnosis.ofFixedMode(specification, fixed.vertex(), fixed.mode()));
  }

  /** Goes on from a quadratic design, where the true norm can be proved. */
  Decision forVariation(Job job, Request request, boolean wide) {
    return request.descends(job) && (request.constant() || certified.isPresent())
        ? new Decision(
            new DescentDesign(job, request, wide).from(Optional.of(conclusion)), certified)
        : this;
  }

  /** Returns the result, whose raw iterate is that of the first convex design. */
  Result result(Job job, Request request, ConvexResult first) {
    Specification specification = request.specification();
    WorkingSet workingSet =
        certified.map(Certified::workingSet).orElseGet(first.relaxation()::workingSet);
    Totals totals = job.totals();
    return new DesignResult(
        specification,
        request.worded(conclusion),
        totals,
        workingSet.vertices(specification.polytope()),
        first
            .optimum()
            .last()
            .filter(run -> request.hasNorm())
            .map(
                run ->
                    new RawIterate(
                        run,
                        Math.toIntExact(first.optimum().iterations()),
                        totals.solverPhases())));
  }
}
