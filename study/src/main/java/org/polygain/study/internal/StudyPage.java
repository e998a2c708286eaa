package org.polygain.study.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.polygain.reports.internal.Figure;
import org.polygain.reports.internal.Numbers;
import org.polygain.reports.internal.Page;
import org.polygain.reports.internal.Table;

/** A study's index.html, with its tables as Markdown, LaTeX and CSV beside it. */
final class StudyPage {
  static final String RUNS = "runs.csv";

  /** A longer table opens on a click. */
  private static final int MOST_OPEN_ROWS = 32;

  private final Results results;
  private final Study study;
  private final StudyTables tables;
  private final StudyFigures figures;
  private final Page page;

  private StudyPage(Results results) {
    this.results = results;
    study = results.study();
    tables = new StudyTables(results);
    figures = new StudyFigures(results);
    page = new Page(study.name());
  }

  static Page of(Results results) {
    StudyPage parts = new StudyPage(results);
    parts.introduction();
    parts.summary();
    parts.times();
    parts.memory();
    parts.answers();
    parts.convergence();
    parts.setup();
    return parts.page;
  }

  private void introduction() {
    if (!study.description().isEmpty()) {
      page.paragraph(study.description());
    }
    results.shortfall().ifPresent(text -> page.notice("This study is not complete: " + text + "."));
    if (results.environments().size() > 1) {
      page.notice(
          "The runs come from more than one machine or version, so their times may not compare."
              + " The columns environment and machine in %s say which is which.".formatted(RUNS));
    }
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Problems", Integer.toString(study.subjects().size()));
    facts.put("Configurations", Integer.toString(study.candidates().size()));
    facts.put("Repetitions", Integer.toString(study.repetitions()));
    facts.put("Time limit", Numbers.significant(study.conditions().seconds(), 6) + " s");
    facts.put("Accuracy", Numbers.significant(study.accuracy(), 3));
    page.facts(facts)
        .file(RUNS, RunTable.of(results).csv())
        .links("Every run, and how it was made:", List.of(RUNS, StudyFolder.MANIFEST));
  }

  private void summary() {
    page.heading("Summary")
        .paragraph(
            "A problem counts as solved when every repetition ends within the time limit with an answer that was checked"
                + " independently of the solver. The means are shifted geometric ones. For time the shift is "
                + StudyTables.SHIFT_SECONDS
                + " s, and an unsolved problem counts as the time limit. For iterations the shift is "
                + StudyTables.SHIFT_ITERATIONS
                + ", over the problems that all solved ("
                + tables.solvedByAll().size()
                + ").");
    table("summary", "The summary", tables.summary());
    page.figures(figures.profiles());
  }

  private void times() {
    page.heading("Time")
        .paragraph(
            "Median seconds, certification included. A dash marks a problem that was not solved.");
    table("times", "Each problem", tables.medians(Measure.SECONDS));
    List<Figure> scaling = figures.scaling();
    if (!scaling.isEmpty()) {
      page.figures(scaling);
    }
    page.paragraph("The mean share of a run's time in each phase:");
    table("phases", "Each configuration", tables.phases());
  }

  private void memory() {
    if (results.runs().values().stream().noneMatch(run -> run.get(Measure.MEGABYTES) > 0)) {
      return;
    }
    page.heading("Memory")
        .paragraph(
            "The most live heap, in MB, at full collections during a run. A dash marks a problem that"
                + " was not solved, or solved before the first of them.");
    table("memory", "Each problem", tables.medians(Measure.MEGABYTES));
    List<Figure> growth = figures.memory();
    if (!growth.isEmpty()) {
      page.figures(growth);
    }
  }

  private void answers() {
    page.heading("Claims and proofs")
        .paragraph("The runs, by whether the solver's own status was right.");
    table("verdicts", "Each configuration", tables.verdicts());
    Table bounds = tables.bounds();
    if (!bounds.rows().isEmpty()) {
      page.paragraph(
          "A solver claims a γ with its last iterate, and that iterate's gain has a true worst norm (∞ if a vertex is"
              + " unstable). The design then certifies a γ for a gain of its own, whose true worst norm stands last."
              + " The verdict says whether the solver's status agrees with the bounds that all runs proved;"
              + " after a local search, whether the true norms bear out the proven bound.");
      table("bounds", "Each plant and configuration", bounds);
    }
    Table objectives = tables.objectives();
    if (!objectives.rows().isEmpty()) {
      page.paragraph(
          "For a cone program, the violation and the error of the solver's certificate are recomputed from its"
              + " solution. The verdict says whether its status and objective agree with the reference, or else with the best checked run.");
      table("objectives", "Each program and configuration", objectives);
    }
    Table failures = tables.failures();
    if (!failures.rows().isEmpty()) {
      page.heading("Not solved");
      table("failures", "Each failure", failures);
    }
  }

  private void convergence() {
    List<Figure> curves = figures.convergence();
    if (curves.isEmpty()) {
      return;
    }
    boolean some = results.compared().size() > StudyFigures.MOST_FIGURES;
    page.heading("Convergence")
        .paragraph(
            "The solvers' own relative measures, on which no proof rests. For a plant a curve jumps up where the solver starts"
                + " again: with more vertices, or to find a small gain."
                + (some
                    ? " These problems are an even sample; the folder traces has every run."
                    : ""))
        .figures(curves);
  }

  private void setup() {
    String how =
        results.runs().values().stream().anyMatch(Run::ranOnACluster)
            ? "Runs on a cluster were made side by side, which may slow those that share a machine. All had "
            : "Runs were made one at a time, with ";
    page.heading("Setup")
        .paragraph(how + study.conditions().describe() + ".")
        .table(tables.configurations())
        .table(tables.environments())
        .foldedTable("The problems, with their sizes and seeds", tables.problems());
    if (results.runs().values().stream().anyMatch(Run::ranOnACluster)) {
      table("machines", "The runs of each machine", tables.machines());
    }
  }

  private void table(String name, String summary, Table table) {
    if (table.rows().size() <= MOST_OPEN_ROWS) {
      page.table(table);
    } else {
      page.foldedTable(summary + " (" + table.rows().size() + " rows)", table);
    }
    page.tableFiles(name, table);
  }
}
