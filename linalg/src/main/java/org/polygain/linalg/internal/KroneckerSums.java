package org.polygain.linalg.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.polygain.api.ConeProgram;
import org.polygain.api.Variable;
import org.polygain.linalg.internal.ProductGroup.Factor;
import org.polygain.linalg.internal.ProductGroup.Member;

/**
 * The part of the normal matrix in which two product terms meet.
 *
 * <p>Entry (i, j) of a variable multiplies lᵢ·rⱼ' + rⱼ·lᵢ', where lᵢ is a column of L and rⱼ a row
 * of R. With entry (p, q) of another term it gives 2·(lᵢ'U·lₚ)(rⱼ'V·r_q) + 2·(lᵢ'U·r_q)(rⱼ'V·lₚ),
 * averaged over the exchange of U and V. So a constraint costs one Gram matrix of its factors, and
 * then a constant for each entry of H.
 */
final class KroneckerSums {
  /** A term, with where the vectors of its two factors start in its constraint's Gram matrix. */
  private record Term(Variable variable, int left, int right) {}

  private record Meeting(VariablePair pair, int slot, Term first, Term second) {}

  private record Block(
      ConstraintMap map, List<Factor> factors, int vectors, List<Meeting> meetings) {}

  private final Workers workers;
  private final List<Block> blocks = new ArrayList<>();
  private final List<List<VariablePair>> pairsOfUnknown = new ArrayList<>();
  private final int[] entryOfUnknown;
  private final VariablePair.Scratch[] scratch;
  private final double[][] grams;
  private final double[][] halves;
  private double gramFlops;
  private double rowFlops;

  KroneckerSums(ConeProgram program, ConstraintMap[] maps, Workers workers) {
    this.workers = workers;
    scratch = new VariablePair.Scratch[workers.threads()];
    Arrays.setAll(scratch, worker -> new VariablePair.Scratch());
    Map<Variable, List<VariablePair>> pairs = new HashMap<>();
    int mostVectors = 0;
    int largestOrder = 0;
    for (ConstraintMap map : maps) {
      if (map.groups.length > 0) {
        Block block = block(program, map, pairs);
        blocks.add(block);
        mostVectors = Math.max(mostVectors, block.vectors());
        largestOrder = Math.max(largestOrder, map.order);
        gramFlops += 2.0 * block.vectors() * map.order * (map.order + block.vectors());
      }
    }
    entryOfUnknown = new int[program.size()];
    for (Variable variable : program.variables()) {
      List<VariablePair> own = pairs.getOrDefault(variable, List.of());
      for (VariablePair pair : own) {
        pair.allocate();
        rowFlops += pair.flops();
        for (VariablePair.Scratch space : scratch) {
          space.fit(pair);
        }
      }
      for (int entry = 0; entry < variable.size(); entry++) {
        entryOfUnknown[pairsOfUnknown.size()] = entry;
        pairsOfUnknown.add(own);
      }
    }
    grams = new double[workers.threads()][mostVectors * mostVectors];
    halves = new double[workers.threads()][mostVectors * largestOrder];
  }

  private static Block block(
      ConeProgram program, ConstraintMap map, Map<Variable, List<VariablePair>> pairs) {
    List<Factor> factors = new ArrayList<>();
    List<Term> terms = new ArrayList<>();
    int vectors = 0;
    for (ProductGroup group : map.groups) {
      for (Member member : group.members) {
        terms.add(
            new Term(member.variable(), vectors + member.firstRow(), vectors + group.left.count));
      }
      factors.add(group.left);
      factors.add(group.right);
      vectors += group.left.count + group.right.count;
    }
    List<Meeting> meetings = new ArrayList<>();
    for (Term first : terms) {
      List<VariablePair> known =
          pairs.computeIfAbsent(first.variable(), unused -> new ArrayList<>());
      for (Term second : terms) {
        int secondOffset = program.offset(second.variable());
        if (program.offset(first.variable()) <= secondOffset) {
          VariablePair pair =
              pair(known, first.variable(), second.variable(), secondOffset, map.kernel);
          meetings.add(new Meeting(pair, pair.meetings++, first, second));
        }
      }
    }
    return new Block(map, factors, vectors, meetings);
  }

