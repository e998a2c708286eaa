package org.polygain.interiorpoint;

import java.util.Arrays;
import org.polygain.api.Cone;
import org.polygain.api.ConeProgram;
import org.polygain.api.WarmStart;
import org.polygain.linalg.internal.ProgramOperator;
import org.polygain.linalg.internal.Vectors;

/** Places the first point of a run on the central path, and scales the cones there. */
final class StartingPoint {
  /** Both residuals shrink at one rate, so slacks this much larger favour the dual one. */
  private static final double WIDE = 1000;

  /** The complementarity of a warm start, in units of the centre's, for each unit of its error. */
  private static final double SMOOTHING = 0.5;

  private static final double LEAST_SMOOTHING = 1e-8;

  private final ProgramOperator operator;
  private final Cones cones;
  private final double[] constants;

  /** The size of the centre's slack in each row; its multiplier is {@link #product} over that. */
  private final double[] sizes;

  private final double product;

  /** Sizes the centre to the data, so that their units do not change the path. */
  StartingPoint(
      ProgramOperator operator, Cones cones, Units units, double[] constants, double[] cost) {
    this.operator = operator;
    this.cones = cones;
    this.constants = constants;
    // A loose linear bound says nothing of the solution's size, so it sizes its own row alone.
    double[] demanding = constants.clone();
    double[] loose = new double[constants.length];
    int degree = cones.degree;
    for (int i = 0; i < operator.constraints(); i++) {
      for (int at = operator.offset(i); at < operator.offset(i + 1); at++) {
        if (operator.cone(i) == Cone.NONNEGATIVE && constants[at] > 0) {
          loose[at] = constants[at];
          demanding[at] = 0;
          degree--;
        }
      }
    }
    double typical =
        units.norm(demanding) > 0
            ? units.norm(demanding) / Math.sqrt(Math.max(1, degree))
            : positiveOrOne(units.norm(constants) / Math.sqrt(cones.degree));
    sizes = new double[operator.length()];
    Arrays.setAll(sizes, at -> Math.max(typical * units.ofRows[at], loose[at]));
    double[] multipliers = new double[operator.length()];
    Arrays.setAll(multipliers, at -> typical * cones.centre[at] / sizes[at]);
    double[] traces = new double[operator.size()];
    operator.adjoint(multipliers, traces);
    // The traces may all be zero, while each coefficient has norm one.
    product =
        typical * positiveOrOne(units.gradientNorm(cost) / Math.max(1, units.gradientNorm(traces)));
  }

  /** Starts at the centre of the cones. Returns false if the data are beyond floating point. */
  boolean cold(Point point) {
    return centred(point, 1);
  }

  /** Starts at the centre with far larger slacks, which takes another path. */
  boolean wide(Point point) {
    return centred(point, WIDE);
  }

  private boolean centred(Point point, double width) {
    Arrays.fill(point.x, 0);
    Arrays.setAll(point.s, at -> width * cones.centre[at] * sizes[at]);
    Arrays.setAll(point.z, at -> product * cones.centre[at] / sizes[at]);
    point.tau = 1;
    point.kappa = width * product;
    return cones.update(point);
  }

  /**
   * Starts near an earlier solution, which itself lies on the boundary, where no step is long. The
   * difference of its slack and multiplier is split anew into two whose product is a multiple of
   * the identity: a larger one, the worse the solution fits. Returns whether that is usable.
   */
  boolean warm(WarmStart start, ConeProgram program, Point point, Residuals residuals) {
    Vectors.copy(start.x(program), point.x);
    operator.forward(point.x, point.s);
    Vectors.add(1, constants, point.s);
    cones.clearEqualities(point.s);
    for (int i = 0; i < operator.constraints(); i++) {
      int constraint = i;
      start
          .multiplier(program.constraints().get(i))
          .ifPresent(z -> operator.pack(constraint, z, point.z));
    }
    double[] difference = new double[operator.length()];
    Arrays.setAll(difference, at -> point.s[at] / sizes[at] - point.z[at] * sizes[at] / product);
    point.tau = 1;
    split(difference, 0, point);
    residuals.update();
    double smoothing =
        Math.min(1, Math.max(LEAST_SMOOTHING, SMOOTHING * residuals.optimalityError()));
    split(difference, smoothing, point);
    point.kappa = smoothing * product;
    return Double.isFinite(Vectors.norm(point.x) + Vectors.norm(point.z)) && cones.update(point);
  }

  /** Sets the slack and the multiplier from their scaled difference and their scaled product. */
  private void split(double[] difference, double smoothing, Point point) {
    double[] equalities =
        Arrays.stream(cones.equalityRows).mapToDouble(at -> point.z[at]).toArray();
    cones.map(difference, value -> positivePart(value, smoothing), point.s);
    cones.map(difference, value -> positivePart(-value, smoothing), point.z);
    Arrays.setAll(point.s, at -> point.s[at] * sizes[at]);
    Arrays.setAll(point.z, at -> point.z[at] * product / sizes[at]);
    for (int r = 0; r < equalities.length; r++) {
      point.z[cones.equalityRows[r]] = equalities[r];
    }
  }

  /** Returns the root p ≥ 0 of p·(p − value) = smoothing, without cancellation. */
  private static double positivePart(double value, double smoothing) {
    double root = Math.sqrt(value * value + 4 * smoothing);
    return value >= 0 ? (value + root) / 2 : 2 * smoothing / (root - value);
  }

  private static double positiveOrOne(double size) {
    return size > 0 && Double.isFinite(size) ? size : 1;
  }
}
