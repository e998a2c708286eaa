package org.polygain.simulation;

import static org.polygain.linalg.internal.Dense.times;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.linalg.internal.Dense;

/** Sets up each standard response as the free motion of the state joined with a held input. */
final class Simulator {
  private final Realization system;
  private final double sampleTime;
  private final double duration;
  private final int points;

  Simulator(Realization system, double sampleTime, double duration, int points) {
    if (points < 2) {
      throw new IllegalArgumentException("a response needs at least 2 points, not " + points);
    }
    this.system = system;
    this.sampleTime = sampleTime;
    this.duration = Arguments.positive("the duration", duration);
    this.points = points;
  }

  Response initial(DMatrixRMaj state) {
    return run(state, new DMatrixRMaj(system.b().numCols, 1), 0, 0);
  }

  Response impulse(DMatrixRMaj weights) {
    return sampleTime > 0 ? run(rest(), weights, 1, 0) : initial(times(system.b(), weights));
  }

  Response step(DMatrixRMaj heights) {
    return run(rest(), heights, 1, sampleTime > 0 ? 1 : 0);
  }

  private DMatrixRMaj rest() {
    return new DMatrixRMaj(system.a().numRows, 1);
  }

  /** The input is input·s for an extra state s, with this start and this entry in the dynamics. */
  private Response run(DMatrixRMaj state, DMatrixRMaj input, double start, double dynamics) {
    int n = state.numRows;
    DMatrixRMaj joined =
        Dense.blocks(
            system.a(),
            times(system.b(), input),
            new DMatrixRMaj(1, n),
            CommonOps_DDRM.diag(dynamics));
    DMatrixRMaj outputs = CommonOps_DDRM.concatColumnsMulti(system.c(), times(system.d(), input));
    DMatrixRMaj first = CommonOps_DDRM.concatRowsMulti(state, CommonOps_DDRM.diag(start));
    if (sampleTime == 0) {
      return new Response(Flow.continuous(joined, duration / (points - 1)), outputs, first, points);
    }
    long samples = Math.max(1, Math.round(duration / sampleTime));
    long stride = (samples - 1) / (points - 1) + 1;
    return new Response(
        Flow.discrete(joined, sampleTime, stride), outputs, first, (int) (samples / stride) + 1);
  }
}
