package org.polygain.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Plant.Part;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Problem.Sensitivity;
import org.polygain.synthesis.Problem.Variation;

/** The ways to write G and its weights, and the plant that they make. */
class LoopTest extends LoopCase {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(2*s - 6)/((s + 1)*(s + 2))",
        "2(s − 3)/((s+1)(s+2))",
        "2 (s-3) / (s+1)(s+2)",
        "(2s - 6)/(s^2 + 3s + 2)",
        "(2 s - 6)/(s**2 + 3 s + 2);  % MATLAB",
        "(2·s – 6)/(s² + 3·s + 2)",
        "-8/(s + 1) + 10/(s + 2)",
        "(s - 3)*(s + 1)^-1*(0.5*s + 1)⁻¹",
        "2/(s + 6 + 20/(s - 3))",
        "2(s - 3)(s + 7)/((s + 7)(s + 1)(s + 2))",
        "(Ts - 6)/(s^2 + 3s + T)¶constants: {T: 2}",
        "G(s) = (2s - 6)/[(s + 1)(s + 2)]",
        "tf([2 -6], [1, 3, 2])",
        "zpk(3, [-1 -2], sqrt(4))",
        "zpk([], [-1 -2], 2)*(s - 3)",
        "{num: [2, -6], den: [1, 3, 2]}",
        "{num: [0 2 -6], den: [1 3 2], sampleTime: 0}",
        "{num: [[[2, -6]]], den: [[[1, 3, 2]]]}",
        "{A: [-1 0; 0 -2], B: [1, 1], C: [-8, 10]}",
        "[[2*(s - 3)/(s^2 + 3*s + 2)]]"
      })
  void everyWayToWriteAPlantMeansTheSame(String g) {
    Problem problem = loop(g);
    assertG(problem, s -> of(2 * (s - 3) / ((s + 1) * (s + 2))));
    assertThat(problem.plant().centre().states()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[1/(s+1), 2; 0, -s/(s+3)]",
        "[1/(s+1) 2; 0 -s/(s+3)]",
        "[1/(s + 1)  2¶    0  -s/(s + 3)]",
        "[[1/(s + 1), 2], [0, -s/(s + 3)]]",
        "¶  - [1/(s+1) 2]¶  - [0, {num: [-1, 0], den: [1, 3]}]",
        "\"[[1/(s + 1), 2], [0, -s/(s + 3)]]\"",
        "diag(1/(s+1), -s/(s+3)) + [0 2; 0 0]",
        "1/(s+1)*[1, 2s + 2; 0, 0] - blkdiag(0, s/(s+3))*eye(2)",
        "{num: [[[1], [2]], [0, [-1, 0]]], den: [[[1, 1], [1]], [1, [1, 3]]]}",
        "{num: [[[1, 3], [2, 8, 6]], [[0], [-1, -1, 0]]], den: [1, 4, 3]}"
      })
  void soDoesEveryWayToWriteAMatrix(String g) {
    Problem problem = loop(g);
    assertG(problem, s -> of(1 / (s + 1), 2, 0, -s / (s + 3)));
    assertThat(problem.plant().centre().states()).isEqualTo(2);
  }

  @Test
  void theOutputsAreTheWeightedSignalsAndThenTheMeasurement() {
    Problem problem =
        loop("(s + 4)/(3s - 1)¶weights: {S: (s/1.5 + 10)/(s + 0.001), KS: 7, T: s/(s + 9)}");
    Plant plant = problem.plant().centre();
    assertEndsIn(plant, Part.B1, s -> of((s / 1.5 + 10) / (s + 0.001), 0, 0, 1));
    assertG(
        plant,
        s -> {
          double g = (s + 4) / (3 * s - 1);
          return of((s / 1.5 + 10) / (s + 0.001) * g, 7, s / (s + 9) * g, g);
        });
    assertThat(plant.outputs()).isEqualTo(4);
    assertThat(problem.feedback().orElseThrow().order(plant)).isEqualTo(3);
    assertThat(problem.weights().get(Sensitivity.S).singularValues(0)[0])
        .isCloseTo(1e4, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          S: 1/(s + 1)                                                 | 1
          W1: [1/(s + 1), 5/(s + 1)], W2: [], W3: 0                    | 5
          S: [1/(s+1) 5/(s+1)]                                         | 5
          S: 2*diag(tf([0.5], [1 1]), 2.5/(s + 1)), KS: 0              | 5
          S: [1/(s+1) 0; 0 5/(s+1)]                                    | 5
          S: [{A: -1, B: 1, C: 1, D: 0}, {num: 5, den: [1, 1]}]        | 5
          """)
  void aWeightIsOneForAllChannelsOrOneForEach(String weights, double second) {
    Plant plant = loop("[1/s; 2]¶weights: {" + weights + "}").plant().centre();
    assertThat(plant.outputs()).isEqualTo(4);
    assertEndsIn(plant, Part.B1, s -> of(1 / (s + 1), 0, 0, second / (s + 1), 1, 0, 0, 1));
  }

  @Test
  void aSampleTimeMayStandInAnySystem() {
    Problem problem =
        loop(
            "0.5z^-2/(1 - 0.9z^-1)¶weights:¶  S: {num: [1], den: [1, -0.99], Ts: 0.1}"
                + "¶  KS: {A: [], B: [], C: [[]], D: [[2]]}");
    assertThat(problem.plant().centre().sampleTime()).hasValue(0.1);
    assertG(problem, z -> of(0.5 / z / (z - 0.9) / (z - 0.99), 2, 0.5 / z / (z - 0.9)));
  }

  @Test
  void onlyATransferFunctionIsConstantByDefault() {
    String range = "¶uncertainty: {parameters: {k: [1, 2]}}";
    assertThat(loop("k/s" + range).variation()).isEqualTo(Variation.CONSTANT);
    assertThat(loop("{A: 0, B: 1, C: k}" + range).variation()).isEqualTo(Variation.ARBITRARY);
    assertThat(loop("k/s" + range.replace("{p", "{variation: arbitrary, p")).variation())
        .isEqualTo(Variation.ARBITRARY);
    assertThat(notices).anyMatch(notice -> notice.contains("no meaning while it changes"));
  }

  @Test
  void betweenListedPlantsLieTheMeansOfTheirCoefficients() {
    Problem problem =
        read(
            """
            uncertainty:
              vertices:
                - {name: light, G: 8/(s(2s + 2))}
                - {name: heavy, G: (s + 600)/(s^2 + 5s + 400)}
            """);
    assertThat(vertex(problem, 1).label()).isEqualTo("heavy");
    assertThat(problem.variation()).isEqualTo(Variation.CONSTANT);
    assertG(vertex(problem, 0).plant(), s -> of(4 / (s * s + s)));
    assertG(problem, s -> of((0.5 * s + 302) / (s * s + 3 * s + 200)));
    assertG(
        read("sampleTime: 1\nuncertainty: {vertices: [{G: z/(z - 0.9)^2}, {G: z/(z - 0.1)^2}]}"),
        z -> of(z / (z * z - z + 0.41)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          s^2/(s + 1)                                   | improper
          z^2/(z - 0.5)¶sampleTime: 1                   | look ahead
          exp(-2*s)/(s + 1)                             | Pade
          1/(s + 1) e^(-2s)                             | Pade
          {num: 1, den: [1, 1], InputDelay: 2}          | Pade
          1/s^0.5                                       | whole number
          1/(z - 0.5)                                   | add sampleTime
          1/s¶sampleTime: 0.1                           | c2d
          1/(s + 1)¶uncertainty: {parameters: {s: [1, 2]}} | rename
          k/(s + 1)                                     | declare it under constants
          1/(1/2s + 1)                                  | how far a / reaches
          1/(s + 1) (s + 2)/(s + 3)                     | how far a / reaches
          [2 s/(s + 1), 1]                              | a space may part
          [s (s+1)^-2, 1]                               | a space may part
          [1/s, 2; 3]                                   | differ in size
          1/(s + 1                                      | close every bracket
          1/(s - s)                                     | division by zero
          1/(s + 1)^1000                                | degree 200
          2                                             | has a pole
          (s - 1)/((s - 1)(s + 2))                      | cancels the pole at s = 1
          (s - 0.1)/(s^2 + 1.9s - 0.2)                  | cancels the pole at s = 0.1
          {num: [1, 0], den: [1, 1, 0]}                 | cancels the pole at s = 0
          1/s - 1/(s(s + 1))                            | cancels the pole at s = 0
          (s^2 + 4)/(s^3 + s^2 + 4s + 4)                | s = 0 +- 2j
          (z + 1)/(z^2 + 0.5z - 0.5)¶sampleTime: 1      | cancels the pole at z = -1
          (s + a)/((s + a)(s + 1))¶uncertainty: {parameters: {a: [-1, 3]}} | may be unstable
          1/(T*s + 1)¶uncertainty: {parameters: {T: [0, 1]}} | order would drop
          {num: [1], den: [0]}                          | denominator is zero
          {num: [[1, 2], [3, 4]], den: [1, 2, 3]}       | for each output
          {num: 1, den: [1, 1], A: 1}                   | cannot be combined
          {A: -1, B: 1}                                 | C is missing
          {num: 1, den: [1, 1], sampleTime: 0.1}¶sampleTime: 0.2 | one sample time
          {num: 1, den: [1, 1], dt: 1}¶weights: {S: {num: 1, den: [2, 1], dt: 0}} | is continuous
          1/s¶weights: {S: (s + 1)/s}                   | integrator
          1/s¶weights: {S: 1/s^2}                       | integrator
          1/z¶sampleTime: 1¶weights: {S: 1/(z^2 - 1.9z + 0.9)} | integrator
          1/s¶weights: {S: 1/(s - 2)}                   | (s + a) for (s - a)
          1/s¶weights: {S: 1/(s^2 + 9)}                 | a little damping
          1/s¶weights: {T: s^2/100}                     | (s/1000 + 1)^2
          1/s¶weights: {S: [1, 2]}                      | G has 1 output;
          1/s¶weights: {S: 0}                           | nothing is weighted
          1/s¶objective: h2                             | weight of S is strictly proper
          1/s¶weights: {S: (s + 2)/(s + 1)}¶objective: {norm: h2} | weight of S is strictly proper
          k/s¶weights: {S: k}¶uncertainty: {parameters: {k: [1, 2]}} | keep the parameters in G
          1/s¶A: 1                                      | remove this or G
          1/s¶structure: {measurement: 1}               | measures G's outputs
          1/s¶gainBound: 1                              | order: 0
          [1/s, 1]¶structure: {pid: {filter: 1}}        | one measurement for each input
          1/s¶uncertainty: {interval: {A: {radius: 1}}} | under parameters
          1/s¶uncertainty: {parameters: {k: {range: [1, 2], A: 1}}} | write the name in G
          1/s¶uncertainty: {vertices: [{name: a}, {G: 1/s^2}]} | give all one order
          1/s¶uncertainty: {vertices: [{name: a}, {G: 1 + 1/s}]} | differ in their feedthrough
          """)
  void aMistakeGetsItsCure(String g, String cure) {
    assertThat(refusal("G: " + g.replace('¶', '\n'))).contains("p.yaml", "line", cure);
  }

  @Test
  void aMatFileGivesSystemsOrTheirParts() {
    write("w.mat", Workspace.of("G.num=2 G.den=1,-0.5 G.Ts=0.1 W.A=0.25 W.B=1 W.C=3 W.D=0 k=4"));
    Problem problem = loop("w.mat¶weights: {S: 'w.mat:W', KS: 'w.mat:k'}");
    assertThat(problem.plant().centre().sampleTime()).hasValue(0.1);
    assertG(problem, z -> of(6 / (z - 0.25) / (z - 0.5), 4, 2 / (z - 0.5)));
    assertThat(refusal("G: w.mat\nweights: {S: w.mat}")).contains("which system is meant");

    write("v.mat", Workspace.of("A=0.5 B=1 C=2 D=3 num=1 den=1,-0.5 Ts=0.1"));
    String parts = "G: {A: v.mat, B: v.mat, C: 'v.mat:C', D: 'v.mat:D'}\n";
    assertThat(refusal(parts)).contains("'sampleTime: v.mat:Ts'");
    assertThat(refusal("G: {num: v.mat, den: v.mat}")).contains("'sampleTime: v.mat:Ts'");
    assertG(read(parts + "sampleTime: v.mat:Ts"), z -> of(2 / (z - 0.5) + 3));
  }

  @Test
  void weightsNeedAG() {
    assertThat(refusal(PLANT + "weights: {S: 1}")).contains("weights go with G");
    assertThat(refusal("weights: {S: 1}")).contains("G is missing");
  }
}
