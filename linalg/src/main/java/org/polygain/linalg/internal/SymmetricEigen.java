package org.polygain.linalg.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A reusable workspace for the eigenvalues and eigenvectors of symmetric matrices, by Householder
 * reduction and implicit QL steps, or by LAPACK for large orders. It allocates nothing per call,
 * and serves one thread.
 *
 * <p>Each row is an array of its own, because the JIT compiler vectorizes a loop over two rows only
 * when both have the same index.
 */
public final class SymmetricEigen {
  private static final double EPSILON = Math.ulp(1.0);
  private static final double NEGLIGIBLE_SQUARE = 1e-60;
  private static final int MOST_STEPS_PER_VALUE = 60;

  /** From here on LAPACK is twice as fast, and a solve takes longer than loading it. */
  private static final int LEAST_NATIVE_ORDER = 150;

  private final @Nullable LapackEigen lapack;
  private final double[][] rows;
  private final double[][] basis;
  private final double[] diagonal;
  private final double[] offDiagonal;
  private final double[] reflectorScales;
  private final double[] work;
  private final double[] vectors;

  /** Makes a workspace for matrices of at most this order. */
  public SymmetricEigen(int capacity) {
    lapack =
        capacity >= LEAST_NATIVE_ORDER && Kernel.mayBeNative() && LapackEigen.isAvailable()
            ? new LapackEigen(capacity)
            : null;
    rows = new double[capacity][capacity];
    basis = new double[capacity][capacity];
    diagonal = new double[capacity];
    offDiagonal = new double[capacity];
    reflectorScales = new double[capacity];
    work = new double[capacity];
    vectors = new double[capacity * capacity];
  }

  /**
   * Finds all eigenpairs of the row-major matrix at {@code offset}, of which it reads the lower
   * triangle and changes nothing. Returns false if an entry is not finite.
   */
  public boolean decompose(double[] a, int offset, int order) {
    return run(a, offset, order, true);
  }

  /** Like {@link #decompose}, but finds the values alone, several times faster. */
  public boolean decomposeValues(double[] a, int offset, int order) {
    return run(a, offset, order, false);
  }

  /**
   * Returns a number just below the least eigenvalue, for a third of the cost of all values; NaN if
   * an entry is not finite. It leaves no values behind.
   */
  public double belowLeastValue(double[] a, int offset, int order) {
    if (order >= LEAST_NATIVE_ORDER && lapack != null) {
      return decomposeValues(a, offset, order) ? diagonal[0] : Double.NaN;
    }
    double scale = load(a, offset, order);
    if (!Double.isFinite(scale)) {
      return Double.NaN;
    }
    tridiagonalize(order);
    for (int i = 0; i < order; i++) {
      diagonal[i] = -diagonal[i];
    }
    return -scale * Tridiagonal.largestEigenvalue(diagonal, offDiagonal, 0, order - 1);
  }

  /** Returns an eigenvalue of the last matrix; they ascend. */
  public double value(int index) {
    return diagonal[index];
  }

  /**
   * Returns the workspace's own array, in which unit eigenvector i starts at i·order. The caller
   * may overwrite it, and the next call does.
   */
  public double[] vectors() {
    return vectors;
  }

  private boolean run(double[] a, int offset, int n, boolean withVectors) {
    double scale = load(a, offset, n);
    if (!Double.isFinite(scale)) {
      return false;
    }
    if (n >= LEAST_NATIVE_ORDER && lapack != null) {
      System.arraycopy(a, offset, vectors, 0, n * n);
      return lapack.decompose(vectors, n, diagonal, withVectors);
    }
    tridiagonalize(n);
    if (withVectors) {
      accumulateReflectors(n);
    }
    if (!diagonalize(n, withVectors)) {
      return false;
    }
    sort(n);
    for (int i = 0; i < n; i++) {
      diagonal[i] *= scale;
      if (withVectors) {
        System.arraycopy(basis[i], 0, vectors, i * n, n);
      }
    }
    return true;
  }

