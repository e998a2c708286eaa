package org.polygain.experiments.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.polygain.engine.internal.UsageException;
import org.polygain.formats.internal.result.StoredResult;
import picocli.CommandLine.Option;

/** Where a command's result goes. */
final class OutputOptions {
  @Option(names = "--json", description = "Print the result as JSON, in place of the summary.")
  private boolean json;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Save the result as .json, .mat, .csv or .m. May be repeated.")
  private List<Path> files = new ArrayList<>();

  /** Refuses now what could not be saved after the work. */
  void checkWritable() {
    files.forEach(StoredResult::checkWritable);
  }

  boolean saves() {
    return !files.isEmpty();
  }

  /** Refuses an output that would replace this input. */
  void protect(Path input) {
    files.forEach(file -> checkApart(file, input));
  }

  /** Prints a result and saves it. Neither is lost when the other fails. */
  void deliver(Terminal terminal, Supplier<String> summary, StoredResult result) {
    try {
      files.forEach(result::write);
    } finally {
      terminal.show(result, summary, json);
    }
  }

  static void checkApart(Path output, Path input) {
    if (isSameFile(output, input)) {
      throw new UsageException(
          "--out: " + output + " is an input of this command; choose another name");
    }
  }

  static boolean isSameFile(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException absent) {
      return false;
    }
  }
}
