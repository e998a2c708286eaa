package org.polygain.synthesis.internal.result;

import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.polygain.api.Status;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.Outcome;
import org.polygain.synthesis.internal.analysis.WorstCase;
import org.polygain.synthesis.internal.lmi.H2Cost;
import org.polygain.synthesis.internal.lmi.Specification;
import org.polygain.synthesis.internal.proof.Guarantee;

/**
 * Gives each ending of a design its status.
 *
 * @param wanted the cost that was asked for in place of the least one
 * @param stop the limit that ended the job
 */
public record Judge(
    Specification specification, double gap, OptionalDouble wanted, Optional<Status> stop) {
  /** Why a gap may be open, where no limit is the reason. */
  public enum Shortfall {
    PAPER_PRESET,
    RUNNING_AWAY,
    SOLVER,
    LOCAL_SEARCH,
    SPARSER,
    ONE_PLANT,
    ANY_ORDER,
    SINGULAR
  }

  /** Concludes from a proof. */
  public Conclusion certified(Guarantee guarantee, double lowerBound, Shortfall shortfall) {
    double cost = guarantee.cost();
    // A proof outranks a bound, which rests on a radius.
    double bound = lowerBound <= cost ? lowerBound : 0;
    // More time would not close the distance to the bound of one plant.
    String why =
        stop.filter(limit -> shortfall != Shortfall.ONE_PLANT || bound == 0)
                .map(Words::ofStop)
                .orElseGet(() -> inWords(shortfall))
            + ".";
    boolean met = cost <= wanted.orElse((1 + gap) * bound);
    String message;
    if (wanted.isPresent()) {
      message = met ? " and meets the requested gamma." : " but misses the requested gamma: " + why;
    } else if (bound > 0) {
      String excess = Words.percent(cost / bound - 1, RoundingMode.CEILING);
      message =
          met
              ? ", and " + costName() + " is within " + excess + " of its lower bound."
              : ", but " + costName() + " is " + excess + " above its lower bound: " + why;
    } else {
      message = ", but no lower bound on " + costName() + " was found: " + why;
    }
    return Conclusion.of(
        met ? Outcome.OPTIMAL : Outcome.FEASIBLE,
        (guarantee.controller().compensator().isPresent() ? "The controller" : "The gain")
            + " is certified"
            + message,
        guarantee,
        bound);
  }

  /** Concludes from a proof for constant parameters. */
  public Conclusion ofConstant(Guarantee guarantee, WorstCase worst, double lowerBound) {
    return certified(guarantee, lowerBound, Shortfall.ONE_PLANT)
        .withWorst(worst)
        .adding(
            Words.ofBracket(
                specification.goal() instanceof H2Cost ? "H2 norm" : "norm",
                guarantee,
                worst,
                wanted.isPresent() ? Double.POSITIVE_INFINITY : gap,
                stop))
        .adding(
            stop.map(
                    limit ->
                        "The search may have been cut short, since " + Words.ofStop(limit) + ".")
                .orElse(""));
  }

  /** Concludes from one plant whose own optimum is above the requested γ. */
  public Conclusion beyondOnePlant(double bound) {
    return Conclusion.without(
        Outcome.INFEASIBLE,
        "No controller reaches gamma %s: %sthe least gamma is above %s. Ask for a larger one."
            .formatted(
                wanted.orElseThrow(),
                specification.polytope().isOnePlant() ? "" : "for one of the plants alone, ",
                Words.rounded(bound, 6, RoundingMode.FLOOR)),
        bound);
  }

  /** Concludes where a descent for constant parameters has no gain, which refutes nothing. */
  public Conclusion notStabilized(double lowerBound) {
    String constraints =
        specification.constraints().isEmpty()
            ? ""
            : " under " + Words.names(specification.constraints());
    return stop.isPresent()
        ? unsolved(lowerBound)
        : Conclusion.without(
            Outcome.UNSOLVED,
            "No gain was certified for all the plants"
                + constraints
                + ", by one quadratic certificate or by a local search. Such a gain may still exist. Narrow the uncertainty, or schedule the gain.",
            lowerBound);
  }

  /**
   * Concludes where no controller from the measurements was proved, which refutes nothing.
   *
   * @param stillStable whether one was found for parameters that hold still
   */
  public Conclusion noController(double lowerBound, boolean stillStable) {
    List<DesignConstraint> constraints = specification.constraints();
    String cure =
        stillStable
            ? "One was found for parameters that hold still, but no quadratic certificate for parameters that move. If they are unknown but constant, use 'variation: constant'; otherwise try a higher order."
            : "Try a higher order or more measurements"
                + (constraints.isEmpty() ? "" : ", or looser constraints")
                + (specification.polytope().isOnePlant() ? "." : ", or narrow the uncertainty.");
    return stop.isPresent()
        ? unsolved(lowerBound)
        : Conclusion.without(
            Outcome.UNSOLVED,
            "A local search found no controller of this structure that could be certified"
                + (constraints.isEmpty() ? "" : " under " + Words.names(constraints))
                + ". One may still exist. "
                + cure,
            lowerBound);
  }

  /** Concludes from a proof, where the cost can be made as small as one likes. */
  public Conclusion unbounded(Guarantee guarantee) {
    String message =
        "With ever larger gains "
            + costName()
            + " falls towards zero, and no floor was found, so there is no best gain. This one is certified. To get one, "
            + Advice.againstLargeGains(specification)
            + ".";
    return Conclusion.of(Outcome.UNBOUNDED, message, guarantee, 0);
  }

  /** Concludes from a lower bound that is above the requested γ. */
  public Conclusion outOfReach(double bound) {
    List<DesignConstraint> constraints = specification.constraints();
    return Conclusion.without(
        Outcome.INFEASIBLE,
        "No gain has a certificate of gamma "
            + wanted.orElseThrow()
            + (constraints.isEmpty() ? "" : " under " + Words.names(constraints))
            + ": the least gamma is above "
            + Words.rounded(bound, 6, RoundingMode.FLOOR)
            + ". Ask for a larger one."
            + Diagnosis.ofSharing(specification, 1 + constraints.size()),
        bound);
  }

  public Conclusion unsolved(double lowerBound) {
    String why =
        stop.map(Words::ofStop)
            .orElse("no iterate of the solver could be proved; try another solver");
    return Conclusion.without(
        Outcome.UNSOLVED, "No gain was certified, so no bound is given: " + why + ".", lowerBound);
  }

  /** Concludes where a convex restriction has no gain, which refutes nothing. */
  public Conclusion notFound(double lowerBound, boolean searched) {
    return stop.isPresent()
        ? unsolved(lowerBound)
        : Conclusion.without(
            Outcome.UNSOLVED,
            "No gain was certified under "
                + Words.names(specification.constraints())
                + ": the convex restriction gave none"
                + (searched ? ", nor did a local search" : "")
                + ". Such a gain may still exist. Try a looser structure or bound.",
            lowerBound);
  }

  private String inWords(Shortfall shortfall) {
    return switch (shortfall) {
      case PAPER_PRESET ->
          "the paper's program is solved once, unscaled, to its tolerance; the tuned preset goes further";
      case RUNNING_AWAY ->
          "it keeps falling as the gain or its certificate grows, so this gain may be very large; "
              + Advice.againstLargeGains(specification);
      case SOLVER -> "the solver could not get closer; try a larger gap or another solver";
      case LOCAL_SEARCH ->
          "the constraints on the gain make the problem nonconvex, and refinement is a local search";
      case ONE_PLANT ->
          "that bound is the optimum of the hardest plant alone, which one gain for all need not reach, and the descent is a local search";
      case ANY_ORDER ->
          "that bound is for the best controller of any order with no constraint, and the descent is a local search; a higher structure.order may get nearer";
      case SINGULAR ->
          "nearer to the optimum the poles lie too far apart for a proof in doubles; a weight on the control that does not vanish, noise at the plant's input, or a larger gap may help";
      case SPARSER -> "that bound is for the gain with all its entries";
    };
  }

  private String costName() {
    return specification.goal() instanceof H2Cost ? "the H2 cost" : "gamma";
  }
}
