package org.polygain.experiments.internal.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.polygain.simulation.Response;
import org.polygain.synthesis.Plant;

/** Time responses of the nominal and the worst loop. */
final class ResponseFigures {
  private static final int POINTS = 801;
  private static final int MOST_SIGNALS = 4;
  private static final double TIME_CONSTANTS = 8;
  private static final double SETTLED = 0.01;

  private final LoopSample sample;

  private ResponseFigures(LoopSample sample) {
    this.sample = sample;
  }

  /** One kind of signal: its symbol, its axis label, how many there are, and how to read one. */
  private record Signals(
      String symbol, String label, int count, BiFunction<Response, Integer, double[]> reader) {
    double[] of(Response response, int index) {
      return reader.apply(response, index);
    }
  }

  static List<Figure> of(LoopSample sample) {
    Plant plant = sample.nominal().vertex().plant();
    DMatrixRMaj gain = sample.nominal().gain();
    Signals states = new Signals("x", "State", plant.states(), Response::state);
    Signals controls = new Signals("u", "Control", plant.inputs(), (r, i) -> r.control(gain, i));
    Signals outputs = new Signals("z", "Output", plant.outputs(), Response::output);
    ResponseFigures figures = new ResponseFigures(sample);
    return List.of(
        figures.figure("impulse-states", "States after a unit impulse", states, false),
        figures.figure("impulse-control", "Control after a unit impulse", controls, false),
        figures.figure("step-outputs", "Outputs after a unit step", outputs, true));
  }

  private Figure figure(String id, String title, Signals signals, boolean step) {
    double duration = settlingTime(signals, step);
    Response nominal = simulate(sample.nominal(), step, duration);
    Response worst = simulate(sample.worst(), step, duration);
    List<Integer> shown =
        IntStream.range(0, signals.count)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -largest(signals.of(worst, i))))
            .limit(MOST_SIGNALS)
            .sorted()
            .toList();
    Figure figure = Figure.of(id, title, Axis.linear("Time (s)"), Axis.linear(signals.label));
    for (int colour = 0; colour < shown.size(); colour++) {
      int index = shown.get(colour);
      String name = Numbers.indexed(signals.symbol, index);
      figure = figure.with(curve(name, nominal, signals.of(nominal, index)).styled(colour, 0));
      if (sample.isUncertain()) {
        figure =
            figure.with(curve(name + " worst", worst, signals.of(worst, index)).styled(colour, 1));
      }
    }
    return figure.captioned(
        "It acts on every disturbance at once."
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
  private double settlingTime(Signals signals, boolean step) {
    List<ClosedLoop> loops = List.of(sample.nominal(), sample.worst());
    double slowest =
        loops.stream()
            .flatMap(loop -> loop.rates().stream())
            .mapToDouble(rate -> Math.max(Math.abs(rate.real), 1e-12))
            .min()
            .orElseThrow();
    double longest = TIME_CONSTANTS / slowest;
    double settled = longest / 50;
    for (ClosedLoop loop : loops) {
      Response response = simulate(loop, step, longest);
      double[] times = response.times();
      double[] motion = new double[times.length];
      for (int i = 0; i < signals.count; i++) {
        double[] values = signals.of(response, i);
        Arrays.setAll(
            motion, k -> Math.max(motion[k], Math.abs(values[k] - values[times.length - 1])));
      }
      double threshold = SETTLED * largest(motion);
      for (int k = 0; k < times.length; k++) {
        settled = motion[k] > threshold ? Math.max(settled, times[k]) : settled;
      }
    }
    return Math.max(1.2 * settled, 10 * sample.nominal().system().sampleTime().orElse(0));
  }

  private static Response simulate(ClosedLoop loop, boolean step, double duration) {
    return step ? loop.step(duration, POINTS) : loop.impulse(duration, POINTS);
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }
}
