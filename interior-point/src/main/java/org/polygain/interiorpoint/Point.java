package org.polygain.interiorpoint;

import org.polygain.linalg.internal.ProgramOperator;
import org.polygain.linalg.internal.Vectors;

/**
 * A point of the homogeneous embedding, or a direction in it. It stands for the unknowns x/τ, the
 * slacks s/τ and the multipliers z/τ; where τ vanishes and κ does not, x or z is a ray.
 */
final class Point {
  final double[] x;
  final double[] s;
  final double[] z;
  double tau;
  double kappa;

  Point(ProgramOperator operator) {
    x = new double[operator.size()];
    s = new double[operator.length()];
    z = new double[operator.length()];
  }

  /** Becomes a multiple of another point. */
  void set(double factor, Point other) {
    Vectors.scale(factor, other.x, x);
    Vectors.scale(factor, other.s, s);
    Vectors.scale(factor, other.z, z);
    tau = factor * other.tau;
    kappa = factor * other.kappa;
  }

  /** Moves along a direction. */
  void add(double step, Point direction) {
    Vectors.add(step, direction.x, x);
    Vectors.add(step, direction.s, s);
    Vectors.add(step, direction.z, z);
    tau += step * direction.tau;
    kappa += step * direction.kappa;
  }
}
