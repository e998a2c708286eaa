package org.polygain.interiorpoint;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.polygain.api.Cone;
import org.polygain.linalg.internal.ProgramOperator;
import org.polygain.linalg.internal.Vectors;
import org.polygain.linalg.internal.Workers;

/**
 * The {@link Scaling scalings} of all inequalities, on threads. Equalities have none: every scaled
 * vector is zero in their rows.
 */
final class Cones {
  /** A step search carries its limit through a chain, so the chains must not follow the threads. */
  private static final int MOST_CHAINS = 4;

  /** The scaled point Λ. */
  final double[] lambda;

  /** The weights W of the Newton matrix, which are zero for equalities. */
  final double[] w;

  /** The centre of the cones: identities, and zero for equalities. */
  final double[] centre;

  /** The positions of the equalities in a cone vector. */
  final int[] equalityRows;

  /** The number of eigenvalues in all inequalities. */
  final int degree;

  /** The cost of one matrix product in every constraint. */
  final double productFlops;

  private final Workers workers;
  private final Scaling[] scalings;
  private final Scratch[] scratch;

  private final double[] steps;
  private volatile boolean inside;

  Cones(ProgramOperator operator, Workers workers) {
    this.workers = workers;
    lambda = new double[operator.length()];
    w = new double[operator.length()];
    centre = operator.identity();
    List<Scaling> found = new ArrayList<>();
    IntStream.Builder equalities = IntStream.builder();
    int largestOrder = 0;
    double flops = 0;
    for (int i = 0; i < operator.constraints(); i++) {
      int n = operator.dimension(i);
      if (operator.cone(i) == Cone.ZERO) {
        IntStream.range(operator.offset(i), operator.offset(i + 1)).forEach(equalities);
      } else if (operator.cone(i) == Cone.NONNEGATIVE || n == 1) {
        found.add(new LinearScaling(operator.offset(i), n));
      } else {
        found.add(new SemidefiniteScaling(operator.offset(i), n, operator.kernel()));
        largestOrder = Math.max(largestOrder, n);
        flops += 2.0 * n * n * (n + 4);
      }
    }
    equalityRows = equalities.build().toArray();
    clearEqualities(centre);
    degree = (int) Vectors.dot(centre, centre);
    scalings = found.toArray(new Scaling[0]);
    productFlops = flops;
    steps = new double[2 * Math.min(MOST_CHAINS / 2, scalings.length)];
    scratch = new Scratch[workers.threads()];
    for (int worker = 0; worker < scratch.length; worker++) {
      scratch[worker] = new Scratch(largestOrder);
    }
  }

  /** Scales anew at a point. Returns false unless the point is inside the cones. */
  boolean update(Point point) {
    inside = point.tau > 0 && point.kappa > 0;
    workers.forEach(
        scalings.length,
        12 * productFlops,
        (i, worker) -> {
          if (!scalings[i].update(point.s, point.z, lambda, w, scratch[worker])) {
            inside = false;
          }
        });
    return inside;
  }

  void scale(double[] s, double[] out) {
    workers.forEach(
        scalings.length,
        1.5 * productFlops,
        (i, worker) -> scalings[i].scale(s, out, scratch[worker]));
    clearEqualities(out);
  }

  void unscale(double[] z, double[] out) {
    workers.forEach(
        scalings.length,
        1.5 * productFlops,
        (i, worker) -> scalings[i].unscale(z, out, scratch[worker]));
    clearEqualities(out);
  }

  void correct(double target, double[] ds, double[] dz, double[] out) {
    workers.forEach(
        scalings.length,
        productFlops,
        (i, worker) -> scalings[i].correct(target, ds, dz, out, scratch[worker]));
  }

  void map(double[] value, DoubleUnaryOperator function, double[] out) {
    workers.forEach(
        scalings.length,
        8 * productFlops,
        (i, worker) -> scalings[i].map(value, function, out, scratch[worker]));
  }

  /** Returns the longest step, up to a limit, that both scaled directions allow. */
  double longestStep(double[] ds, double[] dz, double limit) {
    int stride = steps.length / 2;
    workers.forEach(
        steps.length,
        2 * productFlops,
        (chain, worker) -> {
          double step = limit;
          for (int i = chain / 2; i < scalings.length; i += stride) {
            step = scalings[i].longestStep(chain % 2 == 0 ? ds : dz, step, scratch[worker]);
          }
          steps[chain] = step;
        });
    double least = limit;
    for (double step : steps) {
      least = Math.min(least, step);
    }
    return least;
  }

  void clearEqualities(double[] vector) {
    for (int row : equalityRows) {
      vector[row] = 0;
    }
  }
}
