package org.polygain.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.polygain.formats.MatlabFile.fields;
import static org.polygain.formats.MatlabFile.matrix;
import static org.polygain.formats.MatlabFile.ss;
import static org.polygain.formats.MatlabFile.stack;
import static org.polygain.formats.MatlabFile.strings;
import static org.polygain.formats.MatlabFile.tf;
import static org.polygain.synthesis.Plant.Part.A;
import static org.polygain.synthesis.Plant.Part.B1;
import static org.polygain.synthesis.Plant.Part.B2;
import static org.polygain.synthesis.Plant.Part.C;
import static org.polygain.synthesis.Plant.Part.D;
import static org.polygain.synthesis.Plant.Part.D11;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polygain.formats.MatlabFile.Instance;
import org.polygain.simulation.StateSpace;
import org.polygain.synthesis.Compensator;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Problem;

/** A plant that is given as one system, with controls and measured to part it. */
class SystemPlantTest extends Sandbox {
  private static final String WHOLE =
      "plant: {A: -1, B: [[2, 3]], C: [[4], [5]], D: [[0.1, 0.2], [0.3, 0.4]]}\n";
  private static final Instance OBJECT = ss("-1", "2,3", "4;5", "0.1,0.2;0.3,0.4");
  private static final Instance SINGLE = ss("0,1;-2,-1", "0;3", "1,0", "0");

  @Test
  void theBlocksGoToTheirKeys() {
    assertParted(read(WHOLE + "controls: 2\nmeasured: [2]"));
    assertThat(notices)
        .contains("of the plant, u is input 2; w is input 1; z is output 1; y is output 2");
  }

  @Test
  void anyChoiceOfChannelsKeepsItsOrder() {
    Random random = new Random(3);
    write("p.mat", MatlabFile.of("P", ss("-1", "1,2,3,4,5", "1", "10,20,30,40,50")));
    for (int round = 0; round < 20; round++) {
      List<Integer> inputs = new ArrayList<>(List.of(1, 2, 3, 4, 5));
      Collections.shuffle(inputs, random);
      List<Integer> u = inputs.subList(0, 1 + random.nextInt(4));
      double[] w =
          IntStream.rangeClosed(1, 5).filter(k -> !u.contains(k)).asDoubleStream().toArray();
      Plant plant = read("plant: p.mat\ncontrols: " + u).plant().centre();
      assertThat(plant.matrix(B2).data).containsExactly(u.stream().mapToDouble(k -> k).toArray());
      assertThat(plant.matrix(D).data)
          .containsExactly(u.stream().mapToDouble(k -> 10 * k).toArray());
      assertThat(plant.matrix(B1).data).containsExactly(w);
      assertThat(plant.matrix(D11).get(0)).isEqualTo(10 * w[0]);
    }
  }

  @ParameterizedTest
  @CsvSource({"end, 2:2", "2:2:end, end:-2:1", "rig/force, y", "Drives, y(1)"})
  void channelsHaveNamesAndGroups(String controls, String measured) {
    write(
        "p.mat",
        MatlabFile.of(
            "P",
            OBJECT
                .with("InputName_", strings("wind", "rig/force"))
                .with("OutputName_", List.of("", "y(1)"))
                .with("InputGroup_", fields("Drives", 2))));
    assertParted(read("plant: p.mat:P\ncontrols: " + controls + "\nmeasured: " + measured));
    assertParted(mat("controls=" + controls + ",measured=" + measured));
    assertThat(refusal("plant: p.mat\ncontrols: gust"))
        .contains("'gust'", "Drives, wind, rig/force");
  }

  @Test
  void theGroupsOfAugwNeedNoKeys() {
    Instance grouped =
        OBJECT
            .with("InputGroup_", fields("U1", 1, "U2", 2))
            .with("OutputGroup_", fields("Y1", 1, "Y2", 2));
    write("p.mat", MatlabFile.of("P", grouped));
    assertParted(mat(""));
  }

  @Test
  void aMatFileMayHoldTheKeysItself() {
    Map<String, Object> plain =
        fields("A", -1, "B", matrix("2,3"), "C", matrix("4;5"), "D", matrix("0.1,0.2;0.3,0.4"));
    write("p.mat", MatlabFile.of("plant", plain, "controls", 2, "measured", 2));
    assertParted(mat(""));
    Instance named = OBJECT.with("InputName_", strings("w", "u"));
    write(
        "p.mat",
        MatlabFile.of(
            "job", fields("plant", named, "controls", strings("u"), "measured", 2), "old", SINGLE));
    assertParted(mat(""));
    assertThat(mat("order=1").feedback().orElseThrow().order(mat("").plant().centre()))
        .isEqualTo(1);
  }

