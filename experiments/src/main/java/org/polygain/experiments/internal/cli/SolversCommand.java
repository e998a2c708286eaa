package org.polygain.experiments.internal.cli;

import java.util.List;
import org.polygain.api.ConeSolver;
import org.polygain.api.Setting;
import org.polygain.engine.internal.Configuration;
import org.polygain.engine.internal.Wiring;
import org.polygain.outside.internal.OutsideSolver;
import org.polygain.synthesis.Synthesizer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "solvers",
    description = "List the solvers, with their settings and defaults.",
    footer = {"", "Examples:", "  polygain solvers", "  polygain solvers --plugin my-solver.jar"})
final class SolversCommand implements Commands.Subcommand {
  @Mixin private PluginOptions plugins = new PluginOptions();

  @Override
  public int run(Terminal terminal) {
    StringBuilder text = new StringBuilder();
    Wiring wiring = plugins.wiring();
    for (ConeSolver solver : wiring.solvers()) {
      text.append(Columns.wrap(solver.name() + ": " + solver.description(), 2)).append('\n');
      if (solver.name().equals(Configuration.DEFAULT_SOLVER)) {
        text.append("  The default. It takes their settings, and each keeps its own defaults.\n");
      } else {
        text.append(table(solver.settings()));
      }
      text.append('\n');
    }
    wiring.outsideSolvers().forEach(solver -> text.append(entry(solver)).append('\n'));
    text.append("Settings of the design itself, with any solver:\n");
    text.append(table(Synthesizer.settings()));
    terminal.print(
        text + "\nChoose with --solver NAME, and change a default with --set KEY=VALUE.");
    return ExitCode.OK;
  }

  private static String entry(OutsideSolver solver) {
    String state =
        solver
            .location()
            .map(file -> "Installed, as " + file + ".")
            .orElse("Not installed: " + solver.howToInstall());
    return Columns.wrap(solver.name() + ": " + solver.description(), 2)
        + "\n"
        + Columns.wrap("  " + state, 2)
        + "\n"
        + table(solver.settings());
  }

  private static Columns table(List<Setting<?>> settings) {
    Columns table = new Columns();
    for (Setting<?> setting : settings) {
      Object value = setting.defaultValue();
      table.add(
          setting.key(),
          value instanceof Double number ? Figures.nearest(number, 15) : value.toString(),
          setting.description() + (value instanceof Boolean ? "" : "; " + setting.expected()));
    }
    return table;
  }
}
