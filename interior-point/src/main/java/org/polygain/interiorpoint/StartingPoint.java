package org.polygain.interiorpoint;

import java.util.Arrays;
import org.polygain.api.ConeProgram;
import org.polygain.api.WarmStart;
import org.polygain.linalg.internal.ProgramOperator;

/** Places the first point of a run inside the cones, and scales them there. */
final class StartingPoint {
  /**
   * Both residuals shrink at one rate, so slacks far larger than the constants leave the dual one
   * far below the tolerance at the end. That costs few iterations, and makes the dual bound sharp.
   */
  private static final double SLACK_MARGIN = 1000;

  /** The share of the centre in a warm start. */
  private static final double COLD_SHARE = 1e-4;

  private final ProgramOperator operator;
  private final Cones cones;
  private final double[] constants;
  private final double[] slacks;
  private final double[] multipliers;
  private final double product;

  /** Sizes the centre to the data, so that their units do not change the path. */
  StartingPoint(
      ProgramOperator operator, Cones cones, Units units, double[] constants, double[] cost) {
    this.operator = operator;
    this.cones = cones;
    this.constants = constants;
    slacks = new double[operator.length()];
    multipliers = new double[operator.length()];
    Arrays.setAll(slacks, i -> cones.centre[i] * units.ofRows[i]);
    Arrays.setAll(multipliers, i -> cones.centre[i] / units.ofRows[i]);
    double[] traces = new double[operator.size()];
    operator.adjoint(multipliers, traces);
    double slackSize =
        positiveOrOne(SLACK_MARGIN * units.norm(constants) / Math.sqrt(cones.degree));
    // The traces may all be zero, while each coefficient has norm one.
    double multiplierSize =
        positiveOrOne(units.gradientNorm(cost) / Math.max(1, units.gradientNorm(traces)));
    Vectors.scale(slackSize, slacks, slacks);
    Vectors.scale(multiplierSize, multipliers, multipliers);
    product = slackSize * multiplierSize;
  }

  /** Starts at the centre of the cones. Returns false if the data are beyond floating point. */
  boolean cold(Point point) {
    Arrays.fill(point.x, 0);
    Vectors.copy(slacks, point.s);
    Vectors.copy(multipliers, point.z);
    point.tau = 1;
    point.kappa = product;
    return cones.update(point);
  }

  /** Starts with slacks of the constants' own size, which favours the primal residual instead. */
  boolean tight(Point point) {
    cold(point);
    Vectors.scale(1 / SLACK_MARGIN, point.s, point.s);
    point.kappa /= SLACK_MARGIN;
    return cones.update(point);
  }

  /**
   * Starts between an earlier solution and the centre, after Skajaa, Andersen and Ye (2013): the
   * solution itself lies on the boundary, where no step is long. Returns whether that is usable.
   */
  boolean warm(WarmStart start, ConeProgram program, Point point) {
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
    cones.project(point.s);
    cones.project(point.z);

    point.set(1 - COLD_SHARE, point);
    Vectors.add(COLD_SHARE, slacks, point.s);
    Vectors.add(COLD_SHARE, multipliers, point.z);
    point.tau = 1;
    point.kappa = positiveOrOne(Vectors.dot(point.s, point.z) / cones.degree);
    return Double.isFinite(Vectors.norm(point.x) + Vectors.norm(point.z)) && cones.update(point);
  }

  private static double positiveOrOne(double size) {
    return size > 0 && Double.isFinite(size) ? size : 1;
  }
}
