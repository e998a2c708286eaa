package org.polygain.experiments.internal.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.polygain.engine.internal.UsageException;
import org.polygain.formats.internal.problem.ProblemFile;
import org.polygain.study.internal.Subject;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.UnsupportedException;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The file that a command works on. */
final class ProblemOptions {
  @Parameters(paramLabel = "FILE", description = "The problem: a YAML, JSON or MAT file.")
  private Path file = Path.of("");

  @Option(
      names = "--map",
      paramLabel = "ROLE=VARIABLE",
      split = ",",
      hideParamSyntax = true,
      description =
          "Which variable of a MAT-file plays a role, as in C=C1,D=D12. A=A1/A2 gives vertices,"
              + " A=Amin..Amax an interval, and ignore=X/Y leaves variables out.")
  private Map<String, String> names = new LinkedHashMap<>();

  @Option(
      names = "--variation",
      paramLabel = "KIND",
      description =
          "constant for parameters that are unknown but fixed, or arbitrary for those that may"
              + " change at any rate. It wins over the file.")
  private @Nullable String variation;

  private List<Path> sources = List.of();

  boolean choosesVariation() {
    return variation != null;
  }

  Path file() {
    return file;
  }

  /** Returns the files that hold the parts of the problem that was read. */
  List<Path> sources() {
    return sources;
  }

  Problem read(Terminal terminal) {
    if (Subject.isSdpa(file)) {
      throw new UsageException(
          file + ": an SDPA file holds no plant; give this command a YAML, JSON or MAT file");
    }
    Map<String, String> choices = new LinkedHashMap<>(names);
    if (variation != null) {
      choices.put("variation", variation);
    }
    ProblemFile source =
        terminal
            .given(file)
            .map(
                given ->
                    ProblemFile.read(given.document(), given.folder(), choices, terminal::notice))
            .orElseGet(() -> ProblemFile.read(file, choices, terminal::notice));
    sources = List.copyOf(source.sources());
    return source.problem();
  }

  /** Runs a step of synthesis, and puts the file before its refusal of a combination. */
  <T> T supported(Supplier<T> step) {
    try {
      return step.get();
    } catch (UnsupportedException refused) {
      throw new UsageException(file() + ": " + refused.getMessage(), refused);
    }
  }
}
