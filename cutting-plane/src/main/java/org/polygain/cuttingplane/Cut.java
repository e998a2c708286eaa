package org.polygain.cuttingplane;

import org.polygain.linalg.internal.Vectors;

/** The halfspace ⟨F(x), D⟩ / norm ≥ 0, which holds every feasible point. */
final class Cut extends Halfspace {
  final Direction direction;
  final double norm;

  Cut(double[] normal, double offset, Direction direction, double norm) {
    super(normal, offset);
    this.direction = direction;
    this.norm = norm;
  }

  /** Returns how far a point is outside; negative if it is inside. */
  double depth(double[] point) {
    return -offset - Vectors.dot(normal, point);
  }
}
