package org.polygain.linalg.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.polygain.api.Cone;

/**
 * The part of the normal matrix in which an entry term meets any term.
 *
 * <p>A term x·M meets the sparser entry terms of its constraint and all its product terms. U·M·V
 * needs only the rows in which M is not zero. It is formed in full, or only where the other terms
 * read it, whichever costs less, after Fujisawa, Kojima and Nakata (1997).
 */
final class EntryProducts {
  /** A dense product does about so many operations in the time of one on scattered entries. */
  private static final int DENSE_ADVANTAGE = 3;

  /** One entry term, and what it adds to the row of its unknown. */
  private interface Term {
    void addRow(double weight, double[] u, double[] v, double[] h, int row, Scratch scratch);
  }

  private static final class Scratch {
    final double[] columnsOfU;
    final double[] columnsOfVm;
    final double[] product;
    final double[] gradient;
    final double[] ofGroups;

    Scratch(int square, int groups) {
      columnsOfU = new double[square];
      columnsOfVm = new double[square];
      product = new double[square];
      gradient = new double[groups];
      ofGroups = new double[groups];
    }
  }

  private final List<List<Term>> termsOfUnknown = new ArrayList<>();
  private final Scratch[] scratch;
  private double flops;

  EntryProducts(int size, ConstraintMap[] maps, int threads) {
    for (int k = 0; k < size; k++) {
      termsOfUnknown.add(new ArrayList<>());
    }
    int square = 0;
    int groups = 0;
    for (ConstraintMap map : maps) {
      if (map.cone != Cone.PSD) {
        addLinearTerms(map);
      } else if (map.entries.unknowns.length > 0) {
        for (int t = 0; t < map.entries.unknowns.length; t++) {
          MatrixTerm term = new MatrixTerm(map, t);
          termsOfUnknown.get(map.entries.unknowns[t]).add(term);
          flops += term.flops;
        }
        square = Math.max(square, map.length);
        groups = Math.max(groups, map.scratchLength());
      }
    }
    scratch = new Scratch[threads];
    for (int worker = 0; worker < threads; worker++) {
      scratch[worker] = new Scratch(square, groups);
    }
  }

  double flops() {
    return flops;
  }

  /** Adds to row k, which starts at {@code row}; a term that meets itself counts half. */
  void addRow(int k, double weight, double[] u, double[] v, double[] h, int row, int worker) {
    for (Term term : termsOfUnknown.get(k)) {
      term.addRow(weight, u, v, h, row, scratch[worker]);
    }
  }

  /** Links the nonzeros of each row of a linear cone, so that a term finds those that it meets. */
  private void addLinearTerms(ConstraintMap map) {
    SparseTerms terms = map.entries;
    int[] next = new int[terms.values.length];
    int[] unknowns = new int[terms.values.length];
    int[] head = new int[map.order];
    int[] counts = new int[map.order];
    Arrays.fill(head, -1);
    for (int t = terms.unknowns.length - 1; t >= 0; t--) {
      for (int e = terms.starts[t]; e < terms.starts[t + 1]; e++) {
        unknowns[e] = terms.unknowns[t];
        next[e] = head[terms.rows[e]];
        head[terms.rows[e]] = e;
        flops += 4.0 * ++counts[terms.rows[e]];
      }
      int term = t;
      termsOfUnknown
          .get(terms.unknowns[t])
          .add(
              (weight, u, v, h, row, unused) -> {
                for (int e = terms.starts[term]; e < terms.starts[term + 1]; e++) {
                  int at = map.offset + terms.rows[e];
                  double scaled = weight * u[at] * v[at] * terms.values[e];
                  h[row + unknowns[e]] += 0.5 * scaled * terms.values[e];
                  for (int other = next[e]; other >= 0; other = next[other]) {
                    h[row + unknowns[other]] += scaled * terms.values[other];
                  }
                }
              });
    }
  }

  /** An entry term of a semidefinite constraint. */
  private static final class MatrixTerm implements Term {
    private final ConstraintMap map;
    private final int term;

