package org.polygain.experiments.internal.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.util.Locale;
import org.polygain.engine.internal.UsageException;
import org.polygain.experiments.internal.cli.ExitCode;
import org.polygain.formats.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point. Each benchmark prints Markdown on stdout, and its progress on stderr. */
@Command(
    name = "benchmark",
    description = "Measure Polygain. Use a quiet machine.",
    subcommands = {
      ConstantBenchmark.class,
      FeedbackBenchmark.class,
      JmhBenchmark.class,
      KernelBenchmark.class,
      PeerBenchmark.class,
      ProgramBenchmark.class,
      SdplibBenchmark.class,
      SweepBenchmark.class,
      ScaleBenchmark.class,
      LargeBenchmark.class,
      SparkBenchmark.class,
      ReliabilityBenchmark.class
    })
public final class Benchmarks {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Benchmarks() {}

  /** Runs one benchmark, and ends the process. */
  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    System.setOut(new PrintStream(System.out, true, UTF_8));
    System.setErr(new PrintStream(System.err, true, UTF_8));
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () ->
                    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly)));
    CommandLine command =
        new CommandLine(new Benchmarks())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExecutionExceptionHandler(
                (failure, unused, parsed) -> {
                  if (failure instanceof InputException || failure instanceof UsageException) {
                    System.err.println("benchmark: " + failure.getMessage());
                    return ExitCode.USAGE;
                  }
                  throw failure;
                });
    command
        .getSubcommands()
        .values()
        .forEach(one -> one.getCommandSpec().usageMessage().showDefaultValues(true));
    System.exit(command.execute(arguments));
  }
}
