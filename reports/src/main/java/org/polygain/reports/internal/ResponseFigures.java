package org.polygain.reports.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.polygain.simulation.Response;
import org.polygain.simulation.StateSpace;
import org.polygain.synthesis.ControlLaw;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Problem.Sensitivity;

/** Time responses of the nominal and the worst loop. */
final class ResponseFigures {
  private static final int FEWEST_POINTS = 801;
  private static final int MOST_POINTS = 10_001;
  private static final int MOST_CYCLES = 40;

  /** Each shortens the time fivefold. A weight's pole may be many decades slower than the loop. */
  private static final int MOST_ZOOMS = 14;

  private static final int MOST_SIGNALS = 4;
  private static final int MOST_SHADED = 65;
  private static final double TIME_CONSTANTS = 8;
  private static final double SETTLED = 0.01;

  private final LoopSample sample;
  private final List<Complex_F64> rates;

  /** The loops whose range is shaded. The worst in norm need not overshoot the most. */
  private final List<ClosedLoop> shaded;

  private ResponseFigures(LoopSample sample, List<ClosedLoop> shaded) {
    this.sample = sample;
    this.shaded = shaded;
    rates = Stream.of(sample.nominal(), sample.worst()).flatMap(l -> l.rates().stream()).toList();
  }

  /**
   * One kind of signal under one input.
   *
   * @param system the closed loop that has the signals
   * @param input the weight of an impulse, or the height of a step, on each of its inputs
   */
  private record Signals(
      String symbol,
      String label,
      int count,
      BiFunction<Response, Integer, double[]> reader,
      Function<ClosedLoop, StateSpace> system,
      List<Double> input,
      boolean step) {
    double[] of(Response response, int index) {
      return reader.apply(response, index);
    }
  }

  /** The responses to all disturbances at once. */
  static List<Figure> of(LoopSample sample) {
    Plant plant = sample.nominal().vertex().plant();
    ControlLaw law = sample.nominal().law();
    List<Double> ones = Collections.nCopies(plant.disturbances(), 1.0);
    Signals states =
        new Signals("x", "State", plant.states(), Response::state, ClosedLoop::system, ones, false);
    Signals controls =
        new Signals(
            "u",
            "Control",
            plant.inputs(),
            Response::output,
            loop -> law.control(loop.vertex().plant()),
            ones,
            false);
    Signals outputs =
        new Signals(
            "z", "Output", law.outputs(plant), Response::output, ClosedLoop::system, ones, true);
    ResponseFigures figures = new ResponseFigures(sample, List.of());
    String all = "All disturbances act at once.";
    boolean direct =
        plant.sampleTime().isEmpty()
            && Numbers.largest(law.control(plant).singularValues(Double.POSITIVE_INFINITY)) > 0;
    String passed = direct ? " The impulse that passes straight to u is left out." : "";
    return List.of(
        figures.figure("impulse-states", "States after a unit impulse", states, all),
        figures.figure("impulse-control", "Control after a unit impulse", controls, all + passed),
        figures.figure("step-outputs", "Outputs after a unit step", outputs, all));
  }

  /** The responses of y and u to a step in the reference of each of the first measurements. */
  static List<Figure> ofReferences(LoopSample sample) {
    ControlLaw law = sample.nominal().law();
    DMatrixRMaj direct = law.controller().d();
    int count = direct.numCols;
    List<ClosedLoop> loops = sample.isUncertain() ? sample.loops() : List.of();
    int stride = 1 + (loops.size() - 1) / MOST_SHADED;
    List<ClosedLoop> shaded =
        IntStream.range(0, loops.size()).filter(k -> k % stride == 0).mapToObj(loops::get).toList();
    String band =
        shaded.isEmpty()
            ? ""
            : " Shaded: "
                + (stride > 1 ? shaded.size() + " plants among " : "")
                + sample.description()
                + ".";
    ResponseFigures maker = new ResponseFigures(sample, shaded);
    List<Figure> figures = new ArrayList<>();
    for (int j = 0; j < Math.min(count, MOST_SIGNALS); j++) {
      List<Double> input = new ArrayList<>(Collections.nCopies(count, 0.0));
      input.set(j, 1.0);
      String suffix = count == 1 ? "" : "-" + (j + 1);
      String step = "a step in " + (count == 1 ? "the reference" : Numbers.indexed("r", j));
      String caption =
          "The controller acts on the error r − y."
              + band
              + (count > MOST_SIGNALS ? " There are " + count + " references." : "");
      Signals y = following(law, Sensitivity.T, "y", "Measured output", count, input);
      Signals u = following(law, Sensitivity.KS, "u", "Control", direct.numRows, input);
      figures.add(maker.figure("reference-output" + suffix, "Output after " + step, y, caption));
      figures.add(maker.figure("reference-control" + suffix, "Control after " + step, u, caption));
    }
    return figures;
  }

