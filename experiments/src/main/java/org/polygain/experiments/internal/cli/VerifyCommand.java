package org.polygain.experiments.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.polygain.engine.internal.UsageException;
import org.polygain.formats.internal.problem.ControllerFile;
import org.polygain.formats.internal.result.StoredResult;
import org.polygain.reports.internal.LoopSample;
import org.polygain.reports.internal.VerificationReport;
import org.polygain.synthesis.ControlLaw;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Verification;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "verify",
    description = {
      "Find what anyone's gain or controller achieves on a plant.",
      "Exits with 3 if it leaves a plant unstable, at a vertex or inside."
    },
    footer = {
      "",
      "Examples:",
      "  polygain verify plant.yaml --gain result.json",
      "  polygain verify plant.yaml --gain K.csv --json",
      "  polygain verify loop.yaml --gain design.mat:K --positive-feedback --report report"
    })
final class VerifyCommand implements Commands.Subcommand {
  @Option(
      names = "--gain",
      required = true,
      paramLabel = "FILE",
      description =
          "A result, or any file with a K for u = -K x, an L for u = -L y, or a controller for"
              + " u = -K(s) y: A, B, C and D, a transfer function, PID gains, or an ss, tf or zpk.")
  private Path gainFile = Path.of("");

  @Option(
      names = "--positive-feedback",
      description = "The file's sign is u = +K y, as that of hinfsyn.")
  private boolean positive;

  @Mixin private OutputOptions output = new OutputOptions();
  @Mixin private ReportOptions report = new ReportOptions();
  @Mixin private SolverOptions solver = new SolverOptions();
  @Mixin private SparkOptions spark = new SparkOptions();
  @Mixin private ProblemOptions input = new ProblemOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    output.checkWritable();
    report.checkWritable();
    solver.configFile().ifPresent(output::protect);
    output.protect(gainFile);
    Problem problem = input.read(terminal);
    ControllerFile given =
        terminal
            .given(gainFile)
            .map(
                gain ->
                    ControllerFile.read(gain.document(), gain.folder(), problem, terminal::notice))
            .orElseGet(() -> ControllerFile.read(gainFile, problem, terminal::notice));
    List<Path> sources = Stream.concat(input.sources().stream(), given.sources().stream()).toList();
    sources.forEach(output::protect);
    if (problem.variation() != Problem.Variation.CONSTANT
        && !input.choosesVariation()
        && given.isForConstantParameters()) {
      terminal.notice(
          gainFile
              + " was designed for constant parameters, but here they may change at any rate;"
              + " to verify it as designed, add --variation constant");
    }
    ControlLaw law = positive ? given.law().negated() : given.law();
    checkWellPosed(problem, law);
    Verification found =
        spark.run(
            solver.synthesizer(terminal, null),
            solver,
            terminal,
            own -> input.supported(() -> law.verify(own, problem)));
    output.deliver(
        terminal, () -> Summary.of(problem, law, positive, found), StoredResult.of(problem, found));
    if (!found.stable() && stabilizes(problem, law.negated(), found)) {
      terminal.notice(
          "with the opposite sign every plant tried is stable; "
              + (positive
                  ? "leave out --positive-feedback"
                  : "if the controller is for positive feedback, as that of hinfsyn is, add"
                      + " --positive-feedback"));
    }
    report.write(terminal, sources, () -> VerificationReport.of(problem, law, found));
    return found.stable() ? ExitCode.OK : ExitCode.INFEASIBLE;
  }

  private void checkWellPosed(Problem problem, ControlLaw law) {
    try {
      law.closedLoop(problem.plant().centre());
    } catch (IllegalArgumentException unsolvable) {
      throw new UsageException(
          gainFile
              + ": the loop has no solution, as the controller's feedthrough cancels the plant's ("
              + unsolvable.getMessage()
              + "); check the controller's sign and its D",
          unsolvable);
    }
  }

  private static boolean stabilizes(Problem problem, ControlLaw law, Verification found) {
    try {
      return LoopSample.isStable(problem, law, found.worstVertex());
    } catch (IllegalArgumentException unsolvable) {
      return false;
    }
  }
}
