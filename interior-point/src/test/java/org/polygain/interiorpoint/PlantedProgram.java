package org.polygain.interiorpoint;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.polygain.api.Cone;
import org.polygain.api.ConeProgram;
import org.polygain.api.Constraint;
import org.polygain.api.Variable;

/**
 * A random program in all three cones, built around a point that meets the optimality conditions.
 */
record PlantedProgram(ConeProgram program, double optimum) {
  /**
   * Makes one.
   *
   * @param decades the units of the unknowns, and of the constraints, vary by up to 10^±decades
   * @param dependent whether the last unknown repeats the first, and so does the last equality
   */
  static PlantedProgram of(long seed, double decades, boolean dependent) {
    Random random = new Random(seed);
    int size = 4 + random.nextInt(8);
    Variable v = Variable.matrix("v", size, 1);
    double[] x = random.doubles(size, -1, 1).toArray();
    double[] units = random.doubles(size, -1, 1).map(e -> Math.pow(10, decades * e)).toArray();
    DMatrixRMaj cost = new DMatrixRMaj(size, 1);
    ConeProgram.Builder program = ConeProgram.builder().variables(v);
    double optimum = 0;
    for (Cone cone : List.of(Cone.PSD, Cone.PSD, Cone.NONNEGATIVE, Cone.ZERO)) {
      int n = cone == Cone.ZERO ? 2 : 3 + random.nextInt(4);
      double unit = Math.pow(10, decades * (2 * random.nextDouble() - 1));
      List<DMatrixRMaj> pair = complementaryPair(cone, n, random);
      DMatrixRMaj constant = pair.get(0);
      Constraint.Builder constraint = start(cone, cone + " " + random.nextLong(), n);
      List<DMatrixRMaj> coefficients = coefficients(cone, n, size, dependent, random);
      for (int k = 0; k < size; k++) {
        DMatrixRMaj a = coefficients.get(k);
        double product =
            CommonOps_DDRM.elementSum(CommonOps_DDRM.elementMult(a, pair.get(1), null));
        cost.add(k, 0, units[k] * product);
        optimum += x[k] * product;
        CommonOps_DDRM.addEquals(constant, -x[k], a);
        for (int i = 0; i < n; i++) {
          for (int j = cone == Cone.PSD ? i : 0; j < a.numCols; j++) {
            constraint.plus(v, k, i, j, unit * units[k] * a.get(i, j));
          }
        }
      }
      CommonOps_DDRM.scale(unit, constant);
      program.subjectTo(constraint.plus(constant).build());
    }
    return new PlantedProgram(program.minimize(v, cost).build(), optimum);
  }

  private static Constraint.Builder start(Cone cone, String name, int n) {
    return switch (cone) {
      case PSD -> Constraint.psd(name, n);
      case NONNEGATIVE -> Constraint.nonnegative(name, n);
      case ZERO -> Constraint.zero(name, n);
    };
  }

  private static List<DMatrixRMaj> coefficients(
      Cone cone, int n, int size, boolean dependent, Random random) {
    List<DMatrixRMaj> coefficients = new ArrayList<>();
    for (int k = 0; k < size; k++) {
      DMatrixRMaj a =
          cone == Cone.PSD
              ? RandomMatrices_DDRM.symmetric(n, -1, 1, random)
              : RandomMatrices_DDRM.rectangle(n, 1, -1, 1, random);
      if (dependent && cone == Cone.ZERO) {
        a.set(n - 1, 0, a.get(0, 0));
      }
      coefficients.add(dependent && k == size - 1 ? coefficients.get(0) : a);
    }
    return coefficients;
  }

  /** Returns a slack and a multiplier whose product is zero. */
  private static List<DMatrixRMaj> complementaryPair(Cone cone, int n, Random random) {
    double[] slack = new double[n];
    double[] multiplier = new double[n];
    for (int i = 0; i < n; i++) {
      (cone != Cone.ZERO && random.nextBoolean() ? slack : multiplier)[i] =
          0.1 + random.nextDouble();
    }
    if (cone != Cone.PSD) {
      return List.of(DMatrixRMaj.wrap(n, 1, slack), DMatrixRMaj.wrap(n, 1, multiplier));
    }
    DMatrixRMaj basis = RandomMatrices_DDRM.orthogonal(n, n, random);
    return List.of(inBasis(basis, slack), inBasis(basis, multiplier));
  }

  private static DMatrixRMaj inBasis(DMatrixRMaj basis, double[] eigenvalues) {
    return CommonOps_DDRM.multTransB(
        CommonOps_DDRM.mult(basis, CommonOps_DDRM.diag(eigenvalues), null), basis, null);
  }
}
