package org.polygain.synthesis.internal.local;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.polygain.linalg.internal.Dense;
import org.polygain.linalg.internal.Eigenvalues;
import org.polygain.linalg.internal.Workers;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.analysis.Criterion;
import org.polygain.synthesis.internal.analysis.WorstCase;
import org.polygain.synthesis.internal.analysis.WorstPlant;
import org.polygain.synthesis.internal.model.ClosedLoop;
import org.polygain.synthesis.internal.model.Controllers;
import org.polygain.synthesis.internal.model.PlantFamily;

/**
 * Descends on the worst case over a family of plants. It minimizes over a few plants, searches the
 * family for worse ones, adds those, and goes on until the search finds none. It counts its trials,
 * and so is for one thread.
 */
public final class Descent {
  private static final int MOST_ROUNDS = 40;

  /**
   * The plants that one round may add to a criterion, and those that are kept beyond the entries.
   */
  private static final int MOST_ADDED = 4;

  private static final int SPARE_PLANTS = 4;

  /** A limit is far off when all plants are inside by this share of its size. */
  private static final double FAR_INSIDE = 1;

  /** The penalty grows tenfold while a limit is exceeded at a minimum, from and to these. */
  private static final double FIRST_PENALTY = 10;

  private static final double LAST_PENALTY = 1e6;

  /** A controller of this share of the first one's size is as good as zero. */
  private static final double NEGLIGIBLE_SIZE = 1e-3;

  /** A loop counts as stabilized once it decays at this share of its fastest pole. */
  private static final double JUST_STABLE = 1e-7;

  /** A descent keeps this share of its start's decay, or this share of the fastest pole if less. */
  private static final double KEPT_DECAY = 0.05;

  private static final double AMPLE_DECAY = 1e-3;

  /**
   * BFGS holds a matrix of this order, 70 MB. With more entries its few steps would gain nothing.
   */
  private static final int MOST_ENTRIES = 3000;

  /** A gain beyond this has run off, and would overflow in the loop. */
  private static final double ABSURD = 1e50;

  /**
   * A point, with what a search of the family found for it.
   *
   * @param cost the largest value of the cost
   * @param hardest points of the family, the one with that cost first
   */
  public record Found(
      DMatrixRMaj point, double cost, boolean withinLimits, List<double[]> hardest) {}

  private final PlantFamily family;
  private final Scale scale;
  private final Optional<Workers> searchers;
  private final BooleanSupplier stop;
  private final int trialsPerRound;
  private int trials;

  /**
   * Makes a descent.
   *
   * @param searchers those who search the family; without them only the suspects count
   */
  public Descent(
      PlantFamily family,
      Scale scale,
      Optional<Workers> searchers,
      int trialsPerRound,
      BooleanSupplier stop) {
    this.family = family;
    this.scale = scale;
    this.searchers = searchers.filter(workers -> !family.polytope().isOnePlant());
    this.trialsPerRound = trialsPerRound;
    this.stop = stop;
  }

  /** Returns how many points it has tried. */
  int trials() {
    return trials;
  }

  /** Returns a point for which no unstable plant is found, if it reaches one. */
  public Optional<DMatrixRMaj> stabilize(DMatrixRMaj start, List<double[]> suspects) {
    if (!isUsable(start)) {
      return Optional.empty();
    }
    if (trials(instability(), start, suspects).get(0).reading().value() < 0) {
      return Optional.of(start);
    }
    double hair = JUST_STABLE * rate(start);
    Found found =
        descend(
            new Aims(instability(), 1, 0, -hair, List.of(), Double.POSITIVE_INFINITY, hair),
            start,
            suspects);
    return Optional.of(found.point()).filter(point -> found.cost() < 0);
  }

