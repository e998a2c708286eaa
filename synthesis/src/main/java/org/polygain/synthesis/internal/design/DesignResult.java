package org.polygain.synthesis.internal.design;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ejml.data.DMatrixRMaj;
import org.polygain.synthesis.Outcome;
import org.polygain.synthesis.Result;
import org.polygain.synthesis.Vertex;
import org.polygain.synthesis.internal.constraint.H2Cost;
import org.polygain.synthesis.internal.polytope.SignVertices;
import org.polygain.synthesis.internal.program.Family;
import org.polygain.synthesis.internal.program.Numbers;
import org.polygain.synthesis.internal.program.Specification;

/** A result. Every bound in it comes from a {@link Certified}, so there is none without a proof. */
final class DesignResult implements Result {
  private final Conclusion conclusion;
  private final Optional<Certified> certified;
  private final Specification specification;
  private final String message;
  private final String solver;
  private final List<String> solversRun;
  private final long iterations;
  private final double seconds;
  private final Map<String, Double> phaseSeconds;
  private final BigInteger scanned;
  private final List<Vertex> workingSet;
  private final Optional<Raw> raw;

  DesignResult(Conclusion conclusion, Attempt attempt) {
    Workspace workspace = attempt.workspace();
    Session session = workspace.session();
    this.conclusion = conclusion;
    message = session.qualified(conclusion.message());
    certified = conclusion.certified();
    specification = workspace.specification();
    solver = session.solverName();
    solversRun = session.solversRun();
    iterations = session.iterations();
    phaseSeconds = Collections.unmodifiableMap(session.phases());
    workingSet = workspace.workingSet().vertices();
    scanned = certified.isPresent() ? deciding(workspace) : BigInteger.valueOf(workingSet.size());
    raw =
        Optional.ofNullable(attempt.optimum().last())
            .map(
                run -> new RawIterate(run, attempt.optimum().iterations(), session.solverPhases()));
    seconds = session.seconds();
  }

  private static BigInteger deciding(Workspace workspace) {
    Specification specification = workspace.specification();
    BigInteger most = BigInteger.ONE;
    for (Family family :
        workspace.scan().varying(Numbers.of(specification, workspace.model().frame().centre()))) {
      SignVertices signs = workspace.scan().signVertices(family);
      most =
          most.max(
              signs == null
                  ? specification.polytope().vertexCount()
                  : BigInteger.ONE.shiftLeft(signs.bits()));
    }
    return most;
  }

  @Override
  public Outcome outcome() {
    return conclusion.outcome();
  }

  @Override
  public String message() {
    return message;
  }

  @Override
  public String solver() {
    return solver;
  }

  @Override
  public List<String> solversRun() {
    return solversRun;
  }

  @Override
  public Optional<DMatrixRMaj> gain() {
    return certified.map(proof -> proof.gain().copy());
  }

  @Override
  public Optional<DMatrixRMaj> outputGain() {
    return certified.flatMap(Certified::outputGain).map(DMatrixRMaj::copy);
  }

  @Override
  public Optional<DMatrixRMaj> certificate() {
    return certified.map(proof -> proof.x().copy());
  }

  @Override
  public OptionalDouble gamma() {
    return certified.isPresent() && specification.goal() instanceof H2Cost h2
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
    return certified.isPresent() && ofH2 == specification.goal() instanceof H2Cost
        ? OptionalDouble.of(certified.get().cost())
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
    return iterations;
  }

  @Override
  public double seconds() {
    return seconds;
  }

  @Override
  public Map<String, Double> phaseSeconds() {
    return phaseSeconds;
  }

  @Override
  public BigInteger totalVertices() {
    return specification.polytope().vertexCount();
  }

  @Override
  public BigInteger scannedVertices() {
    return scanned;
  }

  @Override
  public List<Vertex> workingSet() {
    return workingSet;
  }

  @Override
  public Optional<Raw> raw() {
    return raw;
  }

  @Override
  public String toString() {
    return outcome() + ": " + message();
  }
}
