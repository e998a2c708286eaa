package org.polygain.synthesis.internal.analysis;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.polygain.linalg.internal.Workers;
import org.polygain.synthesis.internal.analysis.WorstCase.Trial;
import org.polygain.synthesis.internal.model.Mixture;
import org.polygain.synthesis.internal.model.PlantFamily;

/**
 * Searches a family for the plant at which a criterion is largest: at its corners, at seeded points
 * inside, and by gradient ascent from the worst of those. No result depends on the threads.
 */
public record WorstPlant(
    PlantFamily family, DMatrixRMaj gain, Effort effort, Workers workers, BooleanSupplier stop) {
  /** How much a search may spend. Each count shrinks with the cube of the states, past six. */
  public enum Effort {
    /** For a figure that is reported: some seconds at most. */
    THOROUGH(70_000, 400, 12),
    /** For each round of a descent. */
    QUICK(256, 48, 4),
    /** For each piece of a proof, and each step towards a margin. */
    BRIEF(16, 8, 2);

    private final int corners;
    private final int samples;
    private final int climbs;

    Effort(int corners, int samples, int climbs) {
      this.corners = corners;
      this.samples = samples;
      this.climbs = climbs;
    }
  }

  private static final double FULL_EFFORT_STATES = 6;

  /** However large the plant: so many corners, a quarter as many as the effort's if fewer. */
  private static final int LEAST_CORNERS = 256;

  /** The samples and climbs shrink only once a plant costs so many times one of six states. */
  private static final double SPARE = 8;

  /** The corners between two looks at the clock. */
  private static final int BATCH = 1024;

  /**
   * A climb ends after so many trials, fewer on a large plant, or with a step of this share of the
   * family's width.
   */
  private static final int MOST_STEPS = 50;

  private static final int FEWEST_STEPS = 8;
  private static final double LEAST_MOVE = 1e-5;

  /** About the work of one reading, which decides whether threads pay. */
  private static final double FLOPS_PER_STATE_CUBED = 1e3;

  private static final Comparator<Trial> WORST_FIRST =
      Comparator.comparingDouble((Trial trial) -> -trial.reading().value())
          .thenComparingDouble(
              trial ->
                  Double.isFinite(trial.reading().value()) ? 0 : -trial.reading().loop().growth());

  /**
   * Searches for the largest norm. An unstable mode that w or z hardly touches does not show in the
   * norm until it crosses, so the least stable plant is sought too.
   */
  public WorstCase ofNorm(Criterion norm, List<double[]> suspects) {
    Effort lighter = effort == Effort.THOROUGH ? Effort.QUICK : Effort.BRIEF;
    WorstCase leastStable =
        new WorstPlant(family, gain, lighter, workers, stop)
            .of(Criterion.instability(family.open().polytope().centre()), suspects);
    return of(
        norm,
        Stream.concat(suspects.stream(), leastStable.peaks().stream().map(Trial::point)).toList());
  }

  /**
   * Searches for the largest value of a criterion.
   *
   * @param suspects further points to try
   */
  public WorstCase of(Criterion criterion, List<double[]> suspects) {
    double share = Math.pow(Math.min(1, FULL_EFFORT_STATES / gain.numCols), 3);
    double affordable =
        Math.max(share * effort.corners, Math.min(LEAST_CORNERS, effort.corners / 4));
    boolean all =
        family.corners().doubleValue() <= affordable
            || (effort == Effort.THOROUGH && family.open() instanceof Mixture);
    long count = all ? family.corners().longValue() : (long) Math.min(affordable, LEAST_CORNERS);
    int climbs = (int) Math.ceil(effort.climbs * Math.min(1, SPARE * share));
    boolean complete = all && family.isHullOfCorners();
    Random random = new Random(1);
    List<Trial> worst = new ArrayList<>();
    long tried = 0;
    while (tried < count && (tried == 0 || !stop.getAsBoolean())) {
      List<double[]> batch =
          LongStream.range(tried, Math.min(count, tried + BATCH))
              .mapToObj(
                  k ->
                      family.corner(
                          all
                              ? BigInteger.valueOf(k)
                              : new BigInteger(family.corners().bitLength(), random)
                                  .mod(family.corners())))
              .toList();
      worst.addAll(worstOf(batch, criterion, climbs));
      tried += batch.size();
    }
    if (family.corners().equals(BigInteger.ONE) || stop.getAsBoolean()) {
      return new WorstCase(
          family, worst.stream().sorted(WORST_FIRST).toList(), tried, complete && tried == count);
    }
    // The worst corners are often local maxima already, so the inside gets climbs of its own.
    List<Trial> starts = new ArrayList<>(worst.stream().sorted(WORST_FIRST).limit(climbs).toList());
    long samples = (long) Math.ceil(effort.samples * Math.min(1, SPARE * share));
    starts.addAll(
        worstOf(
            Stream.concat(
                    Stream.of(family.centre()),
                    Stream.generate(() -> family.sample(random)).limit(samples))
                .toList(),
            criterion,
            climbs));
    starts.addAll(worstOf(suspects, criterion, climbs));
    return new WorstCase(
        family,
        distinct(inParallel(starts, MOST_STEPS, start -> climb(start, criterion))),
        tried,
        complete);
  }

  private List<Trial> worstOf(List<double[]> points, Criterion criterion, int most) {
    return inParallel(points, 1, point -> trial(point, criterion)).stream()
        .sorted(WORST_FIRST)
        .limit(most)
        .toList();
  }

  private <T> List<Trial> inParallel(List<T> inputs, int readings, Function<T, Trial> task) {
    Trial[] trials = new Trial[inputs.size()];
    workers.forEach(
        trials.length,
        FLOPS_PER_STATE_CUBED * readings * trials.length * Math.pow(gain.numCols, 3),
        (k, worker) -> trials[k] = task.apply(inputs.get(k)));
    return List.of(trials);
  }

  private Trial trial(double[] point, Criterion criterion) {
    return new Trial(point, criterion.read(family.plant(point), gain));
  }

  private double steps() {
    return Math.max(
        FEWEST_STEPS, MOST_STEPS * Math.min(1, Math.pow(2 * FULL_EFFORT_STATES / gain.numCols, 2)));
  }

  /** Follows the projected gradient, with a step that grows while it succeeds. */
  private Trial climb(Trial start, Criterion criterion) {
    Trial here = start;
    double step = 1;
    for (int trials = 0;
        trials < steps() && Double.isFinite(here.reading().value()) && !stop.getAsBoolean(); ) {
      Slope slope = here.reading().slope().get();
      double[] from = here.point();
      double[] ascent = family.slopes(from, plant -> slope.linearized(plant, gain));
      double steepest = Arrays.stream(ascent).map(Math::abs).max().orElse(0);
      Trial next = here;
      for (; !next.reading().isWorseThan(here.reading()); step /= 4, trials++) {
        double length = step / steepest;
        double[] point =
            family.nearest(
                IntStream.range(0, from.length)
                    .mapToDouble(k -> from[k] + length * ascent[k])
                    .toArray());
        if (!(distance(point, from) > LEAST_MOVE) || trials >= steps()) {
          return here;
        }
        next = trial(point, criterion);
      }
      step *= 12;
      here = next;
    }
    return here;
  }

  /** Returns the trials, worst first, without those next to a worse one. */
  private static List<Trial> distinct(List<Trial> trials) {
    List<Trial> kept = new ArrayList<>();
    trials.stream()
        .sorted(WORST_FIRST)
        .forEach(
            trial -> {
              if (kept.stream()
                  .allMatch(
                      other -> distance(other.point(), trial.point()) > Math.sqrt(LEAST_MOVE))) {
                kept.add(trial);
              }
            });
    return List.copyOf(kept);
  }

  private static double distance(double[] one, double[] other) {
    return IntStream.range(0, one.length)
        .mapToDouble(k -> Math.abs(one[k] - other[k]))
        .reduce(0, Math::max);
  }
}
