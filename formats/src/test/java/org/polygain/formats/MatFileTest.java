package org.polygain.formats;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.polygain.synthesis.Plant.Part.A;
import static org.polygain.synthesis.Plant.Part.B1;
import static org.polygain.synthesis.Plant.Part.B2;
import static org.polygain.synthesis.Plant.Part.C;
import static org.polygain.synthesis.Plant.Part.D;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.polygain.formats.internal.mat.MatWriter;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Problem;

/** The samples come from SciPy and Octave, by the scripts beside them. */
class MatFileTest extends Sandbox {
  static final Path SAMPLES = Path.of("src/test/resources/mat").toAbsolutePath();
  private static final double[][] SAMPLE_A = {{0, 1}, {-2, -0.1}};

  @Test
  void readsSparsePackedAndCompressedArraysUnderTheirUsualNames() {
    Problem problem = sample("compleib-names", Map.of());
    assertThat(rows(problem, A)).isDeepEqualTo(SAMPLE_A);
    assertThat(rows(problem, B1)).isDeepEqualTo(new double[][] {{-7}, {300}});
    assertThat(rows(problem, B2)).isDeepEqualTo(new double[][] {{0}, {3}});
    assertThat(rows(problem, C)).isDeepEqualTo(new double[][] {{1, 0}, {0, 0}});
    assertThat(rows(problem, D)).isDeepEqualTo(new double[][] {{0}, {1}});
    assertThat(notices).singleElement().asString().contains("C = C1 (2x2)", "not used: C (1x2)");
  }

  @Test
  void aBareCIsAskedAbout() {
    assertThat(refusal(SAMPLES.resolve("ss-names.mat"))).contains("--map C=C", "--map C=none");
    assertThat(rows(sample("ss-names", Map.of("c", "C")), C))
        .isDeepEqualTo(new double[][] {{5, 6}});
    Problem measured = sample("ss-names", Map.of("C", "none", "measurement", "C", "Ts", "0.5"));
    assertThat(rows(measured, D)).isDeepEqualTo(new double[][] {{0}, {0}, {1}});
    assertThat(measured.constraints().get(0).name()).isEqualTo("structure.measurement");
    assertThat(measured.plant().centre().sampleTime()).hasValue(0.5);
    assertThatThrownBy(() -> sample("ss-names", Map.of("C", "Z")))
        .hasMessageContaining("holds A (2x2)");
  }

  @Test
  void theFeedthroughOfAnotherOutputIsNotTaken() {
    assertThat(rows(sample("compleib-names", Map.of("C", "C")), D)).isDeepEqualTo(new double[1][1]);
  }

  @Test
  void aWorkspaceWithASampledModelIsAskedAbout() {
    Path file =
        write(
            "c2d.mat",
            MatWriter.write(Map.of("A", -1.0, "B", 2.0, "Ad", 0.9, "Bd", 0.19, "Ts", 0.1)));
    assertThat(refusal(file)).contains("--map A=A or --map A=Ad");

    Plant sampled = ProblemFiles.read(file, Map.of("A", "Ad"), notices::add).plant().centre();
    assertThat(sampled.matrix(Plant.Part.B2).get(0)).isEqualTo(0.19);
    assertThat(sampled.sampleTime()).hasValue(0.1);
    Plant continuous = ProblemFiles.read(file, Map.of("A", "A"), notices::add).plant().centre();
    assertThat(continuous.matrix(Plant.Part.B1).get(0)).isEqualTo(1);
    assertThat(continuous.sampleTime()).isEmpty();
  }

  @Test
  void aDescriptorMatrixOutsideThePlantsStructIsAskedAbout() {
    Path file =
        write("e.mat", MatWriter.write(Map.of("sys", Map.of("A", -1.0, "B", 2.0), "E", 4.0)));
    assertThat(refusal(file)).contains("--map E=E", "--map ignore=E");
  }

  @Test
  void aDescriptorMatrixIsAppliedOrAskedAbout() {
    double[][] solved = {{0, 1}, {-1, -0.55}};
    assertThat(rows(sample("descriptor", Map.of()), A)).isDeepEqualTo(solved);
    assertThat(refusal(SAMPLES.resolve("doubtful-e.mat"))).contains("--map E=E", "--map B1=E");
    assertThat(rows(sample("doubtful-e", Map.of("E", "E")), A)).isDeepEqualTo(solved);
    assertThat(rows(sample("doubtful-e", Map.of("B1", "E")), A)).isDeepEqualTo(SAMPLE_A);
    copy("descriptor");
    assertThat(refusal("A: descriptor.mat\nB1: [0, 3]\nB2: descriptor.mat:B2"))
        .contains("'E: descriptor.mat:E'");
  }

