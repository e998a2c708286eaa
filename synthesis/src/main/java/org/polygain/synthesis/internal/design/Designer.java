package org.polygain.synthesis.internal.design;

import java.util.List;
import org.polygain.synthesis.Outcome;
import org.polygain.synthesis.Result;
import org.polygain.synthesis.Vertex;
import org.polygain.synthesis.internal.analysis.Criterion;
import org.polygain.synthesis.internal.analysis.PoleSpeeds;
import org.polygain.synthesis.internal.job.Job;
import org.polygain.synthesis.internal.lmi.Specification;
import org.polygain.synthesis.internal.proof.Guarantee;
import org.polygain.synthesis.internal.result.Advice;
import org.polygain.synthesis.internal.result.Conclusion;
import org.polygain.synthesis.internal.search.ConvexDesign;
import org.polygain.synthesis.internal.search.ConvexResult;

/** From a problem to its result. */
public final class Designer {
  /** The true norm is found at so many plants times the cube of their states, for a hint alone. */
  private static final double HINT_EFFORT = 2e4;

  private static final int HINT_PLANTS = 16;

  /** The real plants whose poles are compared, for constant parameters. */
  private static final int SOME_CORNERS = 64;

  private Designer() {}

  public static Result design(Job job, Request request) {
    Specification specification = request.specification();
    ConvexResult convex = ConvexDesign.design(job, specification, request.wanted());
    Decision decision = decide(job, request, convex).forVariation(job, request);
    Conclusion conclusion = decision.conclusion();
    // Neither an unbounded design nor a requested γ has a gap to widen.
    if (conclusion.guarantee().isPresent()
        && request.wanted().isEmpty()
        && conclusion.outcome() != Outcome.UNBOUNDED
        && !job.isStopped()) {
      Guarantee guarantee = conclusion.guarantee().get();
      List<Vertex> hard =
          request.constant()
              ? request.family().get().someCorners(SOME_CORNERS).toList()
              : decision.certified().orElseThrow().workingSet().vertices(specification.polytope());
      conclusion =
          conclusion
              .adding(
                  Advice.onSpeed(specification, PoleSpeeds.of(hard, guarantee.controller().gain())))
              .adding(
                  request.constant() || specification.polytope().hasOneVertex()
                      ? ""
                      : hint(specification, guarantee, hard));
    }
    return new Decision(conclusion, decision.certified()).result(job, request, convex);
  }

  static Decision decide(Job job, Request request, ConvexResult convex) {
    return request.specification().isRestricted()
        ? new RestrictedDesign(job, request, convex).decide()
        : Decision.of(job, request, convex);
  }

  /** Returns a sentence on constant parameters, if the bound is well above the true norms. */
  private static String hint(Specification specification, Guarantee guarantee, List<Vertex> hard) {
    Criterion norm = Partition.criterion(specification.goal(), hard.get(0).plant()).orElseThrow();
    int most = (int) Math.min(HINT_PLANTS, HINT_EFFORT / Math.pow(specification.states(), 3));
    double largest = 0;
    for (int k = 0;
        k < Math.min(most, hard.size()) && Advice.isWellAbove(guarantee.cost(), largest);
        k++) {
      largest =
          Math.max(largest, norm.read(hard.get(k).plant(), guarantee.controller().gain()).value());
    }
    return Advice.onVariation(guarantee.cost(), largest);
  }
}
