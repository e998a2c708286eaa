package org.polygain.reports.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.Outcome;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Result;

/** The page of one design, whatever its outcome. */
public final class DesignReport {
  private static final String CONTINUOUS_INEQUALITY =
      """
      [ −S − S' − μ·B1·B1'    (E + μ·D11·B1')' ]
      [ E + μ·D11·B1'         I − μ·D11·D11'   ]  ⪰ 0
      """;
  private static final String DISCRETE_INEQUALITY =
      """
      [ X − μ·B1·B1'    −μ·B1·D11'        S ]
      [ −μ·D11·B1'      I − μ·D11·D11'    E ]  ⪰ 0
      [ S'              E'                X ]
      """;

  private final Problem problem;
  private final Result result;
  private final Plant centre;
  private final Page page;

  private DesignReport(Problem problem, Result result) {
    this.problem = problem;
    this.result = result;
    centre = problem.plant().centre();
    page = new Page(problem.name());
  }

  /** Builds the page. */
  public static Page of(Problem problem, Result result, History history, TradeOff tradeOff) {
    DesignReport report = new DesignReport(problem, result);
    report.summary();

    if (result.gain().isEmpty()) {
      report.openLoop();

    } else {
      LoopSample sample =
          LoopSample.of(problem, result.gain().get(), result.workingSet(), result.worstPlant());
      report.gain(sample);
      report.certificate(sample);
      report.closedLoop(sample);
      if (problem.hasNorm()) {
        new TradeOffSection(result, tradeOff, sample).addTo(report.page);
      }
    }
    report.page.heading("The solver").figures(new Convergence(history).figure().stream().toList());
    report.effort();
    return report.page;
  }

