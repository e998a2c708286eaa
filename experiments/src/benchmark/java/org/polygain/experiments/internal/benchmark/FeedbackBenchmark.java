package org.polygain.experiments.internal.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.polygain.engine.internal.UsageException;
import org.polygain.experiments.Polygain;
import org.polygain.formats.ProblemFiles;
import org.polygain.formats.ResultFiles;
import org.polygain.reports.internal.Numbers;
import org.polygain.reports.internal.Table;
import org.polygain.study.internal.References;
import org.polygain.synthesis.ControlLaw;
import org.polygain.synthesis.Feedback;
import org.polygain.synthesis.Outcome;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Result;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Output feedback against the best known values, in one warm JVM. */
@Command(
    name = "feedback",
    description = "Output feedback on a folder of JSON plants, against tables of known values.")
final class FeedbackBenchmark extends Suite {
  private static final double NEAR = 1.01;

  /** A known value below this is as good as zero, and so is any γ below it. */
  private static final double ZERO = 1e-3;

  private static final double NORM_ERROR = 1e-8;

  @Option(
      names = "--tables",
      split = ",",
      paramLabel = "FILE=ORDER",
      description =
          "Tables in the folder, each with a name first and a known gamma last, and the order of their controllers: a number, full, or given.")
  Map<String, String> tables = usualTables();

  @Option(names = "--keep", paramLabel = "FOLDER", description = "Save each result there.")
  @Nullable Path keep;

  private record Row(double known, double gamma, double trueNorm, boolean optimal, double seconds) {
    boolean isNear() {
      return gamma <= (known < ZERO ? ZERO : NEAR * known);
    }

    boolean isBetter() {
      return known >= ZERO && NEAR * gamma < known;
    }
  }

  private static Map<String, String> usualTables() {
    Map<String, String> usual = new LinkedHashMap<>();
    usual.put("reference.tsv", "given");
    usual.put("order-1.tsv", "1");
    usual.put("full-order.tsv", "full");
    return usual;
  }

  @Override
  void measure() {
    Path place = requireFolder("plants and tables of their known values");
    for (String example : List.of("output-feedback", "mixed-sensitivity")) {
      Polygain.solve(ROOT.resolve("examples").resolve(example + ".yaml"));
    }
    tables.forEach((table, order) -> measure(References.read(place.resolve(table)), table, order));
  }

  private void measure(Map<String, String> known, String title, String order) {
    Table table =
        Table.of("plant", "states", "status", "γ", "known", "γ / known", "lower bound", "s");
    List<Row> rows = new ArrayList<>();
    for (Map.Entry<String, String> entry : known.entrySet()) {
      String name = entry.getKey();
      if (only != null && !only.contains(name)) {
        continue;
      }
      Problem problem = withOrder(ProblemFiles.read(file(name)), order);
      Result result = Polygain.solve(problem);
      Row row =
          new Row(
              References.value(entry.getValue()),
              result.gamma().orElse(Double.NaN),
              ControlLaw.of(problem, result)
                  .map(law -> law.closedLoop(problem.plant().centre()).hInfinityNorm().value())
                  .orElse(Double.NaN),
              result.outcome() == Outcome.OPTIMAL,
              result.seconds());
      rows.add(row);
      if (keep != null) {
        ResultFiles.write(keep.resolve(name + "." + order + ".json"), problem, result);
      }
      table =
          add(
              table,
              name,
              problem.plant().centre().states(),
              result.outcome().name().toLowerCase(Locale.ROOT),
              Numbers.upperBound(row.gamma()),
              Numbers.significant(row.known(), 6),
              Numbers.significant(row.gamma() / row.known(), 4),
              Numbers.significant(result.gammaLowerBound().orElse(Double.NaN), 6),
              Numbers.significant(row.seconds(), 2));
    }
    print(title + ", order " + order + ": " + summary(rows), table);
  }

  private static String summary(List<Row> rows) {
    DoubleSummaryStatistics seconds = rows.stream().mapToDouble(Row::seconds).summaryStatistics();
    return "of %d, %d are certified, %d optimal, %d within 1%% of the known value, %d more than 1%% below it, and %d false; %.1f s in all, and at most %.1f s."
        .formatted(
            rows.size(),
            rows.stream().filter(row -> row.gamma() > 0).count(),
            rows.stream().filter(Row::optimal).count(),
            rows.stream().filter(Row::isNear).count(),
            rows.stream().filter(Row::isBetter).count(),
            rows.stream().filter(row -> row.trueNorm() > row.gamma() * (1 + NORM_ERROR)).count(),
            seconds.getSum(),
            seconds.getMax());
  }

  /** A plain measurement is a constraint on K, which a controller with states replaces. */
  private static Problem withOrder(Problem problem, String order) {
    if (order.equals("given")) {
      return problem;
    }
    if (!order.matches("full|\\d{1,3}")) {
      throw new UsageException("'" + order + "' is no order; write a number, full or given");
    }
    Feedback feedback = ControlLaw.feedback(problem);
    return Problem.of(problem.name(), problem.plant())
        .withFeedback(
            order.equals("full")
                ? feedback.withFullOrder()
                : feedback.withOrder(Integer.parseInt(order)));
  }
}
