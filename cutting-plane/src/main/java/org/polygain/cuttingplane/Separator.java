package org.polygain.cuttingplane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.polygain.api.Cone;
import org.polygain.api.Status;
import org.polygain.linalg.internal.ProgramOperator;
import org.polygain.linalg.internal.SymmetricEigen;
import org.polygain.linalg.internal.Vectors;

/** Measures how far a point is outside the cones, and finds the cuts that it violates most. */
final class Separator {
  private record Violated(Direction direction, double amount) {}

  private final ScaledProgram program;
  private final ProgramOperator operator;
  private final Watch watch;
  private final SymmetricEigen[] eigens;
  private final double flops;
  private final double[] values;
  private final double[] violations;

  Separator(ScaledProgram program, Watch watch) {
    this.program = program;
    this.operator = program.operator;
    this.watch = watch;
    int[] orders =
        IntStream.range(0, operator.constraints())
            .filter(i -> operator.cone(i) == Cone.PSD)
            .map(operator::dimension)
            .toArray();
    int capacity = Arrays.stream(orders).max().orElse(0);
    flops = Arrays.stream(orders).mapToDouble(order -> (4.0 * order + 100) * order * order).sum();
    eigens = new SymmetricEigen[program.workers.threads()];
    Arrays.setAll(eigens, worker -> new SymmetricEigen(capacity));
    values = new double[operator.length()];
    violations = new double[operator.constraints()];
  }

  /** Returns the largest violation at a point, each relative to 1 + the constraint's constant. */
  double violation(double[] point) {
    scan(point, 1);
    return IntStream.range(0, violations.length).mapToDouble(this::relative).max().orElse(0);
  }

  /** Returns the largest distance of a linear part A(x) from its cone. */
  double rayViolation(double[] point) {
    scan(point, 0);
    return Vectors.largest(violations);
  }

  /** Returns at most so many cuts of the point last given to {@link #violation}, worst first. */
  List<Cut> cuts(int most) {
    List<Violated> found = new ArrayList<>();
    IntStream.range(0, violations.length)
        .filter(i -> violations[i] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(this::relative).reversed())
        .limit(most)
        .forEach(i -> collect(i, found));
    return found.stream()
        .sorted(Comparator.comparingDouble(Violated::amount).reversed())
        .limit(most)
        .map(violated -> program.cut(violated.direction()))
        .toList();
  }

  private void scan(double[] point, double constantWeight) {
    operator.forward(program.inUnits(point), values);
    for (int k = 0; k < values.length; k++) {
      values[k] += constantWeight * program.constants[k];
    }
    program.workers.forEach(
        violations.length,
        flops,
        (i, worker) -> violations[i] = watch.expired() ? Double.NaN : distance(i, eigens[worker]));
    watch.check();
    if (!Double.isFinite(Vectors.largest(violations))) {
      throw new Stop(Status.STALLED, "a constraint's value overflowed; scale the program");
    }
  }

  private double distance(int constraint, SymmetricEigen eigen) {
    int from = operator.offset(constraint);
    int order = operator.dimension(constraint);
    return switch (operator.cone(constraint)) {
      case ZERO -> Vectors.largest(values, from, from + order);
      case NONNEGATIVE -> Math.max(0, -Arrays.stream(values, from, from + order).min().orElse(0));
      case PSD ->
          eigen.decomposeValues(values, from, order) ? Math.max(0, -eigen.value(0)) : Double.NaN;
    };
  }

  private double relative(int constraint) {
    return violations[constraint] / (1 + program.constantSizes[constraint]);
  }

  private void collect(int constraint, List<Violated> found) {
    watch.check();
    int from = operator.offset(constraint);
    int order = operator.dimension(constraint);
    double size = 1 + program.constantSizes[constraint];
    if (operator.cone(constraint) != Cone.PSD) {
      for (int row = 0; row < order; row++) {
        double value = values[from + row];
        if (value < 0 || (value > 0 && operator.cone(constraint) == Cone.ZERO)) {
          Direction direction = new Row(constraint, row, value < 0 ? 1 : -1);
          found.add(new Violated(direction, Math.abs(value) / size));
        }
      }
    } else if (eigens[0].decompose(values, from, order)) {
      for (int k = 0; k < order && eigens[0].value(k) < 0; k++) {
        double[] v = Arrays.copyOfRange(eigens[0].vectors(), k * order, (k + 1) * order);
        found.add(new Violated(new Dyad(constraint, v), -eigens[0].value(k) / size));
      }
    }
  }
}
