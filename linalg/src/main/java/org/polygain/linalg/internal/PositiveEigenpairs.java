package org.polygain.linalg.internal;

import java.util.Arrays;

/**
 * The positive eigenpairs of a symmetric tridiagonal matrix whose entries are of size 1.
 *
 * <p>It is the implicit QL iteration, steered by its shifts to the largest eigenvalues and stopped
 * when the rest is negative. The rotations are recorded and then replayed on the wanted unit
 * vectors alone. So k pairs cost O(k²·n), and are as orthogonal as those of the full iteration, in
 * clusters too. Errors are small against 1, not against each eigenvalue.
 */
final class PositiveEigenpairs {
  private static final double NEGLIGIBLE = Math.ulp(1.0);
  private static final double UNDERFLOW = 1e-150;
  private static final int STEERED_STEPS = 2;

  /** The caller fills in the matrix, which {@link #find} overwrites. */
  final double[] diagonal;

  final double[] offDiagonal;

  /** Column k is the eigenvector of {@code values[k]}. */
  final double[][] vectors;

  final double[] values;

  private double[] cosines;
  private double[] sines;
  private int[] planes;
  private int rotations;

  PositiveEigenpairs(int largestOrder) {
    diagonal = new double[largestOrder];
    offDiagonal = new double[largestOrder];
    vectors = new double[largestOrder][largestOrder];
    values = new double[largestOrder];
    // The whole spectrum takes about n² rotations.
    int capacity = 2 * largestOrder * largestOrder + 16;
    cosines = new double[capacity];
    sines = new double[capacity];
    planes = new int[capacity];
  }

  /** Counts the positive eigenvalues of the rows from first to last, by Sylvester's inertia. */
  int countPositive(int first, int last) {
    int count = 0;
    double taken = 0;
    for (int i = first; i <= last; i++) {
      double pivot = NEGLIGIBLE - diagonal[i] - taken;
      count += pivot < 0 ? 1 : 0;
      taken = offDiagonal[i] * offDiagonal[i] / (Math.abs(pivot) < UNDERFLOW ? UNDERFLOW : pivot);
    }
    return count;
  }

  /** Finds the pairs and returns their number, or −1 if the iteration does not converge. */
  int find(int order) {
    rotations = 0;
    offDiagonal[order - 1] = 0;
    int first = 0;
    while (first < order) {
      int last = first;
      while (Math.abs(offDiagonal[last]) > NEGLIGIBLE) {
        last++;
      }
      int positive = countPositive(first, last);
      if (positive == 0) {
        Arrays.fill(diagonal, first, last + 1, 0);
        first = last + 1;
      } else if (last == first) {
        first++;
      } else if (!split(first, last, 3 * positive <= last - first + 1)) {
        return -1;
      }
    }
    return replay(order);
  }

  /** Iterates on unreduced rows until they come apart. Steering pays when few pairs are wanted. */
  private boolean split(int first, int last, boolean steer) {
    double largest = steer ? Tridiagonal.largestEigenvalue(diagonal, offDiagonal, first, last) : 0;
    for (int step = 0; step < 60; step++) {
      chaseBulge(first, last, steer && step < STEERED_STEPS ? largest : wilkinsonShift(first));
      for (int i = first; i < last; i++) {
        if (Math.abs(offDiagonal[i]) <= NEGLIGIBLE) {
          return true;
        }
      }
    }
    return false;
  }

  private double wilkinsonShift(int first) {
    double ratio = (diagonal[first + 1] - diagonal[first]) / (2 * offDiagonal[first]);
    double root = Math.copySign(Math.sqrt(ratio * ratio + 1), ratio);
    return diagonal[first] - offDiagonal[first] / (ratio + root);
  }

  private void chaseBulge(int first, int last, double shift) {
    makeRoom(rotations + last - first);
    double[] d = diagonal;
    double[] e = offDiagonal;
    double pivot = d[last] - shift;
    double sine = 1;
    double cosine = 1;
    double moved = 0;
    for (int i = last - 1; i >= first; i--) {
      double bulge = sine * e[i];
      double coupling = cosine * e[i];
      double radius = Math.sqrt(bulge * bulge + pivot * pivot);
      e[i + 1] = radius;
      if (radius < UNDERFLOW) {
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

  private void makeRoom(int needed) {
    if (needed > planes.length) {
      cosines = Arrays.copyOf(cosines, 2 * needed);
      sines = Arrays.copyOf(sines, 2 * needed);
      planes = Arrays.copyOf(planes, 2 * needed);
    }
  }

  private int replay(int order) {
    int count = 0;
    for (int i = 0; i < order; i++) {
      if (diagonal[i] > 0) {
        for (int row = 0; row < order; row++) {
          vectors[row][count] = row == i ? 1 : 0;
        }
        values[count++] = diagonal[i];
      }
    }
    for (int r = rotations - 1; r >= 0; r--) {
      double[] upper = vectors[planes[r]];
      double[] lower = vectors[planes[r] + 1];
      double cosine = cosines[r];
      double sine = sines[r];
      for (int k = 0; k < count; k++) {
        double above = upper[k];
        upper[k] = cosine * above + sine * lower[k];
        lower[k] = cosine * lower[k] - sine * above;
      }
    }
    return count;
  }
}
