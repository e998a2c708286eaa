package org.polygain.synthesis.internal.scaling;

import static org.polygain.synthesis.Plant.Part.B1;
import static org.polygain.synthesis.Plant.Part.B2;
import static org.polygain.synthesis.Plant.Part.C;
import static org.polygain.synthesis.Plant.Part.D;
import static org.polygain.synthesis.Plant.Part.D11;

import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.api.internal.OverflowException;
import org.polygain.linalg.internal.Dense;
import org.polygain.linalg.internal.Lyapunov;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.job.Limits;
import org.polygain.synthesis.internal.lmi.GainModel;
import org.polygain.synthesis.internal.lmi.H2Cost;
import org.polygain.synthesis.internal.lmi.Region;
import org.polygain.synthesis.internal.lmi.Specification;
import org.polygain.synthesis.internal.model.ClosedLoop;
import org.polygain.synthesis.internal.model.Perturbation;
import org.polygain.synthesis.internal.model.StateUnits;

/**
 * Finds the first frame of a design from the Riccati equation of the polytope's centre, a little
 * above that plant's optimum. It works in balanced units, so the user's units hardly matter.
 */
public final class Preconditioner {
  /** The frame's γ over the centre's optimum. */
  private static final double ROOM = 1.3;

  /** The optimum is bisected to this factor, well within the room. */
  private static final double BISECTED = 1.1;

  /** Extra weights, as shares of z's size, that keep X and a singular plant's gain finite. */
  private static final double LEAST_STATE_WEIGHT = 1e-7;

  private static final double H2_STATE_WEIGHT = 1e-3;
  private static final double SINGULAR_INPUT_WEIGHT = 1e-2;

  /** Noise on every state, as a share of B1, that keeps the Gramian positive. */
  private static final double GRAMIAN_FLOOR = 1e-2;

  /** The range, in units of the natural γ, outside which the Riccati equation is only rounding. */
  private static final double LEAST_GAMMA = 1e-9;

  private static final double GREATEST_GAMMA = 1e13;

  /** The square of a larger size overflows, with what a design multiplies it by. */
  private static final double ABSURD = 1e135;

  private final Specification specification;
  private final Limits limits;
  private final DMatrixRMaj fixedGain;
  private final RiccatiEquation equation;

  /** The user's state is diag(stateUnits) times the balanced one; likewise the input. */
  private final double[] stateUnits;

  private final double[] inputUnits;
  private final double outputSize;
  private final double naturalGamma;
  private final double inputWeight;

