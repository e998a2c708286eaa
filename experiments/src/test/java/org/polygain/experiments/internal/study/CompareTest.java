package org.polygain.experiments.internal.study;

import static java.lang.Double.parseDouble;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polygain.api.SolveContext;
import org.polygain.experiments.internal.cli.ExitCode;
import org.polygain.experiments.internal.cli.Main;
import org.polygain.experiments.internal.wiring.Wiring;
import org.polygain.formats.internal.io.AtomicFiles;

/** The command from end to end, with real worker processes. */
class CompareTest {
  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void recordsClaimsProofsAndTruthUnderHostileNames() throws IOException {
    // With u = −k·x the norm is √(1 + k²)/(1 + k), which is least at k = 1.
    write("plant.yaml", "name: '=1+1 <script>../../x_%'\nA: [[-1]]\nB2: [[1]]\n");
    write("two.dat-s", Compare.AT_LEAST_TWO);
    Path out = folder.resolve("out");

    Compare compare =
        Compare.run(
            folder.resolve("*"), "--solvers", "interior-point", "--warmup", 0, "--out", out);

    assertThat(compare.code()).as(compare.err()).isZero();
    assertThat(compare.out()).contains("| interior-point | 2 |");
    Map<String, String> plant = Compare.rows(out).get(0);
    double least = Math.sqrt(0.5);
    assertThat(plant)
        .containsEntry("problem", "'=1+1 <script>../../x_%")
        .containsEntry("verdict", "right")
        .containsEntry("claimHolds", "true");
    assertThat(parseDouble(plant.get("claimedGamma"))).isCloseTo(least, within(1e-4));
    assertThat(parseDouble(plant.get("certifiedGamma"))).isBetween(least, 1.001 * least);
    assertThat(parseDouble(plant.get("trueWorstNorm")))
        .isBetween(least - 1e-9, parseDouble(plant.get("certifiedGamma")));
    assertThat(plant.get("trace")).matches("traces/[a-z0-9-]+\\.csv");
    assertThat(Files.readAllLines(out.resolve(plant.get("trace"))))
        .hasSize(1 + Integer.parseInt(plant.get("iterations")));
    Map<String, String> program = Compare.rows(out).get(1);
    assertThat(parseDouble(program.get("objective"))).isCloseTo(2, within(1e-6));
    assertThat(program).containsEntry("verdict", "right");
    assertThat(Files.readString(out.resolve("index.html")))
        .doesNotContain("<script")
        .contains("=1+1 &#60;script");
    assertThat(Files.readString(out.resolve("times.tex")))
        .contains("\\textless{}script\\textgreater{}../../x\\_\\%");
  }

  @Test
  void aJobThatSynthesisRefusesIsUnsolvedAndAChangedFileStopsTheStudy() throws IOException {
    Subject plant = Subject.of(Recipe.of(Recipe.Family.AFFINE, 1, 1, 20)).in(folder);
    AtomicFiles.write(plant.file(), plant.recipe().orElseThrow().text());
    Conditions conditions = new Conditions(60, 1, 0, 0, 0);
    Job job =
        new Job(
            plant, Candidate.of("sgs-admm", Map.of("workingSet", "false")), conditions, 1, true);
    Trial trial = Trial.load(plant, Wiring.standard());

    Run run = trial.check(job, trial.solve(job, SolveContext.defaults()));

    assertThat(run.ending()).isEqualTo(Ending.UNSOLVED);
    assertThat(run.message()).contains("working set");
    Files.writeString(plant.file(), "{\"A\": [[1]], \"B2\": [[1]]}");
    assertThatThrownBy(() -> Trial.load(plant, Wiring.standard()))
        .hasMessageContaining("changed while the study ran");
  }

