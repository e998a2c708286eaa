package org.polygain.reports.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.polygain.synthesis.ControlLaw;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Verification;

/** The page of what a given controller achieves. */
public final class VerificationReport {
  private VerificationReport() {}

  /** Builds the page. */
  public static Page of(Problem problem, ControlLaw law, Verification found) {
    Page page = new Page(problem.name()).facts(facts(problem, found));
    if (found.stable() && found.gamma().isPresent()) {
      page.paragraph(Page.sentence(found.message()));
    } else {
      page.notice(Page.sentence(found.message()));
    }
    if (!found.constraints().isEmpty()) {
      page.table(
          Table.of("Requirement", "Proved")
              .rows(
                  found.constraints().entrySet(),
                  each -> List.of(each.getKey(), each.getValue() ? "yes" : "no")));
    }
    ControllerSection.add(page, problem, law);
    if (found.stable()) {
      new LoopSections(problem, Evidence.of(law, found)).addTo(page);
      return page;
    }
    LoopSample sample = LoopSample.of(problem, law, List.of(), Optional.of(found.worstVertex()));
    return page.heading("Closed loop")
        .paragraph("A loop that is not stable has no norm, so only its poles are shown.")
        .figures(new PoleMap(problem, sample).figures("Closed-loop poles"));
  }

  private static Map<String, String> facts(Problem problem, Verification found) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Status", found.stable() ? "stable" : found.marginal() ? "marginal" : "unstable");
    found.h2().ifPresent(h2 -> facts.put("Proven H2 bound", Numbers.upperBound(h2)));
    found.gamma().ifPresent(gamma -> facts.put("Proven γ", Numbers.upperBound(gamma)));
    if (found.stable()) {
      facts.put("Worst norm found", Numbers.significant(found.worstNorm(), 6));
    }
    found.provedMargin().ifPresent(by -> facts.put("Proved margin", Numbers.lowerBound(by)));
    if (problem.variation() == Problem.Variation.CONSTANT) {
      facts.put("Parameters", "constant");
    } else if (problem.plant().normBound().isPresent()) {
      facts.put("Uncertainty", "norm-bounded");
    } else {
      facts.put("Vertices", Numbers.count(problem.plant().vertexCount()));
    }
    problem
        .plant()
        .centre()
        .sampleTime()
        .ifPresent(period -> facts.put("Sample time", Numbers.significant(period, 6) + " s"));
    return facts;
  }
}