  /** Takes the centre's plant, shifted by the decay that its poles must have. */
  private Preconditioner(
      Specification specification, DMatrixRMaj gain, boolean balance, Limits limits) {
    this.limits = limits;
    this.specification = specification;
    this.fixedGain = gain;
    Plant plant =
        Region.of(specification).shifted(specification.judged(specification.polytope().centre()));
    boolean discrete = plant.sampleTime().isPresent();
    double freedom = specification.gainModel() == GainModel.FIXED ? 0 : 1;
    DMatrixRMaj a = ClosedLoop.stateMatrix(plant, gain);
    DMatrixRMaj c = ClosedLoop.outputMatrix(plant, gain);
    DMatrixRMaj b1 = plant.matrix(B1);
    DMatrixRMaj b2 = Dense.scaled(freedom, plant.matrix(B2));
    DMatrixRMaj d = Dense.scaled(freedom, plant.matrix(D));
    stateUnits =
        balance
            ? StateUnits.of(discrete ? Dense.shifted(a, -1) : a, b1, b2, c)
            : DoubleStream.generate(() -> 1).limit(a.numRows).toArray();
    CommonOps_DDRM.multCols(a, stateUnits);
    CommonOps_DDRM.multCols(c, stateUnits);
    CommonOps_DDRM.divideRows(stateUnits, a);
    CommonOps_DDRM.divideRows(stateUnits, b1);
    CommonOps_DDRM.divideRows(stateUnits, b2);
    double rate = Mat.norm(discrete ? Dense.shifted(a, -1) : a) / Math.sqrt(a.numRows);
    rate = rate > 1 / ABSURD ? rate : 1;
    DMatrixRMaj d11 = plant.matrix(D11);
    Optional<Perturbation> perturbation = specification.polytope().perturbation();
    if (perturbation.isPresent()) {
      UncertainPaths paths =
          UncertainPaths.of(perturbation.get(), gain, stateUnits).beside(b1, c, rate);
      b1 = CommonOps_DDRM.concatColumnsMulti(b1, paths.b());
      c = CommonOps_DDRM.concatRowsMulti(c, paths.c());
      d = CommonOps_DDRM.concatRowsMulti(d, Dense.scaled(freedom, paths.d()));
      d11 = Mat.padded(d11, c.numRows, b1.numCols);
    }
    inputUnits = new double[b2.numCols];
    for (int j = 0; j < inputUnits.length; j++) {
      inputUnits[j] = rate / orOne(Mat.norm(CommonOps_DDRM.extractColumn(b2, j, null)));
    }
    CommonOps_DDRM.multCols(b2, inputUnits);
    CommonOps_DDRM.multCols(d, inputUnits);
    outputSize = Mat.isZero(c) ? orOne(Mat.norm(d)) : Mat.norm(c);
    boolean driven = !Mat.isZero(b1) || !Mat.isZero(plant.matrix(D11));
    naturalGamma = driven ? outputSize * Mat.norm(b1) / rate + Mat.norm(plant.matrix(D11)) : 1;
    for (double size :
        new double[] {
          rate,
          naturalGamma,
          orOne(Mat.norm(plant.matrix(B1))),
          orOne(Mat.norm(plant.matrix(C))),
          Math.max(1, Mat.norm(plant.matrix(B2)))
        }) {
      if (!(size > 1 / ABSURD && size < ABSURD) && balance) {
        throw new OverflowException(
            "the plant's matrices differ so much in size that their squares leave the range of doubles; give w, z, u and time units in which B1, C, D and A are nearer to 1");
      }
    }
    inputWeight = Mat.hasFullColumnRank(d) ? 0 : SINGULAR_INPUT_WEIGHT * outputSize;
    equation = new RiccatiEquation(a, b1, b2, c, d, d11, discrete);
  }

  private static double orOne(double size) {
    return size > 0 && Double.isFinite(size) ? size : 1;
  }

  /**
   * Returns the first frame. Where the centre cannot be stabilized it is only balanced.
   *
   * @param gain the gain, if the specification fixes it; else zero
   * @param limits after a stop the first γ that can be reached will do
   */
  public static Frame frame(Specification specification, DMatrixRMaj gain, Limits limits) {
    return inSomeUnits(
        specification,
        gain,
        limits,
        units ->
            specification.goal() instanceof H2Cost cost ? units.forH2(cost) : units.forHInfinity());
  }

  /** Returns the frame of the regulator that weighs all balanced states and inputs alike. */
  public static Frame regulator(Specification specification, Limits limits) {
    return inSomeUnits(
        specification,
        specification.noGain(),
        limits,
        units ->
            units
                .equation
                .solve(Double.POSITIVE_INFINITY, 1, 1)
                .flatMap(answer -> units.inUserUnits(answer.gain(), answer.p(), 1)));
  }

  /**
   * Entries that are only rounding noise mislead the balancing; the user's units then do better.
   */
  private static Frame inSomeUnits(
      Specification specification,
      DMatrixRMaj gain,
      Limits limits,
      Function<Preconditioner, Optional<Frame>> find) {
    Preconditioner balanced = new Preconditioner(specification, gain, true, limits);
    return find.apply(balanced)
        .or(
            () ->
                limits.isOutOfTime()
                    ? Optional.empty()
                    : find.apply(new Preconditioner(specification, gain, false, limits)))
        .orElseGet(balanced::balanced);
  }

  private Frame balanced() {
    DMatrixRMaj p = Mat.identity(stateUnits.length);
    return inUserUnits(fixedGain.createLike(), p, 1 / (naturalGamma * naturalGamma))
        .orElseGet(() -> Frame.identity(stateUnits.length, inputUnits.length));
  }

