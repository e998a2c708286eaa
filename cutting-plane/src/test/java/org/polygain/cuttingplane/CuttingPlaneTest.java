package org.polygain.cuttingplane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ejml.dense.row.CommonOps_DDRM.identity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.polygain.api.ConeProgram;
import org.polygain.api.ConeSolver;
import org.polygain.api.Constraint;
import org.polygain.api.Settings;
import org.polygain.api.Solution;
import org.polygain.api.SolveContext;
import org.polygain.api.Status;
import org.polygain.api.Variable;

class CuttingPlaneTest {
  private static final CuttingPlane SOLVER = new CuttingPlane();
  private static final Settings DEFAULTS = Settings.of(SOLVER);
  private static final SolveContext COLD = SolveContext.defaults();
  private static final double[] FOUR_COSTS = {1, -2, 2, 4};

  @Test
  void isFoundByServiceLoader() {
    assertThat(ServiceLoader.load(ConeSolver.class))
        .extracting(ConeSolver::name)
        .contains("cutting-plane");
  }

  @Property(tries = 40, seed = "3")
  void everyBoundIsBelowTheOptimumInAnyUnits(
      @ForAll @IntRange(min = 1, max = 6) int size, @ForAll long seed) {
    Random random = new Random(seed);
    double[] costs = random.doubles(size, -1, 1).toArray();
    double[] units = random.doubles(size, -3, 3).map(power -> Math.pow(10, power)).toArray();
    double optimum = -Math.sqrt(Arrays.stream(costs).map(c -> c * c).sum());
    List<Double> bounds = new ArrayList<>();
    SolveContext context = COLD.withListener(progress -> bounds.add(progress.dualObjective()));

    Solution solution = SOLVER.solve(overBall(costs, units), DEFAULTS, context);

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(optimum, within(1e-5));
    assertThat(bounds.stream().filter(Double::isFinite).toList())
        .isSorted()
        .allMatch(bound -> bound <= optimum + 1e-10);
  }

  @Test
  void growsABoxThatBinds() {
    Solution solution = SOLVER.solve(overBall(FOUR_COSTS), DEFAULTS.with("box", 1e-4), COLD);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(-5, within(1e-4));
    assertThat(solution.statistics().get("box")).isGreaterThan(0.8);
  }

