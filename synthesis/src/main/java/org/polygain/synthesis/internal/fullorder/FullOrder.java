package org.polygain.synthesis.internal.fullorder;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polygain.simulation.StateSpace;
import org.polygain.synthesis.Compensator;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.internal.model.Sensors;
import org.polygain.synthesis.internal.model.WiredPlant;

/**
 * The least H∞ norm that any controller gives one plant, and controllers near it.
 *
 * <p>The optimum comes from a problem that is no harder, and controllers from ones that are no
 * easier. For a regular plant both are the plant itself.
 */
public final class FullOrder {
  /** The range of γ, in its natural unit, outside which the Riccati equations are only rounding. */
  private static final double LEAST_GAMMA = 1e-10;

  private static final double GREATEST_GAMMA = 1e12;

  /**
   * A singular value of the normalized plant that counts as zero: first this, failing that more.
   */
  private static final double[] NEGLIGIBLE = {1e-10, 1e-7, 1e-5};

  /**
   * The shifts that move zeros off the imaginary axis, where a Riccati equation has no solution.
   */
  private static final double[] SHIFTS = {0, 1e-8, 1e-6, 1e-4};

  /** A wide margin, at which a plant that is solvable at all must be so without fail. */
  private static final double[] ABOVE = {1.01, 1.1, 2};

  /** The weights that make a singular plant regular fall from this, by this factor, to this. */
  private static final double FIRST_WEIGHT = 0.1;

  private static final double WEIGHT_STEP = 4;
  private static final double LAST_WEIGHT = 1e-13;

  /** Single weights rise by this factor; on a large plant in groups, so that it takes a second. */
  private static final double WIDENING = 8;

  private static final double GROUPS_TIMES_STATES_CUBED = 1e5;
  private static final double FEWEST_GROUPS = 4;

  private final Plant plant;
  private final Sensors sensors;
  private final Optional<Normalized> normalized;
  private final BooleanSupplier stop;

  public FullOrder(Plant plant, Sensors sensors, BooleanSupplier stop) {
    this.plant = plant;
    this.sensors = sensors;
    this.stop = stop;
    normalized = Normalized.of(WiredPlant.of(plant, sensors, 0));
  }

  /** A γ that cannot be reached, or zero, and one that can. */
  private record Bracket(double low, double high) {}

  /** Returns a γ that no controller beats, within a share of the least one, which may be zero. */
  public OptionalDouble lowerBound(double accuracy) {
    for (double negligible : NEGLIGIBLE) {
      for (double shift : SHIFTS) {
        Optional<Bracket> found =
            normalized
                .map(each -> each.problem().reaches(negligible, shift))
                .flatMap(test -> bracket(test, 1, accuracy).filter(each -> isSteady(test, each)));
        if (found.isPresent()) {
          return OptionalDouble.of(found.get().low() * normalized.orElseThrow().gamma());
        }
      }
    }
    return OptionalDouble.empty();
  }

  /** An equation that fails by rounding does so erratically, and must not pass for a bound. */
  private static boolean isSteady(DoublePredicate reaches, Bracket bracket) {
    return Arrays.stream(ABOVE)
        .allMatch(
            factor ->
                reaches.test(bracket.high() * factor)
                    && (bracket.low() == 0 || !reaches.test(bracket.low() / factor)));
  }

