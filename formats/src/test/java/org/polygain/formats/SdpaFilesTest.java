package org.polygain.formats;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polygain.api.Cone;
import org.polygain.api.ConeProgram;
import org.polygain.api.Constraint;
import org.polygain.api.Variable;
import org.polygain.formats.internal.sdpa.SdpaReader;
import org.polygain.formats.internal.sdpa.SdpaWriter;

class SdpaFilesTest {
  private static final long SMALL_HEAP = 16 << 20;

  /** Minimize x + 4y subject to [x 1; 1 y] ⪰ 0 and 3 − x ≥ 0. */
  private static final String PLAIN =
      """
      2
      2
      2 -1
      1.0 4.0
      0 1 1 2 -1.0
      0 2 1 1 -3.0
      1 1 1 1 1.0
      1 2 1 1 -1.0
      2 1 2 2 1.0
      """;

  private static final String DRESSED =
      """
      "A title, with 3 numbers: 1 2"
      * and a comment
         2  =  mDIM
       2=nBLOCK

      (2, -1) = bLOCKsTRUCT
      {+1.0D+00,
       .4e1}
      2,1,2,2,1
      {0, 1, 2, 1, -1.} * the lower triangle
      0 1 1 2 −1
      0\t2\t1\t1\t-30.0-001
      * between entries
      1 1 1 1 1E0
      1.0 2 1 1 -0.1d1""";

  @TempDir Path folder;

  @Test
  void readsAPlainFile() throws IOException {
    assertIsTheExample(SdpaFiles.read(Files.writeString(folder.resolve("a.dat-s"), PLAIN)));
  }

