package org.polygain.study.internal;

import static org.polygain.reports.internal.Numbers.significant;
import static org.polygain.study.internal.Statistics.shiftedGeometricMean;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polygain.reports.internal.Numbers;
import org.polygain.reports.internal.Table;
import org.polygain.study.internal.Results.Cell;

/** The tables of a study's page. */
final class StudyTables {
  static final double SHIFT_SECONDS = 0.01;
  static final int SHIFT_ITERATIONS = 10;

  private final Results results;
  private final Study study;

  StudyTables(Results results) {
    this.results = results;
    this.study = results.study();
  }

  /** One row for each configuration. */
  Table summary() {
    List<Subject> compared = results.compared();
    List<Subject> common = solvedByAll();
    DoubleStream means = study.candidates().stream().mapToDouble(one -> meanSeconds(one, compared));
    double best = means.min().orElseThrow();
    Table table =
        Table.of(
            "Configuration",
            "Solved of " + compared.size(),
            "Mean seconds",
            "Against the best",
            "Mean iterations",
            "Wrong verdicts",
            "Aborted runs");
    for (Candidate candidate : study.candidates()) {
      List<Run> runs = runs(candidate, compared);
      double seconds = meanSeconds(candidate, compared);
      DoubleStream iterations =
          cells(candidate, common)
              .filter(Cell::solved)
              .mapToDouble(cell -> Statistics.median(cell.runs(), Measure.ITERATIONS));
      table =
          table.row(
              candidate.name(),
              cells(candidate, compared).filter(Cell::solved).count(),
              significant(seconds, 3),
              significant(seconds / best, 3),
              significant(Math.rint(shiftedGeometricMean(iterations, SHIFT_ITERATIONS)), 6),
              count(runs, Judge.Verdict.WRONG),
              runs.stream().filter(run -> run.ending().isAbnormal()).count());
    }
    return table;
  }

  /** Returns the problems that were solved by every configuration that solved any. */
  List<Subject> solvedByAll() {
    List<Subject> compared = results.compared();
    List<Candidate> able =
        study.candidates().stream()
            .filter(one -> cells(one, compared).anyMatch(Cell::solved))
            .toList();
    Predicate<Subject> byAll =
        subject -> able.stream().allMatch(one -> results.cell(subject, one).solved());
    return able.isEmpty() ? List.of() : compared.stream().filter(byAll).toList();
  }

  private Stream<Cell> cells(Candidate candidate, List<Subject> subjects) {
    return subjects.stream().map(subject -> results.cell(subject, candidate));
  }

  private double meanSeconds(Candidate candidate, List<Subject> subjects) {
    double limit = study.conditions().seconds();
    return shiftedGeometricMean(
        cells(candidate, subjects).mapToDouble(cell -> cell.cost(Measure.SECONDS, limit)),
        SHIFT_SECONDS);
  }

  /** Problems against configurations: the median figure of those that were solved. */
  Table medians(Measure measure) {
    List<Candidate> all = study.candidates();
    return Table.of(joined("Problem", all.stream().map(Candidate::name)))
        .rows(
            study.subjects(),
            subject ->
                joined(
                    subject.name(),
                    all.stream().map(one -> median(results.cell(subject, one), measure))));
  }

  private static String median(Cell cell, Measure measure) {
    return significant(cell.cost(measure, Double.NaN), 3);
  }

  /** How often each configuration's solver told the truth, counted in runs. */
  Table verdicts() {
    return Table.of(
            "Configuration",
            "Right",
            "Wrong",
            "Unknown",
            "No claim",
            "Own gain misses its γ",
            "Median violation")
        .rows(study.candidates(), this::verdicts);
  }

  private List<?> verdicts(Candidate candidate) {
    List<Run> runs = runs(candidate, study.subjects());
    List<Object> row = new ArrayList<>(List.of(candidate.name()));
    Stream.of(Judge.Verdict.values()).forEach(verdict -> row.add(count(runs, verdict)));
    row.add(runs.stream().filter(run -> !results.judge(run).claimHolds(run).orElse(true)).count());
    row.add(significant(Statistics.median(runs, Measure.VIOLATION), 2));
    return row;
  }

  private long count(List<Run> runs, Judge.Verdict verdict) {
    return runs.stream().filter(run -> results.judge(run).verdict(run) == verdict).count();
  }

  private List<Run> runs(Candidate candidate, List<Subject> subjects) {
    return cells(candidate, subjects).flatMap(cell -> cell.runs().stream()).toList();
  }

  /** What each solver claimed for a plant, beside what was proved and what is true. */
  Table bounds() {
    return perCell(
        cell -> !cell.subject().kind().isProgram(),
        List.of(
            "Solver's status",
            "Verdict",
            "Violation",
            "Claimed γ",
            "Its gain's norm",
            "Certified γ",
            "True worst norm"),
        (cell, run) ->
            List.of(
                run.solverWord(),
                verdict(run),
                significant(run.get(Measure.VIOLATION), 2),
                significant(run.get(Measure.CLAIMED), 6),
                significant(run.get(Measure.CLAIMED_GAIN_NORM), 6),
                Numbers.upperBound(run.get(Measure.CERTIFIED)),
                significant(run.get(Measure.TRUE_NORM), 6)));
  }

