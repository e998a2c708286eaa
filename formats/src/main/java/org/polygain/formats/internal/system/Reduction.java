package org.polygain.formats.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.polygain.formats.internal.algebra.Exact;
import org.polygain.formats.internal.algebra.Polynomial;
import org.polygain.formats.internal.matrix.Grid;

/**
 * Removes the states that no input reaches or no output shows, whatever the parameters. The
 * arithmetic is exact, so no tolerance decides a rank, and the transfer function stays the same.
 */
final class Reduction {
  /** The work grows with the cube of the states, in long fractions. */
  private static final int MAX_STATES = 100;

  private final int states;

  /** A basis of the reached states. Each vector is 1 at its own pivot, and 0 at the others. */
  private final List<Polynomial[]> basis = new ArrayList<>();

  private final List<Integer> pivots = new ArrayList<>();

  private Reduction(int states) {
    this.states = states;
  }

  static Draft of(Draft draft) {
    return reachable(reachable(draft).transposed()).transposed();
  }

  private static Draft reachable(Draft draft) {
    try {
      int states = draft.system().states();
      return states > MAX_STATES ? draft : new Reduction(states).restrict(draft);
    } catch (IllegalArgumentException fractionsTooLong) {
      return draft;
    }
  }

  private Draft restrict(Draft draft) {
    Realization system = draft.system();
    addColumns(system.b());
    // Later vectors change a vector only by multiples of themselves, whose images follow.
    for (int k = 0; k < basis.size() && basis.size() < states; k++) {
      Polynomial[] vector = basis.get(k);
      addColumns(Grids.times(system.a(), Grid.of(states, 1, (i, j) -> vector[i])));
    }
    int kept = basis.size();
    if (kept == states) {
      return draft;
    }
    Grid span = Grid.of(states, kept, (i, k) -> basis.get(k)[i]);
    return new Draft(
        new Realization(
            Grids.times(atPivots(system.a()), span),
            atPivots(system.b()),
            Grids.times(system.c(), span),
            system.d()),
        pivots.stream().map(draft.rates()::get).toList());
  }

  private Grid atPivots(Grid grid) {
    return Grid.of(pivots.size(), grid.columns(), (k, j) -> grid.get(pivots.get(k), j));
  }

  /** Adds, for each column, the vector of numbers before each product of parameters. */
  private void addColumns(Grid grid) {
    for (int j = 0; j < grid.columns(); j++) {
      Map<String, Polynomial[]> vectors = new TreeMap<>();
      for (int i = 0; i < states; i++) {
        for (Map.Entry<String, Polynomial> term : Exact.coefficients(grid.get(i, j)).entrySet()) {
          vectors.computeIfAbsent(term.getKey(), first -> zeros())[i] = term.getValue();
        }
      }
      vectors.values().forEach(this::add);
    }
  }

  private Polynomial[] zeros() {
    Polynomial[] vector = new Polynomial[states];
    Arrays.fill(vector, Exact.ZERO);
    return vector;
  }

  private void add(Polynomial[] vector) {
    for (int k = 0; k < basis.size(); k++) {
      eliminate(vector, basis.get(k), pivots.get(k));
    }
    // The largest pivot keeps the new coordinates well conditioned.
    int pivot = -1;
    for (int i = 0; i < states; i++) {
      if (!Exact.isZero(vector[i]) && (pivot < 0 || size(vector[i]) > size(vector[pivot]))) {
        pivot = i;
      }
    }
    if (pivot >= 0) {
      Polynomial scale = Exact.dividedBy(Exact.ONE, vector[pivot]);
      Arrays.setAll(vector, i -> Exact.times(vector[i], scale));
      for (Polynomial[] earlier : basis) {
        eliminate(earlier, vector, pivot);
      }
      basis.add(vector);
      pivots.add(pivot);
    }
  }

  private static void eliminate(Polynomial[] vector, Polynomial[] unit, int pivot) {
    Polynomial multiple = vector[pivot];
    Arrays.setAll(vector, i -> Exact.minus(vector[i], Exact.times(multiple, unit[i])));
  }

  private static double size(Polynomial number) {
    return Math.abs(Exact.middle(number));
  }
}
