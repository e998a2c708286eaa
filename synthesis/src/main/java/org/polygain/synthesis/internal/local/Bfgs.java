package org.polygain.synthesis.internal.local;

import java.util.Optional;
import java.util.Random;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.polygain.linalg.internal.Dense;
import org.polygain.synthesis.internal.algebra.Mat;

/**
 * BFGS with a weak Wolfe line search, which converges on functions that have kinks at their minima
 * (Lewis and Overton, 2013).
 */
final class Bfgs {
  /**
   * A step must give this share of the decrease that the slope promises, and flatten it to this.
   */
  private static final double DECREASE = 1e-4;

  private static final double CURVATURE = 0.5;

  /** The trials of one line search; so many halvings are at the end of a double's digits. */
  private static final int MOST_TRIALS = 40;

  /** Progress is judged over so many iterations, and one more for each unknown. */
  private static final int WINDOW = 10;

  /** From where it ends, it starts anew so far away, for as long as that pays. */
  private static final double[] NUDGES = {1e-4, 1e-2};

  /** A function's value at a point; infinite where it has none. */
  record Sample(DMatrixRMaj point, double value, Supplier<DMatrixRMaj> gradient) {}

  interface Objective {
    /** Returns the value, or any one above {@code limit} as soon as it is known to be above. */
    Sample at(DMatrixRMaj point, double limit);
  }

  private record Step(Sample end, DMatrixRMaj gradient) {}

  private Bfgs() {}

  /**
   * Returns the lowest point that it reaches.
   *
   * @param progress it ends once a window of iterations gains less than this
   * @param done whether a value is low enough, or the trials or the time are used up
   */
  static DMatrixRMaj minimize(
      Objective objective, DMatrixRMaj start, double progress, DoublePredicate done) {
    Sample best = objective.at(start, Double.POSITIVE_INFINITY);
    if (!Double.isFinite(best.value()) || start.numRows == 0) {
      return start;
    }
    best = descend(objective, best, progress, done);
    // The method needs a point that is off the kinks, and often stalls on one that is no minimum.
    Random random = new Random(1);
    for (int failures = 0; failures < NUDGES.length && !done.test(best.value()); ) {
      DMatrixRMaj direction = RandomMatrices_DDRM.rectangleGaussian(start.numRows, 1, 0, 1, random);
      Sample nudged =
          objective.at(
              Dense.plus(best.point(), NUDGES[failures], direction), Double.POSITIVE_INFINITY);
      Sample end =
          Double.isFinite(nudged.value()) ? descend(objective, nudged, progress, done) : best;
      failures += end.value() < best.value() - progress ? 0 : 1;
      best = end.value() < best.value() ? end : best;
    }
    return best.point();
  }

  private static Sample descend(
      Objective objective, Sample start, double progress, DoublePredicate done) {
    Sample here = start;
    int size = start.point().numRows;
    DMatrixRMaj gradient = here.gradient().get();
    DMatrixRMaj inverse =
        Dense.scaled(1 / Math.max(Mat.norm(gradient), Double.MIN_NORMAL), Mat.identity(size));
    double earlier = here.value();
    for (int count = 1; !done.test(here.value()); count++) {
      DMatrixRMaj direction = Dense.scaled(-1, Dense.times(inverse, gradient));
      Step step =
          lineSearch(objective, here, direction, CommonOps_DDRM.dot(gradient, direction), done)
              .orElse(null);
      if (step == null) {
        break;
      }
      update(
          inverse,
          Dense.plus(step.end().point(), -1, here.point()),
          Dense.plus(step.gradient(), -1, gradient),
          count == 1);
      here = step.end();
      gradient = step.gradient();
      if (count % (WINDOW + size) == 0) {
        if (earlier - here.value() < progress) {
          break;
        }
        earlier = here.value();
      }
    }
    return here;
  }

  /** Doubles or halves a step until both conditions hold; failing that, returns any decrease. */
  private static Optional<Step> lineSearch(
      Objective objective, Sample from, DMatrixRMaj direction, double slope, DoublePredicate done) {
    Optional<Step> best = Optional.empty();
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    for (int trial = 0; trial < MOST_TRIALS && slope < 0; trial++) {
      double length = Double.isFinite(high) ? (low + high) / 2 : Math.max(1, 2 * low);
      double limit = from.value() + DECREASE * length * slope;
      Sample sample = objective.at(Dense.plus(from.point(), length, direction), limit);
      if (!(sample.value() < limit)) {
        high = length;
        continue;
      }
      best = Optional.of(new Step(sample, sample.gradient().get()));
      if (CommonOps_DDRM.dot(best.get().gradient(), direction) >= CURVATURE * slope
          || done.test(sample.value())) {
        break;
      }
      low = length;
    }
    return best;
  }

  /** Overwrites the inverse Hessian, which for a full-order controller is large. */
  private static void update(
      DMatrixRMaj inverse, DMatrixRMaj step, DMatrixRMaj change, boolean first) {
    double curvature = CommonOps_DDRM.dot(step, change);
    if (!(curvature > 0)) {
      return;
    }
    if (first) {
      CommonOps_DDRM.setIdentity(inverse);
      CommonOps_DDRM.scale(curvature / CommonOps_DDRM.dot(change, change), inverse);
    }
    DMatrixRMaj image = Dense.times(inverse, change);
    DMatrixRMaj half =
        Dense.plus(
            Dense.scaled((1 + CommonOps_DDRM.dot(change, image) / curvature) / 2, step), -1, image);
    VectorVectorMult_DDRM.rank1Update(1 / curvature, inverse, half, step);
    VectorVectorMult_DDRM.rank1Update(1 / curvature, inverse, step, half);
  }
}
