package org.polygain.formats.internal.result;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.polygain.api.Solution;
import org.polygain.api.Status;
import org.polygain.formats.internal.io.AtomicFiles;
import org.polygain.formats.internal.io.Refusal;
import org.polygain.formats.internal.io.TextFiles;
import org.polygain.formats.internal.mat.MatWriter;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Result;
import org.polygain.synthesis.Verification;

/** Any kind of result, ready to be printed or saved in any format. */
public final class StoredResult {
  private static final List<String> EXTENSIONS = List.of("json", "mat", "m", "csv");

  private final Map<String, ?> values;
  private final Supplier<String> table;

  private StoredResult(Map<String, ?> values, Supplier<String> table) {
    this.values = values;
    this.table = table;
  }

  public static StoredResult of(Problem problem, Result result) {
    return new StoredResult(ResultValues.of(problem, result), () -> CsvText.of(problem, result));
  }

  public static StoredResult of(Problem problem, List<Result> sweep) {
    return new StoredResult(ResultValues.of(problem, sweep), () -> CsvText.of(problem, sweep));
  }

  public static StoredResult of(Problem problem, Verification verification) {
    return new StoredResult(
        ResultValues.of(problem, verification), () -> CsvText.of(problem, verification));
  }

  public static StoredResult of(String name, String solver, Solution solution, double seconds) {
    double[] x = solution.x();
    boolean optimal = solution.status() == Status.OPTIMAL;
    return new StoredResult(
        ResultValues.of(name, solver, solution, seconds),
        () ->
            CsvText.of(optimal ? DMatrixRMaj.wrap(x.length, 1, x) : CsvText.missing(x.length, 1)));
  }

  /** Returns a result of single numbers and truths, which may be null. */
  public static StoredResult of(String name, Map<String, @Nullable Object> facts) {
    Map<String, @Nullable Object> values = ResultValues.start(name);
    values.putAll(facts);
    String row =
        facts.values().stream()
            .map(fact -> Objects.toString(fact, ""))
            .collect(Collectors.joining(","));
    return new StoredResult(values, () -> String.join(",", facts.keySet()) + "\n" + row + "\n");
  }

  /** Refuses a file that could not be written, so that a long design need not run first. */
  public static void checkWritable(Path file) {
    if (!EXTENSIONS.contains(TextFiles.extension(file))) {
      throw Refusal.of(file, "the extension chooses the format; use .json, .mat, .m or .csv");
    }
    AtomicFiles.checkWritable(file);
  }

  public String json() {
    return JsonText.write(values);
  }

  public void write(Path file) {
    checkWritable(file);
    switch (TextFiles.extension(file)) {
      case "mat" -> AtomicFiles.write(file, MatWriter.write(MatlabText.variables(values)));
      case "m" -> AtomicFiles.write(file, MatlabText.script(values));
      case "csv" -> AtomicFiles.write(file, table.get());
      default -> AtomicFiles.write(file, json());
    }
  }
}
