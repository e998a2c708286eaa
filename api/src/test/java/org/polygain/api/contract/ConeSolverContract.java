package org.polygain.api.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static org.polygain.api.contract.Matrices.column;
import static org.polygain.api.contract.Matrices.matrix;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.polygain.api.ConeProgram;
import org.polygain.api.ConeSolver;
import org.polygain.api.Progress;
import org.polygain.api.Setting;
import org.polygain.api.Settings;
import org.polygain.api.Solution;
import org.polygain.api.SolveContext;
import org.polygain.api.Status;
import org.polygain.api.WarmStart;
import org.polygain.api.contract.SolvablePrograms.Known;

/**
 * What every {@link ConeSolver} must do. A solver's test extends this class and supplies the
 * solver.
 *
 * <p>Solvers scale their residuals in their own ways, so each figure is recomputed from x and the
 * multipliers, and must be within 100 times the tolerance.
 */
public abstract class ConeSolverContract {
  private static final double SCALING_ALLOWANCE = 100;
  private static final SolveContext COLD = SolveContext.defaults();

  /** Returns the solver under test. */
  protected abstract ConeSolver solver();

  /** Returns the settings of every run: the solver's defaults, with a tolerance of 1e-6. */
  protected Settings settings() {
    return Settings.of(solver()).with(Setting.TOLERANCE, 1e-6);
  }

  @Test
  void describesItself() {
    assertThat(solver().name()).matches("[a-z0-9]+(-[a-z0-9]+)*");
    assertThat(solver().description()).isNotBlank().doesNotContain("\n");
    assertThat(solver().settings())
        .allSatisfy(setting -> assertThat(setting.description()).isNotBlank())
        .extracting(setting -> setting.key().toLowerCase(Locale.ROOT))
        .doesNotHaveDuplicates()
        .contains("tolerance", "maxiterations");
  }

  @Test
  void refusesInvalidSettings() {
    Settings valid = settings();
    assertThatIllegalArgumentException().isThrownBy(() -> valid.with(Setting.TOLERANCE, 0));
    assertThatIllegalArgumentException().isThrownBy(() -> valid.with(Setting.TOLERANCE, "NaN"));
    assertThatIllegalArgumentException().isThrownBy(() -> valid.with(Setting.MAX_ITERATIONS, 0));
    assertThatIllegalArgumentException().isThrownBy(() -> valid.with("noSuchSetting", 1));
  }

  @TestFactory
  Stream<DynamicTest> reachesKnownOptima() {
    return SolvablePrograms.all().stream()
        .map(known -> dynamicTest(known.name(), () -> assertOptimal(known, solve(known, COLD))));
  }

  @Test
  void returnsTheOptimalPointAndMultipliers() {
    Known linear = SolvablePrograms.linear();
    Solution solution = solve(linear, COLD);
    assertThat(solution.x()).containsExactly(new double[] {3, 1}, within(10 * accuracy()));
    assertThat(solution.multiplier(linear.program().constraints().get(0)).data)
        .containsExactly(new double[] {1.5, 0.5, 0, 0}, within(10 * accuracy()));
  }

  @TestFactory
  Stream<DynamicTest> provesInfeasibility() {
    return DynamicTest.stream(UnsolvablePrograms.infeasible().stream(), this::assertInfeasible);
  }

  @TestFactory
  Stream<DynamicTest> provesUnboundedness() {
    return DynamicTest.stream(UnsolvablePrograms.unbounded().stream(), this::assertUnbounded);
  }

  @Test
  void stopsAtTheIterationLimit() {
    Settings once = settings().with(Setting.MAX_ITERATIONS, 1);
    Solution solution = solver().solve(SolvablePrograms.pentagon().program(), once, COLD);
    assertStopped(solution, Status.ITERATION_LIMIT);
    assertThat(solution.progress().iteration()).isEqualTo(1);
  }

  @Test
  void stopsAtTheTimeLimit() {
    Solution solution = solve(SolvablePrograms.pentagon(), COLD.withTimeLimit(Duration.ZERO));
    assertStopped(solution, Status.TIME_LIMIT);
  }

  @Test
  void stopsWhenCancelledBeforeItStarts() {
    Solution solution = solve(SolvablePrograms.pentagon(), COLD.withCancellation(() -> true));
    assertStopped(solution, Status.CANCELLED);
  }

  @Test
  void stopsWhenCancelledWhileItRuns() {
    AtomicBoolean cancelled = new AtomicBoolean();
    SolveContext context =
        COLD.withCancellation(cancelled::get).withListener(progress -> cancelled.set(true));
    Solution solution = solve(SolvablePrograms.pentagon(), context);
    assertStopped(solution, Status.CANCELLED);
    assertThat(solution.progress().iteration()).isLessThanOrEqualTo(2);
  }

