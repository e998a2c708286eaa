package org.polygain.experiments.internal.report;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.api.SolveContext;
import org.polygain.synthesis.DesignListener;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Result;
import org.polygain.synthesis.Synthesizer;

/** How small the gain can be for a looser bound, from further certified designs. */
final class TradeOff {
  /** In the order that gives a useful curve soonest, should time run out. */
  private static final double[] SLACKS = {0.1, 0.01, 0.5, 0.03, 0.25, 0.003, 0.9};

  private static final double LEAST_SECONDS = 20;

  private final Result reported;
  private final List<Result> designs = new ArrayList<>();
  private boolean cutShort;

  /** Spends at most twice the design's own time, or 20 s if that is more, within the context's. */
  TradeOff(Problem problem, Result reported, Synthesizer synthesizer, SolveContext context) {
    this.reported = reported;
    designs.add(reported);
    double seconds = Math.max(LEAST_SECONDS, 2 * reported.seconds());
    Duration budget = Duration.ofMillis((long) (1000 * seconds));
    budget = Collections.min(List.of(budget, context.timeLimit().orElse(budget)));
    Synthesizer silent = synthesizer.withListener(new DesignListener() {});
    long start = System.nanoTime();
    for (double slack : SLACKS) {
      if (context.withTimeLimit(budget).stopReason(start).isPresent()) {
        cutShort = true;
        break;
      }
      Duration left = budget.minusNanos(Math.min(budget.toNanos(), System.nanoTime() - start));
      Result design = looser(problem, silent.withContext(context.withTimeLimit(left)), slack);
      if (design.gain().isPresent()) {
        designs.add(design);
      }
    }
  }

  private Result looser(Problem problem, Synthesizer synthesizer, double slack) {
    if (problem.norm() == Problem.Norm.H2) {
      return synthesizer.with("gap", slack).solve(problem);
    }
    // A design for a requested γ may be far above the optimum, where the curve starts.
    double gamma = Gains.cost(reported);
    double least = Math.max(reported.gammaLowerBound().orElse(gamma), gamma / 1.5);
    double from = problem.gamma().isPresent() ? least : gamma;
    return synthesizer.solve(
        problem.withGamma(Math.min(1e50, Math.max(1e-50, from * (1 + slack)))));
  }

  /** The designs that no other beats in both respects, by rising bound. */
  private List<Result> front() {
    List<Result> front = new ArrayList<>();
    for (Result design :
        designs.stream().sorted(Comparator.comparingDouble(Gains::cost)).toList()) {
      if (front.isEmpty() || Gains.size(design) < Gains.size(front.get(front.size() - 1))) {
        front.add(design);
      }
    }
    return front;
  }

  Figure figure() {
    double[] sizes = front().stream().mapToDouble(Gains::size).toArray();
    double[] costs = front().stream().mapToDouble(Gains::cost).toArray();
    String size = "Size of the gain (largest singular value of K)";
    return Figure.of(
            "trade-off",
            "The bound against the size of the gain",
            sizes[sizes.length - 1] > 0 ? Axis.log(size) : Axis.linear(size),
            Axis.linear(Gains.costName(reported)))
        .with(Series.markedLine("certified designs", sizes, costs))
        .with(
            Series.scatter(
                    "this design",
                    new double[] {Gains.size(reported)},
                    new double[] {Gains.cost(reported)})
                .styled(1, 3))
        .captioned(
            "Each point is a design with its own proof."
                + (cutShort ? " Time ran out before all were tried." : ""));
  }

  Table table() {
    Table table = Table.of(Gains.costName(reported), "Size of K", "Largest entry of K");
    for (Result design : front()) {
      table =
          table.row(
              Numbers.upperBound(Gains.cost(design)),
              Gains.size(design),
              CommonOps_DDRM.elementMaxAbs(design.gain().orElseThrow()));
    }
    return table;
  }
}
