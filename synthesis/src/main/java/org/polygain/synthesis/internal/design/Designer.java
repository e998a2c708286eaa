package org.polygain.synthesis.internal.design;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.polygain.synthesis.Compensator;
import org.polygain.synthesis.Outcome;
import org.polygain.synthesis.Result;
import org.polygain.synthesis.Vertex;
import org.polygain.synthesis.internal.analysis.Criterion;
import org.polygain.synthesis.internal.analysis.PoleSpeeds;
import org.polygain.synthesis.internal.analysis.WorstCase;
import org.polygain.synthesis.internal.job.Job;
import org.polygain.synthesis.internal.lmi.Specification;
import org.polygain.synthesis.internal.model.Interconnection;
import org.polygain.synthesis.internal.model.PlantFamily;
import org.polygain.synthesis.internal.proof.Guarantee;
import org.polygain.synthesis.internal.result.Advice;
import org.polygain.synthesis.internal.result.Conclusion;
import org.polygain.synthesis.internal.result.DesignResult;
import org.polygain.synthesis.internal.search.ConvexDesign;
import org.polygain.synthesis.internal.search.ConvexResult;

/** From a problem to its result. */
public final class Designer {
  /** The true norm is found at so many plants times the cube of their states, for a hint alone. */
  private static final double HINT_EFFORT = 2e4;

  private static final int HINT_PLANTS = 16;

  /** The real plants whose poles are compared, for constant parameters. */
  private static final int SOME_CORNERS = 64;

  /** A pole up to so many times as fast as a PID's filter is that filter's. */
  private static final double NEAR_FILTER = 3;

  private Designer() {}

  public static Result design(Job job, Request request) {
    return request.feedback().isPresent()
        ? fromMeasurements(job, request)
        : stateFeedback(job, request);
  }

  /** Designs a controller from the measurements. */
  static Conclusion ofFeedback(Job job, Request request) {
    return request.descends(job)
        ? new DescentDesign(job, request, true).from(Optional.empty())
        : new QuadraticTuning(job, request).design();
  }

  private static Result fromMeasurements(Job job, Request request) {
    Specification specification = request.specification();
    PlantFamily family = request.family().get();
    Conclusion conclusion = ofFeedback(job, request);
    Optional<Compensator> found =
        conclusion.guarantee().flatMap(proved -> proved.controller().compensator());
    if (found.isPresent()) {
      Interconnection loop =
          Interconnection.at(
              specification.polytope().centre(), request.controllers().sensors(), found.get());
      conclusion =
          advised(
              job,
              request,
              conclusion,
              () ->
                  family
                      .someCorners(SOME_CORNERS)
                      .map(corner -> Vertex.of(corner.label(), loop.apply(corner.plant())))
                      .toList());
    }
    return withoutProgram(job, request, conclusion);
  }

  /** Returns the result of a design that has no convex optimum to show. */
  static Result withoutProgram(Job job, Request request, Conclusion conclusion) {
    List<Vertex> hard = conclusion.worst().map(WorstCase::plant).stream().toList();
    return new DesignResult(
        request.specification(), request.worded(conclusion), job.totals(), hard, Optional.empty());
  }

  private static Result stateFeedback(Job job, Request request) {
    Specification specification = request.specification();
    ConvexResult convex = ConvexDesign.design(job, specification, request.wanted());
    Decision decision =
        request.descends(job) && !request.constant()
            ? new RestrictedDesign(job, request, convex).descend()
            : decide(job, request, convex).forVariation(job, request, true);
    Supplier<List<Vertex>> hard =
        () ->
            request.descends(job)
                ? request.family().get().someCorners(SOME_CORNERS).toList()
                : decision
                    .certified()
                    .orElseThrow()
                    .workingSet()
                    .vertices(specification.polytope());
    return new Decision(advised(job, request, decision.conclusion(), hard), decision.certified())
        .result(job, request, convex);
  }

  private static Conclusion advised(
      Job job, Request request, Conclusion conclusion, Supplier<List<Vertex>> plants) {
    // Neither an unbounded design nor a requested γ has a gap to widen.
    if (conclusion.guarantee().isEmpty()
        || !request.hasNorm()
        || request.wanted().isPresent()
        || conclusion.outcome() == Outcome.UNBOUNDED
        || job.isStopped()) {
      return conclusion;
    }
    Specification specification = request.specification();
    Guarantee guarantee = conclusion.guarantee().get();
    List<Vertex> hard = plants.get();
    PoleSpeeds speeds = PoleSpeeds.of(hard, guarantee.controller().gain());
    // The pole of a PID's filter is the user's own choice.
    boolean chosen =
        request.controllers().pidFilter().stream()
            .anyMatch(filter -> speeds.fastest() * filter < NEAR_FILTER);
    return conclusion
        .adding(
            chosen ? "" : Advice.onSpeed(specification, speeds, request.controllers().order() > 0))
        .adding(
            request.constant() || specification.polytope().hasOneVertex()
                ? ""
                : hint(specification, guarantee, hard));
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
