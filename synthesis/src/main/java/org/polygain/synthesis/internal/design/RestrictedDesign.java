package org.polygain.synthesis.internal.design;

import java.util.Optional;
import java.util.OptionalDouble;
import org.polygain.synthesis.Outcome;
import org.polygain.synthesis.internal.job.Job;
import org.polygain.synthesis.internal.lmi.GainModel;
import org.polygain.synthesis.internal.lmi.Specification;
import org.polygain.synthesis.internal.proof.Guarantee;
import org.polygain.synthesis.internal.result.Conclusion;
import org.polygain.synthesis.internal.result.Judge;
import org.polygain.synthesis.internal.scaling.Frame;
import org.polygain.synthesis.internal.scaling.Point;
import org.polygain.synthesis.internal.search.Certified;
import org.polygain.synthesis.internal.search.ConvexDesign;
import org.polygain.synthesis.internal.search.ConvexResult;
import org.polygain.synthesis.internal.search.Refinement;
import org.polygain.synthesis.internal.search.StartSearch;

/**
 * Finishes a design whose convex program is only a restriction: one with a structure or a bound on
 * the gain. What the restriction's dual shows says nothing of other gains, so bounds and
 * refutations come from a relaxation instead.
 */
record RestrictedDesign(Job job, Request request, ConvexResult restriction) {
  /** Refinement hardly shrinks a gain, so it starts this far above the restriction's optimum. */
  private static final double GENTLER = 1.05;

  /** A gain near the optimum is large and sensitive, so entries are cut from one this far above. */
  private static final double MODERATE = 2;

  /** Goes on by descent, for one plant. Where that finds nothing, the convex stages say why. */
  Decision descend() {
    Optional<Certified> first = restriction.certified();
    if (job.isStopped()
        || (first.isPresent()
            && (restriction.isVanishing() || first.get().cost() <= request.wanted().orElse(0)))) {
      return decide();
    }
    Conclusion found =
        new DescentDesign(job, request, true)
            .from(first.map(unused -> Decision.of(job, request, restriction).conclusion()));
    if (found.outcome() == Outcome.UNSOLVED) {
      return decide().forVariation(job, request, true);
    }
    return new Decision(
        found.guarantee().isPresent() ? found.ofRefinement(restrictedCost()) : found, first);
  }

  private OptionalDouble restrictedCost() {
    return restriction.certified().stream().mapToDouble(Certified::cost).findFirst();
  }

  /** Returns a gain from the descent on the true norm, unless that is still to come. */
  private Optional<Certified> tuned() {
    return request.descends(job)
            || job.isStopped()
            || !request.specification().structure().isConservative()
        ? Optional.empty()
        : new QuadraticTuning(job, request).start();
  }

  Decision decide() {
    Optional<Certified> first = restriction.certified();
    if (first.isEmpty()) {
      return job.isStopped()
          ? Decision.withoutGain(request.judge(job).unsolved(0))
          : withoutRestriction();
    }
    boolean met = first.get().cost() <= request.wanted().orElse(Double.NEGATIVE_INFINITY);
    if (met || restriction.isVanishing() || !job.options().refine()) {
      return new Decision(
          Decision.of(job, request, restriction).conclusion().ofRestriction(), first);
    }
    return refined(
        first.get(),
        job.isStopped() ? 0 : ConvexDesign.lowerBound(job, request.specification().relaxed()));
  }

  private Decision refined(Certified start, double bound) {
    Specification specification = request.specification();
    double enough = request.wanted().orElse((1 + job.options().gap()) * bound);
    Certified best =
        start.cost() <= enough
            ? start
            : Refinement.refined(job, specification, gentler(start), enough);
    if (best.cost() > start.cost()) {
      best = Refinement.refined(job, specification, start, enough);
    }
    if (best.cost() > enough) {
      Certified known = best;
      best =
          tuned()
              .map(other -> Refinement.refined(job, specification, other, enough))
              .filter(other -> other.cost() < (1 - job.options().gap()) * known.cost())
              .orElse(known);
    }
    return new Decision(
        request
            .judge(job)
            .certified(Guarantee.of(best.proof()), bound, Judge.Shortfall.LOCAL_SEARCH)
            .ofRefinement(restrictedCost()),
        Optional.of(best));
  }

  private Certified gentler(Certified start) {
    return restriction.certified().isEmpty() || job.isStopped()
        ? start
        : ConvexDesign.smallGain(job, restriction, GENTLER * start.cost()).orElse(start);
  }

  private Decision withoutRestriction() {
    ConvexResult relaxed =
        ConvexDesign.design(job, request.specification().relaxed(), OptionalDouble.empty());
    double bound = relaxed.optimum().lowerBound();
    boolean refine = job.options().refine();
    return Decision.infeasibility(job, request, relaxed)
        .or(() -> Decision.fixedMode(job, restriction.relaxation()))
        .map(Decision::withoutGain)
        .or(() -> refine ? start(relaxed).map(start -> refined(start, bound)) : Optional.empty())
        .orElseGet(() -> Decision.withoutGain(request.judge(job).notFound(bound, refine)));
  }

  private Optional<Certified> start(ConvexResult relaxed) {
    Specification specification = request.specification();
    // A restriction that missed the requested cost may still give a gain to refine.
    Optional<Certified> costlier =
        request.wanted().isPresent() && restriction.refutation().isEmpty()
            ? ConvexDesign.design(job, specification, OptionalDouble.empty()).certified()
            : Optional.empty();
    return costlier
        .or(
            () ->
                StartSearch.near(job, specification, moderate(relaxed))
                    .flatMap(gain -> ConvexDesign.certify(job, specification, gain).certified()))
        .or(this::tuned);
  }

  private Frame moderate(ConvexResult relaxed) {
    Specification full = relaxed.specification();
    return relaxed
        .certified()
        .filter(best -> !relaxed.isVanishing())
        .map(
            best ->
                ConvexDesign.design(job, full, OptionalDouble.of(MODERATE * best.cost()))
                    .certified()
                    .orElse(best))
        .map(easier -> easier.point().recentred(full.with(GainModel.FIXED), Point.ON_THE_POINT))
        .orElseGet(relaxed.relaxation()::frame);
  }
}
