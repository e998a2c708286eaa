package org.polygain.synthesis.internal.design;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;
import org.polygain.synthesis.Compensator;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.Verification;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.analysis.Criterion;
import org.polygain.synthesis.internal.analysis.WorstCase;
import org.polygain.synthesis.internal.analysis.WorstPlant;
import org.polygain.synthesis.internal.job.Job;
import org.polygain.synthesis.internal.lmi.BoundedReal;
import org.polygain.synthesis.internal.lmi.Certificate;
import org.polygain.synthesis.internal.lmi.Cost;
import org.polygain.synthesis.internal.lmi.GainMask;
import org.polygain.synthesis.internal.lmi.GainNormBound;
import org.polygain.synthesis.internal.lmi.H2Cost;
import org.polygain.synthesis.internal.lmi.HInfinityBound;
import org.polygain.synthesis.internal.lmi.HInfinityCost;
import org.polygain.synthesis.internal.lmi.OutputFeedback;
import org.polygain.synthesis.internal.lmi.Specification;
import org.polygain.synthesis.internal.model.Controller;
import org.polygain.synthesis.internal.model.Controllers;
import org.polygain.synthesis.internal.model.Interconnection;
import org.polygain.synthesis.internal.model.Polytope;
import org.polygain.synthesis.internal.model.Sensors;
import org.polygain.synthesis.internal.program.Specifications;
import org.polygain.synthesis.internal.proof.Claim;
import org.polygain.synthesis.internal.proof.Cover;
import org.polygain.synthesis.internal.proof.Guarantee;
import org.polygain.synthesis.internal.proof.Prover;
import org.polygain.synthesis.internal.proof.Schedule;
import org.polygain.synthesis.internal.result.Findings;
import org.polygain.synthesis.internal.search.ConvexDesign;
import org.polygain.synthesis.internal.search.ConvexResult;
import org.polygain.synthesis.internal.search.FeasibilitySearch;

/** Finds what a given gain achieves. Each claim gets the certificate that suits it best. */
public final class Verifier {
  /** The share of the gap by which a bound for constant parameters may exceed the worst norm. */
  private static final double GAP_SHARE = 0.9;

  private static final String NO_NORM =
      "The problem asks for no norm; these are for its B1, C and D, by default B1 = I and z = (x, u).";

  private final Job job;
  private final Request request;
  private final DMatrixRMaj gain;
  private final Partition partition;

  private Verifier(Job job, Request request, Controller controller) {
    this.job = job;
    this.request = request;
    this.gain = controller.gain();
    this.partition = new Partition(job, request.family().get(), controller);
  }

  public static Verification verify(Job job, Request request, DMatrixRMaj gain) {
    return new Verifier(job, request, Controller.stateFeedback(gain)).verify();
  }

  /**
   * Finds what a controller from some measurements achieves.
   *
   * @throws IllegalArgumentException if it does not fit, or the loop may have no solution
   */
  public static Verification verify(
      Job job, Request request, Optional<Sensors> given, Compensator controller) {
    Specification asked = request.specification();
    Sensors sensors =
        given.orElseGet(
            () ->
                new Sensors.Given(
                    asked.structure().measurement().orElseGet(() -> Mat.identity(asked.states())),
                    Optional.empty()));
    Controllers.Closed closed =
        request.provable(
            Interconnection.at(asked.polytope().centre(), sensors, controller)
                .close(request.family().get()));
    // It takes nothing but the measurement, and with states it has no K that could meet the rest.
    List<DesignConstraint> decided =
        asked.constraints().stream()
            .filter(
                each ->
                    each instanceof OutputFeedback || (isOfTheGain(each) && controller.order() > 0))
            .toList();
    Request rest =
        request.on(
            asked.with(
                asked.goal(),
                asked.constraints().stream().filter(each -> !decided.contains(each)).toList()));
    Map<String, Boolean> verdicts = new LinkedHashMap<>();
    decided.forEach(each -> verdicts.put(each.name(), each instanceof OutputFeedback));
    return new Verifier(job, rest.closedBy(closed), closed.controller()).verify().with(verdicts);
  }

