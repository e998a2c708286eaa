package org.polygain.formats.internal.system;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.polygain.formats.internal.algebra.Exact;
import org.polygain.formats.internal.algebra.Polynomial;
import org.polygain.formats.internal.matrix.Grid;

/**
 * A realization whose states still need their units.
 *
 * @param rates about how fast each state moves; zero for an integrator
 */
record Draft(Realization system, List<Double> rates) {
  /** Along a chain of states, the balance spreads by one state a sweep. */
  private static final int MAX_SWEEPS = 500;

  /** Units are rounded to powers of two, so a smaller change of their logarithm is lost. */
  private static final double SETTLED = 1e-3;

  static Draft gain(Grid d) {
    return new Draft(Realization.gain(d), List.of());
  }

  static Draft diagonal(List<Draft> drafts) {
    return new Draft(
        Realization.diagonal(drafts.stream().map(Draft::system).toList()),
        drafts.stream().flatMap(draft -> draft.rates.stream()).toList());
  }

  Draft then(Draft next) {
    return new Draft(
        system.then(next.system), Stream.concat(rates.stream(), next.rates.stream()).toList());
  }

  Draft transposed() {
    return new Draft(system.transposed(), rates);
  }

  Draft balanced() {
    return inUnits(units());
  }

  /** Returns the same system with each state divided by its unit. */
  Draft inUnits(double[] units) {
    int n = system.states();
    return new Draft(
        new Realization(
            Grid.of(n, n, (i, j) -> scaled(system.a().get(i, j), units[j] / units[i])),
            Grid.of(n, system.inputs(), (i, j) -> scaled(system.b().get(i, j), 1 / units[i])),
            Grid.of(system.outputs(), n, (i, j) -> scaled(system.c().get(i, j), units[j])),
            system.d()),
        rates);
  }

  private static Polynomial scaled(Polynomial entry, double factor) {
    return Exact.isZero(entry) ? entry : Exact.times(entry, Polynomial.constant(factor));
  }

  /**
   * Returns powers of two in which as much flows into each state as out of it. This is Osborne's
   * iteration, with each link measured against the rates at its ends, so that the unit of time does
   * not matter and the two Gramians get about the same diagonal.
   */
  double[] units() {
    int n = system.states();
    double[][] links = links();
    double[] units = new double[n + 1];
    Arrays.fill(units, 1);
    double change = 1;
    for (int sweep = 0; sweep < MAX_SWEEPS && change > SETTLED; sweep++) {
      change = 0;
      for (int i = 0; i < n; i++) {
        double in = 0;
        double out = 0;
        for (int j = 0; j <= n; j++) {
          in += j == i ? 0 : links[i][j] * units[j];
          out += j == i ? 0 : links[j][i] / units[j];
        }
        double unit = Math.sqrt(in) / Math.sqrt(out);
        if (unit > 0 && Double.isFinite(unit)) {
          change = Math.max(change, Math.abs(Math.log(unit / units[i])));
          units[i] = unit;
        }
      }
    }
    return Arrays.stream(units, 0, n)
        .map(unit -> Math.scalb(1.0, Math.getExponent(unit * Math.sqrt(2))))
        .toArray();
  }

  /** Returns the sizes of [A B; C 0], with all inputs and outputs as one last node. */
  private double[][] links() {
    int n = system.states();
    double slowest = rates.stream().filter(rate -> rate > 0).min(Double::compare).orElse(1.0);
    double[] pace = rates.stream().mapToDouble(r -> Math.sqrt(Math.max(r, slowest))).toArray();
    DMatrixRMaj a = Grids.middle(system.a());
    DMatrixRMaj b = Grids.middle(system.b());
    DMatrixRMaj c = Grids.middle(system.c());
    double[][] links = new double[n + 1][n + 1];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        links[i][j] = Math.abs(a.get(i, j)) / pace[i] / pace[j];
      }
      for (int j = 0; j < b.numCols; j++) {
        links[i][n] += Math.abs(b.get(i, j)) / pace[i];
      }
      for (int j = 0; j < c.numRows; j++) {
        links[n][i] += Math.abs(c.get(j, i)) / pace[i];
      }
    }
    return links;
  }
}
