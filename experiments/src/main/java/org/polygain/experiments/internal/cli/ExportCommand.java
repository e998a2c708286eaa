package org.polygain.experiments.internal.cli;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.polygain.api.ConeProgram;
import org.polygain.engine.internal.Configuration;
import org.polygain.engine.internal.UsageException;
import org.polygain.engine.internal.Wiring;
import org.polygain.formats.SdpaFiles;
import org.polygain.formats.internal.io.AtomicFiles;
import org.polygain.reports.internal.Numbers;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Synthesizer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    description = {
      "Write the cone program for any other solver.",
      "Its optimum is -1/gamma^2, or the square of the H2 cost."
    },
    footer = {"", "Example:", "  polygain export plant.yaml --out plant.dat-s && csdp plant.dat-s"})
final class ExportCommand implements Commands.Subcommand {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The file to write, in SDPA sparse format (.dat-s).")
  private Path out = Path.of("");

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description = "tuned (the default) for the reduced LMI, or paper for the published one.")
  private @Nullable String preset;

  @Mixin private ProblemOptions input = new ProblemOptions();

  @Override
  public int run(Terminal terminal) {
    AtomicFiles.checkWritable(out);
    Problem problem = input.read(terminal);
    if (problem.feedback().isPresent()) {
      throw new UsageException(
          input.file()
              + ": the design of a controller from measurements is no single cone program; use"
              + " solve, or export a plant for state feedback, without G, D21, order and pid");
    }
    if (problem.variation() == Problem.Variation.CONSTANT) {
      throw new UsageException(
          input.file()
              + ": with variation: constant the design is no single cone program; add --variation"
              + " arbitrary to export the one with a quadratic certificate");
    }
    input.sources().forEach(source -> OutputOptions.checkApart(out, source));
    Map<String, String> settings = preset == null ? Map.of() : Map.of("preset", preset);
    Synthesizer synthesizer =
        Wiring.standard().synthesizer(new Configuration(Configuration.DEFAULT_SOLVER, settings));
    ConeProgram program;
    try {
      program = synthesizer.program(problem);
    } catch (IllegalArgumentException refused) {
      throw new UsageException(input.file() + ": " + refused.getMessage(), refused);
    }
    SdpaFiles.write(program, out);
    String unknowns = Numbers.count(program.size(), "unknown");
    String constraints = Numbers.count(program.constraints().size(), "constraint");
    terminal.print(out + ": " + unknowns + " in " + constraints);
    return ExitCode.OK;
  }
}