  /**
   * Returns the best point that it reaches from a stable one; one within the limits is better than
   * any other.
   *
   * @param suspects points of the family that are likely to be hard
   */
  public Found run(Aims aims, DMatrixRMaj start, List<double[]> suspects) {
    // A mode that the norm does not see would otherwise drift to the border, where no proof holds.
    // A controller's own states, such as an integrator that is of no use, must also repay being
    // slow.
    double decay = -trials(instability(), start, suspects).get(0).reading().value();
    double least =
        Math.max(Double.MIN_NORMAL, Math.min(KEPT_DECAY * decay, AMPLE_DECAY * rate(start)));
    Aims.Limit slowness =
        new Aims.Limit(
            instability().slowness(),
            -Math.log(least),
            scale.controllers().order() > 0
                ? -Math.log(scale.leastRate())
                : Double.POSITIVE_INFINITY);
    return descend(aims.with(slowness), start, suspects);
  }

  private Criterion instability() {
    return Criterion.instability(family.polytope().centre());
  }

  private boolean isUsable(DMatrixRMaj point) {
    return Mat.norm(point) < ABSURD
        && scale.centre().withoutFeedthrough(scale.controllers().theta(point)).isPresent();
  }

  /** Returns the size of the centre's fastest pole. */
  private double rate(DMatrixRMaj point) {
    ClosedLoop.Parts loop = scale.centre().closedBy(scale.controllers().theta(point)).orElseThrow();
    double rate =
        Eigenvalues.radius(
            Dense.shifted(
                ClosedLoop.stateMatrix(loop.plant(), loop.gain()),
                loop.plant().sampleTime().isEmpty() ? 0 : -1));
    return rate > 0 ? rate : 1;
  }

  private Found descend(Aims aims, DMatrixRMaj start, List<double[]> suspects) {
    List<List<double[]>> points =
        IntStream.rangeClosed(0, aims.limits().size())
            .mapToObj(k -> hardest(aims, k, start, suspects))
            .toList();
    double leastSize =
        NEGLIGIBLE_SIZE * Mat.norm(scale.size(Mat.isZero(start) ? scale.units() : start))
            + Double.MIN_NORMAL;
    double penalty = FIRST_PENALTY;
    Merit.Value best = merit(aims, points, penalty, leastSize).of(start, Double.POSITIVE_INFINITY);
    Found found = new Found(start, best.cost(), best.excess() <= aims.accuracy(), points.get(0));
    DMatrixRMaj from = start;
    for (int round = 0;
        round < MOST_ROUNDS
            && !(found.withinLimits() && found.cost() <= aims.enough())
            && !stop.getAsBoolean();
        round++) {
      DMatrixRMaj point = minimize(merit(aims, points, penalty, leastSize), from);
      Merit.Value onFew =
          merit(aims, points, penalty, leastSize).of(point, Double.POSITIVE_INFINITY);
      List<List<double[]>> known = points;
      points =
          IntStream.range(0, known.size())
              .mapToObj(k -> hardest(aims, k, point, known.get(k)))
              .toList();
      Merit.Value onAll =
          merit(aims, points, penalty, leastSize).of(point, Double.POSITIVE_INFINITY);
      boolean within = onAll.excess() <= aims.accuracy() && Double.isFinite(onAll.total());
      double toBeat =
          merit(aims, points, penalty, leastSize)
              .of(found.point(), Double.POSITIVE_INFINITY)
              .total();
      if (within == found.withinLimits() ? onAll.total() < toBeat : within) {
        found = new Found(point, onAll.cost(), within, points.get(0));
      }
      boolean confirmed =
          !(aims.costWeight() * (onAll.cost() - onFew.cost()) > aims.accuracy())
              && onAll.excess() <= Math.max(aims.accuracy(), onFew.excess() + aims.accuracy() / 2);
      if (confirmed && (within || penalty >= LAST_PENALTY || !Double.isFinite(onFew.total()))) {
        break;
      }
      penalty *= onFew.excess() > aims.accuracy() / 2 && penalty < LAST_PENALTY ? 10 : 1;
      from = Double.isFinite(onAll.total()) ? point : found.point();
    }
    return found;
  }

