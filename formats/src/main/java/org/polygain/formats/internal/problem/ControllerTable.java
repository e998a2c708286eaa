package org.polygain.formats.internal.problem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.formats.InputException;
import org.polygain.formats.internal.document.Documents;
import org.polygain.formats.internal.io.Refusal;
import org.polygain.formats.internal.io.TextFiles;
import org.polygain.formats.internal.matrix.Grid;
import org.polygain.formats.internal.matrix.MatrixReader;
import org.polygain.formats.internal.matrix.Shape;
import org.polygain.formats.internal.matrix.TableReader;
import org.polygain.synthesis.Compensator;
import org.polygain.synthesis.ControlLaw;
import org.polygain.synthesis.Problem;

/** Reads a table as K, as L or as [A B; C D], which its size tells apart. */
final class ControllerTable {
  /** The table that a design without a gain leaves. */
  private static final Pattern NO_NUMBERS = Pattern.compile("(?:NaN[,\\n]?+)++");

  private ControllerTable() {}

  static boolean isTable(Path file) {
    return List.of("csv", "tsv", "txt", "dat").contains(TextFiles.extension(file));
  }

  static ControlLaw read(Path file, Problem problem, Consumer<String> notices) {
    if (NO_NUMBERS.matcher(TextFiles.read(file)).matches()) {
      throw Refusal.at(file.toString(), 0, "K", ControllerFile.NO_GAIN);
    }
    // A first row 0, 1 may be a heading or part of a controller: what the problem asks for wins.
    boolean expectsStates =
        problem.feedback().filter(one -> one.order(problem.plant().centre()) > 0).isPresent();
    Optional<ControlLaw> first = expectsStates ? dynamic(file, problem, notices) : Optional.empty();
    try {
      return first.orElseGet(
          () -> StaticGain.read(problem, (shape, why) -> matrix(file, shape, why)));
    } catch (InputException noGain) {
      return dynamic(file, problem, notices).orElseThrow(() -> noGain);
    }
  }

  private static DMatrixRMaj matrix(Path file, Shape shape, String why) {
    Grid table = new TableReader(notice -> {}).read(file, shape);
    return new MatrixReader((node, role, hint) -> Optional.of(List.of(table)))
        .matrix(
            Documents.of(file.toString(), Map.of("K", "")).find("K").orElseThrow(),
            "K",
            shape,
            why);
  }

  private static Optional<ControlLaw> dynamic(
      Path file, Problem problem, Consumer<String> notices) {
    int m = problem.plant().centre().inputs();
    int p = ControlLaw.feedback(problem).measurements();
    List<String> remarks = new ArrayList<>();
    DMatrixRMaj all;
    try {
      all = new TableReader(remarks::add).read(file, Shape.ANY).numbers();
    } catch (InputException unreadable) {
      return Optional.empty();
    }
    int n = all.numRows - m;
    if (n < 1 || all.numCols != n + p) {
      return Optional.empty();
    }
    remarks.forEach(notices);
    notices.accept(file + " is read as [A B; C D] of a controller of order " + n);
    return Optional.of(
        ControlLaw.of(
            problem,
            Compensator.of(
                CommonOps_DDRM.extract(all, 0, n, 0, n),
                CommonOps_DDRM.extract(all, 0, n, n, n + p),
                CommonOps_DDRM.extract(all, n, n + m, 0, n),
                CommonOps_DDRM.extract(all, n, n + m, n, n + p))));
  }
}
