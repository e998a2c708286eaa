package org.polygain.synthesis.internal.result;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ejml.data.DMatrixRMaj;
import org.polygain.synthesis.Compensator;
import org.polygain.synthesis.Multiplier;
import org.polygain.synthesis.Outcome;
import org.polygain.synthesis.Piece;
import org.polygain.synthesis.Result;
import org.polygain.synthesis.Vertex;
import org.polygain.synthesis.internal.analysis.WorstCase;
import org.polygain.synthesis.internal.job.Totals;
import org.polygain.synthesis.internal.lmi.H2Cost;
import org.polygain.synthesis.internal.lmi.Specification;
import org.polygain.synthesis.internal.model.Controller;
import org.polygain.synthesis.internal.proof.Guarantee;
import org.polygain.synthesis.internal.proof.Proof;

/** A result. Every bound in it is that of a {@link Guarantee}, so there is none without one. */
public record DesignResult(
    Specification specification,
    Conclusion conclusion,
    Totals totals,
    List<Vertex> workingSet,
    Optional<Raw> raw)
    implements Result {
  @Override
  public Outcome outcome() {
    return conclusion.outcome();
  }

  @Override
  public String message() {
    return conclusion.message();
  }

  @Override
  public String solver() {
    return totals.solver();
  }

  @Override
  public List<String> solversRun() {
    return totals.solversRun();
  }

  private Optional<Guarantee> proved() {
    return conclusion.guarantee();
  }

  @Override
  public Optional<DMatrixRMaj> gain() {
    return proved()
        .map(Guarantee::controller)
        .filter(proved -> proved.compensator().isEmpty() || proved.outputGain().isPresent())
        .map(Controller::gain);
  }

  @Override
  public Optional<DMatrixRMaj> outputGain() {
    return controller()
        .filter(found -> found.order() == 0)
        .map(Compensator::d)
        .or(
            () ->
                proved()
                    .flatMap(proved -> proved.controller().outputGain())
                    .map(DMatrixRMaj::copy));
  }

  @Override
  public Optional<Compensator> controller() {
    return proved().flatMap(proved -> proved.controller().compensator());
  }

  @Override
  public Optional<DMatrixRMaj> certificate() {
    return proved()
        .flatMap(Guarantee::quadratic)
        .map(proof -> proof.claim().certificate().x().copy());
  }

  @Override
  public List<Piece> pieces() {
    return ProvedPiece.of(proved().map(Guarantee::covers).orElse(List.of()));
  }

  @Override
  public List<Multiplier> multipliers() {
    return ProvedMultipliers.of(proved());
  }

  @Override
  public OptionalDouble worstNorm() {
    return conclusion.worst().stream().mapToDouble(WorstCase::value).findFirst();
  }

  @Override
  public Optional<Vertex> worstPlant() {
    return conclusion.worst().map(WorstCase::plant);
  }

  @Override
  public OptionalDouble gamma() {
    return proved().isPresent() && specification.goal() instanceof H2Cost h2
        ? h2.gamma()
        : cost(false);
  }

  @Override
  public OptionalDouble gammaLowerBound() {
    return lowerBound(false);
  }

  @Override
  public OptionalDouble h2() {
    return cost(true);
  }

  @Override
  public OptionalDouble h2LowerBound() {
    return lowerBound(true);
  }

  private OptionalDouble cost(boolean ofH2) {
    return ofH2 == specification.goal() instanceof H2Cost && !H2Cost.isEffort(specification.goal())
        ? proved().stream().mapToDouble(Guarantee::cost).findFirst()
        : OptionalDouble.empty();
  }

  private OptionalDouble lowerBound(boolean ofH2) {
    return conclusion.lowerBound() > 0 && ofH2 == specification.goal() instanceof H2Cost
        ? OptionalDouble.of(conclusion.lowerBound())
        : OptionalDouble.empty();
  }

  @Override
  public OptionalDouble restrictedCost() {
    return conclusion.restrictedCost();
  }

  @Override
  public long iterations() {
    return totals.iterations();
  }

  @Override
  public double seconds() {
    return totals.seconds();
  }

  @Override
  public Map<String, Double> phaseSeconds() {
    return totals.phases();
  }

  @Override
  public BigInteger totalVertices() {
    return specification.polytope().vertexCount();
  }

  @Override
  public BigInteger scannedVertices() {
    return proved()
        .map(proved -> proved.quadratic().map(Proof::vertices).orElseGet(this::totalVertices))
        .orElseGet(() -> BigInteger.valueOf(workingSet.size()));
  }

  @Override
  public String toString() {
    return outcome() + ": " + message();
  }
}
