package org.polygain.experiments.internal.cli;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The subcommands. Reading one's annotations is slow, so only the one in hand is modelled. */
final class Commands {
  /** A subcommand, whose fields hold its flags. */
  interface Subcommand {
    /** Returns the exit code. */
    int run(Terminal terminal) throws IOException, InterruptedException;
  }

  private Commands() {}

  // A constructor reference would load its class, used or not.
  private static Map<String, Supplier<Subcommand>> registry() {
    Map<String, Supplier<Subcommand>> commands = new LinkedHashMap<>();
    commands.put("solve", () -> new SolveCommand());
    commands.put("verify", () -> new VerifyCommand());
    commands.put("sparsify", () -> new SparsifyCommand());
    commands.put("norm", () -> new NormCommand());
    commands.put("compare", () -> new CompareCommand());
    commands.put("reproduce", () -> new ReproduceCommand());
    commands.put("export", () -> new ExportCommand());
    commands.put("solvers", () -> new SolversCommand());
    commands.put("completion", () -> new CompletionCommand());
    return commands;
  }

  /** Returns the command line with the subcommand of a name, or with all if none has that name. */
  static CommandLine model(@Nullable String name) {
    Map<String, Supplier<Subcommand>> commands = registry();
    CommandLine root = new CommandLine(root());
    commands.forEach(
        (key, factory) -> {
          if (key.equals(name) || !commands.containsKey(name)) {
            CommandLine command = new CommandLine(factory.get());
            addHelp(command.getCommandSpec());
            root.addSubcommand(key, command);
          }
        });
    return root.setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setColorScheme(Help.defaultColorScheme(Help.Ansi.OFF));
  }

  private static CommandSpec root() {
    CommandSpec root = CommandSpec.create().name("polygain");
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    addHelp(root);
    root.usageMessage()
        .description("Robust H-infinity controllers with a proven bound gamma.")
        .synopsisSubcommandLabel("COMMAND")
        .commandListHeading("%nCommands:%n")
        .footer(
            "",
            "Examples:",
            "  polygain solve examples/f4e-envelope.yaml",
            "  polygain solve plant.mat --gap 0.01 --out gain.mat --report report",
            "  polygain verify plant.yaml --gain gain.json",
            "  polygain solve --help",
            "",
            "Exit codes: 0 done, 2 bad input or usage, 3 infeasible or unstable, 4 unsolved.");
    return root;
  }

  private static void addHelp(CommandSpec command) {
    command.usageMessage().sortOptions(false).abbreviateSynopsis(true).longOptionsMaxWidth(24);
    command.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
  }
}
