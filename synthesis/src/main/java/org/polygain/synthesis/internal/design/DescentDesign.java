package org.polygain.synthesis.internal.design;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.polygain.synthesis.Outcome;
import org.polygain.synthesis.internal.analysis.WorstCase;
import org.polygain.synthesis.internal.bound.FixedModes;
import org.polygain.synthesis.internal.design.SeparateProofs.Proved;
import org.polygain.synthesis.internal.job.Job;
import org.polygain.synthesis.internal.local.Descent;
import org.polygain.synthesis.internal.model.Controllers;
import org.polygain.synthesis.internal.model.PlantFamily;
import org.polygain.synthesis.internal.result.Advice;
import org.polygain.synthesis.internal.result.Conclusion;
import org.polygain.synthesis.internal.result.Judge;

/**
 * Designs on the true norm, where that is what can be proved: for constant parameters, and for one
 * plant. It descends on the worst case, spends part of the gap on a small controller, and proves
 * each requirement on its own, piece by piece.
 */
final class DescentDesign {
  // Shares of the gap: for a smaller controller and the proof together, and for the proof alone.
  private static final double SPENT_SHARE = 0.85;
  private static final double PIECES_SHARE = 0.6;
  private static final double ONE_PLANT_SHARE = 0.2;

  /** The search ends this share of the gap above the lower bound; one plant's proof leaves more. */
  private static final double NEAR_BOUND = 0.1;

  private static final double NEAR_OWN_BOUND = 0.6;

  /**
   * The room within each constraint that its proof is given, as a share of the constraint's size.
   */
  private static final double[] SLACKS = {2e-3, 2e-2};

  /**
   * A controller that doubles cannot prove gives way to smaller ones, at so many times its cost.
   */
  private static final double[] RETREATS = {1.001, 1.003, 1.008, 1.03, 1.2, 2, 10, 100, 1e4};

  private final Job job;
  private final Request request;
  private final PlantFamily family;
  private final OnePlant alone;
  private final boolean onePlant;
  private final double gap;
  private final double proofRoom;
  private final boolean wide;
  private final SeparateProofs proofs;

  /**
   * Makes a design.
   *
   * @param wide whether to try random starts too, beside those that are at hand
   */
  DescentDesign(Job job, Request request, boolean wide) {
    this.wide = wide;
    this.job = job;
    this.request = request;
    family = request.family().get();
    alone = new OnePlant(job, request);
    onePlant = family.polytope().isOnePlant();
    gap = job.options().gap();
    proofRoom = (onePlant ? ONE_PLANT_SHARE : PIECES_SHARE) * gap;
    proofs = new SeparateProofs(job, request, family, proofRoom);
  }

  /**
   * Goes on from the conclusion of a quadratic design, if there is one, and returns nothing worse.
   */
  Conclusion from(Optional<Conclusion> quadratic) {
    Optional<Proved> best =
        quadratic
            .flatMap(Conclusion::guarantee)
            .map(
                found ->
                    new Proved(
                        found,
                        proofs.worst(
                            new Controllers.Closed(family, found.controller()), List.of())));
    if (best.isPresent()
        && (quadratic.orElseThrow().outcome() == Outcome.UNBOUNDED
            || (request.constant() && !request.hasNorm())
            || best.get().cost() <= request.wanted().orElse(0))) {
      return request.constant()
          ? quadratic.orElseThrow().withWorst(best.get().worst())
          : quadratic.orElseThrow();
    }
    Optional<Conclusion> hopeless = best.isPresent() ? Optional.empty() : alone.hopeless(0);
    return hopeless.isPresent()
        ? hopeless.get()
        : improve(best, best.stream().map(found -> request.pointOf(found.guarantee())).toList());
  }

  /** Goes on from a point that has no proof yet. */
  Conclusion from(DMatrixRMaj start) {
    return improve(Optional.empty(), List.of(start));
  }

  private Conclusion improve(Optional<Proved> known, List<DMatrixRMaj> given) {
    Tuning tuning = new Tuning(job, request);
    Optional<Proved> best = known;
    List<double[]> hardest =
        best.map(found -> found.worst().peaks().stream().map(WorstCase.Trial::point).toList())
            .orElse(List.of());
    List<DMatrixRMaj> starts = given;
    double bound = onePlant ? alone.lowerBound(List.of()) : 0;
    for (int k = 0; k < SLACKS.length && !isSettled(best, bound); k++) {
      List<Descent.Found> found =
          tuning.search(starts, hardest, SLACKS[k], enough(bound, SLACKS[k]), wide);
      hardest = found.isEmpty() ? hardest : found.get(0).hardest();
      bound = onePlant ? bound : Math.max(bound, alone.lowerBound(hardest));
      Optional<Proved> proved =
          isSettled(Optional.empty(), bound)
              ? Optional.empty()
              : proveBest(tuning, found, SLACKS[k], bound);
      best = cheaper(best, proved);
      // More room helps only where a constraint could not be proved.
      if (proved.isPresent()
          || found.isEmpty()
          || tuning.limits(SLACKS[k]).isEmpty()
          || job.isStopped()) {
        break;
      }
      starts = List.of(found.get(0).point());
    }
    return conclude(best, bound, tuning).adding(tuning.onTime());
  }

