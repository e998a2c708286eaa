package org.polygain.experiments.internal.cli;

import java.io.IOException;
import java.util.List;
import org.polygain.engine.internal.UsageException;
import org.polygain.formats.internal.result.StoredResult;
import org.polygain.reports.internal.Gains;
import org.polygain.reports.internal.Numbers;
import org.polygain.reports.internal.SparsityReport;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Result;
import org.polygain.synthesis.Synthesizer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "sparsify",
    description = "Trade gamma against the number of nonzeros in the gain.",
    footer = {
      "",
      "Examples:",
      "  polygain sparsify plant.yaml",
      "  polygain sparsify plant.yaml --out designs.json --report report"
    })
final class SparsifyCommand implements Commands.Subcommand {
  @Mixin private OutputOptions output = new OutputOptions();

  @Mixin private ReportOptions report = new ReportOptions();

  @Mixin private SolverOptions solver = new SolverOptions();
  @Mixin private ProblemOptions input = new ProblemOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    output.checkWritable();
    report.checkWritable();
    solver.configFile().ifPresent(output::protect);
    Problem problem = input.read(terminal);
    input.sources().forEach(output::protect);
    if (problem.feedback().isPresent()) {
      throw new UsageException(
          input.file()
              + ": sparsify thins out a static gain on the states or on y = Cy x; give such a plant,"
              + " without G, D21, order and pid, or use solve with a lower order");
    }
    Synthesizer synthesizer = solver.synthesizer(terminal, null);
    long start = System.nanoTime();
    List<Result> designs = input.supported(() -> synthesizer.sparsify(problem));
    if (solver.choices().context().stopReason(start).isPresent()) {
      terminal.notice("the time limit ended the search, so sparser designs may exist");
    }
    output.deliver(terminal, () -> summary(problem, designs), StoredResult.of(problem, designs));
    report.write(terminal, input.sources(), () -> SparsityReport.of(problem, designs));
    return ExitCode.of(designs.get(0).outcome());
  }

  private static String summary(Problem problem, List<Result> designs) {
    Result full = designs.get(0);
    if (full.gain().isEmpty()) {
      return Summary.of(problem, full, false);
    }
    Columns table = new Columns();
    table.add("nonzeros", full.h2().isPresent() ? "H2 cost" : "gamma", "above the least");
    for (Result design : designs) {
      table.add(
          Long.toString(Gains.nonzeros(design)),
          Numbers.upperBound(Gains.cost(design)),
          Gains.percentAboveLeast(design, designs) + "%");
    }
    return Summary.heading(
            problem.name(),
            Numbers.count(designs.size(), "certified design"),
            ("--out or --json gives each K, for u = -K x. " + problem.caveat()).strip())
        + table;
  }
}
