package org.polygain.synthesis.internal.design;

import java.math.BigInteger;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.Verification;
import org.polygain.synthesis.Vertex;
import org.polygain.synthesis.internal.constraint.BoundedReal;
import org.polygain.synthesis.internal.constraint.H2Cost;
import org.polygain.synthesis.internal.constraint.HInfinityBound;
import org.polygain.synthesis.internal.constraint.HInfinityCost;
import org.polygain.synthesis.internal.constraint.Stability;
import org.polygain.synthesis.internal.program.Specification;

/** Finds what a given gain achieves. Each claim gets the certificate that suits it best. */
public final class Verifier {
  private Verifier() {}

  /**
   * Verifies a gain.
   *
   * @param wanted a γ that the problem asks for, besides its constraints
   */
  public static Verification verify(
      Session session, Specification specification, OptionalDouble wanted, DMatrixRMaj gain) {
    boolean h2 = specification.goal() instanceof H2Cost;
    WorstVertex worst = new WorstVertex(session, specification.polytope(), gain, h2);
    if (!worst.needsSearch()) {
      timed(session, worst::tryAll);
    }
    boolean hopeless = !worst.needsSearch() && !isStable(worst);
    Optional<Attempt> attempt =
        hopeless
            ? Optional.empty()
            : Optional.of(
                best(session, specification, new HInfinityCost(BoundedReal.Form.REDUCED), gain));
    if (worst.needsSearch()) {
      timed(session, () -> worst.search(attempt.orElseThrow().workspace().workingSet().indices()));
    }
    Optional<Certified> gamma = attempt.flatMap(Attempt::certified);
    Optional<Certified> cost =
        h2 && gamma.isPresent()
            ? best(session, specification, new H2Cost(OptionalDouble.empty()), gain).certified()
            : Optional.empty();
    Map<String, Boolean> constraints = new LinkedHashMap<>();
    wanted.ifPresent(
        level ->
            constraints.put(
                new HInfinityBound(level).name(),
                meets(session, specification, new HInfinityBound(level), gain, gamma)));
    for (DesignConstraint constraint : specification.constraints()) {
      constraints.merge(
          constraint.name(),
          meets(session, specification, constraint, gain, gamma),
          Boolean::logicalAnd);
    }
    return new Findings(
        isStable(worst),
        worst.worst().norm(),
        worst.worst().frequency(),
        specification.polytope().vertex(worst.worst().index()),
        worst.isExhaustive(),
        BigInteger.valueOf(worst.tried()),
        costOf(gamma),
        gamma.map(Certified::x),
        h2 ? OptionalDouble.of(worst.worstH2()) : OptionalDouble.empty(),
        costOf(cost),
        Collections.unmodifiableMap(constraints),
        session.qualified(message(session, worst, attempt)));
  }

  private static void timed(Session session, Runnable work) {
    Supplier<Boolean> task =
        () -> {
          work.run();
          return true;
        };
    session.phase("true norms", 0, task);
  }

  private static boolean isStable(WorstVertex worst) {
    return Double.isFinite(worst.worst().norm());
  }

  private static OptionalDouble costOf(Optional<Certified> certified) {
    return certified.stream().mapToDouble(Certified::cost).findFirst();
  }

  private static Attempt best(
      Session session, Specification specification, DesignConstraint goal, DMatrixRMaj gain) {
    return ConvexDesign.forGain(
            session, Specification.of(specification.polytope(), goal, List.of()), gain)
        .run(OptionalDouble.empty());
  }

  private static boolean meets(
      Session session,
      Specification specification,
      DesignConstraint constraint,
      DMatrixRMaj gain,
      Optional<Certified> gamma) {
    if (constraint instanceof HInfinityBound bound
        && gamma.isPresent()
        && gamma.get().cost() <= bound.gamma()) {
      return true;
    }
    return Specification.of(specification.polytope(), new Stability(), List.of(constraint))
            .structure()
            .admits(gain)
        && Feasibility.proves(session, specification.polytope(), constraint, gain);
  }

  private static String message(Session session, WorstVertex worst, Optional<Attempt> attempt) {
    String scope =
        worst.isExhaustive()
            ? "Every vertex was tried."
            : "There are too many vertices to try all, so the worst one is from a search of "
                + worst.tried()
                + "; another may be worse.";
    if (!isStable(worst)) {
      return "The gain leaves a vertex unstable, so it has no gamma. " + scope;
    }
    if (attempt.flatMap(Attempt::certified).isPresent()) {
      return scope
          + " Gamma is proved on the whole polytope"
          + session
              .stopInWords()
              .map(why -> ", but may not be the best one: " + why + ".")
              .orElse(".");
    }
    if (attempt.flatMap(Attempt::refutation).isPresent()) {
      return scope
          + " No single quadratic certificate proves the whole polytope stable, so no gamma is given.";
    }
    return scope
        + " No gamma is given: "
        + session.stopInWords().orElse("the solver found no certificate")
        + ".";
  }

  private record Findings(
      boolean stable,
      double worstNorm,
      double worstFrequency,
      Vertex worstVertex,
      boolean exhaustive,
      BigInteger verticesTried,
      OptionalDouble gamma,
      Optional<DMatrixRMaj> x,
      OptionalDouble worstH2,
      OptionalDouble h2,
      Map<String, Boolean> constraints,
      String message)
      implements Verification {
    @Override
    public Optional<DMatrixRMaj> certificate() {
      return x.map(DMatrixRMaj::copy);
    }
  }
}
