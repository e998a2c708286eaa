package org.polygain.reports.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.polygain.simulation.TransferFunction;
import org.polygain.synthesis.Compensator;
import org.polygain.synthesis.ControlLaw;

/** A controller as people write it, rounded and in ASCII. */
public final class Formulas {
  private static final int DIGITS = 6;

  /** Discrete poles crowd at 1, where a few digits of a polynomial cannot tell them apart. */
  private static final int DISCRETE_DIGITS = 12;

  private Formulas() {}

  /** Returns the law with its sign, such as "u = -K(s) y". */
  public static String law(ControlLaw law, boolean discrete) {
    if (law.controller().order() == 0) {
      return law.isStateFeedback() ? "u = -K x" : "u = -L y";
    }
    return "u = -K(" + variable(discrete) + ") y";
  }

  /** Returns the equations that give A, B, C and D their meaning. */
  public static String stateEquations(boolean discrete) {
    return "u = -(C xc + D y) and " + (discrete ? "xc[k+1]" : "dxc/dt") + " = A xc + B y";
  }

  /** Returns what the gains of a PID mean. */
  public static String pid(boolean discrete) {
    return discrete
        ? "K(z) = kp + ki*Ts/(z - 1) + kd*(z - 1)/((filter + Ts)*z - filter)"
        : "K(s) = kp + ki/s + kd*s/(filter*s + 1)";
  }

  /** Returns a line for each entry of the transfer function, if the controller is small enough. */
  public static Optional<List<String>> transferFunction(Compensator controller, boolean discrete) {
    return TransferFunction.of(
            controller.a(), controller.b(), controller.c(), controller.d(), discrete)
        .map(entries -> lines(entries, discrete));
  }

  private static List<String> lines(List<List<TransferFunction>> entries, boolean discrete) {
    boolean single = entries.size() == 1 && entries.get(0).size() == 1;
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      for (int j = 0; j < entries.get(i).size(); j++) {
        TransferFunction entry = entries.get(i).get(j);
        String name = single ? "K" : "K" + (i + 1) + "," + (j + 1);
        String top = polynomial(entry.numerator(), discrete);
        String bottom = polynomial(entry.denominator(), discrete);
        String ratio = bottom.equals("1") ? top : "(" + top + ") / (" + bottom + ")";
        lines.add(name + "(" + variable(discrete) + ") = " + ratio);
      }
    }
    return lines;
  }

  private static String polynomial(List<Double> coefficients, boolean discrete) {
    StringBuilder text = new StringBuilder();
    for (int k = 0; k < coefficients.size(); k++) {
      double value = coefficients.get(k);
      int power = coefficients.size() - 1 - k;
      if (value != 0) {
        String size = Numbers.significant(Math.abs(value), discrete ? DISCRETE_DIGITS : DIGITS);
        String factor = variable(discrete) + (power > 1 ? "^" + power : "");
        text.append(text.isEmpty() ? (value < 0 ? "-" : "") : value < 0 ? " - " : " + ");
        text.append(power == 0 ? size : size.equals("1") ? factor : size + "*" + factor);
      }
    }
    return text.isEmpty() ? "0" : text.toString();
  }

  private static String variable(boolean discrete) {
    return discrete ? "z" : "s";
  }
}