  @Test
  void whateverASolverDoesIsARow() throws Exception {
    Subject two = Subject.read(write("two.dat-s", Compare.AT_LEAST_TWO), Map.of(), notice -> {});
    Conditions conditions = new Conditions(0.01, 1, 48, 0, 0);
    List<Run> runs = new ArrayList<>();
    try (Supervisor supervisor =
        new Supervisor(List.of(UnrulySolver.install(folder)), () -> false, () -> {})) {
      for (String fault : List.of("lie", "throw", "exit", "memory", "hang")) {
        runs.add(
            supervisor.run(
                new Job(two, Candidate.of("unruly", Map.of("fault", fault)), conditions, 1, true)));
      }
    }

    assertThat(runs)
        .extracting(Run::ending)
        .containsExactly(
            Ending.OPTIMAL, Ending.CRASHED, Ending.CRASHED, Ending.OUT_OF_MEMORY, Ending.TIMED_OUT);
    assertThat(runs.get(0).get(Measure.VIOLATION)).isCloseTo(2 / 3.0, within(1e-12));
    assertThat(new Judge(two, runs, 1e-3).verdict(runs.get(0))).isEqualTo(Judge.Verdict.WRONG);
    assertThat(runs.get(1).message()).contains("a <b>bug</b>");
    assertThat(runs.get(2).message()).contains("code 9");
    assertThat(ProcessHandle.current().children()).isEmpty();
  }

  @Test
  void aKilledStudyResumesAndItsWorkerEndsWithIt() throws Exception {
    write("two.dat-s", Compare.AT_LEAST_TWO);
    String start =
        "problems: two.dat-s\nwarmup: 0\nrepetitions: 2\nconfigurations: [interior-point, ";
    Path study =
        write("study.yaml", start + "{solver: unruly, name: second, settings: {fault: hang}}]");
    Path out = folder.resolve("out");
    Path plugin = UnrulySolver.install(folder);
    Process first =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                productClassPath(),
                Main.class.getName(),
                "compare",
                study.toString(),
                "--plugin",
                plugin.toString(),
                "--out",
                out.toString())
            .redirectErrorStream(true)
            .start();
    List<ProcessHandle> workers;
    try {
      assertThat(first.inputReader(UTF_8).lines().anyMatch(line -> line.contains("[2/4]")))
          .isTrue();
      workers = first.children().toList();
      Compare second = Compare.run(study, "--plugin", plugin, "--out", out);
      assertThat(second.code()).isEqualTo(ExitCode.USAGE);
      assertThat(second.err()).contains("another process");
    } finally {
      first.destroyForcibly().waitFor();
    }
    assertThat(workers).hasSize(1);
    assertEnds(workers.get(0));
    List<Map<String, String>> before = Compare.rows(out);
    Files.writeString(out.resolve("runs.jsonl"), "{\"problem\": \"tw", StandardOpenOption.APPEND);
    write("study.yaml", start + "{solver: sgs-admm, name: second}]");

    Compare resumed = Compare.run(study, "--out", out);

    assertThat(resumed.code()).as(resumed.err()).isZero();
    List<Map<String, String>> after = Compare.rows(out);
    assertThat(after)
        .extracting("configuration", "repetition")
        .containsExactly(
            Tuple.tuple("interior-point", "1"),
            Tuple.tuple("interior-point", "2"),
            Tuple.tuple("second", "1"),
            Tuple.tuple("second", "2"));
    assertThat(after.get(0)).containsAllEntriesOf(before.get(0));
    assertThat(after.get(1)).containsAllEntriesOf(before.get(1));
    assertThat(Files.readAllLines(out.resolve("runs.jsonl"))).hasSize(4);
  }

  /** Leaves out this module's tests, so that the plug-in can come only from its own folder. */
  private static String productClassPath() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .filter(entry -> !entry.endsWith("test-classes"))
        .collect(Collectors.joining(File.pathSeparator));
  }

  /** In a container that reaps no orphans, an ended one stays listed, but has no command. */
  private static void assertEnds(ProcessHandle orphan) throws InterruptedException {
    for (int i = 0; i < 600 && orphan.info().command().isPresent(); i++) {
      Thread.sleep(100);
    }
    assertThat(orphan.info().command()).isEmpty();
  }
}
