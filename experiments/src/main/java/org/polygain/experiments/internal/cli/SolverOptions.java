package org.polygain.experiments.internal.cli;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.polygain.api.ProgressListener;
import org.polygain.api.SolveContext;
import org.polygain.engine.internal.UsageException;
import org.polygain.engine.internal.Wiring;
import org.polygain.synthesis.Synthesizer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that choose and configure a solver. */
final class SolverOptions {
  @Option(
      names = "--solver",
      paramLabel = "NAME",
      completionCandidates = SolverNames.class,
      description = "One of ${COMPLETION-CANDIDATES}, or a plug-in's. Default: auto.")
  private @Nullable String solver;

  @Option(
      names = "--gap",
      paramLabel = "FRACTION",
      description = "How far gamma may be above its least value. More buys a smaller gain.")
  private @Nullable String gap;

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description = "tuned (the default), or paper for the published algorithm to the letter.")
  private @Nullable String preset;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "A setting, as 'polygain solvers' lists them. May be repeated.")
  private Map<String, String> settings = new LinkedHashMap<>();

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "A YAML or JSON file with solver, settings and limits. Flags win.")
  private @Nullable Path config;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Stop then, with the best answer so far. So does Ctrl-C.")
  private @Nullable Double timeLimit;

  @Option(names = "--threads", paramLabel = "N", description = "Default: all processors.")
  private @Nullable Integer threads;

  @Mixin private PluginOptions plugins = new PluginOptions();

  private @Nullable Choices chosen;

  Optional<Path> configFile() {
    return Optional.ofNullable(config);
  }

  Wiring wiring() {
    return plugins.wiring();
  }

  /** Reads the configuration only once, since it may be a pipe. */
  Choices choices() {
    if (chosen == null) {
      chosen = choose();
    }
    return chosen;
  }

  private Choices choose() {
    Choices choices = new Choices();
    configFile().ifPresent(choices::read);
    settings.forEach((key, value) -> choices.set(key, value, blame("--set")));
    if (solver != null) {
      choices.solver(solver, blame("--solver"));
    }
    if (preset != null) {
      choices.set("preset", preset, blame("--preset"));
    }
    if (gap != null) {
      choices.set("gap", gap, blame("--gap"));
    }
    if (timeLimit != null) {
      choices.timeLimit(timeLimit, blame("--time-limit"));
    }
    if (threads != null) {
      choices.threads(threads, blame("--threads"));
    }
    return choices;
  }

  /** Returns the synthesizer that was asked for, with a progress line, Ctrl-C and any recorder. */
  Synthesizer synthesizer(Terminal terminal, @Nullable ProgressListener recorder) {
    ProgressLine progress = new ProgressLine(terminal);
    Choices choices = choices();
    SolveContext context = attach(choices.context(), terminal, progress);
    if (recorder != null) {
      context =
          context.withListener(
              iteration -> {
                recorder.onIteration(iteration);
                progress.onIteration(iteration);
              });
    }
    Wiring wiring = wiring();
    return choices.build(wiring, wiring::synthesizer).withListener(progress).withContext(context);
  }

  /** Lets a run hear Ctrl-C and, where someone is watching, show its iterations. */
  static SolveContext attach(SolveContext context, Terminal terminal, ProgressLine progress) {
    SolveContext cancellable = context.withCancellation(terminal.cancellation());
    return terminal.isInteractive() ? cancellable.withListener(progress) : cancellable;
  }

  private static Function<String, RuntimeException> blame(String flag) {
    return message -> new UsageException(flag + ": " + message);
  }

  /** The names for help and completion. */
  static final class SolverNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Wiring.standard().names().iterator();
    }
  }
}
