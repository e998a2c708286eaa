package org.polygain.synthesis.internal.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.internal.analysis.Criterion;
import org.polygain.synthesis.internal.job.Job;
import org.polygain.synthesis.internal.lmi.Certificate;
import org.polygain.synthesis.internal.lmi.Cost;
import org.polygain.synthesis.internal.lmi.Dependence;
import org.polygain.synthesis.internal.lmi.GainModel;
import org.polygain.synthesis.internal.lmi.Specification;
import org.polygain.synthesis.internal.lmi.SquaredGamma;
import org.polygain.synthesis.internal.lmi.Stability;
import org.polygain.synthesis.internal.model.Controller;
import org.polygain.synthesis.internal.model.Polytope;
import org.polygain.synthesis.internal.program.Programs;
import org.polygain.synthesis.internal.program.SolverRun;
import org.polygain.synthesis.internal.program.Specifications;
import org.polygain.synthesis.internal.program.WorkingSet;
import org.polygain.synthesis.internal.proof.Claim;
import org.polygain.synthesis.internal.proof.Proof;
import org.polygain.synthesis.internal.proof.Prover;
import org.polygain.synthesis.internal.scaling.Frame;
import org.polygain.synthesis.internal.scaling.LoopMetric;
import org.polygain.synthesis.internal.scaling.Point;
import org.polygain.synthesis.internal.scaling.Preconditioner;
import org.polygain.synthesis.internal.scaling.RiccatiCertificate;

/**
 * Finds a certificate for a given controller on one piece of an uncertain set: a constant one if
 * that will do, or else one that depends on the plant.
 */
public final class PieceSearch {
  /** The margin as a share of the gap, and by how much it grows if no proof survives rounding. */
  private static final double MARGIN_SHARE = 1e-3;

  private static final double GREATEST_MARGIN = 1e-5;
  private static final double MARGIN_GROWTH = 30;
  private static final int MOST_TRIES = 3;

  /** A solver's residuals are relative to all the blocks together, and must not eat the margin. */
  private static final double TOLERANCE_PER_MARGIN = 0.03;

  /** The share of the gap by which a program aims below its target, so that it ends below. */
  private static final double UNDERCUT = 0.05;

  /** A cost this far above both the target and the centre's shows that no certificate exists. */
  private static final double HOPELESS = 10;

  /** A run that ends with a larger residual than this is on a program that has no solution. */
  private static final double GREATEST_RESIDUAL = 1e-4;

  /** More unknowns than this do not fit a small heap, and more entries help little. */
  private static final double MOST_UNKNOWNS = 2500;

  private static final int MOST_ENTRIES = 16;

  /**
   * A program takes about so many iterations for each 50 vertices, of which it sees 300 at most.
   */
  private static final double ITERATIONS = 20;

  private static final double VERTICES_PER_ROUND = 50;
  private static final double MOST_SEEN = 300;

  /** Where rounding defeats a Riccati certificate, it is tried at so many times the target. */
  private static final double[] ABOVE_TARGET = {
    1, 1.0005, 1.002, 1.008, 1.03, 1.2, 2, 10, 1e2, 1e4, 1e7
  };

  /** Up to so many states a cone program is quick enough to try for the target itself. */
  private static final int FEW_STATES = 16;

  private PieceSearch() {}

  /**
   * Returns the proof of the least cost that it finds, and seeks none below a target.
   *
   * @param specification of one requirement on the piece, for a given gain
   * @param constantToo whether a constant certificate is still worth trying
   * @param affordable the most {@link Job#work} that one certificate should take
   */
  public static Optional<Proof> prove(
      Job job,
      Specification specification,
      Controller controller,
      double target,
      boolean constantToo,
      double affordable) {
    if (!specification.polytope().isOnePlant() || !(specification.goal() instanceof SquaredGamma)) {
      return byProgram(job, specification, controller, target, constantToo, affordable);
    }
    Optional<Proof> direct = byRiccati(job, specification, controller, target);
    if (direct.filter(proof -> proof.claim().cost() <= target).isPresent()
        || specification.states() > FEW_STATES) {
      return direct;
    }
    return Stream.concat(
            direct.stream(),
            byProgram(job, specification, controller, target, constantToo, affordable).stream())
        .min(Comparator.comparingDouble(proof -> proof.claim().cost()));
  }

  private static Optional<Proof> byProgram(
      Job job,
      Specification specification,
      Controller controller,
      double target,
      boolean constantToo,
      double affordable) {
    Frame frame = frame(job, specification, controller);
    Certification certification = new Certification(job, List.of(), Optional.of(controller));
    Plant centre = specification.polytope().centre();
    Dependence dependence =
        Dependence.of(
            specification.polytope(),
            mostEntries(specification.polytope(), affordable),
            new LoopMetric(centre, controller.gain(), frame).timeScale());
    Optional<Certified> constant =
        constantToo || dependence.isNone()
            ? certify(certification, specification, frame, target)
            : Optional.empty();
    Optional<Certified> varying =
        dependence.isNone() || constant.filter(found -> found.cost() <= target).isPresent()
            ? Optional.empty()
            : certify(certification, specification.with(dependence), frame, target);
    return Stream.concat(constant.stream(), varying.stream())
        .min(Comparator.comparingDouble(Certified::cost))
        .map(Certified::proof);
  }

