package org.polygain.experiments.internal.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.polygain.experiments.internal.cli.ExitCode;
import org.polygain.experiments.internal.cli.PluginOptions;
import org.polygain.experiments.internal.cli.Terminal;
import org.polygain.experiments.internal.report.Page;
import org.polygain.experiments.internal.wiring.UsageException;
import org.polygain.experiments.internal.wiring.Wiring;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code compare} command. */
@Command(
    name = "compare",
    description = "Run solvers side by side on many problems, and write tables and figures.",
    footer = {
      "",
      "The same command resumes a study that was stopped.",
      "",
      "Examples:",
      "  polygain compare studies/solvers.yaml --out solvers",
      "  polygain compare a.yaml b.dat-s --solvers sgs-admm,interior-point --out both",
      "  polygain compare --out solvers    (draws the page again from the saved runs)"
    })
public final class CompareCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(
      paramLabel = "FILE",
      description = "One study file, or plants and SDPA files, folders and patterns.")
  private List<String> files = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "Save the runs, the tables and the page there.")
  private Path out = Path.of("");

  @Mixin private StudyOptions options = new StudyOptions();

  @Option(names = "--restart", description = "Discard the runs that are saved in DIR.")
  private boolean restart;

  @Mixin private PluginOptions plugins = new PluginOptions();

  /** Takes the terminal that it reports to. */
  public CompareCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Page.checkWritable(out);
    return files.isEmpty() ? redraw() : run();
  }

  private int run() throws IOException, InterruptedException {
    Wiring wiring = plugins.wiring();
    Study study = StudyFile.read(files, options, wiring, terminal::notice);
    try (StudyFolder folder = StudyFolder.open(out)) {
      if (restart) {
        folder.restart();
      } else {
        folder.load();
      }
      List<Job> left = folder.adopt(study, terminal::notice);
      new StudyRunner(folder, study.size(), terminal).run(left, PluginFiles.of(wiring));
      return publish(folder.results()) ? ExitCode.OK : ExitCode.INTERRUPTED;
    }
  }

  private int redraw() throws IOException {
    if (restart || !Files.exists(out.resolve(StudyFolder.MANIFEST))) {
      throw new UsageException("name a study file, or the problems to compare the solvers on");
    }
    try (StudyFolder folder = StudyFolder.open(out)) {
      folder.load();
      publish(folder.results());
      return ExitCode.OK;
    }
  }

  /** Writes the page, and returns whether the study is complete. */
  private boolean publish(Results results) throws IOException {
    terminal.print(new StudyTables(results).summary().markdown());
    Path index = StudyPage.of(results).save(out, terminal::notice);
    terminal.notice("the tables and figures are in " + index);
    results.shortfall().ifPresent(terminal::notice);
    return results.shortfall().isEmpty();
  }
}