  /** What each solver claimed for a cone program, beside the recomputed errors. */
  Table objectives() {
    return perCell(
        cell -> cell.subject().kind().isProgram(),
        List.of(
            "Solver's status",
            "Verdict",
            "Objective",
            "Reference",
            "Violation",
            "Certificate's error"),
        (cell, run) ->
            List.of(
                run.solverWord(),
                verdict(run),
                significant(run.get(Measure.OBJECTIVE), 8),
                cell.subject().reference().isEmpty() ? Numbers.MISSING : cell.subject().reference(),
                significant(run.get(Measure.VIOLATION), 2),
                significant(run.get(Measure.ERROR), 2)));
  }

  Table failures() {
    return perCell(
        cell -> !cell.solved(),
        List.of("Why", "Message"),
        (cell, run) -> List.of(results.failure(run), run.message()));
  }

  /** Shows the first repetition of each cell, or the first that failed. */
  private Table perCell(
      Predicate<Cell> shown, List<String> columns, BiFunction<Cell, Run, List<String>> values) {
    List<List<String>> rows = new ArrayList<>();
    for (Cell cell : results.cells().stream().filter(shown).toList()) {
      Optional<Run> failed = cell.runs().stream().filter(run -> !results.solved(run)).findFirst();
      List<String> row = new ArrayList<>(List.of(cell.subject().name(), cell.candidate().name()));
      row.addAll(values.apply(cell, failed.orElse(cell.runs().get(0))));
      rows.add(row);
    }
    return new Table(
        Stream.concat(Stream.of("Problem", "Configuration"), columns.stream()).toList(), rows);
  }

  private String verdict(Run run) {
    return Json.word(results.judge(run).verdict(run));
  }

  /** Where each configuration's time went: the mean share of each phase over its runs. */
  Table phases() {
    return Table.of("Configuration", "Phases of the design", "Phases of the solver, within those")
        .rows(
            study.candidates(),
            one -> List.of(one.name(), shares(one, "seconds."), shares(one, "solverSeconds.")));
  }

  private String shares(Candidate candidate, String prefix) {
    List<Run> runs = new ArrayList<>(runs(candidate, study.subjects()));
    runs.removeIf(run -> run.ending().isAbnormal());
    Map<String, Double> percent = new TreeMap<>();
    for (Run run : runs) {
      for (Map.Entry<String, Double> phase : run.details().entrySet()) {
        if (phase.getKey().startsWith(prefix)) {
          double share = 100 * phase.getValue() / run.get(Measure.SECONDS) / runs.size();
          percent.merge(phase.getKey().substring(prefix.length()), share, Double::sum);
        }
      }
    }
    return percent.entrySet().stream()
        .filter(phase -> phase.getValue() >= 1)
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .map(phase -> phase.getKey() + "\u00a0" + Math.round(phase.getValue()) + "%")
        .collect(Collectors.joining(", "));
  }

  Table configurations() {
    return Table.of("Configuration", "Solver", "Settings")
        .rows(study.candidates(), StudyTables::configuration);
  }

  private static List<?> configuration(Candidate candidate) {
    String settings = Candidate.describe(candidate.configuration().settings());
    String solver = candidate.configuration().solver();
    return List.of(candidate.name(), solver, settings.isEmpty() ? "the defaults" : settings);
  }

  Table problems() {
    return Table.of("Problem", "Kind", "States or unknowns", "Vertices", "Seed", "Fingerprint")
        .rows(
            study.subjects(),
            one ->
                List.of(
                    one.name(),
                    Json.word(one.kind()),
                    one.size(),
                    significant(one.vertices() > 0 ? one.vertices() : Double.NaN, 6),
                    one.seed().orElse(Numbers.MISSING),
                    one.digest()));
  }

  Table environments() {
    List<Map<String, String>> all = results.environments();
    Stream<String> numbers =
        IntStream.rangeClosed(1, all.size()).mapToObj(i -> all.size() == 1 ? "" : "" + i);
    List<String> keys = all.stream().flatMap(facts -> facts.keySet().stream()).distinct().toList();
    return Table.of(joined("Environment", numbers))
        .rows(keys, key -> joined(key, all.stream().map(facts -> facts.getOrDefault(key, ""))));
  }

  Table machines() {
    Map<String, List<Run>> byMachine =
        results.runs().values().stream()
            .collect(Collectors.groupingBy(Run::machine, TreeMap::new, Collectors.toList()));
    return Table.of("Machine", "Environment", "Runs")
        .rows(
            List.copyOf(byMachine.entrySet()),
            machine ->
                List.of(
                    machine.getKey(),
                    machine.getValue().stream()
                        .map(run -> (int) run.get(Measure.ENVIRONMENT))
                        .distinct()
                        .sorted()
                        .map(String::valueOf)
                        .collect(Collectors.joining(", ")),
                    machine.getValue().size()));
  }

  private static <T> List<T> joined(T first, Stream<? extends T> rest) {
    return Stream.concat(Stream.of(first), rest).toList();
  }
}
