package org.polygain.reports.internal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polygain.simulation.StateSpace;
import org.polygain.synthesis.Parameter;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.UncertainPlant;
import org.polygain.synthesis.Vertex;

/** The true norm along lines through the uncertain set, under the proven bound. */
final class NormMap {
  private static final int MOST_POINTS = 61;
  private static final int FEWEST_POINTS = 5;
  private static final int MOST_CURVES = 5;

  /** A curve nearer than this share of a range to the worst plant's would hide behind it. */
  private static final double APART = 0.08;

  /** The name of a parameter that stands for the interval of one entry. */
  private static final String ENTRY = "[A-D]\\d*\\(\\d+,\\d+\\)";

  /** A label lists every parameter, and a longer one would swamp the caption. */
  private static final int LONGEST_LABEL = 200;

  private final UncertainPlant plant;
  private final Problem problem;
  private final Evidence evidence;
  private final boolean h2;

  /** About how many norms may be computed to choose the curves, and again to draw them. */
  private final int room;

  private final int curves;

  private NormMap(Problem problem, Evidence evidence) {
    this.problem = problem;
    this.evidence = evidence;
    plant = problem.plant();
    h2 = problem.norm() == Problem.Norm.H2;
    room = LoopSample.room(plant.centre(), evidence.law());
    curves = Math.min(MOST_CURVES, Math.max(1, room / (2 * FEWEST_POINTS)));
  }

  /** Returns the figure of a stable loop, unless its plant is known exactly. */
  static Optional<Figure> of(Problem problem, Evidence evidence) {
    if (problem.plant().vertexCount().equals(BigInteger.ONE)) {
      return Optional.empty();
    }
    NormMap map = new NormMap(problem, evidence);
    List<Parameter> parameters = problem.plant().parameters();
    return Optional.of(parameters.isEmpty() ? map.overWeights() : map.over(parameters));
  }

  private Figure over(List<Parameter> parameters) {
    int tried = Math.min(parameters.size(), room / 4);
    double[] worst = known().orElseGet(() -> climbed(parameters, tried));
    double[] effects =
        IntStream.range(0, tried).mapToDouble(k -> effect(worst, k, parameters.get(k))).toArray();
    List<Integer> ranked = descending(effects);
    int first = ranked.get(0);
    Parameter across = parameters.get(first);
    double[] x = grid(across.low(), across.high(), worst[first]);
    List<Series> lines = new ArrayList<>();
    String caption = "The true norm of the closed loop against " + across.name();
    int shown = tried > 1 && curves > 1 ? 2 : 1;
    if (shown == 1) {
      lines.add(curve("true norm", x, value -> with(worst, first, value)));
    } else {
      int second = ranked.get(1);
      String name = parameters.get(second).name();
      for (double level : levels(parameters.get(second), worst[second])) {
        double[] start = with(worst, second, level);
        String label = name + " = " + Numbers.significant(level, 4);
        lines.add(curve(label, x, value -> with(start, first, value)));
      }
      caption += ", at some values of " + name;
    }
    if (parameters.size() > shown) {
      caption +=
          ". Of the "
              + (tried < parameters.size() ? "first " : "")
              + tried
              + " parameters, "
              + (shown == 1 ? "this changes" : "these change")
              + " it most; the others are held at the marked plant";
    }
    if (across.name().matches(ENTRY)) {
      caption += ". An entry runs from −1 to 1, in units of its radius";
    }
    return figure(across.name(), lines, worst, new double[] {worst[first]}, caption + ".");
  }

  /** Each curve raises the weight of one vertex, and keeps the others in proportion. */
  private Figure overWeights() {
    int count = plant.vertexCount().intValueExact();
    double[] norms =
        IntStream.range(0, Math.min(count, room)).mapToDouble(k -> norm(listed(k))).toArray();
    List<Integer> ranked = descending(norms);
    double[] worst = known().orElseGet(() -> with(new double[count], ranked.get(0), 1));
    List<Integer> shown =
        ranked.stream()
            .filter(k -> weightBeside(worst, k) > 0)
            .limit(count == 2 ? 1 : curves)
            .sorted()
            .toList();
    List<Series> lines = new ArrayList<>();
    for (int vertex : shown) {
      double others = weightBeside(worst, vertex);
      DoubleFunction<double[]> place =
          weight ->
              with(
                  Arrays.stream(worst).map(w -> w / others * (1 - weight)).toArray(),
                  vertex,
                  weight);
      lines.add(curve("towards " + listed(vertex).label(), grid(0, 1, worst[vertex]), place));
    }
    return figure(
        "Weight of the vertex",
        lines,
        worst,
        shown.stream().mapToDouble(k -> worst[k]).toArray(),
        "The true norm of the closed loop along "
            + (shown.size() == 1 ? "the line" : "lines")
            + " from the marked plant to a vertex, which has the weight 1.");
  }

