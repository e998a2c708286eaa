package org.polygain.synthesis.internal.design;

import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.Outcome;
import org.polygain.synthesis.internal.constraint.GainNormBound;
import org.polygain.synthesis.internal.constraint.GainNormRelaxation;
import org.polygain.synthesis.internal.program.Frame;
import org.polygain.synthesis.internal.program.GainModel;
import org.polygain.synthesis.internal.program.Specification;
import org.polygain.synthesis.internal.program.Structure;

/**
 * Concludes a design whose convex program is only a restriction: one with a structure or a bound on
 * the gain. What the restriction's dual shows says nothing of other gains, so bounds and
 * refutations come from a relaxation instead.
 */
final class RestrictedDesign {
  private static final double GENTLER = 1.05;

  private final Session session;
  private final Specification specification;
  private final Attempt restriction;
  private final OptionalDouble wanted;

  RestrictedDesign(Attempt restriction, OptionalDouble wanted) {
    this.session = restriction.workspace().session();
    this.specification = restriction.workspace().specification();
    this.restriction = restriction;
    this.wanted = wanted;
  }

  static boolean appliesTo(Specification specification) {
    return specification.structure().isConservative()
        || specification.constraints().stream().anyMatch(GainNormBound.class::isInstance);
  }

  /** Returns a convex specification that every allowed gain satisfies. */
  static Specification relaxed(Specification specification) {
    List<DesignConstraint> constraints =
        specification.constraints().stream()
            .map(each -> each instanceof GainNormBound bound ? new GainNormRelaxation(bound) : each)
            .toList();
    Specification relaxed = specification.with(specification.goal(), constraints);
    return specification.structure().isConservative()
        ? relaxed.with(Structure.full(specification.inputs(), specification.states()))
        : relaxed;
  }

  Conclusion conclude() {
    Optional<Certified> first = restriction.certified();
    boolean met =
        first.isPresent() && first.get().cost() <= wanted.orElse(Double.NEGATIVE_INFINITY);
    if (first.isPresent() && (met || restriction.vanishing() || !session.options().refine())) {
      Conclusion plain = Conclusion.of(restriction, wanted);
      return plain.lowerBound() > 0
          ? plain.adding(
              "The lower bound is that of the convex restriction; other gains within the constraints may do better.")
          : plain;
    }
    if (first.isPresent()) {
      return refined(first.get(), OptionalDouble.empty()).refinedFrom(first.get().cost());
    }
    return withoutRestriction();
  }

  private Conclusion refined(Certified start, OptionalDouble knownBound) {
    Refinement refinement =
        new Refinement(session, specification, restriction.workspace().workingSet());
    double bound =
        knownBound.orElseGet(
            () ->
                session.isStopped()
                    ? 0
                    : ConvexDesign.of(session, relaxed(specification)).lowerBound());
    double enough = wanted.orElse((1 + session.options().gap()) * bound);
    Certified best = start.cost() <= enough ? start : refinement.from(gentler(start), enough);
    if (best.cost() > start.cost()) {
      best = refinement.from(start, enough);
    }
    Conclusion conclusion =
        Conclusion.of(
            restriction,
            best,
            bound,
            wanted,
            "the constraints on the gain make the problem nonconvex, and refinement is a local search");
    if (conclusion.lowerBound() > 0) {
      conclusion =
          conclusion.adding(
              "The lower bound holds for gains of any structure, so one within the constraints need not reach it.");
    }
    if (restriction.certified().isEmpty()) {
      return conclusion.adding(
          "The convex restriction gave no gain; this one is from a local search.");
    }
    return conclusion.adding(
        "The convex restriction gave "
            + Conclusion.rounded(start.cost(), 6, RoundingMode.CEILING)
            + (best.cost() < start.cost()
                ? ", which refinement lowered by "
                    + Conclusion.percent(1 - best.cost() / start.cost(), RoundingMode.FLOOR)
                    + "."
                : "."));
  }

  /** Refinement hardly shrinks a gain, so it starts a little above the restriction's optimum. */
  private Certified gentler(Certified start) {
    if (restriction.certified().isEmpty() || session.isStopped()) {
      return start;
    }
    Workspace workspace = restriction.workspace();
    double target = GENTLER * start.cost();
    Run optimum = restriction.optimum().iterate();
    return optimum == null
        ? start
        : new GainSearch(workspace, new Certifier(workspace))
            .smallGain(optimum, new GainSearch.Aim(target, target), true)
            .orElse(start);
  }

  private Conclusion withoutRestriction() {
    if (session.isStopped()) {
      return Conclusion.unsolved(session, 0);
    }
    Attempt relaxed = ConvexDesign.of(session, relaxed(specification)).run(OptionalDouble.empty());
    if (relaxed.refutation().isPresent()
        || relaxed.lowerBound() > wanted.orElse(Double.POSITIVE_INFINITY)) {
      return Conclusion.of(relaxed.withoutGain(), wanted);
    }
    Optional<String> fixedMode = Diagnosis.fixedMode(restriction.workspace());
    if (fixedMode.isPresent()) {
      return Conclusion.without(Outcome.INFEASIBLE, fixedMode.get(), 0);
    }
    Optional<Certified> start = session.options().refine() ? start(relaxed) : Optional.empty();
    if (start.isPresent()) {
      return refined(start.get(), OptionalDouble.of(relaxed.lowerBound()));
    }
    if (session.isStopped()) {
      return Conclusion.unsolved(session, relaxed.lowerBound());
    }
    return Conclusion.without(
        Outcome.UNSOLVED,
        "No gain was certified under "
            + Diagnosis.names(specification.constraints())
            + ": the convex restriction gave none"
            + (session.options().refine() ? ", nor did a local search" : "")
            + ". Such a gain may still exist. Try a looser structure or bound.",
        relaxed.lowerBound());
  }

  private Optional<Certified> start(Attempt relaxed) {
    if (wanted.isPresent() && restriction.refutation().isEmpty()) {
      // The restriction missed the requested cost, but may still give a gain to refine.
      Optional<Certified> best =
          ConvexDesign.of(session, specification).run(OptionalDouble.empty()).certified();
      if (best.isPresent()) {
        return best;
      }
    }
    Frame full =
        relaxed.certified().isPresent() && !relaxed.vanishing()
            ? moderate(relaxed)
            : relaxed.workspace().model().frame();
    return StartSearch.near(session, specification, full)
        .flatMap(
            gain ->
                ConvexDesign.forGain(session, specification, gain)
                    .run(OptionalDouble.empty())
                    .certified());
  }

  /** A gain near the optimum is large and sensitive, and so a poor one to cut entries from. */
  private Frame moderate(Attempt relaxed) {
    Certified best = relaxed.certified().orElseThrow();
    Specification full = relaxed.workspace().specification();
    Certified easier =
        ConvexDesign.of(session, full)
            .run(OptionalDouble.of(2 * best.cost()))
            .certified()
            .orElse(best);
    return easier.point().recentred(full.with(GainModel.FIXED), Refinement.ON_THE_POINT);
  }
}
