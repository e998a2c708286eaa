package org.polygain.formats.internal.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.jspecify.annotations.Nullable;
import org.polygain.api.Progress;
import org.polygain.api.Solution;
import org.polygain.api.Status;
import org.polygain.synthesis.ControlLaw;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Result;
import org.polygain.synthesis.Verification;

/**
 * The keys of every stored result. A value is null, a string, a number, a boolean, a double[], a
 * matrix, {@link Coefficients}, or a list or map of values.
 */
public final class ResultValues {
  /** The version of the stored form. Keys may be added to it, but never changed or removed. */
  public static final int FORMAT = 1;

  private ResultValues() {}

  static Map<String, @Nullable Object> of(Problem problem, Result result) {
    Map<String, @Nullable Object> values = start(problem.name());
    values.put("status", word(result.outcome()));
    values.put("message", result.message());
    values.put("solver", result.solver());
    values.put("solvers", result.solversRun());
    values.put("gamma", orNull(result.gamma()));
    values.put("gammaLowerBound", orNull(result.gammaLowerBound()));
    values.put("h2", orNull(result.h2()));
    values.put("h2LowerBound", orNull(result.h2LowerBound()));
    values.put("restrictedCost", orNull(result.restrictedCost()));
    values.put("variation", word(problem.variation()));
    values.put("worstNorm", orNull(result.worstNorm()));
    values.put(
        "worstPlant",
        result.worstPlant().map(worst -> PlantValues.of(problem, worst)).orElse(null));
    values.put("K", result.gain().orElse(null));
    values.put("L", result.outputGain().orElse(null));
    values.putAll(ControllerValues.of(problem, ControlLaw.of(problem, result)));
    values.put("X", result.certificate().orElse(null));
    values.put("certificate", PlantValues.certificate(result.pieces(), result.multipliers()));
    values.put("sampleTime", orNull(problem.plant().centre().sampleTime()));
    values.put("iterations", result.iterations());
    values.put("seconds", result.seconds());
    values.put("phases", result.phaseSeconds());
    Map<String, Object> vertices = new LinkedHashMap<>();
    vertices.put("total", result.totalVertices().toString());
    vertices.put("scanned", result.scannedVertices());
    vertices.put("workingSet", result.workingSet().size());
    values.put("vertices", vertices);
    values.put("raw", result.raw().map(ResultValues::raw).orElse(null));
    return values;
  }

  /** Returns the designs of a sparsity sweep. */
  static Map<String, @Nullable Object> of(Problem problem, List<Result> sweep) {
    Map<String, @Nullable Object> values = start(problem.name());
    values.put("designs", sweep.stream().map(result -> design(problem, result)).toList());
    return values;
  }

  static Map<String, @Nullable Object> of(Problem problem, Verification verification) {
    Map<String, @Nullable Object> values = start(problem.name());
    values.put("stable", verification.stable());
    values.put("marginal", verification.marginal());
    values.put("message", verification.message());
    values.put("worstNorm", verification.worstNorm());
    values.put("worstFrequency", verification.worstFrequency());
    Map<String, Object> vertex = new LinkedHashMap<>();
    vertex.put("label", verification.worstVertex().label());
    vertex.putAll(PlantValues.matrices(verification.worstVertex().plant()));
    values.put("worstVertex", vertex);
    values.put("worstPlant", PlantValues.of(problem, verification.worstVertex()));
    values.put("exhaustive", verification.exhaustive());

    Map<String, Object> vertices = new LinkedHashMap<>();
    vertices.put("total", problem.plant().vertexCount().toString());
    vertices.put("tried", verification.verticesTried());
    values.put("vertices", vertices);
    values.put("gamma", orNull(verification.gamma()));
    values.put("X", verification.certificate().orElse(null));
    values.put(
        "certificate", PlantValues.certificate(verification.pieces(), verification.multipliers()));
    values.put("worstH2", orNull(verification.worstH2()));
    values.put("h2", orNull(verification.h2()));
    values.put("constraints", verification.constraints());
    values.put("variation", word(problem.variation()));
    Map<String, @Nullable Object> margin = new LinkedHashMap<>();
    margin.put("proved", orNull(verification.provedMargin()));
    margin.put("found", orNull(verification.foundMargin()));
    values.put("stabilityMargin", margin);
    return values;
  }

  /** Returns the solution of a cone program. */
  public static Map<String, @Nullable Object> of(
      String name, String solver, Solution solution, double seconds) {
    Status status = solution.status();
    boolean ray = status == Status.INFEASIBLE || status == Status.UNBOUNDED;
    Progress progress = solution.progress();
    Map<String, @Nullable Object> values = start(name);
    values.put("status", ray || status == Status.OPTIMAL ? word(status) : "unsolved");
    values.put("solverStatus", word(status));
    values.put("message", solution.message());
    values.put("solver", solver);
    values.put("solvers", solution.delegates().isEmpty() ? List.of(solver) : solution.delegates());
    values.put("objective", ray ? null : solution.objective());
    values.put("dualObjective", ray ? null : progress.dualObjective());
    values.put("x", status == Status.INFEASIBLE ? null : solution.x());
    values.put("primalResidual", progress.primalResidual());
    values.put("dualResidual", progress.dualResidual());
    values.put("gap", ray ? null : progress.gap());
    values.put("iterations", progress.iteration());
    values.put("seconds", seconds);
    values.put("phases", solution.phaseSeconds());
    values.put("statistics", solution.statistics());
    return values;
  }

  private static Map<String, @Nullable Object> design(Problem problem, Result result) {
    Map<String, @Nullable Object> values = of(problem, result);
    values.put("nonzeros", result.gain().map(MatrixFeatures_DDRM::countNonZero).orElse(null));
    return values;
  }

  private static Map<String, @Nullable Object> raw(Result.Raw raw) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    values.put("status", word(raw.status()));
    values.put("mu", raw.mu());
    values.put("K", raw.gain().orElse(null));
    values.put("X", raw.x());
    values.put("iterations", raw.iterations());
    values.put("violation", raw.violation());
    values.put("statistics", raw.statistics());
    values.put("phases", raw.phaseSeconds());
    return values;
  }

  static Map<String, @Nullable Object> start(String name) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    values.put("format", FORMAT);
    values.put("name", name);
    return values;
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static @Nullable Double orNull(OptionalDouble value) {
    return value.isPresent() ? value.getAsDouble() : null;
  }
}
