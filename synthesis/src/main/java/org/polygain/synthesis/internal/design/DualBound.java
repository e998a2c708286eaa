package org.polygain.synthesis.internal.design;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.polygain.api.Cone;
import org.polygain.api.ConeProgram;
import org.polygain.api.Constraint;
import org.polygain.api.Solution;
import org.polygain.linalg.internal.Dense;
import org.polygain.linalg.internal.DenseCholesky;
import org.polygain.linalg.internal.Products;
import org.polygain.linalg.internal.ProgramOperator;
import org.polygain.linalg.internal.Workers;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.program.Programs;

/**
 * A lower bound on a program's optimum from a solver's multipliers, which it does not trust.
 *
 * <p>For any Z ⪰ 0 and feasible x, c'x ≥ −⟨F₀, Z⟩ − ‖r‖·‖x‖ with the residual r = c − A*(Z). A
 * solver leaves an r that is far too large for that. So Z is moved to (I + A(w))·Z·(I + A(w)),
 * which stays in the cone, with damped Newton steps w until r is negligible even for an x far
 * beyond the iterate; what is left of it is charged to the bound.
 */
final class DualBound {
  private static final int MOST_STEPS = 60;
  private static final int MOST_SETBACKS = 3;
  private static final double ROUNDING = 1e-15;

  /** The multiples of the iterate about which the bound holds. An optimum may be at infinity. */
  private static final double STRETCH = 10;

  private final ProgramOperator operator;
  private final Workers workers;
  private final double[] objective;
  private final double[] iterate;
  private final double radius;
  private final double[] constants;
  private final double[] identity;

  private DualBound(Run run, double radius, Workers workers) {
    this.operator = new ProgramOperator(run.program(), workers);
    this.workers = workers;
    this.objective = run.program().objective();
    this.iterate = run.solution().x();
    this.radius = radius;
    this.constants = operator.constants();
    this.identity = operator.identity();
  }

  /**
   * Returns a number below c'x for every feasible x within a radius of the iterate's multiples, up
   * to {@link #STRETCH}. The fence plays no part.
   *
   * @param enough the loss to the residual that is small enough
   */
  static double of(Run run, double radius, double enough, Workers workers, BooleanSupplier stop) {
    DualBound bound = new DualBound(run, radius, workers);
    return bound.polish(bound.inCone(run.program(), run.solution()), enough, stop);
  }

  private double[] inCone(ConeProgram program, Solution solution) {
    double[] z = new double[operator.length()];
    for (int i = 0; i < operator.constraints(); i++) {
      Constraint constraint = program.constraints().get(i);
      DMatrixRMaj multiplier = solution.multiplier(constraint);
      if (constraint.name().startsWith(Programs.FENCE)) {
        multiplier.zero();
      } else if (constraint.cone() == Cone.PSD) {
        multiplier = Dense.symmetricPart(multiplier);
        if (Mat.cholesky(multiplier).isEmpty()) {
          multiplier = Mat.mapEigenvalues(multiplier, value -> Math.max(0, value));
        }
      } else {
        CommonOps_DDRM.apply(multiplier, value -> Math.max(0, value));
      }
      operator.pack(i, multiplier, z);
    }
    return z;
  }

  private double polish(double[] start, double enough, BooleanSupplier stop) {
    double[] z = start;
    double[] residual = residual(z);
    double best = bound(z, residual);
    double damping = 1;
    DenseCholesky factor = null;
    int setbacks = 0;
    int step = 0;
    for (;
        step < MOST_STEPS
            && setbacks < MOST_SETBACKS
            && charge(z, residual) > enough
            && !stop.getAsBoolean();
        step++) {
      double size = norm(residual);
      boolean fresh = factor == null;
      factor = fresh ? factor(z, damping * size) : factor;
      double[] moved = factor == null ? z : moved(z, residual, factor);
      double[] left = residual(moved);
      double shrink = norm(left) / size;
      if (shrink < 1) {
        z = moved;
        residual = left;
        best = Math.max(best, bound(z, residual));
      }
      if (Workspace.TRACE && Boolean.getBoolean("dual"))
        System.err.printf(
            "      damp %.0e fresh %b r %.1e shrink %.2g%n", damping, fresh, size, shrink);
      if (fresh) {
        damping *= shrink < 1 ? 0.3 : 10;
        setbacks += shrink < 0.8 ? 0 : 1;
      }
      // An old factorization is kept for as long as it works well.
      factor = shrink < 0.3 ? factor : null;
    }
    if (Workspace.TRACE) {
      System.err.printf(
          "   dual r %.1e -> %.1e steps %d r'x %.1e bound %.8g raw %.8g%n",
          norm(residual(start)),
          norm(residual),
          step,
          Products.dot(iterate.length, residual, 0, iterate, 0),
          best,
          -Products.dot(z.length, constants, 0, start, 0));
    }
    return Double.isNaN(best) ? Double.NEGATIVE_INFINITY : best;
  }

  private @Nullable DenseCholesky factor(double[] z, double damping) {
    DMatrixRMaj normal = new DMatrixRMaj(objective.length, objective.length);
    operator.normalMatrix(identity, z, normal);
    for (int i = 0; i < normal.numRows; i++) {
      normal.set(i, i, normal.get(i, i) * (1 + 10 * ROUNDING) + damping);
    }
    DenseCholesky cholesky = new DenseCholesky(objective.length, workers, operator.kernel());
    return cholesky.factor(normal) ? cholesky : null;
  }

  private double[] moved(double[] z, double[] residual, DenseCholesky factor) {
    // Both factors of the congruence move Z, so each takes half the step.
    double[] w = Arrays.stream(residual).map(value -> value / 2).toArray();
    factor.solve(w, 0);
    double[] change = new double[z.length];
    operator.forward(w, change);
    Arrays.setAll(change, k -> change[k] + identity[k]);
    double[] moved = new double[z.length];
    for (int i = 0; i < operator.constraints(); i++) {
      if (operator.cone(i) == Cone.PSD) {
        operator.pack(i, Mat.congruence(operator.unpack(i, change), operator.unpack(i, z)), moved);
      } else {
        for (int k = operator.offset(i); k < operator.offset(i + 1); k++) {
          moved[k] = change[k] * z[k] * change[k];
        }
      }
    }
    return moved;
  }

  private double[] residual(double[] z) {
    double[] residual = new double[objective.length];
    operator.adjoint(z, residual);
    Arrays.setAll(residual, k -> objective[k] - residual[k]);
    return residual;
  }

  private double bound(double[] z, double[] residual) {
    return -Products.dot(z.length, constants, 0, z, 0) - charge(z, residual);
  }

  private double charge(double[] z, double[] residual) {
    return STRETCH * Math.abs(Products.dot(iterate.length, residual, 0, iterate, 0))
        + radius * (norm(residual) + ROUNDING * norm(z));
  }

  static double norm(double[] vector) {
    return Math.sqrt(Products.dot(vector.length, vector, 0, vector, 0));
  }
}
