package org.polygain.formats.internal.system;

import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.polygain.formats.internal.algebra.Exact;
import org.polygain.formats.internal.matrix.Grid;
import org.polygain.simulation.StateSpace;

/** State-space matrices whose entries are exact and may hold parameters. There may be no state. */
public record Realization(Grid a, Grid b, Grid c, Grid d) {
  /** Returns a system without states. */
  public static Realization gain(Grid d) {
    return new Realization(
        Grids.zero(0, 0), Grids.zero(0, d.columns()), Grids.zero(d.rows(), 0), d);
  }

  /** Returns systems side by side, each with its own inputs and outputs. */
  public static Realization diagonal(List<Realization> systems) {
    return new Realization(
        Grids.diagonal(systems.stream().map(Realization::a).toList()),
        Grids.diagonal(systems.stream().map(Realization::b).toList()),
        Grids.diagonal(systems.stream().map(Realization::c).toList()),
        Grids.diagonal(systems.stream().map(Realization::d).toList()));
  }

  public int states() {
    return a.rows();
  }

  public int inputs() {
    return d.columns();
  }

  public int outputs() {
    return d.rows();
  }

  public boolean hasParameters() {
    return Stream.of(a, b, c, d).anyMatch(Realization::hasParameters);
  }

  public static boolean hasParameters(Grid grid) {
    return !grid.varying().values().stream().allMatch(Exact::isNumber);
  }

  /** Returns the system that feeds this one's output to another. This one's states come first. */
  public Realization then(Realization next) {
    return new Realization(
        Grids.stacked(
            Grids.beside(a, Grids.zero(states(), next.states())),
            Grids.beside(Grids.times(next.b, c), next.a)),
        Grids.stacked(b, Grids.times(next.b, d)),
        Grids.beside(Grids.times(next.d, c), next.c),
        Grids.times(next.d, d));
  }

  Realization transposed() {
    return new Realization(
        Grids.transposed(a), Grids.transposed(c), Grids.transposed(b), Grids.transposed(d));
  }

  /**
   * Returns the nearest doubles, with each parameter in the middle of its range.
   *
   * @param sampleTime zero for continuous time
   */
  public StateSpace rounded(double sampleTime) {
    List<DMatrixRMaj> m = Stream.of(a, b, c, d).map(Grids::middle).toList();
    return sampleTime > 0
        ? StateSpace.discrete(m.get(0), m.get(1), m.get(2), m.get(3), sampleTime)
        : StateSpace.continuous(m.get(0), m.get(1), m.get(2), m.get(3));
  }
}
