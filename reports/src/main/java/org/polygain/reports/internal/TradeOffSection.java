package org.polygain.reports.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.polygain.reports.internal.TradeOff.Design;
import org.polygain.synthesis.ControlLaw;
import org.polygain.synthesis.Outcome;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Result;

/** The part of a design's page that sets the bound against the gain's size and fastest pole. */
final class TradeOffSection {
  /** A longer table of gains opens on a click. */
  private static final int MOST_OPEN_ROWS = 15;

  /** A change by less than this share is none that a designer would notice. */
  private static final double NOTICEABLE = 0.05;

  private record Point(
      Design design, Result result, ControlLaw law, double size, double fastestPole) {}

  private final Result reported;
  private final List<Design> designs;
  private final List<Point> points = new ArrayList<>();
  private final LoopSample sample;
  private final Problem problem;

  /** The entries of a controller with states depend on its coordinates, so they are no measure. */
  private final boolean dynamic;

  TradeOffSection(Problem problem, Result reported, TradeOff tradeOff, LoopSample sample) {
    this.problem = problem;
    dynamic = sample.nominal().law().controller().order() > 0;
    this.reported = reported;
    this.sample = sample;
    designs = tradeOff.designs();
    for (Design design : designs) {
      if (design.isCertified()) {
        Result result = design.result().orElseThrow();
        ControlLaw law = ControlLaw.of(problem, result).orElseThrow();
        double size = dynamic ? peakOfKs(law) : NormOps_DDRM.inducedP2(law.matrix());
        points.add(new Point(design, result, law, size, sample.fastestPole(law)));
      }
    }
  }

  /** Unlike the controller's own peak, this is finite when it holds an integrator. */
  private double peakOfKs(ControlLaw law) {
    Plant nominal = sample.nominal().vertex().plant();
    return law.sensitivity(nominal, Problem.Sensitivity.KS).hInfinityNorm().value();
  }

  void addTo(Page page) {
    double openLoop = sample.fastestPole(LoopSample.noFeedback(problem));
    page.heading("Trade-off").paragraph(introduction(openLoop)).table(table());
    if (designs.stream().anyMatch(design -> design.result().isEmpty())) {
      page.notice("A time limit or Ctrl-C came before every design was tried.");
    }
    String size =
        dynamic
            ? "Size of the gain (nominal peak of KS)"
            : "Size of the gain (largest singular value of " + Gains.symbol(problem) + ")";
    Figure poles =
        figure("trade-off-poles", "the fastest pole", "Fastest pole (rad/s)", Point::fastestPole);
    page.figures(
        List.of(
            figure("trade-off", "the size of the gain", size, Point::size),
            openLoop > 0 && Double.isFinite(openLoop)
                ? poles.with(Series.vertical("without feedback", openLoop))
                : poles));
    gains(page);
  }

  private String introduction(double openLoop) {
    boolean gaps =
        reported.outcome() != Outcome.UNBOUNDED
            && designs.stream().anyMatch(design -> design.option().equals("gap"));
    return (gaps
            ? finding() + " The option --gap 0.1 asks for a gap of 10%."
            : "The bound has no least value, so there is no gap to spend: --gamma asks for a level.")
        + " Each design has its own proof. The fastest pole is the largest "
        + (sample.nominal().system().sampleTime().isPresent() ? "|ln z|/T" : "|s|")
        + " over "
        + sample.description()
        + "; without feedback it is "
        + Numbers.significant(openLoop, 4)
        + " rad/s.";
  }

  private String finding() {
    List<Point> rising = byRisingBound();
    return finding(
        rising.stream().mapToDouble(Point::size).toArray(),
        rising.stream().mapToDouble(Point::fastestPole).toArray());
  }

