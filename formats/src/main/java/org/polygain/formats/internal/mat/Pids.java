package org.polygain.formats.internal.mat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.formats.internal.mat.MatSystem.Dynamics;

/**
 * MATLAB's pid and pidstd as Kp + Ki·I + Kd/(Tf + D). I and D are each 1/s, or in discrete time
 * Ts/(z − 1) + h, where the formula sets h to 0, Ts or Ts/2.
 */
final class Pids {
  /** The term b/(s − pole) of a sum. */
  private record Mode(double pole, double residue) {}

  private Pids() {}

  static Dynamics parallel(Properties data, double sampleTime) {
    return of(
        data,
        sampleTime,
        data.number("Kp"),
        data.number("Ki"),
        data.number("Kd"),
        data.number("Tf"));
  }

  static Dynamics standard(Properties data, double sampleTime) {
    double kp = data.number("Kp");
    double td = data.number("Td");
    return of(data, sampleTime, kp, kp / data.number("Ti"), kp * td, td / data.number("N"));
  }

  private static Dynamics of(
      Properties data, double sampleTime, double kp, double ki, double kd, double filter) {
    double step = sampleTime == 0 ? 1 : Math.abs(sampleTime);
    double rest = sampleTime == 0 ? 0 : 1;
    List<Mode> modes = new ArrayList<>();
    double direct = kp + ki * lead(data, "IFormula", sampleTime);
    if (ki != 0) {
      modes.add(new Mode(rest, ki * step));
    }
    if (kd != 0) {
      double lag = filter + lead(data, "DFormula", sampleTime);
      if (!(lag > 0)) {
        throw data.error(
            "its derivative has no filter, so its gain has no bound; give it one, as in"
                + " pid(Kp, Ki, Kd, Tf)");
      }
      direct += kd / lag;
      modes.add(new Mode(rest - step / lag, -kd * step / (lag * lag)));
    }
    DMatrixRMaj d = new DMatrixRMaj(new double[] {direct});
    if (modes.isEmpty()) {
      return new MatSystem.Matrices(Map.of("D", d));
    }
    DMatrixRMaj a = CommonOps_DDRM.diag(modes.stream().mapToDouble(Mode::pole).toArray());
    DMatrixRMaj b = new DMatrixRMaj(modes.stream().mapToDouble(mode -> 1).toArray());
    double[] residues = modes.stream().mapToDouble(Mode::residue).toArray();
    return new MatSystem.Matrices(
        Map.of("A", a, "B", b, "C", DMatrixRMaj.wrap(1, modes.size(), residues), "D", d));
  }

  /** Returns the h of forward Euler, backward Euler or the trapezoidal rule. */
  private static double lead(Properties data, String formula, double sampleTime) {
    return switch (sampleTime == 0 ? "F" : data.text(formula)) {
      case "F" -> 0;
      case "B" -> Math.abs(sampleTime);
      case "T" -> Math.abs(sampleTime) / 2;
      default -> throw data.unknown(formula);
    };
  }
}
