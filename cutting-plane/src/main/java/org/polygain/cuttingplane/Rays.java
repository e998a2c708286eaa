package org.polygain.cuttingplane;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.polygain.linalg.internal.Vectors;

/**
 * Looks for the rays that prove a program infeasible or unbounded. Each is checked against the
 * program itself, far more strictly than any tolerance, for a large optimum looks much like a ray.
 */
final class Rays {
  private static final double ACCURACY = 1e-9;

  private Rays() {}

  /**
   * Returns multipliers with A*(Z) = 0 and ⟨F₀, Z⟩ = −1, given cuts that leave nothing of the box.
   * They are the dual weights of the LP that minimizes the largest violation t. If the box has a
   * share in them, there may be feasible points outside it, and the result is empty.
   */
  static Optional<double[]> ofInfeasible(
      ScaledProgram program, Collection<Cut> cuts, double radius, Watch watch) {
    int size = program.cost.length;
    Map<Halfspace, Cut> relaxed = new LinkedHashMap<>();
    for (Cut cut : cuts) {
      double[] normal = Arrays.copyOf(cut.normal, size + 1);
      // No offset is above 1, so this keeps t inside the box.
      normal[size] = Math.max(1, 2 / radius);
      relaxed.put(new Halfspace(normal, cut.offset), cut);
    }
    double[] cost = new double[size + 1];
    cost[size] = 1;
    BoxedLp lp = new BoxedLp(cost, watch);
    if (!lp.solve(relaxed.keySet(), radius)) {
      return Optional.empty();
    }
    Map<Cut, Double> weights = new LinkedHashMap<>();
    lp.weights().forEach((row, weight) -> weights.put(relaxed.get(row), weight));
    double[] z = program.multipliers(weights);
    double gain = program.dualObjective(z);
    double error = Vectors.largest(program.inUnits(program.adjoint(z)));
    return gain > 0 && error <= ACCURACY * gain
        ? Optional.of(Vectors.times(1 / gain, z))
        : Optional.empty();
  }

  /**
   * Returns a point far out in the box as an x with A(x) in the cones and c'x = −1, if it is one.
   *
   * @param allowance how far A(x) may be from the cones in any case, in the program's own units
   */
  static Optional<double[]> ofUnbounded(
      ScaledProgram program, Separator separator, double[] point, double allowance) {
    double descent = -program.objective(point);
    double allowed = Math.max(allowance, ACCURACY * program.dataSize / program.costUnit);
    return descent > 0 && separator.rayViolation(point) <= allowed * descent
        ? Optional.of(Vectors.times(1 / descent, program.inUnits(point)))
        : Optional.empty();
  }
}
