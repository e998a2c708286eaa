package org.polygain.synthesis.internal.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.Outcome;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.PoleRegion;
import org.polygain.synthesis.internal.analysis.Criterion;
import org.polygain.synthesis.internal.analysis.WorstCase;
import org.polygain.synthesis.internal.analysis.WorstPlant;
import org.polygain.synthesis.internal.bound.FixedModes;
import org.polygain.synthesis.internal.job.Job;
import org.polygain.synthesis.internal.lmi.BoundedReal;
import org.polygain.synthesis.internal.lmi.Cost;
import org.polygain.synthesis.internal.lmi.GainNormBound;
import org.polygain.synthesis.internal.lmi.H2Cost;
import org.polygain.synthesis.internal.lmi.HInfinityBound;
import org.polygain.synthesis.internal.lmi.HInfinityCost;
import org.polygain.synthesis.internal.lmi.Region;
import org.polygain.synthesis.internal.lmi.Specification;
import org.polygain.synthesis.internal.local.Aims;
import org.polygain.synthesis.internal.local.Descent;
import org.polygain.synthesis.internal.model.Controller;
import org.polygain.synthesis.internal.model.ListedPolytope;
import org.polygain.synthesis.internal.model.PlantFamily;
import org.polygain.synthesis.internal.program.Specifications;
import org.polygain.synthesis.internal.proof.Cover;
import org.polygain.synthesis.internal.proof.Guarantee;
import org.polygain.synthesis.internal.result.Conclusion;
import org.polygain.synthesis.internal.result.Diagnosis;
import org.polygain.synthesis.internal.result.Judge;
import org.polygain.synthesis.internal.scaling.Preconditioner;
import org.polygain.synthesis.internal.search.Certified;
import org.polygain.synthesis.internal.search.ConvexDesign;

/**
 * Designs for parameters that are unknown but constant. From the quadratic design it descends on
 * the true worst norm, spends part of the gap on a small gain, and proves the result piece by
 * piece.
 */
final class ConstantDesign {
  // Shares of the gap: for a smaller gain, for the proof, and for the descent's own accuracy.
  private static final double GAIN_SHARE = 0.25;
  private static final double PROOF_SHARE = 0.6;
  private static final double ACCURACY_SHARE = 0.03;

  /** A wider gap than this would end the descent while it still pays. */
  private static final double WIDEST_GAP = 0.01;

  /** The share of that gap which each e-fold of the gain must repay, so that it stays finite. */
  private static final double SIZE_WEIGHT = 0.2;

  /**
   * The room within each constraint that its proof is given, as a share of the constraint's size.
   */
  private static final double[] SLACKS = {2e-3, 2e-2};

  /**
   * The descent leaves the rest of a time limit to the proof, without which it is worth nothing.
   */
  private static final double DESCENT_SHARE = 0.4;

  /** The plants whose own optimum is found, for the lower bound. */
  private static final int BOUNDING_PLANTS = 4;

  private final Job job;
  private final Request request;
  private final Specification specification;
  private final PlantFamily family;
  private final Cost norm;
  private final Criterion criterion;
  private final Descent descent;
  private final double gap;

  ConstantDesign(Job job, Request request) {
    this.job = job;
    this.request = request;
    specification = request.specification();
    family = request.family().get();
    norm =
        specification.goal() instanceof H2Cost h2
            ? h2.alone()
            : new HInfinityCost(BoundedReal.Form.REDUCED);
    criterion = Partition.criterion(norm, family.polytope().centre()).orElseThrow();
    descent =
        new Descent(
            family,
            specification.structure(),
            job.workers(),
            () -> job.limits().hasUsed(DESCENT_SHARE));
    gap = job.options().gap();
  }

  /** A proved controller, and the worst plant for it. */
  private record Proved(Guarantee guarantee, WorstCase worst) {}

