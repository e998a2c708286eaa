package org.polygain.synthesis.internal.scaling;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.linalg.internal.Dense;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.internal.algebra.Ball;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.model.ClosedLoop;

/**
 * A certificate of the H∞ norm of one closed loop, from a Riccati equation. It takes O(n³) work
 * where a cone program takes O(n⁶), but like any other it counts only once it is proved.
 */
public final class RiccatiCertificate {
  /** The weights on the states that are tried, as shares of the decay: the larger, the safer. */
  private static final double GREATEST_WEIGHT = 0.3;

  private static final double LEAST_WEIGHT = 1e-6;
  private static final double WEIGHT_STEP = 3;

  /** Keeps the decay positive where rounding has blurred it. */
  private static final double DECAY_FLOOR = 1e-14;

  private RiccatiCertificate() {}

  /**
   * Returns an X with room to spare at any norm above γ, in a frame of the loop.
   *
   * @param frame that of a certificate for a larger γ
   */
  public static Optional<DMatrixRMaj> of(Plant plant, Frame frame, double gamma) {
    Ball t = Ball.exactly(frame.t());
    Ball rough = Ball.exactly(frame.inverse());
    Ball inverse = rough.times(2).minus(rough.times(t).times(rough));
    DMatrixRMaj a =
        inverse
            .times(ClosedLoop.closed(plant, Plant.Part.A, Plant.Part.B2, frame.gain()))
            .times(t)
            .rounded();
    DMatrixRMaj b = inverse.times(Ball.exactly(plant.matrix(Plant.Part.B1))).rounded();
    DMatrixRMaj c =
        ClosedLoop.closed(plant, Plant.Part.C, Plant.Part.D, frame.gain()).times(t).rounded();
    boolean discrete = plant.sampleTime().isPresent();
    DMatrixRMaj decay =
        Mat.absolute(
            discrete
                ? Dense.shifted(Dense.times(Dense.transpose(a), a), -1)
                : Dense.scaled(2, Dense.symmetricPart(a)));
    DMatrixRMaj root = Mat.squareRoot(Dense.shifted(decay, DECAY_FLOOR * Mat.norm(decay)));
    int rows = c.numRows + a.numRows;
    return DoubleStream.iterate(
            GREATEST_WEIGHT, weight -> weight > LEAST_WEIGHT, weight -> weight / WEIGHT_STEP)
        .mapToObj(
            weight ->
                new RiccatiEquation(
                    a,
                    b,
                    new DMatrixRMaj(a.numRows, 1),
                    CommonOps_DDRM.concatRowsMulti(c, Dense.scaled(weight, root)),
                    new DMatrixRMaj(rows, 1),
                    Mat.padded(plant.matrix(Plant.Part.D11), rows, b.numCols),
                    discrete))
        .flatMap(equation -> equation.solve(gamma, 0, 1).stream())
        .findFirst()
        .flatMap(answer -> Dense.cholesky(answer.p()))
        .map(lower -> t.times(Ball.exactly(Dense.transpose(Dense.invertLower(lower)))))
        .map(half -> Dense.symmetricPart(half.times(half.transpose()).rounded()))
        .flatMap(Dense::finite);
  }
}
