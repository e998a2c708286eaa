package org.polygain.outside.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.polygain.api.Cone;
import org.polygain.api.ConeProgram;
import org.polygain.api.Constraint;
import org.polygain.api.Setting;
import org.polygain.api.Settings;
import org.polygain.api.Solution;
import org.polygain.api.SolveContext;
import org.polygain.api.Status;
import org.polygain.api.Variable;

/** Programs with all cones in any order, whose costs are made to fit a chosen optimum. */
class PlantedOptimumTest {
  private static final int SEEDS = 12;
  private static final double ACCURACY = 1e-4;

  private record Planted(ConeProgram program, double optimum) {}

  static List<OutsideSolver> solvers() {
    return OutsideSolver.all();
  }

  @ParameterizedTest(name = "solver {index}")
  @MethodSource("solvers")
  void theOptimumAndEveryMultiplierComeBack(OutsideSolver solver) {
    assumeTrue(solver.location().isPresent(), solver.howToInstall());
    for (int seed = 0; seed < SEEDS; seed++) {
      Planted planted = planted(new Random(seed));
      ConeProgram program = planted.program();

      Solution solution = solve(solver, program);

      String name = solver.name() + ", seed " + seed + ": " + solution.message();
      var close = within(ACCURACY * (1 + Math.abs(planted.optimum())));
      assertThat(solution.objective()).as(name).isCloseTo(planted.optimum(), close);
      double dual = 0;
      double[] adjoint = new double[program.size()];
      for (Constraint constraint : program.constraints()) {
        DMatrixRMaj z = solution.multiplier(constraint);
        dual -= inner(constraint.constant(), z);
        double[] part = program.adjoint(constraint, z);
        Arrays.setAll(adjoint, i -> adjoint[i] + part[i]);
      }
      assertThat(dual).as(name).isCloseTo(planted.optimum(), close);
      assertThat(adjoint).as(name).containsExactly(program.objective(), close);
    }
  }

  /** DSDP would read these two rows as the equation x = 1. */
  @ParameterizedTest(name = "solver {index}")
  @MethodSource("solvers")
  void twoBoundsAreNoEquation(OutsideSolver solver) {
    assumeTrue(solver.location().isPresent(), solver.howToInstall());
    Variable x = Variable.scalar("x");
    Constraint cap = Constraint.psd("cap", 1).plus(column(5)).plus(x, column(-1)).build();
    Constraint floors =
        Constraint.nonnegative("floors", 2).plus(column(-1, 1)).plus(x, column(1, 1)).build();
    ConeProgram program =
        ConeProgram.builder().variables(x).minimize(x, -1).subjectTo(cap).subjectTo(floors).build();

    assertThat(solve(solver, program).x()[0]).isCloseTo(5, within(ACCURACY));
  }

  @ParameterizedTest(name = "solver {index}")
  @MethodSource("solvers")
  void equationsMayLeaveNoUnknown(OutsideSolver solver) {
    assumeTrue(solver.location().isPresent(), solver.howToInstall());
    Variable x = Variable.scalar("x");
    Constraint two = Constraint.zero("two", 1).plus(column(-4)).plus(x, column(2)).build();
    for (double most : new double[] {3, 1}) {
      Constraint cap =
          Constraint.nonnegative("cap", 1).plus(column(most)).plus(x, column(-1)).build();
      ConeProgram program =
          ConeProgram.builder().variables(x).minimize(x, 1).subjectTo(two).subjectTo(cap).build();

      Solution solution = solve(solver, program);

      assertThat(solution.status()).isEqualTo(most > 2 ? Status.OPTIMAL : Status.INFEASIBLE);
      assertThat(solution.x()).containsExactly(2);
      assertThat(solution.multiplier(two).get(0)).isCloseTo(0.5, within(ACCURACY));
    }
  }

  private static Solution solve(OutsideSolver solver, ConeProgram program) {
    Settings settings = Settings.of(solver).with(Setting.TOLERANCE, 1e-7);
    return solver.solve(program, settings, SolveContext.defaults().withThreads(1));
  }

  /** At the chosen x each slack is complementary to its multiplier, and c = Σ A*(Z). */
  private static Planted planted(Random random) {
    double[] best = random.doubles(3 + random.nextInt(4), -2, 2).toArray();
    Variable x = Variable.matrix("x", best.length, 1);
    DMatrixRMaj cost = new DMatrixRMaj(best.length, 1);
    List<Constraint> constraints = new ArrayList<>();
    int equation = random.nextInt(8);
    for (int c = 0; c < 5; c++) {
      Cone cone = c == equation ? Cone.ZERO : random.nextBoolean() ? Cone.PSD : Cone.NONNEGATIVE;
      int order = cone == Cone.ZERO ? 1 + random.nextInt(2) : 1 + random.nextInt(12);
      Constraint.Builder constraint =
          switch (cone) {
            case ZERO -> Constraint.zero("c" + c, order);
            case NONNEGATIVE -> Constraint.nonnegative("c" + c, order);
            case PSD -> Constraint.psd("c" + c, order);
          };
      DMatrixRMaj constant = new DMatrixRMaj(order, cone == Cone.PSD ? order : 1);
      // Few rows bind, so that there is an interior.
      boolean binds = cone == Cone.ZERO || c == 0;
      for (int i = 0; i < order; i++) {
        for (int j : cone == Cone.PSD ? IntStream.range(i, order).toArray() : new int[] {0}) {
          boolean diagonal = cone != Cone.PSD || i == j;
          boolean active = diagonal && binds && (cone == Cone.ZERO || i == 0);
          double value = diagonal && !active ? 1 + random.nextDouble() : 0;
          double multiplier = active ? 1 + random.nextDouble() : 0;
          for (int k = 0; k < best.length; k++) {
            double coefficient = random.nextGaussian();
            constraint.plus(x, k, i, j, coefficient);
            value -= coefficient * best[k];
            cost.add(k, 0, coefficient * multiplier);
          }
          constant.set(i, j, value);
          if (cone == Cone.PSD) {
            constant.set(j, i, value);
          }
        }
      }
      constraints.add(constraint.plus(constant).build());
    }
    ConeProgram.Builder program = ConeProgram.builder().variables(x).minimize(x, cost);
    constraints.forEach(program::subjectTo);
    return new Planted(program.build(), inner(cost, column(best)));
  }

  private static double inner(DMatrixRMaj first, DMatrixRMaj second) {
    return CommonOps_DDRM.elementSum(CommonOps_DDRM.elementMult(first, second, null));
  }

  private static DMatrixRMaj column(double... values) {
    return new DMatrixRMaj(values);
  }
}
