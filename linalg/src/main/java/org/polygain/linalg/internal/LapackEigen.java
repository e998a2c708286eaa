package org.polygain.linalg.internal;

import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;

/**
 * LAPACK's symmetric eigensolver. Its binding is large, so it loads apart from {@link OpenBlas}.
 */
final class LapackEigen {
  private static final boolean AVAILABLE = load();

  private final double[] work;
  private final int[] indices;

  LapackEigen(int capacity) {
    work = new double[1 + 6 * capacity + 2 * capacity * capacity];
    indices = new int[3 + 5 * capacity];
  }

  static boolean isAvailable() {
    return AVAILABLE;
  }

  /** Reads the lower triangle of a row-major matrix, and leaves the eigenvectors in its rows. */
  boolean decompose(double[] matrix, int order, double[] values, boolean withVectors) {
    // Read by columns, the lower triangle is the upper one, and each row is a column.
    return openblas.LAPACKE_dsyevd_work(
            openblas.LAPACK_COL_MAJOR,
            (byte) (withVectors ? 'V' : 'N'),
            (byte) 'U',
            order,
            matrix,
            order,
            values,
            work,
            work.length,
            indices,
            indices.length)
        == 0;
  }

  private static boolean load() {
    try {
      Loader.load(openblas.class);
      openblas.blas_set_num_threads(1);
      return true;
    } catch (LinkageError | RuntimeException unusable) {
      return false;
    }
  }
}
