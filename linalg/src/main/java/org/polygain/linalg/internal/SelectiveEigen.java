package org.polygain.linalg.internal;

import java.util.Arrays;

/**
 * All eigenvalues of a symmetric matrix, and only those eigenvectors that are asked for afterwards.
 *
 * <p>It reduces the matrix to tridiagonal form and runs the implicit QL iteration, but records the
 * reflections and rotations instead of multiplying them up. Replaying them on k unit vectors costs
 * O(k·n²) and is as stable as the full product, in clusters too. Errors are small against the
 * largest entry, not against each eigenvalue. It allocates nothing after construction.
 */
final class SelectiveEigen {
  private static final double NEGLIGIBLE = Math.ulp(1.0);

  /** Row i holds the vector u, of length i, of the reflection I − u·u' once it is reduced. */
  private final double[][] rows;

  private final double[] diagonal;
  private final double[] offDiagonal;
  private final double[] work;
  private final double[] cosines;
  private final double[] sines;
  private final int[] planes;
  private int rotations;
  private int order;
  private double scale;

  SelectiveEigen(int largestOrder) {
    rows = new double[largestOrder][largestOrder];
    diagonal = new double[largestOrder];
    offDiagonal = new double[largestOrder];
    work = new double[largestOrder];
    // The iteration takes about n² rotations.
    int capacity = 3 * largestOrder * largestOrder + 64;
    cosines = new double[capacity];
    sines = new double[capacity];
    planes = new int[capacity];
  }

  /**
   * Finds the eigenvalues of the matrix that stands row by row in {@code data} from {@code offset}.
   *
   * @return false if an entry is not finite or the iteration does not converge
   */
  boolean decompose(double[] data, int offset, int n) {
    order = n;
    scale = Double.MIN_NORMAL;
    double sum = 0;
    for (int k = offset; k < offset + n * n; k++) {
      double size = Math.abs(data[k]);
      sum += size;
      if (size > scale) {
        scale = size;
      }
    }
    if (!Double.isFinite(sum)) {
      return false;
    }
    double inverse = 1 / scale;
    for (int i = 0; i < n; i++) {
      double[] row = rows[i];
      for (int j = 0; j < n; j++) {
        row[j] = inverse * data[offset + i * n + j];
      }
    }
    for (int i = n - 1; i >= 0; i--) {
      reduceRow(i);
    }
    return diagonalize();
  }

  /** Returns one eigenvalue. They come in no particular order. */
  double value(int index) {
    return scale * diagonal[index];
  }

  /** Overwrites column k of {@code vectors} with eigenvector {@code chosen[k]}, for k < count. */
  void vectors(int[] chosen, int count, double[][] vectors) {
    for (int i = 0; i < order; i++) {
      Arrays.fill(vectors[i], 0, count, 0);
    }
    for (int k = 0; k < count; k++) {
      vectors[chosen[k]][k] = 1;
    }
    for (int r = rotations - 1; r >= 0; r--) {
      rotate(vectors[planes[r]], vectors[planes[r] + 1], cosines[r], sines[r], count);
    }
    for (int i = 2; i < order; i++) {
      double[] u = rows[i];
      Arrays.fill(work, 0, count, 0);
      for (int j = 0; j < i; j++) {
        addScaled(u[j], vectors[j], work, count);
      }
      for (int j = 0; j < i; j++) {
        addScaled(-u[j], work, vectors[j], count);
      }
    }
  }

  /** Zeroes row i left of its subdiagonal, by a reflection of the leading i rows and columns. */
  private void reduceRow(int i) {
    double[] u = rows[i];
    diagonal[i] = u[i];
    if (i == 0) {
      return;
    }
    double last = u[i - 1];
    double rest = dot(u, u, i - 1);
    if (rest <= NEGLIGIBLE * NEGLIGIBLE) {
      offDiagonal[i - 1] = last;
      Arrays.fill(u, 0, i, 0);
      return;
    }
    double norm = Math.copySign(Math.sqrt(rest + last * last), last);
    offDiagonal[i - 1] = -norm;
    u[i - 1] += norm;
    double normalizer = 1 / Math.sqrt(norm * u[i - 1]);
    double[] w = work;
    for (int j = 0; j < i; j++) {
      u[j] *= normalizer;
      w[j] = 0;
    }
    // Both triangles are kept, because the JIT vectorizes sums of rows but not dot products.
    for (int j = 0; j < i; j++) {
      addScaled(u[j], rows[j], w, i);
    }
    addScaled(-0.5 * dot(u, w, i), u, w, i);
    for (int j = 0; j < i; j++) {
      subtractPair(rows[j], u[j], w, w[j], u, i);
    }
  }

  private boolean diagonalize() {
    rotations = 0;
    offDiagonal[order - 1] = 0;
    int first = 0;
    while (first < order) {
      int last = first;
      while (Math.abs(offDiagonal[last]) > NEGLIGIBLE) {
        last++;
      }
      if (last == first) {
        first++;
      } else if (rotations + last - first > planes.length) {
        return false;
      } else {
        chaseBulge(first, last);
      }
    }
    return true;
  }

  /** Does one QL step with Wilkinson's shift on the unreduced rows from first to last. */
  private void chaseBulge(int first, int last) {
    double[] d = diagonal;
    double[] e = offDiagonal;
    double ratio = (d[first + 1] - d[first]) / (2 * e[first]);
    double root = Math.copySign(Math.sqrt(ratio * ratio + 1), ratio);
    double pivot = d[last] - d[first] + e[first] / (ratio + root);
    double sine = 1;
    double cosine = 1;
    double moved = 0;
    for (int i = last - 1; i >= first; i--) {
      double bulge = sine * e[i];
      double coupling = cosine * e[i];
      double radius = Math.sqrt(bulge * bulge + pivot * pivot);
      e[i + 1] = radius;
      if (radius < 1e-150) {
        // The squares underflow, and the matrix splits here.
        d[i + 1] -= moved;
        e[last] = 0;
        return;
      }
      sine = bulge / radius;
      cosine = pivot / radius;
      double below = d[i + 1] - moved;
      double mixed = (d[i] - below) * sine + 2 * cosine * coupling;
      moved = sine * mixed;
      d[i + 1] = below + moved;
      pivot = cosine * mixed - coupling;
      cosines[rotations] = cosine;
      sines[rotations] = sine;
      planes[rotations++] = i;
    }
    d[first] -= moved;
    e[first] = pivot;
    e[last] = 0;
  }

  private static void rotate(double[] upper, double[] lower, double cosine, double sine, int n) {
    for (int k = 0; k < n; k++) {
      double a = upper[k];
      double b = lower[k];
      upper[k] = cosine * a + sine * b;
      lower[k] = cosine * b - sine * a;
    }
  }

  private static void subtractPair(double[] row, double a, double[] x, double b, double[] y, int n) {
    for (int k = 0; k < n; k++) {
      row[k] -= a * x[k] + b * y[k];
    }
  }

  private static void addScaled(double factor, double[] x, double[] sum, int n) {
    for (int k = 0; k < n; k++) {
      sum[k] += factor * x[k];
    }
  }

  private static double dot(double[] x, double[] y, int n) {
    double sum = 0;
    for (int k = 0; k < n; k++) {
      sum += x[k] * y[k];
    }
    return sum;
  }
}
