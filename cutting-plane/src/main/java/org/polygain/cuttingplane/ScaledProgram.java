package org.polygain.cuttingplane;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.polygain.api.ConeProgram;
import org.polygain.api.Solution;
import org.polygain.linalg.internal.Products;
import org.polygain.linalg.internal.ProgramOperator;
import org.polygain.linalg.internal.Vectors;
import org.polygain.linalg.internal.Workers;

/**
 * A program as the LP sees it. Its unknowns are ξ = x / unit, where one unit of any unknown moves
 * the constraints by about the size of their constants, and its largest cost is 1.
 */
final class ScaledProgram {
  final ConeProgram source;
  final Workers workers;
  final ProgramOperator operator;
  final double[] constants;
  final double[] cost;

  /** The largest entry of each constraint's constant. */
  final double[] constantSizes;

  /** The median of the sizes that are not zero. */
  final double dataSize;

  /** The objective c'x is this times cost·ξ. */
  final double costUnit;

  private final double[] objective;
  private final double[] units;
  private final double[] scratch;

  ScaledProgram(ConeProgram program, Workers workers, Watch watch) {
    watch.check();
    this.source = program;
    this.workers = workers;
    operator = new ProgramOperator(program, workers);
    constants = operator.constants();
    objective = program.objective();
    scratch = new double[operator.length()];
    constantSizes =
        IntStream.range(0, operator.constraints())
            .mapToDouble(
                i -> Vectors.largest(constants, operator.offset(i), operator.offset(i + 1)))
            .toArray();
    double[] sizes = Arrays.stream(constantSizes).filter(size -> size > 0).sorted().toArray();
    dataSize = sizes.length == 0 ? 1 : sizes[(sizes.length - 1) / 2];
    units = new double[program.size()];
    double[] x = new double[units.length];
    for (int j = 0; j < units.length; j++) {
      watch.check();
      x[j] = 1;
      operator.forward(x, scratch);
      x[j] = 0;
      double effect = Vectors.largest(scratch);
      // An unknown with neither effect nor cost has the unit 0, so that it is reported as 0.
      units[j] = effect > 0 ? dataSize / effect : objective[j] != 0 ? 1 : 0;
    }
    double[] scaledCost = inUnits(objective);
    costUnit = Vectors.largest(scaledCost) > 0 ? Vectors.largest(scaledCost) : 1;
    cost = Vectors.times(1 / costUnit, scaledCost);
  }

  /** Returns x for a point ξ, or the gradient by ξ for a gradient by x. */
  double[] inUnits(double[] vector) {
    double[] product = new double[units.length];
    Arrays.setAll(product, j -> units[j] * vector[j]);
    return product;
  }

  /** Returns ξ for x. */
  double[] point(double[] x) {
    double[] point = new double[units.length];
    Arrays.setAll(point, j -> units[j] == 0 ? 0 : x[j] / units[j]);
    return point;
  }

  /** Returns c'x for a point ξ. */
  double objective(double[] point) {
    return costUnit * Vectors.dot(cost, point);
  }

  /** Returns the cut along a direction, with unit length. */
  Cut cut(Direction direction) {
    int from = operator.offset(direction.constraint());
    int to = operator.offset(direction.constraint() + 1);
    Arrays.fill(scratch, from, to, 0);
    direction.addTo(scratch, 1, operator);
    double[] gradient = new double[units.length];
    operator.addAdjoint(direction.constraint(), scratch, gradient);
    double[] normal = inUnits(gradient);
    double offset = Products.dot(to - from, constants, from, scratch, from);
    double length = Math.sqrt(Vectors.dot(normal, normal) + offset * offset);
    double norm = length > 0 ? length : 1;
    return new Cut(Vectors.times(1 / norm, normal), offset / norm, direction, norm);
  }

  /** Returns the cone vector Z = Σ y·D for the LP's weights y of cuts. */
  double[] multipliers(Map<Cut, Double> weights) {
    double[] z = new double[operator.length()];
    weights.forEach((cut, y) -> cut.direction.addTo(z, costUnit * y / cut.norm, operator));
    return z;
  }

  /** Sets every multiplier of a solution from a cone vector. */
  void addMultipliers(double[] z, Solution.Builder solution) {
    for (int i = 0; i < operator.constraints(); i++) {
      solution.multiplier(source.constraints().get(i), operator.unpack(i, z));
    }
  }

  /** Returns −⟨F₀, Z⟩. */
  double dualObjective(double[] z) {
    return -Vectors.dot(constants, z);
  }

  /** Returns A*(Z). */
  double[] adjoint(double[] z) {
    double[] sum = new double[units.length];
    operator.adjoint(z, sum);
    return sum;
  }

  /** Returns the largest entry of A*(Z) − c, relative to c. */
  double dualResidual(double[] z) {
    double[] difference = adjoint(z);
    Arrays.setAll(difference, j -> difference[j] - objective[j]);
    return Vectors.largest(difference) / (1 + Vectors.largest(objective));
  }
}