  private void summary() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Status", result.outcome().name().toLowerCase(Locale.ROOT));
    result.h2().ifPresent(h2 -> facts.put("Proven H2 bound", Numbers.upperBound(h2)));
    result.h2LowerBound().ifPresent(h2 -> facts.put("Lower bound on H2", Numbers.lowerBound(h2)));
    result.gamma().ifPresent(gamma -> facts.put("Proven γ", Numbers.upperBound(gamma)));
    result
        .gammaLowerBound()
        .ifPresent(low -> facts.put("Lower bound on γ", Numbers.lowerBound(low)));
    result
        .worstNorm()
        .ifPresent(norm -> facts.put("Worst norm found", Numbers.significant(norm, 6)));
    if (problem.variation() == Problem.Variation.CONSTANT) {
      facts.put("Parameters", "constant");
    } else if (problem.plant().normBound().isPresent()) {
      facts.put("Uncertainty", "norm-bounded");
    } else {
      facts.put("Vertices", Numbers.count(result.totalVertices()));
    }
    facts.put("States, inputs", centre.states() + ", " + centre.inputs());
    centre.sampleTime().ifPresent(t -> facts.put("Sample time", Numbers.significant(t, 6) + " s"));
    page.facts(facts);
    String message = sentence(result.message());
    if (result.outcome() == Outcome.OPTIMAL) {
      page.paragraph(message);
    } else {
      page.notice(message);
    }
    List<String> required =
        new ArrayList<>(problem.constraints().stream().map(DesignConstraint::name).toList());
    problem.gamma().ifPresent(level -> required.add("γ ≤ " + Numbers.significant(level, 15)));
    if (!required.isEmpty()) {
      page.paragraph("Required: " + String.join("; ", required) + ".");
    }
  }

  private static String sentence(String message) {
    if (message.isBlank()) {
      return "";
    }
    char first = message.charAt(0);
    String text =
        (first >= 'a' && first <= 'z' ? Character.toUpperCase(first) : first)
            + message.substring(1);
    return text.endsWith(".") ? text : text + ".";
  }

  private void gain(LoopSample sample) {
    DMatrixRMaj gain = sample.nominal().gain();
    page.heading("Gain").paragraph("The control law is u = −K·x.");
    page.table(Gains.table(gain, "K", "u", "x"));
    if (result.outputGain().isPresent()) {
      page.paragraph("From the measurement y = Cy·x it is u = −L·y, with K = L·Cy.");
      page.table(Gains.table(result.outputGain().get(), "L", "u", "y"));
    }
    page.links(
        "The table is rounded. The proof holds for the full digits:", Gains.save(result, page, ""));
  }

  private void certificate(LoopSample sample) {
    page.heading("Certificate");
    if (!result.multipliers().isEmpty()) {
      page.paragraph(
          "The matrix X and the multiplier ε = "
              + Numbers.significant(result.multipliers().get(0).matrix().get(0), 6)
              + " prove stability and each bound for every Δ of norm up to 1, even one that changes in time, with a"
              + " margin for rounding. --out or --json gives the multipliers, under the key certificate.");
    } else if (result.certificate().isPresent()) {
      quadraticCertificate();
    } else {
      page.paragraph(
          "The proof has "
              + Numbers.count(result.pieces().size(), "piece")
              + ". Each proves one requirement on a part of the uncertain set, with a Lyapunov"
              + " matrix that is affine in the plant and a margin for rounding. So the bounds hold"
              + " for every plant whose parameters are constant, but not for parameters that move."
              + " --out or --json gives the pieces, under the key certificate.");
    }
    page.table(check(sample));
    if (sample.isUncertain()) {
      page.paragraph(
          "The true norms are computed apart from the proof, for "
              + sample.description()
              + ". The "
              + sample.worstName()
              + " is: "
              + sample.worst().vertex().label()
              + ".");
    }
    result
        .certificate()
        .ifPresent(x -> page.foldedTable("The matrix X", Gains.table(x, "X", "x", "x")));
  }

  private void quadraticCertificate() {
    if (!problem.hasNorm()) {
      page.paragraph(
          "No norm was asked for. The matrix X proves stability and the constraints at every vertex, with a margin for rounding.");
    }
    if (result.gamma().isPresent()) {
      page.paragraph(
          "With S = (A − B2·K)·X, E = (C − D·K)·X, μ = 1/γ² and X positive definite, this inequality"
              + " is proved at every vertex, with a margin for rounding. So every plant of the"
              + " polytope is stable with an H∞ norm of at most γ.");
      page.code(centre.sampleTime().isPresent() ? DISCRETE_INEQUALITY : CONTINUOUS_INEQUALITY);
    }
    if (result.h2().isPresent()) {
      page.paragraph(
          "The matrix X, scaled, bounds the controllability Gramian of every plant of the polytope, which"
              + " proves stability and the H2 bound.");
    }
  }

  private Table check(LoopSample sample) {
    Table table = Table.of("Norm", "Proven bound", "Largest true norm", "Nominal true norm");
    table = checkRow(table, "H∞", result.gamma(), sample, loop -> loop.peak().value());
    return checkRow(table, "H2", result.h2(), sample, loop -> loop.h2Norm(problem));
  }

  private static Table checkRow(
      Table table,
      String name,
      OptionalDouble bound,
      LoopSample sample,
      ToDoubleFunction<ClosedLoop> norm) {
    double nominal = norm.applyAsDouble(sample.nominal());
    return table.row(
        name,
        Numbers.upperBound(bound.orElse(Double.NaN)),
        Numbers.significant(
            sample.loops().stream().mapToDouble(norm).reduce(nominal, Math::max), 6),
        Numbers.significant(nominal, 6));
  }

  private void closedLoop(LoopSample sample) {
    List<Figure> figures = new ArrayList<>();
    figures.add(Envelope.figure("envelope", sample, result.gamma()));
    if (problem.hasNorm()) {
      NormMap.of(problem, result).ifPresent(figures::add);
    }
    figures.addAll(new PoleMap(problem, sample).figures("Closed-loop poles"));
    figures.addAll(ResponseFigures.of(sample));
    page.heading("Closed loop").figures(figures);
  }

  private void openLoop() {
    DMatrixRMaj none = new DMatrixRMaj(centre.inputs(), centre.states());
    LoopSample sample = LoopSample.of(problem, none, result.workingSet());
    page.heading("The plant without feedback")
        .paragraph("No gain was certified, so there is no bound and no closed loop to show.")
        .figures(new PoleMap(problem, sample).figures("Open-loop poles"));
  }

  private void effort() {
    List<String> solvers =
        result.solversRun().isEmpty() ? List.of(result.solver()) : result.solversRun();
    page.table(
        Table.of("Solver", "Iterations", "Working set", "Seconds")
            .row(
                String.join(", ", solvers),
                result.iterations(),
                result.workingSet().size(),
                Numbers.significant(result.seconds(), 3)));
  }
}
