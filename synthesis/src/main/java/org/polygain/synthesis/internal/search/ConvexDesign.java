package org.polygain.synthesis.internal.search;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ejml.data.DMatrixRMaj;
import org.polygain.synthesis.internal.job.Forecast;
import org.polygain.synthesis.internal.job.Job;
import org.polygain.synthesis.internal.lmi.Cost;
import org.polygain.synthesis.internal.lmi.GainModel;
import org.polygain.synthesis.internal.lmi.Specification;
import org.polygain.synthesis.internal.model.Controller;
import org.polygain.synthesis.internal.program.Relaxation;
import org.polygain.synthesis.internal.program.SolverRun;
import org.polygain.synthesis.internal.program.WorkingSet;
import org.polygain.synthesis.internal.scaling.CostScale;
import org.polygain.synthesis.internal.scaling.Frame;
import org.polygain.synthesis.internal.scaling.Point;
import org.polygain.synthesis.internal.scaling.Preconditioner;

/** The stages of one convex problem in their order: the optimum, a gain near it, or a way out. */
public final class ConvexDesign {
  /** The optimum is sought again when the search for a gain adds vertices, so often at most. */
  private static final int MOST_PASSES = 4;

  /** Past this gap the small gain is too far from the optimum for one frame to serve both. */
  private static final double WIDE_GAP = 0.05;

  /** For a cost so many times the optimum, the first frame is nearer than the optimum's. */
  private static final double FAR_FROM_OPTIMUM = 1.3;

  /** A level above this share of its frame's stands out from the solver's error. */
  private static final double RESOLVED = 1e-5;

  private final Job job;
  private final Cost cost;

  /** The present relaxation, and the cheapest gain so far. */
  private Finding<Certified> found;

  private Optimum optimum;
  private Optional<SolverRun> warmStart = Optional.empty();
  private Optional<Feasibility> feasibility = Optional.empty();

  /** A frame with a moderate gain, to which a design returns when the optimum is out of reach. */
  private Frame home;

  private GainSearch gains;

  private ConvexDesign(Job job, Specification specification, DMatrixRMaj gain) {
    this.job = job;
    this.cost = specification.cost();
    Forecast.beforeStart(job, specification);
    boolean scaled = job.options().precondition();
    home =
        scaled
            ? job.timed(
                "precondition", 0, () -> Preconditioner.frame(specification, gain, job.limits()))
            : Frame.identity(specification.states(), specification.inputs()).withGain(gain);
    found = Finding.none(VertexSelection.start(job, specification, home, WorkingSet.EMPTY, scaled));
    optimum = OptimumSearch.unknown(job, home);
    gains = new GainSearch(job, cost, new Certification(job, List.of(home.centre())));
  }

  /** Finds a small gain that is within the gap of the optimum, or that meets a given cost. */
  public static ConvexResult design(Job job, Specification specification, OptionalDouble wanted) {
    return new ConvexDesign(job, specification, specification.noGain()).run(wanted);
  }

  /** Finds the best certificate for a given gain. */
  public static ConvexResult certify(Job job, Specification specification, DMatrixRMaj gain) {
    return new ConvexDesign(job, specification.with(GainModel.FIXED), gain)
        .run(OptionalDouble.empty());
  }

  /** As for a gain, with a proof of this very controller. */
  public static ConvexResult certify(Job job, Specification specification, Controller controller) {
    ConvexDesign design =
        new ConvexDesign(job, specification.with(GainModel.FIXED), controller.gain());
    design.gains =
        new GainSearch(
            job,
            design.cost,
            new Certification(job, List.of(design.home.centre()), Optional.of(controller)));
    return design.run(OptionalDouble.empty());
  }

  /** Finds a lower bound alone; zero if there is none. */
  public static double lowerBound(Job job, Specification specification) {
    ConvexDesign design = new ConvexDesign(job, specification, specification.noGain());
    design.findOptimum();
    return design.optimum.lowerBound();
  }

  /** Finds the smallest gain of a higher cost, from a design's optimum. */
  public static Optional<Certified> smallGain(Job job, ConvexResult design, double target) {
    GainSearch gains =
        new GainSearch(job, design.specification().cost(), new Certification(job, List.of()));
    return design
        .optimum()
        .best()
        .flatMap(
            best ->
                gains.nearOptimum(design.relaxation(), best, Aim.exactly(target), true).answer());
  }

  private ConvexResult run(OptionalDouble wanted) {
    for (int pass = 0; pass < MOST_PASSES && !job.isStopped(); pass++) {
      findOptimum();
      if (!optimum.hasEstimate() || isHopeless(wanted)) {
        break;
      }
      Relaxation before = found.relaxation();
      Finding<Certified> gain = findGain(optimum.best().orElseThrow(), wanted);
      found = Fallback.cheaper(found, gain);
      boolean anyCost = wanted.isEmpty() && optimum.kind() == Optimum.Kind.VANISHING;
      if (gain.answer().isPresent()
          && (anyCost || Fallback.costOf(gain) <= wanted.orElse(aim().ceiling()))) {
        return result(gain.answer());
      }
      if (!found.relaxation().hasGrownFrom(before)) {
        break;
      }
    }
    return isHopeless(wanted) ? result(Optional.empty()) : fallBack(wanted);
  }

