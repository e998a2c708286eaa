package org.polygain.experiments.internal.reproduce;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polygain.experiments.internal.cli.Main;
import org.polygain.experiments.internal.cli.Terminal;

/** Expected values are the paper's own, or come from NumPy and CSDP. */
class ReproductionTest {
  @TempDir Path folder;

  @Test
  void reproducesWhatHoldsAndShowsWhatDoesNot() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertThat(Main.run(Terminal.of(out, out), "reproduce", "--out", folder.toString())).isZero();

    assertThat(out.toString(StandardCharsets.UTF_8))
        .contains("4.4342 with τ = 1.618", "at 15 of the 256 vertices", "6.092995", "μ = 0.03092");
    assertThat(Files.readString(folder.resolve("example-1.csv")))
        .contains("-1.4754,-1.4754", "-4.0811,-4.0811", "-3.9557,-3.9557", "4374,7333");
    assertThat(Files.readString(folder.resolve("index.html"))).contains("Figure 8.", "3.3683");
    assertThat(Files.readAllLines(folder.resolve("example-1-gap.csv"))).hasSize(1 + 4374 + 7333);
    List<String> efforts =
        Files.readAllLines(folder.resolve("lqr.csv")).stream()
            .map(line -> line.replaceAll("\".*\"", "").split(",", -1)[1])
            .toList();
    assertThat(efforts.get(2)).isEqualTo(efforts.get(1));
  }
}
