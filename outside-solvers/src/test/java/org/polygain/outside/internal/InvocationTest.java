package org.polygain.outside.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polygain.api.Progress;
import org.polygain.api.Solution;
import org.polygain.api.SolveContext;
import org.polygain.api.Status;

/** Programs that hang, crash or mislead. None needs to be installed. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(30)
class InvocationTest {
  private static final SolveContext PLAIN = SolveContext.defaults();

  @TempDir Path home;

  @Test
  void aSilentProgramIsEndedAtTheTimeLimit() throws IOException {
    StandIn program = StandIn.in(home, "exec sleep 60");

    Solution solution = program.solve(PLAIN.withTimeLimit(Duration.ofMillis(300)));

    assertThat(solution.status()).isEqualTo(Status.TIME_LIMIT);
    // On a busy machine the limit may come before the script has begun.
    if (Files.exists(home.resolve("pid")) && !program.note("pid").isEmpty()) {
      assertGone(program);
    }
  }

  @Test
  void iterationsAreHeardWhileItRunsAndCancellingEndsIt() throws IOException {
    StandIn program = StandIn.in(home, StandIn.HANG);
    List<Progress> heard = new ArrayList<>();

    Solution solution =
        program.solve(PLAIN.withListener(heard::add).withCancellation(() -> !heard.isEmpty()));

    assertThat(solution.status()).isEqualTo(Status.CANCELLED);
    assertThat(solution.progress().iteration()).isEqualTo(1);
    // CSDP's primal is our dual.
    assertThat(heard.get(0))
        .extracting(
            Progress::primalObjective,
            Progress::dualObjective,
            Progress::primalResidual,
            Progress::dualResidual)
        .containsExactly(9.0, -2.0, 0.5, 0.25);
    assertGone(program);
  }

  @Test
  void aListenerThatThrowsLeavesNothingBehind() throws IOException {
    StandIn program = StandIn.in(home, StandIn.HANG);
    SolveContext context =
        PLAIN.withListener(
            progress -> {
              throw new IllegalStateException("enough");
            });

    assertThatThrownBy(() -> program.solve(context)).hasMessage("enough");
    assertGone(program);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aKilledJvmLeavesNothingBehind(boolean withItsDescendants) throws Exception {
    StandIn program = StandIn.in(home, StandIn.HANG);
    Path temporary = Files.createDirectory(home.resolve("a folder's * name"));
    Path bystander = Files.createFile(temporary.resolve("polygain-other"));
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + temporary,
                "-cp",
                System.getProperty("java.class.path"),
                StandIn.class.getName(),
                home.toString())
            .start();
    try {
      assertThat(jvm.inputReader().readLine()).isEqualTo("running");
      assertThat(program.folder().resolve(Dialect.PROGRAM)).exists();
      assertThat(program.isRunning()).isTrue();
    } finally {
      List<ProcessHandle> others = withItsDescendants ? jvm.descendants().toList() : List.of();
      jvm.destroyForcibly();
      others.forEach(ProcessHandle::destroyForcibly);
    }

    while (program.isRunning() || Files.exists(program.folder())) {
      Thread.sleep(10);
    }
    assertThat(temporary.toFile().listFiles()).containsExactly(bystander.toFile());
  }

  @Test
  void theProgramIsToldItsThreads() throws IOException {
    StandIn program =
        StandIn.in(home, "echo $OMP_NUM_THREADS $OPENBLAS_NUM_THREADS >\"$home/threads\"");

    program.solve(PLAIN.withThreads(3));

    assertThat(program.note("threads")).isEqualTo("3 3");
  }

  @Test
  void aCrashIsAStatusWithTheLastWords() throws IOException {
    StandIn program = StandIn.in(home, "echo 'Storage allocation failed!'; exit 205");

    Solution solution = program.solve(PLAIN);

    assertThat(solution.status()).isEqualTo(Status.STALLED);
    assertThat(solution.message()).contains("code 205", "Storage allocation failed!");
    assertGone(program);
  }

  @Test
  void aBrokenInstallationNamesItsPackage() throws IOException {
    StandIn program = StandIn.in(home, "echo 'libsdp.so.0: cannot open' >&2; exit 127");

    assertThatThrownBy(() -> program.solve(PLAIN))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContainingAll("libsdp.so.0", "coinor-csdp");
  }

  @ParameterizedTest
  @CsvSource({
    "Success: SDP solved,               3\\n2 1 1 1 1,    OPTIMAL,  ''",
    "Success: SDP solved,               5\\n2 1 1 1 1,    STALLED,  does not bear out",
    "Success: SDP solved,               2\\n2 1 1 1 0.66, STALLED,  does not bear out",
    "Success: SDP is dual infeasible,   0\\n2 1 1 1 1,    STALLED,  does not bear out",
    "Success: SDP is primal infeasible, -1\\n2 1 1 1 1,   STALLED,  does not bear out",
    "Failure: return code is 5,         3\\n2 1 1 1 1,    OPTIMAL,  meets the tolerance",
    "Failure: return code is 9,         -nan,             DIVERGED, not finite",
    "Success: SDP solved,               '',               STALLED,  cut off",
    "Success: SDP solved,               3\\n2 1 1,        STALLED,  no entry",
    "Success: SDP solved,               3\\n2 2 1 1 1,    STALLED,  in no block",
    "Success: SDP solved,               3\\n2 1 7 7 1,    STALLED,  cannot be read"
  })
  void aClaimCountsAsFarAsTheAnswerBearsItOut(
      String claim, String answer, Status expected, String remark) throws IOException {
    String script = "echo '" + claim + "'; printf '%b\\n' '" + answer + "' >\"$2\"";

    Solution solution = StandIn.in(home, script).solve(PLAIN);

    assertThat(solution.status()).isEqualTo(expected);
    assertThat(solution.message()).contains(remark);
  }

  @ParameterizedTest
  @CsvSource({"0, csdp, coinor-csdp", "1, sdpa, sdpa", "2, dsdp5, dsdp"})
  void aMissingProgramNamesItsPackage(int index, String command, String debian) throws IOException {
    // Neither a folder nor a file that cannot be run is the program.
    Files.createDirectory(home.resolve(command));
    Files.createFile(home.resolve(command + ".exe"));
    Dialect dialect = List.of(new Csdp(), new Sdpa(), new Dsdp()).get(index);
    OutsideSolver solver = new OutsideSolver(dialect, new SearchPath(home.toString()));

    assertThat(solver.location()).isEmpty();
    assertThat(solver.howToInstall()).contains(command).endsWith("apt install " + debian);
  }

  private static void assertGone(StandIn program) throws IOException {
    assertThat(program.isRunning()).isFalse();
    assertThat(program.folder()).doesNotExist();
  }
}
