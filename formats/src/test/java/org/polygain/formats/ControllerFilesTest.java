package org.polygain.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polygain.formats.internal.mat.MatWriter;
import org.polygain.synthesis.Compensator;
import org.polygain.synthesis.ControlLaw;
import org.polygain.synthesis.Problem;

/** Controllers as results hold them, and as other people write them. */
class ControllerFilesTest extends Sandbox {
  private static final String MEASURED = PLANT + "structure: {measurement: [[1, 0]]}\n";
  private static final String DYNAMIC = PLANT + "structure: {measurement: [[1, 0]], order: 1}\n";

  /** 2 + 3/(s + 4). */
  private static final double[][] LAG = {{-4, 1}, {3, 2}};

  private static DMatrixRMaj one(double value) {
    return new DMatrixRMaj(1, 1, true, value);
  }

  private ControlLaw law(String problem, String name, String content) {
    return ResultFiles.readController(write(name, content), read(problem));
  }

  @ParameterizedTest
  @ValueSource(strings = {"r.json", "r.mat", "r.m", "r.csv"})
  void aControllerComesBackToTheLastBit(String name) {
    Random random = new Random(2);
    for (int order = 0; order <= 3; order++) {
      Problem problem =
          read(
              "A: eye(3)\nB2: ones(3, 2)\nD21: ones(3, 3)\nsampleTime: 0.1\n"
                  + "structure: {measurement: 2*eye(3), order: %s}".formatted(order));
      Compensator controller =
          Compensator.of(
              RandomMatrices_DDRM.rectangle(order, order, random),
              RandomMatrices_DDRM.rectangle(order, 3, random),
              RandomMatrices_DDRM.rectangle(2, order, random),
              RandomMatrices_DDRM.rectangle(2, 3, random));
      ResultFiles.write(folder.resolve(name), problem, SampleResult.of(controller));

      ControlLaw law = ResultFiles.readController(folder.resolve(name), problem);

      assertThat(law.isStateFeedback()).isFalse();
      assertThat(law.matrix().data)
          .containsExactly(ControlLaw.of(problem, controller).matrix().data);
    }
  }

  @Test
  void aResultStatesTheSignAndEachFormThatFits() {
    Problem problem = read(PLANT + "structure: {measurement: [[1, 0]], pid: {filter: 0.5}}");
    Compensator pid = Compensator.pid(List.of(new Compensator.Pid(1, 2, 3, 0.5)), 0);
    ResultFiles.write(folder.resolve("r.m"), problem, SampleResult.of(pid));

    // 1 + 2/s + 6s/(s + 2)
    assertThat(ResultFiles.json(problem, SampleResult.of(pid)))
        .containsIgnoringWhitespaces(
            "\"K\": null, \"L\": null, \"controlLaw\": \"u = -(C*xc + D*y), dxc/dt = A*xc + B*y\"",
            "\"transferFunction\": {\"num\": [7.0, 4.0, 4.0], \"den\": [1.0, 2.0, 0.0]}",
            "\"pidGains\": [{\"kp\": 1.0, \"ki\": 2.0, \"kd\": 3.0, \"filter\": 0.5}]");
    assertThat(folder.resolve("r.m"))
        .content()
        .startsWith("% Written by Polygain. The control is u = -(C*xc + D*y)")
        .contains("transferFunction.num = [\n  7.0, 4.0, 4.0\n];");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          k.yaml | {A: -4, B: 1, C: 3, D: 2}
          k.yaml | {A: -8, B: 2, C: 3, D: 2, E: 2, StateName: [x]}
          k.yaml | {Ak: -8, Bk: 2, Ck: 3, Dk: 2, Ek: 2}
          k.yaml | controller: {a: [[-4]], b: [1], c: 3, d: 2, Ts: 0}
          k.json | {"K": {"A": [[-4]], "B": [[1]], "C": [[3]], "D": [[2]]}}
          k.m    | A = [0 1; 2 3]'; B = 0; C = 0; Ak = -4; Bk = 1; Ck = 3; Dk = 2;
          k.m    | K.A = -4; K.B = 1; K.C = 3; K.D = 2;
          k.m    | a = -4; K = ss(a, [1], 3, 2);
          k.txt  | [-4 1; 3 2]
          """)
  void matricesAreReadUnderTheirUsualNames(String name, String content) {
    for (String problem : List.of(MEASURED, DYNAMIC)) {
      assertThat(rows(law(problem, name, content).matrix())).isDeepEqualTo(LAG);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          k.yaml | (2*s + 11)/(s + 4)
          k.yaml | K: 2 + 3/(s + 4)
          k.yaml | K: [(2s + 11)/(s + 4)]
          k.yaml | {num: [2, 11], den: [1, 4]}
          k.json | {"controller": {"num": [4, 22], "den": [2, 8]}}
          k.json | {"transferFunction": {"num": [2, 11], "den": [1, 4]}}
          k.m    | gamma = 3; num = [2 11]; den = [1 4];
          k.m    | n = [2, 11]; K = tf(n, [1, 4]);
          k.m    | s = tf('s'); K = (2*s + 11)/(s + 4);
          """)
  void aTransferFunctionIsRealized(String name, String content) {
    Compensator lag = law(MEASURED, name, content).controller();

    assertThat(lag.a().data).containsExactly(-4);
    assertThat(lag.b().get(0) * lag.c().get(0)).isEqualTo(3);
    assertThat(lag.d().data).containsExactly(2);
  }

  @Test
  void aWorkspaceMayHoldThePlantToo() {
    Map<String, ?> variables =
        Map.of("A", one(7), "A_c", one(-4), "B_c", one(1), "C_c", one(3), "D_c", one(2));
    Path file = write("k.mat", MatWriter.write(variables));

    assertThat(rows(ResultFiles.readController(file, read(DYNAMIC)).matrix())).isDeepEqualTo(LAG);
  }

