package org.polygain.synthesis.internal.local;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.polygain.linalg.internal.Workers;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.model.PlantFamily;

/**
 * Descends from many starts at once. All take a short heat, the better ones go on, and the best few
 * finish. Only the finish searches the family; before it, a few plants stand for all.
 *
 * <p>The starts are seeded and the work is counted in trials, so no result depends on the clock or
 * on the threads.
 */
public record Race(PlantFamily family, Scale scale, Workers workers, BooleanSupplier stop) {
  /** The work of a race, in states cubed times trials: a few seconds. */
  private static final double WORK = 4e8;

  /** A trial costs as if the loop had more states; and its singular values and BFGS cost these. */
  private static final double OVERHEAD_STATES = 12;

  private static final double PER_CHANNEL_CUBED = 5;
  private static final double PER_PAIR = 0.02;

  /** Small problems are done long before their work is. */
  private static final int TRIALS_PER_ENTRY = 2500;

  /** Random starts come in waves, until the heats have had their share of the trials. */
  private static final int WAVE = 4;

  private static final int MOST_STARTS = 96;

  /** The trials of one round, as shares of all: in a heat, a later stage and the finish. */
  private static final double HEAT = 1 / 48.0;

  private static final double ALL_HEATS = 0.35;
  private static final double[] STAGES = {1 / 32.0, 1 / 16.0};
  private static final int[] FIELDS = {8, 4};
  private static final double FINISH = 1 / 8.0;
  private static final int FINALISTS = 2;

  /** Fewer trials than this go nowhere, however large the plant. */
  private static final int LEAST_TRIALS = 8;

  /** A heat with fewer trials than this cannot tell a good random start from a bad one. */
  private static final int USEFUL_HEAT = 30;

  /** The accuracy that ranks the starts of a heat. */
  private static final double ROUGH = 2e-3;

  /** The corners that stand for a family, beside its centre. */
  private static final int FEW_CORNERS = 4;

  /** What one start reached, and what that took. */
  private record Lap(Optional<Descent.Found> found, int trials) {}

  /**
   * Returns the points that meet the limits, the best first.
   *
   * @param seeds starts that are likely to be good
   * @param random whether to add starts of its own
   * @param suspects points of the family that are likely to be hard
   */
  public List<Descent.Found> run(
      Aims aims, List<DMatrixRMaj> seeds, boolean random, List<double[]> suspects) {
    List<DMatrixRMaj> finalists = random ? qualify(aims, seeds, few(suspects)) : seeds;
    Function<DMatrixRMaj, Optional<Descent.Found>> finish =
        start -> {
          Descent descent = descent(FINISH);
          return descent
              .stabilize(start, suspects)
              .map(stable -> descent.run(aims, stable, suspects));
        };
    // The searches of a family use the threads themselves.
    double flops = family.polytope().isOnePlant() ? WORK : 0;
    return workers.map(finalists, flops, finish).stream()
        .flatMap(Optional::stream)
        .filter(found -> found.withinLimits() && Double.isFinite(found.cost()))
        .sorted(bestFirst(aims))
        .toList();
  }

  /** Returns a descent on the whole family, for after the race. It runs alone, so it is shorter. */
  public Descent encore() {
    return descent(FINISH / 2);
  }

  private Descent descent(double share) {
    return new Descent(family, scale, Optional.of(workers), share(share), stop);
  }

  private List<DMatrixRMaj> qualify(Aims aims, List<DMatrixRMaj> seeds, List<double[]> few) {
    Aims rough = aims.withAccuracy(Math.max(ROUGH, aims.accuracy()));
    List<Lap> heats = new ArrayList<>(laps(rough, seeds, HEAT, few));
    Random random = new Random(1);
    while (share(HEAT) >= USEFUL_HEAT
        && heats.size() < MOST_STARTS
        && !isWon(aims, heats)
        && !stop.getAsBoolean()
        && heats.stream().mapToInt(Lap::trials).sum()
            < share(ranked(aims, heats).isEmpty() ? 1 : ALL_HEATS)) {
      heats.addAll(
          laps(rough, Stream.generate(() -> scale.random(random)).limit(WAVE).toList(), HEAT, few));
    }
    List<Lap> field = heats;
    for (int stage = 0; stage < STAGES.length && !isWon(aims, field); stage++) {
      field = laps(aims, leaders(aims, field, FIELDS[stage]), STAGES[stage], few);
    }
    // Winners need no finish, so more of them cost nothing, and the proof gets a choice.
    long winners =
        ranked(aims, field).stream().filter(found -> found.cost() <= aims.enough()).count();
    return leaders(
        aims,
        field,
        family.polytope().isOnePlant() ? Math.max(FINALISTS, (int) winners) : FINALISTS);
  }

  private List<Lap> laps(Aims aims, List<DMatrixRMaj> starts, double share, List<double[]> few) {
    return workers.map(
        starts,
        WORK,
        start -> {
          Descent descent = new Descent(family, scale, Optional.empty(), share(share), stop);
          Optional<Descent.Found> found =
              descent.stabilize(start, few).map(stable -> descent.run(aims, stable, few));
          return new Lap(found.filter(each -> Double.isFinite(each.cost())), descent.trials());
        });
  }

  /** Ranks by what a descent minimizes, so of two equally good controllers the smaller wins. */
  private Comparator<Descent.Found> bestFirst(Aims aims) {
    return Comparator.comparing((Descent.Found found) -> !found.withinLimits())
        .thenComparingDouble(
            found ->
                found.cost()
                    + aims.sizeWeight()
                        * Math.log(Mat.norm(scale.size(found.point())) + Double.MIN_NORMAL));
  }

  private boolean isWon(Aims aims, List<Lap> laps) {
    return ranked(aims, laps).stream()
        .anyMatch(found -> found.withinLimits() && found.cost() <= aims.enough());
  }

  private List<Descent.Found> ranked(Aims aims, List<Lap> laps) {
    return laps.stream().flatMap(lap -> lap.found().stream()).sorted(bestFirst(aims)).toList();
  }

  private List<DMatrixRMaj> leaders(Aims aims, List<Lap> laps, int most) {
    return ranked(aims, laps).stream().limit(most).map(Descent.Found::point).toList();
  }

  private List<double[]> few(List<double[]> suspects) {
    BigInteger last = family.corners().subtract(BigInteger.ONE);
    Random random = new Random(1);
    Stream<double[]> corners =
        Stream.concat(
                Stream.of(BigInteger.ZERO, last),
                Stream.generate(
                        () -> new BigInteger(last.bitLength(), random).mod(family.corners()))
                    .limit(8L * FEW_CORNERS))
            .distinct()
            .map(family::corner);
    return Stream.concat(
            Stream.of(family.centre()),
            Stream.concat(suspects.stream().limit(FEW_CORNERS / 2), corners).limit(FEW_CORNERS))
        .toList();
  }

  /** Returns a share of all the trials. */
  private int share(double share) {
    int entries = scale.controllers().entries();
    double plants = family.polytope().isOnePlant() ? 1 : 2;
    Plant loop = scale.centre().plant();
    double channels = Math.min(loop.disturbances(), loop.outputs());
    double trial =
        plants
                * (Math.pow(loop.states() + OVERHEAD_STATES + channels / 2, 3)
                    + PER_CHANNEL_CUBED * Math.pow(channels, 3))
            + PER_PAIR * entries * entries;
    return (int)
        Math.max(
            LEAST_TRIALS,
            share * Math.min(WORK / trial, (double) TRIALS_PER_ENTRY * (entries + 2)));
  }
}