  private Merit merit(Aims aims, List<List<double[]>> points, double penalty, double leastSize) {
    Map<List<Double>, Watch> watches = new HashMap<>();
    Function<double[], Watch> watch =
        at ->
            watches.computeIfAbsent(
                Arrays.stream(at).boxed().toList(),
                key -> new Watch(scale.controllers().wired(family.plant(at))));
    return new Merit(
        aims,
        scale,
        points.stream().map(each -> each.stream().map(watch).toList()).toList(),
        penalty,
        leastSize);
  }

  private DMatrixRMaj minimize(Merit merit, DMatrixRMaj start) {
    if (scale.controllers().entries() > MOST_ENTRIES) {
      return start;
    }
    Aims aims = merit.aims();
    FreeEntries entries = FreeEntries.near(scale, start);
    int last = trials + trialsPerRound;
    Bfgs.Objective objective =
        (vector, limit) -> {
          trials++;
          DMatrixRMaj point = entries.point(vector);
          if (!isUsable(point)) {
            return new Bfgs.Sample(vector, Double.POSITIVE_INFINITY, vector::createLike);
          }
          Merit.Value value = merit.of(point, limit);
          // A point that is good enough ends the search by a value that nothing beats.
          boolean enough =
              value.total() <= limit && value.cost() <= aims.enough() && value.excess() == 0;
          return new Bfgs.Sample(
              vector,
              enough ? -Double.MAX_VALUE : value.total(),
              () -> entries.gradient(value.gradient().get()));
        };
    return entries.point(
        Bfgs.minimize(
            objective,
            entries.vector(start),
            aims.progress(),
            value -> value == -Double.MAX_VALUE || trials >= last || stop.getAsBoolean()));
  }

  /** Returns the worst of some known points and of those that a search adds, the worst first. */
  private List<double[]> hardest(Aims aims, int number, DMatrixRMaj point, List<double[]> known) {
    if (family.polytope().isOnePlant()) {
      return List.of(family.centre());
    }
    Criterion criterion = number == 0 ? aims.cost() : aims.limits().get(number - 1).criterion();
    // One plant is enough to watch a criterion that has no weight, or is far from its limit.
    double floor =
        number > 0
            ? aims.limits().get(number - 1).most() - FAR_INSIDE
            : aims.costWeight() > 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    List<WorstCase.Trial> worstFirst = trials(criterion, point, known);
    // No more plants bind at a minimum than there are entries, and one.
    return worstFirst.stream()
        .limit(
            worstFirst.get(0).reading().value() < floor && searchers.isPresent()
                ? 1
                : scale.controllers().entries() + 1 + SPARE_PLANTS)
        .map(WorstCase.Trial::point)
        .toList();
  }

  private List<WorstCase.Trial> trials(
      Criterion criterion, DMatrixRMaj point, List<double[]> suspects) {
    Controllers.Closed closed = scale.controllers().close(family, point);
    DMatrixRMaj gain = closed.controller().gain();
    List<WorstCase.Trial> known =
        (suspects.isEmpty() && searchers.isEmpty() ? List.of(family.centre()) : suspects)
            .stream()
                .map(at -> new WorstCase.Trial(at, criterion.read(closed.family().plant(at), gain)))
                .toList();
    double worstKnown =
        known.stream()
            .mapToDouble(trial -> trial.reading().value())
            .max()
            .orElse(Double.NEGATIVE_INFINITY);
    Stream<WorstCase.Trial> added =
        searchers.stream()
            .map(
                workers ->
                    new WorstPlant(closed.family(), gain, WorstPlant.Effort.QUICK, workers, stop))
            .flatMap(search -> search.of(criterion, suspects).peaks().stream())
            .filter(peak -> peak.reading().value() > worstKnown)
            .limit(MOST_ADDED);
    return Stream.concat(known.stream(), added)
        .sorted(Comparator.comparingDouble(trial -> -trial.reading().value()))
        .toList();
  }
}
