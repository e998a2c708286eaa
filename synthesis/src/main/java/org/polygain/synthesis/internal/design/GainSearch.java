package org.polygain.synthesis.internal.design;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.constraint.Cost;
import org.polygain.synthesis.internal.program.Frame;
import org.polygain.synthesis.internal.program.Point;
import org.polygain.synthesis.internal.program.Programs;

/**
 * The second stage of a design: a certified gain near a known optimum. The optimum itself is on the
 * boundary and usually at infinite gain, so the room above it is spent on a margin and a small
 * gain.
 */
final class GainSearch {
  private static final int MOST_ROUNDS = 60;
  private static final int MOST_SETBACKS = 8;
  private static final double FIRST_SIZE = 1.5;
  private static final double REACH = 30;

  /** The share of the room between the optimum and the target that pays for the margin. */
  private static final double MARGIN_SHARE = 0.2;

  private static final double GREATEST_MARGIN = 1e-3;
  private static final double BLIND_MARGIN = 1e-4;
  private static final double BLIND_WEIGHT = 1e-2;
  private static final double LEAST_TOLERANCE = 1e-10;

  /** The small-gain objective is 2 at its frame's centre; far from that, its weights are stale. */
  private static final double STALE_OBJECTIVE = 1;

  private final Workspace workspace;
  private final Session session;
  private final Certifier certifier;
  private final Cost cost;
  private @Nullable Point latest;

  GainSearch(Workspace workspace, Certifier certifier) {
    this.workspace = workspace;
    this.session = workspace.session();
    this.certifier = certifier;
    this.cost = workspace.specification().cost();
  }

  /** Returns the last iterate, which a stopped design may still repair. */
  @Nullable Point latest() {
    return latest;
  }

  /**
   * Looks for a small gain with a cost of {@code target}, or a little more up to {@code ceiling}.
   *
   * @param thorough whether to go on while re-centring shrinks the gain
   */
  Optional<Certified> smallGain(Run optimum, double target, double ceiling, boolean thorough) {
    double level = cost.levelOf(target);
    recentre(optimum.point(), level);
    double margin = margin(optimum, level, MARGIN_SHARE);
    double weight = Math.min(1, Math.abs(optimum.point().level() / level - 1));
    Optional<Certified> found = Optional.empty();
    Run run = optimum;
    for (int round = 0; round < MOST_ROUNDS && !session.isStopped(); round++) {
      double spare = margin;
      run =
          workspace.solve(
              Stage.SMALL_GAIN,
              model -> Programs.smallGain(model, level, spare, weight),
              run,
              bounded(margin / 2),
              level);
      if (!run.hasIterate()) {
        break;
      }
      latest = run.point();
      int before = workspace.workingSet().size();
      Optional<Certified> certified = certify(run.point(), margin, target, ceiling);
      if (certified.isPresent()) {
        boolean smaller =
            found.isEmpty() || Mat.norm(certified.get().gain()) < Mat.norm(found.get().gain());
        found = smaller ? certified : found;
        if (!(thorough && smaller && run.solution().objective() < weight * STALE_OBJECTIVE)) {
          break;
        }
        recentre(run.point(), level);
        margin = margin(optimum, level, MARGIN_SHARE);
      } else if (workspace.workingSet().size() == before || !run.converged()) {
        return found.isPresent() ? found : boundedGain(optimum, run.point(), target, ceiling);
      }
    }
    return found;
  }

  /** Looks for a small gain with a given cost, knowing no optimum, from a frame that suits it. */
  Optional<Certified> fromFrame(Frame frame, double target) {
    double level = cost.levelOf(target);
    recentre(frame.centre(), level);
    Run run = null;
    int setbacks = 0;
    for (int round = 0;
        round < MOST_ROUNDS && setbacks < MOST_SETBACKS / 2 && !session.isStopped();
        round++) {
      run =
          workspace.solve(
              Stage.GAIN,
              model -> Programs.smallGain(model, level, BLIND_MARGIN, BLIND_WEIGHT),
              run,
              BLIND_MARGIN / 4,
              level);
      if (!run.hasIterate()) {
        break;
      }
      int before = workspace.workingSet().size();
      Optional<Certified> certified = certify(run.point(), BLIND_MARGIN, target, target);
      if (certified.isPresent()) {
        return certified;
      }
      if (workspace.workingSet().size() == before) {
        setbacks++;
        recentre(run.point(), level);
      }
    }
    return Optional.empty();
  }

  /** Moves a certified point as far towards one with a smaller gain as a ceiling allows. */
  Optional<Certified> towards(Certified certified, Point smaller, double ceiling) {
    for (double share = 0.8; share > 0.01; share /= 2) {
      Optional<Certified> blend =
          certifier.repair(certified.point().blend(1 - share, smaller, share), ceiling);
      if (blend.isPresent()) {
        return blend.filter(found -> Mat.norm(found.gain()) < Mat.norm(certified.gain()));
      }
    }
    return Optional.empty();
  }

