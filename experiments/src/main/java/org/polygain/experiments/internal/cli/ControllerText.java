package org.polygain.experiments.internal.cli;

import java.util.List;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;
import org.polygain.reports.internal.Formulas;
import org.polygain.reports.internal.Numbers;
import org.polygain.synthesis.Compensator;
import org.polygain.synthesis.ControlLaw;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Result;

/** The end of a design's summary: its gain or its controller, as far as a screen holds it. */
final class ControllerText {
  private static final int DIGITS = 6;

  /** About a screen of numbers. */
  private static final int MOST_ENTRIES = 400;

  /** A few lines, where a file has all the numbers anyway. */
  private static final int MOST_ENTRIES_IF_SAVED = 64;

  private final boolean discrete;
  private final boolean saved;

  ControllerText(Problem problem, boolean saved) {
    discrete = problem.plant().centre().sampleTime().isPresent();
    this.saved = saved;
  }

  String of(ControlLaw law, Result result) {
    if (law.controller().order() > 0) {
      return dynamic(law);
    }
    String text = gain(law.isStateFeedback() ? "K" : "L", law.controller().d(), law);
    return result
        .outputGain()
        .filter(l -> law.isStateFeedback() && fits(l.getNumElements()))
        .map(l -> "\nL, for u = -L y:\n" + Figures.matrix(l) + text)
        .orElse(text);
  }

  private String gain(String name, DMatrixRMaj gain, ControlLaw law) {
    String start = "\n" + name + ", for " + Formulas.law(law, discrete);
    return fits(gain.getNumElements())
        ? start
            + " (rounded; the proof is for the %s of --out or --json):\n".formatted(name)
            + Figures.matrix(gain)
        : start + ", is " + gain.numRows + "x" + gain.numCols + "; " + where() + "\n";
  }

  private String dynamic(ControlLaw law) {
    Compensator controller = law.controller();
    String start =
        "\nThe controller has %s, for %s"
            .formatted(Numbers.count(controller.order(), "state"), Formulas.law(law, discrete));
    String rounded = " (rounded; the proof is for that of --out or --json):\n";
    if (!controller.pids().isEmpty()) {
      return start + rounded + pids(controller.pids());
    }
    int coefficients = 2 * controller.d().getNumElements() * (controller.order() + 1);
    String formulas =
        Formulas.transferFunction(controller, discrete)
            .filter(lines -> fits(coefficients))
            .orElse(List.of())
            .stream()
            .map(line -> "  " + Columns.wrap(line, 4) + "\n")
            .collect(Collectors.joining());
    if (fits(law.matrix().getNumElements())) {
      String heading = "[A B; C D], for " + Formulas.stateEquations(discrete) + ":\n";
      return start + rounded + formulas + "\n" + heading + Figures.matrix(law.matrix());
    }
    return start + (formulas.isEmpty() ? "; " + where() + "\n" : rounded + formulas);
  }

  private String pids(List<Compensator.Pid> pids) {
    Columns table = new Columns().add("", "kp", "ki", "kd", "filter");
    for (int i = 0; i < pids.size(); i++) {
      Compensator.Pid pid = pids.get(i);
      table.add(
          "y" + (i + 1) + " to u" + (i + 1),
          Figures.nearest(pid.kp(), DIGITS),
          Figures.nearest(pid.ki(), DIGITS),
          Figures.nearest(pid.kd(), DIGITS),
          Figures.nearest(pid.filter(), DIGITS));
    }
    return "  " + Formulas.pid(discrete) + "\n" + table;
  }

  private boolean fits(int entries) {
    return entries <= (saved ? MOST_ENTRIES_IF_SAVED : MOST_ENTRIES);
  }

  private String where() {
    return saved ? "it is in the file of --out." : "--out or --json gives it.";
  }
}
