package org.polygain.experiments.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the commands make of norm bounds, regions and the further objectives. */
class SpecificationsTest {
  /** The pole is Δ/2 − 1 − K, so the worst norm is √(1 + K²)/(K + 1/2): least at K = 2. */
  private static final String BALL = Run.LAG + "uncertainty: {normBounded: {H: 0.5, EA: 1}}\n";

  private static final String POLES_ALONE =
      "A: 1\nB2: 1\nobjective: {norm: none}\npoles: {disc: {centre: -3, radius: 1}}\n";

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("plant.yaml"), text);
  }

  @Test
  void aNormBoundedResultHoldsItsMultiplierAndIsVerified() throws IOException {
    Path result = folder.resolve("result.json");

    Run solved = Run.of("solve", file(BALL), "--json", "--out", result);
    Run verified = Run.of("verify", file(BALL), "--gain", result, "--json");

    assertThat(solved.number("\"gamma")).isBetween(Math.sqrt(0.8), 1.001 * Math.sqrt(0.8));
    assertThat(solved.number("\"multiplier")).isPositive();
    assertThat(verified.number("\"Delta")).isEqualTo(1);
    assertThat(verified.number("worstNorm")).isBetween(Math.sqrt(0.8), solved.number("\"gamma"));
  }

  @Test
  void theReportOfPolesAloneDrawsTheRegion() throws IOException {
    Path report = folder.resolve("report");

    Run run = Run.of("solve", file(POLES_ALONE), "--report", report);

    assertThat(run.code()).isEqualTo(ExitCode.OK);
    assertThat(run.out() + run.err()).doesNotContain("gamma", "B1");
    assertThat(report.resolve("poles.csv")).content().contains("disc");
  }

  @Test
  void whatDoesNotCombineIsRefusedWithItsCure() throws IOException {
    Run.of("sparsify", file(POLES_ALONE)).assertRefused("plant.yaml", "choose hinf or h2");
    Run.of(
            "solve",
            file(Run.LAG + "uncertainty: {normBounded: {H: [1, 1], EA: 1}}"),
            "--variation",
            "constant")
        .assertRefused("plant.yaml", "uncertainty.parameters");
    Run.of(
            "solve",
            file(
                Run.LAG
                    + "D21: 1\nD22: 1\nstructure: {measurement: 1}\nobjective: {norm: h2, C: 1}"))
        .assertRefused("plant.yaml", "remove objective.C");
  }
}
