package org.polygain.experiments.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Controllers with states on the command line. */
class ControllerTest {
  /** Under K = 2(s + 1)/s the loop is 2/s, so S = s/(s + 2), T = 2/(s + 2) and |KS| tends to 2. */
  private static final String LOOP = "G: 1/(s + 1)\nweights: {S: 1, KS: 0.5}\n";

  private static final String PI = "K: 2*(s + 1)/s";

  @TempDir Path folder;

  private Path file(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }

  @Test
  void aDesignIsPrintedSavedAndVerifiedAsTheSameController() throws IOException {
    Path loop = file("loop.yaml", LOOP + "structure: {pid: {filter: 0.1}}");
    Path saved = folder.resolve("r.mat");

    Run design = Run.of("solve", loop, "--gap", "0.1", "--out", saved);
    Run check = Run.of("verify", loop, "--gain", saved);

    assertThat(design.out()).contains("2 states, for u = -K(s) y", "y1 to u1").isASCII();
    assertThat(check.out()).startsWith("loop: stable with u = -K(s) y");
    // S is 1 at infinite frequency, whatever the controller.
    assertThat(check.number("worst norm ")).isBetween(1.0, design.number("  gamma  "));
  }

  @Test
  void theWrongSignIsToldAndCured() throws IOException {
    Path loop = file("loop.yaml", LOOP);
    Path gain = file("k.yaml", PI.replace("2", "-2"));

    Run wrong = Run.of("verify", loop, "--gain", gain);
    Run cured = Run.of("verify", loop, "--gain", gain, "--positive-feedback");

    assertThat(wrong.code()).isEqualTo(ExitCode.INFEASIBLE);
    assertThat(wrong.err()).contains("opposite sign", "--positive-feedback");
    assertThat(cured.out()).contains("stable with u = +K(s) y");
    assertThat(cured.number("worst norm ")).isCloseTo(Math.sqrt(2), within(1e-6));
  }

  @Test
  void aPlainMeasurementTakesAControllerWithStates() throws IOException {
    // y = 2x, so the loop from w to x is s/((s + 1)(s + 2)), with its peak 1/3 at √2.
    Path plant = file("p.yaml", "A: -1\nB1: 1\nB2: 1\nC: 1\nD: 0\nstructure: {measurement: 2}");

    Run run = Run.of("verify", plant, "--gain", file("k.yaml", "{kp: 1, ki: 1}"), "--json");

    assertThat(run.number("\"worstNorm")).isCloseTo(1.0 / 3, within(1e-8));
    assertThat(run.number("\"gamma")).isBetween(1.0 / 3, 0.34);
  }

  @Test
  void thePageDrawsTheLoopAgainstItsWeights() throws IOException {
    Path page = folder.resolve("page");
    Path loop = file("loop.yaml", LOOP);

    Run run = Run.of("verify", loop, "--gain", file("k.yaml", PI), "--report", page, "--json");

    double gamma = run.number("\"gamma");
    assertCurve(page, "controller-gain", "y₁ to u₁", w -> 2 * Math.hypot(w, 1) / w);
    assertCurve(page, "controller-phase", "y₁ to u₁", w -> Math.toDegrees(Math.atan(w)) - 90);
    assertCurve(page, "sensitivity-s", "nominal", w -> w / Math.hypot(w, 2));
    assertCurve(page, "sensitivity-t", "nominal", w -> 2 / Math.hypot(w, 2));
    assertCurve(page, "sensitivity-ks", "nominal", w -> 2 * Math.hypot(w, 1) / Math.hypot(w, 2));
    assertCurve(page, "sensitivity-ks", "γ/|W|", w -> gamma / 0.5);
    assertCurve(page, "reference-output", "y₁", t -> 1 - Math.exp(-2 * t));
    assertCurve(page, "reference-control", "u₁", t -> 1 + Math.exp(-2 * t));
    assertCurve(page, "step-outputs", "z₁", t -> Math.exp(-2 * t));
  }

  private static void assertCurve(Path page, String id, String series, DoubleUnaryOperator truth)
      throws IOException {
    List<String> rows = Files.readAllLines(page.resolve(id + ".csv"));
    assertThat(rows.stream().map(row -> row.split(",")).filter(row -> row[0].equals(series)))
        .as(id)
        .hasSizeGreaterThan(100)
        .allSatisfy(
            row ->
                assertThat(Double.parseDouble(row[2]))
                    .isCloseTo(truth.applyAsDouble(Double.parseDouble(row[1])), within(1e-8)));
  }

  @Test
  void whatNeedsAStaticGainOrOneProgramIsRefused() throws IOException {
    Path loop = file("loop.yaml", LOOP);
    Path study = file("study.yaml", "problems: [{file: loop.yaml, program: true}]");

    Run.of("sparsify", loop).assertRefused("loop.yaml", "static gain");
    Run.of("export", loop, "--out", folder.resolve("p.dat-s")).assertRefused("no single cone");
    Run.of("compare", study, "--out", folder.resolve("study")).assertRefused("no single cone");
  }

  @Test
  void aLoopWithoutASolutionIsRefused() throws IOException {
    Path loop = file("loop.yaml", "G: (s + 2)/(s + 1)\nweights: {S: 1}");

    Run.of("verify", loop, "--gain", file("k.yaml", "K: -1"))
        .assertRefused("k.yaml", "no solution");
  }

  @Test
  void aLargeGainIsLeftToItsFile() throws IOException {
    Path plant = file("p.yaml", "A: -eye(9)\nB2: eye(9)");

    assertThat(Run.of("solve", plant, "--gap", "0.1", "--out", folder.resolve("k.csv")).out())
        .contains("K, for u = -K x, is 9x9; it is in the file of --out")
        .doesNotContain("columns");
  }
}
