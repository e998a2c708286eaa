package org.polygain.linalg.internal;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;

import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.Optional;

/**
 * The bridge to LAPACK. Its binding is large, so it loads apart from {@link OpenBlas}, whose
 * buffers it shares.
 *
 * <p>LAPACK reads by columns. So the lower triangle of a row-major matrix is its upper one, and
 * each row is one of its columns.
 */
final class Lapack {
  private static final byte UPPER = 'U';

  /** LAPACK's own 32 columns a panel are a fifth slower up to order 400, and no faster beyond. */
  private static final int PANEL = 8;

  /** Below this order, reflections are applied faster one by one than in blocks. */
  private static final int LEAST_BLOCKED_ORDER = 400;

  private static final int BLOCKED_WORK_PER_VECTOR = 64;
  private static final int BLOCKED_WORK = 4160;

  private record Routines(
      MethodHandle dsyevd,
      MethodHandle dsytrd,
      MethodHandle dormtr,
      MethodHandle dpotrf,
      MethodHandle dtrtri) {}

  private static final Optional<Routines> ROUTINES = load();
  private static final ThreadLocal<IntBuffer[]> INDICES =
      ThreadLocal.withInitial(() -> new IntBuffer[] {IntBuffer.allocate(0)});

  private Lapack() {}

  static boolean isAvailable() {
    return ROUTINES.isPresent();
  }

  /**
   * Reads the lower triangle at {@code offset}, and puts eigenvector i at i·n, if there is room.
   */
  static boolean eigenpairs(double[] a, int offset, int n, double[] values, double[] vectors) {
    boolean withVectors = vectors.length > 0;
    int room = withVectors ? 1 + 6 * n + 2 * n * n : (2 + PANEL) * n;
    DoubleBuffer matrix = OpenBlas.buffer(0, n * n).put(0, a, offset, n * n);
    DoubleBuffer found = OpenBlas.buffer(1, n);
    int failure;
    try {
      failure =
          (int)
              ROUTINES
                  .orElseThrow()
                  .dsyevd()
                  .invokeExact(
                      CblasColMajor,
                      (byte) (withVectors ? 'V' : 'N'),
                      UPPER,
                      n,
                      matrix,
                      n,
                      found,
                      OpenBlas.buffer(2, room),
                      room,
                      indices(3 + 5 * n),
                      3 + 5 * n);
    } catch (Throwable thrown) {
      throw OpenBlas.failed(thrown);
    }
    found.get(0, values, 0, n);
    matrix.get(0, vectors, 0, withVectors ? n * n : 0);
    return failure == 0;
  }

  /** Reduces a matrix to tridiagonal form, and leaves its reflections in it and in the scales. */
  static void tridiagonalize(DoubleBuffer a, int n, DoubleBuffer scales, Tridiagonal result) {
    DoubleBuffer diagonal = OpenBlas.buffer(0, n);
    DoubleBuffer offDiagonal = OpenBlas.buffer(1, n);
    try {
      int unused =
          (int)
              ROUTINES
                  .orElseThrow()
                  .dsytrd()
                  .invokeExact(
                      CblasColMajor,
                      UPPER,
                      n,
                      a,
                      n,
                      diagonal,
                      offDiagonal,
                      scales,
                      OpenBlas.buffer(2, PANEL * n),
                      PANEL * n);
    } catch (Throwable thrown) {
      throw OpenBlas.failed(thrown);
    }
    diagonal.get(0, result.diagonal, 0, n);
    offDiagonal.get(0, result.offDiagonal, 0, n - 1);
    result.offDiagonal[n - 1] = 0;
  }

  /** Takes so many eigenvectors of the tridiagonal form, in rows, back to the matrix. */
  static void takeBack(DoubleBuffer a, int n, DoubleBuffer scales, DoubleBuffer rows, int count) {
    int room = n < LEAST_BLOCKED_ORDER ? count : BLOCKED_WORK_PER_VECTOR * count + BLOCKED_WORK;
    try {
      int unused =
          (int)
              ROUTINES
                  .orElseThrow()
                  .dormtr()
                  .invokeExact(
                      CblasColMajor,
                      (byte) 'L',
                      UPPER,
                      (byte) 'N',
                      n,
                      count,
                      a,
                      n,
                      scales,
                      rows,
                      n,
                      OpenBlas.buffer(2, room),
                      room);
    } catch (Throwable thrown) {
      throw OpenBlas.failed(thrown);
    }
  }

  /** Overwrites the lower triangle with L of L·L'. Returns whether it is positive definite. */
  static boolean cholesky(DoubleBuffer a, int n) {
    try {
      int failure =
          (int) ROUTINES.orElseThrow().dpotrf().invokeExact(CblasColMajor, UPPER, n, a, n);
      // OpenBLAS lets a pivot pass that is NaN or infinite.
      for (int i = 0; i < n && failure == 0; i++) {
        failure = Double.isFinite(a.get(i * n + i)) ? 0 : 1;
      }
      return failure == 0;
    } catch (Throwable thrown) {
      throw OpenBlas.failed(thrown);
    }
  }

  /** Inverts a lower triangle in place. Returns whether it has an inverse. */
  static boolean invertLower(DoubleBuffer a, int n) {
    try {
      return 0
          == (int)
              ROUTINES
                  .orElseThrow()
                  .dtrtri()
                  .invokeExact(CblasColMajor, UPPER, (byte) 'N', n, a, n);
    } catch (Throwable thrown) {
      throw OpenBlas.failed(thrown);
    }
  }

  /** Returns the calling thread's buffer of integers. */
  static IntBuffer indices(int length) {
    IntBuffer[] indices = INDICES.get();
    if (indices[0].capacity() < length) {
      indices[0] = OpenBlas.nativeBytes(Integer.BYTES * length).asIntBuffer();
    }
    return indices[0];
  }

  private static Optional<Routines> load() {
    if (OpenBlasBridge.isShadowed()) {
      return Optional.empty();
    }
    try {
      Class<?> bridge = OpenBlasBridge.find("openblas");
      bridge.getMethod("blas_set_num_threads", int.class).invoke(null, 1);
      Class<?> i = int.class;
      Class<?> c = byte.class;
      Class<?> m = DoubleBuffer.class;
      return Optional.of(
          new Routines(
              routine(bridge, "dsyevd", i, c, c, i, m, i, m, m, i, IntBuffer.class, i),
              routine(bridge, "dsytrd", i, c, i, m, i, m, m, m, m, i),
              routine(bridge, "dormtr", i, c, c, c, i, i, m, i, m, m, i, m, i),
              routine(bridge, "dpotrf", i, c, i, m, i),
              routine(bridge, "dtrtri", i, c, c, i, m, i)));
    } catch (LinkageError
        | ReflectiveOperationException
        | IOException
        | RuntimeException unusable) {
      return Optional.empty();
    }
  }

  static MethodHandle routine(Class<?> bridge, String name, Class<?>... parameters)
      throws ReflectiveOperationException {
    return MethodHandles.lookup()
        .unreflect(bridge.getMethod("LAPACKE_" + name + "_work", parameters));
  }
}
