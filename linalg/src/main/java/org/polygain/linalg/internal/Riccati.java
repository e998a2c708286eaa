package org.polygain.linalg.internal;

import static org.ejml.dense.row.CommonOps_DDRM.elementMaxAbs;
import static org.ejml.dense.row.CommonOps_DDRM.extract;
import static org.ejml.dense.row.CommonOps_DDRM.identity;
import static org.polygain.linalg.internal.Dense.blocks;
import static org.polygain.linalg.internal.Dense.plus;
import static org.polygain.linalg.internal.Dense.scaled;
import static org.polygain.linalg.internal.Dense.times;
import static org.polygain.linalg.internal.Dense.transpose;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;

/**
 * Stabilizing solutions of algebraic Riccati equations, by Laub's ordered Schur method on the
 * balanced Hamiltonian and Newton refinement. G and Q are symmetric and may be indefinite. No
 * argument is changed.
 */
public final class Riccati {
  private static final double EPSILON = Math.ulp(1.0);
  private static final double LAGRANGIAN_TOLERANCE = 1e-5;
  private static final double SETTLED_RESIDUAL = 1e-13;
  private static final double ACCEPTED_RESIDUAL = 1e-7;
  private static final int MAX_NEWTON_STEPS = 6;
  private static final int MAX_RISING_STEPS = 50;

  /** The residual of a slow state is far below the largest, and settles a few steps later. */
  private static final int SETTLED_STEPS = 3;

  private static final int UNEVEN_DECADES = 4;

  private Riccati() {}

  /** The symmetric P of A'P + PA − PGP + Q = 0 that makes A − GP stable, or empty if none does. */
  public static Optional<DMatrixRMaj> continuous(DMatrixRMaj a, DMatrixRMaj g, DMatrixRMaj q) {
    return Dense.finite(hamiltonian(a, g, q)).flatMap(Riccati::solve);
  }

  /**
   * The symmetric P of A'P(I + GP)⁻¹A − P + Q = 0 that puts the eigenvalues of (I + GP)⁻¹A inside
   * the unit circle, or empty if none does. For the usual form, G = B·R⁻¹·B'. A may be singular.
   */
  public static Optional<DMatrixRMaj> discrete(DMatrixRMaj a, DMatrixRMaj g, DMatrixRMaj q) {
    return byCayley(a, g, q, equation -> continuous(equation.a(), equation.g(), equation.q()));
  }

  /**
   * The least P of either equation for a stable A, a Q ⪰ 0 and a G ⪯ 0, which the caller knows to
   * exist. Newton's method rises to it from zero, and leaves a residual of mere rounding even where
   * the Hamiltonian's eigenvalues are too near the axis to be sorted.
   */
  public static Optional<DMatrixRMaj> boundedReal(
      DMatrixRMaj a, DMatrixRMaj g, DMatrixRMaj q, boolean discrete) {
    return discrete ? byCayley(a, g, q, Equation::fromZero) : new Equation(a, g, q).fromZero();
  }

  private static Optional<DMatrixRMaj> byCayley(
      DMatrixRMaj a,
      DMatrixRMaj g,
      DMatrixRMaj q,
      Function<Equation, Optional<DMatrixRMaj>> solver) {
    int n = a.numRows;
    DMatrixRMaj h = hamiltonian(a, g, q);
    double[] scale = Balancing.balanceHamiltonian(h);
    DMatrixRMaj zero = new DMatrixRMaj(n, n);
    DMatrixRMaj m = blocks(block(h, 0, 0), zero, block(h, 1, 0), identity(n));
    DMatrixRMaj l =
        blocks(identity(n), scaled(-1, block(h, 0, 1)), zero, scaled(-1, block(h, 1, 1)));
    // The Cayley transform of the symplectic pencil M − λL is Hamiltonian and has the same P.
    return Dense.solve(plus(m, 1, l), plus(m, -1, l))
        .flatMap(
            cayley ->
                solver.apply(
                    new Equation(
                        block(cayley, 0, 0),
                        Dense.symmetricPart(scaled(-1, block(cayley, 0, 1))),
                        Dense.symmetricPart(scaled(-1, block(cayley, 1, 0))))))
        .map(p -> Balancing.congruence(p, scale, -1));
  }

  private static DMatrixRMaj hamiltonian(DMatrixRMaj a, DMatrixRMaj g, DMatrixRMaj q) {
    return blocks(a, scaled(-1, g), scaled(-1, q), scaled(-1, transpose(a)));
  }

  private static DMatrixRMaj block(DMatrixRMaj h, int row, int column) {
    int n = h.numRows / 2;
    return extract(h, row * n, (row + 1) * n, column * n, (column + 1) * n);
  }

  private static Optional<DMatrixRMaj> solve(DMatrixRMaj h) {
    double[] scale = Balancing.balanceHamiltonian(h);
    return solveBalanced(h)
        .or(() -> solveWithEqualWeights(h))
        .map(p -> Balancing.congruence(p, scale, -1));
  }

