package org.polygain.synthesis.internal.result;

import java.math.BigInteger;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.polygain.api.Status;
import org.polygain.synthesis.Multiplier;
import org.polygain.synthesis.Piece;
import org.polygain.synthesis.Verification;
import org.polygain.synthesis.Vertex;
import org.polygain.synthesis.internal.analysis.WorstCase;
import org.polygain.synthesis.internal.proof.Cover;
import org.polygain.synthesis.internal.proof.Guarantee;

/**
 * A verification. Each bound in it is that of a {@link Guarantee}.
 *
 * @param covers those of the constraints
 */
public record Findings(
    Norm hInfinity,
    Optional<Norm> energy,
    Map<String, Boolean> constraints,
    List<Cover> covers,
    OptionalDouble provedMargin,
    OptionalDouble foundMargin,
    String message)
    implements Verification {
  /**
   * What is known of one norm.
   *
   * @param refuted whether no quadratic certificate was shown to exist
   */
  public record Norm(WorstCase worst, Optional<Guarantee> bound, boolean refuted) {
    OptionalDouble cost() {
      return bound.stream().mapToDouble(Guarantee::cost).findFirst();
    }
  }

  /** Returns it with verdicts on more constraints. */
  public Findings with(Map<String, Boolean> verdicts) {
    Map<String, Boolean> all = new LinkedHashMap<>(constraints);
    all.putAll(verdicts);
    return new Findings(
        hInfinity,
        energy,
        Collections.unmodifiableMap(all),
        covers,
        provedMargin,
        foundMargin,
        message);
  }

  @Override
  public boolean stable() {
    return Double.isFinite(worstNorm());
  }

  @Override
  public boolean marginal() {
    return hInfinity.worst().worst().loop().marginal();
  }

  @Override
  public double worstNorm() {
    return hInfinity.worst().value();
  }

  @Override
  public double worstFrequency() {
    return hInfinity.worst().worst().frequency();
  }

  @Override
  public Vertex worstVertex() {
    return hInfinity.worst().plant();
  }

  @Override
  public boolean exhaustive() {
    return hInfinity.worst().exhaustive();
  }

  @Override
  public BigInteger verticesTried() {
    return BigInteger.valueOf(hInfinity.worst().corners());
  }

  @Override
  public OptionalDouble gamma() {
    return hInfinity.cost();
  }

  @Override
  public Optional<DMatrixRMaj> certificate() {
    return hInfinity
        .bound()
        .flatMap(Guarantee::quadratic)
        .map(proof -> proof.claim().certificate().x().copy());
  }

  @Override
  public List<Piece> pieces() {
    Stream<Cover> ofNorms =
        Stream.concat(Stream.of(hInfinity), energy.stream())
            .flatMap(norm -> norm.bound().stream())
            .flatMap(bound -> bound.covers().stream());
    return ProvedPiece.of(Stream.concat(ofNorms, covers.stream()).toList());
  }

  @Override
  public List<Multiplier> multipliers() {
    return ProvedMultipliers.of(hInfinity.bound());
  }

  @Override
  public OptionalDouble worstH2() {
    return energy.stream().mapToDouble(norm -> norm.worst().value()).findFirst();
  }

  @Override
  public OptionalDouble h2() {
    return energy.map(Norm::cost).orElseGet(OptionalDouble::empty);
  }

  /** Returns the findings in words. */
  public static String inWords(
      Norm norm, boolean constant, double gap, Optional<Status> stop, String caveat) {
    WorstCase worst = norm.worst();
    boolean onePlant = worst.family().polytope().isOnePlant();
    boolean ball = worst.family().polytope().perturbation().isPresent();
    String scope =
        ball
            ? "The worst Delta is from a search; another may be worse."
            : worst.exhaustive()
                ? "Every vertex was tried" + (onePlant ? "." : ", and the inside was searched.")
                : "There are too many vertices to try all, so the worst plant is from a search; another may be worse.";
    Optional<String> why = stop.map(Words::ofStop);
    String message;
    if (worst.worst().loop().marginal()) {
      message =
          "The gain leaves a pole on the border of stability, or so near it that doubles cannot decide on which side. It counts as not stable, and has no gamma. "
              + scope;
    } else if (!Double.isFinite(worst.value())) {
      message =
          "The gain leaves a plant unstable, so it has no gamma: "
              + worst.plant().label()
              + ". "
              + scope;
    } else if (norm.bound().isPresent() && constant) {
      message =
          scope
              + " "
              + Words.ofBracket("norm", norm.bound().get(), worst, gap, stop)
              + why.map(
                      limit ->
                          " A constraint or a margin may lack its proof only because "
                              + limit
                              + ".")
                  .orElse("");
    } else if (norm.bound().isPresent()) {
      message =
          scope
              + " Gamma is proved "
              + Words.everywhere(worst.family().polytope())
              + why.map(limit -> ", but may not be the best one: " + limit + ".").orElse(".");
      message =
          Words.followedBy(
              message,
              onePlant
                  ? Advice.onRounding(norm.bound().get().cost(), worst.value(), gap)
                  : ball ? "" : Advice.onVariation(norm.bound().get().cost(), worst.value()));
    } else if (onePlant && stop.isEmpty()) {
      message =
          scope
              + " No gamma is given: the loop is stable, but no certificate could be proved in doubles.";
    } else if (norm.refuted() && ball) {
      message =
          scope
              + " No single quadratic certificate proves the loop stable for every Delta, so no gamma is given.";
    } else if (norm.refuted()) {
      message =
          scope
              + " No single quadratic certificate proves the whole polytope stable, so no gamma is given. If the parameters are unknown but constant, try 'variation: constant'.";
    } else {
      message =
          scope
              + " No gamma is given: "
              + why.orElse(
                  constant
                      ? "some piece has no certificate yet; a time limit, or the setting 'pieces', lets the splitting go on"
                      : "the solver found no certificate")
              + ".";
    }
    return Words.followedBy(message, caveat);
  }
}
