package org.polygain.simulation;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Systems for tests. */
final class Systems {
  private Systems() {}

  /** A matrix from rows such as "1 2; 3 4". */
  static DMatrixRMaj matrix(String rows) {
    return new DMatrixRMaj(
        Arrays.stream(rows.split(";"))
            .map(
                row ->
                    Arrays.stream(row.trim().split(" +"))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
            .toArray(double[][]::new));
  }

  static StateSpace continuous(String a, String b, String c, String d) {
    return StateSpace.continuous(matrix(a), matrix(b), matrix(c), matrix(d));
  }

  static StateSpace discrete(String a, String b, String c, String d, double sampleTime) {
    return StateSpace.discrete(matrix(a), matrix(b), matrix(c), matrix(d), sampleTime);
  }

  /** direct + numerator / (sⁿ + denominator) in companion form; coefficients from s⁰ upward. */
  static StateSpace companion(double direct, double[] numerator, double... denominator) {
    int n = denominator.length;
    DMatrixRMaj a = new DMatrixRMaj(n, n);
    DMatrixRMaj b = new DMatrixRMaj(n, 1);
    for (int i = 0; i < n; i++) {
      a.set(n - 1, i, -denominator[i]);
      if (i > 0) {
        a.set(i - 1, i, 1);
      }
    }
    b.set(n - 1, 1);
    DMatrixRMaj c = new DMatrixRMaj(new double[][] {Arrays.copyOf(numerator, n)});
    return StateSpace.continuous(a, b, c, CommonOps_DDRM.diag(direct));
  }
}
