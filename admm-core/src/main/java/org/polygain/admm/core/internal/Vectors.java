package org.polygain.admm.core.internal;

/** Operations on plain arrays. The first argument's length counts, and nothing allocates. */
final class Vectors {
  private Vectors() {}

  /** Sums in four lanes, since one running sum would wait for each addition. */
  static double dot(double[] a, double[] b) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i + 3 < a.length; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      first += a[i] * b[i];
    }
    return (first + second) + (third + fourth);
  }

  static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  static double distance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return Math.sqrt(sum);
  }

  /** Returns the norm of the entrywise product. */
  static double weightedNorm(double[] a, double[] weights) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      double entry = a[i] * weights[i];
      sum += entry * entry;
    }
    return Math.sqrt(sum);
  }

  static void addScaled(double[] sum, double factor, double[] a) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * a[i];
    }
  }

  static void setScaled(double[] result, double factor, double[] a) {
    for (int i = 0; i < result.length; i++) {
      result[i] = factor * a[i];
    }
  }

  static void setDifference(double[] result, double[] a, double[] b) {
    for (int i = 0; i < result.length; i++) {
      result[i] = a[i] - b[i];
    }
  }

  static void set(double[] result, double[] a) {
    System.arraycopy(a, 0, result, 0, result.length);
  }
}
