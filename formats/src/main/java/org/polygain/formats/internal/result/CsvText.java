package org.polygain.formats.internal.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.polygain.synthesis.ControlLaw;
import org.polygain.synthesis.Feedback;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Result;
import org.polygain.synthesis.Verification;

/** Results as tables of numbers. No cell holds a user's text, so none can become a formula. */
public final class CsvText {
  private CsvText() {}

  /** Returns a matrix alone, which csvread and numpy.loadtxt take as it is. */
  public static String of(DMatrixRMaj matrix) {
    return String.join("\n", rows(matrix)) + "\n";
  }

  /** Returns a design's K; under feedback from measurements, its [A B; C D], or L. */
  static String of(Problem problem, Result result) {
    return of(
        ControlLaw.of(problem, result).map(ControlLaw::matrix).orElseGet(() -> none(problem)));
  }

  /** Returns a header, then a row for each design that has a gain. */
  static String of(Problem problem, List<Result> sweep) {
    DMatrixRMaj shape = none(problem);
    boolean constant = problem.variation() == Problem.Variation.CONSTANT;
    StringBuilder table = new StringBuilder("nonzeros,gamma,h2");
    for (int k = 0; k < shape.getNumElements(); k++) {
      table.append(",K").append(k / shape.numCols + 1).append('_').append(k % shape.numCols + 1);
    }
    table.append(constant ? ",worstNorm" : "");
    for (Result result : sweep) {
      Optional<DMatrixRMaj> gain = result.gain();
      if (gain.isPresent()) {
        table.append('\n').append(MatrixFeatures_DDRM.countNonZero(gain.get()));
        table.append(',').append(cell(result.gamma()));
        table.append(',').append(cell(result.h2()));
        table.append(',').append(String.join(",", rows(gain.get())));
        table.append(constant ? "," + cell(result.worstNorm()) : "");
      }
    }
    return table.append('\n').toString();
  }

  /** Returns a header and one row. */
  static String of(Problem problem, Verification verification) {
    Map<String, String> cells = new LinkedHashMap<>();
    cells.put("stable", cell(verification.stable()));
    cells.put("exhaustive", cell(verification.exhaustive()));
    cells.put("worstNorm", cell(OptionalDouble.of(verification.worstNorm())));
    cells.put("worstFrequency", cell(OptionalDouble.of(verification.worstFrequency())));
    cells.put("gamma", cell(verification.gamma()));
    cells.put("worstH2", cell(verification.worstH2()));
    cells.put("h2", cell(verification.h2()));
    // A table is read by position, so a problem that the first release could pose keeps its width.
    if (problem.variation() == Problem.Variation.CONSTANT || problem.feedback().isPresent()) {
      cells.put("marginal", cell(verification.marginal()));
      cells.put("provedMargin", cell(verification.provedMargin()));
      cells.put("foundMargin", cell(verification.foundMargin()));
    }
    return String.join(",", cells.keySet()) + "\n" + String.join(",", cells.values()) + "\n";
  }

  /** Returns what stands in for the controller that a design did not find. */
  private static DMatrixRMaj none(Problem problem) {
    Plant plant = problem.plant().centre();
    int order = problem.feedback().map(feedback -> feedback.order(plant)).orElse(0);
    int read = problem.feedback().map(Feedback::measurements).orElse(plant.states());
    return missing(order + plant.inputs(), order + read);
  }

  /** Tools refuse an empty table or read words as zeros, but they all load NaN as no number. */
  static DMatrixRMaj missing(int rows, int columns) {
    DMatrixRMaj matrix = new DMatrixRMaj(rows, columns);
    matrix.fill(Double.NaN);
    return matrix;
  }

  static List<String> rows(DMatrixRMaj matrix) {
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < matrix.numRows; i++) {
      StringJoiner row = new StringJoiner(",");
      for (int j = 0; j < matrix.numCols; j++) {
        row.add(Double.toString(matrix.get(i, j)));
      }
      rows.add(row.toString());
    }
    return rows;
  }

  private static String cell(boolean truth) {
    return truth ? "1" : "0";
  }

  /** Octave reads an empty cell as 0, so a missing bound is NaN. */
  private static String cell(OptionalDouble value) {
    return Double.toString(value.orElse(Double.NaN)).replace("Infinity", "Inf");
  }
}
