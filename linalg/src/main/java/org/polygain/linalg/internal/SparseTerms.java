package org.polygain.linalg.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.polygain.api.Cone;
import org.polygain.api.ConeProgram;
import org.polygain.api.Constraint;
import org.polygain.api.EntryTerm;

/** The entry terms of one constraint in compressed form, the densest first. */
final class SparseTerms {
  /** Where in x each term's unknown is. */
  final int[] unknowns;

  /** Term t has the nonzeros from starts[t] up to starts[t + 1]. */
  final int[] starts;

  final int[] rows;
  final int[] columns;
  final double[] values;

  /** The values, doubled where they stand for a mirror image too. */
  final double[] weights;

  private final int[] positions;
  private final int[] mirrors;

  SparseTerms(ConeProgram program, Constraint constraint, List<EntryTerm> terms) {
    List<EntryTerm> sorted = new ArrayList<>(terms);
    sorted.sort(Comparator.comparingInt(term -> -term.nonzeros()));
    unknowns = new int[sorted.size()];
    starts = new int[sorted.size() + 1];
    for (int t = 0; t < unknowns.length; t++) {
      EntryTerm term = sorted.get(t);
      unknowns[t] = program.offset(term.variable()) + term.entry();
      starts[t + 1] = starts[t] + term.nonzeros();
    }
    int total = starts[unknowns.length];
    rows = new int[total];
    columns = new int[total];
    values = new double[total];
    weights = new double[total];
    positions = new int[total];
    mirrors = new int[total];
    boolean square = constraint.cone() == Cone.PSD;
    int order = constraint.dimension();
    for (int t = 0; t < unknowns.length; t++) {
      EntryTerm term = sorted.get(t);
      for (int k = 0, e = starts[t]; k < term.nonzeros(); k++, e++) {
        rows[e] = term.row(k);
        columns[e] = term.column(k);
        values[e] = term.value(k);
        positions[e] = square ? rows[e] * order + columns[e] : rows[e];
        mirrors[e] = square ? columns[e] * order + rows[e] : rows[e];
        weights[e] = positions[e] == mirrors[e] ? values[e] : 2 * values[e];
      }
    }
  }

  /** Adds Σ xₜ·Mₜ to the symmetric matrix or column at {@code offset}. */
  void addForward(double[] x, double[] out, int offset) {
    for (int t = 0; t < unknowns.length; t++) {
      double unknown = x[unknowns[t]];
      for (int e = starts[t]; e < starts[t + 1]; e++) {
        double sum = out[offset + positions[e]] + unknown * values[e];
        out[offset + positions[e]] = sum;
        out[offset + mirrors[e]] = sum;
      }
    }
  }

  /** Returns ⟨Mₜ, Z⟩ for the Z at {@code offset}, of which it reads the upper triangle. */
  double inner(int term, double[] z, int offset) {
    double sum = 0;
    for (int e = starts[term]; e < starts[term + 1]; e++) {
      sum += weights[e] * z[offset + positions[e]];
    }
    return sum;
  }
}
