package org.polygain.reports.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.polygain.synthesis.ControlLaw;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.Outcome;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Result;

/** The page of one design, whatever its outcome. */
public final class DesignReport {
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

    Optional<ControlLaw> law = ControlLaw.of(problem, result);
    if (law.isEmpty()) {
      report.openLoop();
    } else {
      LoopSections sections = new LoopSections(problem, Evidence.of(law.get(), result));
      report.controller(law.get());
      sections.addTo(report.page);
      if (problem.hasNorm()) {
        new TradeOffSection(problem, result, tradeOff, sections.sample()).addTo(report.page);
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
    String message = Page.sentence(result.message());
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

  private void controller(ControlLaw law) {
    ControllerSection.add(page, problem, law);
    if (law.isStateFeedback() && result.outputGain().isPresent()) {
      page.paragraph("From the measurement y = Cy·x it is u = −L·y, with K = L·Cy.");
      page.table(Gains.table(result.outputGain().get(), "L", "u", "y"));
    }
    page.links(
        "The numbers here are rounded. The proof holds for the full digits:",
        Gains.save(result, law, page, ""));
  }

  private void openLoop() {
    LoopSample sample =
        LoopSample.of(
            problem, LoopSample.noFeedback(problem), result.workingSet(), Optional.empty());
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
