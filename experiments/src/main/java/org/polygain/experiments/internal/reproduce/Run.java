package org.polygain.experiments.internal.reproduce;

import org.ejml.data.DMatrixRMaj;
import org.polygain.api.Progress;
import org.polygain.experiments.internal.report.Convergence;
import org.polygain.experiments.internal.report.Series;
import org.polygain.synthesis.Result;

/** One design of an example, with its record of iterations. */
record Run(String name, Result result, Convergence convergence) {
  /** The solver's own last iterate, which is what the paper reports. */
  Result.Raw raw() {
    return result
        .raw()
        .orElseThrow(() -> new IllegalStateException(name + ": " + result.message()));
  }

  DMatrixRMaj gain() {
    return result
        .gain()
        .orElseThrow(() -> new IllegalStateException(name + ": " + result.message()));
  }

  /** The gap of the first run of the solver, before certification runs it again. */
  Series dualityGap() {
    return convergence.series(name, Progress::gap, raw().iterations());
  }
}
