package org.polygain.interiorpoint;

import org.polygain.linalg.internal.SymmetricEigen;

/** One thread's working space. */
final class Scratch {
  final double[] first;
  final double[] second;
  final double[] third;
  final SymmetricEigen eigen;

  Scratch(int order) {
    first = new double[order * order];
    second = new double[order * order];
    third = new double[order * order];
    eigen = new SymmetricEigen(order);
  }
}
