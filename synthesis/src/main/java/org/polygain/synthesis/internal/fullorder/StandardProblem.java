package org.polygain.synthesis.internal.fullorder;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.linalg.internal.Dense;
import org.polygain.linalg.internal.Eigenvalues;
import org.polygain.synthesis.Compensator;
import org.polygain.synthesis.internal.algebra.Mat;

/** The H∞ problem of one continuous-time plant with no D22 (Glover and Doyle, 1988). */
record StandardProblem(Game control, DMatrixRMaj cy, DMatrixRMaj d21) {
  Game filter() {
    return new Game(
        Dense.transpose(control.a()),
        Dense.transpose(control.c()),
        Dense.transpose(cy),
        Dense.transpose(control.b1()),
        Dense.transpose(control.d11()),
        Dense.transpose(d21));
  }

  private StandardProblem transposed() {
    return new StandardProblem(
        filter(), Dense.transpose(control.b2()), Dense.transpose(control.d12()));
  }

  /** Returns how many signals {@link #regularized} weighs or disturbs. */
  int signals() {
    return 2 * control.a().numRows + control.b2().numCols + cy.numRows;
  }

  /**
   * Returns a problem that is no easier, and regular if no size is zero.
   *
   * @param sizes the noise on each state and measurement, then the weight on each state and control
   */
  StandardProblem regularized(double[] sizes) {
    int noises = control.a().numRows + cy.numRows;
    return Arrays.stream(sizes).allMatch(size -> size == 0)
        ? this
        : transposed()
            .weighted(Arrays.copyOf(sizes, noises))
            .transposed()
            .weighted(Arrays.copyOfRange(sizes, noises, sizes.length));
  }

  private StandardProblem weighted(double[] sizes) {
    int n = control.a().numRows;
    int m = control.b2().numCols;
    DMatrixRMaj weights = CommonOps_DDRM.diag(sizes);
    return new StandardProblem(
        new Game(
            control.a(),
            control.b1(),
            control.b2(),
            CommonOps_DDRM.concatRowsMulti(control.c(), Mat.block(weights, 0, n + m, 0, n)),
            Mat.padded(control.d11(), control.d11().numRows + n + m, control.d11().numCols),
            CommonOps_DDRM.concatRowsMulti(control.d12(), Mat.block(weights, 0, n + m, n, m))),
        cy,
        d21);
  }

  /**
   * Returns the test of whether some controller gets below a γ, even if the plant is singular.
   *
   * @param shift the poles need only be left of this, which makes the problem no harder. It moves
   *     the zeros off the imaginary axis, and what they demand is asked apart
   */
  DoublePredicate reaches(double negligible, double shift) {
    Game.Reduced acting = control.shifted(shift).reduced(negligible);
    Game.Reduced seeing = filter().shifted(shift).reduced(negligible);
    double floor =
        Math.max(
            floor(control, acting, negligible, shift), floor(filter(), seeing, negligible, shift));
    return gamma ->
        gamma > floor
            && acting
                .value(gamma)
                .flatMap(x -> seeing.value(gamma).filter(y -> areCompatible(x, y, gamma)))
                .isPresent();
  }

  private static double floor(Game game, Game.Reduced shifted, double negligible, double shift) {
    return DoubleStream.concat(DoubleStream.of(0), shifted.game().zerosWithin(2 * shift))
        .map(omega -> game.floorAt(omega, negligible))
        .reduce(game.floor(negligible), Math::max);
  }

  private static boolean areCompatible(DMatrixRMaj x, DMatrixRMaj y, double gamma) {
    return Dense.finite(Dense.times(y, x))
        .filter(both -> Eigenvalues.radius(both) < gamma * gamma)
        .isPresent();
  }

  /**
   * Returns the central controller of a regular problem, if γ can be reached; LQG if it is
   * infinite.
   */
  Optional<Compensator> central(double gamma) {
    return control
        .solve(gamma)
        .flatMap(
            x ->
                filter()
                    .solve(gamma)
                    .filter(y -> areCompatible(x.x(), y.x(), gamma))
                    .flatMap(y -> central(gamma, x, y)));
  }

  private Optional<Compensator> central(double gamma, Game.Saddle x, Game.Saddle y) {
    DMatrixRMaj direct = directGain(gamma);
    DMatrixRMaj expected = Mat.sum(cy, Dense.times(d21, x.f1()));
    DMatrixRMaj driven = Mat.sum(control.b2(), Dense.times(Dense.transpose(y.f1()), control.d12()));
    DMatrixRMaj loop =
        Mat.sum(
            control.a(),
            Mat.sum(Dense.times(control.b1(), x.f1()), Dense.times(control.b2(), x.f2())));
    return Dense.solve(
            Dense.shifted(Dense.scaled(-1 / gamma / gamma, Dense.times(y.x(), x.x())), 1),
            Dense.plus(Dense.times(driven, direct), -1, Dense.transpose(y.f2())))
        .flatMap(
            b ->
                Dense.finite(Dense.plus(loop, -1, Dense.times(b, expected)))
                    .map(
                        a ->
                            Compensator.of(
                                a,
                                b,
                                Dense.plus(Dense.times(direct, expected), -1, x.f2()),
                                Dense.scaled(-1, direct))));
  }

  /** Returns Parrott's central completion: u = this·y keeps the feedthrough below γ. */
  private DMatrixRMaj directGain(double gamma) {
    DMatrixRMaj left = control.leftInverse().orElseThrow();
    DMatrixRMaj right = filter().leftInverse().orElseThrow();
    DMatrixRMaj d11 = control.d11();
    DMatrixRMaj hidden = Dense.transpose(filter().unreached(Dense.transpose(d11), right));
    DMatrixRMaj corner = Dense.scaled(1 / gamma, control.unreached(hidden, left));
    DMatrixRMaj through =
        Dense.solve(Dense.shifted(Dense.scaled(-1, Dense.timesTransposed(corner, corner)), 1), d11)
            .orElse(d11);
    DMatrixRMaj whole =
        Dense.plus(d11, 1 / gamma, Dense.times(d11, Dense.transpose(corner), through));
    return Dense.scaled(-1, Dense.times(left, whole, Dense.transpose(right)));
  }
}
