package org.polygain.outside.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.api.Cone;
import org.polygain.api.ConeProgram;
import org.polygain.api.Constraint;
import org.polygain.api.EntryTerm;

/**
 * A program's equations e + E·x = 0, solved by Gauss-Jordan elimination for as many unknowns as
 * they fix. Unlike an orthogonal basis, that leaves the other unknowns and their sparsity alone.
 */
final class Equations {
  /** A sum that is this small beside its terms is taken to have cancelled. */
  private static final double CANCELLED = 1e-12;

  /** An unknown of the program is a sum of such multiples of the free ones. */
  record Share(int free, double factor) {}

  private final List<Constraint> constraints;
  private final int unknowns;

  /** Each is [E e T], where T tells which sum of the given equations it has become. */
  private final List<double[]> rows = new ArrayList<>();

  /** The row that fixes each unknown; −1 for a free one. */
  private final int[] rowOf;

  private final List<double[]> dependent = new ArrayList<>();
  private final int[] free;

  Equations(ConeProgram program, Runnable checkpoint) {
    constraints = program.constraints().stream().filter(one -> one.cone() == Cone.ZERO).toList();
    unknowns = program.size();
    int count = constraints.stream().mapToInt(Constraint::dimension).sum();
    for (Constraint constraint : constraints) {
      int first = rows.size();
      for (double constant : constraint.constant().data) {
        double[] row = new double[unknowns + 1 + count];
        row[unknowns] = constant;
        row[unknowns + 1 + rows.size()] = 1;
        rows.add(row);
      }
      for (EntryTerm term : constraint.entryTerms()) {
        int column = program.offset(term.variable()) + term.entry();
        for (int k = 0; k < term.nonzeros(); k++) {
          rows.get(first + term.row(k))[column] = term.value(k);
        }
      }
    }
    rowOf = new int[unknowns];
    Arrays.fill(rowOf, -1);
    for (int i = 0; i < count; i++) {
      checkpoint.run();
      eliminateWith(i);
    }
    free = IntStream.range(0, unknowns).filter(j -> rowOf[j] < 0).toArray();
  }

  private void eliminateWith(int index) {
    double[] row = rows.get(index);
    int pivot = 0;
    for (int j = 1; j < unknowns; j++) {
      pivot = Math.abs(row[j]) > Math.abs(row[pivot]) ? j : pivot;
    }
    if (unknowns == 0 || row[pivot] == 0) {
      dependent.add(row);
      return;
    }
    rowOf[pivot] = index;
    double size = row[pivot];
    Arrays.setAll(row, j -> row[j] / size);
    for (int i = 0; i < rows.size(); i++) {
      double[] other = rows.get(i);
      double factor = other[pivot];
      if (i != index && factor != 0) {
        Arrays.setAll(other, j -> sum(other[j], -factor * row[j]));
      }
    }
  }

  /** Adds two numbers, and returns zero in place of what rounding leaves of a cancellation. */
  static double sum(double first, double second) {
    return Math.abs(first + second) <= CANCELLED * Math.abs(first) ? 0 : first + second;
  }

  int freeUnknowns() {
    return free.length;
  }

  /** Returns the solution in which every free unknown is zero. */
  double[] origin() {
    return Arrays.stream(rowOf).mapToDouble(i -> i < 0 ? 0 : -rows.get(i)[unknowns]).toArray();
  }

  /** Returns how one unknown moves from the origin with the free ones. */
  List<Share> shares(int unknown) {
    if (rowOf[unknown] < 0) {
      return List.of(new Share(Arrays.binarySearch(free, unknown), 1));
    }
    double[] row = rows.get(rowOf[unknown]);
    return IntStream.range(0, free.length)
        .filter(k -> row[free[k]] != 0)
        .mapToObj(k -> new Share(k, -row[free[k]]))
        .toList();
  }

  /** Returns multipliers λ with E'λ = 0 and e'λ = −1, or none if the equations can be met. */
  Map<Constraint, DMatrixRMaj> contradiction(double tolerance) {
    for (double[] row : dependent) {
      double weight = CommonOps_DDRM.elementMaxAbs(recipe(row));
      if (Math.abs(row[unknowns]) > tolerance * weight) {
        DMatrixRMaj ray = recipe(row);
        CommonOps_DDRM.divide(ray, -row[unknowns]);
        return split(ray);
      }
    }
    return Map.of();
  }

  /** Returns multipliers λ for which E'λ agrees with a vector at each fixed unknown. */
  Map<Constraint, DMatrixRMaj> multipliers(double[] wanted) {
    DMatrixRMaj all = new DMatrixRMaj(rows.size(), 1);
    for (int j = 0; j < unknowns; j++) {
      if (rowOf[j] >= 0) {
        CommonOps_DDRM.addEquals(all, wanted[j], recipe(rows.get(rowOf[j])));
      }
    }
    return split(all);
  }

  private DMatrixRMaj recipe(double[] row) {
    return new DMatrixRMaj(Arrays.copyOfRange(row, unknowns + 1, row.length));
  }

  private Map<Constraint, DMatrixRMaj> split(DMatrixRMaj all) {
    Map<Constraint, DMatrixRMaj> parts = new LinkedHashMap<>();
    int first = 0;
    for (Constraint constraint : constraints) {
      int end = first + constraint.dimension();
      parts.put(constraint, new DMatrixRMaj(Arrays.copyOfRange(all.data, first, end)));
      first = end;
    }
    return parts;
  }
}
