package org.polygain.synthesis.internal.fullorder;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.linalg.internal.Dense;
import org.polygain.linalg.internal.Eigenvalues;
import org.polygain.linalg.internal.Lyapunov;
import org.polygain.synthesis.Compensator;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.model.ClosedLoop;
import org.polygain.synthesis.internal.model.WiredPlant;

/**
 * Changes a controller's order by balancing its states within the closed loop, so that those go
 * which matter least from w to z (Ceton, Wortelboer and Bosgra, 1993).
 */
final class Reduction {
  /** States below this share of the largest Hankel value are balanced as if they were at it. */
  private static final double FLOOR = 1e-12;

  /**
   * A pole so many times faster than the next stands alone; so many squarings leave only its mode.
   */
  private static final double LONE = 5;

  private static final int SQUARINGS = 5;

  private Reduction() {}

  /**
   * Returns it with the least states cut off, and with them held at rest; or with idle ones added.
   */
  static List<Compensator> of(WiredPlant wired, Compensator controller, int order) {
    boolean discrete = wired.plant().sampleTime().isPresent();
    Compensator whole = balanced(wired, controller).orElse(controller);
    if (order >= whole.order()) {
      return List.of(padded(whole, order, discrete));
    }
    int m = whole.d().numRows;
    int p = whole.d().numCols;
    int cut = whole.order() - order;
    DMatrixRMaj theta = WiredPlant.gainOf(whole);
    DMatrixRMaj kept = Mat.block(theta, 0, m + order, 0, p + order);
    Optional<DMatrixRMaj> atRest =
        Dense.solve(
                Dense.shifted(Mat.block(theta, m + order, cut, p + order, cut), discrete ? 1 : 0),
                Mat.block(theta, m + order, cut, 0, p + order))
            .map(
                rest ->
                    Dense.plus(
                        kept,
                        -1,
                        Dense.times(Mat.block(theta, 0, m + order, p + order, cut), rest)))
            .flatMap(Dense::finite);
    return Stream.concat(atRest.stream(), Stream.of(kept))
        .map(each -> WiredPlant.controllerOf(each, order))
        .toList();
  }

  /**
   * Returns it with a lone fast pole taken for infinitely fast, and that state left idle. The best
   * controller has a state less than the plant, so near it one pole always runs off.
   */
  static Optional<Compensator> withoutFastPole(Compensator controller) {
    List<Complex_F64> poles =
        Eigenvalues.of(controller.a()).stream()
            .sorted(Comparator.comparingDouble(pole -> -pole.getMagnitude()))
            .toList();
    double next = poles.size() > 1 ? poles.get(1).getMagnitude() : 1;
    if (!(poles.get(0).getMagnitude() > LONE * next && next > 0)) {
      return Optional.empty();
    }
    double fast = poles.get(0).real;
    // The powers of A/λ tend to the projector on that pole's mode.
    DMatrixRMaj mode = Dense.scaled(1 / fast, controller.a());
    for (int count = 0; count < SQUARINGS; count++) {
      mode = Dense.times(mode, mode);
    }
    return Dense.finite(Dense.scaled(1 / CommonOps_DDRM.trace(mode), mode))
        .map(
            projector ->
                Compensator.of(
                    Dense.plus(controller.a(), -next - fast, projector),
                    Dense.plus(controller.b(), -1, Dense.times(projector, controller.b())),
                    Dense.plus(controller.c(), -1, Dense.times(controller.c(), projector)),
                    Dense.plus(
                        controller.d(),
                        -1 / fast,
                        Dense.times(controller.c(), projector, controller.b()))));
  }

  private static Compensator padded(Compensator controller, int order, boolean discrete) {
    DMatrixRMaj a = Mat.padded(controller.a(), order, order);
    for (int k = controller.order(); k < order && !discrete; k++) {
      a.set(k, k, -Math.max(Eigenvalues.radius(controller.a()), Double.MIN_NORMAL));
    }
    return Compensator.of(
        a,
        Mat.padded(controller.b(), order, controller.d().numCols),
        Mat.padded(controller.c(), controller.d().numRows, order),
        controller.d());
  }

  private static Optional<Compensator> balanced(WiredPlant wired, Compensator controller) {
    ClosedLoop.Parts loop =
        wired.closedBy(WiredPlant.gainOf(controller)).orElseThrow(WiredPlant::singular);
    DMatrixRMaj a = ClosedLoop.stateMatrix(loop.plant(), loop.gain());
    DMatrixRMaj c = ClosedLoop.outputMatrix(loop.plant(), loop.gain());
    return root(
            loop.plant(),
            Dense.transpose(a),
            Dense.transpose(loop.plant().matrix(Plant.Part.B1)),
            controller.order())
        .flatMap(
            reached ->
                root(loop.plant(), a, c, controller.order())
                    .flatMap(seen -> balancing(reached, seen)))
        .flatMap(
            t ->
                Dense.solve(t, Game.beside(Dense.times(controller.a(), t), controller.b()))
                    .map(
                        moved ->
                            Compensator.of(
                                Mat.block(moved, 0, t.numRows, 0, t.numRows),
                                Mat.block(moved, 0, t.numRows, t.numRows, controller.d().numCols),
                                Dense.times(controller.c(), t),
                                controller.d())));
  }

  /** Returns a root of the controller's corner of a Gramian. */
  private static Optional<DMatrixRMaj> root(Plant like, DMatrixRMaj a, DMatrixRMaj c, int order) {
    DMatrixRMaj q = Dense.times(Dense.transpose(c), c);
    int first = a.numRows - order;
    return (like.sampleTime().isPresent() ? Lyapunov.discrete(a, q) : Lyapunov.continuous(a, q))
        .map(gramian -> Mat.block(gramian, first, order, first, order))
        .flatMap(corner -> Dense.cholesky(Dense.shifted(corner, FLOOR * Mat.norm(corner))));
  }

  private static Optional<DMatrixRMaj> balancing(DMatrixRMaj reached, DMatrixRMaj seen) {
    DMatrixRMaj product = Dense.times(Dense.transpose(seen), reached);
    Split split = Split.of(product, 0);
    double[] roots = new double[split.support().numCols];
    Arrays.setAll(
        roots,
        k -> Math.sqrt(Mat.norm(CommonOps_DDRM.extractColumn(split.rightInverse(), k, null))));
    DMatrixRMaj t = Dense.times(reached, split.support());
    CommonOps_DDRM.multCols(t, roots);
    return Optional.of(t).filter(square -> square.numCols == square.numRows).flatMap(Dense::finite);
  }
}
