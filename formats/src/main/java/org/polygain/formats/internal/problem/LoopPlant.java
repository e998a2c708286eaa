package org.polygain.formats.internal.problem;

import static org.polygain.formats.internal.system.Grids.beside;
import static org.polygain.formats.internal.system.Grids.columns;
import static org.polygain.formats.internal.system.Grids.identity;
import static org.polygain.formats.internal.system.Grids.stacked;
import static org.polygain.formats.internal.system.Grids.zero;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ejml.data.DMatrixRMaj;
import org.polygain.formats.internal.algebra.Exact;
import org.polygain.formats.internal.algebra.Summand;
import org.polygain.formats.internal.matrix.Grid;
import org.polygain.formats.internal.system.Grids;
import org.polygain.formats.internal.system.Realization;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Plant.Part;
import org.polygain.synthesis.Problem.Sensitivity;

/**
 * The exact plant of y = G·u + w, with the outputs (W_S·y, W_KS·u, W_T·G·u, y). Its states are
 * those of G, and then those of the weights in this order.
 */
final class LoopPlant {
  private final Map<Part, Grid> matrices = new EnumMap<>(Part.class);
  private final double sampleTime;

  LoopPlant(Realization g, Map<Sensitivity, Realization> weights, double sampleTime) {
    this.sampleTime = sampleTime;
    int n = g.states();
    int m = g.inputs();
    int p = g.outputs();
    List<Realization> filters = new ArrayList<>(weights.values());
    filters.add(Realization.gain(identity(p)));
    List<Sensitivity> signals = new ArrayList<>(weights.keySet());
    signals.add(Sensitivity.S);
    // Each signal is a row of blocks over (x, w, u).
    Grid taps =
        stacked(
            signals.stream()
                .map(
                    signal ->
                        switch (signal) {
                          case S -> beside(g.c(), identity(p), g.d());
                          case KS -> beside(zero(m, n + p), identity(m));
                          case T -> beside(g.c(), zero(p, p), g.d());
                        })
                .toArray(Grid[]::new));
    Realization loop =
        new Realization(
                g.a(), beside(zero(n, p), g.b()), columns(taps, 0, n), columns(taps, n, p + m))
            .then(Realization.diagonal(filters));
    matrices.put(Part.A, loop.a());
    matrices.put(Part.B1, columns(loop.b(), 0, p));
    matrices.put(Part.B2, columns(loop.b(), p, m));
    matrices.put(Part.C, loop.c());
    matrices.put(Part.D11, columns(loop.d(), 0, p));
    matrices.put(Part.D, columns(loop.d(), p, m));
  }

  /** Returns the nearest doubles of a plant without parameters. */
  Plant rounded() {
    Plant.Builder builder = builder();
    matrices.forEach((part, grid) -> builder.set(part, Grids.middle(grid)));
    return builder.build();
  }

  /** Raises some radii until they cover what {@link #rounded} loses. */
  void coverRounding(Map<Part, DMatrixRMaj> radii) {
    coverRounding(matrices, radii);
  }

  static void coverRounding(Map<Part, Grid> matrices, Map<Part, DMatrixRMaj> radii) {
    matrices.forEach(
        (part, grid) ->
            grid.varying()
                .forEach(
                    (index, entry) -> {
                      double[] own =
                          radii.computeIfAbsent(part, first -> grid.numbers().createLike()).data;
                      own[index] = Math.max(own[index], Exact.roundingError(entry));
                    }));
  }

  /** Returns the entries that are doubles, with zero for the {@link #summands}. */
  Plant constant() {
    Plant.Builder builder = builder();
    matrices.forEach((part, grid) -> builder.set(part, grid.numbers()));
    return builder.build();
  }

  List<Summand> summands() {
    List<Summand> summands = new ArrayList<>();
    matrices.forEach(
        (part, grid) ->
            new TreeMap<>(grid.varying())
                .forEach(
                    (index, entry) -> {
                      DMatrixRMaj unit = new DMatrixRMaj(grid.rows(), 1);
                      unit.set(index / grid.columns(), 1);
                      summands.add(new Summand(entry, unit, part, index % grid.columns()));
                    }));
    return summands;
  }

  private Plant.Builder builder() {
    return sampleTime > 0 ? Plant.builder().sampleTime(sampleTime) : Plant.builder();
  }
}