  @Test
  void whatIsNotSaidIsAskedAbout() {
    assertThat(refusal(WHOLE)).contains("inputs 1, 2 are controls", "'controls: all'");
    assertThat(refusal(write("p.mat", MatlabFile.of("sys", OBJECT))))
        .contains("--map controls=1/2");
    assertThat(refusal(write("p.mat", MatlabFile.of("sys", SINGLE))))
        .contains("--map measured=all", "--map measured=none");
    assertThat(rows(mat("measured=none"), C)).isDeepEqualTo(new double[][] {{1, 0}});
    Problem measured = mat("measured=all");
    assertThat(measured.constraints().get(0).name()).isEqualTo("structure.measurement");
    assertThat(rows(measured, D)).isDeepEqualTo(new double[][] {{0}, {0}, {1}});
    assertThat(refusal(write("p.mat", MatlabFile.of("a", SINGLE, "b", SINGLE))))
        .contains("--map plant=a");
  }

  @Test
  void whatTheSystemLeavesOpenMayLieBesideIt() {
    write("p.mat", MatlabFile.of("sys", SINGLE, "Bw", matrix("7;8")));
    assertThatThrownBy(() -> mat("measured=all")).hasMessageContaining("--map B1=Bw");
    assertThat(mat("measured=all,B1=Bw").plant().centre().matrix(B1).data).containsExactly(7, 8);
    assertThat(read("plant: p.mat\nmeasured: all\nR: 9").plant().centre().matrix(D).get(2))
        .isEqualTo(3);
  }

  @Test
  void listsCellsAndArraysAreVertices() {
    Instance other = ss("-6", "2,3", "4;5", "0.1,0.2;0.3,0.4");
    write("p.mat", MatlabFile.of("grid", stack(OBJECT, other), "all", List.of(OBJECT, other)));
    String listed = "[{A: -1, B: [[2, 3]], C: 4}, {A: -6, B: [[2, 3]], C: 4}]";
    for (String plant :
        List.of("p.mat:grid", "p.mat:all", "['p.mat:grid(1)', 'p.mat:all{2}']", listed)) {
      Problem problem = read("controls: 2\nplant: " + plant);
      assertThat(problem.plant().vertexCount()).isEqualTo(2);
      assertThat(vertex(problem, 1).plant().matrix(A).get(0)).isEqualTo(-6);
    }
    write("p.mat", MatlabFile.of("all", List.of(OBJECT, OBJECT.withData("Ts", 1))));
    assertThat(refusal("plant: p.mat\ncontrols: 2")).contains("sample time");
    write("p.mat", MatlabFile.of("all", List.of(OBJECT, SINGLE)));
    assertThat(refusal("plant: p.mat\ncontrols: 2")).contains("must be alike");
  }

  @Test
  void theDescriptorAndTheSampleTimeAreKept() {
    write("p.mat", MatlabFile.of("P", OBJECT.withData("e", 4).withData("Ts", 0.5)));
    Plant plant = mat("controls=2").plant().centre();
    assertThat(plant.matrix(B2).get(0)).isEqualTo(0.75);
    assertThat(plant.sampleTime()).hasValue(0.5);
    assertThat(refusal("plant: p.mat\ncontrols: 2\nsampleTime: 0")).contains("sampled every 0.5 s");
    write("p.mat", MatlabFile.of("P", OBJECT.withData("Ts", -1)));
    assertThat(mat("controls=2,Ts=0.2").plant().centre().sampleTime()).hasValue(0.2);
    write("p.mat", MatlabFile.of("P", stack(OBJECT, OBJECT.withData("e", 4))));
    assertThat(mat("controls=2").caveat()).contains("E differs");
    write("g.mat", MatlabFile.of("G", stack(SINGLE, SINGLE.withData("e", matrix("1,0;0,2")))));
    assertThat(read("G: g.mat\nweights: {S: 1}").caveat()).contains("E differs");
  }

  @Test
  void theUncertaintyOfMatricesGoesWithASystem() {
    Problem box = read(WHOLE + "controls: 2\nuncertainty: {interval: {A: {radius: 0.5}}}");
    assertThat(vertex(box, 0).plant().matrix(A).get(0)).isIn(-1.5, -0.5);
    Problem physical =
        read(
            "plant: {A: -k, B: [[2, 3]], C: 1}\ncontrols: 2\nuncertainty: {parameters: {k: [1, 4]}}");
    assertThat(vertex(physical, 0).plant().matrix(A).get(0)).isIn(-1.0, -4.0);
  }

