package org.polygain.synthesis.internal.design;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.synthesis.Result;
import org.polygain.synthesis.UnsupportedException;
import org.polygain.synthesis.internal.job.Job;
import org.polygain.synthesis.internal.lmi.Specification;
import org.polygain.synthesis.internal.proof.Guarantee;
import org.polygain.synthesis.internal.result.Conclusion;
import org.polygain.synthesis.internal.result.Judge;
import org.polygain.synthesis.internal.search.Certified;
import org.polygain.synthesis.internal.search.ConvexDesign;
import org.polygain.synthesis.internal.search.ConvexResult;
import org.polygain.synthesis.internal.search.Refinement;

/**
 * Trades cost against nonzeros. At each of a rising series of costs, reweighted ℓ1 steps drive
 * entries of the gain to zero; the pattern that is left is then polished for its own best cost.
 * Where the true norm can be proved, each pattern is then tuned on that, and an {@link Elimination}
 * goes on from the last.
 */
public final class Sparsifier {
  /** The costs that are tried, over that of the first design. */
  private static final double[] ALLOWANCES = {1.003, 1.01, 1.02, 1.05, 1.1, 1.2, 1.5, 2, 3, 5, 10};

  /** Reweighting settles on a pattern within so many steps. */
  private static final int STEPS_PER_COST = 10;

  /** An entry is zero with this share of the largest effect, or of this effect if all are less. */
  private static final double NEGLIGIBLE = 1e-3;

  private static final double FAINT = 0.1;

  /** Up to so many entries, each is tried for removal when reweighting drops none. */
  private static final int FEW_ENTRIES = 8;

  /**
   * A pattern with two gains.
   *
   * @param cut the gain as it was cut to the pattern, from which thinning goes on
   */
  private record Pattern(Specification specification, Certified cut, Certified polished) {}

  private Sparsifier() {}

  /**
   * Returns the design with all allowed entries, then designs with ever fewer and a higher cost.
   */
  public static List<Result> sweep(Job job, Request asked) {
    Request request = asked.forLeastCost();
    double wanted = asked.wanted().orElse(Double.POSITIVE_INFINITY);
    return request.feedback().isPresent()
        ? ofFeedback(job, request, wanted)
        : ofStateFeedback(job, request, wanted);
  }

  private static List<Result> ofFeedback(Job job, Request request, double wanted) {
    if (request.controllers().order() > 0 || !request.descends(job)) {
      throw new UnsupportedException(
          request.controllers().order() > 0
              ? "sparsify removes entries of a static gain; set structure.order to 0"
              : "sparsify with D21 or G needs parameters that hold still; add 'variation: constant'");
    }
    Conclusion full = Designer.ofFeedback(job, request);
    Result whole = Designer.withoutProgram(job, request, full);
    NavigableMap<Double, Result> byCost = new TreeMap<>();
    full.guarantee()
        .ifPresent(first -> eliminate(job, request, first, ceiling(first.cost(), wanted), byCost));
    return Stream.concat(Stream.of(whole), byCost.values().stream()).toList();
  }

  private static double ceiling(double first, double wanted) {
    return Math.min(ALLOWANCES[ALLOWANCES.length - 1] * first, wanted);
  }

  private static void eliminate(
      Job job,
      Request request,
      Guarantee start,
      double ceiling,
      NavigableMap<Double, Result> byCost) {
    for (Conclusion sparser : new Elimination(job).below(request, start, ceiling)) {
      sparser
          .guarantee()
          .filter(proved -> proved.cost() <= ceiling)
          .ifPresent(
              proved ->
                  keep(byCost, proved.cost(), Designer.withoutProgram(job, request, sparser)));
    }
  }

  /** A sparser design that costs no more leaves no reason for an earlier one. */
  private static void keep(NavigableMap<Double, Result> byCost, double cost, Result sparser) {
    byCost.tailMap(cost).clear();
    byCost.put(cost, sparser);
  }

