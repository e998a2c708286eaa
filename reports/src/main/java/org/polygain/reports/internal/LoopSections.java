package org.polygain.reports.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Problem;

/** The parts of a page on a stable loop: its certificate, and its figures. */
final class LoopSections {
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
  private final Evidence evidence;
  private final Plant centre;
  private final LoopSample sample;

  LoopSections(Problem problem, Evidence evidence) {
    this.problem = problem;
    this.evidence = evidence;
    centre = problem.plant().centre();
    sample = LoopSample.of(problem, evidence.law(), evidence.hard(), evidence.worstPlant());
  }

  LoopSample sample() {
    return sample;
  }

  void addTo(Page page) {
    certificate(page);
    sensitivities(page);
    List<Figure> figures = new ArrayList<>();
    figures.add(Envelope.figure("envelope", sample, evidence.gamma()));
    if (problem.hasNorm()) {
      NormMap.of(problem, evidence).ifPresent(figures::add);
    }
    figures.addAll(new PoleMap(problem, sample).figures("Closed-loop poles"));
    figures.addAll(ResponseFigures.of(sample));
    page.heading("Closed loop").figures(figures);
  }

  private void sensitivities(Page page) {
    if (evidence.law().isStateFeedback()) {
      return;
    }
    page.heading("Sensitivities")
        .paragraph(
            "With G the plant from u to y and K the controller, S = (I + G·K)⁻¹ and T = I − S.")
        .figures(SensitivityFigures.of(problem, sample, evidence.gamma()));
    // With fewer inputs than measurements, no controller could follow a reference for each.
    int measurements = evidence.law().controller().d().numCols;
    if (!problem.weights().isEmpty() || measurements <= centre.inputs()) {
      page.heading("Following a reference").figures(ResponseFigures.ofReferences(sample));
    }
  }

  private void certificate(Page page) {
    page.heading("Certificate");
    if (!evidence.multipliers().isEmpty()) {
      page.paragraph(
          "The matrix X and the multiplier ε = "
              + Numbers.significant(evidence.multipliers().get(0).matrix().get(0), 6)
              + " prove stability and each bound for every Δ of norm up to 1, even one that changes in time, with a"
              + " margin for rounding. --out or --json gives the multipliers, under the key certificate.");
    } else if (evidence.certificate().isPresent()) {
      quadraticCertificate(page);
    } else if (evidence.pieces() > 0) {
      page.paragraph(
          "The proof has "
              + Numbers.count(evidence.pieces(), "piece")
              + ". Each proves one requirement on a part of the uncertain set, with a Lyapunov"
              + " matrix that is affine in the plant and a margin for rounding. So the bounds hold"
              + " for every plant whose parameters are constant, but not for parameters that move."
              + " --out or --json gives the pieces, under the key certificate.");
    } else if (evidence.gamma().isEmpty() && evidence.h2().isEmpty()) {
      page.paragraph("No bound is proved.");
    }
    page.table(check());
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
    evidence
        .certificate()
        .ifPresent(x -> page.foldedTable("The matrix X", Gains.certificate(x, centre.states())));
  }

  private void quadraticCertificate(Page page) {
    if (!problem.hasNorm() && evidence.gamma().isEmpty()) {
      page.paragraph(
          "No norm was asked for. The matrix X proves stability and the constraints at every vertex, with a margin for rounding.");
    }
    if (evidence.gamma().isPresent()) {
      page.paragraph(
          (evidence.law().isStateFeedback()
                  ? "With S = (A − B2·K)·X, E = (C − D·K)·X,"
                  : "Here A, B1, C and D11 are those of the closed loop from w to z, with the"
                      + " controller's states after the plant's. With S = A·X, E = C·X,")
              + " μ = 1/γ² and X positive definite, this inequality is proved at every vertex, with"
              + " a margin for rounding. So every plant of the polytope is stable with an H∞ norm"
              + " of at most γ.");
      page.code(centre.sampleTime().isPresent() ? DISCRETE_INEQUALITY : CONTINUOUS_INEQUALITY);
    }
    if (evidence.h2().isPresent()) {
      page.paragraph(
          "The matrix X, scaled, bounds the controllability Gramian of every plant of the polytope, which"
              + " proves stability and the H2 bound.");
    }
  }

  private Table check() {
    Table table = Table.of("Norm", "Proven bound", "Largest true norm", "Nominal true norm");
    table = checkRow(table, "H∞", evidence.gamma(), loop -> loop.peak().value());
    return checkRow(table, "H2", evidence.h2(), loop -> loop.h2Norm(problem));
  }

  private Table checkRow(
      Table table, String name, OptionalDouble bound, ToDoubleFunction<ClosedLoop> norm) {
    double nominal = norm.applyAsDouble(sample.nominal());
    return table.row(
        name,
        Numbers.upperBound(bound.orElse(Double.NaN)),
        Numbers.significant(
            sample.loops().stream().mapToDouble(norm).reduce(nominal, Math::max), 6),
        Numbers.significant(nominal, 6));
  }
}
