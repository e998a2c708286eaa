package org.polygain.interiorpoint;

import java.util.Arrays;
import org.polygain.api.ConeProgram;
import org.polygain.api.WarmStart;
import org.polygain.linalg.internal.ProgramOperator;

/** Places the first point of a run inside the cones, and scales them there. */
final class StartingPoint {
  /** The share of the centre in a warm start. */
  private static final double COLD_SHARE = 0.05;

  private StartingPoint() {}

  /** Starts at the centre of the cones. */
  static void cold(Cones cones, Point point) {
    Arrays.fill(point.x, 0);
    Vectors.copy(cones.centre, point.s);
    Vectors.copy(cones.centre, point.z);
    point.tau = 1;
    point.kappa = 1;
    cones.update(point);
  }

  /**
   * Starts between an earlier solution and the centre, after Skajaa, Andersen and Ye (2013): the
   * solution itself lies on the boundary, where no step is long. Returns whether that is usable.
   */
  static boolean warm(
      WarmStart start, ConeProgram program, ProgramOperator operator, Cones cones, Point point) {
    Vectors.copy(start.x(program), point.x);
    operator.forward(point.x, point.s);
    Vectors.add(1, operator.constants(), point.s);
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
    Vectors.add(COLD_SHARE, cones.centre, point.s);
    Vectors.add(COLD_SHARE, cones.centre, point.z);
    point.tau = 1;
    point.kappa = cones.degree == 0 ? 1 : Vectors.dot(point.s, point.z) / cones.degree;
    return Double.isFinite(point.kappa + Vectors.norm(point.x)) && cones.update(point);
  }
}
