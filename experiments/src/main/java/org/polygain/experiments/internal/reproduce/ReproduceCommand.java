package org.polygain.experiments.internal.reproduce;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.polygain.experiments.internal.cli.ExitCode;
import org.polygain.experiments.internal.cli.Terminal;
import org.polygain.experiments.internal.report.Page;
import org.polygain.experiments.internal.wiring.Wiring;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code reproduce} command. */
@Command(
    name = "reproduce",
    description = "Compute the paper's examples, figures and comparisons afresh.",
    footer = {"", "Example:", "  polygain reproduce --out paper"})
public final class ReproduceCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "Write the page and its figures there.")
  private Path folder = Path.of("");

  /** Takes the terminal that it reports to. */
  public ReproduceCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Page.checkWritable(folder);
    Reproduction reproduction = new Reproduction(new Bench(Wiring.standard(), terminal::progress));
    terminal.print(String.join("\n\n", reproduction.findings()));
    terminal.notice(
        "the figures and tables are in " + reproduction.page().save(folder, terminal::notice));
    return ExitCode.OK;
  }
}
