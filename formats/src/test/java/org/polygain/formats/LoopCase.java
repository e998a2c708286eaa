package org.polygain.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Plant.Part;
import org.polygain.synthesis.Problem;

/** Compares the matrices of a loop with formulas, at real values of s or z. */
abstract class LoopCase extends Sandbox {
  private static final double[] POINTS = {0.037, 0.71, 2.9, 170};

  /** Returns the transfer matrix from an input, B1 or B2, to all outputs. */
  static DMatrixRMaj response(Plant plant, Part input, double s) {
    DMatrixRMaj shifted = CommonOps_DDRM.identity(plant.states());
    CommonOps_DDRM.add(s, shifted, -1, plant.matrix(Part.A), shifted);
    DMatrixRMaj states = plant.matrix(input).createLike();
    assertThat(CommonOps_DDRM.solve(shifted, plant.matrix(input), states)).isTrue();
    DMatrixRMaj response = plant.matrix(input == Part.B1 ? Part.D11 : Part.D);
    CommonOps_DDRM.multAdd(plant.matrix(Part.C), states, response);
    return response;
  }

  /** Checks the last entries, row by row, of the transfer matrix from an input. */
  static void assertEndsIn(Plant plant, Part input, Function<Double, double[]> formula) {
    for (double s : POINTS) {
      double[] expected = formula.apply(s);
      double[] found = response(plant, input, s).data;
      for (int k = 0; k < expected.length; k++) {
        double error = found[found.length - expected.length + k] - expected[k];
        assertThat(Math.abs(error))
            .as("entry %s at %s, which is %s", k, s, expected[k])
            .isLessThanOrEqualTo(expected[k] == 0 ? 1e-12 : 1e-9 * Math.abs(expected[k]));
      }
    }
  }

  static void assertG(Plant plant, Function<Double, double[]> formula) {
    assertEndsIn(plant, Part.B2, formula);
  }

  static void assertG(Problem problem, Function<Double, double[]> formula) {
    assertG(problem.plant().centre(), formula);
  }

  static double[] of(double... entries) {
    return entries;
  }

  /** Reads a G with constant weights, so that all states are its own. */
  Problem loop(String g) {
    return read("G: " + g.replace('¶', '\n') + "\n");
  }
}
