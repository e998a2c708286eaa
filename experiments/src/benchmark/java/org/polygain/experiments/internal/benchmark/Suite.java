package org.polygain.experiments.internal.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polygain.api.ConeSolver;
import org.polygain.engine.internal.Configuration;
import org.polygain.engine.internal.UsageException;
import org.polygain.engine.internal.Wiring;
import org.polygain.experiments.Polygain;
import org.polygain.experiments.internal.cli.ExitCode;
import org.polygain.formats.internal.io.AtomicFiles;
import org.polygain.reports.internal.Table;
import org.polygain.study.internal.Candidate;
import org.polygain.study.internal.Environment;
import org.polygain.study.internal.Recipe;
import org.polygain.study.internal.Subject;
import org.polygain.study.internal.Supervisor;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the benchmarks share: their problems, a scratch folder, a worker, and their output. */
abstract class Suite implements Callable<Integer> {
  static final int CORES = Runtime.getRuntime().availableProcessors();
  static final Path ROOT = Path.of(System.getProperty("polygain.root", "."));

  private static final Pattern GENERATED =
      Pattern.compile(
          "(affine|interval|vertices|chain|decentralized-chain)-n(\\d{1,4})(?:-m(\\d{1,3}))?(?:-[kv](\\d{1,3}))?");

  @Parameters(arity = "0..1", paramLabel = "FOLDER", description = "Where the problems are.")
  @Nullable Path folder;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "NAME",
      description = "Take these problems in place of the usual ones.")
  @Nullable List<String> only;

  final Supervisor supervisor = new Supervisor(List.of());
  private Path scratch = Path.of("");

  abstract void measure() throws Exception;

  @Override
  public final Integer call() throws Exception {
    if (folder != null && !Files.isDirectory(folder)) {
      throw new UsageException(folder + " is not a folder; check the path");
    }
    scratch = Files.createTempDirectory("polygain-benchmark");
    try (supervisor) {
      measure();
      System.out.println(
          Environment.current().entrySet().stream()
              .map(fact -> fact.getKey() + ": " + fact.getValue())
              .collect(Collectors.joining("; ")));
    } finally {
      try (Stream<Path> files = Files.walk(scratch)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
    return ExitCode.OK;
  }

  Path scratch() {
    return scratch;
  }

  List<String> names(List<String> usual) {
    return only == null ? usual : only;
  }

  Path requireFolder(String content) {
    if (folder == null) {
      throw new UsageException("name a folder with " + content);
    }
    return folder;
  }

  /** Returns the folder's file of a name, or else the example, or else a generated plant. */
  Path file(String name) {
    Stream<Path> given =
        Stream.ofNullable(folder)
            .flatMap(
                place ->
                    Stream.of(".json", ".yaml", ".dat-s")
                        .map(extension -> place.resolve(name + extension)));
    return Stream.concat(given, Stream.of(ROOT.resolve("examples").resolve(name + ".yaml")))
        .filter(Files::exists)
        .findFirst()
        .orElseGet(() -> generate(name))
        .toAbsolutePath();
  }

  Subject subject(String name) {
    return Subject.read(file(name), Map.of(), notice -> {});
  }

  /** Returns a name, marked if the problem is a generated one. */
  String label(String name) {
    return file(name).startsWith(scratch.toAbsolutePath()) ? name + " (generated)" : name;
  }

  private Path generate(String name) {
    Matcher shape = GENERATED.matcher(name);
    if (!shape.matches()) {
      throw new UsageException(
          "there is no problem "
              + name
              + "; name a file of the folder, an example, or a shape such as affine-n6-k12 or interval-n8-m3");
    }
    Recipe.Family family =
        Recipe.Family.valueOf(shape.group(1).toUpperCase(Locale.ROOT).replace('-', '_'));
    int states = Integer.parseInt(shape.group(2));
    int inputs =
        shape.group(3) == null
            ? Recipe.usualInputs(family, states)
            : Integer.parseInt(shape.group(3));
    int count = shape.group(4) == null ? 0 : Integer.parseInt(shape.group(4));
    Path file = scratch.resolve(name + ".json");
    if (!Files.exists(file)) {
      AtomicFiles.write(file, Recipe.of(family, states, inputs, count).text());
    }
    return file;
  }

  static List<String> allSolvers() {
    return Polygain.solvers().stream()
        .map(ConeSolver::name)
        .filter(name -> !name.equals(Configuration.DEFAULT_SOLVER))
        .toList();
  }

  /** Returns a solver with some settings, once it is known that they are valid. */
  static Candidate candidate(String solver, Map<String, String> settings) {
    Candidate candidate = Candidate.of(solver, settings);
    Wiring.standard().synthesizer(candidate.configuration());
    return candidate;
  }

  /** Adds a row to a table, and shows it at once, since a table may take minutes. */
  static Table add(Table table, Object... cells) {
    System.err.println(Stream.of(cells).map(String::valueOf).collect(Collectors.joining(" | ")));
    return table.row(cells);
  }

  static void print(String introduction, Table table) {
    System.out.println(introduction + "\n\n" + table.markdown());
  }
}
