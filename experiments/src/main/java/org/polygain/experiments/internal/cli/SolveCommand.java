package org.polygain.experiments.internal.cli;

import java.io.IOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.polygain.api.SolveContext;
import org.polygain.engine.internal.UsageException;
import org.polygain.formats.internal.result.StoredResult;
import org.polygain.reports.internal.DesignReport;
import org.polygain.reports.internal.History;
import org.polygain.reports.internal.TradeOff;
import org.polygain.study.internal.Subject;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Result;
import org.polygain.synthesis.Synthesizer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "solve",
    description = {
      "Design a gain with a proven bound gamma.",
      "FILE may also be a semidefinite program in SDPA sparse format (.dat-s)."
    },
    footer = {
      "",
      "Examples:",
      "  polygain solve plant.yaml",
      "  polygain solve plant.yaml --gap 0.01 --out gain.mat --report report",
      "  polygain solve plant.yaml --gamma 7 --solver sgs-admm --json",
      "  polygain solve plant.mat --map C=C1,D=D12",
      "  polygain solve program.dat-s --set tolerance=1e-8"
    })
final class SolveCommand implements Commands.Subcommand {
  @Mixin private OutputOptions output = new OutputOptions();

  @Mixin private ReportOptions report = new ReportOptions();

  @Option(names = "--gamma", paramLabel = "G", description = "Find a small gain that meets G.")
  private @Nullable Double gamma;

  @Mixin private SolverOptions solver = new SolverOptions();
  @Mixin private SparkOptions spark = new SparkOptions();
  @Mixin private ProblemOptions input = new ProblemOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    output.checkWritable();
    report.checkWritable();
    solver.configFile().ifPresent(output::protect);
    if (Subject.isSdpa(input.file())) {
      if (gamma != null || report.isWanted() || input.choosesVariation()) {
        throw new UsageException(
            "--variation, --gamma and --report need a plant, and an SDPA file has none");
      }
      if (spark.isGiven()) {
        throw new UsageException(
            "--spark spreads a plant's proof, and an SDPA file has none; leave it out, or use compare");
      }
      return ProgramJob.run(input.file(), solver, output, terminal);
    }
    Problem problem = withGamma(input.read(terminal));
    input.sources().forEach(output::protect);
    History history = new History();
    boolean recorded = report.isWanted() || terminal.keepsReport();
    Synthesizer synthesizer = solver.synthesizer(terminal, recorded ? history : null);
    Result result =
        spark.run(synthesizer, solver, terminal, own -> input.supported(() -> own.solve(problem)));
    output.deliver(
        terminal,
        () -> Summary.of(problem, result, output.saves()),
        StoredResult.of(problem, result));
    ProgressLine progress = ProgressLine.ofTradeOff(terminal);
    SolveContext context = SolverOptions.attach(solver.choices().context(), terminal, progress);
    Supplier<TradeOff> tradeOff =
        () ->
            TradeOff.of(
                problem,
                result,
                solver.choices().gap(),
                synthesizer.withListener(progress),
                context);
    report.write(
        terminal, input.sources(), () -> DesignReport.of(problem, result, history, tradeOff.get()));
    return ExitCode.of(result.outcome());
  }

  private Problem withGamma(Problem problem) {
    try {
      return gamma == null ? problem : problem.withGamma(gamma);
    } catch (IllegalArgumentException refused) {
      throw new UsageException("--gamma: " + refused.getMessage(), refused);
    }
  }
}
