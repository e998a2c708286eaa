package org.polygain.admm.core.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.polygain.api.Cone;
import org.polygain.api.ConeProgram;
import org.polygain.api.Solution;
import org.polygain.api.WarmStart;
import org.polygain.linalg.internal.ConeProjection;
import org.polygain.linalg.internal.ProgramOperator;
import org.polygain.linalg.internal.Vectors;
import org.polygain.linalg.internal.Workers;

/**
 * The program as the iteration sees it: all constraints in one vector, packed as {@link
 * ConeProjection} describes, and weighted by {@link Equilibration}.
 *
 * <p>The scaling changes neither x, the objectives nor A*(Z).
 */
final class ScaledProgram {
  final ConeProgram source;
  final double[] cost;
  final double[] constant;

  /** Entrywise factors that take a value F back to the user's scale. */
  final double[] valueUnits;

  private final ProgramOperator operator;
  private final ConeProjection projection;
  private final double[] full;
  private final double[] diagonalWeights;

  // For each packed entry: its two places in the operator's vector, and its factor from there.
  private final int[] lower;
  private final int[] upper;
  private final double[] weights;
  private final double[] adjointWeights;

  ScaledProgram(ConeProgram program, Workers workers, boolean equilibrate) {
    source = program;
    cost = program.objective();
    operator = new ProgramOperator(program, workers);
    projection = new ConeProjection(program.constraints(), workers);
    int length = projection.length();
    full = operator.constants();
    diagonalWeights = new double[full.length];
    lower = new int[length];
    upper = new int[length];
    weights = new double[length];
    adjointWeights = new double[length];
    valueUnits = new double[length];
    layOut(equilibrate);
    constant = new double[length];
    pack(constant);
  }

  private void layOut(boolean equilibrate) {
    int k = 0;
    for (int c = 0; c < operator.constraints(); c++) {
      int order = operator.dimension(c);
      int offset = operator.offset(c);
      boolean matrix = operator.cone(c) == Cone.PSD;
      double[] rowWeights = new double[order];
      Arrays.fill(rowWeights, 1);
      if (equilibrate) {
        rowWeights = Equilibration.weights(source.constraints().get(c));
      }
      for (int i = 0; i < order; i++) {
        for (int j = matrix ? 0 : i; j <= i; j++, k++) {
          lower[k] = offset + (matrix ? i * order + j : i);
          upper[k] = offset + (matrix ? j * order + i : i);
          valueUnits[k] = 1 / rowWeights[i];
          weights[k] = rowWeights[i] * (i == j ? 1 : Math.sqrt(2));
          adjointWeights[k] = weights[k] * (i == j ? 1 : 0.5);
        }
        diagonalWeights[lower[k - 1]] = rowWeights[i];
      }
    }
  }

  /** Returns the length of x. */
  int size() {
    return cost.length;
  }

  /** Returns the length of a packed vector. */
  int length() {
    return weights.length;
  }

  /** Overwrites {@code out} with F(x). */
  void evaluate(double[] x, double[] out) {
    forward(x, out);
    Vectors.add(1, constant, out);
  }

  /** Overwrites {@code out} with A(x). */
  void forward(double[] x, double[] out) {
    operator.forward(x, full);
    pack(out);
  }

  /** Overwrites {@code out} with A*(Z). */
  void adjoint(double[] z, double[] out) {
    unpackMultiplier(z);
    operator.adjoint(full, out);
  }

  /** For each constraint in turn, overwrites {@code out} with Aᵢ*(Zᵢ) and runs {@code each}. */
  void adjointByConstraint(double[] z, double[] out, Runnable each) {
    unpackMultiplier(z);
    for (int i = 0; i < operator.constraints(); i++) {
      Arrays.fill(out, 0);
      operator.addAdjoint(i, full, out);
      each.run();
    }
  }

  void projectOntoDual(double[] packed) {
    projection.projectOntoDual(packed);
  }

  DMatrixRMaj normalMatrix() {
    DMatrixRMaj normal = new DMatrixRMaj(size(), size());
    operator.normalMatrix(diagonalWeights, diagonalWeights, normal);
    return normal;
  }

  /** Returns the starting multipliers, with zero for a constraint that has none. */
  double[] multipliers(WarmStart start) {
    Arrays.fill(full, 0);
    for (int i = 0; i < operator.constraints(); i++) {
      int index = i;
      start.multiplier(source.constraints().get(i)).ifPresent(z -> operator.pack(index, z, full));
    }
    double[] z = new double[length()];
    for (int k = 0; k < z.length; k++) {
      z[k] = full[lower[k]] / adjointWeights[k];
    }
    return z;
  }

  void reportMultipliers(double[] z, Solution.Builder solution) {
    unpackMultiplier(z);
    for (int i = 0; i < operator.constraints(); i++) {
      solution.multiplier(source.constraints().get(i), operator.unpack(i, full));
    }
  }

  private void pack(double[] out) {
    for (int k = 0; k < weights.length; k++) {
      out[k] = weights[k] * full[lower[k]];
    }
  }

  private void unpackMultiplier(double[] z) {
    for (int k = 0; k < weights.length; k++) {
      double entry = adjointWeights[k] * z[k];
      full[lower[k]] = entry;
      full[upper[k]] = entry;
    }
  }
}
