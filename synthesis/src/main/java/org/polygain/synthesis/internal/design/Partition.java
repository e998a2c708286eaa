package org.polygain.synthesis.internal.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.LmiRegion;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.PoleRegion;
import org.polygain.synthesis.internal.analysis.ChannelEnergy;
import org.polygain.synthesis.internal.analysis.Criterion;
import org.polygain.synthesis.internal.analysis.WorstCase;
import org.polygain.synthesis.internal.analysis.WorstPlant;
import org.polygain.synthesis.internal.job.Job;
import org.polygain.synthesis.internal.job.Wave;
import org.polygain.synthesis.internal.lmi.Cost;
import org.polygain.synthesis.internal.lmi.GainModel;
import org.polygain.synthesis.internal.lmi.H2Cost;
import org.polygain.synthesis.internal.lmi.HInfinityBound;
import org.polygain.synthesis.internal.lmi.PoleInequalities;
import org.polygain.synthesis.internal.lmi.Specification;
import org.polygain.synthesis.internal.lmi.SquaredGamma;
import org.polygain.synthesis.internal.lmi.Stability;
import org.polygain.synthesis.internal.model.Controller;
import org.polygain.synthesis.internal.model.PlantFamily;
import org.polygain.synthesis.internal.model.Structure;
import org.polygain.synthesis.internal.program.Specifications;
import org.polygain.synthesis.internal.proof.Claim;
import org.polygain.synthesis.internal.proof.Cover;
import org.polygain.synthesis.internal.proof.Proof;
import org.polygain.synthesis.internal.proof.Prover;
import org.polygain.synthesis.internal.scaling.Frame;
import org.polygain.synthesis.internal.scaling.LoopMetric;
import org.polygain.synthesis.internal.search.PieceSearch;

/**
 * Proves one requirement for constant parameters, by halving the pieces with the worst bounds until
 * all are good enough. Each such piece is searched for a worse plant first, so the bracket closes
 * from both sides.
 */
record Partition(Job job, PlantFamily family, Controller controller) {
  /** The work of a proof that has no other limit: about a minute's. */
  private static final double WORK = 6e10;

  private static final double WORK_SECONDS = 60;

  /** The share of all the work that one certificate may take. */
  private static final double ONE_CERTIFICATE = 0.7;

  /** Each piece keeps its certificate, and these fit a small heap. */
  private static final int MOST_PIECES = 4000;

  /**
   * The share of the pieces that one wave may halve. A wave is what machines can share; a larger
   * one would spend more of a limited effort on pieces that do not decide the bound.
   */
  private static final double WAVE_SHARE = 0.25;

  /** A proof, which may be incomplete, and the worst plant that was found on the way. */
  record Bracket(Cover cover, WorstCase worst) {}

  /** Returns the criterion whose worst value a requirement bounds, if one is known. */
  static Optional<Criterion> criterion(DesignConstraint requirement, Plant like) {
    if (requirement instanceof PoleRegion region) {
      return Optional.of(Criterion.poles(PoleInequalities.excess(region, like.sampleTime())));
    }
    if (requirement instanceof LmiRegion region) {
      return Optional.of(Criterion.poles(region::excess));
    }
    if (requirement instanceof H2Cost cost) {
      return Optional.of(
          cost.channel().<Criterion>map(ChannelEnergy::new).orElseGet(Criterion::h2));
    }
    if (requirement instanceof Cost) {
      return Optional.of(Criterion.hInfinity());
    }
    return requirement instanceof Stability
        ? Optional.of(Criterion.instability(like))
        : Optional.empty();
  }

  WorstPlant search(WorstPlant.Effort effort) {
    return new WorstPlant(family, controller.gain(), effort, job.workers(), job::isStopped);
  }

  /**
   * Brackets a norm.
   *
   * @param enough the bound that will do, given the largest norm that is known
   * @param quadratic a proof by one certificate, if there is one
   */
  Bracket bracket(
      Cost cost, WorstCase known, DoubleUnaryOperator enough, Optional<Proof> quadratic) {
    Cost norm = cost instanceof H2Cost ? cost : new SquaredGamma();
    Cover whole = Cover.of(family, norm, controller);
    Cover start =
        quadratic
            .flatMap(found -> again(norm, found.claim()))
            .map(proof -> whole.with(0, proof))
            .orElse(whole);
    return close(new Bracket(start, known), enough, 1, quadratic.isEmpty());
  }

  /** Proves a claim that was found for this controller anew, as one of this very cover. */
  private Optional<Proof> again(Cost norm, Claim claim) {
    Claim same = new Claim(controller, claim.certificate(), claim.cost());
    return job.phase(
            "proof", 0, () -> Prover.prove(specification(norm, family), same, job.schedule()))
        .flatMap(Prover.Verdict::proof);
  }

  /** Returns the cover of a constraint, if it can be proved with a share of the usual work. */
  Optional<Cover> prove(DesignConstraint constraint, double share) {
    Plant centre = family.polytope().centre();
    if (!Specifications.of(family.polytope(), constraint, List.of(constraint))
        .structure()
        .admits(controller.gain())) {
      return Optional.empty();
    }
    double level = constraint instanceof HInfinityBound bound ? bound.gamma() : 0;
    DesignConstraint requirement =
        constraint instanceof HInfinityBound ? new SquaredGamma() : constraint;
    WorstCase worst =
        job.timed(
            "true norms",
            0,
            () ->
                search(WorstPlant.Effort.QUICK)
                    .of(
                        criterion(requirement, centre)
                            .orElseGet(() -> Criterion.instability(centre)),
                        List.of()));
    Cover cover =
        close(
                new Bracket(Cover.of(family, requirement, controller), worst),
                known -> level,
                share,
                true)
            .cover();
    return Optional.of(cover).filter(found -> found.cost() <= level);
  }

