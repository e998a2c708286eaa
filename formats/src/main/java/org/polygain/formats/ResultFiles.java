package org.polygain.formats;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.polygain.api.Solution;
import org.polygain.api.Status;
import org.polygain.formats.internal.io.AtomicFiles;
import org.polygain.formats.internal.io.TextFiles;
import org.polygain.formats.internal.mat.MatWriter;
import org.polygain.formats.internal.problem.GainReader;
import org.polygain.formats.internal.result.CsvText;
import org.polygain.formats.internal.result.JsonText;
import org.polygain.formats.internal.result.MatlabText;
import org.polygain.formats.internal.result.ResultValues;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Result;
import org.polygain.synthesis.Verification;

/**
 * Writes results, and reads gains back. A file's extension chooses its format: .json, .mat, .m or
 * .csv. It is written whole or not at all, with every number exact. A file that cannot be used
 * throws an {@link InputException}.
 */
public final class ResultFiles {
  private static final List<String> EXTENSIONS = List.of("json", "mat", "m", "csv");

  private ResultFiles() {}

  /** Returns a design as JSON. */
  public static String json(Problem problem, Result result) {
    return JsonText.write(ResultValues.of(problem, result));
  }

  /** Returns the designs of a sparsity sweep as JSON. */
  public static String json(Problem problem, List<Result> sweep) {
    return JsonText.write(ResultValues.of(problem, sweep));
  }

  /** Returns what a gain achieves as JSON. */
  public static String json(Problem problem, Verification verification) {
    return JsonText.write(ResultValues.of(problem, verification));
  }

  /** Returns the solution of a cone program as JSON. */
  public static String json(String name, String solver, Solution solution, double seconds) {
    return JsonText.write(ResultValues.of(name, solver, solution, seconds));
  }

  /** Writes a design. A CSV file holds K alone, and is empty if there is no gain. */
  public static void write(Path file, Problem problem, Result result) {
    write(file, ResultValues.of(problem, result), () -> result.gain().map(CsvText::of).orElse(""));
  }

  /** Writes the designs of a sparsity sweep. A CSV file has a row for each. */
  public static void write(Path file, Problem problem, List<Result> sweep) {
    Plant plant = problem.plant().centre();
    write(
        file,
        ResultValues.of(problem, sweep),
        () -> CsvText.of(sweep, plant.inputs(), plant.states()));
  }

  /** Writes what a gain achieves. */
  public static void write(Path file, Problem problem, Verification verification) {
    write(file, ResultValues.of(problem, verification), () -> CsvText.of(verification));
  }

  /** Writes the solution of a cone program. A CSV file holds x if it is optimal, or nothing. */
  public static void write(
      Path file, String name, String solver, Solution solution, double seconds) {
    double[] x = solution.x();
    write(
        file,
        ResultValues.of(name, solver, solution, seconds),
        () ->
            solution.status() == Status.OPTIMAL
                ? CsvText.of(DMatrixRMaj.wrap(x.length, 1, x))
                : "");
  }

  /** Refuses a file that could not be written, so that a long design need not run first. */
  public static void checkWritable(Path file) {
    if (!EXTENSIONS.contains(TextFiles.extension(file))) {
      throw InputException.at(
          file.toString(), 0, "", "the extension chooses the format; use .json, .mat, .m or .csv");
    }
    AtomicFiles.checkWritable(file);
  }

  /** Reads a plant's K from a result in any format, or from any such file or YAML with a K. */
  public static DMatrixRMaj readGain(Path file, Plant plant) {
    return GainReader.read(file, plant);
  }

  private static void write(Path file, Map<?, ?> values, Supplier<String> table) {
    checkWritable(file);
    switch (TextFiles.extension(file)) {
      case "mat" -> AtomicFiles.write(file, MatWriter.write(MatlabText.variables(values)));
      case "m" -> AtomicFiles.write(file, MatlabText.script(values));
      case "csv" -> AtomicFiles.write(file, table.get());
      default -> AtomicFiles.write(file, JsonText.write(values));
    }
  }
}