  private Optional<Frame> forHInfinity() {
    for (double least = LEAST_STATE_WEIGHT; least < 1 && !limits.isOutOfTime(); least *= 100) {
      double weight = least * outputSize;
      double optimum = threshold(gamma -> equation.solve(gamma, weight, inputWeight).isPresent());
      if (Double.isFinite(optimum)) {
        double gamma = ROOM * optimum;
        Optional<Frame> frame =
            equation
                .solve(gamma, largestStateWeight(Math.sqrt(ROOM) * optimum, least), inputWeight)
                .or(() -> equation.solve(gamma, weight, inputWeight))
                .flatMap(answer -> inUserUnits(answer.gain(), answer.p(), 1 / (gamma * gamma)));
        if (frame.isPresent()) {
          return frame;
        }
      }
    }
    return Optional.empty();
  }

  /** Returns about the least γ that passes, or infinity. */
  private double threshold(DoublePredicate passes) {
    double high = naturalGamma;
    double low = 0;
    for (double step = 4; !passes.test(high); step = Math.min(2 * step, 100)) {
      low = high;
      high *= step;
      if (high > GREATEST_GAMMA * naturalGamma || limits.isOutOfTime()) {
        return Double.POSITIVE_INFINITY;
      }
    }
    for (double step = 4;
        high > BISECTED * low && high > LEAST_GAMMA * naturalGamma && limits.stop().isEmpty();
        step *= 2) {
      double middle = low > 0 ? Math.sqrt(low * high) : high / step;
      if (passes.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  /**
   * A weight on all states keeps X finite where z does not see them; more is better conditioned.
   */
  private double largestStateWeight(double gamma, double least) {
    double low = least;
    double high = 1;
    while (high > 10 * low && limits.stop().isEmpty()) {
      double middle = Math.sqrt(low * high);
      if (equation.solve(gamma, middle * outputSize, inputWeight).isPresent()) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low * outputSize;
  }

  /** Centres on the regulator and its closed loop's Gramian. */
  private Optional<Frame> forH2(H2Cost cost) {
    Optional<RiccatiEquation.Answer> regulator =
        equation.solve(Double.POSITIVE_INFINITY, H2_STATE_WEIGHT * outputSize, inputWeight);
    if (regulator.isEmpty()) {
      return Optional.empty();
    }
    DMatrixRMaj gain = regulator.get().gain();
    DMatrixRMaj closed =
        Dense.transpose(Dense.plus(equation.a(), -1, Dense.times(equation.b2(), gain)));
    DMatrixRMaj output = Dense.plus(equation.c(), -1, Dense.times(equation.d(), gain));
    DMatrixRMaj noise =
        Dense.shifted(
            Dense.timesTransposed(equation.b1(), equation.b1()),
            Math.pow(GRAMIAN_FLOOR * orOne(Mat.norm(equation.b1())), 2));
    return (equation.discrete()
            ? Lyapunov.discrete(closed, noise)
            : Lyapunov.continuous(closed, noise))
        .flatMap(Dense::cholesky)
        .flatMap(
            root -> {
              DMatrixRMaj half =
                  Dense.scaled(cost.scale(), Dense.transpose(Dense.invertLower(root)));
              double norm =
                  Math.hypot(Mat.norm(Dense.times(output, root)), Mat.norm(equation.d11()));
              return inUserUnits(gain, Dense.timesTransposed(half, half), orOne(norm * norm));
            });
  }

  private Optional<Frame> inUserUnits(
      DMatrixRMaj balancedGain, DMatrixRMaj balancedP, double level) {
    DMatrixRMaj gain = balancedGain.copy();
    CommonOps_DDRM.multRows(inputUnits, gain);
    CommonOps_DDRM.divideCols(gain, stateUnits);
    DMatrixRMaj p = balancedP.copy();
    CommonOps_DDRM.divideRows(stateUnits, p);
    CommonOps_DDRM.divideCols(p, stateUnits);
    boolean fixed = specification.gainModel() == GainModel.FIXED;
    return Frame.centredOn(specification, fixed ? fixedGain : gain, p, level);
  }
}