  private static List<Result> ofStateFeedback(Job job, Request request, double wanted) {
    ConvexResult first = ConvexDesign.design(job, request.specification(), request.wanted());
    Decision full = Designer.decide(job, request, first);
    Decision tuned = full.forVariation(job, request, true);
    Result whole = tuned.result(job, request, first);
    if (tuned.conclusion().guarantee().isEmpty()) {
      return List.of(whole);
    }
    Guarantee last = tuned.conclusion().guarantee().get();
    double greatest = ceiling(last.cost(), wanted);
    NavigableMap<Double, Result> byCost = new TreeMap<>();
    Specification specification = request.specification();
    Certified current = full.certified().orElse(null);
    for (double allowance : ALLOWANCES) {
      if (current == null || job.isStopped() || specification.structure().entries() == 0) {
        break;
      }
      double ceiling = Math.min(allowance * full.certified().orElseThrow().cost(), wanted);
      current = Refinement.thinned(job, specification, current, ceiling, STEPS_PER_COST);
      Pattern sparser = sparser(job, specification, current, ceiling).orElse(null);
      if (sparser == null) {
        continue;
      }
      specification = sparser.specification();
      current = sparser.cut();
      Certified polished = sparser.polished();
      Conclusion conclusion =
          request
              .judge(job)
              .certified(
                  Guarantee.of(polished.proof()),
                  full.conclusion().lowerBound(),
                  Judge.Shortfall.SPARSER);
      Decision decision =
          new Decision(conclusion, Optional.of(polished))
              .forVariation(job, request.on(specification), false);
      last = decision.conclusion().guarantee().orElseThrow();
      if (last.cost() <= wanted) {
        keep(byCost, last.cost(), decision.result(job, request, first));
      }
    }
    if (request.provesTrueNorm(job)) {
      eliminate(job, request.on(specification), last, greatest, byCost);
    }
    return Stream.concat(Stream.of(whole), byCost.values().stream()).toList();
  }

  /** Returns the pattern without a thinned gain's negligible entries, or else without one other. */
  private static Optional<Pattern> sparser(
      Job job, Specification specification, Certified thinned, double ceiling) {
    DMatrixRMaj effects = Refinement.effects(job, specification, thinned).orElseGet(thinned::gain);
    // Reweighting favours the large entries, and can stall with one that another could replace.
    int tries = specification.structure().entries() <= FEW_ENTRIES ? effects.getNumElements() : 0;
    return polish(job, specification, thinned, pattern(effects, -1))
        .or(
            () ->
                IntStream.range(0, tries)
                    .boxed()
                    .flatMap(
                        entry ->
                            polish(job, specification, thinned, pattern(effects, entry)).stream())
                    .filter(found -> found.polished().cost() <= ceiling)
                    .findFirst());
  }

  private static boolean[][] pattern(DMatrixRMaj effects, int without) {
    double threshold = NEGLIGIBLE * Math.max(CommonOps_DDRM.elementMaxAbs(effects), FAINT);
    boolean[][] pattern = new boolean[effects.numRows][effects.numCols];
    for (int k = 0; k < effects.getNumElements(); k++) {
      pattern[k / effects.numCols][k % effects.numCols] =
          k != without && Math.abs(effects.get(k)) > threshold;
    }
    return pattern;
  }

  /** Cuts a gain to a sparser pattern, and refines it there. */
  private static Optional<Pattern> polish(
      Job job, Specification specification, Certified gain, boolean[][] pattern) {
    Specification sparser = specification.with(specification.structure().within(pattern));
    if (sparser.structure().entries() == specification.structure().entries() || job.isStopped()) {
      return Optional.empty();
    }
    return ConvexDesign.certify(job, sparser, sparser.structure().nearest(gain.gain()).gain())
        .certified()
        .map(cut -> new Pattern(sparser, cut, Refinement.refined(job, sparser, cut, 0)));
  }
}
