package org.polygain.study.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polygain.formats.InputException;

/** What a folder keeps, and which studies it takes. */
class StudyFolderTest {
  private static final String STUDY =
      "problems: [two.dat-s]\nconfigurations: [{name: a, solver: sgs-admm}]\nrepetitions: 2\n";

  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  private List<Job> adopt(StudyFolder store, String text) throws IOException {
    store.load();
    return store.adopt(
        Studies.read(Files.writeString(folder.resolve("study.yaml"), text)), notice -> {});
  }

  private List<Job> left(String text) throws IOException {
    try (StudyFolder store = StudyFolder.open(out())) {
      return adopt(store, text);
    }
  }

  private void complete() throws IOException {
    Files.writeString(folder.resolve("two.dat-s"), Studies.AT_LEAST_TWO);
    try (StudyFolder store = StudyFolder.open(out())) {
      for (Job job : adopt(store, STUDY)) {
        store.save(
            new Supervisor.Answer(
                Run.withoutResult(job.key(), Ending.CRASHED, "γ\n\"", 1), List.of("trace")),
            Environment.current());
      }
    }
  }

  @Test
  void aJournalCutAtAnyByteKeepsItsWholeRows() throws IOException {
    complete();
    Path file = out().resolve(StudyFolder.JOURNAL);
    String whole = Files.readString(file);
    for (int length = 0; length <= whole.length(); length++) {
      String kept = whole.substring(0, whole.lastIndexOf('\n', length - 1) + 1);
      Files.writeString(file, whole.substring(0, length));
      try (Journal journal = new Journal(file)) {
        journal.load();
        assertThat(journal.runs()).hasSize((int) kept.lines().count());
      }
      assertThat(Files.readString(file)).isEqualTo(kept);
    }
  }

  @Test
  void aDamagedRowIsNamedAndNothingIsCutOff() throws IOException {
    complete();
    Path file = out().resolve(StudyFolder.JOURNAL);
    String damaged = "{oops\n" + Files.readString(file);
    Files.writeString(file, damaged);
    assertThatThrownBy(() -> left(STUDY))
        .hasMessageContainingAll("runs.jsonl, line 1", "delete the line");
    assertThat(Files.readString(file)).isEqualTo(damaged);
  }

  @Test
  void aGrownStudyNeedsOnlyItsNewRuns() throws IOException {
    complete();
    assertThat(left(STUDY + "name: renamed\naccuracy: 0.01")).isEmpty();
    assertThat(left(STUDY.replace("2\n", "3\n")))
        .extracting(Job::key)
        .containsExactly(new Job.Key("two", "a", 3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "sgs-admm | classic-admm | the configuration 'a' has changed",
        "sgs-admm | sgs-admm, settings: {tau: 1} | the configuration 'a' has changed",
        "name: a | name: b | the configuration 'a' is no longer listed",
        "two.dat-s | {family: chain, states: 2} | the problem 'two' is no longer listed",
        "repetitions: 2 | repetitions: 1 | it has 2 repetitions, not 1",
        "repetitions: 2 | limits: {seconds: 5} | not a limit of 5 s"
      })
  void aChangedStudyIsRefused(String from, String to, String reason) throws IOException {
    complete();
    assertThatThrownBy(() -> left(STUDY.replace(from, to)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(reason, "--restart");
    assertThat(left(STUDY)).isEmpty();
  }

  @Test
  void changedDataIsRefusedUntilARestart() throws IOException {
    complete();
    Files.writeString(folder.resolve("two.dat-s"), Studies.AT_LEAST_TWO.replace("2.0", "3.0"));
    Path mine = Files.writeString(out().resolve("traces/mine.csv"), "keep");
    assertThatThrownBy(() -> left(STUDY)).hasMessageContaining("the problem 'two' has changed");
    try (StudyFolder store = StudyFolder.open(out())) {
      store.restart();
    }
    assertThat(left(STUDY)).hasSize(2);
    assertThat(mine.getParent().toFile().list()).containsExactly("mine.csv");
  }

  @Test
  void anotherProgramsManifestIsLeftAlone() throws IOException {
    Files.writeString(folder.resolve(StudyFolder.MANIFEST), "{\"name\": \"app\"}");
    assertThatThrownBy(() -> StudyFolder.open(folder)).hasMessageContaining("not a study's");
    assertThat(folder.toFile().list()).containsExactly(StudyFolder.MANIFEST);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aStudyResumesAfterItMovesWithItsProblems(boolean storedAbsolute, @TempDir Path elsewhere)
      throws IOException {
    complete();
    Path manifest = out().resolve(StudyFolder.MANIFEST);
    assertThat(manifest).content().contains("\"../two.dat-s\"").doesNotContain(folder.toString());
    if (storedAbsolute) {
      // As release 1.0.0 stores it.
      Files.writeString(manifest, Files.readString(manifest).replace("../two", "/gone/two"));
    }
    for (String name : List.of("out", "two.dat-s")) {
      Files.move(folder.resolve(name), elsewhere.resolve(name));
    }
    folder = elsewhere;

    assertThat(left(STUDY.replace("2\n", "3\n")))
        .extracting(job -> job.subject().file())
        .containsExactly(elsewhere.resolve("two.dat-s"));
    assertThat(out().resolve(StudyFolder.MANIFEST)).content().contains("\"../two.dat-s\"");
  }
}
