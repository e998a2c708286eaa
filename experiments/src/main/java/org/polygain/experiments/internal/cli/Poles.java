package org.polygain.experiments.internal.cli;

import java.util.List;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.linalg.internal.Eigenvalues;
import org.polygain.synthesis.Plant;

/**
 * The extreme closed-loop poles of some plants. The slowest decays least. The fastest is farthest
 * from 0, or in discrete time nearest to it.
 */
record Poles(Complex_F64 slowest, Complex_F64 fastest) {
  static Poles of(List<Plant> plants, DMatrixRMaj gain) {
    boolean discrete = plants.get(0).sampleTime().isPresent();
    Complex_F64 slowest = null;
    Complex_F64 fastest = null;
    for (Plant plant : plants) {
      DMatrixRMaj loop = plant.matrix(Plant.Part.A);
      CommonOps_DDRM.multAdd(-1, plant.matrix(Plant.Part.B2), gain, loop);
      for (Complex_F64 pole : Eigenvalues.of(loop)) {
        if (slowest == null || growth(pole, discrete) > growth(slowest, discrete)) {
          slowest = pole;
        }
        if (fastest == null || speed(pole, discrete) > speed(fastest, discrete)) {
          fastest = pole;
        }
      }
    }
    if (slowest == null || fastest == null) {
      throw new IllegalArgumentException("a plant has at least one state");
    }
    return new Poles(slowest, fastest);
  }

  private static double growth(Complex_F64 pole, boolean discrete) {
    return discrete ? pole.getMagnitude() : pole.real;
  }

  private static double speed(Complex_F64 pole, boolean discrete) {
    return discrete ? -pole.getMagnitude() : pole.getMagnitude();
  }

  /** Describes them. Near the unit circle it takes more digits to see that a pole is inside. */
  String describe(boolean discrete) {
    int digits = discrete ? 6 : 4;
    return "slowest " + text(slowest, digits) + ", fastest " + text(fastest, digits);
  }

  private static String text(Complex_F64 pole, int digits) {
    String real = Figures.nearest(pole.real, digits);
    return pole.imaginary == 0
        ? real
        : real + " +/- " + Figures.nearest(Math.abs(pole.imaginary), digits) + "j";
  }
}