  @Test
  void pagesCellsAndStructArraysAreVertices() {
    copy("pages");
    for (Problem problem :
        new Problem[] {
          sample("pages", Map.of()),
          sample("cell", Map.of()),
          sample("struct-array", Map.of()),
          read("A: pages.mat\nB1: pages.mat\nB2: [0, 1]\nsampleTime: 0")
        }) {
      assertThat(vertex(problem, 1).plant().matrix(A).data).containsExactly(0, 2, -4, -0.2);
    }
    assertThat(sample("pages", Map.of()).plant().centre().sampleTime()).hasValue(0.5);
  }

  @Test
  void theChosenStructSuppliesTheRest() {
    assertThat(refusal(SAMPLES.resolve("two-plants.mat"))).contains("--map A=slow.A");
    assertThat(rows(sample("two-plants", Map.of("A", "fast.A")), B2))
        .isDeepEqualTo(new double[][] {{0}, {6}});
  }

  @Test
  void readsAnOctaveModelWithItsSampleTime() {
    Problem problem = sample("octave-ss", Map.of("C", "c"));
    assertThat(rows(problem, A)).isDeepEqualTo(SAMPLE_A);
    assertThat(problem.plant().centre().sampleTime()).hasValue(0.25);
  }

  @Test
  void readsBigEndian() {
    ByteBuffer a =
        array(6, 2, 2, "A")
            .putInt(3)
            .putInt(8)
            .putShort((short) 1)
            .putShort((short) -300)
            .putInt(0x00030004);
    ByteBuffer b = array(6, 2, 1, "B").putInt(0x00020002).put(new byte[] {0, (byte) 200, 0, 0});
    Problem problem = read(write("p.mat", file(element(14, a), element(14, b))));
    assertThat(rows(problem, A)).isDeepEqualTo(new double[][] {{1, 3}, {-300, 4}});
    assertThat(rows(problem, B2)).isDeepEqualTo(new double[][] {{0}, {200}});
  }

  @Test
  void whatCannotBeReadGetsTheLineThatSavesItAgain() {
    assertThat(refusal(write("it's.mat", "Octave-1-L" + " ".repeat(500))))
        .contains("s = load('it''s.mat'); save('it''s_v7.mat', '-v7', '-struct', 's')");
    assertThat(refusal(SAMPLES.resolve("complex.mat"))).contains("A: it holds complex numbers");
    assertThat(refusal(SAMPLES.resolve("many-states.mat"))).contains("4000 states");
    assertThat(refusal(write("p.mat", Arrays.copyOf(bytes("pages"), 300)))).contains("cut off");
  }

  @Test
  void anUncertainModelIsNotSentThroughSsdata() {
    ByteBuffer object = ByteBuffer.allocate(99).putInt(6).putInt(8).putInt(17).putInt(0);
    name(name(name(object, "sys"), "MCOS"), "uss");
    assertThat(refusal(write("p.mat", file(element(14, object)))))
        .contains("sys.Uncertainty", "uncertainty.parameters")
        .doesNotContain("ssdata");
  }

  @Test
  void aSizeThatWouldUnpackWithoutEndIsRefusedUnread() throws IOException {
    ByteBuffer struct = array(2, 1, 1, "s").putInt(0x00040005).putInt(4);
    name(struct, "junk")
        .putInt(14)
        .putInt(Integer.MAX_VALUE)
        .put(array(6, 16000, 16000, "x").flip());
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (DeflaterOutputStream out = new DeflaterOutputStream(packed)) {
      out.write(element(14, struct));
    }
    ByteBuffer bomb = ByteBuffer.allocate(999).put(packed.toByteArray());
    assertThat(refusal(write("p.mat", file(element(15, bomb))))).contains("limit of 256 MB");
  }

  static byte[] bytes(String sample) {
    try {
      return Files.readAllBytes(SAMPLES.resolve(sample + ".mat"));
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  private Problem sample(String name, Map<String, String> names) {
    return ProblemFiles.read(SAMPLES.resolve(name + ".mat"), names, notices::add);
  }

  private void copy(String sample) {
    write(sample + ".mat", bytes(sample));
  }

  private static ByteBuffer array(int type, int rows, int columns, String name) {
    ByteBuffer head = ByteBuffer.allocate(999).putInt(6).putInt(8).putInt(type).putInt(0);
    return name(head.putInt(5).putInt(8).putInt(rows).putInt(columns), name);
  }

  private static ByteBuffer name(ByteBuffer out, String name) {
    return out.putInt(name.length() << 16 | 1).put(Arrays.copyOf(name.getBytes(US_ASCII), 4));
  }

  private static byte[] element(int type, ByteBuffer content) {
    int length = content.position();
    return ByteBuffer.allocate(8 + length).putInt(type).putInt(length).put(content.flip()).array();
  }

  private static byte[] file(byte[]... elements) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes((" ".repeat(124) + "\1\0MI").getBytes(US_ASCII));
    Arrays.stream(elements).forEach(out::writeBytes);
    return out.toByteArray();
  }
}
