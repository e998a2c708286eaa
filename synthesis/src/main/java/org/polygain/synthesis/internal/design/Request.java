package org.polygain.synthesis.internal.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import org.polygain.api.ConeProgram;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.internal.job.Job;
import org.polygain.synthesis.internal.job.Options;
import org.polygain.synthesis.internal.lmi.BoundedReal;
import org.polygain.synthesis.internal.lmi.GainModel;
import org.polygain.synthesis.internal.lmi.H2Cost;
import org.polygain.synthesis.internal.lmi.HInfinityBound;
import org.polygain.synthesis.internal.lmi.HInfinityCost;
import org.polygain.synthesis.internal.lmi.Specification;
import org.polygain.synthesis.internal.model.Channel;
import org.polygain.synthesis.internal.model.PlantFamily;
import org.polygain.synthesis.internal.model.Polytope;
import org.polygain.synthesis.internal.program.Programs;
import org.polygain.synthesis.internal.program.Relaxation;
import org.polygain.synthesis.internal.program.ScaledProblem;
import org.polygain.synthesis.internal.program.Specifications;
import org.polygain.synthesis.internal.result.Advice;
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
 */
public record Request(
    Specification specification,
    OptionalDouble wanted,
    String caveat,
    Supplier<PlantFamily> family,
    boolean constant) {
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
        problem.variation() == Problem.Variation.CONSTANT);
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
    return new Request(other, wanted, caveat, family, constant);
  }

  Request forLeastCost() {
    return new Request(specification, OptionalDouble.empty(), caveat, family, constant);
  }

  /** Returns the judge of a design that ends now. */
  Judge judge(Job job) {
    return new Judge(specification, job.options().gap(), wanted, job.limits().stop());
  }
}