  private Figure figure(
      String label, List<Series> lines, double[] worst, double[] marks, String caption) {
    Vertex marked = plant.at(worst);
    double height = norm(marked);
    OptionalDouble bound = h2 ? evidence.h2() : evidence.gamma();
    String title = h2 ? "True H2 norm" : "True H∞ norm";
    Figure figure =
        Figure.of(
            "true-norm", "The norm over the uncertain set", Axis.linear(label), Axis.linear(title));
    for (Series line : lines) {
      figure = figure.with(line);
    }
    String name = known().isPresent() ? "worst plant" : "worst corner tried";
    double[] heights = Arrays.stream(marks).map(mark -> height).toArray();
    if (bound.isPresent()) {
      String proven = h2 ? "proven bound " : "proven γ = ";
      double level = bound.getAsDouble();
      figure = figure.with(Series.horizontal(proven + Numbers.upperBound(level), level));
    }
    return figure
        .with(Series.scatter(name, marks, heights).styled(Series.BLACK, 3))
        .captioned(
            "%s The %s has the norm %s%s."
                .formatted(
                    caption,
                    name,
                    Numbers.significant(height, 6),
                    marked.label().length() > LONGEST_LABEL ? "" : ": " + marked.label()));
  }

  private Optional<double[]> known() {
    return evidence
        .worstPlant()
        .map(worst -> worst.values().stream().mapToDouble(Double::doubleValue).toArray())
        .filter(values -> values.length > 0);
  }

  /** From the centre, moves each of the first parameters to its worse end. */
  private double[] climbed(List<Parameter> parameters, int count) {
    double[] place = parameters.stream().mapToDouble(p -> p.low() / 2 + p.high() / 2).toArray();
    for (int k = 0; k < count; k++) {
      double[] low = with(place, k, parameters.get(k).low());
      double[] high = with(place, k, parameters.get(k).high());
      place = norm(plant.at(low)) > norm(plant.at(high)) ? low : high;
    }
    return place;
  }

  /** Returns how much the norm changes as one parameter crosses its range. */
  private double effect(double[] place, int index, Parameter range) {
    var norms =
        DoubleStream.concat(spaced(range.low(), range.high(), 3), DoubleStream.of(place[index]))
            .distinct()
            .map(value -> norm(plant.at(with(place, index, value))))
            .summaryStatistics();
    return norms.getMax() - norms.getMin();
  }

  private double[] levels(Parameter range, double worst) {
    double near = APART * (range.high() - range.low());
    DoubleStream others =
        spaced(range.low(), range.high(), Math.max(2, curves - 1))
            .filter(level -> Math.abs(level - worst) > near);
    return DoubleStream.concat(others, DoubleStream.of(worst)).sorted().toArray();
  }

  private double[] grid(double low, double high, double through) {
    int points = Math.min(MOST_POINTS, Math.max(FEWEST_POINTS, room / curves));
    return DoubleStream.concat(spaced(low, high, points), DoubleStream.of(through))
        .sorted()
        .distinct()
        .toArray();
  }

  private Series curve(String name, double[] x, DoubleFunction<double[]> place) {
    return Series.line(
        name, x, Arrays.stream(x).map(at -> norm(plant.at(place.apply(at)))).toArray());
  }

  private double norm(Vertex vertex) {
    StateSpace loop = evidence.law().judgedLoop(problem, vertex.plant());
    return h2 ? loop.h2Norm() : loop.hInfinityNorm().value();
  }

  private Vertex listed(int index) {
    return plant.vertex(BigInteger.valueOf(index));
  }

  private static double weightBeside(double[] weights, int vertex) {
    return Arrays.stream(with(weights, vertex, 0)).sum();
  }

  private static DoubleStream spaced(double low, double high, int count) {
    return IntStream.range(0, count)
        .mapToDouble(i -> i == count - 1 ? high : low + (high - low) * i / (count - 1));
  }

  private static List<Integer> descending(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -values[k]))
        .toList();
  }

  private static double[] with(double[] place, int index, double value) {
    double[] moved = place.clone();
    moved[index] = value;
    return moved;
  }
}
