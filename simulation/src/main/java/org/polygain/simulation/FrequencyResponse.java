package org.polygain.simulation;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.polygain.linalg.internal.Dense;

/**
 * Evaluates G(s) = C(sI − A)⁻¹B + D, reusing its storage, so for one thread. It eliminates on A
 * itself, because an orthogonal reduction would blur the slow modes of a stiff system.
 */
final class FrequencyResponse {
  private final Realization system;
  private final int states;
  private final int inputs;
  private final int outputs;

  // The two parts of [sI − A, B].
  private final double[][] real;
  private final double[][] imaginary;

  private final DMatrixRMaj gainReal;
  private final DMatrixRMaj gainImaginary;
  private final GramEigenvalue gram;

  FrequencyResponse(Realization given) {
    // The transpose has the same singular values, and the work grows with the inputs.
    system = given.d().numRows < given.d().numCols ? given.transposed() : given;
    states = system.a().numRows;
    inputs = system.d().numCols;
    outputs = system.d().numRows;
    real = new double[states][states + inputs];
    imaginary = new double[states][states + inputs];
    gainReal = new DMatrixRMaj(outputs, inputs);
    gainImaginary = new DMatrixRMaj(outputs, inputs);
    gram = new GramEigenvalue(inputs);
  }

  /** The singular values of G(x + iy), largest first; infinite at a pole. */
  double[] singularValues(double x, double y) {
    double[] values = new double[inputs];
    double size = evaluate(x, y);
    if (size == 0 || size == Double.POSITIVE_INFINITY) {
      Arrays.fill(values, size);
      return values;
    }
    // The real form of a complex matrix has each of its singular values twice.
    double[] doubled =
        SingularOps_DDRM.singularValues(
            Dense.blocks(gainReal, Dense.scaled(-1, gainImaginary), gainImaginary, gainReal));
    Arrays.setAll(values, i -> size * doubled[2 * i]);
    return values;
  }

  /** The largest singular value of G(x + iy), at a fraction of the cost of all. */
  double largestSingularValue(double x, double y) {
    double size = evaluate(x, y);
    if (size == 0 || size == Double.POSITIVE_INFINITY) {
      return size;
    }
    return size * Math.sqrt(gram.of(gainReal, gainImaginary));
  }

  /** Stores G(x + iy) divided by its largest entry, and returns that entry's size. */
  private double evaluate(double x, double y) {
    gainReal.setTo(system.d());
    gainImaginary.zero();
    if (Double.isFinite(y)) {
      load(x, y);
      eliminate();
      for (int i = 0; i < outputs; i++) {
        for (int k = 0; k < states; k++) {
          double weight = system.c().data[i * states + k];
          for (int j = 0; j < inputs; j++) {
            gainReal.data[i * inputs + j] += weight * real[k][states + j];
            gainImaginary.data[i * inputs + j] += weight * imaginary[k][states + j];
          }
        }
      }
    }
    double size = 0;
    for (int i = 0; i < outputs * inputs; i++) {
      size = Math.max(size, Math.abs(gainReal.data[i]) + Math.abs(gainImaginary.data[i]));
    }
    CommonOps_DDRM.divide(gainReal, size);
    CommonOps_DDRM.divide(gainImaginary, size);
    return Double.isNaN(size) ? Double.POSITIVE_INFINITY : size;
  }

  private void load(double x, double y) {
    for (int i = 0; i < states; i++) {
      for (int j = 0; j < states; j++) {
        real[i][j] = -system.a().data[i * states + j];
      }
      System.arraycopy(system.b().data, i * inputs, real[i], states, inputs);
      Arrays.fill(imaginary[i], 0);
      real[i][i] += x;
      imaginary[i][i] = y;
    }
  }

  /** Gaussian elimination with row pivoting, which leaves (sI − A)⁻¹B in place of B. */
  private void eliminate() {
    for (int k = 0; k < states; k++) {
      pivot(k);
      for (int i = k + 1; i < states; i++) {
        subtractRow(i, k, k + 1);
      }
    }
    for (int k = states - 1; k > 0; k--) {
      for (int i = 0; i < k; i++) {
        subtractRow(i, k, states);
      }
    }
  }

  /** Brings the largest entry of column k to the diagonal, and divides its row by it. */
  private void pivot(int k) {
    int best = k;
    double size = 0;
    for (int i = k; i < states; i++) {
      double candidate = Math.abs(real[i][k]) + Math.abs(imaginary[i][k]);
      if (candidate > size) {
        size = candidate;
        best = i;
      }
    }
    double[] re = real[best];
    double[] im = imaginary[best];
    real[best] = real[k];
    imaginary[best] = imaginary[k];
    real[k] = re;
    imaginary[k] = im;
    double x = re[k] / size;
    double y = im[k] / size;
    double inverse = 1 / (size * (x * x + y * y));
    for (int j = k + 1; j < re.length; j++) {
      double old = re[j];
      re[j] = (old * x + im[j] * y) * inverse;
      im[j] = (im[j] * x - old * y) * inverse;
    }
  }

  private void subtractRow(int target, int source, int from) {
    double[] re = real[target];
    double[] im = imaginary[target];
    double x = re[source];
    double y = im[source];
    if (x == 0 && y == 0) {
      return;
    }
    double[] sourceRe = real[source];
    double[] sourceIm = imaginary[source];
    for (int j = from; j < re.length; j++) {
      re[j] -= x * sourceRe[j] - y * sourceIm[j];
      im[j] -= x * sourceIm[j] + y * sourceRe[j];
    }
  }
}
