package org.polygain.reports.internal;

import java.math.BigInteger;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.polygain.synthesis.Compensator;
import org.polygain.synthesis.ControlLaw;
import org.polygain.synthesis.Parameter;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.UncertainPlant;
import org.polygain.synthesis.Vertex;

/**
 * The closed loops that a report draws: every vertex where that is quick, and otherwise the
 * solver's working set with a seeded random choice of others. With constant parameters they are
 * real plants: the corners of the parameters' box, and the worst plant, which may lie inside.
 *
 * @param worst the loop with the largest norm of the kind that the problem minimizes
 * @param total the number of vertices; zero for norm-bounded uncertainty, which is only sampled
 * @param inside whether the loops include the worst plant of a search over the whole set
 */
public record LoopSample(
    ClosedLoop nominal,
    List<ClosedLoop> loops,
    ClosedLoop worst,
    BigInteger total,
    boolean complete,
    boolean inside) {
  private static final int MOST = 1024;
  private static final int FEWEST = 8;
  private static final int MOST_SAMPLED = 256;

  /** A loop costs about the cube of its size. This allows the most loops up to 8 states. */
  private static final double WORK = MOST * 512.0;

  /** Closes the loops of a problem with a gain; the hard vertices are drawn first. */
  public static LoopSample of(Problem problem, DMatrixRMaj gain, List<Vertex> hard) {
    return of(problem, ControlLaw.ofStates(gain), hard, Optional.empty());
  }

  /** Closes the loops of a problem with a law, and that of its worst plant if one is known. */
  static LoopSample of(Problem problem, ControlLaw law, List<Vertex> hard, Optional<Vertex> worst) {
    BigInteger total = total(problem);
    int room = room(problem.plant().centre(), law);
    boolean complete = total.signum() > 0 && total.compareTo(BigInteger.valueOf(room)) <= 0;
    List<ClosedLoop> loops =
        Stream.concat(worst.stream(), vertices(problem, hard, room))
            .map(v -> ClosedLoop.of(v, law))
            .toList();
    ToDoubleFunction<ClosedLoop> cost =
        problem.norm() == Problem.Norm.H2 ? l -> l.h2Norm(problem) : l -> l.peak().value();
    return new LoopSample(
        ClosedLoop.of(Vertex.of("nominal", centre(problem)), law),
        loops,
        Collections.max(loops, Comparator.comparingDouble(cost)),
        total,
        complete,
        worst.isPresent());
  }

  /** Returns whether a law makes one plant stable, and the centre and the sampled vertices too. */
  public static boolean isStable(Problem problem, ControlLaw law, Vertex first) {
    Stream<Vertex> vertices = vertices(problem, List.of(), room(first.plant(), law));
    return Stream.concat(Stream.of(first.plant(), centre(problem)), vertices.map(Vertex::plant))
        .allMatch(plant -> law.closedLoop(plant).isStable());
  }

  private static BigInteger total(Problem problem) {
    if (problem.plant().normBound().isPresent()) {
      return BigInteger.ZERO;
    }
    List<Parameter> box = box(problem);
    return box.isEmpty() ? problem.plant().vertexCount() : BigInteger.ONE.shiftLeft(box.size());
  }

  private static Stream<Vertex> vertices(Problem problem, List<Vertex> hard, int room) {
    UncertainPlant plant = problem.plant();
    if (plant.normBound().isPresent()) {
      return plant.samples(Math.min(room, MOST_SAMPLED)).stream();
    }
    List<Parameter> box = box(problem);
    BigInteger total = total(problem);
    Function<BigInteger, Vertex> vertex =
        box.isEmpty() ? plant::vertex : index -> plant.at(corner(box, index));
    if (total.compareTo(BigInteger.valueOf(room)) <= 0) {
      return IntStream.range(0, total.intValue()).mapToObj(BigInteger::valueOf).map(vertex);
    }
    Map<String, Vertex> distinct = new LinkedHashMap<>();
    Stream.concat(hard.stream(), randomIndices(total, room).map(vertex))
        .forEach(v -> distinct.putIfAbsent(v.label(), v));
    return distinct.values().stream().limit(room);
  }

  /** Returns the law that leaves a problem's loop open. */
  static ControlLaw noFeedback(Problem problem) {
    int inputs = problem.plant().centre().inputs();
    return ControlLaw.of(
        problem,
        Compensator.gain(new DMatrixRMaj(inputs, ControlLaw.feedback(problem).measurements())));
  }

  /** Returns how many loops of a plant's size are quick to analyse. */
  static int room(Plant plant, ControlLaw law) {
    int states = plant.states() + law.controller().order();
    double size = Math.max(states, Math.min(plant.disturbances(), plant.outputs()));
    return (int) Math.max(FEWEST, Math.min(MOST, WORK / Math.pow(size, 3)));
  }

  /** The centre of a polytope around physical parameters need not be a real plant. */
  public static Plant centre(Problem problem) {
    UncertainPlant plant = problem.plant();
    List<Parameter> box = box(problem);
    return box.isEmpty()
        ? plant.centre()
        : plant.at(box.stream().mapToDouble(p -> p.low() / 2 + p.high() / 2).toArray()).plant();
  }

  /** Returns the parameters, if the proof is for their box and not for the polytope around it. */
  private static List<Parameter> box(Problem problem) {
    boolean constant = problem.variation() == Problem.Variation.CONSTANT;
    return constant ? problem.plant().parameters() : List.of();
  }

  private static double[] corner(List<Parameter> box, BigInteger index) {
    return IntStream.range(0, box.size())
        .mapToDouble(k -> index.testBit(k) ? box.get(k).high() : box.get(k).low())
        .toArray();
  }

  private static Stream<BigInteger> randomIndices(BigInteger total, int count) {
    Random random = new Random(0);
    return Stream.generate(() -> new BigInteger(total.bitLength() + 16, random).mod(total))
        .distinct()
        .limit(count);
  }

  /** The largest |s| of these plants' poles under any law; in discrete time s = ln(z)/T. */
  double fastestPole(ControlLaw law) {
    double period = nominal.system().sampleTime().orElse(0);
    return Stream.concat(Stream.of(nominal), loops.stream())
        .flatMap(loop -> law.closedLoop(loop.vertex().plant()).poles().stream())
        .mapToDouble(
            pole ->
                period == 0
                    ? pole.getMagnitude()
                    : Math.hypot(
                            Math.log(pole.getMagnitude()), Math.atan2(pole.imaginary, pole.real))
                        / period)
        .max()
        .orElseThrow();
  }

  boolean isUncertain() {
    return !total.equals(BigInteger.ONE);
  }

  /** Which plants these are, such as "all 256 vertices". */
  String description() {
    if (!isUncertain()) {
      return "the plant";
    }
    if (isSampled()) {
      return loops.size() + " samples of Δ";
    }
    String vertices =
        complete
            ? "all " + total + " vertices"
            : (loops.size() - (inside ? 1 : 0)) + " of the " + Numbers.count(total) + " vertices";
    return vertices + (inside ? " and the worst plant" : "");
  }

  boolean isSampled() {
    return total.signum() == 0;
  }

  String worstName() {
    if (isSampled()) {
      return "worst sample";
    }
    return inside ? "worst plant" : complete ? "worst vertex" : "worst vertex tried";
  }
}
