package org.polygain.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.polygain.formats.MatFileTest.SAMPLES;
import static org.polygain.formats.MatlabFile.fields;
import static org.polygain.formats.MatlabFile.matrix;
import static org.polygain.formats.MatlabFile.ss;
import static org.polygain.formats.MatlabFile.stack;
import static org.polygain.formats.MatlabFile.system;
import static org.polygain.formats.MatlabFile.tf;
import static org.polygain.formats.MatlabFile.zpk;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.assertj.core.api.AbstractThrowableAssert;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polygain.formats.MatlabFile.Instance;
import org.polygain.formats.internal.problem.SystemFile;
import org.polygain.simulation.StateSpace;

/** A model alone, as MATLAB and Octave save it. Each is checked by its gain at some frequencies. */
class ModelObjectsTest extends Sandbox {
  /** 6/(s + 2). */
  private static final Instance LAG = ss("-2", "2", "3", "0");

  private static double lagGain(double w) {
    return 6 / Math.hypot(w, 2);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void eachVersionOfTheStoreIsRead(int version) {
    write("m.mat", MatlabFile.inVersion(version, "sys", LAG));
    assertGain(named("m.mat"), ModelObjectsTest::lagGain);
  }

  @Test
  void aModelIsFoundInStructsCellsAndArrays() {
    Instance fast = ss("-20", "2", "3", "0");
    write(
        "m.mat",
        MatlabFile.of(
            "data",
            fields("rig", fields("G", LAG)),
            "all",
            List.of(fast, LAG),
            "grid",
            stack(fast, LAG)));
    for (String name : List.of("data.rig.G", "G", "data", "all{2}", "grid(2)", "grid(:,:,2)")) {
      assertGain(named("m.mat:" + name), ModelObjectsTest::lagGain);
    }
    refusing("m.mat").hasMessageContainingAll("data.rig.G (ss), all (ss), grid (ss)", "m.mat:data");
    refusing("m.mat:grid").hasMessageContainingAll("2 models", "grid(1)");
    refusing("m.mat:grid(3)").hasMessageContaining("from 1 to 2");
    refusing("m.mat:H").hasMessageContaining("no one system 'H'");
  }

  @Test
  void theDescriptorMatrixAndTheSampleTimeAreUsed() {
    assertGain(of(LAG.withData("e", 4)), w -> 6 / Math.hypot(4 * w, 2));
    assertThat(of(LAG.withData("Ts", 0.25)).sampleTime()).hasValue(0.25);
    assertThat(of(LAG.withData("Ts", -1)).sampleTime()).hasValue(1);
    assertThat(notices).anyMatch(notice -> notice.contains("left open"));
    refusing(ss("-1,0;0,-1", "1;1", "1,1", "0").withData("e", matrix("1,0;0,0")))
        .hasMessageContaining("ss(sys, 'explicit')");
  }

  @Test
  void aGainHasNoStates() {
    assertGain(of(ss("", "", "", "3,4")), w -> 5);
    assertGain(of(tf("3", "2")), w -> 1.5);
  }

  @Test
  void aTransferMatrixIsStoredColumnByColumn() {
    MatlabFile.Cells num =
        new MatlabFile.Cells(2, List.of(matrix("0,3"), matrix("0,4"), 0, 0, 0, 0));
    MatlabFile.Cells den =
        new MatlabFile.Cells(2, List.of(matrix("1,2"), matrix("1,2"), 1, 1, 1, 1));
    write("m.mat", MatlabFile.of("G", system("tf", "tfdata", fields("num", num, "den", den))));
    SystemFile read = SystemFile.read(folder.resolve("m.mat").toString(), Map.of(), notices::add);
    assertThat(List.of(read.states(), read.inputs(), read.outputs())).containsExactly(1, 3, 2);
    assertGain(read.system(), w -> 5 / Math.hypot(w, 2));
  }

  /** As 1/(1 − 0.5/z) the first sample of the response is 1, and as 1/(z − 0.5) it is 0. */
  @ParameterizedTest
  @CsvSource({"z^-1, 1", "q^-1, 1", "z, 0", "q, 0"})
  void theVariableSaysWhichEndOfAShortPolynomialIsMissing(String variable, double first) {
    StateSpace filter = of(tf("1", "1,-0.5").withData("Ts", 1).with("Variable_", variable));
    assertThat(filter.impulseResponse(new double[] {1}, 2, 3).output(0)[0]).isEqualTo(first);
  }

  @Test
  void rootsArePairedInAnyOrder() {
    Object poles = new MatlabFile.Complex(matrix("-1;-3;-1"), matrix("2;0;-2"));
    assertGain(
        of(zpk(-4, poles, 7)),
        w -> 7 * Math.hypot(w, 4) / Math.hypot(w, 3) / Math.hypot(5 - w * w, 2 * w));
    refusing(zpk(-4, new MatlabFile.Complex(matrix("-1"), matrix("2")), 7))
        .hasMessageContaining("complex coefficients");
  }

  @Test
  void manyCloseRootsKeepTheirDigits() {
    Random random = new Random(7);
    double[] rates = random.doubles(30, 1, 2).toArray();
    double[][] poles = new double[rates.length][];
    Arrays.setAll(poles, k -> new double[] {-rates[k]});
    assertGain(
        of(zpk(matrix(""), new DMatrixRMaj(poles), 1)),
        w -> Arrays.stream(rates).reduce(1, (gain, rate) -> gain / Math.hypot(w, rate)));
  }

  @Test
  void timeIsConvertedToSeconds() {
    for (Instance lag : List.of(LAG, tf("0,6", "1,2"), zpk(matrix(""), -2, 6))) {
      assertGain(of(lag.with("TimeUnit_", "minutes")), w -> lagGain(60 * w));
    }
    assertThat(of(LAG.withData("Ts", 2).with("TimeUnit_", "hours")).sampleTime()).hasValue(7200);
    refusing(LAG.with("TimeUnit_", "months")).hasMessageContaining("chgTimeUnit(sys, 'seconds')");
  }

  @Test
  void aPidHasItsFilter() {
    DoubleUnaryOperator gain =
        w -> Math.hypot(2 + 0.4 * w * w / (1 + 0.01 * w * w), 4 * w / (1 + 0.01 * w * w) - 3 / w);
    Instance parallel = system("pid", "piddataP", fields("Kp", 2, "Ki", 3, "Kd", 4, "Tf", 0.1));
    assertGain(of(parallel), gain);
    assertGain(
        of(system("pidstd", "piddataS", fields("Kp", 2, "Ti", 2 / 3.0, "Td", 2, "N", 20))), gain);
    refusing(parallel.withData("Tf", 0)).hasMessageContaining("no filter");
  }

  /** Each rule puts Ts·(1 − a + a·z)/(z − 1) for 1/s, which is Ts·(a − 1/2 − j·cot(w·Ts/2)/2). */
  @ParameterizedTest
  @CsvSource({"F, 0", "B, 1", "T, 0.5"})
  void aDiscretePidFollowsItsFormulas(String formula, double a) {
    double ts = 0.1;
    Instance pid = system("pid", "piddataP", fields("Kp", 2, "Ki", 3, "Kd", 4, "Tf", 0.3));
    assertGain(
        of(pid.withData("Ts", ts).withData("DFormula", formula).withData("IFormula", formula)),
        w -> {
          double re = ts * (a - 0.5);
          double im = -ts / 2 / Math.tan(w * ts / 2);
          double lag = Math.pow(Math.hypot(0.3 + re, im), 2);
          return Math.hypot(2 + 3 * re + 4 * (0.3 + re) / lag, 3 * im - 4 * im / lag);
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"Input", "Output", "IO", "Internal"})
  void everyKindOfDelayIsRefused(String kind) {
    Instance late = LAG.withData("Delay", fields(kind, matrix("0;2")));
    refusing(late).hasMessageContainingAll(kind + "Delay", "pade(sys, 2)");
    refusing(late.withData("Ts", 0.1)).hasMessageContaining("absorbDelay(sys)");
    refusing(stack(LAG, late)).hasMessageContaining("delay");
  }

  @ParameterizedTest
  @CsvSource({
    "uss, uncertainty.parameters",
    "genss, sys.Blocks",
    "frd, fitfrd",
    "idss, ss(sys)",
    "pid2, ss(sys)",
    "sparss, full(sys)"
  })
  void anotherClassIsRefusedWithItsCure(String type, String cure) {
    refusing(new Instance(type, LAG.properties())).hasMessageContainingAll(type, cure);
  }

  @Test
  void whatIsNotKnownIsRefusedAndNotGuessed() {
    refusing(LAG.withData("Scale", 2)).hasMessageContainingAll("'Scale'", "ssdata(sys)");
    assertGain(of(LAG.withData("Scale", matrix(""))), ModelObjectsTest::lagGain);
    refusing(system("ss", "otherdata", Map.of())).hasMessageContaining("'ltipack.otherdata'");
    write("m.mat", MatlabFile.inVersion(5, "sys", LAG));
    refusing("m.mat").hasMessageContainingAll("format 5", "ssdata(sys)");
  }

  @Test
  void offsetsAreToldOf() {
    assertGain(of(LAG.withData("x0", 5)), ModelObjectsTest::lagGain);
    assertThat(notices).anyMatch(notice -> notice.contains("operating point"));
  }

  @Test
  void version73HoldsObjectsToo() {
    write("m.mat", MatFileTest.bytes("v73-objects"));
    assertGain(named("m.mat:G"), w -> 5 / Math.hypot(5 - w * w, 2 * w));
    assertThat(named("m.mat:sys").sampleTime()).hasValue(0.25);
  }

  @ParameterizedTest
  @ValueSource(strings = {"octave-objects.mat", "octave-objects.txt"})
  void octavesObjectsAreRead(String sample) {
    String file = SAMPLES.resolve(sample) + ":";
    assertGain(
        named(file + "G"),
        w -> Math.hypot(Math.hypot(w, 2) / Math.hypot(2.5 - w * w, 3 * w), 3 / Math.hypot(w, 1)));
    assertThat(named(file + "F").impulseResponse(new double[] {1}, 0.1, 2).output(0))
        .containsExactly(1, 1.5);
    assertGain(named(file + "K"), w -> 3);
    assertThat(named(file + "sys").poles().get(0).getMagnitude2())
        .isCloseTo(2, withinPercentage(1e-9));
    refusing(file + "H").hasMessageContaining("frd");
  }

  @Test
  void plainVariablesAreASystemAndWhatMayChangeThemIsAskedAbout() {
    assertGain(plain("A=-2 B=2 C=3"), ModelObjectsTest::lagGain);
    assertGain(plain("G.num=6 G.den=1,2"), ModelObjectsTest::lagGain);
    assertThat(plain("s.A=0.5 s.B=2 s.C=3 Ts=0.1").sampleTime()).hasValue(0.1);
    assertThat(plain("A=-2 B=2 C=3 Ad=0.8 Bd=0.2 Ts=0.1").sampleTime()).isEmpty();
    assertThatThrownBy(() -> plain("A=-2 B=2 C=3 InputDelay=1")).hasMessageContaining("delay");
    assertThatThrownBy(() -> plain("A=-2 B=2 C=3 M=4")).hasMessageContaining("descriptor");
    assertThatThrownBy(() -> plain("num=6 den=1,2 dt=0.1")).hasMessageContaining("sampleTime=dt");
    String file = folder.resolve("m.mat").toString();
    assertThat(
            SystemFile.read(file, Map.of("sampleTime", "dt"), notices::add).system().sampleTime())
        .hasValue(0.1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          s.yaml           | 6/(s + 2)
          s.yaml           | {name: lag, A: -k, B: 2, C: 3, constants: {k: 2}}
          s.yaml           | {A: -4, B: 4, C: 3, E: 2}
          s.json           | {"num": [6], "den": [1, 2], "sampleTime": null}
          s.yaml           | {G: 6/(s + 2), weights: {S: 1}}
          s.yaml:weights.S | {G: 1/s, weights: {S: 6/(s + 2)}}
          s.yaml           | {system: 'm.mat:sys'}
          s.yaml           | {A: 'm.mat:sys.A', B: 'm.mat:sys.B', C: 'm.mat:sys.C', D: 0}
          """)
  void aDocumentHoldsASystemInAnyForm(String argument, String text) {
    write("m.mat", MatlabFile.of("sys", LAG));
    write(argument.split(":", -1)[0], text);
    assertGain(named(argument), ModelObjectsTest::lagGain);
  }

  @Test
  void aDocumentLosesNoSampleTimeAndNoUncertainty() {
    write("m.mat", MatlabFile.of("sys", LAG.withData("Ts", 0.1)));
    write("s.yaml", "{A: 'm.mat:sys.A', B: 'm.mat:sys.B', C: 'm.mat:sys.C', D: 0}");
    refusing("s.yaml").hasMessageContaining("'sampleTime: m.mat:sys.Ts'");
    write("s.yaml", "{plant: {A: 0.5, B: 1, C: 1}, dt: 0.1}");
    assertThat(named("s.yaml").sampleTime()).hasValue(0.1);
    write("s.yaml", "{G: 1/(s + 1), InputDelay: 2}");
    refusing("s.yaml:G").hasMessageContaining("Pade");
    write("s.yaml", "{plant: 1/(s + 1), uncertainty: {}}");
    refusing("s.yaml").hasMessageContaining("run verify");
  }

  private StateSpace named(String argument) {
    return SystemFile.read(folder.resolve(argument).toString(), Map.of(), notices::add).system();
  }

  private StateSpace of(Instance object) {
    write("m.mat", MatlabFile.of("sys", object));
    return named("m.mat");
  }

  private StateSpace plain(String variables) {
    write("m.mat", Workspace.of(variables));
    return named("m.mat");
  }

  private AbstractThrowableAssert<?, ?> refusing(String argument) {
    return assertThatThrownBy(() -> named(argument)).isInstanceOf(InputException.class);
  }

  private AbstractThrowableAssert<?, ?> refusing(Instance object) {
    return assertThatThrownBy(() -> of(object)).isInstanceOf(InputException.class);
  }

  private static void assertGain(StateSpace system, DoubleUnaryOperator gain) {
    for (double omega : new double[] {0.01, 0.7, 3, 20}) {
      assertThat(system.singularValues(omega)[0])
          .isCloseTo(gain.applyAsDouble(omega), withinPercentage(1e-8));
    }
  }
}