  /** Loosens a bound on the gain, from the size at a guess, until the target can be met. */
  private Optional<Certified> boundedGain(Run optimum, Point guess, double target, double ceiling) {
    double level = cost.levelOf(target);
    recentre(guess, level);
    Run run = optimum.startingAt(guess);
    double size = FIRST_SIZE;
    double accuracy = 0.5;
    int setbacks = 0;
    for (int round = 0;
        round < MOST_ROUNDS && setbacks < MOST_SETBACKS && !session.isStopped();
        round++) {
      double margin = margin(optimum, level, MARGIN_SHARE);
      double bound = size;
      run =
          workspace.solve(
              Stage.GAIN,
              model -> Programs.boundedGain(model, bound, margin),
              run,
              bounded(accuracy * margin),
              level);
      double excess =
          run.hasIterate()
              ? (cost.costOf(run.point().level()) - target)
                  / (target - cost.costOf(optimum.point().level()))
              : Double.POSITIVE_INFINITY;
      int before = workspace.workingSet().size();
      if (run.hasIterate()) {
        latest = run.point();
        Optional<Certified> certified = certify(run.point(), margin, target, ceiling);
        if (certified.isPresent()) {
          return certified;
        }
      }
      if (workspace.workingSet().size() > before && run.converged()) {
        continue;
      }
      setbacks++;
      accuracy /= run.converged() && excess < 0 ? 4 : 1;
      size = excess > 0 ? Math.min(REACH, FIRST_SIZE + excess) : FIRST_SIZE;
      recentre(run.hasIterate() ? run.point() : optimum.point(), level);
    }
    return Optional.empty();
  }

  private Optional<Certified> certify(Point point, double margin, double target, double ceiling) {
    if (workspace.grow(point, 0)) {
      return Optional.empty();
    }
    Repair repair = new Repair(workspace.model(), margin / 100);
    Optional<Double> needed = repair.asItIs(point).map(inside -> cost.costOf(inside.level()));
    if (needed.isPresent() && needed.get() <= target) {
      return certifier.prove(point, target);
    }
    return certifier.repair(point, ceiling);
  }

  /**
   * Looks for the least cost with a margin. This program is feasible however short of the optimum
   * the first stage fell, so it is the way out when no small gain could be certified.
   */
  Optional<Certified> leastCost(Run optimum, double target, double ceiling) {
    recentre(optimum.point(), optimum.point().level());
    double margin = margin(optimum, cost.levelOf(target), 2 * MARGIN_SHARE);
    double tolerance = margin / 4;
    Run run = optimum;
    int setbacks = 0;
    for (int round = 0;
        round < MOST_ROUNDS && setbacks < MOST_SETBACKS && !session.isStopped();
        round++) {
      double spare = margin;
      run =
          workspace.solve(
              Stage.GAIN,
              model ->
                  Programs.optimum(model, model.posed(), spare, session.options().precondition()),
              run,
              bounded(tolerance),
              Double.NaN);
      if (run.hasIterate() && workspace.grow(run.point(), 0)) {
        continue;
      }
      setbacks++;
      if (!run.hasIterate()) {
        margin /= 10;
        tolerance /= 10;
        continue;
      }
      latest = run.point();
      Optional<Certified> certified = certifier.repair(run.point(), Double.POSITIVE_INFINITY);
      if (certified.isPresent() && certified.get().cost() <= ceiling) {
        break;
      }
      double claimed = cost.costOf(run.point().level());
      if (certified.isPresent() && claimed > ceiling) {
        margin /= 5;
      } else if (certified.isEmpty() && (run.converged() || setbacks > 2)) {
        margin = Math.min(10 * margin, 0.1);
      }
      tolerance = Math.min(run.converged() ? tolerance / 3 : tolerance, margin / 4);
      if (!run.converged()) {
        recentre(run.point(), run.point().level());
      }
    }
    return certifier.best();
  }

  private void recentre(Point point, double level) {
    Frame frame = point.recentred(workspace.specification(), REACH);
    workspace.moveTo(
        new Frame(
            frame.gain(),
            frame.t(),
            frame.inverse(),
            level > 0 ? level : frame.level(),
            frame.own()));
  }

  /** Returns the margin that costs a share of the room between an optimum and a level. */
  private double margin(Run optimum, double level, double share) {
    double room = Math.abs(optimum.point().level() - level) / workspace.model().frame().level();
    double margin = share * room / workspace.priceOfMargin(optimum);
    return margin > 0 ? Math.min(GREATEST_MARGIN, margin) : GREATEST_MARGIN;
  }

  private static double bounded(double tolerance) {
    return Math.max(LEAST_TOLERANCE, Math.min(1e-4, tolerance));
  }
}
