package org.polygain.study.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.polygain.api.Status;

/** Judges the runs on one problem by what is known of it: its reference, and what they proved. */
final class Judge {
  /** The bounds must be within so many times the accuracy before they can confirm a claim. */
  private static final double WIDEST_BRACKET = 10.001;

  /** A true norm is accurate to 1e-8, so one that exceeds a bound by this share refutes it. */
  private static final double NORM_ERROR = 1e-6;

  /** The detail that a run has if it designs a controller from measurements. */
  static final String ORDER = "controller.order";

  /**
   * Whether a solver's own status was true; after a local search, whether the design's bound is.
   */
  enum Verdict {
    RIGHT,
    WRONG,
    /** Nothing confirms it, and nothing refutes it. */
    UNKNOWN,
    /** The solver claimed nothing: it stopped at a limit, gave up or crashed. */
    NONE
  }

  private final boolean program;

  /** Whether a local search makes the design, so that no solver's optimum is the problem's. */
  private final boolean local;

  private final double accuracy;

  /** OPTIMAL, INFEASIBLE or UNBOUNDED, where it is known. */
  private final Optional<Ending> truth;

  private final double lower;
  private final double upper;

  Judge(Subject subject, List<Run> runs, double accuracy) {
    this.program = subject.kind().isProgram();
    this.local =
        subject.constant() || runs.stream().anyMatch(run -> run.details().containsKey(ORDER));
    this.accuracy = accuracy;
    double reference = References.value(subject.reference());
    Optional<Run> witness =
        runs.stream()
            .filter(this::proves)
            .min(Comparator.comparingDouble(run -> run.get(Measure.ERROR)));
    if (!subject.reference().isEmpty()) {
      String word = subject.reference().toUpperCase(Locale.ROOT);
      truth = Optional.of(Double.isNaN(reference) ? Ending.valueOf(word) : Ending.OPTIMAL);
      lower = reference;
      upper = reference;
    } else if (program) {
      truth = witness.map(Run::ending);
      lower = witness.map(run -> run.get(Measure.OBJECTIVE)).orElse(Double.NaN);
      upper = lower;
    } else {
      truth = witness.map(Run::ending);
      lower = finite(runs, run -> run.get(Measure.LOWER_BOUND)).max().orElse(0);
      ToDoubleFunction<Run> bound = local ? run -> run.get(Measure.CERTIFIED) : Judge::convexBound;
      upper = finite(runs, bound).min().orElse(Double.POSITIVE_INFINITY);
    }
  }

  /** A solver's claim is about the convex program, which refinement may go below. */
  private static double convexBound(Run run) {
    return run.figures().getOrDefault(Measure.RESTRICTED, run.get(Measure.CERTIFIED));
  }

  private static DoubleStream finite(List<Run> runs, ToDoubleFunction<Run> figure) {
    return runs.stream().mapToDouble(figure).filter(Double::isFinite);
  }

  private static boolean isDecided(Ending ending) {
    return ending == Ending.OPTIMAL || ending == Ending.INFEASIBLE || ending == Ending.UNBOUNDED;
  }

  private boolean proves(Run run) {
    return isDecided(run.ending()) && (!program || run.get(Measure.ERROR) <= accuracy);
  }

  /** Returns whether the run answered the problem, by a proof and not by its solver's word. */
  boolean solved(Run run) {
    if (program) {
      return verdict(run) == Verdict.RIGHT;
    }
    if (local && isRefuted(run)) {
      return false;
    }
    // A structured gain's gap rarely closes, so its goal is the best of the convex restriction.
    // Nor does that of a local search, whose goal is the best bound of any run.
    double goal = local || run.figures().containsKey(Measure.RESTRICTED) ? upper : lower;
    return proves(run) || run.get(Measure.CERTIFIED) <= (1 + accuracy) * goal;
  }

  Verdict verdict(Run run) {
    return local ? ofTrueNorms(run) : ofStatus(run);
  }

  /** The solver spoke of a convex program, whose optimum the true norms bound only from below. */
  private Verdict ofTrueNorms(Run run) {
    boolean optimal = run.solverStatus().equals(Optional.of(Status.OPTIMAL));
    if (isRefuted(run) || (optimal && run.get(Measure.CLAIMED) < lower * (1 - accuracy))) {
      return Verdict.WRONG;
    }
    if (Double.isFinite(run.get(Measure.TRUE_NORM) + run.get(Measure.CERTIFIED))) {
      return Verdict.RIGHT;
    }
    return ofStatus(run) == Verdict.NONE ? Verdict.NONE : Verdict.UNKNOWN;
  }

  private static boolean isRefuted(Run run) {
    return run.get(Measure.TRUE_NORM) > (1 + NORM_ERROR) * run.get(Measure.CERTIFIED);
  }

  private Verdict ofStatus(Run run) {
    return switch (run.solverStatus().orElse(Status.CANCELLED)) {
      case OPTIMAL -> program ? ofObjective(run) : ofGamma(run.get(Measure.CLAIMED));
      case INFEASIBLE -> ofRay(Ending.INFEASIBLE);
      case UNBOUNDED -> ofRay(Ending.UNBOUNDED);
      case ITERATION_LIMIT, TIME_LIMIT, CANCELLED, STALLED, DIVERGED -> Verdict.NONE;
    };
  }

  private Verdict ofGamma(double claimed) {
    if (truth.filter(known -> known != Ending.OPTIMAL).isPresent()) {
      // The plant has no least γ, though the program that the solver was given may have an optimum.
      return Verdict.UNKNOWN;
    }
    if (!(claimed >= lower * (1 - accuracy) && claimed <= upper * (1 + accuracy))) {
      return Verdict.WRONG;
    }
    return upper <= lower * (1 + WIDEST_BRACKET * accuracy) ? Verdict.RIGHT : Verdict.UNKNOWN;
  }

  private Verdict ofObjective(Run run) {
    if (run.get(Measure.VIOLATION) > accuracy) {
      return Verdict.WRONG;
    }
    if (truth.isEmpty() || Double.isNaN(run.get(Measure.VIOLATION))) {
      return Verdict.UNKNOWN;
    }
    boolean near = Math.abs(run.get(Measure.OBJECTIVE) - lower) <= accuracy * (1 + Math.abs(lower));
    return near ? Verdict.RIGHT : Verdict.WRONG;
  }

  private Verdict ofRay(Ending claim) {
    boolean refuted = !program && (claim == Ending.INFEASIBLE ? Double.isFinite(upper) : lower > 0);
    return truth
        .map(known -> known == claim ? Verdict.RIGHT : Verdict.WRONG)
        .orElse(refuted ? Verdict.WRONG : Verdict.UNKNOWN);
  }

  /**
   * Returns whether the solver's own gain meets the γ that it claimed; empty if either is missing.
   */
  Optional<Boolean> claimHolds(Run run) {
    double excess = run.get(Measure.CLAIMED_GAIN_NORM) / run.get(Measure.CLAIMED);
    return Double.isNaN(excess) ? Optional.empty() : Optional.of(excess <= 1 + accuracy);
  }
}