  @Test
  void aBoundThatRestsOnTheBoxIsNoBound() {
    ConeProgram program = overBall(FOUR_COSTS);
    Settings tiny = DEFAULTS.with("box", 1e-4).with("maxIterations", 2);
    Solution solution = SOLVER.solve(program, tiny, COLD);

    assertThat(solution.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(solution.statistics().get("violation")).isZero();
    assertThat(solution.progress().dualObjective()).isNaN();
    assertThat(solution.multiplier(program.constraints().get(0)).data).containsOnly(0);
    assertThat(solution.message()).contains("artificial box");
  }

  @Test
  void aFeasibleSetFarOutsideTheBoxIsNotInfeasible() {
    Variable x = Variable.scalar("x");
    Variable y = Variable.scalar("y");
    Constraint parabola =
        Constraint.psd("y >= x^2", 2)
            .plus(new DMatrixRMaj(2, 2, true, 1, 0, 0, 0))
            .plus(x, 0, 0, 1, 1)
            .plus(y, 0, 1, 1, 1)
            .build();
    Constraint far =
        Constraint.nonnegative("x >= 1000", 1)
            .plus(new DMatrixRMaj(1, 1, true, -1000))
            .plus(x, identity(1))
            .build();
    ConeProgram.Builder program = ConeProgram.builder().variables(x, y).minimize(y, 1);

    Solution solution =
        SOLVER.solve(
            program.subjectTo(parabola).subjectTo(far).build(),
            DEFAULTS.with("tolerance", 1e-9).with("box", 1),
            COLD);

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(1e6, within(1e4));
  }

  @Test
  void findsARayAlongWhichTheObjectiveFallsSlowly() {
    Variable v = Variable.matrix("v", 2, 1);
    Constraint wedge =
        Constraint.nonnegative("x >= 0 and y <= 1 + x/1000", 2)
            .plus(new DMatrixRMaj(new double[] {0, 1}))
            .plus(new DMatrixRMaj(2, 2, true, 1, 0, 1e-3, -1), v, identity(1))
            .build();
    ConeProgram.Builder program = ConeProgram.builder().variables(v).subjectTo(wedge);

    Solution solution =
        SOLVER.solve(program.minimize(v, new DMatrixRMaj(2, 1, true, 0, -1)).build());

    assertThat(solution.status()).isEqualTo(Status.UNBOUNDED);
    assertThat(solution.x()[1]).isCloseTo(1, within(1e-9));
    assertThat(solution.x()[0]).isGreaterThan(1000 - 1e-3);
  }

  @Test
  void pruningKeepsFewerCutsAndTheSameOptimum() {
    Solution pruned = SOLVER.solve(overBall(FOUR_COSTS), DEFAULTS.with("pruneAfter", 2), COLD);
    Solution kept = SOLVER.solve(overBall(FOUR_COSTS), DEFAULTS.with("pruneAfter", 0), COLD);

    assertThat(pruned.objective()).isCloseTo(-5, within(1e-4));
    assertThat(pruned.statistics().get("cutsKept")).isLessThan(kept.statistics().get("cutsKept"));
    assertThat(kept.statistics().get("cutsKept")).isEqualTo(kept.statistics().get("cuts"));
    assertThat(kept.statistics().get("lps")).isEqualTo(kept.progress().iteration());
  }

  @Test
  void aWarmStartGivesBackItsBoundAtOnce() {
    ConeProgram program = overBall(FOUR_COSTS);
    Solution cold = SOLVER.solve(program);
    Solution warm = SOLVER.solve(program, DEFAULTS, COLD.withWarmStart(cold.asWarmStart()));

    assertThat(warm.status()).isEqualTo(Status.OPTIMAL);
    assertThat(warm.progress().iteration()).isLessThan(cold.progress().iteration() / 3);
  }

  @Test
  void stopsCleanlyAtWhateverMomentItIsCancelled() {
    for (int questions = 0; questions < 300; questions += 7) {
      AtomicInteger left = new AtomicInteger(questions);
      SolveContext context = COLD.withCancellation(() -> left.decrementAndGet() < 0);
      Solution solution = SOLVER.solve(overBall(FOUR_COSTS), DEFAULTS, context);

      assertThat(solution.status()).isEqualTo(Status.CANCELLED);
      assertThat(Arrays.stream(solution.x())).allMatch(Double::isFinite);
      assertThat(left.get()).isGreaterThanOrEqualTo(-2);
    }
  }

  @Test
  void declinesMoreUnknownsThanItCanServe() {
    Solution solution =
        SOLVER.solve(ConeProgram.builder().variables(Variable.symmetric("X", 50)).build());
    assertThat(solution.status()).isEqualTo(Status.STALLED);
    assertThat(solution.message()).contains("1275 unknowns", "another solver");
  }

  @Test
  void solvesAProgramWithNoUnknowns() {
    Constraint.Builder constant = Constraint.psd("constant", 2).plus(identity(2));
    Solution holds = SOLVER.solve(ConeProgram.builder().subjectTo(constant.build()).build());
    constant.plus(new DMatrixRMaj(2, 2, true, 0, 2, 2, 0));
    Solution fails = SOLVER.solve(ConeProgram.builder().subjectTo(constant.build()).build());

    assertThat(holds.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fails.status()).isEqualTo(Status.INFEASIBLE);
  }

  private static ConeProgram overBall(double[] costs) {
    return overBall(costs, Arrays.stream(costs).map(cost -> 1).toArray());
  }

  /** Minimizes c'u over the unit ball, for u = unit·x. The optimum is −|c|. */
  private static ConeProgram overBall(double[] costs, double[] units) {
    int size = costs.length;
    Variable x = Variable.matrix("x", size, 1);
    DMatrixRMaj weight = new DMatrixRMaj(size, 1);
    Constraint.Builder ball = Constraint.psd("ball", size + 1).plus(identity(size + 1));
    for (int j = 0; j < size; j++) {
      weight.set(j, costs[j] * units[j]);
      ball.plus(x, j, j, size, units[j]);
    }
    return ConeProgram.builder().variables(x).minimize(x, weight).subjectTo(ball.build()).build();
  }
}
