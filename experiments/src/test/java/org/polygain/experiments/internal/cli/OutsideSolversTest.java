package org.polygain.experiments.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.polygain.api.ConeProgram;
import org.polygain.api.ConeSolver;
import org.polygain.api.Setting;
import org.polygain.api.Settings;
import org.polygain.api.Solution;
import org.polygain.api.SolveContext;
import org.polygain.experiments.Checkout;
import org.polygain.experiments.Polygain;
import org.polygain.interiorpoint.InteriorPoint;
import org.polygain.outside.internal.OutsideSolver;

/** CSDP, SDPA and DSDP by name. */
public class OutsideSolversTest {
  private static final double OPTIMUM = Math.sqrt(0.5);

  @TempDir Path folder;
  private Path plant;

  /** A user's own adapter. */
  public static final class Namesake implements ConeSolver {
    @Override
    public String name() {
      return "csdp";
    }

    @Override
    public String description() {
      return "a plug-in";
    }

    @Override
    public List<Setting<?>> settings() {
      return new InteriorPoint().settings();
    }

    @Override
    public Solution solve(ConeProgram program, Settings settings, SolveContext context) {
      return new InteriorPoint().solve(program, settings, context);
    }
  }

  static List<OutsideSolver> solvers() {
    return OutsideSolver.all();
  }

  @BeforeEach
  void writePlant() throws IOException {
    plant = Files.writeString(folder.resolve("lag.yaml"), Run.LAG);
  }

  @ParameterizedTest(name = "solver {index}")
  @MethodSource("solvers")
  void aDesignIsProvedAndBoundedFromBelow(OutsideSolver solver) {
    assumeTrue(solver.location().isPresent(), solver.howToInstall());

    Run run = Run.of("solve", plant, "--solver", solver.name(), "--json");

    assertThat(run.out()).contains("\"solvers\": [\"" + solver.name() + "\"]");
    assertThat(run.number("\"gamma\"")).isBetween(OPTIMUM, 1.001 * OPTIMUM);
    assertThat(run.number("gammaLowerBound")).isBetween(0.999 * OPTIMUM, OPTIMUM);
    assertThat(run.number("iterations")).isPositive();
  }

  @Test
  void theyAreListedButRunOnlyByName() {
    assertThat(Run.of("solvers").out())
        .contains("\ncsdp: ", "\nsdpa: ", "\ndsdp: ", "lambdaStar")
        .containsPattern("  (Installed, as|Not installed:) ");
    assertThat(Run.of("completion").out()).contains("csdp", "sdpa", "dsdp");
    assertThat(Polygain.solvers())
        .extracting(ConeSolver::name)
        .doesNotContain("csdp", "sdpa", "dsdp");
  }

  @Test
  void aMissingProgramIsRefusedWithItsPackage() throws Exception {
    ProcessBuilder builder =
        Checkout.java(folder, Run.words(Main.class.getName(), "solve", plant, "--solver=csdp"));
    builder.environment().put("PATH", folder.toString());
    Process process = builder.redirectErrorStream(true).start();

    String said = new String(process.getInputStream().readAllBytes(), UTF_8);

    assertThat(process.waitFor()).isEqualTo(ExitCode.USAGE);
    assertThat(said).contains("csdp is not installed", "apt install coinor-csdp");
  }

  @Test
  void aPluginKeepsItsName() throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(ConeSolver.class.getName()), Namesake.class.getName());

    assertThat(Run.of("solvers", "--plugin", folder).out())
        .contains("csdp: a plug-in")
        .containsOnlyOnce("\ncsdp: ");
  }
}