  private Optional<Bracket> bracket(DoublePredicate reaches, double guess, double accuracy) {
    if (stop.getAsBoolean() || !reaches.test(GREATEST_GAMMA)) {
      return Optional.empty();
    }
    double high = guess;
    double low = 0;
    for (double step = 2; high < GREATEST_GAMMA && !reaches.test(high); step *= 2) {
      low = high;
      high *= step;
    }
    for (double step = 2;
        high > (1 + accuracy) * low && high > LEAST_GAMMA && !stop.getAsBoolean();
        step *= 2) {
      double middle = low > 0 ? Math.sqrt(low * high) : high / step;
      if (reaches.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return Optional.of(new Bracket(low, high));
  }

  /**
   * Returns controllers whose norms are at most a target, with the largest weights that allow it;
   * or else the nearest that it finds.
   *
   * @param accuracy the share by which the nearest one may be above the optimum of its weights
   */
  public List<Compensator> near(double target, double accuracy) {
    if (normalized.isEmpty()) {
      return List.of();
    }
    double level = target / normalized.get().gamma();
    Function<double[], Optional<Compensator>> reaching =
        weights -> central(weights, level).filter(each -> norm(each) <= target);
    OptionalDouble largest =
        weights().filter(weight -> reaching.apply(alike(weight)).isPresent()).findFirst();
    return largest.isPresent()
        ? Stream.of(widened(largest.getAsDouble(), level), alike(largest.getAsDouble()))
            .flatMap(weights -> reaching.apply(weights).stream())
            .toList()
        : weights()
            .mapToObj(weight -> best(weight, level, accuracy))
            .flatMap(Optional::stream)
            .map(each -> Map.entry(each, norm(each)))
            .filter(each -> Double.isFinite(each.getValue()))
            .min(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .stream()
            .toList();
  }

  /** Returns the controller of the least H2 norm under a bound on the H∞ norm, or one like it. */
  public Optional<Compensator> regulator(double gamma) {
    return normalized.flatMap(
        each ->
            DoubleStream.concat(DoubleStream.of(0), weights())
                .mapToObj(weight -> central(alike(weight), gamma / each.gamma()))
                .flatMap(Optional::stream)
                .findFirst());
  }

  /** Returns the least H2 norm of a regular continuous-time plant. */
  public OptionalDouble leastH2() {
    return normalized
        .filter(each -> !each.discrete())
        .flatMap(each -> central(alike(0), Double.POSITIVE_INFINITY))
        .map(controller -> loop(controller).h2Norm())
        .filter(Double::isFinite)
        .map(OptionalDouble::of)
        .orElseGet(OptionalDouble::empty);
  }

  /** Larger weights leave a proof more room, so even a regular plant tries them first. */
  private DoubleStream weights() {
    return DoubleStream.concat(
            DoubleStream.iterate(
                FIRST_WEIGHT, weight -> weight > LAST_WEIGHT, weight -> weight / WEIGHT_STEP),
            DoubleStream.of(0))
        .takeWhile(weight -> !stop.getAsBoolean());
  }

  private Optional<Compensator> best(double weight, double guess, double accuracy) {
    StandardProblem regular = normalized.orElseThrow().problem().regularized(alike(weight));
    return bracket(gamma -> regular.central(gamma).isPresent(), guess > 0 ? guess : 1, accuracy / 2)
        .flatMap(found -> central(alike(weight), found.high() * (1 + accuracy / 2)));
  }

  private double[] alike(double weight) {
    return DoubleStream.generate(() -> weight)
        .limit(normalized.orElseThrow().problem().signals())
        .toArray();
  }

  /**
   * Raises each weight on its own for as long as γ is still reached. One signal often bears far
   * less than the others, and theirs then leave a cancelled integrator all but on the axis.
   */
  private double[] widened(double weight, double gamma) {
    StandardProblem problem = normalized.orElseThrow().problem();
    double[] sizes = alike(weight / WIDENING);
    int together =
        (int)
            Math.ceil(
                sizes.length
                    / Math.max(
                        FEWEST_GROUPS, GROUPS_TIMES_STATES_CUBED / Math.pow(plant.states(), 3)));
    Deque<Integer> rising =
        IntStream.iterate(0, first -> first < alike(0).length, first -> first + together)
            .boxed()
            .collect(Collectors.toCollection(ArrayDeque::new));
    while (weight > 0 && !rising.isEmpty() && !stop.getAsBoolean()) {
      int first = rising.remove();
      double[] larger = sizes.clone();
      Arrays.fill(
          larger, first, Math.min(first + together, larger.length), WIDENING * sizes[first]);
      if (larger[first] <= FIRST_WEIGHT && problem.regularized(larger).central(gamma).isPresent()) {
        sizes = larger;
        rising.add(first);
      }
    }
    return sizes;
  }

  private Optional<Compensator> central(double[] weights, double gamma) {
    Normalized units = normalized.orElseThrow();
    return Optional.of(gamma)
        .filter(level -> level > 0)
        .flatMap(units.problem().regularized(weights)::central)
        .flatMap(units::inUserUnits);
  }

  private StateSpace loop(Compensator controller) {
    return WiredPlant.of(plant, sensors, controller.order())
        .closedBy(WiredPlant.gainOf(controller))
        .orElseThrow(WiredPlant::singular)
        .system();
  }

  private double norm(Compensator controller) {
    return loop(controller).hInfinityNorm().value();
  }

  /** Returns a controller with no lone fast pole that closes a similar loop, if it has one. */
  public Optional<Compensator> slower(Compensator controller) {
    return plant.sampleTime().isEmpty()
        ? Reduction.withoutFastPole(controller)
        : Normalized.bilinear(controller, 1)
            .flatMap(Reduction::withoutFastPole)
            .flatMap(each -> Normalized.bilinear(each, -1));
  }

  /** Returns a controller with another number of states that closes a similar loop. */
  public List<Compensator> withOrder(Compensator controller, int order) {
    return Reduction.of(WiredPlant.of(plant, sensors, controller.order()), controller, order);
  }
}