  /** Octave saved these: sys has an E and two loops, F is discrete, G has two inputs, K is 3. */
  @ParameterizedTest
  @ValueSource(strings = {"octave-objects.mat", "octave-objects.txt"})
  void anObjectIsTakenWhole(String name) throws IOException {
    Path file = Files.copy(Path.of("src/test/resources/mat", name), folder.resolve("k.mat"));
    Problem two = read("A: eye(2)\nB2: eye(2)\nsampleTime: 0.25");

    assertThat(ResultFiles.readController(file, read(DYNAMIC)).matrix().data).containsExactly(3);
    assertThat(rows(ResultFiles.readController(folder.resolve("k.mat#sys"), two).controller().a()))
        .isDeepEqualTo(new double[][] {{0, 1}, {-2, -0.1}});
    assertThat(law(PLANT, "k.yaml", "K: k.mat:G").controller().order()).isEqualTo(3);
    assertThatThrownBy(() -> law(DYNAMIC, "k.yaml", "K: k.mat:F"))
        .hasMessageContaining("sampled every 0.1 s, but the plant is continuous");
  }

  @Test
  void aGainIsOnTheStatesOrOnTheMeasurement() {
    assertThat(law(MEASURED, "k.yaml", "K: [1, 0]\nL: 1").isStateFeedback()).isTrue();
    for (String problem : List.of(MEASURED, DYNAMIC)) {
      for (ControlLaw law :
          List.of(
              law(problem, "k.yaml", "L: 5"),
              law(problem, "k.yaml", "K: 5"),
              law(problem, "k.yaml", "{A: [], B: [], C: [[]], D: 5}"),
              law(problem, "k.csv", "5\n"))) {
        assertThat(law.isStateFeedback()).isFalse();
        assertThat(law.matrix().data).containsExactly(5);
      }
    }
  }

  @Test
  void aPidHasOnlyTheStatesThatItsGainsNeed() {
    assertThat(rows(law(MEASURED, "k.yaml", "Kp: 2\nKi: 3").matrix()))
        .isDeepEqualTo(new double[][] {{0, 1}, {3, 2}});
    assertThat(rows(law(MEASURED, "k.m", "Kp = 2; Kd = 3; Tf = 0.5;").matrix()))
        .isDeepEqualTo(new double[][] {{-2, 2}, {-6, 8}});
    assertThat(law(MEASURED, "k.m", "K = pid(2, 3)").matrix().data).containsExactly(0, 1, 3, 2);
    assertThat(law(MEASURED, "k.yaml", "pid: {kp: 2}").matrix().data).containsExactly(2);
    assertThat(law(DYNAMIC, "k.csv", "0,1\n3,2\n").controller().order()).isOne();
    String two = "A: eye(2)\nB2: eye(2)\nstructure: {pid: {filter: 0.1}}";
    assertThat(law(two, "k.yaml", "{kp: [1, 2], ki: 3, kd: [4, 5]}").controller().pids())
        .containsExactly(new Compensator.Pid(1, 3, 4, 0.1), new Compensator.Pid(2, 3, 5, 0.1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {A: -4, B: 1, C: 3, Ts: 0.1}    | Ts: the controller is sampled every 0.1 s, but the plant is continuous
          {A: -4, B: [[1, 2]], C: 3}      | B: it is 1x2 but must be 1x1
          {A: -4, B: 1, C: 3, F: 2}       | F: unknown key
          {A: -4, B: 1, C: 3, E: 0}       | E: the descriptor matrix is singular
          K: [[1, 2]]                     | a column for each measurement
          {kp: 1, kd: 2}                  | the derivative needs a filter
          {kp: 1, kd: 2, filter: 0}       | must be a time above zero
          {kp: 1, Ti: 2}                  | ki = kp/Ti
          {kp: 1, kdd: 2}                 | did you mean kd?
          pid: [1, 2, 3]                  | name the gains
          K: 1 + 2/s + 3*s                | it is improper
          K: 1/(z - 0.5)                  | z is the variable of discrete time
          K: [1/s, 2/s]                   | it is 1x2 but must be 1x1
          {num: 1, den: [1, 0], dt: 2}    | sampled every 2 s
          {kp: 1, num: 1, den: [1, 0]}    | kp and num belong to different systems
          gamma: 3                        | there is no key K
          """)
  void whatCannotBeMeantIsRefused(String content, String words) {
    assertThatThrownBy(() -> law(DYNAMIC, "k.yaml", content))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("k.yaml", words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"r.json", "r.mat", "r.m"})
  void aStoredControllerKeepsItsSampleTime(String name) {
    Path file = folder.resolve(name);
    Compensator lag = Compensator.of(one(-4), one(1), one(3), one(2));
    Problem sampled = read(DYNAMIC + "sampleTime: 0.1");

    ResultFiles.write(file, read(DYNAMIC), SampleResult.of(lag));
    assertThatThrownBy(() -> ResultFiles.readController(file, sampled))
        .hasMessageContainingAll("is continuous", "c2d");
    ResultFiles.write(file, read(DYNAMIC + "sampleTime: 0.2"), SampleResult.of(lag));
    assertThatThrownBy(() -> ResultFiles.readController(file, sampled))
        .hasMessageContainingAll("every 0.2 s", "every 0.1 s");
  }

  @Test
  void aTableWithoutAControllerKeepsItsShape() {
    ResultFiles.write(folder.resolve("r.csv"), read(DYNAMIC), SampleResult.with(null));
    assertThat(folder.resolve("r.csv")).hasContent("NaN,NaN\nNaN,NaN\n");
  }
}
