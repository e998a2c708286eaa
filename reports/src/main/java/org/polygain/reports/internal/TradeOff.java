package org.polygain.reports.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.polygain.api.SolveContext;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.Outcome;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Result;
import org.polygain.synthesis.Synthesizer;

/**
 * Further certified designs, which show how small the gain can be for a looser bound.
 *
 * @param designs from the tightest bound to the loosest, with the reported design among them
 */
public record TradeOff(List<Design> designs) {
  /** In the order that gives a useful curve soonest, should time run out. */
  private static final double[] GAPS = {0.1, 0.01, 0.3, 0.001};

  /** With constant parameters, a narrow gap takes many pieces and so most of the time. */
  private static final double[] WIDE_GAPS = {0.1, 0.3, 0.01};

  /** Where γ has no least value there is no gap, so these multiples of γ stand in. */
  private static final double[] MULTIPLES = {10, 3, 100};

  /** The largest and least γ that a problem may ask for. */
  private static final double GAMMA_RANGE = 1e50;

  private static final double LEAST_SECONDS = 20;

  /**
   * One design.
   *
   * @param option "gap" or "gamma", the flag of {@code solve} that gives this design
   * @param result empty if time ran out first
   */
  record Design(String option, double value, Optional<Result> result, boolean reported) {
    String label() {
      String name =
          option.equals("gap")
              ? "gap " + Numbers.significant(100 * value, 6) + "%"
              : "γ ≤ " + Numbers.upperBound(value);
      return reported ? name + " (this design)" : name;
    }

    /** The end of its files' names, such as gap-0.01. */
    String fileSuffix() {
      return option + "-" + Numbers.significant(value, 6);
    }

    boolean isCertified() {
      return result.filter(Gains::isCertified).isPresent();
    }
  }

  /**
   * Makes the designs, unless the reported one has no gain.
   *
   * @param gap the gap that the reported design was asked for
   * @param synthesizer its listener hears of each further design
   * @param context its time limit holds for the reported design and these together
   */
  public static TradeOff of(
      Problem problem, Result reported, double gap, Synthesizer synthesizer, SolveContext context) {
    if (!Gains.isCertified(reported) || !problem.hasNorm()) {
      return new TradeOff(List.of());
    }
    boolean constant = problem.variation() == Problem.Variation.CONSTANT;
    double[] gaps = constant ? WIDE_GAPS : GAPS;
    Budget budget = new Budget(reported, constant ? 1 : gaps.length, context);
    boolean hInfinity = problem.norm() != Problem.Norm.H2;
    boolean levelAsked = hInfinity && problem.gamma().isPresent();
    boolean unbounded = reported.outcome() == Outcome.UNBOUNDED;
    List<Design> designs = new ArrayList<>();
    for (int i = 0; i < gaps.length && !unbounded; i++) {
      if (levelAsked || gaps[i] != gap) {
        Optional<Result> result =
            budget.solve(synthesizer.with("gap", gaps[i]), levelAsked ? freed(problem) : problem);
        designs.add(new Design("gap", gaps[i], result, false));
        unbounded = result.filter(found -> found.outcome() == Outcome.UNBOUNDED).isPresent();
      }
    }
    if (unbounded) {
      designs.clear();
      for (int i = 0; i < MULTIPLES.length && hInfinity; i++) {
        double level = level(MULTIPLES[i] * Gains.cost(reported));
        designs.add(
            new Design("gamma", level, budget.solve(synthesizer, problem.withGamma(level)), false));
      }
    }
    designs.add(
        levelAsked || (unbounded && hInfinity)
            ? new Design(
                "gamma", problem.gamma().orElse(Gains.cost(reported)), Optional.of(reported), true)
            : new Design("gap", gap, Optional.of(reported), true));
    designs.sort(Comparator.comparing(Design::option).reversed().thenComparing(Design::value));
    return new TradeOff(List.copyOf(designs));
  }

  /** The problem without the γ that it asks for, since a gap is measured from the least γ. */
  private static Problem freed(Problem problem) {
    Problem free =
        Problem.of(problem.name(), problem.plant())
            .withCaveat(problem.caveat())
            .withVariation(problem.variation())
            .withWeights(problem.weights());
    free = problem.feedback().map(free::withFeedback).orElse(free);
    for (DesignConstraint constraint : problem.constraints()) {
      free = free.with(constraint);
    }
    return free;
  }

  /** A round γ that a problem accepts. */
  private static double level(double gamma) {
    double accepted = Math.min(GAMMA_RANGE, Math.max(1 / GAMMA_RANGE, gamma));
    return Double.parseDouble(Numbers.significant(accepted, 2));
  }

  /** A multiple of the reported design's own time, or 20 s, within what the limit leaves. */
  private static final class Budget {
    private final SolveContext context;
    private final Duration total;
    private final long start = System.nanoTime();

    Budget(Result reported, int multiple, SolveContext context) {
      this.context = context;
      Duration own = seconds(Math.max(LEAST_SECONDS, multiple * reported.seconds()));
      Duration spent = seconds(reported.seconds());
      Duration left = context.timeLimit().map(limit -> limit.minus(spent)).orElse(own);
      total = left.compareTo(own) < 0 ? left : own;
    }

    Optional<Result> solve(Synthesizer synthesizer, Problem problem) {
      Duration left = total.minusNanos(System.nanoTime() - start);
      if (left.isNegative()
          || context.withTimeLimit(left).stopReason(System.nanoTime()).isPresent()) {
        return Optional.empty();
      }
      return Optional.of(synthesizer.withContext(context.withTimeLimit(left)).solve(problem));
    }

    private static Duration seconds(double value) {
      return Duration.ofNanos((long) (1e9 * value));
    }
  }
}