  @Test
  void stopsWhenInterruptedAndKeepsTheInterrupt() {
    Thread.currentThread().interrupt();
    try {
      assertStopped(solve(SolvablePrograms.pentagon(), COLD), Status.CANCELLED);
      assertThat(Thread.currentThread().isInterrupted()).isTrue();
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void isNoSlowerFromItsOwnSolution() {
    Known known = SolvablePrograms.leastEigenvalue();
    Solution cold = solve(known, COLD);
    Solution warm = solve(known, COLD.withWarmStart(cold.asWarmStart()));
    assertOptimal(known, warm);
    assertThat(warm.progress().iteration()).isLessThanOrEqualTo(cold.progress().iteration());
  }

  @Test
  void startsFromARelatedProgram() {
    Known free = SolvablePrograms.hyperbola();
    Known capped = SolvablePrograms.cappedHyperbola();
    assertOptimal(capped, solve(capped, COLD.withWarmStart(solve(free, COLD).asWarmStart())));
    assertOptimal(free, solve(free, COLD.withWarmStart(solve(capped, COLD).asWarmStart())));
  }

  @Test
  void recoversFromAMisleadingStart() {
    WarmStart start =
        WarmStart.builder()
            .value("x", column(-40))
            .value("y", column(1, 2, 3))
            .multiplier("hyperbola", matrix(2, -3, 5, 5, 1))
            .multiplier("cap", column(-7))
            .multiplier("absent", column(1))
            .build();
    Known known = SolvablePrograms.cappedHyperbola();
    assertOptimal(known, solve(known, COLD.withWarmStart(start)));
  }

  @Test
  void tellsTheListenerOfEveryIterationOnTheCallingThread() {
    List<Progress> heard = new ArrayList<>();
    List<Thread> threads = new ArrayList<>();
    SolveContext context =
        COLD.withListener(
            progress -> {
              heard.add(progress);
              threads.add(Thread.currentThread());
            });
    Known known = SolvablePrograms.pentagon();
    Solution solution = solve(known, context);
    assertOptimal(known, solution);
    assertThat(threads).containsOnly(Thread.currentThread());
    // A solver may report its starting point too, as iteration 0.
    assertThat(heard.stream().mapToInt(Progress::iteration).filter(count -> count > 0).toArray())
        .containsExactly(IntStream.rangeClosed(1, solution.progress().iteration()).toArray());
    assertThat(heard.get(heard.size() - 1).primalObjective())
        .isCloseTo(known.optimum(), within(accuracy() * (1 + known.optimum())));
  }

  @Test
  void keepsNothingBetweenRuns() {
    ConeSolver solver = solver();
    ConeProgram program = SolvablePrograms.pentagon().program();
    SolveContext serial = COLD.withThreads(1);
    Solution first = solver.solve(program, settings(), serial);
    solver.solve(SolvablePrograms.lyapunov().program(), settings(), serial);
    Solution second = solver.solve(program, settings(), serial);
    assertThat(second.progress().iteration()).isEqualTo(first.progress().iteration());
    assertThat(second.x()).containsExactly(first.x(), within(accuracy()));
  }

  @Test
  void servesSeveralThreadsAtOnce() throws Exception {
    ConeSolver shared = solver();
    Settings settings = settings();
    List<Known> jobs = SolvablePrograms.all().stream().flatMap(k -> Stream.of(k, k)).toList();
    List<Callable<Solution>> runs = new ArrayList<>();
    jobs.forEach(job -> runs.add(() -> shared.solve(job.program(), settings, COLD)));
    ExecutorService pool = Executors.newFixedThreadPool(4);
    try {
      List<Future<Solution>> results = pool.invokeAll(runs);
      for (int i = 0; i < jobs.size(); i++) {
        assertOptimal(jobs.get(i), results.get(i).get());
      }
    } finally {
      pool.shutdownNow();
    }
  }

  private Solution solve(Known known, SolveContext context) {
    return solver().solve(known.program(), settings(), context);
  }

  private double accuracy() {
    return SCALING_ALLOWANCE * settings().tolerance();
  }

  private void assertOptimal(Known known, Solution solution) {
    String name = known.name();
    assertThat(solution.status()).as("%s: %s", name, solution.message()).isEqualTo(Status.OPTIMAL);
    Residuals residuals = new Residuals(known.program(), solution);
    var close = within(accuracy() * (1 + Math.abs(known.optimum())));
    assertThat(solution.objective()).as("%s: c'x", name).isCloseTo(known.optimum(), close);
    assertThat(residuals.dualObjective()).as("%s: dual", name).isCloseTo(known.optimum(), close);
    assertSmall(residuals.primal(), name + ": primal residual");
    assertSmall(residuals.dual(), name + ": dual residual");
    assertSmall(residuals.multiplierViolation(), name + ": multipliers outside their cones");

    Progress own = solution.progress();
    assertThat(own.primalObjective()).as("%s: own c'x", name).isCloseTo(known.optimum(), close);
    assertThat(own.dualObjective()).as("%s: own dual", name).isCloseTo(known.optimum(), close);
    assertSmall(own.primalResidual(), name + ": own primal residual");
    assertSmall(own.dualResidual(), name + ": own dual residual");
  }

  private void assertInfeasible(ConeProgram program) {
    Solution solution = solver().solve(program, settings(), COLD);
    assertThat(solution.status()).as(solution.message()).isEqualTo(Status.INFEASIBLE);
    Residuals residuals = new Residuals(program, solution);
    assertThat(residuals.dualObjective()).as("-<F0, Z>").isCloseTo(1, within(accuracy()));
    assertSmall(residuals.multiplierRay(), "A*(Z) along the ray");
    assertSmall(residuals.multiplierViolation(), "multipliers outside their cones");
  }

  private void assertUnbounded(ConeProgram program) {
    Solution solution = solver().solve(program, settings(), COLD);
    assertThat(solution.status()).as(solution.message()).isEqualTo(Status.UNBOUNDED);
    assertThat(solution.objective()).as("c'x").isCloseTo(-1, within(accuracy()));
    assertSmall(new Residuals(program, solution).primalRay(), "A(x) outside its cone");
  }

  private void assertSmall(double value, String what) {
    assertThat(Math.abs(value)).as(what).isLessThanOrEqualTo(accuracy());
  }

  private static void assertStopped(Solution solution, Status reason) {
    assertThat(solution.status()).isEqualTo(reason);
    assertThat(Arrays.stream(solution.x())).allMatch(Double::isFinite);
  }
}
