package org.polygain.synthesis.internal.fullorder;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.linalg.internal.Dense;
import org.polygain.linalg.internal.Eigenvalues;
import org.polygain.linalg.internal.Riccati;
import org.polygain.synthesis.internal.algebra.Mat;

/**
 * One half of the standard problem: the control against the disturbance, when it sees both that and
 * the states. The other half is the game of the transposed plant.
 */
record Game(
    DMatrixRMaj a,
    DMatrixRMaj b1,
    DMatrixRMaj b2,
    DMatrixRMaj c,
    DMatrixRMaj d11,
    DMatrixRMaj d12) {
  /** The value x'·X·x of the game, and the saddle point w = F1·x, u = F2·x. */
  record Saddle(DMatrixRMaj x, DMatrixRMaj f1, DMatrixRMaj f2) {}

  /**
   * A regular game with the same value as a singular one.
   *
   * @param kept its states, as rows in the singular game's
   */
  record Reduced(Game game, DMatrixRMaj kept) {
    Optional<DMatrixRMaj> value(double gamma) {
      return game.solve(gamma).map(saddle -> Mat.congruence(Dense.transpose(kept), saddle.x()));
    }
  }

  Game shifted(double shift) {
    return new Game(Dense.shifted(a, -shift), b1, b2, c, d11, d12);
  }

  /** Returns the left inverse of D12, if it has one. */
  Optional<DMatrixRMaj> leftInverse() {
    DMatrixRMaj transposed = Dense.transpose(d12);
    return d12.numCols == 0
        ? Optional.of(transposed)
        : Optional.of(d12)
            .filter(Mat::hasFullColumnRank)
            .flatMap(d -> Dense.solve(Dense.times(transposed, d), transposed));
  }

  /** Returns the saddle point, if D12 has full rank and the control can hold the norm below γ. */
  Optional<Saddle> solve(double gamma) {
    return leftInverse().flatMap(inverse -> solve(gamma, inverse));
  }

  /** With u = v − D12⁺·(C·x + D11·w), z splits into D12·v and a part that no control reaches. */
  private Optional<Saddle> solve(double gamma, DMatrixRMaj inverse) {
    DMatrixRMaj cancelling = Dense.times(b2, inverse);
    DMatrixRMaj open = Dense.plus(a, -1, Dense.times(cancelling, c));
    DMatrixRMaj driven = Dense.scaled(1 / gamma, Dense.plus(b1, -1, Dense.times(cancelling, d11)));
    DMatrixRMaj seen = unreached(c, inverse);
    DMatrixRMaj direct = Dense.scaled(1 / gamma, unreached(d11, inverse));
    Optional<DMatrixRMaj> weight =
        Dense.cholesky(Dense.shifted(Dense.scaled(-1, gram(direct)), 1))
            .map(Dense::invertLower)
            .map(Game::gram);
    if (weight.isEmpty() || a.numRows == 0) {
      return weight.map(unused -> new Saddle(a, Dense.transpose(b1), Dense.transpose(b2)));
    }
    DMatrixRMaj cross = Dense.times(Dense.transpose(direct), seen);
    DMatrixRMaj effort = Dense.timesTransposed(cancelling, cancelling);
    return Riccati.continuous(
            Mat.sum(open, Dense.times(driven, weight.get(), cross)),
            Dense.plus(effort, -1, Mat.congruence(driven, weight.get())),
            Mat.sum(gram(seen), Mat.congruence(Dense.transpose(cross), weight.get())))
        // X is positive semidefinite just when the control alone stabilizes, which is the safer
        // test.
        .filter(x -> Eigenvalues.abscissa(Dense.plus(open, -1, Dense.times(effort, x))) < 0)
        .map(
            x -> {
              DMatrixRMaj f1 =
                  Dense.scaled(
                      1 / gamma,
                      Dense.times(
                          weight.get(), Mat.sum(Dense.times(Dense.transpose(driven), x), cross)));
              DMatrixRMaj cancelled =
                  Mat.sum(
                      Mat.sum(c, Dense.times(d11, f1)),
                      Dense.times(Dense.transpose(cancelling), x));
              return new Saddle(x, f1, Dense.scaled(-1, Dense.times(inverse, cancelled)));
            });
  }

  /** Returns the part of an output that is orthogonal to all that the control adds to it. */
  DMatrixRMaj unreached(DMatrixRMaj output, DMatrixRMaj inverse) {
    return d12.numCols >= d12.numRows
        ? output.createLike()
        : Dense.plus(output, -1, Dense.times(d12, inverse, output));
  }

  private static DMatrixRMaj gram(DMatrixRMaj columns) {
    return Dense.times(Dense.transpose(columns), columns);
  }

  /** Returns the γ that the feedthrough alone demands. */
  double floor(double negligible) {
    DMatrixRMaj reached = Split.of(d12, negligible).range();
    return Mat.spectralNorm(
        Dense.plus(d11, -1, Dense.times(reached, Dense.transpose(reached), d11)));
  }

  /**
   * Returns the γ that one frequency demands: at a zero on the imaginary axis, some direction of z
   * is out of the control's reach.
   */
  double floorAt(double omega, double negligible) {
    DMatrixRMaj pencil = Dense.blocks(a, b2, c, d12);
    DMatrixRMaj turn =
        Mat.padded(Dense.scaled(omega, Mat.identity(a.numRows)), pencil.numRows, pencil.numCols);
    DMatrixRMaj blind =
        Split.of(Dense.blocks(pencil, turn, Dense.scaled(-1, turn), pencil), negligible)
            .complement();
    DMatrixRMaj inOutputs =
        CommonOps_DDRM.concatRowsMulti(
            Mat.block(blind, a.numRows, c.numRows, 0, blind.numCols),
            Mat.block(blind, pencil.numRows + a.numRows, c.numRows, 0, blind.numCols));
    DMatrixRMaj unit =
        Dense.times(blind, Split.of(inOutputs, Math.sqrt(negligible)).rightInverse());
    DMatrixRMaj driven = Dense.transpose(CommonOps_DDRM.concatRowsMulti(b1, d11));
    return Mat.spectralNorm(
        Dense.times(Dense.blocks(driven, driven.createLike(), driven.createLike(), driven), unit));
  }

  /** Returns the frequencies of the zeros that are within a distance of the imaginary axis. */
  DoubleStream zerosWithin(double distance) {
    return solve(Double.POSITIVE_INFINITY).stream()
        .filter(saddle -> a.numRows > 0)
        .flatMap(saddle -> Eigenvalues.of(Mat.sum(a, Dense.times(b2, saddle.f2()))).stream())
        .filter(pole -> pole.real > -distance && pole.imaginary > 0)
        .mapToDouble(Complex_F64::getImaginary);
  }

  /**
   * Removes the controls that cost nothing. They can put the states that they drive anywhere at
   * once, so those states become controls in their place, which may again cost nothing.
   *
   * @param negligible a singular value that counts as zero, in a plant whose matrices are of size 1
   */
  Reduced reduced(double negligible) {
    Split weights = Split.of(d12, negligible);
    DMatrixRMaj costly = Dense.times(b2, weights.rightInverse());
    Split free = Split.of(Dense.times(b2, weights.kernel()), negligible);
    if (free.range().numCols == 0) {
      return new Reduced(new Game(a, b1, costly, c, d11, weights.range()), Mat.identity(a.numRows));
    }
    DMatrixRMaj rest = Dense.transpose(free.complement());
    Reduced smaller =
        new Game(
                Dense.times(rest, a, free.complement()),
                Dense.times(rest, b1),
                beside(
                    Dense.times(rest, b2, weights.support()), Dense.times(rest, a, free.range())),
                Dense.times(c, free.complement()),
                d11,
                beside(Dense.times(d12, weights.support()), Dense.times(c, free.range())))
            .reduced(negligible);
    return new Reduced(smaller.game(), Dense.times(smaller.kept(), rest));
  }

  static DMatrixRMaj beside(DMatrixRMaj left, DMatrixRMaj right) {
    return Dense.blocks(
        left, right, new DMatrixRMaj(0, left.numCols), new DMatrixRMaj(0, right.numCols));
  }
}
