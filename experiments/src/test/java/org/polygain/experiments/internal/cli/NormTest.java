package org.polygain.experiments.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Systems on the command line: alone, and as a plant. */
class NormTest {
  @TempDir Path folder;

  private Path file(String content) throws IOException {
    return Files.writeString(folder.resolve("a system.yaml"), content);
  }

  /** With damping d, the peak is 1/(2d·√(1 − d²)) at √(1 − 2d²), and the H2 norm 1/√(4d). */
  @Test
  void aResonanceHasItsClosedForms() throws IOException {
    Run run = Run.of("norm", file("G: 1/(s^2 + 0.2*s + 1)") + ":G", "--json");

    assertThat(run.out()).contains("\"stable\": true", "\"states\": 2", "\"sampleTime\": null");
    assertThat(run.number("\"hinf")).isCloseTo(5 / Math.sqrt(0.99), withinPercentage(1e-6));
    assertThat(run.number("\"peakFrequency")).isCloseTo(Math.sqrt(0.98), withinPercentage(0.01));
    assertThat(run.number("\"h2")).isCloseTo(Math.sqrt(2.5), withinPercentage(1e-6));
  }

  @Test
  void aSampledLagIsSummarized() throws IOException {
    Run run = Run.of("norm", file("{A: 0.6, B: 1, C: 1, sampleTime: 0.1}"));

    assertThat(run.out()).startsWith("a system: stable").contains("0.1 s").isASCII();
    assertThat(run.number("H-infinity norm")).isEqualTo(2.5);
    assertThat(run.number("H2 norm")).isEqualTo(1.25);
  }

  @Test
  void anInfiniteNormIsNull() throws IOException {
    Run unstable = Run.of("norm", file("1/(s - 1)"), "--json");
    assertThat(unstable.code()).isEqualTo(ExitCode.OK);
    assertThat(unstable.out()).contains("\"stable\": false", "\"hinf\": null", "\"h2\": null");

    Run gain = Run.of("norm", file("D: [[3, 4]]"), "--json");
    assertThat(gain.out()).contains("\"stable\": true", "\"h2\": null", "\"states\": 0");
    assertThat(gain.number("\"hinf")).isCloseTo(5, withinPercentage(1e-6));
  }

  @Test
  void whatIsNoSystemIsRefused() throws IOException {
    Run.of("norm", folder.resolve("none.mat:G")).assertRefused("none.mat", "no such file");
    Run.of("norm", file(Run.LAG)).assertRefused("this is a problem", "verify");
    Run.of("norm", file("G: 1/s") + ":H").assertRefused("no key H");
    Run.of("norm", file("s + 1")).assertRefused("a system.yaml");
  }

  /** The plant is {@link Run#LAG} with its state measured, once as matrices and once in s. */
  @Test
  void aPlantAsOneSystemHasTheOptimumOfItsMatrices() throws IOException {
    for (String plant :
        new String[] {
          "{A: -1, B: [[1, 1]], C: [1, 0, 1], D: [[0, 0], [0, 1], [0, 0]]}",
          "[[3/(3*s + 3), 1/(s + 1)], [0, 1], [0.1/(s + 1), 0.1/(s + 1)]]"
        }) {
      Run run = Run.of("solve", file("plant: " + plant + "\ncontrols: 2\nmeasured: 3"), "--json");
      assertThat(run.number("\"gamma")).isBetween(Math.sqrt(0.5), 1.01 * Math.sqrt(0.5));
    }
  }
}
