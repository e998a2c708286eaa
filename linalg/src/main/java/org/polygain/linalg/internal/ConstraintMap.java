package org.polygain.linalg.internal;

import java.util.Arrays;
import org.polygain.api.Cone;
import org.polygain.api.ConeProgram;
import org.polygain.api.Constraint;

/** The linear part of one constraint, which owns a range of a {@link ProgramOperator}'s vectors. */
final class ConstraintMap {
  final Kernel kernel;
  final Cone cone;
  final int order;
  final int offset;
  final int length;
  final ProductGroup[] groups;
  final SparseTerms entries;

  /** The adjoint by term, kept apart so that the sum over constraints has a fixed order. */
  private final double[] gradient;

  ConstraintMap(ConeProgram program, Constraint constraint, int offset, Kernel kernel) {
    this.kernel = kernel;
    this.cone = constraint.cone();
    this.order = constraint.dimension();
    this.offset = offset;
    this.length = cone == Cone.PSD ? order * order : order;
    groups = ProductGroup.of(program, constraint.productTerms(), kernel);
    entries = new SparseTerms(program, constraint, constraint.entryTerms());
    int size = constraint.entryTerms().size();
    for (ProductGroup group : groups) {
      size += group.stackSize();
    }
    gradient = new double[size];
  }

  int scratchLength() {
    int most = 0;
    for (ProductGroup group : groups) {
      most = Math.max(most, group.scratchLength());
    }
    return most;
  }

  double flops() {
    double sum = length + 4.0 * entries.values.length;
    for (ProductGroup group : groups) {
      sum += group.flops();
    }
    return sum;
  }

  void forward(double[] x, double[] out, double[] scratch) {
    Arrays.fill(out, offset, offset + length, 0);
    entries.addForward(x, out, offset);
    for (ProductGroup group : groups) {
      group.addForward(x, out, offset, scratch);
    }
  }

  /** Does the costly part of the adjoint, and touches nothing that another constraint does. */
  void prepareAdjoint(double[] z, double[] scratch) {
    int at = 0;
    for (; at < entries.unknowns.length; at++) {
      gradient[at] = entries.inner(at, z, offset);
    }
    for (ProductGroup group : groups) {
      group.gradient(z, offset, gradient, at, scratch);
      at += group.stackSize();
    }
  }

  void addPreparedAdjoint(double[] out) {
    int at = 0;
    for (; at < entries.unknowns.length; at++) {
      out[entries.unknowns[at]] += gradient[at];
    }
    for (ProductGroup group : groups) {
      group.scatter(1, gradient, at, out, 0);
      at += group.stackSize();
    }
  }
}
