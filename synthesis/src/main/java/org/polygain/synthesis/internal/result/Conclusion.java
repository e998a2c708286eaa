package org.polygain.synthesis.internal.result;

import java.math.RoundingMode;
import java.util.Optional;
import java.util.OptionalDouble;
import org.polygain.synthesis.Outcome;
import org.polygain.synthesis.internal.analysis.WorstCase;
import org.polygain.synthesis.internal.lmi.Specification;
import org.polygain.synthesis.internal.proof.Guarantee;

/**
 * What a design may claim, and the words for it.
 *
 * @param lowerBound zero if there is none
 * @param worst the largest true norm that was found, for constant parameters
 */
public record Conclusion(
    Outcome outcome,
    String message,
    Optional<Guarantee> guarantee,
    double lowerBound,
    OptionalDouble restrictedCost,
    Optional<WorstCase> worst) {
  static Conclusion of(Outcome outcome, String message, Guarantee guarantee, double lowerBound) {
    return new Conclusion(
        outcome,
        message,
        Optional.of(guarantee),
        lowerBound,
        OptionalDouble.empty(),
        Optional.empty());
  }

  public Conclusion withWorst(WorstCase found) {
    return new Conclusion(
        outcome, message, guarantee, lowerBound, restrictedCost, Optional.of(found));
  }

  static Conclusion without(Outcome outcome, String message, double lowerBound) {
    return new Conclusion(
        outcome, message, Optional.empty(), lowerBound, OptionalDouble.empty(), Optional.empty());
  }

  /** Returns it with one more sentence, which may be empty. */
  public Conclusion adding(String sentence) {
    return new Conclusion(
        outcome, Words.followedBy(message, sentence), guarantee, lowerBound, restrictedCost, worst);
  }

  /** Returns it as the conclusion of a convex restriction alone. */
  public Conclusion ofRestriction() {
    return aboutBound(
        "The lower bound is that of the convex restriction; other gains within the constraints may do better.");
  }

  /** Returns it as the conclusion of a refinement, from the restriction's cost if that had one. */
  public Conclusion ofRefinement(OptionalDouble restricted) {
    String origin = "The convex restriction gave no gain; this one is from a local search.";
    if (restricted.isPresent()) {
      double saving = 1 - guarantee.orElseThrow().cost() / restricted.getAsDouble();
      origin =
          "The convex restriction gave "
              + Words.rounded(restricted.getAsDouble(), 6, RoundingMode.CEILING)
              + (saving > 0
                  ? ", which refinement lowered by "
                      + Words.percent(saving, RoundingMode.FLOOR)
                      + "."
                  : ".");
    }
    return new Conclusion(outcome, message, guarantee, lowerBound, restricted, worst)
        .aboutBound(
            "The lower bound holds for gains of any structure, so one within the constraints need not reach it.")
        .adding(origin);
  }

  /** Returns it without the cost, which only stood in for a norm that nobody asked for. */
  public Conclusion withoutNorm(Specification specification) {
    return guarantee
        .map(
            proved ->
                of(Outcome.OPTIMAL, Words.ofConstraintsAlone(specification, proved), proved, 0))
        .orElseGet(() -> without(outcome, message, 0));
  }

  Conclusion aboutBound(String sentence) {
    return lowerBound > 0 ? adding(sentence) : this;
  }
}