  /**
   * Balancing leaves G and Q uneven where A outweighs both, and rounding then drowns the smaller.
   * Evening them is only the second try, as it harms an unstable A with a negligible Q.
   */
  private static Optional<DMatrixRMaj> solveWithEqualWeights(DMatrixRMaj h) {
    DMatrixRMaj g = block(h, 0, 1);
    DMatrixRMaj q = block(h, 1, 0);
    double ratio = elementMaxAbs(q) / elementMaxAbs(g);
    if (ratio == 0 || !Double.isFinite(ratio) || Math.abs(Math.log10(ratio)) < UNEVEN_DECADES) {
      return Optional.empty();
    }
    double unit = Math.scalb(1.0, Math.getExponent(ratio) / 2);
    return solveBalanced(hamiltonian(block(h, 0, 0), scaled(-unit, g), scaled(-1 / unit, q)))
        .map(p -> scaled(unit, p));
  }

  private static Optional<DMatrixRMaj> solveBalanced(DMatrixRMaj h) {
    int n = h.numRows / 2;
    Schur schur = Schur.of(h);
    if (touchesImaginaryAxis(schur.eigenvalues(), elementMaxAbs(h))
        || schur.moveStableFirst() != n) {
      return Optional.empty();
    }
    DMatrixRMaj basis = new DMatrixRMaj(schur.basis);
    DMatrixRMaj top = block(basis, 0, 0);
    DMatrixRMaj bottom = block(basis, 0, 1);
    // A subspace that took one of a pair of imaginary eigenvalues gives no symmetric P.
    DMatrixRMaj form = times(top, transpose(bottom));
    if (!(elementMaxAbs(plus(form, -1, transpose(form))) <= LAGRANGIAN_TOLERANCE)) {
      return Optional.empty();
    }
    Equation equation =
        new Equation(block(h, 0, 0), scaled(-1, block(h, 0, 1)), scaled(-1, block(h, 1, 0)));
    return Dense.solve(top, bottom)
        .map(p -> equation.refine(Dense.symmetricPart(p)))
        .filter(equation::isSolvedBy);
  }

  /**
   * Off the axis, eigenvalues come in mirrored pairs. One that rounding pushed off the axis has no
   * partner, which tells it from a lightly damped mode better than any threshold does.
   */
  private static boolean touchesImaginaryAxis(List<Complex_F64> values, double norm) {
    for (Complex_F64 value : values) {
      double distance = Math.abs(value.real);
      boolean paired = distance > Math.sqrt(EPSILON) * norm;
      for (int i = 0; i < values.size() && !paired; i++) {
        Complex_F64 other = values.get(i);
        paired =
            Math.abs(other.real + value.real) + Math.abs(other.imaginary - value.imaginary)
                < distance / 2;
      }
      if (!paired || distance <= EPSILON * Math.abs(value.imaginary)) {
        return true;
      }
    }
    return false;
  }

  private record Equation(DMatrixRMaj a, DMatrixRMaj g, DMatrixRMaj q) {
    DMatrixRMaj refine(DMatrixRMaj start) {
      DMatrixRMaj p = start;
      DMatrixRMaj residual = residual(p);
      for (int step = 0; step < MAX_NEWTON_STEPS; step++) {
        double size = elementMaxAbs(residual);
        if (size <= SETTLED_RESIDUAL * (elementMaxAbs(q) + elementMaxAbs(times(p, a)))) {
          break;
        }
        Optional<DMatrixRMaj> correction = Lyapunov.continuous(closedLoop(p), residual);
        if (correction.isEmpty()) {
          break;
        }
        DMatrixRMaj next = plus(p, 1, correction.get());
        residual = residual(next);
        if (!(elementMaxAbs(residual) < size / 2)) {
          break;
        }
        p = next;
      }
      return p;
    }

    Optional<DMatrixRMaj> fromZero() {
      DMatrixRMaj p = q.createLike();
      double before = Double.POSITIVE_INFINITY;
      for (int step = 0, settled = 0; step < MAX_RISING_STEPS && settled < SETTLED_STEPS; step++) {
        DMatrixRMaj residual = residual(p);
        double size = elementMaxAbs(residual);
        // Each step halves the residual in the end, until only rounding is left.
        settled +=
            size <= SETTLED_RESIDUAL * elementMaxAbs(a) * elementMaxAbs(p) && !(size < before / 2)
                ? 1
                : 0;
        before = size;
        Optional<DMatrixRMaj> correction = Lyapunov.continuous(closedLoop(p), residual);
        if (correction.isEmpty()) {
          return Optional.empty();
        }
        p = plus(p, 1, correction.get());
      }
      return Dense.finite(p);
    }

    boolean isSolvedBy(DMatrixRMaj p) {
      double size = elementMaxAbs(p);
      double terms = elementMaxAbs(q) + size * (elementMaxAbs(a) + size * elementMaxAbs(g));
      return elementMaxAbs(residual(p)) <= ACCEPTED_RESIDUAL * terms
          && Dense.finite(closedLoop(p)).filter(a -> Eigenvalues.abscissa(a) < 0).isPresent();
    }

    private DMatrixRMaj closedLoop(DMatrixRMaj p) {
      return plus(a, -1, times(g, p));
    }

    private DMatrixRMaj residual(DMatrixRMaj p) {
      return Dense.symmetricPart(plus(q, 1, times(p, plus(a, 1, closedLoop(p)))));
    }
  }
}
