package org.polygain.synthesis.internal.model;

import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.polygain.linalg.internal.Balancing;
import org.polygain.linalg.internal.Dense;
import org.polygain.simulation.StateSpace;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.internal.algebra.Ball;
import org.polygain.synthesis.internal.algebra.Mat;

/**
 * One plant under a gain, in coordinates in which doubles can tell whether it is stable.
 *
 * @param growth how far its least stable pole is outside; negative if it is inside
 * @param marginal whether that pole is on the border, or within rounding of it
 */
public record ClosedLoop(Parts parts, StateSpace system, double growth, boolean marginal) {
  /** A plant and its state feedback. */
  public record Parts(Plant plant, DMatrixRMaj gain) {
    /** Returns the closed loop in the plant's own coordinates. */
    public StateSpace system() {
      return ClosedLoop.system(
          plant, stateMatrix(plant, gain), plant.matrix(Plant.Part.B1), outputMatrix(plant, gain));
    }
  }

  /** Rounding in A − B2·K may decide the side of a pole within this share of its terms' size. */
  private static final double DOUBTFUL = 1e-9;

  /** Rounding in the plant's own entries may decide it within this share of their size. */
  private static final double BORDER = 1e-13;

  /** Returns A − B2·K, in plain doubles. */
  public static DMatrixRMaj stateMatrix(Plant plant, DMatrixRMaj gain) {
    return Dense.plus(
        plant.matrix(Plant.Part.A), -1, Dense.times(plant.matrix(Plant.Part.B2), gain));
  }

  /** Returns C − D·K, in plain doubles. */
  public static DMatrixRMaj outputMatrix(Plant plant, DMatrixRMaj gain) {
    return Dense.plus(
        plant.matrix(Plant.Part.C), -1, Dense.times(plant.matrix(Plant.Part.D), gain));
  }

  public static ClosedLoop of(Plant plant, DMatrixRMaj gain) {
    DMatrixRMaj quick = stateMatrix(plant, gain);
    StateSpace usual = system(plant, quick, plant.matrix(Plant.Part.B1), outputMatrix(plant, gain));
    double growth = growth(usual);
    boolean clear =
        Math.abs(growth) > DOUBTFUL * (Mat.norm(plant.matrix(Plant.Part.A)) + Mat.norm(quick));
    return clear
        ? new ClosedLoop(new Parts(plant, gain), usual, growth, false)
        : carefully(plant, gain);
  }

  private static ClosedLoop carefully(Plant plant, DMatrixRMaj gain) {
    Ball a = closed(plant, Plant.Part.A, Plant.Part.B2, gain);
    Ball b = Ball.exactly(plant.matrix(Plant.Part.B1));
    Ball c = closed(plant, Plant.Part.C, Plant.Part.D, gain);
    StateSpace plain = system(plant, a, b, c);
    DMatrixRMaj balanced = a.rounded();
    double[] units = Balancing.balance(balanced);
    double growth = growth(plain);
    if (Math.abs(growth) > DOUBTFUL * Mat.norm(balanced)) {
      return new ClosedLoop(new Parts(plant, gain), plain, growth, false);
    }
    // Along the left singular vectors a large gain fills its own rows, and leaves the slow ones
    // exact.
    var svd = DecompositionFactory_DDRM.svd(true, false, false);
    DMatrixRMaj basis =
        svd.decompose(balanced.copy()) ? svd.getU(null, false) : Mat.identity(units.length);
    SingularOps_DDRM.descendingOrder(basis, false, svd.getW(null), null, false);
    DMatrixRMaj guess = Dense.transpose(basis);
    CommonOps_DDRM.multRows(units, basis);
    CommonOps_DDRM.divideCols(guess, units);
    Ball t = Ball.exactly(basis);
    Ball rough = Ball.exactly(guess);
    Ball inverse = rough.times(2).minus(rough.times(t).times(rough));
    StateSpace graded = system(plant, inverse.times(a).times(t), inverse.times(b), c.times(t));
    DMatrixRMaj open = plant.matrix(Plant.Part.A);
    Balancing.balance(open);
    if (Math.abs(growth(graded)) > BORDER * (Mat.norm(open) + DOUBTFUL * Mat.norm(balanced))) {
      return new ClosedLoop(
          new Parts(plant, gain), graded, growth(graded), growth(graded) < 0 && !graded.isStable());
    }
    return new ClosedLoop(new Parts(plant, gain), plain, growth, !plain.isStable());
  }

  private static Ball closed(Plant plant, Plant.Part open, Plant.Part input, DMatrixRMaj gain) {
    return Ball.exactly(plant.matrix(open))
        .minus(Ball.exactly(plant.matrix(input)).times(Ball.exactly(gain)));
  }

  private static StateSpace system(Plant plant, Ball a, Ball b, Ball c) {
    return system(plant, a.rounded(), b.rounded(), c.rounded());
  }

  private static StateSpace system(Plant plant, DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c) {
    DMatrixRMaj d = plant.matrix(Plant.Part.D11);
    return plant.sampleTime().isEmpty()
        ? StateSpace.continuous(a, b, c, d)
        : StateSpace.discrete(a, b, c, d, plant.sampleTime().getAsDouble());
  }

  private static double growth(StateSpace system) {
    Complex_F64 pole = system.poles().get(0);
    return system.sampleTime().isEmpty() ? pole.real : pole.getMagnitude() - 1;
  }
}