  private Findings verify() {
    Cost hInfinity = new HInfinityCost(BoundedReal.Form.REDUCED);
    Optional<Cost> energy =
        request.specification().goal() instanceof H2Cost h2 && !H2Cost.isEffort(h2)
            ? Optional.of(h2.alone())
            : Optional.empty();
    // Every quadratic proof comes first: it is quick, and holds for constant parameters too.
    Findings.Norm first = quadratically(hInfinity, true);
    boolean provable =
        first.bound().isPresent() || (request.constant() && Double.isFinite(first.worst().value()));
    Optional<Findings.Norm> firstH2 = energy.map(cost -> quadratically(cost, provable));
    List<DesignConstraint> asked = new ArrayList<>(request.specification().constraints());
    request.wanted().ifPresent(level -> asked.add(0, new HInfinityBound(level)));
    List<DesignConstraint> open =
        asked.stream()
            .filter(
                each ->
                    !(holdsForTheGain(each)
                        || holdsByGamma(each, first)
                        || holdsQuadratically(each)))
            .collect(Collectors.toCollection(ArrayList::new));
    List<Cover> covers = new ArrayList<>();
    if (request.constant() && provable) {
      open.removeIf(
          each -> !isOfTheGain(each) && partition.prove(each, 1).map(covers::add).isPresent());
    }
    Findings.Norm gamma = inPieces(hInfinity, first);
    Optional<Findings.Norm> h2 = firstH2.map(norm -> inPieces(energy.orElseThrow(), norm));
    Map<String, Boolean> constraints = new LinkedHashMap<>();
    asked.forEach(
        each ->
            constraints.merge(
                each.name(),
                !open.contains(each) || holdsByGamma(each, gamma),
                Boolean::logicalAnd));
    StabilityMargin margin =
        job.options().stabilityMargin()
            ? StabilityMargin.of(partition, request.constant(), gamma.bound().isPresent())
            : StabilityMargin.NONE;
    return new Findings(
        gamma,
        h2,
        Collections.unmodifiableMap(constraints),
        List.copyOf(covers),
        margin.proved(),
        margin.found(),
        Findings.inWords(
            gamma,
            request.constant(),
            job.options().gap(),
            job.limits().stop(),
            request.hasNorm() ? request.caveat() : (NO_NORM + " " + request.caveat()).strip()));
  }

  /** Finds the worst true value of a norm and, unless the loop is unstable, a quadratic bound. */
  private Findings.Norm quadratically(Cost norm, boolean provable) {
    Polytope polytope = partition.family().polytope();
    Criterion criterion = Partition.criterion(norm, polytope.centre()).orElseThrow();
    WorstCase worst =
        job.timed(
            "true norms",
            0,
            () -> partition.search(WorstPlant.Effort.THOROUGH).ofNorm(criterion, List.of()));
    if (!provable || !Double.isFinite(worst.value())) {
      return new Findings.Norm(worst, Optional.empty(), false);
    }
    // The loop of a controller with states is large, and a Riccati equation far the quicker.
    Optional<Guarantee> direct =
        polytope.isOnePlant() && partition.controller().compensator().isPresent()
            ? Guarantee.of(
                partition.bracket(norm, worst, this::enough, Optional.empty()).cover(), List.of())
            : Optional.empty();
    if (direct.isPresent()) {
      return new Findings.Norm(worst, direct, false);
    }
    ConvexResult quadratic =
        ConvexDesign.certify(
            job, Specifications.of(polytope, norm, List.of()), partition.controller());
    return new Findings.Norm(
        worst,
        quadratic.certified().map(found -> Guarantee.of(found.proof())),
        !request.constant() && quadratic.refutation().isPresent());
  }

  private double enough(double worst) {
    return (1 + GAP_SHARE * job.options().gap()) * worst;
  }

  /** Narrows the bracket of a norm, if the parameters are constant. */
  private Findings.Norm inPieces(Cost norm, Findings.Norm known) {
    if (!request.constant()) {
      return known;
    }
    Partition.Bracket bracket =
        partition.bracket(
            norm, known.worst(), this::enough, known.bound().flatMap(Guarantee::quadratic));
    return new Findings.Norm(
        bracket.worst(), Guarantee.of(bracket.cover(), List.of()).or(known::bound), false);
  }

  /** Returns whether a constraint holds or fails for the gain itself, whatever the loop does. */
  static boolean isOfTheGain(DesignConstraint constraint) {
    return constraint instanceof GainMask
        || constraint instanceof OutputFeedback
        || constraint instanceof GainNormBound;
  }

  /** Returns whether such a constraint is proved. */
  static boolean holdsFor(Controller controller, DesignConstraint constraint, Polytope polytope) {
    Claim claim =
        new Claim(
            controller, new Certificate(Mat.identity(polytope.centre().states()), Map.of()), 0);
    return Prover.prove(
            Specifications.of(polytope, constraint, List.of(constraint)), claim, new Schedule() {})
        .proof()
        .isPresent();
  }

  private boolean holdsForTheGain(DesignConstraint constraint) {
    return isOfTheGain(constraint)
        && holdsFor(partition.controller(), constraint, partition.family().polytope());
  }

  private static boolean holdsByGamma(DesignConstraint constraint, Findings.Norm gamma) {
    return constraint instanceof HInfinityBound bound
        && gamma.bound().filter(proved -> proved.cost() <= bound.gamma()).isPresent();
  }

  private boolean holdsQuadratically(DesignConstraint constraint) {
    Polytope polytope = partition.family().polytope();
    return !isOfTheGain(constraint)
        && Specifications.of(polytope, constraint, List.of(constraint)).structure().admits(gain)
        && FeasibilitySearch.proves(job, polytope, constraint, gain);
  }
}
