package org.polygain.experiments.internal.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.polygain.experiments.internal.wiring.UsageException;
import org.polygain.formats.ResultFiles;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Result;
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
final class SolveCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Mixin private OutputOptions output = new OutputOptions();

  @Option(names = "--report", paramLabel = "DIR", description = "Write a page with figures there.")
  private @Nullable Path report;

  @Option(names = "--gamma", paramLabel = "G", description = "Find a small gain that meets G.")
  private @Nullable Double gamma;

  @Mixin private SolverOptions solver = new SolverOptions();
  @Mixin private ProblemOptions input = new ProblemOptions();

  SolveCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    output.checkWritable();
    solver.configFile().ifPresent(output::protect);
    if (input.isConeProgram()) {
      if (gamma != null || report != null) {
        throw new UsageException("--gamma and --report need a plant, and an SDPA file has none");
      }
      return ProgramJob.run(input.file(), solver, output, terminal);
    }
    Problem problem = withGamma(input.read(terminal, output::protect), gamma);
    Result result = solver.synthesizer(terminal).solve(problem);
    output.deliver(
        terminal,
        () -> Summary.of(problem, result),
        () -> ResultFiles.json(problem, result),
        file -> ResultFiles.write(file, problem, result));
    return ExitCode.of(result.outcome());
  }

  private static Problem withGamma(Problem problem, @Nullable Double gamma) {
    try {
      return gamma == null ? problem : problem.withGamma(gamma);
    } catch (IllegalArgumentException refused) {
      throw new UsageException("--gamma: " + refused.getMessage(), refused);
    }
  }
}
