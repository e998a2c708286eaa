package org.polygain.interiorpoint;

import java.util.function.DoubleUnaryOperator;

/** The scaling of nonnegative rows, each of which is a semidefinite constraint of order one. */
final class LinearScaling implements Scaling {
  private final int offset;
  private final double[] weights;
  private final double[] point;

  LinearScaling(int offset, int rows) {
    this.offset = offset;
    weights = new double[rows];
    point = new double[rows];
  }

  @Override
  public boolean update(double[] s, double[] z, double[] lambda, double[] w, Scratch scratch) {
    for (int i = 0, at = offset; i < point.length; i++, at++) {
      if (!(s[at] > 0 && z[at] > 0)) {
        return false;
      }
      weights[i] = Math.sqrt(z[at] / s[at]);
      point[i] = weights[i] * s[at];
      w[at] = weights[i];
      lambda[at] = point[i];
    }
    return true;
  }

  @Override
  public void scale(double[] s, double[] out, Scratch scratch) {
    for (int i = 0; i < point.length; i++) {
      out[offset + i] = weights[i] * s[offset + i];
    }
  }

  @Override
  public void unscale(double[] z, double[] out, Scratch scratch) {
    scale(z, out, scratch);
  }

  @Override
  public void correct(double target, double[] ds, double[] dz, double[] out, Scratch scratch) {
    for (int i = 0, at = offset; i < point.length; i++, at++) {
      out[at] = (target - ds[at] * dz[at]) / point[i] - point[i];
    }
  }

  @Override
  public double longestStep(double[] direction, double limit, Scratch scratch) {
    double step = limit;
    for (int i = 0; i < point.length; i++) {
      step = shortened(step, point[i], direction[offset + i]);
    }
    return step;
  }

  /** Returns the longest step, up to the given one, that keeps a positive number nonnegative. */
  static double shortened(double step, double value, double change) {
    return change < 0 ? Math.min(step, -value / change) : step;
  }

  @Override
  public void map(double[] value, DoubleUnaryOperator function, double[] out, Scratch scratch) {
    for (int at = offset; at < offset + point.length; at++) {
      out[at] = function.applyAsDouble(value[at]);
    }
  }
}
