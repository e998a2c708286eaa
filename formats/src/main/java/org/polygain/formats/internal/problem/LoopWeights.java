package org.polygain.formats.internal.problem;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.ejml.data.Complex_F64;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.formats.internal.document.Fields;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.matrix.Grid;
import org.polygain.formats.internal.system.Grids;
import org.polygain.formats.internal.system.LinearSystem;
import org.polygain.formats.internal.system.Poles;
import org.polygain.formats.internal.system.Realization;
import org.polygain.formats.internal.system.SystemReader;
import org.polygain.simulation.StateSpace;
import org.polygain.synthesis.Problem.Sensitivity;

/** Reads the weights of a loop, which must be proper, stable and free of parameters. */
final class LoopWeights {
  private static final List<String> KEYS = List.of("S", "KS", "T");

  /** W1, W2 and W3 are the arguments of MATLAB's mixsyn. */
  private static final Map<String, String> ALIASES =
      Map.of(
          "W1", "S", "WS", "S", "WP", "S", "W2", "KS", "WKS", "KS", "WU", "KS", "W3", "T", "WT",
          "T");

  /** A pole this near the border, beside the fastest, is named as one that lies on it. */
  private static final double ON_BORDER = 1e-7;

  private final Map<Sensitivity, Node> nodes = new EnumMap<>(Sensitivity.class);
  private final Fields top;
  private final SystemReader systems;
  private final Consumer<String> notices;

  LoopWeights(Fields top, SystemReader systems, Consumer<String> notices) {
    this.top = top;
    this.systems = systems;
    this.notices = notices;
    Optional<Fields> fields = top.get("weights").map(node -> node.fields(KEYS, ALIASES));
    for (Sensitivity loop : Sensitivity.values()) {
      // MATLAB leaves a weight out with [].
      fields
          .flatMap(given -> given.get(loop.name()))
          .filter(node -> !(node.isList() && node.items().isEmpty()))
          .ifPresent(node -> nodes.put(loop, node));
    }
  }

  List<Node> nodes() {
    return List.copyOf(nodes.values());
  }

  /** Returns the weights that are not zero, for a G of this size. */
  Map<Sensitivity, Realization> read(int outputs, int inputs, double sampleTime) {
    Map<Sensitivity, Realization> weights = new EnumMap<>(Sensitivity.class);
    if (top.get("weights").isEmpty()) {
      notices.accept("no weights are given, so S and KS have the weight 1: z = (y, u)");
      weights.put(Sensitivity.S, Realization.gain(Grids.identity(outputs)));
      weights.put(Sensitivity.KS, Realization.gain(Grids.identity(inputs)));
    }
    nodes.forEach(
        (loop, node) -> {
          Realization weight =
              loop == Sensitivity.KS
                  ? weight(node, inputs, "input", sampleTime)
                  : weight(node, outputs, "output", sampleTime);
          if (weight.states() > 0 || !isZero(weight.d())) {
            weights.put(loop, weight);
          }
        });
    if (weights.isEmpty()) {
      throw top.require("weights").error("nothing is weighted; give at least one of S, KS and T");
    }
    return weights;
  }

  private static boolean isZero(Grid grid) {
    return CommonOps_DDRM.elementMaxAbs(Grids.middle(grid)) == 0;
  }

  private Realization weight(Node node, int channels, String signal, double sampleTime) {
    List<LinearSystem> written = systems.readEach(node, sampleTime > 0);
    int width = written.stream().mapToInt(LinearSystem::inputs).sum();
    boolean scalar = width == 1 && written.get(0).outputs() == 1;
    if (width != channels && !scalar) {
      throw node.error(
          "it weighs %s signals, but G has %s %s%s; give one weight for all, or one for each"
              .formatted(width, channels, signal, channels == 1 ? "" : "s"));
    }
    List<Realization> parts =
        written.stream().map(each -> systems.realize(each, node, sampleTime > 0)).toList();
    parts.forEach(part -> check(part, node, sampleTime));
    return Realization.diagonal(scalar ? Collections.nCopies(channels, parts.get(0)) : parts);
  }

  private static void check(Realization weight, Node node, double sampleTime) {
    if (weight.hasParameters()) {
      throw node.error(
          "a weight says what is asked, and cannot hold an uncertain parameter; use numbers or"
              + " constants, and keep the parameters in G");
    }
    Magnitudes.check(weight, node);
    StateSpace system = Specifications.checked(node, () -> weight.rounded(sampleTime));
    if (weight.states() > 0 && !system.isStable()) {
      throw node.error(instability(system.poles(), sampleTime > 0));
    }
  }

  private static String instability(List<Complex_F64> poles, boolean discrete) {
    Complex_F64 worst = poles.get(0);
    String why = ", and no controller can move a weight's poles; ";
    double scale = discrete ? 1 : worst.getMagnitude();
    if (Poles.growth(worst, discrete) > ON_BORDER * scale) {
      return "the weight is unstable, with a pole at "
          + Poles.show(worst, discrete)
          + why
          + (discrete
              ? "write (1 - a*z) for (z - a), which has the same magnitude"
              : "write (s + a) for (s - a), which has the same magnitude");
    }
    if (Math.hypot(worst.real - (discrete ? 1 : 0), worst.imaginary) <= ON_BORDER * scale) {
      return "the weight has an integrator"
          + why
          + (discrete
              ? "move the pole just inside the unit circle, as in 1/(z - 0.9999) for 1/(z - 1)"
              : "move the pole a little to the left, as in 1/(s + 0.001) for 1/s, with about a"
                  + " thousandth of the bandwidth");
    }
    return "the weight has an undamped pole at "
        + Poles.show(worst, discrete)
        + why
        + (discrete
            ? "move it just inside the unit circle, as by writing z/0.9999 for z"
            : "give it a little damping, as in s^2 + 0.002*w*s + w^2");
  }
}
