package org.polygain.synthesis.internal.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.polygain.api.ConeProgram;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.UnsupportedException;
import org.polygain.synthesis.Vertex;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.fullorder.FullOrder;
import org.polygain.synthesis.internal.job.Job;
import org.polygain.synthesis.internal.job.Options;
import org.polygain.synthesis.internal.lmi.BoundedReal;
import org.polygain.synthesis.internal.lmi.Cost;
import org.polygain.synthesis.internal.lmi.GainModel;
import org.polygain.synthesis.internal.lmi.GainNormBound;
import org.polygain.synthesis.internal.lmi.H2Cost;
import org.polygain.synthesis.internal.lmi.HInfinityBound;
import org.polygain.synthesis.internal.lmi.HInfinityCost;
import org.polygain.synthesis.internal.lmi.Specification;
import org.polygain.synthesis.internal.model.Channel;
import org.polygain.synthesis.internal.model.Controller;
import org.polygain.synthesis.internal.model.Controllers;
import org.polygain.synthesis.internal.model.ListedPolytope;
import org.polygain.synthesis.internal.model.PlantFamily;
import org.polygain.synthesis.internal.model.Polytope;
import org.polygain.synthesis.internal.model.Sensors;
import org.polygain.synthesis.internal.model.WiredPlant;
import org.polygain.synthesis.internal.program.Programs;
import org.polygain.synthesis.internal.program.Relaxation;
import org.polygain.synthesis.internal.program.ScaledProblem;
import org.polygain.synthesis.internal.program.Specifications;
import org.polygain.synthesis.internal.proof.Guarantee;
import org.polygain.synthesis.internal.result.Advice;
import org.polygain.synthesis.internal.result.Conclusion;
import org.polygain.synthesis.internal.result.Judge;
import org.polygain.synthesis.internal.scaling.Frame;
import org.polygain.synthesis.internal.search.VertexSelection;

/**
 * A problem as the stages take it.
 *
 * @param wanted the cost that is asked for in place of the least one
 * @param caveat a sentence that ends every message
 * @param family the real plants, which the specification's polytope holds
 * @param constant whether the parameters are constant
 * @param feedback the allowed controllers, unless they are state feedbacks
 */
