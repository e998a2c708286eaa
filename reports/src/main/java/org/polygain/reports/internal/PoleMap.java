package org.polygain.reports.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.ejml.data.Complex_F64;
import org.polygain.synthesis.LmiRegion;
import org.polygain.synthesis.PoleRegion;
import org.polygain.synthesis.Problem;

/** The poles of the sampled loops, with the stability border and the required regions. */
final class PoleMap {
  private static final int CURVE_POINTS = 361;
  private static final double MARGIN = 0.1;

  /** Poles this many times nearer the origin than the farthest get a second, closer view. */
  private static final double CROWDED = 12;

  /** The view widens to show a border up to so many times as far as the farthest pole. */
  private static final double NEAR = 3;

  private final LoopSample sample;
  private final List<PoleRegion> regions;
  private final List<LmiRegion> others;

  /** Zero in continuous time. */
  private final double period;

  PoleMap(Problem problem, LoopSample sample) {
    this.sample = sample;
    regions =
        problem.constraints().stream()
            .filter(PoleRegion.class::isInstance)
            .map(PoleRegion.class::cast)
            .toList();
    others =
        problem.constraints().stream()
            .filter(LmiRegion.class::isInstance)
            .map(LmiRegion.class::cast)
            .toList();
    period = problem.plant().centre().sampleTime().orElse(0);
  }

  List<Figure> figures(String title) {
    List<Complex_F64> poles = poles(sample.loops());
    List<Complex_F64> whole = new ArrayList<>(poles);
    whole.addAll(sample.nominal().poles());
    double farthest = whole.stream().mapToDouble(this::distance).max().orElseThrow();
    if (period > 0) {
      whole.addAll(List.of(new Complex_F64(-1, 1), new Complex_F64(1, 1)));
      farthest = 1;
    }
    for (PoleRegion region : regions) {
      boolean near = region.kind() == PoleRegion.Kind.RADIUS && region.value() < NEAR * farthest;
      if (period == 0 && (near || region.kind() == PoleRegion.Kind.DECAY)) {
        whole.add(new Complex_F64(-region.value(), 0));
      }
    }
    for (LmiRegion region : others) {
      whole.addAll(extremes(region, NEAR * farthest));
    }
    String caption =
        "For "
            + sample.description()
            + "."
            + (regions.isEmpty() && others.isEmpty()
                ? ""
                : " The lines bound the required region.");
    Figure all = view("poles", title, whole).captioned(caption);
    double near = farthest / CROWDED;
    List<Complex_F64> slow = poles.stream().filter(pole -> distance(pole) < near).toList();
    if (slow.isEmpty()) {
      return List.of(all);
    }
    return List.of(
        all,
        view("slow-poles", "The slow poles", slow).captioned("A closer view of the pole map."));
  }

  private Figure view(String id, String title, List<Complex_F64> inView) {
    double origin = period > 0 ? 1 : 0;
    double left = inView.stream().mapToDouble(Complex_F64::getReal).reduce(origin, Math::min);
    double right = inView.stream().mapToDouble(Complex_F64::getReal).reduce(origin, Math::max);
    double top = inView.stream().mapToDouble(pole -> Math.abs(pole.imaginary)).reduce(0, Math::max);
    double width = right > left ? right - left : Math.max(top, 1);
    double height = (1 + MARGIN) * (top > 1e-6 * width ? top : width / 4);
    String unit = period > 0 ? "" : " (1/s)";
    Figure figure =
        Figure.of(
            id,
            title,
            Axis.linear("Real part" + unit).within(left - MARGIN * width, right + MARGIN * width),
            Axis.linear("Imaginary part" + unit).within(-height, height));
    Series border = period > 0 ? circle("unit circle", 1) : Series.vertical("imaginary axis", 0);
    figure = figure.with(border.styled(Series.BLACK, 0));
    for (PoleRegion region : regions) {
      int kind = List.of(PoleRegion.Kind.values()).indexOf(region.kind());
      figure = figure.with(boundary(region, 2 * (width + height)).styled(2 + kind, 1 + kind));
    }
    for (LmiRegion region : others) {
      Series outline = outline(region, left - width, right + width, 2 * (width + height));
      figure = figure.with(outline.styled(region.isDisc() ? 3 : 4, 0));
    }
    if (sample.isUncertain()) {
      figure =
          figure.with(
              markers(sample.isSampled() ? "samples" : "vertices", sample.loops()).styled(5, 0));
      if (Double.isFinite(sample.worst().peak().value())) {
        figure = figure.with(markers(sample.worstName(), List.of(sample.worst())).styled(1, 3));
      }
    }
    figure =
        figure.with(
            markers("nominal", List.of(sample.nominal()))
                .styled(sample.isUncertain() ? Series.BLACK : 0, 5));
    return period > 0 ? figure.withEqualScales() : figure;
  }

