package org.polygain.experiments.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.polygain.api.ConeProgram;
import org.polygain.api.ConeSolver;
import org.polygain.api.Setting;
import org.polygain.api.Settings;
import org.polygain.api.Solution;
import org.polygain.api.SolveContext;
import org.polygain.experiments.Checkout;
import org.polygain.interiorpoint.InteriorPoint;

/** A third party's solver, which also stands in for one that fails or takes long. */
public class PluginTest {
  @TempDir Path folder;
  private Path jar;
  private Path program;

  /** Solves as the interior-point method does, and then does what its mood says. */
  public static final class Moody implements ConeSolver {
    private static final Setting<String> MOOD =
        Setting.choice("mood", "what to do", "calm", "throw", "exhaust", "linger");

    @Override
    public String name() {
      return "moody";
    }

    @Override
    public String description() {
      return "a plug-in";
    }

    @Override
    public List<Setting<?>> settings() {
      return List.of(Setting.tolerance(1e-8), Setting.maxIterations(99), MOOD);
    }

    @Override
    public Solution solve(ConeProgram program, Settings settings, SolveContext context) {
      long start = System.nanoTime();
      Solution solution = new InteriorPoint().solve(program);
      switch (settings.get(MOOD)) {
        case "throw" -> throw new IllegalStateException("not today");
        case "exhaust" -> throw new OutOfMemoryError("Java heap space");
        case "linger" -> {
          System.err.println("lingering");
          while (context.stopReason(start).isEmpty()) {
            LockSupport.parkNanos(1_000_000);
          }
        }
        default -> {}
      }
      return solution;
    }
  }

  @BeforeEach
  void writeFiles() throws IOException {
    jar = jarOf(Moody.class.getName());
    program = Files.writeString(folder.resolve("one.dat-s"), Run.PROGRAM);
  }

  @Test
  void isFoundInAJarOrAFolderAndChosenByName() {
    assertThat(Run.of("solvers").out()).doesNotContain("moody");
    assertThat(Run.of("solvers", "--plugin", folder).out()).contains("moody: a plug-in", "mood ");
    assertThat(solve("calm").number("objective")).isCloseTo(1, within(1e-6));
  }

  @Test
  void aBrokenPluginIsNamed() throws IOException {
    Run.of("solvers", "--plugin", folder.resolve("absent.jar")).assertRefused("absent.jar");
    Run.of("solvers", "--plugin", program).assertRefused("one.dat-s", "jar");
    Run.of("solvers", "--plugin", jarOf("no.such.Solver")).assertRefused("no.such.Solver");
    Files.writeString(folder.resolve("cut off.jar"), "PK");
    Run.of("solvers", "--plugin", folder).assertRefused("cut off.jar");
  }

  @Test
  void aCrashIsOneLine() {
    Run thrown = solve("throw");
    Run exhausted = solve("exhaust");

    assertThat(thrown.code()).isEqualTo(1);
    assertThat(thrown.err()).contains("not today").hasLineCount(1);
    assertThat(exhausted.code()).isEqualTo(4);
    assertThat(exhausted.err()).contains("-Xmx").hasLineCount(1);
  }

  @Test
  @Timeout(120)
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Java cannot send a signal there")
  void aSignalStillPrintsAndSavesACertifiedGain() throws Exception {
    Path plant = Files.writeString(folder.resolve("lag.yaml"), Run.LAG);
    Path saved = folder.resolve("gain.json");
    String[] command =
        Run.words(
            Main.class.getName(),
            "solve",
            plant,
            "--solver=moody",
            "--set=mood=linger",
            "--out",
            saved);
    ProcessBuilder builder = Checkout.java(folder, command);
    builder.environment().put("POLYGAIN_PLUGINS", jar.toString());
    Process process = builder.start();
    try (BufferedReader err = process.errorReader(UTF_8)) {
      assertThat(err.readLine()).isEqualTo("lingering");
      process.toHandle().destroy();
      String out = new String(process.getInputStream().readAllBytes(), UTF_8);
      Run run = new Run(process.waitFor(), out, "");

      assertThat(run.code()).as(out).isZero();
      assertThat(run.number("\n  gamma ")).isGreaterThanOrEqualTo(Math.sqrt(0.5));
      assertThat(saved).content().containsPattern("\"gamma\": ?\\d");
    } finally {
      process.destroyForcibly();
    }
  }

  private Run solve(String mood) {
    return Run.of("solve", program, "--plugin", jar, "--solver", "moody", "--set", "mood=" + mood);
  }

  private Path jarOf(String solverClass) throws IOException {
    Path file = Files.createTempFile(folder, "plug in", ".jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("META-INF/services/" + ConeSolver.class.getName()));
      zip.write(solverClass.getBytes(UTF_8));
    }
    return file;
  }
}