  /** Returns whether the bound rules out what is asked, or leaves no more than the gap to gain. */
  private boolean isSettled(Optional<Proved> best, double bound) {
    return bound > request.wanted().orElse(Double.POSITIVE_INFINITY)
        || (request.wanted().isEmpty()
            && best.filter(found -> found.cost() <= (1 + gap) * bound).isPresent());
  }

  private double enough(double bound, double slack) {
    return request.wanted().isPresent()
        ? request.wanted().getAsDouble() / (1 + (onePlant ? Math.min(proofRoom, slack) : slack))
        : bound * (1 + (onePlant ? NEAR_OWN_BOUND : NEAR_BOUND) * gap);
  }

  private Conclusion conclude(Optional<Proved> best, double bound, Tuning tuning) {
    Judge judge = request.judge(job);
    if (best.isEmpty() || bound > request.wanted().orElse(Double.POSITIVE_INFINITY)) {
      return isSettled(Optional.empty(), bound)
          ? judge.beyondOnePlant(bound)
          : alone
              .hopeless(FixedModes.MOST_VERTICES)
              .orElse(
                  request.feedback().isPresent()
                      ? judge.noController(bound, false)
                      : judge.notStabilized(bound));
    }
    Proved proved = best.get();
    Conclusion conclusion;
    if (tuning.vanishes(proved.worst().value()) && bound == 0 && request.wanted().isEmpty()) {
      conclusion = judge.unbounded(proved.guarantee());
    } else if (onePlant) {
      conclusion =
          judge
              .certified(
                  proved.guarantee(), bound, wide ? request.shortfall() : Judge.Shortfall.SPARSER)
              .adding(Advice.onRounding(proved.cost(), proved.worst().value(), gap));
    } else {
      conclusion = judge.ofConstant(proved.guarantee(), proved.worst(), bound);
    }
    return request.constant() ? conclusion.withWorst(proved.worst()) : conclusion;
  }

  /** Proves the best controller, made small; or, where that fails, the best that can be proved. */
  private Optional<Proved> proveBest(
      Tuning tuning, List<Descent.Found> found, double slack, double bound) {
    if (found.isEmpty()) {
      return Optional.empty();
    }
    Descent.Found first = found.get(0);
    double least = Math.exp(first.cost());
    double ceiling = ceiling(least, bound, slack);
    Descent.Found small = job.options().smallGain() ? tuning.shrunk(first, slack, ceiling) : first;
    Set<Double> tried = new HashSet<>(Set.of(small.cost()));
    Optional<Proved> best = proofs.prove(small);
    if (!onePlant) {
      return best;
    }
    best = orProve(best, found, ceiling, tried);
    List<Descent.Found> tamer = found;
    for (double retreat : RETREATS) {
      double cost = retreat * (bound > 0 ? ceiling : Math.max(ceiling, tuning.vanished()));
      if (isAbove(best, cost)) {
        tamer = tuning.tamed(tamer.get(0), slack, cost);
        best = orProve(best, tamer, cost, tried);
      }
    }
    return best;
  }

  /**
   * Proves one controller after another, until one is as good as a cost.
   *
   * @param tried the costs of those that need no second try; it adds to them
   */
  private Optional<Proved> orProve(
      Optional<Proved> known, List<Descent.Found> others, double cost, Set<Double> tried) {
    Optional<Proved> best = known;
    for (Descent.Found other : others) {
      if (isAbove(best, Math.max(cost, Math.exp(other.cost()))) && tried.add(other.cost())) {
        best = cheaper(best, proofs.prove(other));
      }
    }
    return best;
  }

  /** Returns the cost that a smaller controller may have: one that is optimal stays so. */
  private double ceiling(double least, double bound, double slack) {
    double spare = 1 + SPENT_SHARE * gap - proofRoom;
    if (request.wanted().isPresent()) {
      return Math.max(least, enough(bound, slack));
    }
    double optimal = bound * (1 + gap) / (1 + proofRoom);
    return least <= optimal ? Math.max(least, spare * bound) : spare * least;
  }

  /** Returns whether nothing is proved yet that is as good as a controller of this cost. */
  private boolean isAbove(Optional<Proved> best, double cost) {
    return !job.isStopped()
        && best.filter(proved -> proved.cost() <= (1 + proofRoom + (1 - SPENT_SHARE) * gap) * cost)
            .isEmpty();
  }

  private static Optional<Proved> cheaper(Optional<Proved> one, Optional<Proved> other) {
    return Stream.concat(one.stream(), other.stream())
        .min(Comparator.comparingDouble(Proved::cost));
  }
}
