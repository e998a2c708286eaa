package org.polygain.synthesis.internal.model;

import static org.polygain.synthesis.Plant.Part.A;
import static org.polygain.synthesis.Plant.Part.B1;
import static org.polygain.synthesis.Plant.Part.B2;
import static org.polygain.synthesis.Plant.Part.C;
import static org.polygain.synthesis.Plant.Part.D;
import static org.polygain.synthesis.Plant.Part.D11;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.linalg.internal.Dense;
import org.polygain.synthesis.Compensator;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.internal.algebra.Mat;

/**
 * A plant with room for a controller's states, on which that controller is a static gain. Its
 * states are (x, xc), its inputs (u, dxc/dt), its measurements (y, xc), and its outputs z alone.
 * The gain on those measurements is Θ = [Dc Cc; −Bc −Ac].
 */
public record WiredPlant(Plant plant, DMatrixRMaj cy, DMatrixRMaj d21, DMatrixRMaj d22) {
  public static WiredPlant of(Plant open, Sensors sensors, int order) {
    int n = open.states();
    int m = open.inputs();
    int l = open.disturbances();
    int q = sensors.judged(open);
    int p = sensors.count();
    return new WiredPlant(
        open.toBuilder()
            .set(A, Mat.padded(open.matrix(A), n + order, n + order))
            .set(B1, Mat.padded(open.matrix(B1), n + order, l))
            .set(B2, Mat.withIdentity(open.matrix(B2), order))
            .set(C, Mat.padded(Mat.block(open.matrix(C), 0, q, 0, n), q, n + order))
            .set(D, Mat.padded(Mat.block(open.matrix(D), 0, q, 0, m), q, m + order))
            .set(D11, Mat.block(open.matrix(D11), 0, q, 0, l))
            .build(),
        Mat.withIdentity(sensors.measured(open, C), order),
        Mat.padded(sensors.measured(open, D11), p + order, l),
        Mat.padded(sensors.measured(open, D), p + order, m + order));
  }

  /** Returns Θ. */
  public static DMatrixRMaj gainOf(Compensator controller) {
    return Dense.blocks(
        controller.d(),
        controller.c(),
        Dense.scaled(-1, controller.b()),
        Dense.scaled(-1, controller.a()));
  }

  /** Returns the controller of a Θ. */
  public static Compensator controllerOf(DMatrixRMaj theta, int order) {
    int m = theta.numRows - order;
    int p = theta.numCols - order;
    // A subtraction from zero leaves no negative zero to print.
    DMatrixRMaj negated = Dense.plus(theta.createLike(), -1, theta);
    return Compensator.of(
        Mat.block(negated, m, order, p, order),
        Mat.block(negated, m, order, 0, p),
        Mat.block(theta, 0, m, p, order),
        Mat.block(theta, 0, m, 0, p));
  }

  /**
   * Returns (I + Θ·D22)⁻¹·Θ, which acts as Θ does but without D22; none if the loop is singular.
   */
  public Optional<DMatrixRMaj> withoutFeedthrough(DMatrixRMaj theta) {
    return Mat.isZero(d22)
        ? Optional.of(theta)
        : Dense.solve(Dense.shifted(Dense.times(theta, d22), 1), theta).flatMap(Dense::finite);
  }

  /** Returns the loop under Θ, as a plant and a state feedback; none if it is singular. */
  public Optional<ClosedLoop.Parts> closedBy(DMatrixRMaj theta) {
    return withoutFeedthrough(theta)
        .map(gain -> new ClosedLoop.Parts(withNoise(gain), Dense.times(gain, cy)));
  }

  private Plant withNoise(DMatrixRMaj gain) {
    return Mat.isZero(d21) ? plant : fedBack(plant, B1, D11, Dense.times(gain, d21));
  }

  /**
   * Returns the plant that a given state feedback turns into the loop under Θ.
   *
   * @throws IllegalArgumentException if the loop is singular
   */
  public Plant closedBy(DMatrixRMaj theta, DMatrixRMaj stateFeedback) {
    ClosedLoop.Parts loop = closedBy(theta).orElseThrow(WiredPlant::singular);
    return fedBack(loop.plant(), A, C, Dense.plus(loop.gain(), -1, stateFeedback));
  }

  public static IllegalArgumentException singular() {
    return new IllegalArgumentException(
        "the loop has no solution, since I + Dc*D22 is singular; change the controller's D");
  }

  private static Plant fedBack(Plant plant, Plant.Part state, Plant.Part output, DMatrixRMaj gain) {
    return plant.toBuilder()
        .set(state, Dense.plus(plant.matrix(state), -1, Dense.times(plant.matrix(B2), gain)))
        .set(output, Dense.plus(plant.matrix(output), -1, Dense.times(plant.matrix(D), gain)))
        .build();
  }

  /** Returns a gradient in Θ, given those in the gains on the states and on the disturbance. */
  public DMatrixRMaj gradient(DMatrixRMaj theta, DMatrixRMaj onStates, DMatrixRMaj onDisturbance) {
    DMatrixRMaj direct =
        Mat.sum(Dense.timesTransposed(onStates, cy), Dense.timesTransposed(onDisturbance, d21));
    if (Mat.isZero(d22)) {
      return direct;
    }
    DMatrixRMaj gain = withoutFeedthrough(theta).orElseThrow(WiredPlant::singular);
    DMatrixRMaj left = Dense.shifted(Dense.scaled(-1, Dense.times(gain, d22)), 1);
    DMatrixRMaj right = Dense.shifted(Dense.scaled(-1, Dense.times(d22, gain)), 1);
    return Dense.times(Dense.transpose(left), direct, Dense.transpose(right));
  }

  /** Returns [A B1 B2; C D11 D; Cy D21 D22]. */
  DMatrixRMaj stacked() {
    return CommonOps_DDRM.concatRowsMulti(
        CommonOps_DDRM.concatColumnsMulti(plant.matrix(A), plant.matrix(B1), plant.matrix(B2)),
        CommonOps_DDRM.concatColumnsMulti(plant.matrix(C), plant.matrix(D11), plant.matrix(D)),
        CommonOps_DDRM.concatColumnsMulti(cy, d21, d22));
  }

  /** Returns the matrices of [A B1 B2; C D11 D]. */
  Map<Plant.Part, DMatrixRMaj> unstacked(DMatrixRMaj stack) {
    int n = plant.states();
    int l = plant.disturbances();
    int m = plant.inputs();
    int q = plant.outputs();
    return new EnumMap<>(
        Map.of(
            A, Mat.block(stack, 0, n, 0, n),
            B1, Mat.block(stack, 0, n, n, l),
            B2, Mat.block(stack, 0, n, n + l, m),
            C, Mat.block(stack, n, q, 0, n),
            D11, Mat.block(stack, n, q, n, l),
            D, Mat.block(stack, n, q, n + l, m)));
  }
}
