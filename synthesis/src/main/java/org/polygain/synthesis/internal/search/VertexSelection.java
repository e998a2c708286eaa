package org.polygain.synthesis.internal.search;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.polygain.api.Constraint;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.internal.analysis.Margins;
import org.polygain.synthesis.internal.job.Job;
import org.polygain.synthesis.internal.job.Options;
import org.polygain.synthesis.internal.lmi.Cost;
import org.polygain.synthesis.internal.lmi.GainModel;
import org.polygain.synthesis.internal.lmi.Inequality;
import org.polygain.synthesis.internal.lmi.Instance;
import org.polygain.synthesis.internal.lmi.Region;
import org.polygain.synthesis.internal.lmi.SignDecided;
import org.polygain.synthesis.internal.lmi.Specification;
import org.polygain.synthesis.internal.model.Polytope;
import org.polygain.synthesis.internal.model.SignVertices;
import org.polygain.synthesis.internal.program.Relaxation;
import org.polygain.synthesis.internal.program.SolverRun;
import org.polygain.synthesis.internal.program.Specifications;
import org.polygain.synthesis.internal.program.WorkingSet;
import org.polygain.synthesis.internal.scaling.Frame;
import org.polygain.synthesis.internal.scaling.Point;

/** Chooses the vertices that the solver sees. */
public final class VertexSelection {
  /** The most vertices that a solver is handed without a working set. */
  public static final int MOST_VERTICES = 1 << 16;

  /** The vertices that one round adds: fewer cost rounds, and more cost time in each. */
  private static final int SMALL_BATCH = 16;

  private static final int GREATEST_BATCH = 64;

  /** A vertex whose multiplier is below this share of the largest does not bind. */
  private static final double IDLE = 1e-3;

  private VertexSelection() {}

  /**
   * Returns the first relaxation of a stage.
   *
   * @param known the working set to go on with; an empty one is filled for the frame's centre
   */
  static Relaxation start(
      Job job, Specification specification, Frame frame, WorkingSet known, boolean scaled) {
    Options options = job.options();
    boolean split = options.sharedCorner() && specification.gainModel() != GainModel.LINEARIZED;
    Relaxation.Style style =
        new Relaxation.Style(scaled, options.precondition(), split, job.limits()::checkpoint);
    if (!options.workingSet()) {
      return Relaxation.of(specification, frame, all(specification), List.of(), style);
    }
    Polytope polytope = specification.polytope();
    if (known.members().isEmpty()
        && polytope.signVertices().isEmpty()
        && !polytope.hasOneVertex()
        && polytope.vertexCount().doubleValue() <= Math.min(SMALL_BATCH, batch(specification))) {
      return Relaxation.of(specification, frame, all(specification), List.of(), style);
    }
    Relaxation first = Relaxation.of(specification, frame, known, sectors(specification), style);
    WorkingSet filled =
        known.members().isEmpty()
            ? grown(job, first, frame.centre(), Double.NEGATIVE_INFINITY).workingSet()
            : known;
    return Relaxation.of(specification, frame, filled, first.provedApart(), style);
  }

  /**
   * Sign vertices do not decide a damping sector, and one X for it on all vertices raises the cost.
   * A certificate of the sector's own usually proves it for the cheaper gain.
   */
  private static List<DesignConstraint> sectors(Specification specification) {
    boolean pays =
        specification.goal() instanceof Cost && specification.polytope().signVertices().isPresent();
    return specification.constraints().stream()
        .filter(each -> pays && Region.isOne(each) && !SignDecided.holdsFor(each))
        .toList();
  }

