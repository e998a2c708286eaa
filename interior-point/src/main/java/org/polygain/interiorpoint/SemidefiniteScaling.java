package org.polygain.interiorpoint;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.polygain.linalg.internal.DenseCholesky;
import org.polygain.linalg.internal.Kernel;

/**
 * The scaling of a semidefinite constraint. With S = P·P', Z = Q·Q' and Q'·P·P'·Q = V·Λ²·V', it is
 * G = Λ^(−1/2)·V'·Q', after Todd, Toh and Tütüncü (1998).
 */
final class SemidefiniteScaling implements Scaling {
  private final int offset;
  private final int n;
  private final Kernel kernel;
  private final double[] g;
  private final double[] gTransposed;
  private final double[] point;
  private final double[] inverseRoots;

  SemidefiniteScaling(int offset, int order, Kernel kernel) {
    this.kernel = kernel;
    this.offset = offset;
    n = order;
    g = new double[n * n];
    gTransposed = new double[n * n];
    point = new double[n];
    inverseRoots = new double[n];
  }

  @Override
  public boolean update(double[] s, double[] z, double[] lambda, double[] w, Scratch scratch) {
    double[] p = scratch.first;
    double[] q = scratch.second;
    double[] product = scratch.third;
    if (!factor(s, p) || !factor(z, q)) {
      return false;
    }
    // Q'·S·Q itself would lose the small eigenvalues to cancellation; Q'·P loses half the digits.
    transpose(p, g);
    transpose(q, gTransposed);
    multiply(gTransposed, 0, g, 0, product);
    kernel.symmetric(n, n, product, 0, n, product, 0, n, p, 0, n);
    if (!scratch.eigen.decompose(p, 0, n) || !(scratch.eigen.value(0) > 0)) {
      return false;
    }
    multiply(scratch.eigen.vectors(), 0, q, 0, g);
    for (int i = 0; i < n; i++) {
      point[i] = Math.sqrt(scratch.eigen.value(i));
      inverseRoots[i] = 1 / Math.sqrt(point[i]);
      lambda[offset + i * n + i] = point[i];
      for (int j = 0; j < n; j++) {
        g[i * n + j] *= inverseRoots[i];
      }
    }
    transpose(g, gTransposed);
    kernel.symmetric(n, n, gTransposed, 0, n, gTransposed, 0, n, w, offset, n);
    return true;
  }

  @Override
  public void scale(double[] s, double[] out, Scratch scratch) {
    congruence(g, s, out, scratch.first);
  }

  @Override
  public void unscale(double[] z, double[] out, Scratch scratch) {
    congruence(gTransposed, z, out, scratch.first);
  }

  @Override
  public void correct(double target, double[] ds, double[] dz, double[] out, Scratch scratch) {
    double[] product = scratch.first;
    multiply(ds, offset, dz, offset, product);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        double value = -(product[i * n + j] + product[j * n + i]) / (point[i] + point[j]);
        out[offset + i * n + j] = value;
        out[offset + j * n + i] = value;
      }
      out[offset + i * n + i] = (target - product[i * n + i]) / point[i] - point[i];
    }
  }

  @Override
  public double longestStep(double[] direction, double limit, Scratch scratch) {
    double[] trial = scratch.first;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        trial[i * n + j] = limit * direction[offset + i * n + j];
      }
      trial[i * n + i] += point[i];
    }
    // Most constraints do not bind, and a Cholesky factor shows that for far less than eigenvalues.
    if (DenseCholesky.factorInPlace(trial, 0, n, n)) {
      return limit;
    }
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        trial[i * n + j] = direction[offset + i * n + j] * inverseRoots[i] * inverseRoots[j];
      }
    }
    double least = scratch.eigen.belowLeastValue(trial, 0, n);
    return Double.isNaN(least) ? 0 : LinearScaling.shortened(limit, 1, least);
  }

  @Override
  public void map(double[] value, DoubleUnaryOperator function, double[] out, Scratch scratch) {
    if (!scratch.eigen.decompose(value, offset, n)) {
      Arrays.fill(out, offset, offset + n * n, 0);
      return;
    }
    double[] root = scratch.first;
    for (int k = 0; k < n; k++) {
      double length = Math.sqrt(function.applyAsDouble(scratch.eigen.value(k)));
      for (int i = 0; i < n; i++) {
        root[i * n + k] = length * scratch.eigen.vectors()[k * n + i];
      }
    }
    kernel.symmetric(n, n, root, 0, n, root, 0, n, out, offset, n);
  }

  private boolean factor(double[] matrix, double[] lower) {
    for (int i = 0; i < n; i++) {
      System.arraycopy(matrix, offset + i * n, lower, i * n, i + 1);
    }
    boolean definite = DenseCholesky.factorInPlace(lower, 0, n, n);
    for (int i = 0; i < n; i++) {
      Arrays.fill(lower, i * n + i + 1, i * n + n, 0);
    }
    return definite;
  }

  private void congruence(double[] factor, double[] matrix, double[] out, double[] half) {
    multiply(factor, 0, matrix, offset, half);
    kernel.symmetric(n, n, half, 0, n, factor, 0, n, out, offset, n);
  }

  /** Writes A·B'. */
  private void multiply(double[] a, int aOffset, double[] b, int bOffset, double[] out) {
    kernel.timesTranspose(n, n, n, a, aOffset, n, b, bOffset, n, out, 0, n);
  }

  private void transpose(double[] matrix, double[] out) {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        out[j * n + i] = matrix[i * n + j];
      }
    }
  }
}
