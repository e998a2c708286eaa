package org.polygain.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.polygain.formats.MatFileTest.SAMPLES;
import static org.polygain.formats.MatFileTest.bytes;
import static org.polygain.synthesis.Plant.Part.A;
import static org.polygain.synthesis.Plant.Part.B1;
import static org.polygain.synthesis.Plant.Part.B2;
import static org.polygain.synthesis.Plant.Part.C;
import static org.polygain.synthesis.Plant.Part.D;
import static org.polygain.synthesis.Plant.Part.D11;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polygain.formats.internal.mat.MatFile;
import org.polygain.formats.internal.mat.MatVariable;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Problem;

/** Version 7.3 and Octave's text. The samples come from h5py and Octave, by the scripts. */
class OtherFormatsTest extends Sandbox {
  private static final String TEXT = new String(bytes("octave-text"), ISO_8859_1);

  @Test
  void version73HasStructsPagesSparseMatricesAndTexts() {
    Problem problem = read(SAMPLES.resolve("v73.mat"));
    Plant last = vertex(problem, 2).plant();
    assertThat(last.matrix(A).data).containsExactly(0, 3, -6, 3 * -0.1);
    assertThat(last.matrix(B1).data).containsExactly(-7, 300);
    assertThat(last.matrix(B2).data).containsExactly(0, 3);
    assertThat(last.sampleTime()).hasValue(0.5);
    assertThat(problem.variation()).isEqualTo(Problem.Variation.CONSTANT);
  }

  @Test
  void version73HasCellsAndStructArrays() {
    write("v.mat", bytes("v73-vertices"));
    Plant second = vertex(read("A: v.mat\nB1: v.mat:B1\nB2: v.mat"), 1).plant();
    assertThat(second.matrix(A).data).containsExactly(0, 2, -4, -0.2);
    assertThat(second.matrix(B1).data).containsExactly(0, 6);
    assertThat(second.matrix(B2).get(1)).isEqualTo(-3);
  }

  @Test
  void aCutOffFileOfVersion73IsRefused() {
    assertThat(refusal(write("it's.mat", Arrays.copyOf(bytes("v73"), 3000))))
        .contains("cut off", "s = load('it''s.mat'); save('it''s_v7.mat', '-v7', '-struct', 's')");
  }

  @ParameterizedTest
  @ValueSource(strings = {"plant.mat", "plant.txt", "plant"})
  void octavesTextIsReadUnderAnyName(String name) {
    Problem problem = read(write(name, TEXT));
    Plant second = vertex(problem, 1).plant();
    // E = 2 I halves the state equation.
    assertThat(second.matrix(A).data).containsExactly(0, 0.5, -1, -0.05);
    assertThat(second.matrix(B1).data).containsExactly(-3.5, 150);
    assertThat(second.matrix(B2).data).containsExactly(0, 2);
    assertThat(second.matrix(C).data).containsExactly(0, 1, 1, 0);
    assertThat(second.matrix(D).data).containsExactly(0, 2);
    assertThat(second.matrix(D11).data).containsExactly(0.5, 0);
    assertThat(second.sampleTime()).hasValue(0.25);
    assertThat(problem.variation()).isEqualTo(Problem.Variation.CONSTANT);
  }

  @Test
  void aRangeEndsAtItsLimit() {
    MatFile file = new MatFile(SAMPLES.resolve("octave-text.mat"), false);
    MatVariable time =
        file.variables().stream().filter(v -> v.name().equals("time")).findFirst().orElseThrow();
    assertThat(file.load(time).get(0).data).containsExactly(0, 0.1, 0.2, 0.3);
  }

  @Test
  void octavesTextMayHaveWindowsLineEnds() {
    String text = matrix("A", 2, 2, " 0 1\n -2 -1") + matrix("B", 2, 1, " 0\n 3");
    assertThat(rows(read(write("p.mat", text.replace("\n", "\r\n"))), A))
        .isDeepEqualTo(new double[][] {{0, 1}, {-2, -1}});
  }

  @Test
  void octavesTextIsHeldToItsSizesAndTheLimits() {
    String b = matrix("B", 1, 1, "1");
    assertThat(refusal(write("p.mat", matrix("A", 1, 1, "1 2") + b))).contains("more numbers");
    assertThat(refusal(write("p.mat", matrix("A", 1, 1, "") + b))).contains("fewer numbers");
    assertThat(refusal(write("p.mat", matrix("A", 1, 1, "NA") + b))).contains("NaN");
    assertThat(refusal(write("p.mat", b + matrix("A", 1, 1, "12").strip()))).contains("cut off");
    assertThat(refusal(write("p.mat", matrix("A", 99_999, 99_999, "1") + b)))
        .contains("99999 states");
    assertThatThrownBy(() -> read(write("p.mat", b.replace("matrix", "quaternion"))))
        .hasMessageContainingAll("'quaternion'", "'-v7'");
  }

  private static String matrix(String name, int rows, int columns, String numbers) {
    return "# name: %s\n# type: matrix\n# rows: %s\n# columns: %s\n%s\n\n\n"
        .formatted(name, rows, columns, numbers);
  }
}