  @Test
  void readsWhatRealFilesAddInAnyEncoding() throws IOException {
    Path file = folder.resolve("a.dat-s");
    assertIsTheExample(SdpaFiles.read(Files.writeString(file, DRESSED)));
    assertIsTheExample(
        SdpaFiles.read(Files.writeString(file, DRESSED.replace("\n", "\r\n"), UTF_16)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                      | 1 | ends before the number of variables
          two/1/1                                 | 1 | write a finite number
          2000000000/1/1                          | 1 | from 1 to 1000000
          1/2/2                                   | 3 | ends before the size of block 2 of 2
          1/1/2 2/1                               | 3 | list exactly 1
          1/1/0                                   | 3 | negated for a diagonal block
          1/1/2000000000                          | 3 | to 20000
          1/1/15000/1/1 1 1 1 1                   | 3 | -Xmx
          1/1000000/1                             | 2 | -Xmx
          2/1/2/1/1 1 1 1 1                       | 5 | list exactly 2
          1/1/2/1/2 1 1 1 1                       | 5 | the matrix number is '2'
          1/1/2/1/1 2 1 1 1                       | 5 | the block number is '2'
          1/1/2/1/1 1 0 1 1                       | 5 | the row is '0'
          1/1/2/1/1 1 1 1.5 1                     | 5 | the column is '1.5'
          1/1/2/1/1 1 1 1 NaN                     | 5 | write a finite number
          1/1/2/1/1 1 1 1 1e999                   | 5 | write a finite number
          1/1/2/1/1 1 1 1 1,5                     | 5 | decimal point
          1/1/-2/1/1 1 1 2 1                      | 5 | off the diagonal
          1/1/2/1/1 1 1 1 1/1 1 1 1 1             | 6 | line 5 has already set
          1/1/2/1/1 1 2 1 1/0 1 1 1 1/1 1 1 2 3   | 7 | line 5 has already set
          1/1/2/1/1 1 1 1 1/1 1 2                 | 6 | cut off
          1/1/2/1/1 1 1 1 2.5e-                   | 5 | write a finite number
          2/1/2/1 1/1 1 1 1 1                     | 5 | add the line '2 1 1 1 0'
          1/1/2/1/1 1 1 1 1/*INTEGER/*1           | 6 | integer variables
          """)
  void refusalsNameTheFileTheLineAndTheCure(String lines, int line, String words) {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> parse(lines.replace('/', '\n')))
        .withMessageStartingWith("p.dat-s, line " + line + ": ")
        .withMessageContaining(words);
  }

  @Test
  void refusesAMissingFile() {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> SdpaFiles.read(folder.resolve("absent.dat-s")))
        .withMessageContaining("absent.dat-s");
  }

  @Property(tries = 1500, seed = "7")
  void aDamagedFileIsReadOrRefusedWithItsLine(@ForAll long seed) {
    Random random = new Random(seed);
    String[] pieces = {
      "", "", "\n", " ", "-", "0", "9", "99999", ".", "e", "D", "{", "*", "=", "é"
    };
    StringBuilder text = new StringBuilder(random.nextBoolean() ? PLAIN : DRESSED);
    for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
      int at = random.nextInt(text.length());
      text.replace(at, at + random.nextInt(3), pieces[random.nextInt(pieces.length)]);
    }
    text.setLength(random.nextInt(5) == 0 ? random.nextInt(text.length()) : text.length());
    try {
      assertThat(parse(text.toString()).constraints()).isNotEmpty();
    } catch (InputException refusal) {
      assertThat(refusal).hasMessageMatching("p\\.dat-s, line \\d+: .+; .+");
    }
  }

  @Test
  void writesWhatItRead() throws IOException {
    Path file = folder.resolve("out.dat-s");
    SdpaFiles.write(parse(DRESSED), file);
    assertThat(Files.readAllLines(file).stream().filter(line -> !line.startsWith("*")))
        .containsExactlyElementsOf(PLAIN.lines().toList());
  }

  @Test
  void boundsUnusedUnknownsWithoutChangingTheOptimum() throws IOException {
    Variable idle = Variable.scalar("idle\n1 1 1 1 1");
    Variable falling = Variable.scalar("falling");
    ConeProgram read =
        roundTrip(ConeProgram.builder().variables(idle, falling).minimize(falling, 2).build());
    double[] x = {0.25, -100};

    assertThat(read.objective()).containsExactly(0, 2);
    assertThat(read.evaluate(read.constraints().get(0), x).data).containsExactly(1.25, 0.75);
    assertThat(read.evaluate(read.constraints().get(1), x).data).containsExactly(1, 101);
  }

  @Property(tries = 40, seed = "8")
  void aWrittenProgramKeepsItsValues(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Variable p =
        Variable.symmetric("P", 2).withPattern(new boolean[][] {{false, true}, {true, true}});
    Variable y = Variable.matrix("Y", 1, 2);
    Constraint lmi =
        Constraint.psd("lmi", 3)
            .plus(RandomMatrices_DDRM.symmetric(3, -1, 1, random))
            .plus(matrix(3, 2, random), p, matrix(2, 3, random))
            .plus(matrix(3, 1, random), y, matrix(2, 3, random))
            .build();
    Constraint equality =
        Constraint.zero("equality", 2)
            .plus(matrix(2, 1, random))
            .plus(matrix(2, 2, random), p, matrix(2, 1, random))
            .build();
    ConeProgram.Builder builder = ConeProgram.builder().variables(p, y);
    ConeProgram program =
        builder.minimize(y, matrix(1, 2, random)).subjectTo(lmi).subjectTo(equality).build();
    ConeProgram read = roundTrip(program);
    double[] x = random.doubles(program.size()).toArray();
    double[] sides = program.evaluate(equality, x).data;

    assertThat(read.objective()).containsExactly(program.objective());
    assertThat(read.constraints().get(0).constant().data).containsExactly(lmi.constant().data);
    assertThat(read.evaluate(read.constraints().get(0), x).data)
        .containsExactly(program.evaluate(lmi, x).data, within(1e-14));
    assertThat(read.evaluate(read.constraints().get(1), x).data)
        .containsExactly(new double[] {sides[0], sides[1], -sides[0], -sides[1]}, within(1e-14));
  }

  private static void assertIsTheExample(ConeProgram program) {
    double[] x = {5, 7};
    assertThat(program.objective()).containsExactly(1, 4);
    assertThat(program.constraints())
        .extracting(Constraint::cone)
        .containsExactly(Cone.PSD, Cone.NONNEGATIVE);
    assertThat(program.evaluate(program.constraints().get(0), x).data).containsExactly(5, 1, 1, 7);
    assertThat(program.evaluate(program.constraints().get(1), x).data).containsExactly(-2);
  }

  private static ConeProgram parse(String text) {
    return SdpaReader.read("p.dat-s", text, SMALL_HEAP);
  }

  private static ConeProgram roundTrip(ConeProgram program) throws IOException {
    StringBuilder text = new StringBuilder();
    new SdpaWriter(program).writeTo(text);
    return parse(text.toString());
  }

  private static DMatrixRMaj matrix(int rows, int columns, Random random) {
    return RandomMatrices_DDRM.rectangle(rows, columns, -1, 1, random);
  }
}
