package org.polygain.study.internal;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.polygain.engine.internal.Configuration;
import org.polygain.reports.internal.Table;

/** Every run as a row: the content of runs.csv. */
final class RunTable {
  private static final List<String> FIRST =
      List.of(
          "problem",
          "configuration",
          "repetition",
          "solver",
          "settings",
          "kind",
          "size",
          "vertices",
          "seed",
          "status",
          "solved",
          "solverStatus",
          "verdict",
          "claimHolds");

  private RunTable() {}

  static Table of(Results results) {
    List<Results.Cell> cells = results.cells();
    Set<String> details = new TreeSet<>();
    cells.forEach(cell -> cell.runs().forEach(run -> details.addAll(run.details().keySet())));
    List<String> header = new ArrayList<>(FIRST);
    Stream.of(Measure.values()).forEach(measure -> header.add(measure.key));
    header.addAll(List.of("machine", "trace", "message"));
    header.addAll(details);
    return new Table(
        header,
        cells.stream()
            .flatMap(cell -> cell.runs().stream().map(run -> row(results, cell, run, details)))
            .toList());
  }

  private static List<Object> row(
      Results results, Results.Cell cell, Run run, Set<String> details) {
    Subject subject = cell.subject();
    Configuration configuration = cell.candidate().configuration();
    Judge judge = results.judge(run);
    List<Object> row =
        new ArrayList<>(
            List.of(
                subject.name(),
                cell.candidate().name(),
                run.key().repetition(),
                configuration.solver(),
                Candidate.describe(configuration.settings()),
                Json.word(subject.kind()),
                subject.size(),
                subject.vertices() > 0 ? subject.vertices() : Double.NaN,
                subject.seed().orElse(""),
                run.ending().word(),
                results.solved(run),
                run.solverWord(),
                Json.word(judge.verdict(run)),
                judge.claimHolds(run).map(String::valueOf).orElse("")));
    Stream.of(Measure.values()).forEach(measure -> row.add(run.get(measure)));
    row.add(run.machine());
    String trace = run.key().traceFile();
    row.add(Files.exists(results.folder().resolve(trace)) ? trace : "");
    row.add(run.message());
    details.forEach(name -> row.add(run.details().getOrDefault(name, Double.NaN)));
    return row;
  }
}
