package org.polygain.interiorpoint;

import org.polygain.linalg.internal.Products;

/** Arithmetic on whole arrays of one length. */
final class Vectors {
  private Vectors() {}

  static double dot(double[] a, double[] b) {
    return Products.dot(a.length, a, 0, b, 0);
  }

  static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, from.length);
  }

  /** Overwrites {@code out}, which may be the operand, with α·a. */
  static void scale(double alpha, double[] a, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = alpha * a[i];
    }
  }

  /** Overwrites {@code out}, which may be an operand, with α·a + β·b. */
  static void combine(double alpha, double[] a, double beta, double[] b, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = alpha * a[i] + beta * b[i];
    }
  }

  /** Adds α·a to {@code sum}. */
  static void add(double alpha, double[] a, double[] sum) {
    combine(alpha, a, 1, sum, sum);
  }
}
