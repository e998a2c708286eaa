package org.polygain.synthesis.internal.design;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.polygain.synthesis.Compensator;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.PoleRegion;
import org.polygain.synthesis.internal.analysis.Criterion;
import org.polygain.synthesis.internal.fullorder.FullOrder;
import org.polygain.synthesis.internal.job.Job;
import org.polygain.synthesis.internal.lmi.H2Cost;
import org.polygain.synthesis.internal.lmi.HInfinityBound;
import org.polygain.synthesis.internal.lmi.Specification;
import org.polygain.synthesis.internal.local.Aims;
import org.polygain.synthesis.internal.local.Descent;
import org.polygain.synthesis.internal.local.Race;
import org.polygain.synthesis.internal.local.Scale;
import org.polygain.synthesis.internal.model.Controllers;
import org.polygain.synthesis.internal.model.PlantFamily;
import org.polygain.synthesis.internal.scaling.Preconditioner;

/** The local search of a design: where it starts, what it aims at, and how it spends the gap. */
final class Tuning {
  /** The descent's own accuracy, as a share of the gap. */
  private static final double ACCURACY_SHARE = 0.03;

  /** A wider gap than this would end the descent while it still pays. */
  private static final double WIDEST_GAP = 0.01;

  /** The share of that gap which each e-fold of the gain must repay, so that it stays finite. */
  private static final double SIZE_WEIGHT = 0.2;

  /**
   * The descent leaves the rest of a time limit to the proof, without which it is worth nothing.
   */
  private static final double DESCENT_SHARE = 0.4;

  private static final double ONE_PLANT_SHARE = 0.8;

  /** Below this share of the open loop's size a cost is as good as zero. */
  private static final double VANISHED = 1e-7;

  /** Where the optimum is known to be zero, this share is low enough, and needs less gain. */
  private static final double VANISHING = 1e-3;

  /** Full-order controllers at so many times the centre's optimum are starts for other orders. */
  private static final double[] ABOVE_OPTIMUM = {1.03, 1.3, 3};

  /** The accuracy of that optimum. */
  private static final double ROUGH = 0.01;

  private final Job job;
  private final Request request;
  private final Specification specification;
  private final Controllers controllers;
  private final Plant centre;
  private final DMatrixRMaj moderate;
  private final Race race;
  private final boolean floorless;
  private volatile boolean cutShort;
  private final double vanished;

  Tuning(Job job, Request request) {
    this.job = job;
    this.request = request;
    specification = request.specification();
    controllers = request.controllers();
    PlantFamily family = request.family().get();
    centre = family.plant(family.centre());
    Specification alone =
        request.alone(
            family.vertex(family.centre()), specification.goal(), specification.constraints());
    moderate =
        job.timed(
                "precondition",
                0,
                () -> Preconditioner.frame(alone.withoutStructure(), alone.noGain(), job.limits()))
            .gain();
    race =
        new Race(
            family, new Scale(controllers, centre, moderate), job.workers(), this::isOutOfTime);
    floorless =
        request.isStandard()
            && new FullOrder(centre, controllers.sensors(), race.stop()).lowerBound(1).orElse(1)
                == 0;
    vanished = (floorless ? VANISHING : VANISHED) * race.scale().cost();
  }

  private boolean isOutOfTime() {
    boolean late =
        job.limits()
            .hasUsed(specification.polytope().isOnePlant() ? ONE_PLANT_SHARE : DESCENT_SHARE);
    if (late) {
      cutShort = true;
    }
    return late;
  }

  /** Returns a sentence if a time limit ended the search but not the job, or else nothing. */
  String onTime() {
    return cutShort && !job.isStopped()
        ? "The search was cut short, to leave the proof its share of the time limit."
        : "";
  }

  /** Returns whether a cost shows, or the Riccati equations do, that the optimum is zero. */
  boolean vanishes(double cost) {
    return floorless || cost <= (1 + job.options().gap()) * vanished;
  }

  /** Returns the cost below which there is nothing left to gain. */
  double vanished() {
    return vanished;
  }

