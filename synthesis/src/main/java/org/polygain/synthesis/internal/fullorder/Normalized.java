package org.polygain.synthesis.internal.fullorder;

import static org.polygain.synthesis.Plant.Part.A;
import static org.polygain.synthesis.Plant.Part.B1;
import static org.polygain.synthesis.Plant.Part.B2;
import static org.polygain.synthesis.Plant.Part.C;
import static org.polygain.synthesis.Plant.Part.D;
import static org.polygain.synthesis.Plant.Part.D11;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.linalg.internal.Dense;
import org.polygain.synthesis.Compensator;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.model.StateUnits;
import org.polygain.synthesis.internal.model.WiredPlant;

/**
 * One plant as a standard problem whose matrices are all about of size 1, and the way back. A
 * discrete plant goes through the bilinear transform, which keeps norms and stability.
 *
 * @param rate the unit of frequency
 * @param gamma the unit of the norm
 * @param inputs the unit of each input, on a diagonal
 * @param outputs the reciprocal unit of each measurement, likewise
 */
record Normalized(
    StandardProblem problem,
    DMatrixRMaj d22,
    boolean discrete,
    double rate,
    double gamma,
    DMatrixRMaj inputs,
    DMatrixRMaj outputs) {
  /** Returns none for a discrete plant with a pole at −1. */
  static Optional<Normalized> of(WiredPlant wired) {
    Plant plant = wired.plant();
    // A controller is the only value with four matrices that can be read again.
    Compensator whole =
        Compensator.of(
            plant.matrix(A),
            Game.beside(plant.matrix(B1), plant.matrix(B2)),
            CommonOps_DDRM.concatRowsMulti(plant.matrix(C), wired.cy()),
            Dense.blocks(plant.matrix(D11), plant.matrix(D), wired.d21(), wired.d22()));
    boolean discrete = plant.sampleTime().isPresent();
    return (discrete ? bilinear(whole, 1) : Optional.of(whole))
        .map(system -> of(system, plant.disturbances(), plant.outputs(), discrete));
  }

  private static Normalized of(Compensator system, int l, int q, boolean discrete) {
    int n = system.order();
    int m = system.d().numCols - l;
    int p = system.d().numRows - q;
    DMatrixRMaj a = system.a();
    DMatrixRMaj b = system.b();
    DMatrixRMaj c = system.c();
    DMatrixRMaj d = system.d();
    double[] states =
        StateUnits.of(
            a, Mat.block(b, 0, n, 0, l), Mat.block(b, 0, n, l, m), Mat.block(c, 0, q, 0, n));
    CommonOps_DDRM.multCols(a, states);
    CommonOps_DDRM.divideRows(states, a);
    CommonOps_DDRM.multCols(c, states);
    CommonOps_DDRM.divideRows(states, b);
    double rate = orOne(Mat.norm(a) / Math.sqrt(n));
    CommonOps_DDRM.divide(a, rate);
    CommonOps_DDRM.divide(b, rate);
    double[] ofRow = new double[q + p];
    double[] ofColumn = new double[l + m];
    Arrays.fill(ofRow, 0, q, 1 / orOne(Mat.norm(Mat.block(c, 0, q, 0, n))));
    Arrays.fill(ofColumn, 0, l, 1 / orOne(Mat.norm(Mat.block(b, 0, n, 0, l))));
    for (int j = l; j < l + m; j++) {
      ofColumn[j] =
          1
              / orOne(
                  Math.hypot(
                      Mat.norm(Mat.block(b, 0, n, j, 1)),
                      ofRow[0] * Mat.norm(Mat.block(d, 0, q, j, 1))));
    }
    for (int i = q; i < q + p; i++) {
      ofRow[i] =
          1
              / orOne(
                  Math.hypot(
                      Mat.norm(Mat.block(c, i, 1, 0, n)),
                      ofColumn[0] * Mat.norm(Mat.block(d, i, 1, 0, l))));
    }
    CommonOps_DDRM.multCols(b, ofColumn);
    CommonOps_DDRM.multRows(ofRow, c);
    CommonOps_DDRM.multCols(d, ofColumn);
    CommonOps_DDRM.multRows(ofRow, d);
    return new Normalized(
        new StandardProblem(
            new Game(
                a,
                Mat.block(b, 0, n, 0, l),
                Mat.block(b, 0, n, l, m),
                Mat.block(c, 0, q, 0, n),
                Mat.block(d, 0, q, 0, l),
                Mat.block(d, 0, q, l, m)),
            Mat.block(c, q, p, 0, n),
            Mat.block(d, q, p, 0, l)),
        Mat.block(d, q, p, l, m),
        discrete,
        rate,
        1 / (ofRow[0] * ofColumn[0]),
        CommonOps_DDRM.diag(Arrays.copyOfRange(ofColumn, l, l + m)),
        CommonOps_DDRM.diag(Arrays.copyOfRange(ofRow, q, q + p)));
  }

  private static double orOne(double size) {
    return size > 0 && Double.isFinite(size) ? size : 1;
  }

  /** Returns the controller that closes the user's loop as another closes the standard one. */
  Optional<Compensator> inUserUnits(Compensator standard) {
    DMatrixRMaj theta = WiredPlant.gainOf(standard);
    DMatrixRMaj around = Dense.times(theta, Mat.padded(d22, theta.numCols, theta.numRows));
    return Dense.solve(Dense.shifted(Dense.scaled(-1, around), 1), theta)
        .map(gain -> WiredPlant.controllerOf(gain, standard.order()))
        .map(
            each ->
                Compensator.of(
                    Dense.scaled(rate, each.a()),
                    Dense.scaled(rate, Dense.times(each.b(), outputs)),
                    Dense.times(inputs, each.c()),
                    Dense.times(inputs, each.d(), outputs)))
        .flatMap(each -> discrete ? bilinear(each, -1) : Optional.of(each));
  }

  /** Substitutes z = (1 + s)/(1 − s) for a direction of 1, and undoes that for −1. */
  static Optional<Compensator> bilinear(Compensator system, int direction) {
    return Dense.solve(
            Dense.shifted(Dense.scaled(direction, system.a()), 1), Mat.identity(system.order()))
        .map(
            inverse ->
                Compensator.of(
                    Dense.times(inverse, Dense.shifted(system.a(), -direction)),
                    Dense.scaled(Math.sqrt(2), Dense.times(inverse, system.b())),
                    Dense.scaled(Math.sqrt(2), Dense.times(system.c(), inverse)),
                    Dense.plus(
                        system.d(), -direction, Dense.times(system.c(), inverse, system.b()))));
  }
}