  /** Copies the matrix, divided by a power of two so that no square overflows, and returns that. */
  private double load(double[] a, int offset, int n) {
    int exponent = Double.MIN_EXPONENT;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        exponent = Math.max(exponent, Math.getExponent(a[offset + i * n + j]));
      }
    }
    double scale = Math.scalb(1.0, exponent);
    double inverse = 1 / scale;
    for (int i = 0; i < n; i++) {
      double[] row = rows[i];
      for (int j = 0; j <= i; j++) {
        row[j] = a[offset + i * n + j] * inverse;
      }
    }
    return scale;
  }

  /** Clears the rows from the last up, and leaves in each its reflector I − scale·v·v'. */
  private void tridiagonalize(int n) {
    for (int i = n - 1; i > 0; i--) {
      double[] v = rows[i];
      diagonal[i] = v[i];
      double last = v[i - 1];
      double others = Products.dot(i - 1, v, 0, v, 0);
      if (others < NEGLIGIBLE_SQUARE) {
        offDiagonal[i - 1] = last;
        reflectorScales[i] = 0;
        continue;
      }
      double norm = Math.copySign(Math.sqrt(others + last * last), last);
      offDiagonal[i - 1] = -norm;
      v[i - 1] = last + norm;
      reflectorScales[i] = 1 / (norm * v[i - 1]);
      reflectBothSides(i, v, reflectorScales[i]);
    }
    diagonal[0] = rows[0][0];
    offDiagonal[n - 1] = 0;
  }

  private void reflectBothSides(int n, double[] v, double scale) {
    double[] w = work;
    for (int i = 0; i < n; i++) {
      double[] row = rows[i];
      double vi = v[i];
      double sum = row[i] * vi;
      for (int j = 0; j < i; j++) {
        sum += row[j] * v[j];
        w[j] += row[j] * vi;
      }
      w[i] = sum;
    }
    double along = 0.5 * scale * Products.dot(n, w, 0, v, 0);
    for (int i = 0; i < n; i++) {
      w[i] = scale * (w[i] - along * v[i]);
    }
    for (int i = 0; i < n; i++) {
      double[] row = rows[i];
      double vi = v[i];
      double wi = w[i];
      for (int j = 0; j <= i; j++) {
        row[j] -= vi * w[j] + wi * v[j];
      }
    }
  }

  private void accumulateReflectors(int n) {
    for (int i = 0; i < n; i++) {
      Arrays.fill(basis[i], 0, n, 0);
      basis[i][i] = 1;
    }
    for (int i = 2; i < n; i++) {
      double[] v = rows[i];
      for (int r = 0; r < i && reflectorScales[i] != 0; r++) {
        double[] row = basis[r];
        double along = reflectorScales[i] * Products.dot(i, row, 0, v, 0);
        for (int j = 0; j < i; j++) {
          row[j] -= along * v[j];
        }
      }
    }
  }

  private boolean diagonalize(int n, boolean withVectors) {
    for (int first = 0; first < n; first++) {
      int steps = 0;
      for (int last = blockEnd(first, n); last > first; last = blockEnd(first, n)) {
        if (++steps > MOST_STEPS_PER_VALUE) {
          return false;
        }
        shiftedStep(first, last, withVectors ? n : 0);
      }
    }
    return true;
  }

  private int blockEnd(int first, int n) {
    int i = first;
    while (i < n - 1
        && Math.abs(offDiagonal[i])
            > EPSILON * (Math.abs(diagonal[i]) + Math.abs(diagonal[i + 1]) + EPSILON)) {
      i++;
    }
    return i;
  }

  /** Chases the bulge of Wilkinson's shift from the end of an unreduced block to its start. */
  private void shiftedStep(int first, int last, int vectorLength) {
    double[] d = diagonal;
    double[] e = offDiagonal;
    double ratio = (d[first + 1] - d[first]) / (2 * e[first]);
    double shift =
        d[first] - e[first] / (ratio + Math.copySign(Math.sqrt(ratio * ratio + 1), ratio));
    double pivot = d[last] - shift;
    double sine = 1;
    double cosine = 1;
    double moved = 0;
    for (int i = last - 1; i >= first; i--) {
      double bulge = sine * e[i];
      double kept = cosine * e[i];
      double radius = Math.sqrt(bulge * bulge + pivot * pivot);
      e[i + 1] = radius;
      if (radius == 0) {
        d[i + 1] -= moved;
        e[last] = 0;
        return;
      }
      sine = bulge / radius;
      cosine = pivot / radius;
      double lower = d[i + 1] - moved;
      double mixed = (d[i] - lower) * sine + 2 * cosine * kept;
      moved = sine * mixed;
      d[i + 1] = lower + moved;
      pivot = cosine * mixed - kept;
      rotate(basis[i], basis[i + 1], cosine, sine, vectorLength);
    }
    d[first] -= moved;
    e[first] = pivot;
    e[last] = 0;
  }

  private static void rotate(double[] upper, double[] lower, double cosine, double sine, int n) {
    for (int j = 0; j < n; j++) {
      double x = upper[j];
      double y = lower[j];
      upper[j] = cosine * x - sine * y;
      lower[j] = sine * x + cosine * y;
    }
  }

  private void sort(int n) {
    for (int i = 1; i < n; i++) {
      double value = diagonal[i];
      double[] vector = basis[i];
      int j = i;
      for (; j > 0 && diagonal[j - 1] > value; j--) {
        diagonal[j] = diagonal[j - 1];
        basis[j] = basis[j - 1];
      }
      diagonal[j] = value;
      basis[j] = vector;
    }
  }
}
