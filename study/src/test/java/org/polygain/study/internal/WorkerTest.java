package org.polygain.study.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polygain.api.SolveContext;
import org.polygain.engine.internal.Wiring;
import org.polygain.formats.internal.io.AtomicFiles;

/** Single runs, in this process and in real workers. */
class WorkerTest {
  @TempDir Path folder;

  @Test
  void aJobThatSynthesisRefusesIsUnsolvedAndAChangedFileStopsTheStudy() throws IOException {
    Subject plant = Subject.of(Recipe.of(Recipe.Family.AFFINE, 1, 1, 20)).in(folder);
    AtomicFiles.write(plant.file(), plant.recipe().orElseThrow().text());
    Conditions conditions = new Conditions(60, 1, 0, 0, 0);
    Job job =
        new Job(
            plant, Candidate.of("sgs-admm", Map.of("workingSet", "false")), conditions, 1, true);
    Trial trial = Trial.load(plant, Wiring.standard());

    Run run = trial.solve(job, SolveContext.defaults()).checked().get();

    assertThat(run.ending()).isEqualTo(Ending.UNSOLVED);
    assertThat(run.message()).contains("working set");
    Files.writeString(plant.file(), "{\"A\": [[1]], \"B2\": [[1]]}");
    assertThatThrownBy(() -> Trial.load(plant, Wiring.standard()))
        .hasMessageContaining("changed while the study ran");
  }

  @Test
  void aSolversOwnIllegalArgumentIsACrashAndNoRefusal() throws Exception {
    Subject plant =
        Subject.read(
            Files.writeString(folder.resolve("lag.yaml"), "{A: [[-1]], B2: [[1]]}"),
            Map.of(),
            notice -> {});
    Job job =
        new Job(
            plant,
            Candidate.of("unruly", Map.of("fault", "throw")),
            new Conditions(60, 1, 0, 0, 0),
            1,
            true);
    Trial trial = Trial.load(plant, Wiring.withPlugins(List.of(UnrulySolver.install(folder))));

    assertThatThrownBy(() -> trial.solve(job, SolveContext.defaults())).hasMessage("a <b>bug</b>");
  }

  @Test
  void whateverASolverDoesIsARow() throws Exception {
    Subject two =
        Subject.read(
            Files.writeString(folder.resolve("two.dat-s"), Studies.AT_LEAST_TWO),
            Map.of(),
            notice -> {});
    Conditions conditions = new Conditions(0.01, 1, 48, 0, 0);
    List<Run> runs = new ArrayList<>();
    try (Supervisor supervisor = new Supervisor(List.of(UnrulySolver.install(folder)))) {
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
}
