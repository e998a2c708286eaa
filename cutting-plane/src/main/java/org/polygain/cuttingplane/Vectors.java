package org.polygain.cuttingplane;

import org.polygain.linalg.internal.Products;

/** Arithmetic on whole arrays. */
final class Vectors {
  private Vectors() {}

  static double dot(double[] a, double[] b) {
    return Products.dot(a.length, a, 0, b, 0);
  }

  static double largest(double[] a) {
    return largest(a, 0, a.length);
  }

  /** Returns the largest magnitude in a range, or NaN if the range holds one. */
  static double largest(double[] a, int from, int to) {
    double largest = 0;
    for (int i = from; i < to; i++) {
      largest = Math.max(largest, Math.abs(a[i]));
    }
    return largest;
  }

  static double[] times(double factor, double[] a) {
    double[] product = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      product[i] = factor * a[i];
    }
    return product;
  }
}
