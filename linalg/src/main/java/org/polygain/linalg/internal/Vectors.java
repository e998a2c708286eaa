package org.polygain.linalg.internal;

/** Arithmetic on whole arrays. The length of the result counts, or else that of the first. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    return Products.dot(a.length, a, 0, b, 0);
  }

  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  public static double distance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return Math.sqrt(sum);
  }

  /** Returns the norm of the entrywise product. */
  public static double weightedNorm(double[] a, double[] weights) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      double entry = a[i] * weights[i];
      sum += entry * entry;
    }
    return Math.sqrt(sum);
  }

  public static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, to.length);
  }

  /** Overwrites {@code out}, which may be the operand, with α·a. */
  public static void scale(double alpha, double[] a, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = alpha * a[i];
    }
  }

  /** Overwrites {@code out}, which may be an operand, with α·a + β·b. */
  public static void combine(double alpha, double[] a, double beta, double[] b, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = alpha * a[i] + beta * b[i];
    }
  }

  /** Adds α·a to {@code sum}. */
  public static void add(double alpha, double[] a, double[] sum) {
    combine(alpha, a, 1, sum, sum);
  }

  /** Overwrites {@code out}, which may be an operand, with a − b. */
  public static void subtract(double[] a, double[] b, double[] out) {
    combine(1, a, -1, b, out);
  }

  public static double largest(double[] a) {
    return largest(a, 0, a.length);
  }

  /** Returns the largest magnitude in a range, or NaN if the range holds one. */
  public static double largest(double[] a, int from, int to) {
    double largest = 0;
    for (int i = from; i < to; i++) {
      largest = Math.max(largest, Math.abs(a[i]));
    }
    return largest;
  }

  public static double[] times(double factor, double[] a) {
    double[] product = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      product[i] = factor * a[i];
    }
    return product;
  }
}