  private ConvexResult fallBack(OptionalDouble wanted) {
    double ceiling = wanted.orElse(aim().ceiling());
    found =
        new Fallback(gains, optimum, home)
            .run(
                found,
                new Aim(Math.min(ceiling, aim().target()), ceiling),
                Math.max(wanted.orElse(0), aim().target()));
    if (found.answer().isPresent() || !rehome()) {
      return result(found.answer());
    }
    found =
        gains.certification().repair(found.relaxation(), home.centre(), Double.POSITIVE_INFINITY);
    ConvexResult anchored = result(found.answer());
    ConvexResult again = job.options().isPaper() ? anchored : run(wanted);
    return again.certified().isPresent() ? again : result(anchored.certified());
  }

  private void findOptimum() {
    Finding<Optimum> search =
        OptimumSearch.find(job, found.relaxation(), warmStart, optimum, feasibility.isPresent());
    optimum = search.answer().orElseThrow();
    warmStart = search.last();
    found = Fallback.cheaper(found, Finding.none(search.relaxation()));
    if (optimum.kind() == Optimum.Kind.SUSPECT && rehome()) {
      findOptimum();
    }
  }

  /** Decides feasibility, once, and returns whether that gave a new home. */
  private boolean rehome() {
    if (feasibility.isPresent() || job.isStopped()) {
      return false;
    }
    Specification specification = found.relaxation().specification();
    Feasibility decided = FeasibilitySearch.decide(job, specification.withoutCost(), home);
    feasibility = Optional.of(decided);
    decided
        .point()
        .ifPresent(
            stable -> {
              home = CostScale.frame(specification, stable, decided.relaxation().vertices());
              gains = new GainSearch(job, cost, gains.certification().anchoredAt(home.centre()));
              // An iterate that is more than the solver's error guides better than stability alone
              // does.
              Frame next =
                  warmStart
                      .filter(
                          run ->
                              run.converged()
                                  && run.hasIterate()
                                  && OptimumSearch.improvement(run) > RESOLVED)
                      .map(
                          run ->
                              run.point()
                                  .recentred(specification, Point.USUAL_REACH)
                                  .withLevel(run.point().level()))
                      .orElse(home);
              found = Finding.none(found.relaxation().movedTo(next));
              warmStart = Optional.empty();
            });
    return decided.point().isPresent();
  }

  private Finding<Certified> findGain(SolverRun best, OptionalDouble wanted) {
    Relaxation relaxation = found.relaxation();
    Optional<Frame> beaten = optimum.history().beaten();
    if (!job.options().smallGain() || relaxation.specification().gainModel() == GainModel.FIXED) {
      return gains.certification().repair(relaxation, best.point(), wanted.orElse(aim().ceiling()));
    }
    if (wanted.isEmpty() && optimum.kind() == Optimum.Kind.VANISHING && beaten.isPresent()) {
      // Any cost will do, so take one that needs no more than a moderate gain.
      return gains.fromFrame(relaxation, beaten.get(), cost.costOf(beaten.get().level()));
    }
    return wanted.isPresent() || job.options().gap() > WIDE_GAP
        ? meet(best, wanted.orElse(aim().target()))
        : gains.nearOptimum(relaxation, best, aim(), false);
  }

  /** Finds a small gain with a given cost, from whichever known frame is nearer to it. */
  private Finding<Certified> meet(SolverRun best, double target) {
    // Shrinking X in step with μ keeps the H∞ inequality.
    double shrink = cost.sign() < 0 ? Math.min(1, cost.levelOf(target) / home.level()) : 1;
    Finding<Certified> far =
        target > FAR_FROM_OPTIMUM * optimum.estimate() && job.options().precondition()
            ? gains.fromFrame(found.relaxation(), home.scaled(shrink, home.level()), target)
            : Finding.none(found.relaxation());
    Finding<Certified> near =
        far.or(next -> gains.nearOptimum(next, best, Aim.exactly(target), true));
    return optimum.isRunningAway() ? near.or(next -> gains.byStrides(next, home, target)) : near;
  }

  private Aim aim() {
    return Aim.within(job.options().gap(), optimum);
  }

  private boolean isHopeless(OptionalDouble wanted) {
    return feasibility.filter(Feasibility::isRefuted).isPresent() || optimum.rulesOut(wanted);
  }

  private ConvexResult result(Optional<Certified> certified) {
    return new ConvexResult(
        found.relaxation(),
        optimum,
        certified,
        feasibility
            .filter(each -> each.isRefuted() && certified.isEmpty())
            .map(Feasibility::relaxation));
  }
}
