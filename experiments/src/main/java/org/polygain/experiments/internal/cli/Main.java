package org.polygain.experiments.internal.cli;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.polygain.api.internal.OverflowException;
import org.polygain.engine.internal.UsageException;
import org.polygain.experiments.Polygain;
import org.polygain.formats.InputException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs one command, and turns every failure into one message and an exit code. */
public final class Main {
  private static final List<String> DESIGNING =
      List.of("solve", "verify", "sparsify", FolderCall.NAME);

  private Main() {}

  /** Runs the command line and ends the process. */
  public static void main(String[] arguments) {
    System.exit(run(prepare(arguments.length > 1 && DESIGNING.contains(arguments[0])), arguments));
  }

  /** Sets what holds for the whole process, and returns its terminal. */
  static Terminal prepare(boolean designs) {
    System.setProperty("java.awt.headless", "true");
    System.setProperty("guice_bytecode_gen_option", "DISABLED");
    Locale.setDefault(Locale.ROOT);
    Terminal terminal = Terminal.system();
    Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> explain(failure, terminal));
    if (designs) {
      HeadStart.begin();
    }
    return terminal;
  }

  /** Runs the command line and returns its exit code. */
  public static int run(Terminal terminal, String... arguments) {
    int code;
    try {
      code = dispatch(terminal, arguments);
    } catch (Throwable failure) {
      code = explain(failure, terminal);
    }
    terminal.clearProgress();
    Optional<IOException> lost = terminal.outputFailure();
    if (lost.isPresent()) {
      terminal.notice("cannot write to standard output: " + lost.get().getMessage());
      return ExitCode.FAILURE;
    }
    return code;
  }

  private static int dispatch(Terminal terminal, String... arguments) throws Exception {
    if (arguments.length == 1 && List.of("--version", "-V").contains(arguments[0])) {
      terminal.print("polygain " + Polygain.version());
      return ExitCode.OK;
    }
    if (arguments.length == 2 && arguments[0].equals(FolderCall.NAME)) {
      return FolderCall.run(Path.of(arguments[1]), terminal);
    }
    if (arguments.length > 0 && arguments[0].equals("help")) {
      return arguments.length == 1
          ? dispatch(terminal, "--help")
          : dispatch(terminal, arguments[1], "--help");
    }
    return dispatch(
        terminal, Commands.model(arguments.length > 0 ? arguments[0] : null), arguments);
  }

  /** Parses the arguments by a model of the command line, and runs the command that they name. */
  static int dispatch(Terminal terminal, CommandLine root, String[] arguments) throws Exception {
    List<CommandLine> parsed = root.parseArgs(arguments).asCommandLineList();
    for (CommandLine command : parsed) {
      if (command.isUsageHelpRequested()) {
        terminal.print(command.getUsageMessage());
        return ExitCode.OK;
      }
    }
    if (root.isVersionHelpRequested()) {
      return dispatch(terminal, "--version");
    }
    if (parsed.size() == 1) {
      throw new UsageException("name a command\n" + root.getUsageMessage().stripTrailing());
    }
    return parsed.get(1).<Commands.Subcommand>getCommand().run(terminal);
  }

  /** Tells the user of a failure in one message, and returns its exit code. */
  static int explain(Throwable failure, Terminal terminal) {
    if (System.getenv("POLYGAIN_DEBUG") != null) {
      StringWriter trace = new StringWriter();
      failure.printStackTrace(new PrintWriter(trace));
      terminal.notice(trace.toString());
    }
    Throwable badPath = failure instanceof ParameterException ? failure.getCause() : failure;
    if (badPath instanceof InvalidPathException path) {
      terminal.notice(
          path.getInput()
              + ": Java cannot use this file name; rename it, or use a UTF-8 locale such as"
              + " LC_ALL=C.UTF-8");
      return ExitCode.USAGE;
    }
    if (failure instanceof ParameterException mistake) {
      terminal.notice(usageMessage(mistake));
      return ExitCode.USAGE;
    }
    if (failure instanceof InputException || failure instanceof UsageException) {
      terminal.notice(String.valueOf(failure.getMessage()));
      return ExitCode.USAGE;
    }
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof OverflowException) {
        terminal.notice(
            "the problem's numbers differ too much in size for double precision; choose units that"
                + " bring its matrices, weights and bounds nearer to 1");
        return ExitCode.USAGE;
      }
      if (cause instanceof OutOfMemoryError) {
        String advice =
            "out of memory with a heap of %s MB; allow more, for example with JAVA_OPTS=-Xmx8g";
        terminal.notice(advice.formatted(Runtime.getRuntime().maxMemory() >> 20));
        return ExitCode.UNSOLVED;
      }
    }
    if (failure instanceof IOException || failure instanceof UncheckedIOException) {
      terminal.notice("a file could not be read or written: " + failure.getMessage());
      return ExitCode.USAGE;
    }
    terminal.notice(
        "a fault in Polygain or a plug-in: "
            + failure
            + "; set POLYGAIN_DEBUG=1 to see where, and please report it");
    return ExitCode.FAILURE;
  }

  private static String usageMessage(ParameterException mistake) {
    // picocli speaks of Java's types, and doubles a word.
    String message =
        String.valueOf(mistake.getMessage())
            .replaceFirst("is not a double$", "is not a number")
            .replaceFirst("is not an int$", "is not a whole number")
            .replace("option option", "option");
    if (mistake instanceof UnmatchedArgumentException unmatched) {
      if (mistake.getCommandLine().getParent() == null && !unmatched.isUnknownOption()) {
        String first = unmatched.getUnmatched().get(0);
        message = "Unknown command: '" + first + "'";
        if (new File(first).isFile()) {
          return message + "; to design a gain, run: polygain solve " + first;
        }
      }
      List<String> near = unmatched.getSuggestions();
      if (!near.isEmpty()) {
        message += "; did you mean " + String.join(" or ", near) + "?";
      }
    }
    String command = mistake.getCommandLine().getCommandSpec().qualifiedName();
    return message + "\nSee '" + command + " --help'.";
  }
}