  private Series boundary(PoleRegion region, double reach) {
    double value = region.value();
    String name =
        region.kind().name().toLowerCase(Locale.ROOT) + " " + Numbers.significant(value, 4);
    return switch (region.kind()) {
      case RADIUS -> circle(name, value);
      case DECAY ->
          period > 0 ? circle(name, Math.exp(-value * period)) : Series.vertical(name, -value);
      case DAMPING -> {
        double sine = Math.sqrt(1 - value * value);
        yield period > 0
            ? polar(name, angle -> Math.exp(-Math.abs(angle) * value / sine))
            : Series.line(
                name,
                new double[] {-reach * value, 0, -reach * value},
                new double[] {reach * sine, 0, -reach * sine});
      }
    };
  }

  /** Returns the ends and the top of a region, where they are within reach. */
  private static List<Complex_F64> extremes(LmiRegion region, double reach) {
    double middle = region.left() / 2 + region.right() / 2;
    return Stream.of(
            new Complex_F64(region.left(), 0),
            new Complex_F64(region.right(), 0),
            new Complex_F64(middle, Double.isFinite(middle) ? region.height(middle) : 0))
        .filter(point -> point.getMagnitude() < reach)
        .toList();
  }

  /**
   * Returns the closed border of the part of a region within a box that is larger than the view.
   */
  private static Series outline(LmiRegion region, double left, double right, double top) {
    double from = Math.max(left, region.left());
    double to = Math.min(right, region.right());
    double[] x = new double[from < to ? CURVE_POINTS : 0];
    double[] y = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      // Denser at the ends, where the border turns upright.
      double angle = 2 * Math.PI * i / (CURVE_POINTS - 1);
      x[i] = from + (to - from) * (1 + Math.cos(angle)) / 2;
      y[i] = Math.copySign(Math.min(top, region.height(x[i])), Math.sin(angle));
    }
    return Series.line(region.isDisc() ? "disc" : "region", x, y);
  }

  private static Series circle(String name, double radius) {
    return polar(name, angle -> radius);
  }

  private static Series polar(String name, DoubleUnaryOperator radius) {
    double[] x = new double[CURVE_POINTS];
    double[] y = new double[CURVE_POINTS];
    for (int i = 0; i < CURVE_POINTS; i++) {
      // Denser near the positive real axis, where a discrete map is magnified.
      double share = 2.0 * i / (CURVE_POINTS - 1) - 1;
      double angle = Math.PI * share * Math.abs(share);
      x[i] = radius.applyAsDouble(angle) * Math.cos(angle);
      y[i] = radius.applyAsDouble(angle) * Math.sin(angle);
    }
    return Series.line(name, x, y);
  }

  private static Series markers(String name, List<ClosedLoop> loops) {
    List<Complex_F64> poles = poles(loops);
    return Series.scatter(
        name,
        poles.stream().mapToDouble(Complex_F64::getReal).toArray(),
        poles.stream().mapToDouble(Complex_F64::getImaginary).toArray());
  }

  private static List<Complex_F64> poles(List<ClosedLoop> loops) {
    return loops.stream().flatMap(loop -> loop.poles().stream()).toList();
  }

  private double distance(Complex_F64 pole) {
    return Math.hypot(pole.real - (period > 0 ? 1 : 0), pole.imaginary);
  }
}
