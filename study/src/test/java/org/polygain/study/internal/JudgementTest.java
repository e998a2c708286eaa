package org.polygain.study.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.polygain.api.ConeProgram;
import org.polygain.api.Constraint;
import org.polygain.api.Progress;
import org.polygain.api.Solution;
import org.polygain.api.Status;
import org.polygain.api.Variable;
import org.polygain.reports.internal.History;
import org.polygain.study.internal.Judge.Verdict;

/** Recomputed errors, verdicts and averages, against values worked out by hand. */
class JudgementTest {
  private static final Variable X = Variable.scalar("x");

  private static DMatrixRMaj scalar(double value) {
    return new DMatrixRMaj(1, 1, true, value);
  }

  /** Checks a solution of: minimize cost·x subject to slope·x − 2 ⪰ 0. */
  private static ProgramCheck check(double cost, double slope, Status status, double x, double z) {
    Constraint bound = Constraint.psd("bound", 1).plus(scalar(-2)).plus(X, scalar(slope)).build();
    ConeProgram program =
        ConeProgram.builder().variables(X).minimize(X, cost).subjectTo(bound).build();
    return ProgramCheck.of(
        program,
        Solution.builder(program, status).x(new double[] {x}).multiplier(bound, scalar(z)).build());
  }

  private static Run run(Ending ending, Status status, Map<Measure, Double> figures) {
    return new Run(new Job.Key("p", "c", 1), ending, Optional.of(status), "", figures, Map.of());
  }

  private static Judge judge(Subject.Kind kind, String reference, Run... runs) {
    return new Judge(
        new Subject(
            "p", kind, Path.of("p"), Map.of(), "", 1, 1, reference, false, Optional.empty()),
        List.of(runs),
        1e-3);
  }

  @Test
  void boundsForConstantParametersDoNotRefuteTheQuadraticOptimum() {
    Map<Measure, Double> figures =
        Map.of(Measure.CLAIMED, 3.475, Measure.LOWER_BOUND, 1.8, Measure.CERTIFIED, 2.01);
    Run best = run(Ending.FEASIBLE, Status.OPTIMAL, figures);
    Run worse = run(Ending.FEASIBLE, Status.INFEASIBLE, Map.of(Measure.CERTIFIED, 2.5));
    Subject subject =
        new Subject(
            "p", Subject.Kind.PLANT, Path.of("p"), Map.of(), "", 1, 1, "", true, Optional.empty());

    Judge judge = new Judge(subject, List.of(best, worse), 1e-3);

    assertThat(Stream.of(best, worse).map(judge::verdict)).containsOnly(Verdict.UNKNOWN);
    assertThat(Stream.of(best, worse).map(judge::solved)).containsExactly(true, false);
  }

  @Test
  void aLocalSearchIsJudgedByTrueNorms() {
    Run best =
        searched(Map.of(Measure.LOWER_BOUND, 1.0, Measure.CERTIFIED, 2.0, Measure.TRUE_NORM, 1.99));
    Run worse = searched(Map.of(Measure.CERTIFIED, 3.0, Measure.TRUE_NORM, 3.0));
    Run refuted = searched(Map.of(Measure.CERTIFIED, 2.0, Measure.TRUE_NORM, 2.001));
    Run tooLow =
        searched(Map.of(Measure.CLAIMED, 0.9, Measure.CERTIFIED, 3.0, Measure.TRUE_NORM, 3.0));
    Run nothing = searched(Map.of());
    List<Run> runs = List.of(best, worse, refuted, tooLow, nothing);

    Judge judge = judge(Subject.Kind.PLANT, "", runs.toArray(Run[]::new));

    assertThat(runs.stream().map(judge::verdict))
        .containsExactly(
            Verdict.RIGHT, Verdict.RIGHT, Verdict.WRONG, Verdict.WRONG, Verdict.UNKNOWN);
    assertThat(runs.stream().map(judge::solved)).containsExactly(true, false, false, false, false);
  }

  private static Run searched(Map<Measure, Double> figures) {
    return new Run(
        new Job.Key("p", "c", 1),
        Ending.FEASIBLE,
        Optional.of(Status.OPTIMAL),
        "",
        figures,
        Map.of(Judge.ORDER, 2.0));
  }

  @Test
  void errorsAreRecomputedForEachStatus() {
    assertThat(check(1, 1, Status.OPTIMAL, 2, 1).error()).isZero();
    assertThat(check(1, 1, Status.OPTIMAL, 0.5, 1).violation()).isEqualTo(0.5);
    assertThat(check(1, 1, Status.OPTIMAL, 5, 1)).isEqualTo(new ProgramCheck(0, 3 / 8.0));
    assertThat(check(1, 1, Status.OPTIMAL, Double.NaN, 1).violation()).isInfinite();
    assertThat(check(1, 0, Status.INFEASIBLE, 0, 0.5).error()).isZero();
    assertThat(check(1, 1, Status.INFEASIBLE, 0, 0.5).error()).isEqualTo(0.5);
    assertThat(check(1, 1, Status.INFEASIBLE, 0, 0).error()).isInfinite();
    assertThat(check(-1, 1, Status.UNBOUNDED, 1, 0).error()).isZero();
    assertThat(check(1, 1, Status.UNBOUNDED, -1, 0).error()).isEqualTo(1);
  }