  private static Signals following(
      ControlLaw law,
      Sensitivity kind,
      String symbol,
      String label,
      int count,
      List<Double> input) {
    Function<ClosedLoop, StateSpace> system = loop -> law.sensitivity(loop.vertex().plant(), kind);
    return new Signals(symbol, label, count, Response::output, system, input, true);
  }

  private Figure figure(String id, String title, Signals signals, String caption) {
    double duration = duration(signals);
    Response nominal = simulate(sample.nominal(), signals, duration);
    Response worst = simulate(sample.worst(), signals, duration);
    List<Integer> shown =
        IntStream.range(0, signals.count)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -Numbers.largest(signals.of(worst, i))))
            .limit(MOST_SIGNALS)
            .sorted()
            .toList();
    Figure figure = Figure.of(id, title, Axis.linear("Time (s)"), Axis.linear(signals.label));
    List<Response> range = shaded.stream().map(loop -> simulate(loop, signals, duration)).toList();
    for (int colour = 0; colour < shown.size(); colour++) {
      int index = shown.get(colour);
      String name = Numbers.indexed(signals.symbol, index);
      if (!range.isEmpty()) {
        double[] low = signals.of(nominal, index);
        double[] high = low.clone();
        for (Response response : range) {
          double[] values = signals.of(response, index);
          Arrays.setAll(low, k -> Math.min(low[k], values[k]));
          Arrays.setAll(high, k -> Math.max(high[k], values[k]));
        }
        Series band = Series.band(name + " range", nominal.times(), low, high);
        figure = figure.with(band.styled(colour, 0).unlisted());
      }
      figure = figure.with(curve(name, nominal, signals.of(nominal, index)).styled(colour, 0));
      if (sample.isUncertain()) {
        figure =
            figure.with(
                curve(name + " worst", worst, signals.of(worst, index))
                    .styled(colour, 1)
                    .unlisted());
      }
    }
    if (sample.isUncertain()) {
      double[] none = {};
      figure = figure.with(Series.line(sample.worstName(), none, none).styled(Series.BLACK, 1));
    }
    return figure.captioned(
        caption
            + (sample.isUncertain()
                ? " Solid: nominal. Dashed: the " + sample.worstName() + "."
                : "")
            + (shown.size() < signals.count
                ? " The " + shown.size() + " largest of " + signals.count + " signals are shown."
                : ""));
  }

  private Series curve(String name, Response response, double[] values) {
    return sample.nominal().system().sampleTime().isPresent()
        ? Series.steps(name, response.times(), values)
        : Series.line(name, response.times(), values);
  }

  /** The slowest pole bounds the time, but the signals may hardly show that pole. */
  private double duration(Signals signals) {
    double slowest = rates.stream().mapToDouble(rate -> -rate.real).min().orElseThrow();
    double ringing = ringing().min().orElse(0);
    double duration =
        Math.min(TIME_CONSTANTS / Math.max(slowest, 1e-100), MOST_CYCLES * 2 * Math.PI / ringing);
    double shortest = 10 * sample.nominal().system().sampleTime().orElse(0);
    for (int zoom = 0; zoom < MOST_ZOOMS && duration > shortest; zoom++) {
      double settled =
          Math.max(
              settlingTime(signals, simulate(sample.nominal(), signals, duration)),
              settlingTime(signals, simulate(sample.worst(), signals, duration)));
      if (settled > duration / 10) {
        return Math.max(shortest, Math.min(duration, 1.2 * settled));
      }
      duration /= 5;
    }
    return Math.max(shortest, duration);
  }

  private static double settlingTime(Signals signals, Response response) {
    double[] times = response.times();
    double[] motion = new double[times.length];
    for (int i = 0; i < signals.count; i++) {
      double[] values = signals.of(response, i);
      Arrays.setAll(
          motion, k -> Math.max(motion[k], Math.abs(values[k] - values[times.length - 1])));
    }
    double threshold = SETTLED * Numbers.largest(motion);
    return times[
        IntStream.range(0, times.length).filter(k -> motion[k] > threshold).max().orElse(0)];
  }

  /** With enough points that a fast oscillation does not look like a slow one. */
  private Response simulate(ClosedLoop loop, Signals signals, double duration) {
    double wanted = 2 * duration * ringing().max().orElse(0);
    int points = (int) Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, wanted));
    StateSpace system = signals.system.apply(loop);
    double[] input = signals.input.stream().mapToDouble(Double::doubleValue).toArray();
    return signals.step
        ? system.stepResponse(input, duration, points)
        : system.impulseResponse(input, duration, points);
  }

  private DoubleStream ringing() {
    return rates.stream().filter(ClosedLoop::rings).mapToDouble(Complex_F64::getImaginary);
  }
}
