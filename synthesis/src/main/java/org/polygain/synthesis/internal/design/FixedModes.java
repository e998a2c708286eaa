package org.polygain.synthesis.internal.design;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.linalg.internal.Dense;
import org.polygain.linalg.internal.Eigenvalues;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.program.Structure;

/**
 * Finds modes that no allowed gain moves. A mode that stays put under generic gains stays put under
 * all of them (Wang and Davison, 1973); with a full gain these are the uncontrollable modes.
 */
final class FixedModes {
  /** The sizes of B2·K that are tried, relative to A: weak couplings need the large ones. */
  private static final double[] STRENGTHS = {1, 1, 30, 1000};

  private FixedModes() {}

  /** Returns an unstable mode that moves by less than {@code tolerance} times the plant's rate. */
  static Optional<String> unstable(Plant plant, Structure structure, double tolerance) {
    double edge = -1e-14 * rate(plant.matrix(Plant.Part.A));
    return of(plant, structure, tolerance).stream()
        .filter(
            mode -> (plant.sampleTime().isEmpty() ? mode.real : mode.getMagnitude() - 1) >= edge)
        .findFirst()
        .map(FixedModes::inWords);
  }

  /** Returns all modes that move by less than {@code tolerance} times the plant's rate. */
  static List<Complex_F64> of(Plant plant, Structure structure, double tolerance) {
    DMatrixRMaj a = plant.matrix(Plant.Part.A);
    DMatrixRMaj b = plant.matrix(Plant.Part.B2);
    double rate = rate(a);
    List<Complex_F64> modes = new ArrayList<>(Eigenvalues.of(a));
    SplittableRandom random = new SplittableRandom(1);
    double[] units = new double[b.numCols];
    for (int j = 0; j < units.length; j++) {
      double size = Mat.norm(CommonOps_DDRM.extractColumn(b, j, null));
      units[j] = size > 0 ? rate / size : 0;
    }
    for (double strength : STRENGTHS) {
      DMatrixRMaj gain =
          DMatrixRMaj.wrap(
              b.numCols,
              a.numRows,
              random.doubles(b.getNumElements(), -strength, strength).toArray());
      CommonOps_DDRM.multRows(units, gain);
      List<Complex_F64> closed =
          Eigenvalues.of(Dense.plus(a, -1, Dense.times(b, structure.enclose(gain).rounded())));
      modes.removeIf(
          mode ->
              closed.stream()
                  .noneMatch(
                      pole -> pole.minus(mode).getMagnitude() <= tolerance * strength * rate));
    }
    return modes;
  }

  private static double rate(DMatrixRMaj a) {
    double radius = Eigenvalues.radius(a);
    return radius > 0 ? radius : Math.max(Mat.norm(a), 1);
  }

  private static String inWords(Complex_F64 mode) {
    String real = Conclusion.rounded(mode.real, 4, RoundingMode.HALF_EVEN);
    return mode.imaginary == 0
        ? real
        : real
            + " +/- "
            + Conclusion.rounded(Math.abs(mode.imaginary), 4, RoundingMode.HALF_EVEN)
            + "i";
  }
}