  /**
   * Returns what the search reaches, the best first.
   *
   * @param starts those beside its own
   * @param slack the room within each constraint that its proof is given, as a share of its size
   * @param enough a cost at which it may end
   * @param wide whether a structure gets random starts too
   */
  List<Descent.Found> search(
      List<DMatrixRMaj> starts,
      List<double[]> suspects,
      double slack,
      double enough,
      boolean wide) {
    boolean structured =
        request.feedback().isPresent() || specification.structure().isConservative();
    double goal = enough > 0 ? enough : vanished;
    List<DMatrixRMaj> all =
        job.timed(
            "descent", 0, () -> Stream.concat(starts.stream(), seeds(goal).stream()).toList());
    return job.timed(
        "descent", 0, () -> race.run(aims(slack, goal), all, structured && wide, suspects));
  }

  DMatrixRMaj inNaturalSizes(DMatrixRMaj point) {
    return race.scale().overUnits(point);
  }

  /** Returns tamer controllers at a higher cost, for one that is too extreme to prove. */
  List<Descent.Found> tamed(Descent.Found found, double slack, double cost) {
    List<Descent.Found> central =
        request.isStandard()
            ? job.timed(
                "descent", 0, () -> race.run(aims(slack, cost), seeds(cost), false, List.of()))
            : List.of();
    return central.isEmpty() ? List.of(shrunk(found, slack, cost)) : central;
  }

  /** Returns the smallest controller that it reaches at a cost. */
  Descent.Found shrunk(Descent.Found found, double slack, double cost) {
    Aims least = aims(slack, 0);
    List<Aims.Limit> limits =
        Stream.concat(
                Stream.of(new Aims.Limit(least.cost(), Math.log(cost) - least.accuracy())),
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
    Descent.Found smaller =
        job.timed("descent", 0, () -> race.encore().run(small, found.point(), found.hardest()));
    return smaller.withinLimits()
        ? new Descent.Found(smaller.point(), smaller.cost(), true, found.hardest())
        : found;
  }

  private Aims aims(double slack, double enough) {
    double narrow = Math.min(job.options().gap(), WIDEST_GAP);
    return new Aims(
        Partition.criterion(specification.goal(), centre).orElseThrow().logarithmOver(1),
        1,
        SIZE_WEIGHT * narrow,
        Math.log(enough),
        limits(slack),
        specification.gainBound().orElse(Double.POSITIVE_INFINITY)
            * (1 - 2 * ACCURACY_SHARE * narrow),
        ACCURACY_SHARE * narrow);
  }

  List<Aims.Limit> limits(double slack) {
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

  /** Returns the starts that follow from the centre's convex designs. */
  private List<DMatrixRMaj> seeds(double enough) {
    DMatrixRMaj none = controllers.fixed().createLike();
    if (controllers.structure().isPresent()) {
      DMatrixRMaj cut = controllers.structure().get().coordinates(moderate);
      return specification.structure().isConservative() ? List.of(cut, none) : List.of(cut);
    }
    if (controllers.pidFilter().isPresent()) {
      return List.of();
    }
    FullOrder full = new FullOrder(centre, controllers.sensors(), race.stop());
    Stream<DMatrixRMaj> reduced =
        fullOrderDesigns(full, enough)
            .flatMap(design -> full.withOrder(design, controllers.order()).stream())
            .map(controllers::pointOf)
            .map(race.scale()::evened);
    return Stream.concat(reduced, Stream.of(none).filter(zero -> controllers.order() == 0))
        .toList();
  }

  private Stream<Compensator> fullOrderDesigns(FullOrder full, double enough) {
    if (specification.goal() instanceof H2Cost h2) {
      return DoubleStream.concat(
              h2.gamma().stream().map(level -> level / ABOVE_OPTIMUM[0]),
              DoubleStream.of(Double.POSITIVE_INFINITY))
          .mapToObj(
              level ->
                  (Double.isFinite(level)
                          ? full
                          : request.fullOrder(centre, controllers.sensors(), job))
                      .regulator(level))
          .flatMap(Optional::stream);
    }
    if (request.isStandard()) {
      return full
          .near(enough * (1 - ACCURACY_SHARE * job.options().gap()), job.options().gap() / 2)
          .stream()
          .flatMap(central -> Stream.concat(Stream.of(central), full.slower(central).stream()));
    }
    double optimum =
        Math.max(full.lowerBound(ROUGH).orElse(0), ROUGH * ROUGH * ROUGH * race.scale().cost());
    return Arrays.stream(ABOVE_OPTIMUM)
        .boxed()
        .flatMap(factor -> full.near(factor * optimum, ABOVE_OPTIMUM[1] - 1).stream().limit(1));
  }
}
