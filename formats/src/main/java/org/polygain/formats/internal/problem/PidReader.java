package org.polygain.formats.internal.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.io.Numbers;
import org.polygain.formats.internal.matrix.Shape;
import org.polygain.synthesis.Compensator;
import org.polygain.synthesis.Compensator.Pid;
import org.polygain.synthesis.ControlLaw;
import org.polygain.synthesis.Problem;

/** Reads the gains of one PID from each measurement to its input. */
final class PidReader {
  static final String[] GAINS = {"kp", "ki", "kd"};

  private static final String PARALLEL = "give the parallel form: ki = kp/Ti and kd = kp*Td";
  private static final Map<String, String> ADVICE =
      Map.of(
          "Ti", PARALLEL,
          "Td", PARALLEL,
          "N", "give the filter's time constant: filter = 1/N for Simulink's N, or Td/N");

  private final ControllerSource source;
  private final Problem problem;
  private final Consumer<String> notices;

  PidReader(ControllerSource source, Problem problem, Consumer<String> notices) {
    this.source = source;
    this.problem = problem;
    this.notices = notices;
  }

  /** Reads a map whose gains have an entry for each loop, or a list with a map for each. */
  Compensator read(Node node) {
    int loops = problem.plant().centre().inputs();
    int measurements = ControlLaw.feedback(problem).measurements();
    if (loops != measurements) {
      throw node.error(
          "a PID needs one measurement for each control input, but the problem has %s and %s; name them under structure, as measurement"
              .formatted(measurements, loops));
    }
    if (!node.isMap() && !(node.isList() && node.items().stream().allMatch(Node::isMap))) {
      throw node.error("name the gains, as in {kp: 2, ki: 1, kd: 0.5, filter: 0.01}");
    }
    List<Pid> pids =
        node.isMap()
            ? gains(node, loops)
            : node.items().stream().flatMap(item -> gains(item, 1).stream()).toList();
    if (pids.size() != loops) {
      throw node.error("give one PID for each control input, of which there are " + loops);
    }
    double period = problem.plant().centre().sampleTime().orElse(0);
    return Specifications.checked(node, () -> withoutIdleStates(Compensator.pid(pids, period)));
  }

  private List<Pid> gains(Node map, int count) {
    if (source.workspace) {
      source
          .get(map, "Ti", "Td")
          .ifPresent(
              time -> {
                throw time.error(PARALLEL);
              });
    } else {
      map.fields(
          Stream.of(List.of(GAINS), List.of("filter", "Tf"), ControllerReader.SIDE_KEYS)
              .flatMap(List::stream)
              .toList(),
          ADVICE);
    }
    double[] kp = values(map, count, "kp");
    double[] ki = values(map, count, "ki");
    double[] kd = values(map, count, "kd");
    double[] filter = values(map, count, "filter", "Tf");
    boolean given = source.get(map, "filter", "Tf").isPresent();
    List<Pid> pids = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      // Without a derivative the filter's state is dropped, so any time will do.
      double time = kd[i] == 0 && filter[i] == 0 ? 1 : given ? filter[i] : problemsFilter(map);
      pids.add(new Pid(kp[i], ki[i], kd[i], time));
    }
    return pids;
  }

  private double[] values(Node map, int count, String... keys) {
    Optional<Node> node = source.get(map, keys);
    if (node.isEmpty()) {
      return new double[count];
    }
    DMatrixRMaj given = source.reader.grid(node.get(), keys[0], Shape.ANY).numbers();
    if (given.getNumElements() == 1) {
      return IntStream.range(0, count).mapToDouble(i -> given.get(0)).toArray();
    }
    return source.reader.matrix(node.get(), keys[0], Shape.of(count, 1), "one for each loop").data;
  }

  private double problemsFilter(Node map) {
    OptionalDouble time =
        problem.feedback().map(one -> one.pidFilter()).orElse(OptionalDouble.empty());
    if (time.isEmpty()) {
      throw map.error("the derivative needs a filter; add its time constant, as in filter: 0.01");
    }
    notices.accept("the PID's filter is the problem's, " + Numbers.show(time.getAsDouble()));
    return time.getAsDouble();
  }

  /** With ki = 0 the integral would be a pole on the border that the controller does not have. */
  private static Compensator withoutIdleStates(Compensator pid) {
    DMatrixRMaj c = pid.c();
    int[] used = IntStream.range(0, c.numCols).filter(k -> c.get(k / 2, k) != 0).toArray();
    int[] all = IntStream.range(0, c.numRows).toArray();
    if (used.length == pid.order() || used.length == 0) {
      return used.length == 0 ? Compensator.gain(pid.d()) : pid;
    }
    return Compensator.of(
        part(pid.a(), used, used), part(pid.b(), used, all), part(c, all, used), pid.d());
  }

  private static DMatrixRMaj part(DMatrixRMaj matrix, int[] rows, int[] columns) {
    return CommonOps_DDRM.extract(matrix, rows, rows.length, columns, columns.length, null);
  }
}
