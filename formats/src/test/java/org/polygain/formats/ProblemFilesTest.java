package org.polygain.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.polygain.synthesis.Plant.Part.A;
import static org.polygain.synthesis.Plant.Part.B1;
import static org.polygain.synthesis.Plant.Part.B2;
import static org.polygain.synthesis.Plant.Part.C;
import static org.polygain.synthesis.Plant.Part.D;
import static org.polygain.synthesis.Plant.Part.D11;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Problem;

class ProblemFilesTest extends Sandbox {
  @Test
  void defaultsAreTakenAndToldOf() {
    Problem problem = read(PLANT);
    assertThat(problem.name()).isEqualTo("p");
    assertThat(rows(problem, B1)).isDeepEqualTo(new double[][] {{1, 0}, {0, 1}});
    assertThat(rows(problem, C)).isDeepEqualTo(new double[][] {{1, 0}, {0, 1}, {0, 0}});
    assertThat(rows(problem, D)).isDeepEqualTo(new double[][] {{0}, {0}, {1}});
    assertThat(String.join("\n", notices)).contains("B1 = I", "z = (x, u)");
  }

  @Test
  void zerosAndListsTakeTheirShapesFromTheOthers() {
    Problem problem = read("A: 0\nB2: [1, 2]\nB1: 0\nC: 0\nD: [3, 4, 5]\nD11: ones(3, 4)");
    assertThat(rows(problem, A)).isDeepEqualTo(new double[2][2]);
    assertThat(rows(problem, B1)).isDeepEqualTo(new double[2][4]);
    assertThat(rows(problem, C)).isDeepEqualTo(new double[3][2]);
    assertThat(rows(problem, D)).isDeepEqualTo(new double[][] {{3}, {4}, {5}});
    assertThat(rows(read(PLANT + "C: [1, 2]\nD: 0"), C)).isDeepEqualTo(new double[][] {{1, 2}});
    assertThat(notices).hasSize(1);
  }

  @Test
  void weightsBecomeAnOutputWithTheSameCost() {
    Plant plant = read(PLANT + "Q: [[4e6, 2e3], [2e3, 1]]\nR: 9").plant().centre();
    DMatrixRMaj c = plant.matrix(C);
    DMatrixRMaj q = CommonOps_DDRM.multTransA(c, c, null);
    assertThat(q.data).containsExactly(new double[] {4e6, 2e3, 2e3, 1}, within(1e-8));
    assertThat(CommonOps_DDRM.multTransA(c, plant.matrix(D), null).data).containsOnly(0);
    assertThat(plant.matrix(D).data).containsExactly(0, 0, 3);
    assertThat(rows(read(PLANT + "Q: [4, 0]"), C))
        .isDeepEqualTo(new double[][] {{2, 0}, {0, 0}, {0, 0}});
  }

  @Test
  void aVertexTakesWhatItLacksFromTheTopLevel() {
    Problem problem =
        read(
            PLANT
                + "uncertainty:\n  vertices:\n    - {name: 1.0, B2: [0, 2], D11: ones(3)/2}\n    - {}\nB1: ones(2, 3)");
    assertThat(vertex(problem, 0).label()).isEqualTo("1.0");
    assertThat(vertex(problem, 0).plant().matrix(B2).data).containsExactly(0, 2);
    assertThat(vertex(problem, 1).label()).isEqualTo("vertex 2");
    assertThat(vertex(problem, 1).plant().matrix(B2).data).containsExactly(0, 1);
    assertThat(vertex(problem, 1).plant().matrix(D11).data).containsOnly(0);
  }

  @Test
  void intervalsMayBeOnAnyMatrix() {
    Problem problem =
        read(
            PLANT
                + """
                C: [4, 0]
                uncertainty:
                  interval:
                    A: {relative: [[0, 0], [0.5, 0]]}
                    C: {relative: 25%}
                    D: {radius: 0.5}
                    B2: {radius: [0.25, 0]}
                """);
    assertThat(problem.plant().vertexCount()).isEqualTo(16);
    assertThat(rows(problem, A)).isDeepEqualTo(new double[][] {{0, 1}, {-3, -1}});
    assertThat(rows(problem, B2)).isDeepEqualTo(new double[][] {{-0.25}, {1}});
    assertThat(rows(problem, C)).isDeepEqualTo(new double[][] {{3, 0}});
    assertThat(rows(problem, D)).isDeepEqualTo(new double[][] {{-0.5}});
  }

  @Test
  void theDescriptorMatrixAppliesToSlopesToo() {
    Problem problem =
        read(PLANT + "E: [2 0; 0 4]\nuncertainty: {parameters: [{range: [1, 2], B2: [2, 3]}]}");
    assertThat(rows(problem, A)).isDeepEqualTo(new double[][] {{0, 0.5}, {-0.5, -0.25}});
    assertThat(rows(problem, B2)).isDeepEqualTo(new double[][] {{1}, {1}});
  }

  @Test
  void specificationsAreRead() {
    Problem problem =
        read(
            PLANT
                + """
                format: 1
                $schema: problem.schema.json
                sampleTime: null
                objective: {norm: H2, gamma: 7}
                structure: {mask: [true, false]}
                poles: {decay: 1e-1, radius: 2*10, damping: 0.7}
                gainBound: 10
                """);
    assertThat(problem.norm()).isEqualTo(Problem.Norm.H2);
    assertThat(problem.gamma()).hasValue(7);
    assertThat(problem.constraints())
        .extracting(DesignConstraint::name)
        .containsExactly(
            "structure.mask",
            "poles.decay 0.1",
            "poles.radius 20.0",
            "poles.damping 0.7",
            "gainBound 10.0");
  }
}
