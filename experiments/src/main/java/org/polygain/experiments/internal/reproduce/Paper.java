package org.polygain.experiments.internal.reproduce;

import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Plant.Part;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.UncertainPlant;

/** What the paper prints. These are inputs and claims to compare with, never our results. */
final class Paper {
  static final String CITATION =
      "Ma, Cheng, Zhang, Tomizuka and Lee, “On Symmetric Gauss-Seidel ADMM Algorithm for H∞"
          + " Guaranteed Cost Control with Convex Parameterization”";

  /** The step that the text gives. */
  static final double PRINTED_TAU = 0.618;

  /** The step that gives the printed results of Example 1. */
  static final double EFFECTIVE_TAU = 1.618;

  private static final double VARIATION = 0.2;

  private Paper() {}

  /**
   * One example, with the settings of Algorithm 1 and the printed results.
   *
   * @param plottedPeak the norm that the paper reads off its singular-value plot
   */
  record Example(
      Problem problem,
      double sigma,
      double tolerance,
      double mu,
      double gamma,
      DMatrixRMaj gain,
      double plottedPeak,
      double seconds) {}

  /** The short-period mode of an F4E aircraft, known exactly. */
  static Example first() {
    Plant plant =
        Plant.builder()
            .set(
                Part.A,
                new double[][] {{-0.9896, 17.41, 96.15}, {0.2648, -0.8512, -11.39}, {0, 0, -30}})
            .set(Part.B2, new double[][] {{-97.78}, {0}, {30}})
            .set(Part.C, CommonOps_DDRM.diag(1, 1, 0))
            .set(Part.D, new double[][] {{0}, {0}, {1}})
            .build();
    DMatrixRMaj gain = new DMatrixRMaj(new double[][] {{-1.4754, -4.0811, -3.9557}});
    Problem problem = Problem.of("Example 1", UncertainPlant.nominal(plant));
    return new Example(problem, 0.001, 1e-4, 4.4342, 0.4749, gain, 0.4770, 4.4648);
  }

  /** Two states and two inputs, with every entry of A and B2 uncertain by 20%. */
  static Example second() {
    DMatrixRMaj a = new DMatrixRMaj(new double[][] {{0.2229, 0.5637}, {0.8708, 0.9984}});
    DMatrixRMaj b2 = new DMatrixRMaj(new double[][] {{0.5254, 0.6644}, {0.3872, 0.9145}});
    UncertainPlant plant =
        UncertainPlant.interval(
            Plant.builder().set(Part.A, a).set(Part.B2, b2).build(),
            Map.of(Part.A, variation(a), Part.B2, variation(b2)));
    DMatrixRMaj gain = new DMatrixRMaj(new double[][] {{0.9643, 2.1060}, {0.2088, 5.6843}});
    return new Example(
        Problem.of("Example 2", plant), 0.1, 5e-4, 0.0410, 4.9411, gain, 3.3651, 5.4581);
  }

  private static DMatrixRMaj variation(DMatrixRMaj positive) {
    DMatrixRMaj radius = positive.createLike();
    CommonOps_DDRM.scale(VARIATION, positive, radius);
    return radius;
  }
}
