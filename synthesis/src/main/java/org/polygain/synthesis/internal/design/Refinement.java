package org.polygain.synthesis.internal.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.polygain.api.ConeProgram;
import org.polygain.linalg.internal.Dense;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.constraint.Cost;
import org.polygain.synthesis.internal.program.Frame;
import org.polygain.synthesis.internal.program.GainModel;
import org.polygain.synthesis.internal.program.LinearizedPrograms;
import org.polygain.synthesis.internal.program.Model;
import org.polygain.synthesis.internal.program.Point;
import org.polygain.synthesis.internal.program.Programs;
import org.polygain.synthesis.internal.program.Specification;
import org.polygain.synthesis.internal.program.WorkingSet;

/**
 * Goes on from a certified structured gain, without the convex restriction: first the best full X
 * for that gain, then steps in K and X together. A step counts only once it is certified.
 */
final class Refinement {
  /** A frame sits on the point itself, so that the point stays feasible in the next step. */
  static final double ON_THE_POINT = 1e9;

  private static final int MOST_STEPS = 60;
  private static final double STEPS_TIMES_STATES_CUBED = 1e5;
  private static final int MOST_ROUNDS = 12;

  /** The margin of each step, and the gain in cost below which steps end, as shares of the gap. */
  private static final double MARGIN_SHARE = 0.03;

  private static final double PROGRESS_SHARE = 0.1;
  private static final double LEAST_SHRINK = 0.97;

  private final Session session;
  private final Specification specification;
  private final WorkingSet workingSet;
  private final Cost cost;
  private final double gap;
  private double balance = 1;

  Refinement(Session session, Specification specification, WorkingSet workingSet) {
    this.session = session;
    this.specification = specification;
    this.workingSet = workingSet;
    this.cost = specification.cost();
    this.gap = Math.min(session.options().gap(), 0.01);
  }

  static int mostSteps(Session session, Specification specification) {
    int given = session.options().refineSteps();
    double affordable = STEPS_TIMES_STATES_CUBED / Math.pow(specification.states(), 3);
    return given > 0 ? given : (int) Math.min(MOST_STEPS, affordable);
  }

  /**
   * Lowers the cost until it is {@code enough} or stops falling, and then shrinks the gain. The
   * result costs no more than the start, or than what is enough.
   */
  Certified from(Certified start, double enough) {
    List<Certified> path = new ArrayList<>(List.of(start));
    Certified current = withBestCertificate(start);
    path.add(current);
    Certified previous = null;
    for (int step = mostSteps(session, specification);
        step > 0 && current.cost() > enough && !session.isStopped();
        step--) {
      // An inner approximation is valid about any centre, and one further on lengthens the step.
      Optional<Certified> next =
          improve(previous == null ? current.point() : ahead(previous, current), current);
      boolean progress =
          next.isPresent() && next.get().cost() < (1 - PROGRESS_SHARE * gap) * current.cost();
      if (!progress && previous == null) {
        break;
      }
      previous = progress ? current : null;
      current = next.orElse(current);
      path.add(current);
    }
    // What the cost may rise to again, for the sake of a smaller gain.
    double limit =
        current.cost() <= enough ? enough : Math.min(start.cost(), (1 + gap) * current.cost());
    Certified smallest =
        path.stream()
            .filter(step -> step.cost() <= limit)
            .min(
                Comparator.comparingDouble((Certified step) -> Mat.norm(step.gain()))
                    .thenComparingDouble(Certified::cost))
            .orElse(start);
    return shrunk(smallest, limit);
  }

  /** Shrinks a gain for as long as that pays, at a cost of at most {@code ceiling}. */
  private Certified shrunk(Certified start, double ceiling) {
    Certified current = start;
    double level = cost.levelOf(ceiling / (1 + gap / 4));
    for (int step = mostSteps(session, specification) / 2;
        step > 0 && !Mat.isZero(current.gain());
        step--) {
      double size = Mat.norm(current.gain());
      Optional<Certified> next =
          step(
                  at(GainModel.LINEARIZED, current.point()),
                  model -> LinearizedPrograms.shrink(model, balance, level, margin()),
                  ceiling)
              .filter(found -> Mat.norm(found.gain()) < size);
      current = next.orElse(current);
      if (Mat.norm(current.gain()) > LEAST_SHRINK * size) {
        break;
      }
    }
    return current;
  }

  private Point ahead(Certified previous, Certified current) {
    Point point = current.point();
    Frame frame = point.recentred(specification.with(GainModel.FIXED), ON_THE_POINT);
    // Going on by the same factor, and not the same amount, keeps X positive.
    Point back = previous.point().in(frame);
    Point further =
        new Point(
            frame,
            Mat.mapEigenvalues(back.x(), value -> 1 / value),
            frame.gain().createLike(),
            point.level(),
            point.own());
    return further
        .recentred(specification.with(GainModel.FIXED), ON_THE_POINT)
        .withGain(Dense.plus(Dense.scaled(2, current.gain()), -1, previous.gain()))
        .centre();
  }

  /** Returns the same gain with the best X, which need have no structure. */
  private Certified withBestCertificate(Certified start) {
    Workspace workspace = at(GainModel.FIXED, start.point());
    return step(
            workspace,
            model -> Programs.optimum(model, model.posed(), margin(), true),
            start.cost())
        .orElse(start);
  }

  private Optional<Certified> improve(Point centre, Certified current) {
    return step(
        at(GainModel.LINEARIZED, centre),
        model -> LinearizedPrograms.improve(model, balance, margin()),
        current.cost());
  }

  /** Takes one step towards a sparser gain whose cost is at most {@code ceiling}. */
  Optional<Certified> thin(Certified current, double ceiling) {
    double level = cost.levelOf(ceiling / (1 + gap / 4));
    return step(
        at(GainModel.LINEARIZED, current.point()),
        model -> LinearizedPrograms.thin(model, balance, level, margin()),
        ceiling);
  }

  /** Returns a workspace whose frame is centred on a point. */
  Workspace at(GainModel model, Point centre) {
    return Workspace.framed(
        session,
        specification.with(model),
        centre.recentred(specification.with(model), ON_THE_POINT),
        workingSet);
  }

  private Optional<Certified> step(
      Workspace workspace, Function<Model, ConeProgram> pose, double ceiling) {
    Certifier certifier = new Certifier(workspace);
    Run run = null;
    for (int round = 0; round < MOST_ROUNDS && !session.isStopped(); round++) {
      run =
          workspace.solve(
              Stage.REFINEMENT, pose, run, margin() / 4, workspace.model().frame().level());
      if (!run.hasIterate()) {
        break;
      }
      int before = workingSet.size();
      Optional<Certified> certified = certifier.repairWithGain(run.point(), ceiling);
      if (certified.isPresent() || workingSet.size() == before) {
        balance = rebalanced(balance, run);
        return certified;
      }
    }
    return Optional.empty();
  }

  /** Returns the balance for the next step, part of the way to that of a run's step. */
  static double rebalanced(double balance, Run run) {
    if (run.model().specification().gainModel() != GainModel.LINEARIZED) {
      return balance;
    }
    double seen = LinearizedPrograms.balanceOf(run.model(), run.solution());
    return seen > 0 ? Math.min(1e2, Math.max(1e-2, Math.sqrt(balance * seen))) : balance;
  }

  private double margin() {
    return MARGIN_SHARE * gap;
  }
}