  /** Says what the gains' sizes and fastest poles show, from the tightest bound to the loosest. */
  static String finding(double[] sizes, double[] poles) {
    if (sizes.length < 2) {
      return "There is no other certified design to compare this one with.";
    }
    if (falls(sizes)) {
      return falls(poles)
          ? "Here a looser bound buys a smaller gain and slower poles."
          : "Here a looser bound buys a smaller gain, but not steadily slower poles.";
    }
    return falls(poles)
        ? "Here a looser bound buys slower poles, but not a steadily smaller gain."
        : "Here neither the gain nor the fastest pole falls steadily as the bound loosens.";
  }

  private static boolean falls(double[] values) {
    return values[values.length - 1] < (1 - NOTICEABLE) * values[0]
        && IntStream.range(1, values.length)
            .allMatch(i -> values[i] <= (1 + NOTICEABLE) * values[i - 1]);
  }

  private List<Point> byRisingBound() {
    return points.stream().sorted(Comparator.comparingDouble(p -> Gains.cost(p.result))).toList();
  }

  private Table table() {
    Table table =
        Table.of(
            "Design",
            "Status",
            Gains.costName(reported),
            dynamic ? "Nominal peak of KS" : "Size of " + Gains.symbol(problem),
            "Largest entry of " + (dynamic ? "D" : Gains.symbol(problem)),
            "Fastest pole (rad/s)");
    for (Design design : designs) {
      String status =
          design.result().map(r -> r.outcome().name().toLowerCase(Locale.ROOT)).orElse("not tried");
      Point point = points.stream().filter(p -> p.design.equals(design)).findAny().orElse(null);
      table =
          point == null
              ? table.row(design.label(), status, Double.NaN, Double.NaN, Double.NaN, Double.NaN)
              : table.row(
                  design.label(),
                  status,
                  Numbers.upperBound(Gains.cost(point.result)),
                  point.size,
                  CommonOps_DDRM.elementMaxAbs(point.law.controller().d()),
                  point.fastestPole);
    }
    return table;
  }

  private Figure figure(String id, String against, String label, ToDoubleFunction<Point> measure) {
    List<Point> rising = byRisingBound();
    double[] x = rising.stream().mapToDouble(measure).toArray();
    double[] y = rising.stream().mapToDouble(point -> Gains.cost(point.result)).toArray();
    String cost = Gains.costName(reported);
    Figure figure =
        Figure.of(
                id,
                "The bound against " + against,
                rising.stream().mapToDouble(measure).allMatch(value -> value > 0)
                    ? Axis.log(label)
                    : Axis.linear(label),
                y[y.length - 1] > 10 * y[0] ? Axis.log(cost) : Axis.linear(cost))
            .with(Series.line("certified designs", x, y).styled(Series.GREY, 0).unlisted());
    for (int i = 0; i < x.length; i++) {
      String name = rising.get(i).design.label();
      figure =
          figure.with(Series.scatter(name, new double[] {x[i]}, new double[] {y[i]}).styled(i, i));
    }
    return figure;
  }

  /** One table of all static gains, and the files of those that the page does not have yet. */
  private void gains(Page page) {
    List<String> header = new ArrayList<>(List.of("Design"));
    header.addAll(Gains.table(sample.nominal().law()).header());
    List<List<?>> rows = new ArrayList<>();
    List<String> files = new ArrayList<>();
    for (Point point : points) {
      for (List<?> row : Gains.table(point.law).rows()) {
        rows.add(Stream.<Object>concat(Stream.of(point.design.label()), row.stream()).toList());
      }
      if (!point.design.reported()) {
        files.addAll(Gains.save(point.result, point.law, page, "-" + point.design.fileSuffix()));
      }
    }
    if (files.isEmpty()) {
      return;
    }
    if (!dynamic && rows.size() <= MOST_OPEN_ROWS) {
      page.table(new Table(header, rows));
    } else if (!dynamic) {
      page.foldedTable("The gains", new Table(header, rows));
    }
    page.links("The proofs hold for the full digits:", files);
  }
}