  private Bracket close(
      Bracket start, DoubleUnaryOperator enough, double share, boolean constantToo) {
    int given = job.options().pieces();
    double pieces = share * (given > 0 ? given : MOST_PIECES);
    // A limit of the user's own takes the place of that on the work.
    OptionalDouble limit = job.limits().timeLimitSeconds();
    double lastWork =
        share == 1 && (given > 0 || limit.isPresent())
            ? Double.POSITIVE_INFINITY
            : job.work() + share * WORK;
    double affordable = share * WORK * limit.orElse(WORK_SECONDS) / WORK_SECONDS * ONE_CERTIFICATE;
    Cover cover = start.cover();
    WorstCase worst = start.worst();
    Plant centre = family.polytope().centre();
    Criterion criterion =
        criterion(cover.requirement(), centre).orElseGet(() -> Criterion.instability(centre));
    if (isOpen(cover, worst, enough)) {
      double target = enough.applyAsDouble(worst.value());
      cover = attempt(cover, List.of(0), target, leaf -> constantToo, affordable);
    }
    double workPerSplit = 0;
    while (isOpen(cover, worst, enough)
        && !family.polytope().isOnePlant()
        && cover.leaves().size() < pieces
        && job.work() < lastWork) {
      int count = cover.leaves().size();
      double before = job.work();
      double room =
          Math.min(
              Math.min(WAVE_SHARE * count, pieces - count), (lastWork - before) / workPerSplit);
      List<Integer> wave = new ArrayList<>();
      for (int piece : costliest(cover, 0).limit(Math.max(1, (long) room)).toList()) {
        Cover.Leaf leaf = cover.leaves().get(piece);
        if (isOpen(cover, worst, enough) && leaf.cost() > enough.applyAsDouble(worst.value())) {
          worst = worst.or(worstOf(leaf.family(), criterion));
          wave.add(piece);
        }
      }
      Cover finer = isOpen(cover, worst, enough) ? halved(cover, wave) : cover;
      int splits = finer.leaves().size() - count;
      if (splits == 0) {
        break;
      }
      cover =
          attempt(
              finer,
              costliest(finer, count - splits).toList(),
              enough.applyAsDouble(worst.value()),
              Partition::hasConstantCertificate,
              affordable);
      workPerSplit = (job.work() - before) / splits;
    }
    return new Bracket(cover, worst);
  }

  /** Returns the numbers of the pieces from one on, the costliest first. */
  private static Stream<Integer> costliest(Cover cover, int first) {
    return IntStream.range(first, cover.leaves().size())
        .boxed()
        .sorted(Comparator.comparingDouble(piece -> -cover.leaves().get(piece).cost()));
  }

  private WorstCase worstOf(PlantFamily piece, Criterion criterion) {
    return job.timed(
        "true norms",
        0,
        () ->
            new Partition(job, piece, controller)
                .search(WorstPlant.Effort.BRIEF)
                .of(criterion, List.of()));
  }

  /** Halves the last piece first, so that the others keep their numbers. The halves come last. */
  private Cover halved(Cover cover, List<Integer> pieces) {
    Cover finer = cover;
    for (int number : pieces.stream().sorted(Comparator.reverseOrder()).toList()) {
      if (job.isStopped()) {
        break;
      }
      PlantFamily piece = cover.leaves().get(number).family();
      Frame frame = PieceSearch.frame(job, specification(cover.requirement(), piece), controller);
      finer =
          finer.split(
              number,
              new LoopMetric(piece.polytope().centre(), controller.gain(), frame)::distance);
    }
    return finer;
  }

  /** Where the whole needed more than a constant certificate, its halves nearly always do too. */
  private static boolean hasConstantCertificate(Cover.Leaf half) {
    return half.proof().filter(proof -> proof.specification().dependence().isNone()).isPresent();
  }

  /** Returns whether the proof is not yet good enough, and no plant shows that it cannot be. */
  private boolean isOpen(Cover cover, WorstCase worst, DoubleUnaryOperator enough) {
    double target = enough.applyAsDouble(worst.value());
    return cover.cost() > target && worst.value() < target && !job.isStopped();
  }

  private Cover attempt(
      Cover cover,
      List<Integer> pieces,
      double target,
      Predicate<Cover.Leaf> constantToo,
      double affordable) {
    List<PieceAttempt> attempts =
        pieces.stream()
            .map(cover.leaves()::get)
            .map(
                leaf ->
                    new PieceAttempt(
                        specification(cover.requirement(), leaf.family()),
                        controller,
                        target,
                        constantToo.test(leaf),
                        affordable))
            .toList();
    Cover better = cover;
    for (Map.Entry<Integer, Optional<Proof>> found : Wave.run(job, attempts).entrySet()) {
      if (found.getValue().isPresent()) {
        better = better.with(pieces.get(found.getKey()), found.getValue().get());
      }
    }
    return better;
  }

  private Specification specification(DesignConstraint requirement, PlantFamily piece) {
    boolean isCost = requirement instanceof Cost;
    DMatrixRMaj gain = controller.gain();
    return new Specification(
        piece.polytope(),
        isCost ? requirement : new Specification.Omitted("nothing"),
        isCost ? List.of() : List.of(requirement),
        Structure.full(gain.numRows, gain.numCols),
        GainModel.FIXED);
  }
}