  /** Goes on from the quadratic design, and returns nothing worse. */
  Conclusion from(Decision quadratic) {
    Optional<Proved> best =
        quadratic
            .conclusion()
            .guarantee()
            .map(found -> new Proved(found, worst(found.controller(), List.of())));
    if (quadratic.conclusion().outcome() == Outcome.UNBOUNDED
        || best.filter(this::meetsWanted).isPresent()) {
      return quadratic.conclusion().withWorst(best.orElseThrow().worst());
    }
    List<double[]> hardest =
        best.map(found -> found.worst().peaks().stream().map(WorstCase.Trial::point).toList())
            .orElse(List.of());
    List<DMatrixRMaj> starts =
        Stream.concat(
                best.map(found -> found.guarantee().controller().gain()).stream(),
                centreGains().stream())
            .toList();
    double bound = 0;
    for (double slack : SLACKS) {
      Optional<Descent.Found> tuned = tuned(starts, hardest, slack);
      hardest = tuned.map(Descent.Found::hardest).orElse(hardest);
      bound = Math.max(bound, lowerBound(hardest));
      if (bound > request.wanted().orElse(Double.POSITIVE_INFINITY)) {
        return request.judge(job).beyondOnePlant(bound);
      }
      Optional<Proved> proved = tuned.flatMap(this::proved);
      best =
          Stream.concat(best.stream(), proved.stream())
              .min(Comparator.comparingDouble(each -> each.guarantee().cost()));
      // More room helps only where a constraint could not be proved.
      if (proved.isPresent() || tuned.isEmpty() || limits(slack).isEmpty() || job.isStopped()) {
        break;
      }
      starts = List.of(tuned.get().gain());
    }
    Judge judge = request.judge(job);
    return best.isPresent()
        ? judge.ofConstant(best.get().guarantee(), best.get().worst(), bound)
        : hopelessPlant().orElse(judge.notStabilized(bound));
  }

  private boolean meetsWanted(Proved proved) {
    return proved.guarantee().cost() <= request.wanted().orElse(0);
  }

  /**
   * Returns the centre's own gain of moderate size, and its design where the structure needs one.
   */
  private List<DMatrixRMaj> centreGains() {
    Specification centre =
        alone(family.centre(), specification.goal(), specification.constraints());
    DMatrixRMaj moderate =
        job.timed(
                "precondition",
                0,
                () ->
                    Preconditioner.frame(centre.withoutStructure(), centre.noGain(), job.limits()))
            .gain();
    Optional<Certified> structured =
        centre.structure().isConservative()
            ? Designer.decide(
                    job,
                    request.on(centre).forLeastCost(),
                    ConvexDesign.design(job, centre, OptionalDouble.empty()))
                .certified()
            : Optional.empty();
    return List.of(
        structured
            .map(Certified::gain)
            .orElseGet(() -> specification.structure().nearest(moderate).gain()));
  }

  private Optional<Descent.Found> tuned(
      List<DMatrixRMaj> starts, List<double[]> suspects, double slack) {
    double narrow = Math.min(gap, WIDEST_GAP);
    double bound =
        specification.gainBound().orElse(Double.POSITIVE_INFINITY)
            * (1 - 2 * ACCURACY_SHARE * narrow);
    double wanted =
        Math.log(request.wanted().orElse(0) / (1 + Math.max(PROOF_SHARE * narrow, slack)));
    Criterion cost = criterion.logarithmOver(1);
    Aims least =
        new Aims(
            cost, 1, SIZE_WEIGHT * narrow, wanted, limits(slack), bound, ACCURACY_SHARE * narrow);
    return job.timed(
        "descent",
        0,
        () ->
            starts.stream()
                .flatMap(start -> descent.stabilize(start, suspects).stream())
                .map(stable -> descent.run(least, stable, suspects))
                .filter(found -> found.withinLimits() && Double.isFinite(found.cost()))
                .min(Comparator.comparingDouble(Descent.Found::cost))
                .map(
                    found ->
                        job.options().smallGain()
                            ? shrunk(
                                found,
                                least,
                                Math.max(wanted, found.cost() + Math.log1p(GAIN_SHARE * gap)))
                            : found));
  }

