package org.polygain.reports.internal;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.polygain.synthesis.Compensator;
import org.polygain.synthesis.ControlLaw;
import org.polygain.synthesis.Problem;

/** The part of a page that shows a gain, or a controller in each form that fits it. */
final class ControllerSection {
  private static final int DIGITS = 6;
  private static final int LONGEST_LINE = 100;

  /** The matrices of a controller with more states open on a click. */
  private static final int MOST_OPEN_STATES = 8;

  private ControllerSection() {}

  static void add(Page page, Problem problem, ControlLaw law) {
    Compensator controller = law.controller();
    if (controller.order() == 0) {
      page.heading("Gain")
          .paragraph("The control law is u = " + (law.isStateFeedback() ? "−K·x." : "−L·y."))
          .table(Gains.table(law));
      return;
    }
    OptionalDouble period = problem.plant().centre().sampleTime();
    boolean discrete = period.isPresent();
    page.heading("Controller")
        .paragraph(
            "The feedback is negative: %s. The controller has %s, with %s."
                .formatted(
                    Formulas.law(law, discrete),
                    Numbers.count(controller.order(), "state"),
                    Formulas.stateEquations(discrete))
                .replace('-', '−'));
    if (controller.pids().isEmpty()) {
      Formulas.transferFunction(controller, discrete)
          .ifPresent(
              lines ->
                  page.code(
                      lines.stream()
                          .map(ControllerSection::folded)
                          .collect(Collectors.joining("\n"))));
    } else {
      page.code(Formulas.pid(discrete)).table(gains(controller.pids()));
    }
    if (controller.order() <= MOST_OPEN_STATES) {
      page.table(Gains.table(law));
    } else {
      page.foldedTable("The matrices", Gains.table(law));
    }
    page.figures(BodePlot.of(problem, law));
  }

  private static String folded(String formula) {
    return formula.length() > LONGEST_LINE ? formula.replace(" / ", "\n     / ") : formula;
  }

  private static Table gains(List<Compensator.Pid> pids) {
    return Table.of("PID", "kp", "ki", "kd", "filter")
        .rows(
            IntStream.range(0, pids.size()).boxed().toList(),
            i ->
                List.of(
                    Numbers.indexed("y", i) + " to " + Numbers.indexed("u", i),
                    Numbers.significant(pids.get(i).kp(), DIGITS),
                    Numbers.significant(pids.get(i).ki(), DIGITS),
                    Numbers.significant(pids.get(i).kd(), DIGITS),
                    Numbers.significant(pids.get(i).filter(), DIGITS)));
  }
}
