package org.polygain.synthesis.internal.design;

import java.util.Optional;
import java.util.function.DoubleSupplier;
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
  private static final double REACH = 30;
  private static final double GREATEST_REACH = 1e4;
  private static final double STRIDE = 4;

  /** The share of the room between the optimum and the target that pays for the margin. */
  private static final double MARGIN_SHARE = 0.2;

  private static final double GREATEST_MARGIN = 1e-3;
  private static final double LEAST_TOLERANCE = 1e-10;

  /** The margin and the objective's weight where no optimum tells what they may be. */
  private static final double BLIND_MARGIN = 1e-4;

  private static final double BLIND_WEIGHT = 1e-2;

  /**
   * The small-gain objective is 2 at its frame's centre; well below that, a new frame gains more.
   */
  private static final double STALE_OBJECTIVE = 1.5;

  /** The first bound on the gain, in units of a rough solution's size. */
  private static final double FIRST_SIZE = 1.5;

  /**
   * What a gain should cost.
   *
   * @param ceiling the most that a repair may raise it to
   */
  record Aim(double target, double ceiling) {}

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
   * Looks for a small gain, starting from the optimum.
   *
   * @param thorough whether to go on while re-centring shrinks the gain
   */
  Optional<Certified> smallGain(Run optimum, Aim aim, boolean thorough) {
    double level = cost.levelOf(aim.target());
    double room = Math.abs(optimum.point().level() - level);
    // Where X ⪰ 0 binds, its multiplier says how far the room lifts X from singular.
    double reach = optimum.priceOfPositivity() * optimum.model().frame().level() / room;
    recentre(optimum.point(), level, reach > REACH ? Math.min(GREATEST_REACH, reach) : REACH);
    latest = null;
    // So weighted, the multipliers are of the optimum's size, and its own are a good start.
    double weight = room / level < 1 ? room / level : 1;
    Optional<Certified> found =
        shrink(optimum, aim, () -> margin(optimum, level, MARGIN_SHARE), weight, thorough);
    return found.isEmpty() && latest != null ? boundedGain(optimum, latest, aim) : found;
  }

  /** Looks for a small gain with a given cost, knowing no optimum, from a frame that suits it. */
  Optional<Certified> fromFrame(Frame frame, double target) {
    Point centre = frame.centre();
    for (int attempt = 0; attempt < MOST_SETBACKS / 2 && centre != null; attempt++) {
      recentre(centre, cost.levelOf(target), REACH);
      latest = null;
      Optional<Certified> found =
          shrink(null, new Aim(target, target), () -> BLIND_MARGIN, BLIND_WEIGHT, true);
      if (found.isPresent()) {
        return found;
      }
      centre = latest;
    }
    return Optional.empty();
  }

  /**
   * Walks down to a cost that is out of one frame's reach, centring each frame on the last gain.
   */
  Optional<Certified> byStrides(Frame frame, double target) {
    double stop = Math.max(target, cost.costOf(frame.level()) / STRIDE);
    Optional<Certified> found = fromFrame(frame, stop);
    while (found.isPresent() && stop > target) {
      stop = Math.max(target, stop / STRIDE);
      found = fromFrame(found.get().point().recentred(workspace.specification(), REACH), stop);
    }
    return found;
  }

  /** Solves the small-gain program until its working set is complete, or it fails. */
  private Optional<Certified> shrink(
      @Nullable Run start, Aim aim, DoubleSupplier margins, double weight, boolean thorough) {
    double level = cost.levelOf(aim.target());
    Optional<Certified> found = Optional.empty();
    Run run = start;
    for (int round = 0; round < MOST_ROUNDS && !session.isStopped(); round++) {
      double margin = margins.getAsDouble();
      Stage stage = start == null ? Stage.GAIN : Stage.SMALL_GAIN;
      run =
          workspace.solve(
              stage,
              model -> Programs.smallGain(model, level, margin, weight),
              run,
              bounded(1.5 * margin),
              level);
      int before = workspace.workingSet().size();
      Optional<Certified> certified = certify(run, margin, aim);
      if (certified.isEmpty()) {
        if (workspace.workingSet().size() == before || !run.converged()) {
          break;
        }
      } else if (found.isEmpty()
          || Mat.norm(certified.get().gain()) < 0.95 * Mat.norm(found.get().gain())) {
        found = certified;
        if (!thorough || run.solution().objective() > weight * STALE_OBJECTIVE) {
          break;
        }
        recentre(run.point(), level, REACH);
      } else {
        break;
      }
    }
    return found;
  }

  /** Loosens a bound on the gain, from the size at a guess, until the target can be met. */
  private Optional<Certified> boundedGain(Run optimum, Point guess, Aim aim) {
    double level = cost.levelOf(aim.target());
    double room = aim.target() - cost.costOf(optimum.point().level());
    recentre(guess, level, REACH);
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
      int before = workspace.workingSet().size();
      Optional<Certified> certified = certify(run, margin, aim);
      if (certified.isPresent()) {
        return certified;
      }
      if (workspace.workingSet().size() == before || !run.converged()) {
        double excess =
            run.hasIterate() ? (cost.costOf(run.point().level()) - aim.target()) / room : REACH;
        setbacks++;
        accuracy /= run.converged() && excess < 0 ? 4 : 1;
        size = excess > 0 ? Math.min(REACH, FIRST_SIZE + excess) : FIRST_SIZE;
        recentre(run.hasIterate() ? run.point() : optimum.point(), level, REACH);
      }
    }
    return Optional.empty();
  }

  /** Proves a run's iterate, after a repair if it needs one, unless it shows new vertices. */
  private Optional<Certified> certify(Run run, double margin, Aim aim) {
    if (!run.hasIterate()) {
      return Optional.empty();
    }
    Point point = run.point();
    latest = point;
    if (workspace.grow(point, 0)) {
      return Optional.empty();
    }
    boolean inside =
        new Repair(workspace.model(), margin / 100)
            .asItIs(point)
            .filter(best -> cost.costOf(best.level()) <= aim.target())
            .isPresent();
    return inside ? certifier.prove(point, aim.target()) : certifier.repair(point, aim.ceiling());
  }

  /**
   * Looks for the least cost with a margin, whatever the gain. This program is feasible however
   * short of the optimum the first stage fell, so it is the way out when no small gain could be
   * certified. What it finds is left with the certifier.
   */
  void leastCost(Run optimum, Aim aim) {
    recentre(optimum.point(), optimum.point().level(), REACH);
    double margin = margin(optimum, cost.levelOf(aim.target()), 2 * MARGIN_SHARE);
    double tolerance = margin / 4;
    boolean fenced = session.options().precondition();
    Run run = optimum;
    int setbacks = 0;
    for (int round = 0;
        round < MOST_ROUNDS && setbacks < MOST_SETBACKS && !session.isStopped();
        round++) {
      double spare = margin;
      run =
          workspace.solve(
              Stage.GAIN,
              model -> Programs.optimum(model, model.posed(), spare, fenced),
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
      if (certified.isPresent() && certified.get().cost() <= aim.ceiling()) {
        return;
      }
      if (certified.isPresent() && cost.costOf(run.point().level()) > aim.ceiling()) {
        margin /= 5;
      } else if (certified.isEmpty() && (run.converged() || setbacks > 2)) {
        margin = Math.min(10 * margin, 0.1);
      }
      tolerance = Math.min(run.converged() ? tolerance / 3 : tolerance, margin / 4);
      if (!run.converged()) {
        recentre(run.point(), run.point().level(), REACH);
      }
    }
  }

  private void recentre(Point point, double level, double reach) {
    Frame frame = point.recentred(workspace.specification(), reach);
    workspace.moveTo(level > 0 ? frame.withLevel(level) : frame);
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