  /** Returns the smallest gain that it reaches at a cost. */
  private Descent.Found shrunk(Descent.Found found, Aims least, double cost) {
    List<Aims.Limit> limits =
        Stream.concat(
                Stream.of(new Aims.Limit(least.cost(), cost - least.accuracy())),
                least.limits().stream())
            .toList();
    Aims small =
        new Aims(
            least.cost(),
            0,
            1,
            Double.NEGATIVE_INFINITY,
            limits,
            least.gainBound(),
            least.accuracy());
    Descent.Found smaller = descent.run(small, found.gain(), found.hardest());
    return new Descent.Found(
        smaller.gain(), smaller.cost(), smaller.withinLimits(), found.hardest());
  }

  private List<Aims.Limit> limits(double slack) {
    Plant centre = family.polytope().centre();
    return specification.constraints().stream()
        .filter(each -> !(each instanceof PoleRegion region && region.value() == 0))
        .flatMap(
            each ->
                (each instanceof HInfinityBound bound
                        ? Optional.of(Criterion.hInfinity().logarithmOver(bound.gamma()))
                        : Partition.criterion(each, centre))
                    .stream())
        .map(each -> new Aims.Limit(each, -slack))
        .toList();
  }

  private Optional<Proved> proved(Descent.Found found) {
    Controller controller = specification.structure().nearest(found.gain());
    Partition partition = new Partition(job, family, controller);
    List<Cover> others = new ArrayList<>();
    for (DesignConstraint constraint : specification.constraints()) {
      Optional<Cover> cover =
          Verifier.isOfTheGain(constraint) ? Optional.empty() : partition.prove(constraint, 1);
      if (cover.isEmpty()
          && !(Verifier.isOfTheGain(constraint)
              && Verifier.holdsFor(controller, constraint, family.polytope()))) {
        return Optional.empty();
      }
      cover.ifPresent(others::add);
    }
    Partition.Bracket bracket =
        partition.bracket(
            norm,
            worst(controller, found.hardest()),
            known ->
                request.wanted().stream()
                    .filter(level -> level > known)
                    .findFirst()
                    .orElse((1 + PROOF_SHARE * gap) * known),
            Optional.empty());
    return Guarantee.of(bracket.cover(), others)
        .map(guarantee -> new Proved(guarantee, bracket.worst()));
  }

  private WorstCase worst(Controller controller, List<double[]> suspects) {
    return job.timed(
        "true norms",
        0,
        () ->
            new Partition(job, family, controller)
                .search(WorstPlant.Effort.QUICK)
                .ofNorm(criterion, suspects));
  }

  /** Only what rules out a gain for one real plant, with no shared certificate, rules out any. */
  private double lowerBound(List<double[]> hardest) {
    List<DesignConstraint> bounds =
        specification.constraints().stream().filter(GainNormBound.class::isInstance).toList();
    return Stream.concat(hardest.stream(), Stream.of(family.centre()))
        .limit(BOUNDING_PLANTS)
        .takeWhile(point -> !job.isStopped())
        .mapToDouble(point -> ConvexDesign.lowerBound(job, alone(point, norm, bounds).relaxed()))
        .max()
        .orElse(0);
  }

  /** Returns why some corner, or the centre, has no gain even on its own. */
  private Optional<Conclusion> hopelessPlant() {
    return Stream.concat(
            Stream.of(family.vertex(family.centre())), family.someCorners(FixedModes.MOST_VERTICES))
        .takeWhile(vertex -> !job.isStopped())
        .flatMap(vertex -> FixedModes.unstable(vertex, specification.structure()).stream())
        .findFirst()
        .map(fixed -> Diagnosis.ofFixedMode(specification, fixed.vertex(), fixed.mode()))
        .or(
            () ->
                Region.of(specification).isEmpty()
                    ? Optional.of(Diagnosis.ofEmptyRegion(specification))
                    : Optional.empty());
  }

  private Specification alone(
      double[] point, DesignConstraint goal, List<DesignConstraint> constraints) {
    return Specifications.of(new ListedPolytope(List.of(family.vertex(point))), goal, constraints);
  }
}
