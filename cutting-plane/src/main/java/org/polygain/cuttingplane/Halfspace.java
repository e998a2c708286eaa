package org.polygain.cuttingplane;

/** One row of the LP: offset + normal·ξ ≥ 0. Two rows are equal only if they are one object. */
class Halfspace {
  final double[] normal;
  final double offset;

  Halfspace(double[] normal, double offset) {
    this.normal = normal;
    this.offset = offset;
  }
}
