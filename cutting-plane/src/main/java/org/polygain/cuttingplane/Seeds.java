package org.polygain.cuttingplane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.polygain.api.Cone;
import org.polygain.api.Constraint;
import org.polygain.api.WarmStart;
import org.polygain.linalg.internal.SymmetricEigen;
import org.polygain.linalg.internal.Vectors;

/**
 * Turns a warm start's multipliers into the first cuts. Their eigenvectors give back the bound that
 * they proved. Each is a valid cut whatever the start was, so a poor start costs only time.
 */
final class Seeds {
  private static final double NEGLIGIBLE = 1e-9;
  private static final int MOST_PER_UNKNOWN = 4;

  private record Weighted(Direction direction, double weight) {}

  private Seeds() {}

  static List<Cut> from(WarmStart start, ScaledProgram program, Watch watch) {
    List<Weighted> found = new ArrayList<>();
    List<Constraint> constraints = program.source.constraints();
    for (int i = 0; i < constraints.size(); i++) {
      watch.check();
      int index = i;
      Constraint constraint = constraints.get(i);
      start
          .multiplier(constraint)
          .filter(z -> Vectors.largest(z.data) > 0 && Double.isFinite(Vectors.largest(z.data)))
          .ifPresent(z -> split(index, constraint.cone(), z, found));
    }
    double heaviest = found.stream().mapToDouble(Weighted::weight).max().orElse(0);
    return found.stream()
        .filter(seed -> seed.weight() > NEGLIGIBLE * heaviest)
        .sorted(Comparator.comparingDouble(Weighted::weight).reversed())
        .limit((long) MOST_PER_UNKNOWN * program.cost.length)
        .map(seed -> program.cut(seed.direction()))
        .toList();
  }

  private static void split(int constraint, Cone cone, DMatrixRMaj z, List<Weighted> found) {
    int order = z.numRows;
    if (cone != Cone.PSD) {
      for (int row = 0; row < order; row++) {
        int sign = cone == Cone.ZERO && z.get(row) < 0 ? -1 : 1;
        found.add(new Weighted(new Row(constraint, row, sign), sign * z.get(row)));
      }
      return;
    }
    SymmetricEigen eigen = new SymmetricEigen(order);
    if (eigen.decompose(z.data, 0, order)) {
      for (int k = 0; k < order; k++) {
        double[] v = Arrays.copyOfRange(eigen.vectors(), k * order, (k + 1) * order);
        found.add(new Weighted(new Dyad(constraint, v), eigen.value(k)));
      }
    }
  }
}
