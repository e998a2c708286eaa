package org.polygain.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.polygain.synthesis.Plant.Part.A;
import static org.polygain.synthesis.Plant.Part.B2;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polygain.formats.internal.problem.ProblemFile;

class TableTest extends Sandbox {
  private static final String WITH_A = "A: a.csv\nB2: [0, 1]\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,1234.5\n-2,-0.5\n",
        "\uFEFF0, 1234.5,\r\n\r\n-2, -0.5,\r\n,,\r\n",
        "0;1234,5\n-2;-0,5",
        "0;1.234,5\n−2;−0,5",
        "0;1\u00a0234,5\n-2;-5,0E-01",
        "0;1234.5\n-2;-0.5",
        "0\t1234,5\n-2\t-0,5",
        "\"0\",\"1234,5\"\n\"-2\",\"-0,5\"",
        "0,\"1,234.5\"\n(2),0.5-",
        "sep=|\n0|1234.5\n-2|-0.5",
        "# saved by NumPy\n0.0e+00 1.2345e+03\n-2.0e+00 -5.0e-01",
        "   0   1234,5\n  -2   -0,5",
        "State matrix, rev. B\n\nx1;x2\n0;1234,5\n-2;-0,5",
        "2024 model\nx1,x2\n0,1234.5\n-2,-0.5",
        "Mach,0.9,at sea level\n0,1234.5\n-2,-0.5",
        ",x1,x2\nx1,0,1234.5\nx2,-2,-0.5",
        ",,\n,0,1234.5\n,-2,-0.5",
        ",0,1\n0,0,1234.5\n1,-2,-0.5",
        "0,1\n0,1234.5\n-2,-0.5",
        "\"\",\"V1\",\"V2\"\n\"1\",0,1234.5\n\"2\",-2,-0.5",
        "0,1234.5,measured\n-2,-0.5",
        "[[ 0.  1234.5]\n [-2.  -0.5]]\n"
      })
  void readsATable(String table) {
    write("a.csv", table);
    assertThat(rows(read(WITH_A), A)).isDeepEqualTo(new double[][] {{0, 1234.5}, {-2, -0.5}});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1,2/3           | a.csv, line 2: row 2 has 1 entry but row 1 has 2
          1,2//3,NaN      | a.csv, line 3: entry 2: 'NaN' is not a finite number
          1,O/3,4         | a.csv, line 1: entry 2: 'O' is not a finite number
          `#N/A,#REF!/3,4` | line 1: entry 1
          1,2/,4          | a.csv, line 2: entry 1: the cell is empty
          1,5;2/3;4.5     | another decimal mark
          "1,234",2/3,4   | may mark decimals or thousands
          x,y             | holds no numbers
          ``              | the file is empty
          """)
  void refusesATable(String table, String message) {
    write("a.csv", table.replace('/', '\n').replace("N\nA", "N/A"));
    assertThat(refusal(WITH_A)).contains(message);
  }

  @Test
  void oneColumnWithDecimalCommasIsToldFromTwoColumns() {
    assertThat(column("0,1\n-2,-1", "0,1\n1,0")).isDeepEqualTo(new double[][] {{0, 1}, {1, 0}});
    assertThat(column("0,1\n-2,-1", "-0,5\n1,5")).isDeepEqualTo(new double[][] {{-0.5}, {1.5}});
    assertThat(notices).noneMatch(notice -> notice.contains("b.csv"));
    assertThat(column("0;1\n-2;-1", "0\n1,5")).isDeepEqualTo(new double[][] {{0}, {1.5}});
    assertThat(column("0;1\n-2;-1", "0,5\n1,5")).isDeepEqualTo(new double[][] {{0.5}, {1.5}});
    assertThat(notices).anyMatch(notice -> notice.contains("one column with decimal commas"));
    assertThat(column("0;1\n-2;-1", "sep=,\n0,5\n1,5"))
        .isDeepEqualTo(new double[][] {{0, 5}, {1, 5}});
    assertThat(column("0;1\n-2;-1", "0,1\n1,0")).isDeepEqualTo(new double[][] {{0, 1}, {1, 0}});
  }

  @Test
  void everyFileThatIsReadIsMadeKnown() {
    Path table = write("a.csv", "0,1\n2,3");
    Path problem = write("p.yaml", WITH_A);
    assertThat(ProblemFile.read(problem, Map.of(), notices::add).sources())
        .containsExactly(problem, table);
  }

  private double[][] column(String a, String b) {
    write("a.csv", a);
    write("b.csv", b);
    return rows(read("A: a.csv\nB2: b.csv"), B2);
  }
}
