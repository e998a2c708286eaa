package org.polygain.experiments.internal.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polygain.api.ConeProgram;
import org.polygain.api.ConeSolver;
import org.polygain.api.SolveContext;
import org.polygain.experiments.Polygain;
import org.polygain.formats.ProblemFiles;
import org.polygain.formats.internal.io.AtomicFiles;
import org.polygain.formats.internal.io.Limits;
import org.polygain.formats.internal.result.JsonText;
import org.polygain.reports.internal.Numbers;
import org.polygain.reports.internal.Table;
import org.polygain.study.internal.Candidate;
import org.polygain.study.internal.Conditions;
import org.polygain.study.internal.Ending;
import org.polygain.study.internal.Job;
import org.polygain.study.internal.Measure;
import org.polygain.study.internal.References;
import org.polygain.study.internal.Run;
import org.polygain.study.internal.Subject;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Result;
import org.polygain.synthesis.UncertainPlant;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How many real plants each solver certifies, and whether any answer is false. */
@Command(
    name = "reliability",
    description =
        "Every solver on a folder of JSON plants with a reference.tsv, also with 1%% uncertainty.")
final class ReliabilityBenchmark extends Suite {
  private static final int SMALL = 12;
  private static final int PERTURBED_STATES = 6;
  private static final double SHARE = 0.01;
  private static final double GAP = 1e-3;

  /** How far a reference, or a true norm, may be off. */
  private static final double REFERENCE_ERROR = 1e-5;

  private static final double NORM_ERROR = 1e-8;

  /** The tables. */
  enum Part {
    NOMINAL,
    PERTURBED
  }

  @Option(names = "--solvers", split = ",", paramLabel = "NAME", description = "The solvers.")
  List<String> solvers = Polygain.solvers().stream().map(ConeSolver::name).toList();

  @Option(
      names = "--parts",
      split = ",",
      paramLabel = "PART",
      description = "Either of nominal and perturbed.")
  List<Part> parts = List.of(Part.values());

  @Option(names = "--max-states", paramLabel = "N", description = "Leave out larger plants.")
  int mostStates = Limits.STATES;

  @Option(names = "--cap", paramLabel = "SECONDS", description = "The time limit of one run.")
  double cap = 20;

  private record Row(Subject plant, double reference, Run run) {
    double gamma() {
      return run.get(Measure.CERTIFIED);
    }

    boolean hasReference() {
      return !Double.isNaN(reference);
    }

    boolean isClose() {
      return gamma() <= reference * (1 + GAP + REFERENCE_ERROR);
    }

    boolean isMiss() {
      return hasReference() ? !isClose() : Double.isNaN(gamma());
    }

    /** A bound on the wrong side of the truth, or no gain where one is known. */
    boolean isFalse() {
      return run.get(Measure.TRUE_NORM) > gamma() * (1 + NORM_ERROR)
          || gamma() < reference * (1 - GAP - REFERENCE_ERROR)
          || run.get(Measure.LOWER_BOUND) > reference * (1 + REFERENCE_ERROR)
          || (hasReference() && run.ending() == Ending.INFEASIBLE);
    }
  }

  @Override
  void measure() throws IOException, InterruptedException {
    Path place = requireFolder("plants and their reference.tsv");
    solvers.forEach(solver -> candidate(solver, Map.of()));
    Map<String, String> references = References.read(place.resolve("reference.tsv"));
    List<Subject> plants;
    try (Stream<Path> files = Files.list(place)) {
      List<String> all =
          files
              .map(file -> String.valueOf(file.getFileName()))
              .filter(name -> name.endsWith(".json"))
              .map(name -> name.replaceFirst("\\.json$", ""))
              .sorted()
              .toList();
      plants =
          names(all).stream()
              .map(this::subject)
              .filter(plant -> plant.size() <= mostStates)
              .toList();
    }
    if (parts.contains(Part.NOMINAL)) {
      nominal(plants, references);
    }
    if (parts.contains(Part.PERTURBED)) {
      perturbed(
          plants.stream()
              .filter(plant -> plant.size() <= PERTURBED_STATES)
              .map(this::perturb)
              .toList());
    }
  }

  private void nominal(List<Subject> plants, Map<String, String> references)
      throws IOException, InterruptedException {
    Table table =
        Table.of(
            "solver",
            "within 0.1%",
            "of those up to 12 states",
            "certified, with no reference",
            "false",
            "aborted",
            "total s",
            "missed");
    for (String solver : solvers) {
      List<Row> rows = new ArrayList<>();
      for (Subject plant : plants) {
        String name = String.valueOf(plant.file().getFileName()).replaceFirst("\\.[^.]*$", "");
        rows.add(
            new Row(
                plant, References.value(references.getOrDefault(name, "")), run(plant, solver)));
      }
      table =
          add(
              table,
              solver,
              share(rows, Row::isClose, Row::hasReference),
              share(rows, Row::isClose, row -> row.hasReference() && row.plant.size() <= SMALL),
              share(rows, row -> row.gamma() > 0, row -> !row.hasReference()),
              list(rows, Row::isFalse),
              list(rows, row -> row.run.ending().isAbnormal()),
              seconds(rows),
              list(rows, Row::isMiss));
    }
    print(
        "Default settings and "
            + cap
            + " s for each plant. A result is false if its γ is below the true norm or the"
            + " reference, if its lower bound is above the reference, or if it calls a solvable plant infeasible.",
        table);
  }

