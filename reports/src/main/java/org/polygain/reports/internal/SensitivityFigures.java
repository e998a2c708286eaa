package org.polygain.reports.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.ejml.data.DMatrixRMaj;
import org.polygain.simulation.StateSpace;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Problem.Sensitivity;

/** S, T and KS over the uncertain set, each under the bound that its weight sets. */
final class SensitivityFigures {
  /** How far below its peak a curve is followed, unless its bound goes lower. */
  private static final double DEPTH = 1e4;

  /** How far above the peak a bound is followed. */
  private static final double HEADROOM = 100;

  /** The lines of weights that differ by less than this share would be drawn as one. */
  private static final double ALIKE = 1e-6;

  private final Problem problem;
  private final LoopSample sample;
  private final OptionalDouble gamma;
  private final double[] omegas;

  private SensitivityFigures(Problem problem, LoopSample sample, OptionalDouble gamma) {
    this.problem = problem;
    this.sample = sample;
    this.gamma = gamma;
    omegas = Envelope.frequencies(sample.nominal(), sample.worst());
  }

  static List<Figure> of(Problem problem, LoopSample sample, OptionalDouble gamma) {
    SensitivityFigures figures = new SensitivityFigures(problem, sample, gamma);
    return List.of(
        figures.figure(Sensitivity.S, "The sensitivity S"),
        figures.figure(Sensitivity.T, "The complementary sensitivity T"),
        figures.figure(Sensitivity.KS, "The control sensitivity KS"));
  }

  private Figure figure(Sensitivity kind, String title) {
    StateSpace nominal = system(sample.nominal(), kind);
    List<double[]> values = Arrays.stream(omegas).mapToObj(nominal::singularValues).toList();
    DMatrixRMaj direct = sample.nominal().law().controller().d();
    boolean several = values.get(0).length > 1;
    double[] largest = largest(values);
    double[] low = largest.clone();
    double[] high = largest.clone();
    List<Series> curves = new ArrayList<>();
    if (sample.isUncertain()) {
      for (ClosedLoop loop : sample.loops()) {
        double[] curve = system(loop, kind).largestSingularValues(omegas);
        Arrays.setAll(low, i -> Math.min(low[i], curve[i]));
        Arrays.setAll(high, i -> Math.max(high[i], curve[i]));
      }
      curves.add(Series.band(sample.description(), omegas, low, high).styled(0, 0));
    }
    curves.add(Series.line(several ? "nominal, largest" : "nominal", omegas, largest).styled(0, 0));
    // With fewer inputs than measurements T has no full rank, and its smallest is only rounding.
    if (several && (kind != Sensitivity.T || direct.numRows >= direct.numCols)) {
      curves.add(Series.line("nominal, smallest", omegas, smallest(values)).styled(2, 2));
    }
    String caption = "For " + sample.description() + ".";
    double[] limit = {};
    StateSpace weight = problem.weights().get(kind);
    if (weight != null) {
      List<double[]> sizes = Arrays.stream(omegas).mapToObj(weight::singularValues).toList();
      String level = gamma.isPresent() ? "γ" : "1";
      int channels = kind == Sensitivity.KS ? direct.numRows : direct.numCols;
      double[] tightest = bound(largest(sizes));
      // A weight with fewer outputs than channels leaves some direction free.
      boolean bounds = sizes.get(0).length >= channels;
      boolean even = bounds && sizes.stream().allMatch(v -> v[0] <= (1 + ALIKE) * v[v.length - 1]);
      limit = bounds ? bound(smallest(sizes)) : tightest;
      if (bounds) {
        String name = level + (even ? "/|W|" : "/σ(W), loosest");
        curves.add(Series.line(name, omegas, limit).styled(Series.BLACK, 1));
      }
      if (!even) {
        curves.add(Series.line(level + "/σ(W), tightest", omegas, tightest).styled(Series.GREY, 3));
      }
      caption +=
          bounds && gamma.isPresent()
              ? " W is its weight. No plant of the uncertain set exceeds the black line."
              : " W is its weight. It shows the aim, and is no bound on these curves.";
    }
    Axis axis = Axis.log(several ? "Singular values of " + kind : "|" + kind + "|");
    String id = "sensitivity-" + kind.name().toLowerCase(Locale.ROOT);
    Figure figure = Figure.of(id, title, Frequencies.AXIS, framed(axis, curves, high, limit));
    for (Series curve : curves) {
      figure = figure.with(curve);
    }
    return figure.captioned(caption);
  }

  /** Leaves out the far ends of curves that fall or rise without limit. */
  private static Axis framed(Axis axis, List<Series> curves, double[] high, double[] limit) {
    double peak = Numbers.largest(high);
    double floor = Arrays.stream(limit).map(value -> value / 10).reduce(peak / DEPTH, Math::min);
    boolean deep =
        curves.stream().flatMapToDouble(curve -> Arrays.stream(curve.y)).anyMatch(v -> v < floor);
    double ceiling = HEADROOM * Math.max(peak, Arrays.stream(limit).min().orElse(0));
    boolean tall = Numbers.largest(limit) > ceiling;
    return axis.within(deep ? floor : Double.NaN, tall ? ceiling : Double.NaN);
  }

  private double[] bound(double[] weight) {
    return Arrays.stream(weight).map(size -> gamma.orElse(1) / size).toArray();
  }

  private static StateSpace system(ClosedLoop loop, Sensitivity kind) {
    return loop.law().sensitivity(loop.vertex().plant(), kind);
  }

  private static double[] largest(List<double[]> singularValues) {
    return singularValues.stream().mapToDouble(values -> values[0]).toArray();
  }

  private static double[] smallest(List<double[]> singularValues) {
    return singularValues.stream().mapToDouble(values -> values[values.length - 1]).toArray();
  }
}
