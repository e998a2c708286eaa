package org.polygain.formats.internal.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.polygain.simulation.TransferFunction;
import org.polygain.synthesis.Compensator;
import org.polygain.synthesis.ControlLaw;
import org.polygain.synthesis.Problem;

/** The keys of a controller with states, and the law that states any controller's sign. */
final class ControllerValues {
  static final String LAW = "controlLaw";

  private ControllerValues() {}

  static Map<String, @Nullable Object> of(Problem problem, Optional<ControlLaw> law) {
    boolean discrete = problem.plant().centre().sampleTime().isPresent();
    Optional<Compensator> dynamic = law.map(ControlLaw::controller).filter(one -> one.order() > 0);
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    values.put(LAW, law.map(one -> inWords(one, discrete)).orElse(null));
    values.put("controller", dynamic.map(ControllerValues::matrices).orElse(null));
    values.put(
        "transferFunction",
        dynamic
            .flatMap(one -> TransferFunction.of(one.a(), one.b(), one.c(), one.d(), discrete))
            .map(ControllerValues::polynomials)
            .orElse(null));
    // A variable named pid would hide MATLAB's function.
    values.put(
        "pidGains",
        dynamic
            .map(one -> one.pids().stream().map(ControllerValues::gains).toList())
            .filter(pids -> !pids.isEmpty())
            .orElse(null));
    return values;
  }

  private static String inWords(ControlLaw law, boolean discrete) {
    if (law.controller().order() == 0) {
      return law.isStateFeedback() ? "u = -K*x" : "u = -L*y";
    }
    return "u = -(C*xc + D*y), " + (discrete ? "xc[k+1]" : "dxc/dt") + " = A*xc + B*y";
  }

  private static Map<String, Object> matrices(Compensator controller) {
    Map<String, Object> values = new LinkedHashMap<>();
    values.put("A", controller.a());
    values.put("B", controller.b());
    values.put("C", controller.c());
    values.put("D", controller.d());
    return values;
  }

  private static Map<String, Object> polynomials(List<List<TransferFunction>> entries) {
    Map<String, Object> values = new LinkedHashMap<>();
    values.put("num", polynomials(entries, TransferFunction::numerator));
    values.put("den", polynomials(entries, TransferFunction::denominator));
    return values;
  }

  private static Object polynomials(
      List<List<TransferFunction>> entries, Function<TransferFunction, List<Double>> part) {
    List<List<Coefficients>> rows =
        entries.stream()
            .map(row -> row.stream().map(part).map(Coefficients::new).toList())
            .toList();
    return rows.size() == 1 && rows.get(0).size() == 1 ? rows.get(0).get(0) : rows;
  }

  private static Map<String, Object> gains(Compensator.Pid pid) {
    Map<String, Object> values = new LinkedHashMap<>();
    values.put("kp", pid.kp());
    values.put("ki", pid.ki());
    values.put("kd", pid.kd());
    values.put("filter", pid.filter());
    return values;
  }
}
