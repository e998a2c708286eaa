package org.polygain.experiments.internal.reproduce;

import java.time.Duration;
import java.util.function.Consumer;
import org.polygain.api.SolveContext;
import org.polygain.experiments.internal.report.Convergence;
import org.polygain.experiments.internal.wiring.Configuration;
import org.polygain.experiments.internal.wiring.Wiring;
import org.polygain.synthesis.Problem;

/** Runs designs one after another, and says which one is running. */
record Bench(Wiring wiring, Consumer<String> progress) {
  /** Far above what a run needs, so that the figures do not depend on the machine. */
  private static final Duration LIMIT = Duration.ofSeconds(60);

  Run run(String name, Problem problem, Configuration configuration) {
    progress.accept(problem.name() + ": " + name);
    Convergence convergence = new Convergence();
    SolveContext context = SolveContext.defaults().withTimeLimit(LIMIT).withListener(convergence);
    return new Run(
        name, wiring.synthesizer(configuration).withContext(context).solve(problem), convergence);
  }
}