  private void perturbed(List<Subject> plants) throws IOException, InterruptedException {
    Map<String, List<Run>> runs = new LinkedHashMap<>();
    for (String solver : solvers) {
      List<Run> own = new ArrayList<>();
      for (Subject plant : plants) {
        own.add(run(plant, solver));
      }
      runs.put(solver, own);
    }
    double[] best =
        IntStream.range(0, plants.size())
            .mapToDouble(i -> leastGamma(runs.values().stream().map(own -> own.get(i)).toList()))
            .toArray();
    Table table =
        Table.of(
            "solver",
            "optimal",
            "infeasible",
            "within 0.1% of the best certified γ",
            "false",
            "aborted",
            "total s",
            "missed");
    for (Map.Entry<String, List<Run>> own : runs.entrySet()) {
      List<Row> rows =
          IntStream.range(0, plants.size())
              .mapToObj(i -> new Row(plants.get(i), best[i], own.getValue().get(i)))
              .toList();
      table =
          add(
              table,
              own.getKey(),
              share(rows, row -> row.run.ending() == Ending.OPTIMAL, row -> true),
              list(rows, row -> row.run.ending() == Ending.INFEASIBLE),
              share(rows, Row::isClose, Row::hasReference),
              list(rows, Row::isFalse),
              list(rows, row -> row.run.ending().isAbnormal()),
              seconds(rows),
              list(rows, row -> row.isMiss() && row.run.ending() != Ending.INFEASIBLE));
    }
    print("The plants of up to 6 states, with every entry of A and B2 uncertain by 1%:", table);
    if (Peer.named("csdp").isInstalled()) {
      confirm(plants, best);
    }
  }

  /** Returns the best certified γ; NaN if there is none, or if γ can be made ever smaller. */
  private static double leastGamma(List<Run> runs) {
    return runs.stream().anyMatch(run -> run.ending() == Ending.UNBOUNDED)
        ? Double.NaN
        : runs.stream()
            .mapToDouble(run -> run.get(Measure.CERTIFIED))
            .filter(Double::isFinite)
            .min()
            .orElse(Double.NaN);
  }

  /** The optimum on some vertices bounds that on all from below, so agreement confirms our γ. */
  private void confirm(List<Subject> plants, double[] best)
      throws IOException, InterruptedException {
    Table table = Table.of("plant", "our best γ", "CSDP's γ", "CSDP's status");
    SolveContext limit =
        SolveContext.defaults().withTimeLimit(Duration.ofMillis((long) (1000 * cap)));
    int agreed = 0;
    for (int i = 0; i < plants.size(); i++) {
      if (Double.isFinite(best[i])) {
        Result result =
            Polygain.synthesizer()
                .withContext(limit)
                .solve(ProblemFiles.read(plants.get(i).file()));
        ConeProgram program =
            Polygain.synthesizer()
                .program(Problem.of("working set", UncertainPlant.vertices(result.workingSet())));
        Sample csdp = Peer.named("csdp").run(program, OptionalDouble.empty(), 1, cap);
        double gamma = 1 / Math.sqrt(-csdp.value());
        if (Math.abs(best[i] / gamma - 1) <= 2 * GAP) {
          agreed++;
        } else {
          table =
              add(
                  table,
                  plants.get(i).name(),
                  Numbers.upperBound(best[i]),
                  Numbers.significant(gamma, 6),
                  csdp.status());
        }
      }
    }
    print(
        "CSDP, on the vertices of our working set, is within 0.2% of our best γ on "
            + agreed
            + " of them. The others:",
        table);
  }

  private Subject perturb(Subject subject) {
    Plant plant = ProblemFiles.read(subject.file()).plant().centre();
    Map<String, Object> file = new LinkedHashMap<>(Map.of("name", subject.name()));
    Stream.of(Plant.Part.values()).forEach(part -> file.put(part.name(), plant.matrix(part)));
    plant.sampleTime().ifPresent(seconds -> file.put("sampleTime", seconds));
    Map<String, Double> share = Map.of("relative", SHARE);
    file.put("uncertainty", Map.of("interval", Map.of("A", share, "B2", share)));
    Path path = scratch().resolve("perturbed-" + subject.digest() + ".json");
    AtomicFiles.write(path, JsonText.write(file));
    return Subject.read(path, Map.of(), notice -> {});
  }

  private Run run(Subject plant, String solver) throws IOException, InterruptedException {
    Run run =
        supervisor.run(
            new Job(
                plant,
                Candidate.of(solver, Map.of()),
                new Conditions(cap, CORES, 0, 0, 0),
                1,
                true));
    System.err.println(
        String.join(
            " | ",
            solver,
            plant.name(),
            run.ending().word(),
            Numbers.upperBound(run.get(Measure.CERTIFIED)),
            "true norm " + Numbers.significant(run.get(Measure.TRUE_NORM), 6),
            Numbers.significant(run.get(Measure.SECONDS), 3) + " s"));
    return run;
  }

  private static String share(List<Row> rows, Predicate<Row> counted, Predicate<Row> among) {
    return rows.stream().filter(among.and(counted)).count()
        + " of "
        + rows.stream().filter(among).count();
  }

  private static String list(List<Row> rows, Predicate<Row> listed) {
    List<String> names = rows.stream().filter(listed).map(row -> row.plant.name()).toList();
    return names.isEmpty() ? "0" : names.size() + ": " + String.join(", ", names);
  }

  private static String seconds(List<Row> rows) {
    return Numbers.significant(
        rows.stream().mapToDouble(row -> row.run.get(Measure.SECONDS)).sum(), 3);
  }
}
