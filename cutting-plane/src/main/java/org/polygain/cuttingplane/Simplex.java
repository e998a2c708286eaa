package org.polygain.cuttingplane;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;
import org.ojalgo.structure.Mutate2D;
import org.polygain.linalg.internal.Vectors;

/** Runs ojAlgo's tableau simplex on: minimize d'y subject to T·y ≤ r and y ≥ 0, where r ≥ 0. */
final class Simplex {
  /** How a run ended. */
  enum End {
    OPTIMAL,
    UNBOUNDED,
    FAILED
  }

  // ojAlgo takes ratios within 1e-8 of each other for a tie, so r is scaled far above that.
  private static final double RIGHT_SIDE = 1e6;
  // Unequal amounts added to r leave no basic variable at zero. The simplex then cannot cycle, and
  // the nonzeros of its solution are its basis, which ojAlgo does not report.
  private static final double PERTURBATION = 1e-5;
  private static final double GOLDEN_RATIO = 1.618033988749895;
  private static final int ENTRIES_BETWEEN_CHECKS = 10_000_000;
  private static final int MOST_PIVOTS_PER_VARIABLE = 50;

  private final Watch watch;
  private int[] basis = {};

  Simplex(Watch watch) {
    this.watch = watch;
  }

  End solve(double[] d, double[][] columns, double[] r) {
    int variables = d.length + r.length;
    long mostPivots = (long) MOST_PIVOTS_PER_VARIABLE * variables;
    Optimisation.Options options = new Optimisation.Options();
    long pivotsBetweenChecks = 1 + ENTRIES_BETWEEN_CHECKS / ((1L + r.length) * variables);
    options.iterations_abort = (int) Math.min(mostPivots, pivotsBetweenChecks);
    LinearSolver solver = program(d, columns, r).build(options);
    // Each call goes on from the tableau at which the last one ran out of iterations.
    for (long pivots = 0; pivots < mostPivots; pivots += options.iterations_abort) {
      Optimisation.Result result = solver.solve();
      watch.check();
      if (result.getState() == Optimisation.State.UNBOUNDED) {
        return End.UNBOUNDED;
      }
      if (result.getState().isOptimal()) {
        basis = IntStream.range(0, variables).filter(j -> result.doubleValue(j) != 0).toArray();
        return basis.length == r.length ? End.OPTIMAL : End.FAILED;
      }
    }
    return End.FAILED;
  }

  /** Returns the last optimal basis. The columns of T come first, and then one slack a row. */
  int[] basis() {
    return basis;
  }

  private static LinearSolver.Builder program(double[] d, double[][] columns, double[] r) {
    double scale = RIGHT_SIDE / Math.max(1, Vectors.largest(r));
    double[] right = new double[r.length];
    Arrays.setAll(right, i -> scale * r[i] + PERTURBATION * (1 + (i + 1) * GOLDEN_RATIO % 1));
    LinearSolver.Builder builder = LinearSolver.newBuilder(d);
    Mutate2D rows = builder.inequalities(right);
    for (int i = 0; i < r.length; i++) {
      for (int j = 0; j < columns.length; j++) {
        rows.set(i, j, columns[j][i]);
      }
    }
    return builder;
  }
}
