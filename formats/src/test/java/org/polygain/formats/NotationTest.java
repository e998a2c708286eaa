package org.polygain.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.polygain.synthesis.Plant.Part.A;
import static org.polygain.synthesis.Plant.Part.B2;

import java.nio.charset.Charset;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polygain.synthesis.Problem;

/** Every way of writing one plant gives the same numbers. */
class NotationTest extends Sandbox {
  private static final double[][] EXPECTED = {{0, 1000}, {-2, -0.5}};

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[[0, 1e3], [-2, -.5]]",
        "[[+0., 1E3], ['-2', \"-5e-1\"]]",
        "\n  - [0, 1000]\n  - [-2, -1/2]",
        "\n- - 0\n  - 1000\n- - -2\n  - -0.5",
        "\n  - 0 1000\n  - -2, -0.5",
        "\"[0 1000; -2 -0.5]\"",
        "[0 1000; -2 -0.5]",
        "[0, 1000; -2, -0.5];  # pasted with its semicolon",
        "[0 1000\n -2 -0.5]",
        "[0 1000  % first: position\n-2 -0.5]",
        "\"[0 1000\n    -2 -0.5]\"",
        "0 1000; -2 -0.5",
        "\n  0\t1000\n  -2\t-0.5",
        "[zeros(1) 1000\n -2 -0.5]",
        "|\n  A = [0 ...\n  1d3;\n  -2 -0.5];",
        "|\n  0\t1000\n  -2\t-0.5",
        "|\n  A =\n\n  1.0e+03 *\n\n  0 1.0000\n  -0.0020 -0.0005",
        "|\n  1.0e+03 *\n\n  Column 1\n\n  0\n  -0.0020\n\n  Columns 2 through 2:\n\n  1.0000\n  -0.0005",
        "\n  - [0 1000]\n  - [-2 -0.5]",
        "[0 1×10³; −2 −5×10−1]",
        "[[0, 1 × 10^3], [−2, −5·10⁻¹]]",
        "[0 -2; 1000 -0.5]'",
        "\"[[0; -2] [1000; -0.5]]\"",
        "\"[zeros(1) 1000*eye(1); -[2 0.5]]\"",
        "\"diag([0 -0.5]) + [0 1; 1 0] * blkdiag(-2, 10^3)\"",
        "[[ 0.e+00  1.e+03]\n [-2.e+00 -5.e-01]]",
        "[[0 1000] [-2 -0.5]]",
        "|\n  [[ 0.\n    1000.]\n   [-2.\n    -0.5]]",
        "array([[ 0. , 1000. ],\n   [-2. , -0.5]], dtype=float32)",
        "np.array([[np.float64(0.0), 1000], [-2, -0.5]])",
        "[[0, 1000], [−2, –0.5]]",
        "\"[0\u00a01000; −2 −5×10^−1]\"",
        "\t[[0,\t1000], [-2, -0.5]]"
      })
  void readsAMatrix(String text) {
    assertThat(rows(read("A: " + text + "\nB2: [0, 1]\n"), A)).isDeepEqualTo(EXPECTED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"A\": [[0, 1e3], [-2, -0.5]], \"B2\": [[0], [1]]}",
        "// note\n{a: [[0, 1e3,], [−2, -.5]], 'b2': \"[0; 1]\",}",
        "{“A”: “[0 1000; -2 -0.5]”, “B2”: [0, 1]}",
        "```json\n{\"A\": [[0, 1e3], [-2, -0.5]], \"B2\": [0, 1]}\n```\n"
      })
  void readsJsonAsPeopleEditIt(String text) {
    assertThat(rows(read(write("p.JSON", text)), A)).isDeepEqualTo(EXPECTED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
  void readsAnyEncodingWithOrWithoutAMark(String encoding) {
    String text = "name: Träger\r\nA: [[0, 1000], [–2, -0.5]]\r\nB2: [0, 1]\r\n";
    for (String mark : new String[] {"", "\uFEFF"}) {
      if (mark.isEmpty() ? !encoding.contains("32") : encoding.startsWith("UTF")) {
        Problem problem = read(write("p.yaml", (mark + text).getBytes(Charset.forName(encoding))));
        assertThat(problem.name()).isEqualTo("Träger");
        assertThat(rows(problem, A)).isDeepEqualTo(EXPECTED);
      }
    }
  }

  @Test
  void whatPastingMadeDoubtfulIsRefused() {
    assertThat(refusal("A: [0 2.5×103; 1 1]\nB2: [0, 1]")).contains("line 1", "power of ten");
    assertThat(refusal("A: |\n  Column 2\n  0\n  1\nB2: [0, 1]")).contains("column 1 should come");
  }

  @Test
  void aFirstRowThatMayNumberTheColumnsIsPointedOut() {
    write("C.csv", "0,1\n1.5,0.0\n");
    read(PLANT + "C: C.csv");
    assertThat(notices).anyMatch(notice -> notice.contains("if it numbers the columns"));
  }

  @Test
  void oneStrayByteSpoilsNoOtherCharacter() {
    byte[] bytes = ("# ?\nname: Träger\n" + PLANT).getBytes(UTF_8);
    bytes[2] = (byte) 0xB5;
    assertThat(read(write("p.yaml", bytes)).name()).isEqualTo("Träger");
    assertThat(notices).anyMatch(notice -> notice.contains("Windows-1252"));
  }

  @Test
  void keysMatchInAnyCaseInAnyLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      Problem problem =
          read("a: 2\nb2: 1.5\nSAMPLE_TIME: 0.1\nUNCERTAINTY:\n\tINTERVAL: {a: {RADIUS: 1}}\n");
      assertThat(rows(problem, A)).isDeepEqualTo(new double[][] {{1}});
      assertThat(problem.plant().centre().sampleTime()).hasValue(0.1);
    } finally {
      Locale.setDefault(before);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"no", "1.0", "1e3", "007", "[1 2]", "a: [1 2]"})
  void aNameStaysText(String name) {
    String written = name.contains("[") ? "'" + name + "'" : name;
    assertThat(read("name: " + written + "\n" + PLANT).name()).isEqualTo(name);
  }

  @Test
  void spacesPartEntriesAsInMatlab() {
    Problem problem =
        read("constants: {a: 5, b: 2}\nA: 1\nB2: \"[a -b, a - b, a-b (1 - 3) -b^2]\"");
    assertThat(rows(problem, B2)).isDeepEqualTo(new double[][] {{5, -2, 3, 3, -2, -4}});
  }

  @Test
  void yamlsOwnMarksAndUnusualNamesKeepTheirMeaning() {
    Problem problem = read("---\nconstants: {n: 6, a: 2, k₁: 5}\nB2: [n/a, k₁]\nA: 1\n...\n");
    assertThat(rows(problem, B2)).isDeepEqualTo(new double[][] {{3, 5}});
  }

  @Test
  void aliasesAndMergesAreWrittenOut() {
    Problem problem =
        read(
            """
            uncertainty:
              vertices:
                - &first {A: [0 1000; -2 -0.5], B2: &b [0, 1], B1: *b}
                - {<<: *first, B2: [0, 2]}
            """);
    assertThat(rows(vertex(problem, 1).plant().matrix(A))).isDeepEqualTo(EXPECTED);
    assertThat(vertex(problem, 1).plant().matrix(B2).data).containsExactly(0, 2);
  }
}
