package org.polygain.experiments.internal.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.polygain.engine.internal.UsageException;
import org.polygain.reports.internal.Numbers;
import org.polygain.reports.internal.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** One Spark worker against two, and what starting Spark costs. Every time is a whole process's. */
@Command(
    name = "spark",
    description = "One Spark worker against two, each on one core. Needs Linux.")
final class SparkBenchmark extends Suite {
  private static final double CAP_SECONDS = 1800;
  private static final Pattern GAMMA = Pattern.compile("\"(certifiedGamma|gamma)\": ([^,]+)");

  /** The jobs. */
  enum Part {
    STUDY,
    SCAN,
    PIECES
  }

  @Option(
      names = "--parts",
      split = ",",
      paramLabel = "PART",
      description = "Any of study, scan and pieces.")
  List<Part> parts = List.of(Part.STUDY, Part.SCAN);

  @Option(names = "--runs", paramLabel = "N", description = "The runs of the study.")
  int runs = 85;

  @Option(
      names = "--parameters",
      paramLabel = "N",
      description = "Those of the scan; two more double its time.")
  int parameters = 55;

  @Option(names = "--pieces", paramLabel = "N", description = "Those of the proof in pieces.")
  int pieces = 140;

  /** A command's seconds, and every γ that it found, in order of size. */
  private record Timed(double seconds, List<String> gammas) {}

  @Override
  void measure() throws IOException, InterruptedException {
    if (CORES < 2 || !System.getProperty("os.name").equals("Linux")) {
      throw new UsageException("this needs two cores, and Linux's taskset to pin a worker to each");
    }
    try (LoopbackCluster cluster = new LoopbackCluster(scratch())) {
      cluster.addWorker();
      List<Timed> alone = new ArrayList<>();
      for (Part part : parts) {
        alone.add(time(command(part), cluster.url()));
      }
      cluster.addWorker();
      Table table =
          Table.of("job", "seconds, one worker", "seconds, two workers", "ratio", "the same γ");
      for (int k = 0; k < parts.size(); k++) {
        Timed one = alone.get(k);
        Timed two = time(command(parts.get(k)), cluster.url());
        table =
            add(
                table,
                label(parts.get(k)),
                figure(one.seconds()),
                figure(two.seconds()),
                figure(one.seconds() / two.seconds()),
                one.gammas().equals(two.gammas()) ? "yes" : "NO");
      }
      print("Whole processes. Each worker is pinned to one core, and the driver is not:", table);
      fixedCost(cluster.url());
    }
  }

  private void fixedCost(String url) throws IOException, InterruptedException {
    List<String> tiny = study("states: 2, parameters: 1", 2);
    double without = time(tiny, "").seconds();
    Table table =
        Table.of("master", "seconds", "fixed cost F", "pays on two cores from")
            .row("none", figure(without), "", "");
    for (String master : List.of("local[2]", url)) {
      double seconds = time(tiny, master).seconds();
      String name = master.equals(url) ? "standalone, two workers" : master;
      table =
          add(
              table,
              name,
              figure(seconds),
              figure(seconds - without),
              figure(2 * (seconds - without)));
    }
    print("A study of two runs that take almost no time:", table);
  }

  private static String figure(double value) {
    return Numbers.significant(value, 3);
  }

  private String label(Part part) {
    return switch (part) {
      case STUDY -> "a study of " + runs + " plants with 40 states";
      case SCAN -> "a scan over " + parameters + " parameters";
      case PIECES -> "a proof in " + pieces + " pieces";
    };
  }

  private List<String> command(Part part) throws IOException {
    return switch (part) {
      case STUDY -> study("states: 40, parameters: 2", runs);
      case SCAN -> verify(ring(), 2);
      case PIECES -> verify(resonances(), 4, "--gap", "1e-6", "--set", "pieces=" + pieces);
    };
  }

  private List<String> study(String sizes, int plants) throws IOException {
    String text =
        "problems: [{family: affine, %s, seeds: %s}]\nconfigurations: [interior-point]\nwarmup: 0\n"
            .formatted(sizes, IntStream.rangeClosed(1, plants).boxed().toList());
    Files.writeString(scratch().resolve("study.yaml"), text);
    return List.of("compare", "study.yaml", "--restart", "--out", "study");
  }

  private List<String> verify(String plant, int states, String... more) throws IOException {
    Files.writeString(scratch().resolve("plant.yaml"), plant);
    Files.writeString(scratch().resolve("zero.csv"), "0,".repeat(states - 1) + "0\n");
    List<String> command =
        new ArrayList<>(
            List.of(
                "verify",
                "plant.yaml",
                "--gain",
                "zero.csv",
                "--set",
                "stabilityMargin=false",
                "--out",
                "result.json"));
    command.addAll(List.of(more));
    return command;
  }

  /**
   * The slopes are reflections that turn through half a circle, so no bound clears many vertices at
   * once, and the time grows evenly with their number.
   */
  private String ring() {
    double shift = 0.5 + 1 / Math.sin(Math.PI / (2 * parameters));
    return IntStream.range(0, parameters)
        .mapToObj(
            k -> {
              double cos = Math.cos(Math.PI * k / parameters);
              double sin = Math.sin(Math.PI * k / parameters);
              return "    - {name: p%s, range: [-1, 1], A: [[%s, %s], [%s, %s]]}\n"
                  .formatted(k, cos, sin, sin, -cos);
            })
        .collect(
            Collectors.joining(
                "",
                "A: -%s*eye(2)\nB2: [0; 1]\nC: eye(2)\nuncertainty:\n  parameters:\n"
                    .formatted(shift),
                ""));
  }

  /**
   * Two resonances whose damping no parameter changes: every plant has the same norm, so every
   * piece counts.
   */
  private static String resonances() {
    return """
        A: "[0 1 0 0; -a*a*b*b -0.4*a*b 0 0; 0 0 0 1; 0 0 -c*c -0.6*c]"
        B1: "[0 0; a*a*b*b 0; 0 0; 0 c*c]"
        B2: "[0; 1; 0; 0]"
        C: "[1 0 0 0; 0 0 1 0]"
        uncertainty:
          variation: constant
          parameters: {a: [1, 2], b: [1, 2], c: [1, 2]}
        """;
  }

  private Timed time(List<String> arguments, String master)
      throws IOException, InterruptedException {
    boolean isStudy = arguments.get(0).equals("compare");
    Path answers = scratch().resolve(isStudy ? "study/runs.jsonl" : "result.json");
    Files.deleteIfExists(answers);
    List<String> command = new ArrayList<>(List.of(ROOT.resolve("polygain").toString()));
    command.addAll(arguments);
    command.addAll(master.isEmpty() ? List.of() : List.of("--spark", master));
    Child child = Child.run(command, Map.of("JAVA_OPTS", "-Xmx1g"), scratch(), CAP_SECONDS);
    String found = Files.exists(answers) ? Files.readString(answers) : "";
    List<String> gammas =
        GAMMA.matcher(found).results().map(match -> match.group(2)).sorted().toList();
    if (gammas.isEmpty() || gammas.contains("null")) {
      throw new UsageException(String.join(" ", command) + " found no gamma:\n" + child.output());
    }
    double seconds = child.sample().seconds().get(0);
    System.err.println(String.join(" ", arguments) + " " + master + ": " + figure(seconds) + " s");
    return new Timed(seconds, gammas);
  }
}