  @Test
  void aTransferMatrixIsAPlantIfItHasAllFourChannels() {
    Problem problem =
        read("plant: [[1/(3*s + 1), 1], [1/(3*s + 1), 0.7/(s + 2)]]\ncontrols: 2\nmeasured: 2");
    // With u = -y, and at rest: y = w/1.35 and z = w - y.
    assertThat(closed(problem).singularValues(0)[0])
        .isCloseTo(1 - 1 / 1.35, withinPercentage(1e-9));
    assertThat(refusal(write("p.mat", MatlabFile.of("G", tf("0,1", "1,1")))))
        .contains("as G, with weights");
  }

  @Test
  void aLoopComesFromObjectsInAMatFile() {
    write("p.mat", MatlabFile.of("P", tf("0,2", "1,1"), "Wp", tf("0,3", "1,4")));
    // At rest S = 1/3, and z = (3/4, 1)·S·w.
    double expected = 1.25 / 3;
    assertThat(closed(mat("G=P,S=Wp,KS=1")).singularValues(0)[0])
        .isCloseTo(expected, withinPercentage(1e-9));
    write(
        "p.mat",
        MatlabFile.of("G", tf("0,2", "1,1"), "weights", fields("S", tf("0,3", "1,4"), "KS", 1)));
    assertThat(closed(mat("")).singularValues(0)[0]).isCloseTo(expected, withinPercentage(1e-9));
  }

  @Test
  void anObjectsMatricesMayBeNamedOneByOne() {
    write("p.mat", MatlabFile.of("sys", SINGLE.withData("Ts", 0.5)));
    assertThat(mat("C=none").plant().centre().sampleTime()).hasValue(0.5);
    assertThat(rows(mat("A=sys.A,C=sys.C"), B2)).isDeepEqualTo(new double[][] {{0}, {3}});
    assertThat(refusal("A: p.mat:sys.A\nB2: p.mat:sys.B")).contains("'sampleTime: p.mat:sys.Ts'");
    assertThat(refusal("A: p.mat:sys\nB2: 1")).contains("a whole system", "sys.A");
    write("p.mat", MatlabFile.of("sys", SINGLE.withData("Delay", fields("Input", 2))));
    assertThat(refusal("A: p.mat:sys.A\nB2: p.mat:sys.B")).contains("InputDelay");
  }

  @Test
  void plainMatricesComeBeforeAnObjectBesideThem() {
    write("p.mat", MatlabFile.of("A", -7, "B", 1, "sys", SINGLE));
    assertThat(rows(mat(""), A)).isDeepEqualTo(new double[][] {{-7}});
  }

  @Test
  void octavesObjectHasNames() {
    Path file = MatFileTest.SAMPLES.resolve("octave-objects.txt");
    Map<String, String> names =
        Map.of("plant", "sys", "controls", "u", "measured", "y", "ignore", "F/K");
    Plant plant = ProblemFiles.read(file, names, notices::add).plant().centre();
    assertThat(plant.matrix(B2).data).containsExactly(0, 3);
    assertThat(plant.matrix(C).data).containsExactly(1, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          controls: 3                                           | from 1 to 2
          controls: 0                                           | from 1 to 2
          controls: [2, 2]                                      | listed twice
          controls: []                                          | no control
          controls: 2¶B1: 1                                     | the system gives B1
          controls: 2¶Q: 1                                      | not measured are z
          controls: 2¶measured: 2¶structure: {measurement: 1}   | measured outputs say
          controls: 2¶G: 1/s                                    | cannot be combined
          """)
  void whatContradictsTheSystemIsRefused(String keys, String reason) {
    assertThat(refusal(WHOLE + keys.replace('¶', '\n'))).contains("p.yaml, line", reason);
  }

  @Test
  void controlsNeedAPlant() {
    assertThat(refusal(PLANT + "controls: 1")).contains("goes with plant");
  }

  private Problem mat(String map) {
    Map<String, String> names = new LinkedHashMap<>();
    for (String pair : map.isEmpty() ? new String[0] : map.split(",", -1)) {
      names.put(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
    }
    return ProblemFiles.read(folder.resolve("p.mat"), names, notices::add);
  }

  /** Closes u = −y. */
  private static StateSpace closed(Problem problem) {
    Compensator one = Compensator.gain(new DMatrixRMaj(new double[] {1}));
    return problem.feedback().orElseThrow().closedLoop(problem.plant().centre(), one);
  }

  /** At rest x = 2w + 3u, so y = 10.3w + 15.4u and z = 8.1w + 12.2u. */
  private static void assertParted(Problem problem) {
    assertThat(closed(problem).singularValues(0)[0])
        .isCloseTo(8.1 - 12.2 * 10.3 / 16.4, withinPercentage(1e-9));
  }
}
