package org.polygain.synthesis.internal.scaling;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.linalg.internal.Balancing;
import org.polygain.linalg.internal.Dense;
import org.polygain.linalg.internal.Lyapunov;
import org.polygain.linalg.internal.Riccati;
import org.polygain.simulation.Peak;
import org.polygain.simulation.StateSpace;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.model.ClosedLoop;

/**
 * A certificate of the H∞ norm of one closed loop, from a Riccati equation. It takes O(n³) work
 * where a cone program takes O(n⁶), but like any other it counts only once it is proved.
 *
 * <p>It is the least X, whose rounding is then the least too, with as much extra noise on each
 * state as γ allows. That noise is the room which the proof needs. A weight's slow state bears very
 * little, and the others must make up for it.
 */
public final class RiccatiCertificate {
  /**
   * More noise than this share of the terms in a state's equation is of no use against rounding.
   */
  private static final double MOST_NOISE = 1e-6;

  /** The share of γ² that the noise on each state may take falls by this step, to this. */
  private static final double SHARE_STEP = 5;

  private static final double LEAST_SHARE = 1e-9;

  /** A state that w does not reach counts as moving by this share of the others. */
  private static final double FAINT = 1e-6;

  /** Up to so many states, a search for the norm can afford to try every pole. */
  private static final int FEW_STATES = 40;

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
    double[] most =
        Arrays.stream(CommonOps_DDRM.sumRows(terms, null).data)
            .map(sum -> MOST_NOISE * (sum + (discrete ? 1 : 0)))
            .toArray();
    double[] effects = effects(a, c, discrete);
    DMatrixRMaj d =
        Mat.padded(
            Dense.scaled(1 / gamma, plant.matrix(Plant.Part.D11)),
            c.numRows,
            b.numCols + a.numRows);
    double[] peak = {0};
    for (double share = 1; share > LEAST_SHARE; share /= SHARE_STEP) {
      DMatrixRMaj noisy = CommonOps_DDRM.concatColumnsMulti(b, noise(most, effects, share));
      StateSpace loop =
          discrete ? StateSpace.discrete(a, noisy, c, d, 1) : StateSpace.continuous(a, noisy, c, d);
      // Too much noise mostly shows at the last peak, which saves a search.
      if (loop.largestSingularValues(peak)[0] < 1) {
        Peak found = a.numRows > FEW_STATES ? loop.hInfinityNormNear(peak) : loop.hInfinityNorm();
        if (found.value() < 1) {
          return least(a, noisy, c, d, discrete)
              .map(x -> Mat.congruence(CommonOps_DDRM.diag(reach), x))
              .flatMap(Dense::finite);
        }
        peak[0] = Double.isNaN(found.frequency()) ? 0 : found.frequency();
      }
    }
    return Optional.empty();
  }

  private static DMatrixRMaj noise(double[] most, double[] effects, double share) {
    return CommonOps_DDRM.diag(
        IntStream.range(0, most.length)
            .mapToDouble(i -> Math.sqrt(Math.min(most[i], share / effects[i])))
            .toArray());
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

  /** Returns about the squared gain from noise on each state to z: at rest, and at its own rate. */
  private static double[] effects(DMatrixRMaj a, DMatrixRMaj c, boolean discrete) {
    DMatrixRMaj rate = Dense.shifted(a, discrete ? -1 : 0);
    DMatrixRMaj atRest =
        Dense.solve(Dense.transpose(rate), Dense.transpose(c)).orElseGet(() -> Dense.transpose(c));
    DMatrixRMaj seen = Dense.times(Dense.transpose(c), c);
    DMatrixRMaj gramian =
        (discrete ? Lyapunov.discrete(a, seen) : Lyapunov.continuous(a, seen)).orElse(seen);
    return IntStream.range(0, a.numRows)
        .mapToDouble(
            i ->
                Math.pow(Mat.norm(CommonOps_DDRM.extractRow(atRest, i, null)), 2)
                    + Math.abs(gramian.get(i, i))
                        / Mat.norm(CommonOps_DDRM.extractRow(rate, i, null)))
        .toArray();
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
