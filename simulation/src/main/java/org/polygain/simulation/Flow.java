package org.polygain.simulation;

import static org.polygain.linalg.internal.Dense.scaled;
import static org.polygain.linalg.internal.Dense.times;
import static org.polygain.linalg.internal.Dense.transpose;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.polygain.linalg.internal.Dense;
import org.polygain.linalg.internal.MatrixExponential;

/**
 * The exact free motion of a linear system over one interval.
 *
 * @param samples the samples in the interval, or 0 in continuous time
 */
record Flow(DMatrixRMaj a, double interval, long samples) {
  static Flow continuous(DMatrixRMaj a, double interval) {
    return new Flow(a, interval, 0);
  }

  static Flow discrete(DMatrixRMaj a, double sampleTime, long samples) {
    return new Flow(a, sampleTime * (double) samples, samples);
  }

  /** The matrix that takes the state across the interval. */
  DMatrixRMaj transition() {
    return samples == 0
        ? MatrixExponential.of(scaled(interval, a))
        : new Span(a, a.createLike()).repeated(samples).transition;
  }

  /** The W for which x'Wx is the integral, or sum, of x'Qx over the interval from x. */
  DMatrixRMaj energy(DMatrixRMaj q) {
    if (samples > 0) {
      return new Span(a, q).repeated(samples).energy;
    }
    // Van Loan's block exponential holds exp(−A'h), so it is safe only on a short interval.
    int doublings = Math.max(0, Math.getExponent(interval * NormOps_DDRM.inducedP1(a)) + 1);
    int n = a.numRows;
    double size = Math.max(CommonOps_DDRM.elementMaxAbs(q), Double.MIN_NORMAL);
    double h = Math.scalb(interval, -doublings);
    DMatrixRMaj exponential =
        MatrixExponential.of(
            Dense.blocks(
                scaled(-h, transpose(a)), scaled(1 / size, q), a.createLike(), scaled(h, a)));
    DMatrixRMaj step = CommonOps_DDRM.extract(exponential, n, 2 * n, n, 2 * n);
    DMatrixRMaj corner = CommonOps_DDRM.extract(exponential, 0, n, n, 2 * n);
    Span span = new Span(step, scaled(h * size, times(transpose(step), corner)));
    for (int i = 0; i < doublings; i++) {
      span = span.then(span);
    }
    return span.energy;
  }

  private record Span(DMatrixRMaj transition, DMatrixRMaj energy) {
    Span then(Span next) {
      return new Span(
          times(next.transition, transition),
          Dense.plus(energy, 1, times(transpose(transition), next.energy, transition)));
    }

    Span repeated(long count) {
      if (count == 1) {
        return this;
      }
      Span half = repeated(count / 2);
      return count % 2 == 0 ? half.then(half) : half.then(half).then(this);
    }
  }
}
