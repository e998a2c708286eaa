package org.polygain.synthesis.internal.program;

import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.Vertex;
import org.polygain.synthesis.internal.lmi.Specification;
import org.polygain.synthesis.internal.model.Polytope;
import org.polygain.synthesis.internal.scaling.Frame;
import org.polygain.synthesis.internal.scaling.Point;

/**
 * A specification as the solver sees it: on a working set, in one frame. Stages take one and return
 * another.
 *
 * @param provedApart the constraints that it holds on the sign vertices alone, and that a
 *     certificate of their own must prove
 * @param scaling made when it is first needed, and then shared by all working sets of this frame
 */
public record Relaxation(
    Specification specification,
    Frame frame,
    WorkingSet workingSet,
    List<DesignConstraint> provedApart,
    Style style,
    Supplier<ScaledProblem> scaling) {
  /**
   * How its programs are written.
   *
   * @param scaled whether the inequalities and variables are scaled
   * @param movable whether the frame may move
   * @param split whether a scaled inequality may be posed with a {@link SharedCorner}
   * @param checkpoint is called often while a program is built, and may throw to abandon it
   */
  public record Style(boolean scaled, boolean movable, boolean split, Runnable checkpoint) {
    public static final Style PLAIN = new Style(false, false, false, () -> {});
  }

  public static Relaxation of(
      Specification specification,
      Frame frame,
      WorkingSet workingSet,
      List<DesignConstraint> provedApart,
      Style style) {
    AtomicReference<@Nullable ScaledProblem> made = new AtomicReference<>();
    Supplier<ScaledProblem> once =
        () ->
            Objects.requireNonNull(
                made.updateAndGet(
                    known ->
                        known != null
                            ? known
                            : new ScaledProblem(specification, frame, workingSet, style)));
    return new Relaxation(specification, frame, workingSet, provedApart, style, once);
  }

  public Relaxation with(WorkingSet other) {
    return new Relaxation(specification, frame, other, provedApart, style, scaling);
  }

  /** Returns the relaxation in another frame, unless preconditioning is off. */
  public Relaxation movedTo(Frame other) {
    return style.movable() ? of(specification, other, workingSet, provedApart, style) : this;
  }

  /** Returns the relaxation in a frame that has moved towards a point by at most a reach. */
  public Relaxation movedTowards(Point point, double reach) {
    return movedTo(point.recentred(specification, reach));
  }

  /** Returns the relaxation in which one certificate must prove every constraint. */
  public Relaxation withNothingApart() {
    return new Relaxation(specification, frame, workingSet, List.of(), style, scaling);
  }

  /** Returns whether the solver sees every vertex. */
  public boolean isComplete() {
    Polytope polytope = specification.polytope();
    Collection<Set<BigInteger>> seen = workingSet.members().values();
    return polytope.hasOneVertex()
        || (!seen.isEmpty()
            && seen.stream().allMatch(set -> set.size() == polytope.vertexCount().doubleValue()));
  }

  public boolean hasGrownFrom(Relaxation earlier) {
    return workingSet.extendsBeyond(earlier.workingSet);
  }

  /** Returns the number of plants that the solver sees. */
  public int size() {
    return workingSet.indices().size();
  }

  public List<Vertex> vertices() {
    return workingSet.vertices(specification.polytope());
  }

  public ScaledProblem scaled() {
    return scaling.get().on(workingSet);
  }
}
