package org.polygain.formats;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ejml.data.DMatrixRMaj;
import org.polygain.api.Status;
import org.polygain.synthesis.Compensator;
import org.polygain.synthesis.Outcome;
import org.polygain.synthesis.Result;
import org.polygain.synthesis.Vertex;

/** Fixed values to write, which no solver produced. */
record SampleResult(
    Outcome outcome,
    String message,
    String solver,
    List<String> solversRun,
    Optional<DMatrixRMaj> gain,
    Optional<DMatrixRMaj> outputGain,
    Optional<Compensator> controller,
    Optional<DMatrixRMaj> certificate,
    OptionalDouble gamma,
    OptionalDouble gammaLowerBound,
    OptionalDouble h2,
    OptionalDouble h2LowerBound,
    OptionalDouble restrictedCost,
    long iterations,
    double seconds,
    Map<String, Double> phaseSeconds,
    BigInteger totalVertices,
    BigInteger scannedVertices,
    List<Vertex> workingSet,
    Optional<Result.Raw> raw)
    implements Result {

  private record Iterate(
      Status status,
      double mu,
      Optional<DMatrixRMaj> gain,
      DMatrixRMaj x,
      int iterations,
      double violation,
      Map<String, Double> statistics,
      Map<String, Double> phaseSeconds)
      implements Result.Raw {}

  /** Returns a result with a gain, or an infeasible one for null. */
  static Result with(DMatrixRMaj gain) {
    return of(gain, null);
  }

  /** Returns a result with a controller. A static one has an L, and a K that differs from it. */
  static Result of(Compensator controller) {
    return of(controller.order() > 0 ? null : controller.d().createLike(), controller);
  }

  private static Result of(DMatrixRMaj gain, Compensator controller) {
    boolean found = gain != null || controller != null;
    DMatrixRMaj x = new DMatrixRMaj(new double[][] {{2, 0.5}, {0.5, 1}});
    OptionalDouble none = OptionalDouble.empty();
    return new SampleResult(
        found ? Outcome.OPTIMAL : Outcome.INFEASIBLE,
        "γ is \"proved\"",
        "auto",
        List.of("sgs-admm", "interior-point"),
        Optional.ofNullable(gain),
        Optional.ofNullable(controller).filter(one -> one.order() == 0).map(Compensator::d),
        Optional.ofNullable(controller),
        Optional.ofNullable(found ? x : null),
        found ? OptionalDouble.of(1.5) : none,
        OptionalDouble.of(1.499),
        none,
        none,
        none,
        42,
        0.25,
        Map.of("vertex scan", 0.125),
        BigInteger.TWO.pow(88),
        BigInteger.TWO.pow(18),
        List.of(),
        Optional.of(
            new Iterate(
                Status.ITERATION_LIMIT,
                0.5,
                Optional.empty(),
                x,
                30,
                Double.NaN,
                Map.of("sigma", 2.0),
                Map.of())));
  }
}
