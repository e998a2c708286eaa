package org.polygain.synthesis.internal.design;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.polygain.api.Status;
import org.polygain.synthesis.Result;

/** The solver's last iterate in the search for the optimum. */
final class RawIterate implements Result.Raw {
  private final Run run;
  private final int iterations;
  private final Map<String, Double> phaseSeconds;

  RawIterate(Run run, int iterations, Map<String, Double> phaseSeconds) {
    this.run = run;
    this.iterations = iterations;
    this.phaseSeconds = Collections.unmodifiableMap(phaseSeconds);
  }

  @Override
  public Status status() {
    return run.solution().status();
  }

  @Override
  public double mu() {
    return run.point().level();
  }

  @Override
  public Optional<DMatrixRMaj> gain() {
    return run.point().gain();
  }

  @Override
  public DMatrixRMaj x() {
    return run.point().certificate();
  }

  @Override
  public int iterations() {
    return iterations;
  }

  @Override
  public double violation() {
    return run.violation();
  }

  @Override
  public Map<String, Double> statistics() {
    return run.solution().statistics();
  }

  @Override
  public Map<String, Double> phaseSeconds() {
    return phaseSeconds;
  }
}
