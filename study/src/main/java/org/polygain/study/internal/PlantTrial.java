package org.polygain.study.internal;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.polygain.api.SolveContext;
import org.polygain.engine.internal.Wiring;
import org.polygain.experiments.Polygain;
import org.polygain.synthesis.ControlLaw;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Result;
import org.polygain.synthesis.Synthesizer;
import org.polygain.synthesis.Verification;

/** A whole design, from a plant to its certified gain. */
final class PlantTrial extends Trial {
  private final Problem problem;
  private final boolean h2;

  /** Repetitions mostly find the same gains, and a search over the vertices is slow. */
  private final Map<List<Double>, Verification> verified = new HashMap<>();

  PlantTrial(Problem problem, Wiring wiring) {
    super(wiring);
    this.problem = problem;
    this.h2 = problem.norm() == Problem.Norm.H2;
  }

  @Override
  Measured solve(Job job, SolveContext context) {
    Synthesizer watched = wiring.synthesizer(job.candidate().configuration(), WatchedSolver::new);
    Synthesizer synthesizer = watched.withContext(context);
    long start = System.nanoTime();
    Result result;
    try {
      result = synthesizer.solve(problem);
    } catch (WatchedSolver.Crash crash) {
      throw crash.thrown;
    } catch (IllegalArgumentException refusal) {
      // Such as too many vertices with no working set.
      double seconds = (System.nanoTime() - start) / 1e9;
      String why = String.valueOf(refusal.getMessage());
      Run refused = Run.withoutResult(job.key(), Ending.UNSOLVED, why, seconds);
      return new Measured(refused, () -> refused);
    }
    Run run = row(job, result, (System.nanoTime() - start) / 1e9);
    return new Measured(run, () -> job.audited() ? checked(job, run, result) : run);
  }

  private Run row(Job job, Result result, double seconds) {
    Map<Measure, Double> figures = new EnumMap<>(Measure.class);
    figures.put(Measure.SECONDS, seconds);
    figures.put(Measure.ITERATIONS, (double) result.iterations());
    figures.put(Measure.WORKING_SET, (double) result.workingSet().size());
    figures.put(Measure.CERTIFIED, (h2 ? result.h2() : result.gamma()).orElse(Double.NaN));
    figures.put(
        Measure.LOWER_BOUND,
        (h2 ? result.h2LowerBound() : result.gammaLowerBound()).orElse(Double.NaN));
    figures.put(Measure.RESTRICTED, result.restrictedCost().orElse(Double.NaN));
    Map<String, Double> details = new LinkedHashMap<>();
    addDetails(details, "seconds", result.phaseSeconds());
    problem
        .feedback()
        .ifPresent(
            feedback ->
                details.put(Judge.ORDER, (double) feedback.order(problem.plant().centre())));
    claim(result)
        .ifPresent(
            raw -> figures.put(Measure.CLAIMED, Math.pow(Math.max(0, raw.mu()), h2 ? 0.5 : -0.5)));
    if (result.raw().isPresent()) {
      Result.Raw raw = result.raw().get();
      addDetails(details, "solverSeconds", raw.phaseSeconds());
      addDetails(details, "statistic", raw.statistics());
    }
    return new Run(
        job.key(),
        Ending.valueOf(result.outcome().name()),
        result.raw().map(Result.Raw::status),
        result.message(),
        figures,
        details);
  }

  /** Under feedback from measurements, no program of the solver has the controller as its gain. */
  private Optional<Result.Raw> claim(Result result) {
    return result.raw().filter(raw -> problem.feedback().isEmpty());
  }

  private Run checked(Job job, Run run, Result result) {
    Optional<Verification> certified = ControlLaw.of(problem, result).map(law -> verify(law, job));
    Optional<DMatrixRMaj> last = claim(result).flatMap(Result.Raw::gain);
    Optional<Verification> claimed =
        last.filter(gain -> !MatrixFeatures_DDRM.hasUncountable(gain))
            .map(gain -> verify(ControlLaw.ofStates(gain), job));
    double exhaustive = certified.map(found -> found.exhaustive() ? 1.0 : 0.0).orElse(Double.NaN);
    return run.with(Measure.VIOLATION, result.raw().map(Result.Raw::violation).orElse(Double.NaN))
        .with(Measure.TRUE_NORM, certified.map(this::worstNorm).orElse(Double.NaN))
        .with(Measure.EXHAUSTIVE, exhaustive)
        .with(Measure.CLAIMED_GAIN_NORM, claimed.map(this::worstNorm).orElse(Double.NaN));
  }

  private Verification verify(ControlLaw law, Job job) {
    DMatrixRMaj gain = law.matrix();
    // Never the solver under test. A rough certificate will do: it only suggests hard vertices.
    return verified.computeIfAbsent(
        Arrays.stream(gain.data, 0, gain.getNumElements()).boxed().toList(),
        entries ->
            law.verify(
                Polygain.synthesizer()
                    .with("gap", 0.1)
                    .with("stabilityMargin", false)
                    .withContext(context(job.conditions(), Worker.checkSeconds(job) / 3)),
                problem));
  }

  private double worstNorm(Verification found) {
    if (!found.stable()) {
      return Double.POSITIVE_INFINITY;
    }
    if (!problem.hasNorm()) {
      return Double.NaN;
    }
    return h2 ? found.worstH2().orElse(Double.NaN) : found.worstNorm();
  }
}