  private static VariablePair pair(
      List<VariablePair> known, Variable first, Variable second, int secondOffset, Kernel kernel) {
    for (VariablePair pair : known) {
      if (pair.second.equals(second)) {
        return pair;
      }
    }
    VariablePair pair = new VariablePair(first, second, secondOffset, kernel);
    known.add(pair);
    return pair;
  }

  double flops() {
    return rowFlops;
  }

  /** Fills the tables for two cone vectors. */
  void prepare(double[] u, double[] v) {
    workers.forEach(
        blocks.size(), gramFlops, (i, worker) -> fillTables(blocks.get(i), u, v, worker));
  }

  /** Adds to row k, which starts at {@code row}, from its diagonal on, and half on the diagonal. */
  void addRow(int k, double weight, double[] h, int row, int worker) {
    for (VariablePair pair : pairsOfUnknown.get(k)) {
      pair.addRow(entryOfUnknown[k], weight, h, row, scratch[worker]);
    }
  }

  private void fillTables(Block block, double[] u, double[] v, int worker) {
    double[] gram = grams[worker];
    gram(block, u, gram, halves[worker]);
    for (Meeting meeting : block.meetings()) {
      VariablePair pair = meeting.pair();
      fill(
          meeting,
          gram,
          block.vectors(),
          meeting.first().left(),
          pair.first.rows(),
          pair.leftLeft,
          pair.leftRight);
    }
    if (u != v) {
      gram(block, v, gram, halves[worker]);
    }
    for (Meeting meeting : block.meetings()) {
      VariablePair pair = meeting.pair();
      fill(
          meeting,
          gram,
          block.vectors(),
          meeting.first().right(),
          pair.first.columns(),
          pair.rightLeft,
          pair.rightRight);
    }
  }

  /** Copies how some vectors meet the left and the right factor of a meeting's second term. */
  private static void fill(
      Meeting meeting,
      double[] gram,
      int stride,
      int start,
      int count,
      double[] withLeft,
      double[] withRight) {
    Term second = meeting.second();
    int rows = second.variable().rows();
    int columns = second.variable().columns();
    int step = meeting.pair().meetings;
    for (int i = 0; i < count; i++) {
      int row = (start + i) * stride;
      for (int p = 0; p < rows; p++) {
        withLeft[(i * rows + p) * step + meeting.slot()] = gram[row + second.left() + p];
      }
      for (int q = 0; q < columns; q++) {
        withRight[(i * columns + q) * step + meeting.slot()] = gram[row + second.right() + q];
      }
    }
  }

  /** Overwrites {@code gram} with F·W·F', where the rows of F are the vectors of all factors. */
  private static void gram(Block block, double[] w, double[] gram, double[] half) {
    Kernel kernel = block.map().kernel;
    int order = block.map().order;
    int size = block.vectors();
    int row = 0;
    for (Factor a : block.factors()) {
      kernel.timesTranspose(
          a.count,
          order,
          a.length,
          a.data,
          0,
          a.length,
          w,
          block.map().offset + a.start,
          order,
          half,
          0,
          order);
      int column = 0;
      for (int f = 0; column < row; f++) {
        Factor b = block.factors().get(f);
        kernel.timesTranspose(
            a.count,
            b.count,
            b.length,
            half,
            b.start,
            order,
            b.data,
            0,
            b.length,
            gram,
            row * size + column,
            size);
        column += b.count;
      }
      kernel.symmetric(
          a.count,
          a.length,
          half,
          a.start,
          order,
          a.data,
          0,
          a.length,
          gram,
          row * size + row,
          size);
      for (int i = row; i < row + a.count; i++) {
        for (int j = 0; j < row; j++) {
          gram[j * size + i] = gram[i * size + j];
        }
      }
      row += a.count;
    }
  }
}
