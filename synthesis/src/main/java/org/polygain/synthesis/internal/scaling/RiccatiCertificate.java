package org.polygain.synthesis.internal.scaling;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.linalg.internal.Balancing;
import org.polygain.linalg.internal.Dense;
import org.polygain.linalg.internal.Lyapunov;
import org.polygain.linalg.internal.Riccati;
import org.polygain.simulation.StateSpace;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.model.ClosedLoop;

/**
 * A certificate of the H∞ norm of one closed loop, from a Riccati equation. It takes O(n³) work
 * where a cone program takes O(n⁶), but like any other it counts only once it is proved.
 *
 * <p>It is the least X, whose rounding is then the least too, with as much extra noise on each
 * state as γ allows. That noise is in proportion to the terms whose rounding it must cover.
 */
public final class RiccatiCertificate {
  /** The extra noise that is tried, as a share of those terms. */
  private static final double MOST_NOISE = 1e-6;

  private static final double LEAST_NOISE = 1e-15;
  private static final double NOISE_STEP = 5;

  /** A state that w does not reach counts as moving by this share of the others. */
  private static final double FAINT = 1e-6;

  private RiccatiCertificate() {}

  /** Returns an X that has room to spare at any norm above γ. */
  public static Optional<DMatrixRMaj> of(Plant plant, DMatrixRMaj gain, double gamma) {
    boolean discrete = plant.sampleTime().isPresent();
    DMatrixRMaj a = ClosedLoop.stateMatrix(plant, gain);
    DMatrixRMaj b = Dense.scaled(1 / gamma, plant.matrix(Plant.Part.B1));
    DMatrixRMaj c = ClosedLoop.outputMatrix(plant, gain);
    double[] reach = reach(a, b, c, discrete);
    DMatrixRMaj terms =
        Mat.sum(
            Mat.magnitudes(plant.matrix(Plant.Part.A)),
            Dense.times(Mat.magnitudes(plant.matrix(Plant.Part.B2)), Mat.magnitudes(gain)));
    for (DMatrixRMaj square : List.of(a, terms)) {
      CommonOps_DDRM.divideRows(reach, square);
      CommonOps_DDRM.multCols(square, reach);
    }
    CommonOps_DDRM.divideRows(reach, b);
    CommonOps_DDRM.multCols(c, reach);
    double[] roots =
        Arrays.stream(CommonOps_DDRM.sumRows(terms, null).data)
            .map(sum -> Math.sqrt(sum + (discrete ? 1 : 0)))
            .toArray();
    DMatrixRMaj d =
        Mat.padded(
            Dense.scaled(1 / gamma, plant.matrix(Plant.Part.D11)),
            c.numRows,
            b.numCols + a.numRows);
    return DoubleStream.iterate(
            MOST_NOISE, noise -> noise > LEAST_NOISE, noise -> noise / NOISE_STEP)
        .mapToObj(
            noise ->
                CommonOps_DDRM.concatColumnsMulti(
                    b, Dense.scaled(Math.sqrt(noise), CommonOps_DDRM.diag(roots))))
        .filter(
            noisy ->
                (discrete
                            ? StateSpace.discrete(a, noisy, c, d, 1)
                            : StateSpace.continuous(a, noisy, c, d))
                        .hInfinityNorm()
                        .value()
                    < 1)
        .findFirst()
        .flatMap(noisy -> least(a, noisy, c, d, discrete))
        .map(x -> Mat.congruence(CommonOps_DDRM.diag(reach), x))
        .flatMap(Dense::finite);
  }

  /** Returns the least X of a loop whose norm is below 1, from the equation of its transpose. */
  private static Optional<DMatrixRMaj> least(
      DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c, DMatrixRMaj d, boolean discrete) {
    return Dense.cholesky(Dense.shifted(Dense.scaled(-1, Dense.timesTransposed(d, d)), 1))
        .map(Dense::invertLower)
        .flatMap(
            root -> {
              DMatrixRMaj seen = Dense.transpose(Dense.times(root, c));
              DMatrixRMaj cross = Dense.timesTransposed(b, Dense.times(root, d));
              return Riccati.boundedReal(
                  Mat.sum(Dense.transpose(a), Dense.timesTransposed(seen, cross)),
                  Dense.scaled(-1, Dense.timesTransposed(seen, seen)),
                  Mat.sum(Dense.timesTransposed(b, b), Dense.timesTransposed(cross, cross)),
                  discrete);
            });
  }

  /** Returns how far w moves each state, as a power of two. */
  private static double[] reach(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c, boolean discrete) {
    DMatrixRMaj balanced = a.copy();
    double[] units = Balancing.balance(balanced);
    DMatrixRMaj driven = b.copy();
    CommonOps_DDRM.divideRows(units, driven);
    double faint =
        FAINT * (Mat.isZero(driven) ? FAINT / Math.max(Mat.norm(c), FAINT) : Mat.norm(driven));
    DMatrixRMaj noise = Dense.shifted(Dense.timesTransposed(driven, driven), faint * faint);
    DMatrixRMaj gramian =
        (discrete
                ? Lyapunov.discrete(Dense.transpose(balanced), noise)
                : Lyapunov.continuous(Dense.transpose(balanced), noise))
            .orElse(noise);
    Arrays.setAll(
        units, i -> Math.scalb(units[i], Math.getExponent(Math.abs(gramian.get(i, i))) / 2));
    return units;
  }
}
