package org.polygain.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Plant.Part;
import org.polygain.synthesis.Problem;

/** A variable that may belong to the plant is used or asked about, and no other is. */
class MeantPlantTest extends Sandbox {
  private static final String BARE = "A=0.5,1;0,0.25 B=0;1 ";
  private static final String FULL = "A=0.5,1;0,0.25 B1=1,0;1,2 B2=0;1 C1=1,0;0,0 D12=0;1 ";
  private static final String BARE_TWIN = "A: [0.5 1; 0 0.25]\nB2: [0; 1]\n";
  private static final String FULL_TWIN = BARE_TWIN + "B1: [1 0; 1 2]\nC: [1 0; 0 0]\nD: [0; 1]\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          T_s=0.1                      | sampleTime: 0.1
          sampling_period=0.1          | sampleTime: 0.1
          Ts=0.1&0.1                   | sampleTime: 0.1
          B_w=1;2                      | B1: [1; 2]
          Cz=1,2 Dz=3                  | C: [1 2], D: 3
          C_1=1,2 D_12=3 D_11=4,5 B1=1,0;0,1 | C: [1 2], D: 3, D11: [4 5]
          Cz=1,2 Bw=1;0 B=0;1&0;2 Dzw=[]&7  | C: [1 2], B1: [1; 0], uncertainty: {vertices: [{B2: [0, 1]}, {B2: [0, 2], D11: 7}]}
          Cz=1,2 Bw=1;0 B=0;1&0;2 Dzw=7&[]  | C: [1 2], B1: [1; 0], uncertainty: {vertices: [{D11: 7}, {B2: [0, 2]}]}
          """)
  void usesWhatIsPlain(String variables, String meant) {
    assertSame(
        mat(BARE + variables, ""), BARE_TWIN + meant.replaceAll(", (?=\\w+: )(?![^{]*})", "\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          dt=0.1              | sampleTime=dt        | sampleTime=none | sampleTime: 0.1
          h=0.1               | sampleTime=h         | sampleTime=none | sampleTime: 0.1
          options.Ts=0.1      | sampleTime=options.Ts | sampleTime=none | sampleTime: 0.1
          samp_time=0.1       | sampleTime=samp_time | sampleTime=none | sampleTime: 0.1
          Ts=0.1&[]           | sampleTime=0.1       | sampleTime=none | sampleTime: 0.1
          Ts=0.1 Phi=1,1;0,1  | sampleTime=Ts        | sampleTime=none | sampleTime: 0.1
          M=2,0;0,4           | E=M                  | ignore=M        | E: [2 0; 0 4]
          Dd=1,2;3,4          | D11=Dd               | ignore=Dd       | D11: [1 2; 3 4]
          F=1,2;3,4           | D11=F                | ignore=F        | D11: [1 2; 3 4]
          more.D11=1,2;3,4    | D11=more.D11         | ignore=more.D11 | D11: [1 2; 3 4]
          dA=0,0;0.5,0        | A=A+-dA              | ignore=dA       | uncertainty: {interval: {A: {radius: [[0, 0], [0.5, 0]]}}}
          Amin=0,1;0,0 Amax=1,1;0,2 | A=Amin/Amax    | ignore=Amin/Amax | uncertainty: {vertices: [{A: [[0, 1], [0, 0]]}, {A: [[1, 1], [0, 2]]}]}
          vertices=0,1;0,0&1,1;0,2  | A=vertices     | ignore=vertices | uncertainty: {vertices: [{A: [[0, 1], [0, 0]]}, {A: [[1, 1], [0, 2]]}]}
          B2_heavy=0;0.5      | B2=B2/B2_heavy       | ignore=B2_heavy | uncertainty: {vertices: [{}, {B2: [0, 0.5]}]}
          """)
  void asksAndEitherAnswerSettlesIt(String variables, String use, String drop, String meant) {
    assertThatThrownBy(() -> mat(FULL + variables, ""))
        .hasMessageContainingAll("--map " + use, "--map " + drop);
    assertSame(mat(FULL + variables, use), FULL_TWIN + meant);
    assertSame(mat(FULL + variables, drop), FULL_TWIN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fs=50", "Ts_ms=20", "Ts='0.1", "domain='discrete", "Ts=1,2,3", "Ts=NaN"})
  void asksForTheSecondsOfWhatMarksDiscreteTime(String variable) {
    assertThatThrownBy(() -> mat(FULL + variable, "")).hasMessageContaining("sampleTime=SECONDS");
    assertSame(mat(FULL + variable, "Ts=0.02"), FULL_TWIN + "sampleTime: 0.02");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tf=10 g=9.81 m=2 k=3 L=1 N=100 E=2e11 Area=3 Cd=0.3 a=1 b=2 c=3 d=4 note='hello",
        "K=1,2 P=1,2;2,5 Acl=0,1;-3,-4 L=1;2 x0=1;0 Q=1,0;0,1 R=1 Data=1,2;3,4",
        "t=0,1,2,3 ts=0,1,2,3 log.A=1,2,3 Aaug=1,0,0;0,1,0;0,0,1 Baug=0;0;1",
        "C2=1,1 D21=0,1 B=1,0,0;1,2,1",
        "E=1,0;0,1 D11=[] Ts=0"
      })
  void unrelatedVariablesRaiseNoQuestion(String variables) {
    assertSame(mat(FULL + variables, ""), FULL_TWIN);
  }

  @Test
  void aVagueNameIsASampleTimeOnlyIfThePolesAllowIt() {
    assertSame(mat("A=-0.5 B=1 T=10", ""), "A: -0.5\nB2: 1");
    assertSame(mat("A=-30 B=1 h=0.5", ""), "A: -30\nB2: 1");
    assertThatThrownBy(() -> mat("A=0.9 B=1 T=10", "")).hasMessageContaining("sampleTime=T");
  }

  @Test
  void aSmallLetterThatFitsTheFeedthroughIsAskedAbout() {
    assertThatThrownBy(() -> mat(BARE + "C1=1,2 d12=3", "")).hasMessageContaining("--map D=d12");
  }

  @Test
  void aSampleTimeIsFoundInAStructAroundThePlant() {
    assertSame(
        mat("model.plant.A=0.5,1;0,0.25 model.plant.B=0;1 model.Ts=0.1", ""),
        BARE_TWIN + "sampleTime: 0.1");
  }

  @Test
  void matricesThatAllEndInFAreOnePlant() {
    assertSame(mat("Af=0.5,1;0,0.25 Bf=0;1 Bfw=1;2", ""), BARE_TWIN + "B1: [1; 2]");
  }

  @Test
  void numberedInputsAreVerticesOrChannelsAsTheUserSays() {
    String file = "A1=-1 A2=-2 B1=3 B2=4";
    assertThatThrownBy(() -> mat(file, ""))
        .hasMessageContainingAll("A=A1/A2,B2=B1/B2", "A=A1/A2,B1=B1,B2=B2");
    assertThatThrownBy(() -> mat(file, "A=A1")).hasMessageContaining("A=A1/A2");
    assertThatThrownBy(() -> mat(file, "A=A1,ignore=A2")).hasMessageContaining("B1=B1,B2=B2");
    assertSame(
        mat(file + " A=-1.5 B=3.5", "A=A1/A2,B2=B1/B2"),
        "uncertainty: {vertices: [{A: -1, B2: 3}, {A: -2, B2: 4}]}");
    assertSame(
        mat(file, "A=A1/A2,B1=B1,B2=B2"),
        "B1: 3\nB2: 4\nuncertainty: {vertices: [{A: -1}, {A: -2}]}");
    assertSame(mat(file + " A=-1.5 B=3.5", "ignore=A1/A2"), "A: -1.5\nB2: 3.5");
  }

  @Test
  void boundsGiveAnIntervalThatReachesBoth() {
    Problem problem = mat("Amin=0.1 Amax=0.7 B=1", "A=Amin..Amax");
    assertThat(vertex(problem, 0).plant().matrix(Part.A).get(0)).isBetween(0.1 - 1e-15, 0.1);
    assertThat(vertex(problem, 1).plant().matrix(Part.A).get(0)).isBetween(0.7, 0.7 + 1e-15);
  }

  @Test
  void anEmptyDescriptorIsTheIdentityAndAnEmptyInputIsRefused() {
    String file = "A=-2&-3 B1=2 B2=4 E=2&[]";
    assertThatThrownBy(() -> mat(file, "")).hasMessageContaining("--map E=E");
    assertThat(mat(file, "E=E").caveat()).contains("E differs");
    assertSame(
        mat(file, "E=E"),
        "uncertainty: {vertices: [{A: -1, B1: 1, B2: 2}, {A: -3, B1: 2, B2: 4}]}");
    assertThatThrownBy(() -> mat("A=-2&-3 B1=[]&1 B2=4", "")).hasMessageContaining("vertex 1 of 2");
  }

  @Test
  void aCrossWeightEntersThePerformanceOutput() {
    Plant plant = mat(BARE + "Q=2,0;0,3 R=4 N=1;0.5", "").plant().centre();
    DMatrixRMaj output =
        CommonOps_DDRM.concatColumnsMulti(plant.matrix(Part.C), plant.matrix(Part.D));
    assertThat(CommonOps_DDRM.multTransA(output, output, null).data)
        .containsExactly(new double[] {2, 0, 1, 0, 3, 0.5, 1, 0.5, 4}, within(1e-14));
    assertThat(refusal(BARE_TWIN + "N: [2; 0]")).contains("[Q N; N' R] must be positive");
  }

  @Test
  void noiseBesideAChosenMeasurementIsUsedUnlessItIsRuledOut() {
    assertThat(mat(FULL + "C2=1,1 D21=0,1", "measurement=C2,ignore=D21").feedback()).isEmpty();
    assertThat(mat(FULL + "C2=1,1 D21=0,1", "measurement=C2").feedback()).isPresent();
    String yaml =
        "A: w.mat:A\nB1: w.mat\nB2: w.mat\nC1: w.mat\nD12: w.mat\nstructure: {measurement: w.mat:C2}\n";
    assertThat(refusal(yaml)).contains("'D21: w.mat:D21'", "'ignore: [D21]'");
    assertSame(read(yaml + "ignore: [D21]"), FULL_TWIN);
    assertThat(read(yaml + "D21: w.mat").feedback()).isPresent();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          C=1,1 D21=0,1                              | order=1                  | 1 | 1
          C=1,1 D21=0,1                              | order=full,measurement=none | 2 | 2
          Cy=1,1 Tf=0.1                              | pid=Tf                   | 2 | 1
          structure.order='full structure.measurement=1,1 | ''                  | 2 | 1
          C2=1,1 structure.order=3                   | ''                       | 3 | 1
          """)
  void aControllerWithStatesTakesTheUsualMeasurement(
      String variables, String map, int order, int measurements) {
    Problem problem = mat(FULL + variables, map);
    assertThat(problem.feedback().orElseThrow().order(problem.plant().centre())).isEqualTo(order);
    assertThat(problem.feedback().orElseThrow().measurements()).isEqualTo(measurements);
    assertThat(mat(FULL + "C=1,1 D21=0,1", "").feedback()).isEmpty();
  }

  @Test
  void aFeedthroughBesideAMeasurementIsAskedAbout() {
    String map = "C=none,measurement=C";
    assertThatThrownBy(() -> mat(BARE + "C=1,1 D=3", map)).hasMessageContaining("--map D22=D");
    assertThat(rows(mat(BARE + "C=1,1 D=3", map + ",D22=D"), Part.D)[3]).containsExactly(3);
    assertThatThrownBy(() -> mat(FULL + "C2=1,1 D22=3 F=1,0;0,1", "measurement=C2"))
        .hasMessageContaining("--map D11=F");
  }

  @Test
  void yamlTakesTheNamesOfMatFiles() {
    assertSame(
        read("A: [0.5 1; 0 0.25]\nB_w: [1 0; 1 2]\nBu: [0; 1]\nC1: [1 0; 0 0]\nD12: [0; 1]\nTs: 2"),
        FULL_TWIN + "sampleTime: 2");
    assertSame(
        read("A: -1\nuncertainty: {vertices: [{Bu: 1}, {B: 2}]}"),
        "A: -1\nuncertainty: {vertices: [{B2: 1}, {B2: 2}]}");
    assertThat(refusal(FULL_TWIN + "Cz: [1 1]")).contains("this is C");
    assertThat(refusal("A: -1\nBw: 1\nBu: 1\nCz: 1\nDz: 1")).contains("Dzu", "Dzw");
  }

  @Test
  void allDoubtfulVariablesAreAskedAboutAtOnce() {
    String file = "p.A=0.5,1;0,0.25 p.B=0;1 Q=1,10 R=2";
    assertThatThrownBy(() -> mat(file, ""))
        .hasMessageContainingAll("--map Q=Q", "--map R=R", "--map ignore=Q/R");
    assertSame(mat(file, "Q=Q,R=R"), BARE_TWIN + "Q: [1, 10]\nR: 2");
    assertSame(mat(file, "ignore=Q/R"), BARE_TWIN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Ts", "T_s", "dt", "sampleTime", "h", "T"})
  void aConstantThatMayBeTheSampleTimeIsAskedAbout(String name) {
    String yaml = "constants: {@: 0.01}\nA: [1 @; 0 1-@]\nB: [0; @]\n".replace("@", name);
    assertThat(refusal(yaml)).contains("line 1", "'sampleTime: " + name + "'", "'sampleTime: 0'");
    assertThat(read(yaml + "sampleTime: " + name).plant().centre().sampleTime()).hasValue(0.01);
    assertThat(read(yaml + "sampleTime: 0").plant().centre().sampleTime()).isEmpty();
  }

  @Test
  void soIsAParameterButATimeConstantGetsOnlyANotice() {
    assertThat(refusal("A: 1-dt\nB: dt\nuncertainty: {parameters: {dt: [0.1, 0.2]}}"))
        .contains("'sampleTime: SECONDS'");
    read("constants: {Ts: 0.1, h: 2}\nA: [0 h; 0 -1/Ts]\nB: [0; 1]");
    assertThat(notices).filteredOn(n -> n.contains("not taken as a sample time")).hasSize(1);
  }

  private Problem mat(String variables, String map) {
    Path file = write("w.mat", Workspace.of(variables));
    Map<String, String> names =
        Arrays.stream(map.split(","))
            .filter(pair -> !pair.isEmpty())
            .map(pair -> pair.split("=", 2))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    return ProblemFiles.read(file, names, notices::add);
  }

  private void assertSame(Problem problem, String twin) {
    assertThat(numbers(problem)).isEqualTo(numbers(read(twin)));
  }

  private static List<String> numbers(Problem problem) {
    return IntStream.range(0, problem.plant().vertexCount().intValue())
        .mapToObj(index -> vertex(problem, index).plant())
        .flatMap(
            plant ->
                Arrays.stream(Part.values())
                    .map(
                        part ->
                            part
                                + Arrays.deepToString(rows(plant.matrix(part)))
                                + plant.sampleTime()))
        .toList();
  }
}