  @Test
  void thePapersClaimIsRefutedByAnotherRunsProof() {
    Run paper =
        run(
            Ending.FEASIBLE,
            Status.OPTIMAL,
            Map.of(
                Measure.CLAIMED, 4.9411, Measure.CLAIMED_GAIN_NORM, 6.093, Measure.CERTIFIED, 7.0));
    Run tuned =
        run(
            Ending.OPTIMAL,
            Status.OPTIMAL,
            Map.of(Measure.CLAIMED, 5.6867, Measure.LOWER_BOUND, 5.686, Measure.CERTIFIED, 5.69));
    assertThat(judge(Subject.Kind.PLANT, "", paper).verdict(paper)).isEqualTo(Verdict.UNKNOWN);
    assertThat(judge(Subject.Kind.PLANT, "5.6867", paper).verdict(paper)).isEqualTo(Verdict.WRONG);
    Judge both = judge(Subject.Kind.PLANT, "", paper, tuned);
    assertThat(Stream.of(paper, tuned).map(both::verdict))
        .containsExactly(Verdict.WRONG, Verdict.RIGHT);
    assertThat(Stream.of(paper, tuned).map(both::solved)).containsExactly(false, true);
    assertThat(both.claimHolds(paper)).contains(false);
  }

  @Test
  void aRefinedGainMustMatchTheBestRestriction() {
    Run good =
        run(
            Ending.FEASIBLE,
            Status.OPTIMAL,
            Map.of(Measure.RESTRICTED, 8.0, Measure.CERTIFIED, 6.0, Measure.LOWER_BOUND, 5.0));
    Run poor =
        run(
            Ending.FEASIBLE,
            Status.STALLED,
            Map.of(Measure.RESTRICTED, 12.0, Measure.CERTIFIED, 9.0));
    assertThat(Stream.of(good, poor).map(judge(Subject.Kind.PLANT, "", good, poor)::solved))
        .containsExactly(true, false);
  }

  @Test
  void aProgramsTruthComesFromACheckedRun() {
    Run checked =
        run(
            Ending.OPTIMAL,
            Status.OPTIMAL,
            Map.of(Measure.OBJECTIVE, 2.0, Measure.VIOLATION, 0.0, Measure.ERROR, 0.0));
    Run lazy =
        run(
            Ending.OPTIMAL,
            Status.OPTIMAL,
            Map.of(Measure.OBJECTIVE, 5.0, Measure.VIOLATION, 0.0, Measure.ERROR, 0.4));
    Run denier = run(Ending.INFEASIBLE, Status.INFEASIBLE, Map.of(Measure.ERROR, 0.5));
    Run modest = run(Ending.UNSOLVED, Status.STALLED, Map.of(Measure.OBJECTIVE, 2.0));
    assertThat(judge(Subject.Kind.SDPA, "", lazy).verdict(lazy)).isEqualTo(Verdict.UNKNOWN);
    assertThat(
            Stream.of(checked, lazy, denier, modest)
                .map(judge(Subject.Kind.SDPA, "", checked, lazy, denier, modest)::verdict))
        .containsExactly(Verdict.RIGHT, Verdict.WRONG, Verdict.WRONG, Verdict.NONE);
  }

  @Test
  void meansAndProfilesFollowTheirDefinitions() {
    assertThat(Statistics.shiftedGeometricMean(DoubleStream.of(0, 30), 10))
        .isCloseTo(10, within(1e-12));
    assertThat(Statistics.median(DoubleStream.of(9, 1, Double.NaN, 2, 4))).isEqualTo(3);
    double failed = Double.POSITIVE_INFINITY;
    assertThat(
            Statistics.performanceRatios(
                new double[][] {{6, 1, 5, failed}, {2, 4, failed, failed}}))
        .isDeepEqualTo(new double[][] {{1, 1, 3}, {1, 4}});
  }

  @Test
  void aLongTraceIsThinnedAndEndsWhereTheRunDid() {
    History trace = new History();
    IntStream.concat(IntStream.rangeClosed(0, 30_000), IntStream.rangeClosed(0, 3))
        .forEach(k -> trace.onIteration(Progress.after(k)));
    List<String> lines = Trace.lines(trace);
    assertThat(lines).hasSize(1 + 15_001 + 1);
    assertThat(lines.get(lines.size() - 1)).startsWith("30003,2,");
  }

  @Property(tries = 200, seed = "1")
  void anyNameSurvivesTheJournalAndIsSafeAsAFileName(@ForAll String name, @ForAll double figure) {
    Run run =
        new Run(
            new Job.Key(name, name + "/..", 1),
            Ending.UNSOLVED,
            Optional.empty(),
            name,
            Map.of(Measure.SECONDS, figure, Measure.TRUE_NORM, Double.POSITIVE_INFINITY),
            Map.of());
    assertThat(StoredForm.run(Json.line(StoredForm.json(run)))).isEqualTo(run);
    assertThat(run.key().traceFile())
        .matches("traces/[a-z0-9][a-z0-9-]{0,120}\\.csv")
        .isNotEqualTo(new Job.Key(name, name, 1).traceFile());
  }
}
