package org.polygain.synthesis.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.linalg.internal.Dense;
import org.polygain.linalg.internal.Eigenvalues;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.internal.algebra.RowSpace;
import org.polygain.synthesis.internal.job.Limits;
import org.polygain.synthesis.internal.lmi.GainModel;
import org.polygain.synthesis.internal.lmi.Specification;
import org.polygain.synthesis.internal.program.Relaxation;
import org.polygain.synthesis.internal.program.Repair;
import org.polygain.synthesis.internal.program.SolverRun;
import org.polygain.synthesis.internal.scaling.Frame;
import org.polygain.synthesis.internal.scaling.Preconditioner;

/** Says when a cost that has fallen far below its first guess has no floor. */
final class FallingCost {
  /** The fall of the cost, through feasible iterates, that is taken to have no end. */
  private static final double ENDLESS = 2e-5;

  /** The same with the gain held back, however far out: only exact decoupling has no floor then. */
  private static final double ENDLESS_WITH_BOUNDED_GAIN = 1e-14;

  /** A fall so deep that a floor below it would be rounding. */
  private static final double ROUNDING = 1e-12;

  /** A multiple of the plant's rate that is unlikely to be one of its zeros. */
  private static final double GENERIC = Math.sqrt(Math.E);

  /** An iterate is taken for feasible if a repair raises its cost by less than this factor. */
  private static final double REPAIRABLE = 2;

  private FallingCost() {}

  /**
   * Returns whether the cost has fallen so far, at a feasible run, that it will fall to zero.
   *
   * @param start the first frame whose level was beaten by far
   */
  static boolean isEndless(Frame start, double estimate, SolverRun run, Limits limits) {
    Specification specification = run.relaxation().specification();
    boolean held = specification.gainBound().isPresent() || specification.boundsThePoles();
    double before = estimate / (held ? ENDLESS_WITH_BOUNDED_GAIN : ENDLESS);
    return specification.polytope().isZero(Plant.Part.D11)
        && before < specification.cost().costOf(start.level())
        && before < unconstrainedGuess(specification, start, limits)
        && isFeasible(run)
        && canCancel(specification.judged(specification.polytope().centre()));
  }

  /**
   * Returns whether some control cancels the disturbance's effect on z at one generic point s. If
   * none does, the response at s is a floor under the cost, however faint it is.
   */
  private static boolean canCancel(Plant plant) {
    DMatrixRMaj a = plant.matrix(Plant.Part.A);
    double s = GENERIC * (Eigenvalues.radius(a) > 0 ? Eigenvalues.radius(a) : 1);
    DMatrixRMaj system =
        Dense.blocks(
            Dense.shifted(a, -s),
            plant.matrix(Plant.Part.B2),
            plant.matrix(Plant.Part.C),
            plant.matrix(Plant.Part.D));
    DMatrixRMaj driven =
        CommonOps_DDRM.concatRowsMulti(plant.matrix(Plant.Part.B1), plant.matrix(Plant.Part.D11));
    double[] units = DoubleStream.generate(() -> 1).limit(system.numRows).toArray();
    RowSpace reached = new RowSpace();
    for (DMatrixRMaj column : CommonOps_DDRM.columnsToVector(system, null)) {
      reached.add(column.data, units);
    }
    return Arrays.stream(CommonOps_DDRM.columnsToVector(driven, null))
        .allMatch(column -> reached.contains(column.data));
  }

  /** Returns whether the cost has fallen so far that a floor below it would be rounding. */
  static boolean isAtRounding(Frame start, double estimate, SolverRun run) {
    return estimate < ROUNDING * run.relaxation().specification().cost().costOf(start.level());
  }

  /** A frame that was made for a pole region, or for stability alone, may start far too high. */
  private static double unconstrainedGuess(
      Specification specification, Frame frame, Limits limits) {
    DMatrixRMaj gain =
        specification.gainModel() == GainModel.FIXED ? frame.gain() : specification.noGain();
    Frame guess =
        Preconditioner.frame(specification.with(specification.goal(), List.of()), gain, limits);
    return specification.cost().costOf(guess.level());
  }

  /**
   * Returns whether an iterate can be moved inside at about the cost that it claims. A solver's
   * residuals are relative, so an iterate that has run far off can pass them while it breaks the
   * inequalities outright.
   */
  static boolean isFeasible(SolverRun run) {
    Relaxation relaxation = run.relaxation();
    return new Repair(relaxation.scaled(), 0)
        .inside(run.point(), List.of(relaxation.frame().centre()))
        .filter(
            inside ->
                relaxation.specification().cost().costOf(inside.level()) < REPAIRABLE * run.cost())
        .isPresent();
  }
}