    /** The rows in which M is not zero, ascending. */
    private final int[] support;

    private final int[] rowSlots;
    private final int[] columnSlots;
    private final boolean inFull;
    final double flops;

    MatrixTerm(ConstraintMap map, int term) {
      this.map = map;
      this.term = term;
      SparseTerms terms = map.entries;
      int start = terms.starts[term];
      int nonzeros = terms.starts[term + 1] - start;
      int[] slots = new int[map.order];
      int[] found = new int[map.order];
      for (int e = start; e < start + nonzeros; e++) {
        slots[terms.rows[e]] = 1;
        slots[terms.columns[e]] = 1;
      }
      int count = 0;
      for (int i = 0; i < map.order; i++) {
        if (slots[i] != 0) {
          slots[i] = count;
          found[count++] = i;
        }
      }
      support = Arrays.copyOf(found, count);
      rowSlots = new int[nonzeros];
      columnSlots = new int[nonzeros];
      for (int k = 0; k < nonzeros; k++) {
        rowSlots[k] = slots[terms.rows[start + k]];
        columnSlots[k] = slots[terms.columns[start + k]];
      }
      double read = terms.values.length - start;
      inFull = map.groups.length > 0 || 2 * DENSE_ADVANTAGE * read > map.length;
      flops =
          4.0 * nonzeros * map.order
              + (inFull ? (double) count * map.length + map.flops() : 4 * read * count);
    }

    @Override
    public void addRow(
        double weight, double[] u, double[] v, double[] h, int row, Scratch scratch) {
      gatherColumns(u, v, scratch);
      SparseTerms terms = map.entries;
      int n = map.order;
      int s = support.length;
      if (inFull) {
        map.kernel.symmetric(
            n, s, scratch.columnsOfU, 0, s, scratch.columnsOfVm, 0, s, scratch.product, 0, n);
      }
      for (int other = term; other < terms.unknowns.length; other++) {
        double sum =
            inFull ? terms.inner(other, scratch.product, 0) : scatteredInner(other, scratch);
        h[row + terms.unknowns[other]] += other == term ? 0.5 * weight * sum : weight * sum;
      }
      for (ProductGroup group : map.groups) {
        group.gradient(scratch.product, 0, scratch.gradient, 0, scratch.ofGroups);
        group.scatter(weight, scratch.gradient, 0, h, row);
      }
    }

    /**
     * Takes the columns of U and of V·M that lie in the support, so that U·M·V is their product.
     */
    private void gatherColumns(double[] u, double[] v, Scratch scratch) {
      SparseTerms terms = map.entries;
      int n = map.order;
      int s = support.length;
      double[] vm = scratch.columnsOfVm;
      for (int slot = 0; slot < s; slot++) {
        int from = map.offset + support[slot] * n;
        for (int i = 0; i < n; i++) {
          scratch.columnsOfU[i * s + slot] = u[from + i];
        }
      }
      Arrays.fill(vm, 0, n * s, 0);
      for (int k = 0, e = terms.starts[term]; k < rowSlots.length; k++, e++) {
        addColumn(terms.values[e], v, map.offset + terms.rows[e] * n, vm, columnSlots[k]);
        if (rowSlots[k] != columnSlots[k]) {
          addColumn(terms.values[e], v, map.offset + terms.columns[e] * n, vm, rowSlots[k]);
        }
      }
    }

    private void addColumn(double value, double[] v, int from, double[] vm, int slot) {
      int s = support.length;
      for (int i = 0; i < map.order; i++) {
        vm[i * s + slot] += value * v[from + i];
      }
    }

    private double scatteredInner(int other, Scratch scratch) {
      SparseTerms terms = map.entries;
      int s = support.length;
      double sum = 0;
      for (int e = terms.starts[other]; e < terms.starts[other + 1]; e++) {
        sum +=
            terms.weights[e]
                * Products.dot(
                    s,
                    scratch.columnsOfU,
                    terms.rows[e] * s,
                    scratch.columnsOfVm,
                    terms.columns[e] * s);
      }
      return sum;
    }
  }
}
