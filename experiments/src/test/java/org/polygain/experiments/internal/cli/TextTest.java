package org.polygain.experiments.internal.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.polygain.synthesis.ControlLaw;
import org.polygain.synthesis.Plant;

class TextTest {
  @Test
  void whatACodePageLacksIsSpelledOut() {
    assertThat(PlainText.in(US_ASCII, "γ ≤ 2 at Köln")).isEqualTo("gamma <= 2 at K<U+00F6>ln");
    assertThat(PlainText.in(Charset.forName("windows-1252"), "H∞ Köln")).isEqualTo("Hinf Köln");
    assertThat(PlainText.in(UTF_8, "γ\u001b[2J\n")).isEqualTo("γ<U+001B>[2J\n");
  }

  @Test
  void aGapIsRoundedUpAndALargeCountIsAPower() {
    assertThat(Figures.gap(1.000911, 1)).isEqualTo("0.092%");
    assertThat(Figures.count(BigInteger.valueOf(256))).isEqualTo("256");
    assertThat(Figures.count(BigInteger.TWO.pow(88))).isEqualTo("2^88");
  }

  @Test
  void aWideMatrixComesInParts() {
    assertThat(Figures.matrix(new DMatrixRMaj(new double[][] {{1, -20.5}, {0, 3}})))
        .isEqualTo("      1  -20.5\n      0      3\n");
    assertThat(Figures.matrix(new DMatrixRMaj(1, 9))).contains("columns 1 to 8\n", "column 9\n");
  }

  @Test
  void slowAndFastDependOnTheKindOfTime() {
    Plant.Builder plant =
        Plant.builder()
            .set(Plant.Part.A, new double[][] {{-0.9, 0}, {0, 0.4}})
            .set(Plant.Part.B2, new double[][] {{0}, {1}});
    DMatrixRMaj gain = new DMatrixRMaj(new double[][] {{0, 0.5}});

    assertThat(Figures.poles(List.of(plant.build()), ControlLaw.ofStates(gain)))
        .isEqualTo("slowest -0.1, fastest -0.9");
    assertThat(Figures.poles(List.of(plant.sampleTime(1).build()), ControlLaw.ofStates(gain)))
        .isEqualTo("slowest -0.9, fastest -0.1");
  }

  @Test
  void progressShowsOnlyOnATerminalAndIsErasedByANotice() throws InterruptedException {
    ByteArrayOutputStream piped = new ByteArrayOutputStream();
    ByteArrayOutputStream screen = new ByteArrayOutputStream();
    OutputStream out = OutputStream.nullOutputStream();
    Terminal pipe = Terminal.of(out, piped);
    Terminal terminal = new Terminal(out, screen, UTF_8, true, action -> {});
    while (!terminal.wantsProgress()) {
      Thread.sleep(20);
    }

    pipe.progress("busy");
    terminal.progress("busy");
    terminal.notice("done");

    assertThat(piped.size()).isZero();
    assertThat(screen.toString(UTF_8)).startsWith("\rbusy\r    \rpolygain: done");
  }
}