  /** Returns all the vertices that decide each inequality. */
  public static WorkingSet all(Specification specification) {
    List<Instance> all = new ArrayList<>();
    for (Inequality inequality : Specifications.varying(specification)) {
      BigInteger count = specification.decidingVertices(inequality);
      if (count.doubleValue() > MOST_VERTICES) {
        throw new IllegalArgumentException(
            "the full program would have "
                + count
                + " vertices, and at most "
                + MOST_VERTICES
                + " fit; solve it with a working set, as the tuned preset does");
      }
      Optional<SignVertices> signs = specification.signVertices(inequality);
      for (long k = 0; k < count.longValue(); k++) {
        all.add(
            new Instance(
                inequality, signs.isEmpty() ? BigInteger.valueOf(k) : signs.get().vertex(k)));
      }
    }
    return WorkingSet.EMPTY.with(all);
  }

  /**
   * Adds the vertices at which a point does worse, by more than {@code slack}, than both zero and
   * the working set.
   */
  static Relaxation grown(Job job, Relaxation relaxation, Point point, double slack) {
    Specification specification = relaxation.specification();
    if (relaxation.isComplete() || !job.options().workingSet() || !point.isFinite()) {
      return relaxation;
    }
    WorkingSet workingSet = relaxation.workingSet();
    Predicate<Inequality> apart =
        each -> relaxation.provedApart().contains(specification.constraint(each.constraint()));
    List<Instance> worst = new ArrayList<>();
    job.phase(
            "scan",
            relaxation.size(),
            () ->
                Margins.of(
                    specification,
                    point.numbers(specification),
                    workingSet.members(),
                    apart,
                    job.schedule()))
        .orElseGet(Map::of)
        .forEach(
            (inequality, margins) ->
                worstOutside(workingSet.of(inequality), margins, slack)
                    .limit(batch(specification))
                    .forEach(vertex -> worst.add(new Instance(inequality, vertex))));
    return relaxation.with(workingSet.with(worst));
  }

  /** Returns the other vertices, worst first, if one of them is violated. Near misses bind next. */
  private static Stream<BigInteger> worstOutside(
      Set<BigInteger> members, Map<BigInteger, Double> margins, double slack) {
    double worstSeen =
        members.stream()
            .mapToDouble(vertex -> margins.getOrDefault(vertex, 0.0))
            .reduce(0, Math::min);
    List<Map.Entry<BigInteger, Double>> others =
        margins.entrySet().stream()
            .filter(margin -> !members.contains(margin.getKey()))
            .sorted(Map.Entry.comparingByValue())
            .toList();
    boolean violated = !others.isEmpty() && others.get(0).getValue() < worstSeen - slack;
    return violated ? others.stream().map(Map.Entry::getKey) : Stream.empty();
  }

  /** About as many vertices can bind as there are unknowns. */
  private static int batch(Specification specification) {
    int n = specification.states();
    int unknowns =
        n * (n + 1) / 2 * (1 + specification.dependence().entries().size())
            + n * specification.inputs();
    return Math.min(GREATEST_BATCH, Math.max(Math.min(unknowns + 2, SMALL_BATCH), unknowns / 2));
  }

  /** Adds the vertices at which a proof failed. */
  static Relaxation withFailures(Relaxation relaxation, List<Instance> failures) {
    WorkingSet workingSet = relaxation.workingSet();
    return relaxation.with(
        workingSet.with(
            failures.stream()
                .filter(failure -> !workingSet.of(failure.inequality()).contains(failure.vertex()))
                .limit(GREATEST_BATCH)
                .toList()));
  }

  /** Drops the vertices that did not bind in a run, once there are many. */
  static Relaxation pruned(Job job, Relaxation relaxation, SolverRun run) {
    List<Constraint> constraints = run.program().constraints();
    if (!job.options().workingSet() || constraints.size() < batch(relaxation.specification())) {
      return relaxation;
    }
    double largest = constraints.stream().mapToDouble(run::weight).reduce(0, Math::max);
    return relaxation.with(
        relaxation
            .workingSet()
            .without(
                constraints.stream()
                    .filter(constraint -> run.weight(constraint) < IDLE * largest)
                    .flatMap(constraint -> run.instanceOf(constraint).stream())
                    .toList()));
  }
}
