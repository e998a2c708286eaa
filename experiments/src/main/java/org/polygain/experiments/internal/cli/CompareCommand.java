package org.polygain.experiments.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.polygain.engine.internal.UsageException;
import org.polygain.engine.internal.Wiring;
import org.polygain.study.internal.Comparison;
import org.polygain.study.internal.Overrides;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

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
final class CompareCommand implements Commands.Subcommand {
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

  @Option(
      names = "--solvers",
      paramLabel = "NAME",
      split = ",",
      description = "The solvers to compare. By default, those of the study, or all.")
  private List<String> solvers = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "A setting for every solver. May be repeated.")
  private Map<String, String> settings = new LinkedHashMap<>();

  @Option(names = "--gap", paramLabel = "GAP", description = "The same as --set gap=GAP.")
  private @Nullable String gap;

  @Option(
      names = "--repetitions",
      paramLabel = "N",
      description = "Timed runs of each pair (default: 1).")
  private @Nullable String repetitions;

  @Option(
      names = "--warmup",
      paramLabel = "N",
      description = "Untimed runs before them (default: 1).")
  private @Nullable String warmup;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "The limit of one run (default: 60).")
  private @Nullable String seconds;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The threads of one run (default: 1).")
  private @Nullable String threads;

  @Option(
      names = "--megabytes",
      paramLabel = "N",
      description = "The heap of one run (default: Java's own).")
  private @Nullable String megabytes;

  @Option(
      names = "--references",
      paramLabel = "FILE",
      description = "Known optima: a name, a tab and a number on each line.")
  private @Nullable Path references;

  @Option(names = "--restart", description = "Discard the runs that are saved in DIR.")
  private boolean restart;

  @Mixin private SparkOptions spark = new SparkOptions();
  @Mixin private PluginOptions plugins = new PluginOptions();

  @Override
  public int run(Terminal terminal) throws IOException, InterruptedException {
    ReportOptions.checkWritable(out);
    Comparison comparison = new Comparison(out, terminal);
    if (!files.isEmpty()) {
      Wiring wiring = plugins.wiring();
      boolean complete =
          comparison.run(
              files, overrides(), wiring, restart, cores -> spark.connect(wiring, cores, terminal));
      return complete ? ExitCode.OK : ExitCode.INTERRUPTED;
    }
    if (restart || !comparison.isSaved()) {
      throw new UsageException("name a study file, or the problems to compare the solvers on");
    }
    comparison.redraw();
    return ExitCode.OK;
  }

  private Overrides overrides() {
    Map<String, String> flags = new LinkedHashMap<>();
    flags.put("--gap", gap);
    flags.put("--repetitions", repetitions);
    flags.put("--warmup", warmup);
    flags.put("--time-limit", seconds);
    flags.put("--threads", threads);
    flags.put("--megabytes", megabytes);
    flags.values().removeIf(Objects::isNull);
    return new Overrides(solvers, settings, flags, Optional.ofNullable(references));
  }
}
