package org.polygain.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polygain.simulation.StateSpace;
import org.polygain.synthesis.Feedback;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Plant.Part;
import org.polygain.synthesis.Problem;

/** The keys that say what a controller measures, and how many states it has. */
class FeedbackKeysTest extends Sandbox {
  private static final String LOOP = PLANT + "B1: [0, 1]\nC: [1 0]\nD: 2\n";

  @Test
  void aPlainMeasurementStaysAConstraintOnTheGain() {
    Problem problem = read(LOOP + "D21: 0\nstructure: {measurement: [1 0], order: 0}");
    assertThat(problem.feedback()).isEmpty();
    assertThat(problem.constraints().get(0).name()).isEqualTo("structure.measurement");
    assertThat(read(LOOP + "structure: {order: 0, mask: [1 0]}").feedback()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          structure: {measurement: [1 0], order: 1}            | 1 | 1
          structure: {measurement: [1 0], order: Full}         | 2 | 1
          structure: {measurement: [1 0], pid: {filter: 0.01}} | 2 | 1
          structure: {order: 3}                                | 3 | 2
          Dyw: 1¶structure: {measurement: [1 0]}               | 0 | 1
          """)
  void anyOtherControllerIsAFeedback(String yaml, int order, int measurements) {
    Problem problem = read(LOOP + yaml.replace('¶', '\n'));
    Feedback feedback = problem.feedback().orElseThrow();
    assertThat(feedback.order(problem.plant().centre())).isEqualTo(order);
    assertThat(feedback.measurements()).isEqualTo(measurements);
    assertThat(problem.constraints()).isEmpty();
  }

  @Test
  void anUncertainMeasurementJoinsTheOutputs() {
    Problem problem =
        read(
            LOOP
                + """
                D21: 2*g
                D22: 5
                structure: {measurement: [g, 0]}
                uncertainty: {parameters: {g: [1, 3], c: {range: [0, 1], C: [0 7]}}}
                """);
    Plant plant = problem.plant().at(3, 1).plant();
    assertThat(rows(plant.matrix(Part.C))).isDeepEqualTo(new double[][] {{1, 7}, {3, 0}});
    assertThat(rows(plant.matrix(Part.D11))).isDeepEqualTo(new double[][] {{0}, {6}});
    StateSpace open = problem.feedback().orElseThrow().openLoop(plant);
    assertThat(open.singularValues(0)[0]).isCloseTo(3.0 / 2 + 5, within(1e-12));
  }

  @Test
  void intervalsAndVerticesLeaveTheMeasuredRowsAlone() {
    String yaml = LOOP + "D22: 5\nstructure: {measurement: [4 0]}\nuncertainty: ";
    Problem interval = read(yaml + "{interval: {C: {relative: 0.5}}}");
    assertThat(interval.plant().vertexCount()).isEqualTo(2);
    assertThat(rows(interval, Part.C)).isDeepEqualTo(new double[][] {{0.5, 0}, {4, 0}});
    Problem listed = read(yaml + "{vertices: [{C: [3 0]}, {D: 6}]}");
    assertThat(rows(listed, Part.C)).isDeepEqualTo(new double[][] {{3, 0}, {4, 0}});
    assertThat(vertex(listed, 1).plant().matrix(Part.D).data).containsExactly(6, 5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          D21: 1                                         | give Cy under structure
          D21: [1 2]¶structure: {measurement: [1 0]}     | must be 1x1
          structure: {measurement: [1 0], D21: 1}        | top level
          structure: {order: 1.5}                        | or write full
          structure: {order: ful}                        | or write full
          structure: {order: 1, pid: {filter: 1}}        | cannot be combined with order
          structure: {order: 1, mask: [1 0]}             | pattern for a static gain
          gainBound: 3¶structure: {order: 1}             | the controller has states
          structure: pid                                 | structure: {pid: {filter: 0.01}}
          structure: {pid: true}                         | pid: {filter: 0.01}
          structure: {pid: {filter: 0}}                  | above zero
          structure: {pid: {filter: 1}}                  | one measurement for each input
          """)
  void aMistakeGetsItsCure(String yaml, String cure) {
    assertThat(refusal(LOOP + yaml.replace('¶', '\n'))).contains("p.yaml", "line", cure);
  }
}
