package org.polygain.formats.internal.system;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;

/** Judges poles in doubles. That chooses a realization or a message, and never changes a system. */
public final class Poles {
  /** Coefficients that another program computed differ by about this much where they should not. */
  private static final double NOISE = 1e-11;

  /** Noise parts the copies of a double pole by its square root. */
  private static final double SAME_POLE = Math.sqrt(NOISE);

  private static final int EQUILIBRATION_SWEEPS = 50;
  private static final MathContext SHOWN = new MathContext(4);

  private Poles() {}

  /** Returns a place in the plane as a message shows it, as in s = 1 +- 2j. */
  public static String show(Complex_F64 pole, boolean discrete) {
    double noise = SAME_POLE * pole.getMagnitude();
    return (discrete ? "z = " : "s = ")
        + show(Math.abs(pole.real) > noise ? pole.real : 0)
        + (Math.abs(pole.imaginary) > noise ? " +- " + show(Math.abs(pole.imaginary)) + "j" : "");
  }

  private static String show(double value) {
    return new BigDecimal(value).round(SHOWN).stripTrailingZeros().toPlainString();
  }

  /** Returns how far a pole lies beyond the border of stability. */
  public static double growth(Complex_F64 pole, boolean discrete) {
    return discrete ? pole.getMagnitude() - 1 : pole.real;
  }

  /** Returns an unstable pole that a system holds more often than feedback can move it. */
  static Optional<Complex_F64> spareCopy(Realization system, boolean discrete) {
    if (system.states() < 2 || system.inputs() * system.outputs() == 1) {
      return Optional.empty();
    }
    List<Complex_F64> poles = system.rounded(0).poles();
    double floor = NOISE * poles.stream().mapToDouble(Complex_F64::getMagnitude).max().orElse(0);
    Realization dual = system.transposed();
    List<Complex_F64> tested = new ArrayList<>();
    for (Complex_F64 pole : poles) {
      if (pole.imaginary >= 0
          && growth(pole, discrete) >= -floor
          && poles.stream().filter(other -> areSame(pole, other, floor)).count() > 1
          && tested.stream().noneMatch(other -> pole.minus(other).getMagnitude() <= floor)) {
        if (!isReached(system, pole, floor) || !isReached(dual, pole, floor)) {
          return Optional.of(pole);
        }
        tested.add(pole);
      }
    }
    return Optional.empty();
  }

  /** Returns whether two denominators differ, but by no more than another program's rounding. */
  static boolean differByNoise(SPolynomial a, SPolynomial b) {
    return a.degree() == b.degree()
        && IntStream.range(0, a.degree())
            .allMatch(k -> Math.abs(a.ratio(k) - b.ratio(k)) <= NOISE * Math.abs(a.ratio(k)))
        && a.isNumeric()
        && b.isNumeric()
        && a.commonFactor(b).isEmpty();
  }

  private static boolean areSame(Complex_F64 a, Complex_F64 b, double floor) {
    return a.minus(b).getMagnitude() <= floor + SAME_POLE * a.getMagnitude();
  }

  /** Hautus's test that [A − λ·I, B] has full rank, in real arithmetic and free of units. */
  private static boolean isReached(Realization system, Complex_F64 pole, double floor) {
    int n = system.states();
    DMatrixRMaj real = Grids.middle(Grids.beside(system.a(), system.b()));
    int width = real.numCols;
    DMatrixRMaj pencil = new DMatrixRMaj(2 * n, 2 * width);
    CommonOps_DDRM.insert(real, pencil, 0, 0);
    CommonOps_DDRM.insert(real, pencil, n, width);
    DMatrixRMaj sizes = pencil.copy();
    CommonOps_DDRM.abs(sizes);
    // An integrator that the eigenvalues put at 1e-17 must not be scaled up to a pole.
    Complex_F64 at = pole.getMagnitude() <= floor ? new Complex_F64(0, 0) : pole;
    for (int i = 0; i < n; i++) {
      pencil.add(i, i, -at.real);
      pencil.add(n + i, width + i, -at.real);
      pencil.set(i, width + i, at.imaginary);
      pencil.set(n + i, i, -at.imaginary);
      sizes.add(i, i, at.getMagnitude());
      sizes.add(n + i, width + i, at.getMagnitude());
    }
    equilibrate(pencil, sizes);
    double[] values = SingularOps_DDRM.singularValues(pencil);
    return values[2 * n - 1] > NOISE * values[0];
  }

  /** Scales rows and columns so that the sizes before any cancellation sum to 1 in each. */
  private static void equilibrate(DMatrixRMaj matrix, DMatrixRMaj sizes) {
    for (int sweep = 0; sweep < EQUILIBRATION_SWEEPS; sweep++) {
      double[] columns = divisors(CommonOps_DDRM.sumCols(sizes, null));
      CommonOps_DDRM.divideCols(sizes, columns);
      CommonOps_DDRM.divideCols(matrix, columns);
      double[] rows = divisors(CommonOps_DDRM.sumRows(sizes, null));
      CommonOps_DDRM.divideRows(rows, sizes);
      CommonOps_DDRM.divideRows(rows, matrix);
    }
  }

  private static double[] divisors(DMatrixRMaj sums) {
    return Arrays.stream(sums.data).map(sum -> sum > 0 ? sum : 1).toArray();
  }
}