  /** Proves the H∞ norm of one plant at the target, or as little above it as doubles allow. */
  private static Optional<Proof> byRiccati(
      Job job, Specification specification, Controller controller, double target) {
    Plant plant = specification.polytope().centre();
    double norm = Criterion.hInfinity().read(plant, controller.gain()).value();
    DoubleFunction<Optional<Proof>> atLevel =
        gamma ->
            RiccatiCertificate.of(plant, controller.gain(), gamma - (gamma - norm) / 4)
                .map(x -> new Claim(controller, new Certificate(x, Map.of()), gamma))
                .flatMap(claim -> Prover.prove(specification, claim, job.schedule()).proof());
    return job.phase(
            "proof",
            1,
            () ->
                Arrays.stream(ABOVE_TARGET)
                    .mapToObj(factor -> atLevel.apply(factor * target))
                    .flatMap(Optional::stream)
                    .findFirst())
        .flatMap(proof -> proof);
  }

  /** Returns whether one constant certificate is found that proves a loop stable. */
  public static boolean isQuadraticallyStable(Job job, Polytope polytope, Controller controller) {
    Specification stable =
        Specifications.of(polytope, new Stability(), List.of()).with(GainModel.FIXED);
    return certify(
            new Certification(job, List.of(), Optional.of(controller)),
            stable,
            frame(job, stable, controller),
            0)
        .isPresent();
  }

  public static Frame frame(Job job, Specification specification, Controller controller) {
    return job.timed(
        "precondition",
        0,
        () -> Preconditioner.frame(specification, controller.gain(), job.limits()));
  }

  /** Returns how many entries a certificate may depend on, by the size of its program. */
  private static int mostEntries(Polytope polytope, double affordable) {
    Plant plant = polytope.centre();
    double n = plant.states();
    double slack =
        (plant.sampleTime().isEmpty() ? 1 : 2)
            * n
            * (2 * n + plant.outputs() + plant.disturbances());
    double seen = Math.min(MOST_SEEN, polytope.vertexCount().doubleValue());
    return (int)
        IntStream.rangeClosed(1, MOST_ENTRIES)
            .mapToDouble(entries -> slack + (1 + entries) * n * (n + 1) / 2)
            .filter(
                unknowns ->
                    unknowns <= MOST_UNKNOWNS
                        && ITERATIONS
                                * Math.ceil(seen / VERTICES_PER_ROUND)
                                * unknowns
                                * unknowns
                                * (seen + unknowns / 3)
                            <= affordable)
            .count();
  }

  private static Finding<Certified> examine(
      Certification certification, SolverRun run, double hopeless) {
    return isWorthProving(run, hopeless)
        ? certification.screenAndProve(run.relaxation(), run.point(), run.cost())
        : Finding.none(run.relaxation());
  }

  private static boolean isWorthProving(SolverRun run, double hopeless) {
    return run.cost() < hopeless
        && !(run.solution().progress().primalResidual() > GREATEST_RESIDUAL);
  }

  private static Optional<Certified> certify(
      Certification certification, Specification specification, Frame frame, double target) {
    Job job = certification.job();
    double gap = job.options().gap();
    double margin = Math.min(GREATEST_MARGIN, MARGIN_SHARE * gap);
    if (!(specification.goal() instanceof Cost cost)) {
      return new WorkingSetLoop(job, Purpose.PIECE, Programs::feasibility, margin, 1)
          .run(
              VertexSelection.start(job, specification, frame, WorkingSet.EMPTY, true),
              Optional.empty(),
              run -> {
                Point point = FeasibilitySearch.unscaled(run);
                return FeasibilitySearch.isInside(run.relaxation().scaled(), point)
                    ? certification.screenAndProve(run.relaxation(), point, 0)
                    : Finding.<Certified>none(run.relaxation());
              })
          .answer();
    }
    double level = cost.levelOf(target / (1 + UNDERCUT * Math.min(gap, 1)));
    // The first frame of an H∞ norm has μ as its level, and X shrinks in step with μ.
    Frame suited =
        cost instanceof SquaredGamma
            ? frame.scaled(
                Math.min(1, 1 / (level * frame.level())), Math.max(level, 1 / frame.level()))
            : frame.withLevel(Math.max(level, frame.level()));
    double hopeless = HOPELESS * cost.costOf(suited.level());
    Finding<Certified> found =
        Finding.none(VertexSelection.start(job, specification, suited, WorkingSet.EMPTY, true));
    for (int tries = 0;
        tries < MOST_TRIES && found.answer().isEmpty();
        tries++, margin *= MARGIN_GROWTH) {
      double spare = margin;
      found =
          new WorkingSetLoop(
                  job,
                  Purpose.PIECE,
                  problem -> Programs.reaching(problem, level, spare),
                  TOLERANCE_PER_MARGIN * margin,
                  Double.NaN)
              .run(
                  found.relaxation(),
                  Optional.empty(),
                  run -> examine(certification, run, hopeless));
      Optional<SolverRun> near = found.iterate().filter(run -> isWorthProving(run, hopeless));
      if (near.isEmpty()) {
        break;
      }
      found =
          found.or(last -> Finding.none(last.movedTowards(near.get().point(), Point.USUAL_REACH)));
    }
    return found.answer();
  }
}
