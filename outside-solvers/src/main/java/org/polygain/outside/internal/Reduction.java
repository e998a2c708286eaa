package org.polygain.outside.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.polygain.api.Cone;
import org.polygain.api.ConeProgram;
import org.polygain.api.Constraint;
import org.polygain.api.EntryTerm;
import org.polygain.api.Progress;
import org.polygain.api.Status;
import org.polygain.api.Variable;
import org.polygain.outside.internal.Equations.Share;

/**
 * A program in the unknowns that its equations leave free, and the way back. The format has no
 * equations. Written as pairs of inequalities they leave no interior, and then DSDP converges to a
 * wrong point and CSDP may take rounding for a proof of infeasibility.
 */
final class Reduction {
  private final ConeProgram given;
  private final Equations equations;
  private final double[] origin;
  private final List<List<Share>> shares;
  private final ConeProgram reduced;
  private final double costOfOrigin;

  /** Takes a checkpoint that is run often, and may throw to end the work. */
  Reduction(ConeProgram given, Runnable checkpoint) {
    this.given = given;
    equations = new Equations(given, checkpoint);
    origin = equations.origin();
    shares = IntStream.range(0, given.size()).mapToObj(equations::shares).toList();
    double[] cost = given.objective();
    costOfOrigin = IntStream.range(0, cost.length).mapToDouble(j -> cost[j] * origin[j]).sum();
    boolean fits = given.size() > 0 && inequalities().size() == given.constraints().size();
    reduced = fits ? given : substituted(checkpoint);
  }

  private List<Constraint> inequalities() {
    return given.constraints().stream().filter(one -> one.cone() != Cone.ZERO).toList();
  }

  private ConeProgram substituted(Runnable checkpoint) {
    // The format needs an unknown, even where none is left.
    Variable free = Variable.matrix("free", Math.max(1, equations.freeUnknowns()), 1);
    DMatrixRMaj cost = new DMatrixRMaj(free.rows(), 1);
    double[] givenCost = given.objective();
    for (int j = 0; j < givenCost.length; j++) {
      for (Share share : shares.get(j)) {
        cost.set(
            share.free(), Equations.sum(cost.get(share.free()), share.factor() * givenCost[j]));
      }
    }
    ConeProgram.Builder program = ConeProgram.builder().variables(free).minimize(free, cost);
    for (Constraint constraint : inequalities()) {
      checkpoint.run();
      program.subjectTo(substituted(constraint, free));
    }
    return program.build();
  }

  private Constraint substituted(Constraint constraint, Variable free) {
    record Place(int free, int row, int column) {}
    Map<Place, Double> entries = new LinkedHashMap<>();
    for (EntryTerm term : constraint.flattened().entryTerms()) {
      for (Share share : shares.get(given.offset(term.variable()) + term.entry())) {
        for (int k = 0; k < term.nonzeros(); k++) {
          Place place = new Place(share.free(), term.row(k), term.column(k));
          entries.merge(place, share.factor() * term.value(k), Equations::sum);
        }
      }
    }
    Constraint.Builder result =
        constraint.cone() == Cone.PSD
            ? Constraint.psd(constraint.name(), constraint.dimension())
            : Constraint.nonnegative(constraint.name(), constraint.dimension());
    entries.forEach((at, value) -> result.plus(free, at.free(), at.row(), at.column(), value));
    return result.plus(given.evaluate(constraint, origin)).build();
  }

  /** Returns a program with an unknown and no equations. It is the given one, if that will do. */
  ConeProgram program() {
    return reduced;
  }

  /** Returns a ray of multipliers if the equations alone cannot be met, and else none. */
  Map<Constraint, DMatrixRMaj> contradiction(double tolerance) {
    return equations.contradiction(tolerance);
  }

  /** Returns the figures with the given program's objectives. */
  Progress restored(Progress progress) {
    return progress.withObjectives(
        progress.primalObjective() + costOfOrigin, progress.dualObjective() + costOfOrigin);
  }

  /** Returns a point of the reduced program as one of the given, or a ray as a ray. */
  Iterate restored(Iterate point, Status status) {
    if (reduced.equals(given)) {
      return point;
    }
    double[] x = status == Status.UNBOUNDED ? new double[origin.length] : origin.clone();
    double[] free = point.x();
    for (int j = 0; j < x.length; j++) {
      for (Share share : shares.get(j)) {
        x[j] += share.factor() * free[share.free()];
      }
    }
    Map<Constraint, DMatrixRMaj> multipliers = new LinkedHashMap<>();
    double[] rest = status == Status.INFEASIBLE ? new double[x.length] : given.objective();
    for (Constraint constraint : inequalities()) {
      DMatrixRMaj multiplier = point.multiplier(reduced.constraints().get(multipliers.size()));
      multipliers.put(constraint, multiplier);
      double[] part = given.adjoint(constraint, multiplier);
      Arrays.setAll(rest, j -> rest[j] - part[j]);
    }
    multipliers.putAll(equations.multipliers(rest));
    return new Iterate(given, x, multipliers);
  }
}
