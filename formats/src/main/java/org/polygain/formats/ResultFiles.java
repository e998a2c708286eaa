package org.polygain.formats;

import java.nio.file.Path;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.polygain.formats.internal.problem.ControllerFile;
import org.polygain.formats.internal.result.StoredResult;
import org.polygain.synthesis.ControlLaw;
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
  private ResultFiles() {}

  /** Returns a design as JSON. */
  public static String json(Problem problem, Result result) {
    return StoredResult.of(problem, result).json();
  }

  /** Returns what a gain achieves as JSON. */
  public static String json(Problem problem, Verification verification) {
    return StoredResult.of(problem, verification).json();
  }

  /** Writes a design. A CSV file holds K, L or [A B; C D] alone, all NaN if none was found. */
  public static void write(Path file, Problem problem, Result result) {
    StoredResult.of(problem, result).write(file);
  }

  /** Writes the designs of a sparsity sweep. A CSV file has a row for each. */
  public static void write(Path file, Problem problem, List<Result> sweep) {
    StoredResult.of(problem, sweep).write(file);
  }

  /** Writes what a gain achieves. */
  public static void write(Path file, Problem problem, Verification verification) {
    StoredResult.of(problem, verification).write(file);
  }

  /** Reads a plant's K from a result in any format, or from any such file or YAML with a K. */
  public static DMatrixRMaj readGain(Path file, Plant plant) {
    return ControllerFile.gain(file, plant);
  }

  /**
   * Reads a gain or a controller for a problem, in any form that {@code polygain verify} takes. Its
   * sign is that of negative feedback.
   */
  public static ControlLaw readController(Path file, Problem problem) {
    return ControllerFile.read(file, problem, notice -> {}).law();
  }
}
