package org.polygain.experiments.internal.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.polygain.formats.internal.document.Documents;
import org.polygain.formats.internal.document.Node;
import picocli.CommandLine.Option;

/** The flags that describe a study. Each one replaces what a study file says. */
final class StudyOptions {
  @Option(
      names = "--solvers",
      paramLabel = "NAME",
      split = ",",
      description = "The solvers to compare. By default, those of the study, or all.")
  List<String> solvers = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "A setting for every solver. May be repeated.")
  Map<String, String> settings = new LinkedHashMap<>();

  @Option(names = "--gap", paramLabel = "GAP", description = "The same as --set gap=GAP.")
  @Nullable String gap;

  @Option(
      names = "--repetitions",
      paramLabel = "N",
      description = "Timed runs of each pair (default: 1).")
  @Nullable String repetitions;

  @Option(
      names = "--warmup",
      paramLabel = "N",
      description = "Untimed runs before them (default: 1).")
  @Nullable String warmup;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "The limit of one run (default: 60).")
  @Nullable String seconds;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The threads of one run (default: 1).")
  @Nullable String threads;

  @Option(
      names = "--megabytes",
      paramLabel = "N",
      description = "The heap of one run (default: Java's own).")
  @Nullable String megabytes;

  @Option(
      names = "--references",
      paramLabel = "FILE",
      description = "Known optima: a name, a tab and a number on each line.")
  @Nullable Path references;

  /** Returns a flag's value as a node, so that it is checked as the file's would be. */
  static Optional<Node> given(String flag, @Nullable String value) {
    return Optional.ofNullable(value)
        .map(text -> Json.at(Documents.of("the command line", Map.of(flag, text)), flag));
  }

  Map<String, String> allSettings() {
    return gap == null ? settings : Candidates.merged(settings, Map.of("gap", gap));
  }
}
