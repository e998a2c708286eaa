package org.polygain.reports.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.polygain.synthesis.ControlLaw;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Result;

/** What reports say of a certified design and its matrices. */
public final class Gains {
  private static final int DIGITS = 6;

  private Gains() {}

  /** The proven bound on the norm that was minimized. */
  public static double cost(Result result) {
    return result.h2().orElse(result.gamma().orElse(Double.NaN));
  }

  /** The least bound need not be the full gain's, since each is only within the gap. */
  public static String percentAboveLeast(Result design, List<Result> designs) {
    double least = designs.stream().mapToDouble(Gains::cost).min().orElseThrow();
    return Numbers.significant(100 * (cost(design) / least - 1), 3);
  }

  static String costName(Result result) {
    return result.h2().isPresent() ? "Proven H2 bound" : "Proven γ";
  }

  /** Whether a design found a gain or a controller. */
  static boolean isCertified(Result result) {
    return result.gain().isPresent() || result.controller().isPresent();
  }

  /** The letter of a problem's static gain. */
  static String symbol(Problem problem) {
    return problem.feedback().isPresent() ? "L" : "K";
  }

  /** The largest singular value of K. */
  static double size(Result result) {
    return NormOps_DDRM.inducedP2(result.gain().orElseThrow());
  }

  public static long nonzeros(Result result) {
    return MatrixFeatures_DDRM.countNonZero(result.gain().orElseThrow());
  }

  /** A law's matrix with its rows and columns named. */
  static Table table(ControlLaw law) {
    int order = law.controller().order();
    if (order == 0) {
      boolean states = law.isStateFeedback();
      return table(law.matrix(), states ? "K" : "L", "u", states ? "x" : "y");
    }
    return table(law.matrix(), "[A B; C D]", afterStates(order, "u"), afterStates(order, "y"));
  }

  /** A certificate, whose last rows and columns belong to a controller's states. */
  static Table certificate(DMatrixRMaj x, int plantStates) {
    IntFunction<String> state =
        i -> i < plantStates ? Numbers.indexed("x", i) : Numbers.indexed("xc", i - plantStates);
    return table(x, "X", state, state);
  }

  private static IntFunction<String> afterStates(int order, String symbol) {
    return i -> i < order ? Numbers.indexed("xc", i) : Numbers.indexed(symbol, i - order);
  }

  /** A matrix with its rows and columns named, such as u₁ and x₁. */
  static Table table(DMatrixRMaj matrix, String name, String rowSymbol, String columnSymbol) {
    return table(
        matrix, name, i -> Numbers.indexed(rowSymbol, i), j -> Numbers.indexed(columnSymbol, j));
  }

  private static Table table(
      DMatrixRMaj matrix,
      String name,
      IntFunction<String> rowName,
      IntFunction<String> columnName) {
    List<String> header = new ArrayList<>(List.of(name));
    IntStream.range(0, matrix.numCols).forEach(j -> header.add(columnName.apply(j)));
    List<List<String>> rows = new ArrayList<>();
    for (double[] entries : matrix.get2DData()) {
      List<String> row = new ArrayList<>(List.of(rowName.apply(rows.size())));
      Arrays.stream(entries).forEach(entry -> row.add(Numbers.significant(entry, DIGITS)));
      rows.add(row);
    }
    return new Table(header, rows);
  }

  /** Saves a design's K, L, [A B; C D] and X beside a page, and returns the files' names. */
  static List<String> save(Result design, ControlLaw law, Page page, String suffix) {
    Map<String, DMatrixRMaj> files = new LinkedHashMap<>();
    design.gain().ifPresent(k -> files.put("gain" + suffix + ".csv", k));
    design.outputGain().ifPresent(l -> files.put("output-gain" + suffix + ".csv", l));
    if (law.controller().order() > 0) {
      files.put("controller" + suffix + ".csv", law.matrix());
    }
    design.certificate().ifPresent(x -> files.put("certificate" + suffix + ".csv", x));
    files.forEach((name, matrix) -> page.file(name, csv(matrix)));
    return List.copyOf(files.keySet());
  }

  /** A bare matrix with every digit. */
  static String csv(DMatrixRMaj matrix) {
    return Arrays.stream(matrix.get2DData())
        .map(
            row ->
                Arrays.stream(row)
                    .mapToObj(Numbers::exact)
                    .collect(Collectors.joining(",", "", "\n")))
        .collect(Collectors.joining());
  }
}