public record Request(
    Specification specification,
    OptionalDouble wanted,
    String caveat,
    Supplier<PlantFamily> family,
    boolean constant,
    Optional<Controllers> feedback) {
  public static Request of(
      Problem problem,
      Optional<Channel> channel,
      Polytope polytope,
      Function<Polytope, PlantFamily> family,
      Options options) {
    List<DesignConstraint> constraints = new ArrayList<>(problem.constraints());
    DesignConstraint goal =
        new HInfinityCost(options.reducedLmi() ? BoundedReal.Form.REDUCED : BoundedReal.Form.PAPER);
    boolean h2 = problem.norm() == Problem.Norm.H2 || !problem.hasNorm();
    if (h2) {
      goal = new H2Cost(problem.gamma(), channel);
      problem.gamma().ifPresent(gamma -> constraints.add(0, new HInfinityBound(gamma)));
    }
    Specification specification =
        Specifications.of(
                options.signVertices() ? polytope : polytope.withoutSignVertices(),
                goal,
                constraints)
            .with(options.reducedLmi() ? GainModel.FREE : GainModel.JOINT);
    return new Request(
        specification,
        h2 ? OptionalDouble.empty() : problem.gamma(),
        Advice.withRegions(problem.caveat(), specification),
        () -> family.apply(specification.polytope()),
        problem.variation() == Problem.Variation.CONSTANT,
        Optional.empty());
  }

  /**
   * Returns it with a controller from the measurements.
   *
   * @throws IllegalArgumentException if a constraint has no meaning for such a controller
   */
  public Request with(Controllers allowed) {
    Plant centre = specification.polytope().centre();
    for (DesignConstraint constraint : specification.constraints()) {
      if (Verifier.isOfTheGain(constraint)
          && !(constraint instanceof GainNormBound && allowed.order() == 0)) {
        throw new UnsupportedException(
            constraint.name()
                + " is about a state feedback K, which this controller has not; remove it, or limit the poles by poles.radius");
      }
    }

    Optional<Channel> output = H2Cost.ownOutput(specification.goal());
    if (output.isPresent()) {
      checkForOwnOutput(allowed.sensors());
    }
    boolean strict =
        output.isPresent()
            || (specification.goal() instanceof H2Cost
                && hasNorm()
                && centre.sampleTime().isEmpty());
    return new Request(
        specification,
        wanted,
        caveat,
        family,
        constant,
        Optional.of(strict ? allowed.withoutFeedthrough(centre, output) : allowed));
  }

  private void checkForOwnOutput(Sensors sensors) {
    Plant centre = specification.polytope().centre();
    if (!sensors.isCertain(specification.polytope())) {
      throw new UnsupportedException(Channel.NEEDS_CERTAIN_SENSORS);
    }
    if (!Mat.isZero(sensors.measured(centre, Plant.Part.D))
        && !Mat.isZero(sensors.measured(centre, Plant.Part.D11))) {
      throw new UnsupportedException(
          "the H2 cost's own output cannot be combined with both D21 and D22; remove objective.C and objective.D, so that the cost is that of z");
    }
  }

  /** Returns whether the cost is a norm that was asked for. */
  boolean hasNorm() {
    return !H2Cost.isEffort(specification.goal());
  }

  /** Returns a controller as a proof of this request must take it. */
  Controllers.Closed provable(Controllers.Closed closed) {
    return H2Cost.ownOutput(specification.goal()).map(closed::covering).orElse(closed);
  }

  /**
   * Returns the best controllers of any order for one plant, by the output that the cost measures.
   */
  FullOrder fullOrder(Plant plant, Sensors sensors, Job job) {
    return H2Cost.ownOutput(specification.goal())
        .map(
            own ->
                new FullOrder(
                    own.above(plant, sensors),
                    new Sensors.LastOutputs(sensors.count()),
                    job::isStopped))
        .orElseGet(() -> new FullOrder(plant, sensors, job::isStopped));
  }

  /** Returns a conclusion as the user reads it. */
  Conclusion worded(Conclusion conclusion) {
    return (hasNorm() ? conclusion : conclusion.withoutNorm(specification)).adding(caveat);
  }

  Controllers controllers() {
    return feedback.orElseGet(() -> Controllers.of(specification.structure()));
  }

  /** Returns the problem of the plants on which a given controller is a state feedback. */
  Request closedBy(Controllers.Closed closed) {

    Specification loop =
        Specifications.of(
            closed.family().polytope(), specification.goal(), specification.constraints());
    return new Request(
        loop.with(specification.gainModel()),
        wanted,
        caveat,
        closed::family,
        constant,
        Optional.empty());
  }

  /** Returns the state feedback of one plant, with a goal and constraints. */
  Specification alone(Vertex vertex, DesignConstraint goal, List<DesignConstraint> constraints) {
    Plant plant =
        feedback
            .map(allowed -> WiredPlant.of(vertex.plant(), allowed.sensors(), 0).plant())
            .orElse(vertex.plant());
    return Specifications.of(
        new ListedPolytope(List.of(Vertex.of(vertex.label(), plant))), goal, constraints);
  }

  /** Returns the cost alone, without the γ of a mixed design. */
  Cost norm() {
    return specification.goal() instanceof H2Cost h2
        ? h2.alone()
        : new HInfinityCost(BoundedReal.Form.REDUCED);
  }

  /**
   * Returns whether the true norm is what can be proved. A state feedback for one plant comes with
   * one X for all its requirements, so it may have only one.
   */
  boolean provesTrueNorm(Job job) {
    return constant
        || (specification.polytope().isOnePlant()
            && (feedback.isPresent()
                || (job.options().refine()
                    && specification.constraints().stream().allMatch(Verifier::isOfTheGain))));
  }

  /** Returns whether the true norm can be proved, and no convex program finds its minimum. */
  boolean descends(Job job) {
    return provesTrueNorm(job)
        && (constant || feedback.isPresent() || specification.isRestricted());
  }

  /** Returns why a local search on one plant may end above its lower bound. */
  Judge.Shortfall shortfall() {
    if (feedback.isEmpty()) {
      return Judge.Shortfall.LOCAL_SEARCH;
    }
    return isStandard() ? Judge.Shortfall.SINGULAR : Judge.Shortfall.ANY_ORDER;
  }

  /** Returns whether it is the standard H∞ problem, which two Riccati equations solve. */
  boolean isStandard() {
    return feedback
            .filter(allowed -> allowed.hasFreeStates() && allowed.order() >= specification.states())
            .isPresent()
        && specification.goal() instanceof HInfinityCost
        && specification.constraints().isEmpty()
        && specification.polytope().isOnePlant();
  }

  /** Returns the unscaled program on all vertices, or on the sign vertices if all are too many. */
  public ConeProgram fullProgram(Polytope polytope) {
    boolean tooMany = polytope.vertexCount().doubleValue() > VertexSelection.MOST_VERTICES;
    Specification specification =
        this.specification.on(tooMany ? polytope : polytope.withoutSignVertices());
    Frame frame = Frame.identity(specification.states(), specification.inputs());
    ScaledProblem whole =
        Relaxation.of(
                specification,
                frame,
                VertexSelection.all(specification),
                List.of(),
                Relaxation.Style.PLAIN)
            .scaled();
    return Programs.optimum(whole, whole.inequalities(), 0, false);
  }

  Request on(Specification other) {
    return new Request(other, wanted, caveat, family, constant, feedback);
  }

  /** Returns it with more zeros, given as those of a point of its {@link #controllers}. */
  Request within(boolean[][] pattern) {
    return feedback.isEmpty()
        ? on(specification.with(specification.structure().within(pattern)))
        : new Request(
            specification,
            wanted,
            caveat,
            family,
            constant,
            Optional.of(feedback.get().within(pattern)));
  }

  /** Returns the point of its {@link #controllers} that was proved. */
  DMatrixRMaj pointOf(Guarantee guarantee) {
    Controller proved = guarantee.controller();
    return proved
        .compensator()
        .map(controllers()::pointOf)
        .orElseGet(() -> specification.structure().coordinates(proved.gain()));
  }

  Request forLeastCost() {
    return new Request(specification, OptionalDouble.empty(), caveat, family, constant, feedback);
  }

  /** Returns the judge of a design that ends now. */
  Judge judge(Job job) {
    return new Judge(specification, job.options().gap(), wanted, job.limits().stop());
  }
}
