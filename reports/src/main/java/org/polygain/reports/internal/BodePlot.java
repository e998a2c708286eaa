package org.polygain.reports.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.simulation.StateSpace;
import org.polygain.synthesis.Compensator;
import org.polygain.synthesis.ControlLaw;
import org.polygain.synthesis.Problem;

/** A controller's gain and phase against frequency, or its singular values if it is wide. */
final class BodePlot {
  private static final int MOST_CURVES = 4;

  private final Compensator controller;
  private final OptionalDouble period;
  private final StateSpace system;
  private final double[] omegas;

  private BodePlot(Problem problem, ControlLaw law) {
    controller = law.controller();
    period = problem.plant().centre().sampleTime();
    DMatrixRMaj a = controller.a();
    system =
        period.isPresent()
            ? StateSpace.discrete(
                a, controller.b(), controller.c(), controller.d(), period.getAsDouble())
            : StateSpace.continuous(a, controller.b(), controller.c(), controller.d());
    // A controller's poles alone need not span the frequencies at which it acts.
    omegas = Frequencies.around(List.of(system, law.closedLoop(LoopSample.centre(problem))));
  }

  /** Returns the figures of a controller with states. */
  static List<Figure> of(Problem problem, ControlLaw law) {
    BodePlot plot = new BodePlot(problem, law);
    List<Entry> entries = plot.entries();
    return entries.size() > MOST_CURVES ? List.of(plot.singularValues()) : plot.bode(entries);
  }

  private record Entry(int row, int column) {}

  /** Returns the entries that are not zero, as those off a PID's diagonal are. */
  private List<Entry> entries() {
    DMatrixRMaj d = controller.d();
    DMatrixRMaj[] probe = response(omegas[omegas.length / 2]);
    return IntStream.range(0, d.getNumElements())
        .filter(k -> probe[0].get(k) != 0 || probe[1].get(k) != 0)
        .mapToObj(k -> new Entry(k / d.numCols, k % d.numCols))
        .toList();
  }

  private List<Figure> bode(List<Entry> entries) {
    List<DMatrixRMaj[]> responses = Arrays.stream(omegas).mapToObj(this::response).toList();
    Figure gain =
        Figure.of("controller-gain", "The controller's gain", Frequencies.AXIS, Axis.log("Gain"));
    Figure phase =
        Figure.of(
            "controller-phase",
            "The controller's phase",
            Frequencies.AXIS,
            Axis.linear("Phase (degrees)"));
    for (Entry entry : entries) {
      List<Complex_F64> values = new ArrayList<>();
      for (DMatrixRMaj[] parts : responses) {
        values.add(
            new Complex_F64(
                parts[0].get(entry.row, entry.column), parts[1].get(entry.row, entry.column)));
      }
      String name = Numbers.indexed("y", entry.column) + " to " + Numbers.indexed("u", entry.row);
      double[] sizes = values.stream().mapToDouble(v -> Math.hypot(v.real, v.imaginary)).toArray();
      gain = gain.with(Series.line(name, omegas, sizes));
      phase = phase.with(Series.line(name, omegas, degrees(values)));
    }
    return List.of(gain, phase.captioned("The minus sign of the feedback is not included."));
  }

  /** Returns the phases, without jumps of a whole turn. */
  private static double[] degrees(List<Complex_F64> values) {
    double[] phases = new double[values.size()];
    double last = 0;
    for (int k = 0; k < phases.length; k++) {
      double angle = Math.toDegrees(Math.atan2(values.get(k).imaginary, values.get(k).real));
      phases[k] = angle + 360 * Math.rint((last - angle) / 360);
      last = Double.isNaN(phases[k]) ? last : phases[k];
    }
    return phases;
  }

  private Figure singularValues() {
    List<double[]> values = Arrays.stream(omegas).mapToObj(system::singularValues).toList();
    int count = values.get(0).length;
    Figure figure =
        Figure.of(
                "controller-gain",
                "The controller's gain",
                Frequencies.AXIS,
                Axis.log("Singular values"))
            .with(Series.line("largest", omegas, values.stream().mapToDouble(v -> v[0]).toArray()))
            .captioned("It has too many entries to show the gain and phase of each.");
    double[] least = values.stream().mapToDouble(v -> v[count - 1]).toArray();
    return count == 1 ? figure : figure.with(Series.line("smallest", omegas, least));
  }

  /** Returns the real and the imaginary part of the response; NaN at a pole. */
  private DMatrixRMaj[] response(double omega) {
    int n = controller.order();
    double x = period.isPresent() ? Math.cos(omega * period.getAsDouble()) : 0;
    double y = period.isPresent() ? Math.sin(omega * period.getAsDouble()) : omega;
    DMatrixRMaj negated = controller.a();
    CommonOps_DDRM.changeSign(negated);
    DMatrixRMaj pencil = CommonOps_DDRM.kron(CommonOps_DDRM.identity(2), negated, null);
    for (int i = 0; i < n; i++) {
      pencil.add(i, i, x);
      pencil.add(n + i, n + i, x);
      pencil.set(i, n + i, -y);
      pencil.set(n + i, i, y);
    }
    DMatrixRMaj b = controller.b();
    DMatrixRMaj states = new DMatrixRMaj(2 * n, b.numCols);
    if (!CommonOps_DDRM.solve(pencil, CommonOps_DDRM.concatRowsMulti(b, b.createLike()), states)) {
      states.fill(Double.NaN);
    }
    DMatrixRMaj[] parts = {controller.d(), controller.d().createLike()};
    for (int k = 0; k < parts.length; k++) {
      DMatrixRMaj half = CommonOps_DDRM.extract(states, k * n, (k + 1) * n, 0, b.numCols);
      CommonOps_DDRM.multAdd(controller.c(), half, parts[k]);
    }
    return parts;
  }
}
