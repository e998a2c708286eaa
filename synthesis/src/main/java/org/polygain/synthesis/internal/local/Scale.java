package org.polygain.synthesis.internal.local;

import static org.polygain.synthesis.Plant.Part.A;
import static org.polygain.synthesis.Plant.Part.B1;
import static org.polygain.synthesis.Plant.Part.B2;
import static org.polygain.synthesis.Plant.Part.C;
import static org.polygain.synthesis.Plant.Part.D;
import static org.polygain.synthesis.Plant.Part.D11;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.linalg.internal.Dense;
import org.polygain.linalg.internal.Eigenvalues;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.model.ClosedLoop;
import org.polygain.synthesis.internal.model.Controllers;
import org.polygain.synthesis.internal.model.Structure;
import org.polygain.synthesis.internal.model.WiredPlant;

/**
 * The natural size of each entry of a controller: that at which its loop gain is one, at a
 * frequency at which the plant moves. It follows any change of the user's units, and so a search in
 * these sizes does not depend on them.
 */
public final class Scale {
  /** A pole slower than this share of the fastest is an integrator, and sets no time scale. */
  private static final double INTEGRATOR = 1e-7;

  /** Random starts reach so far beyond the plant's frequencies, and over these decades of gain. */
  private static final double BEYOND = 3;

  private static final double LEAST_DECADE = -2.5;
  private static final double GREATEST_DECADE = 1.5;

  /** The scatter of a random controller's poles, as a share of their size. */
  private static final double SCATTER = 0.5;

  private static final int BALANCING_SWEEPS = 20;

  private final Controllers controllers;
  private final WiredPlant centre;
  private final double slowest;
  private final double fastest;
  private final DMatrixRMaj usual;

  /**
   * Measures a plant.
   *
   * @param stateFeedback a moderate one, whose poles show how fast a good loop is
   */
  public Scale(Controllers controllers, Plant plant, DMatrixRMaj stateFeedback) {
    this.controllers = controllers;
    centre = controllers.wired(plant);
    double[] rates =
        Stream.of(plant.matrix(A), ClosedLoop.stateMatrix(plant, stateFeedback))
            .flatMap(a -> Dense.finite(asRate(a)).stream())
            .flatMap(a -> Eigenvalues.of(a).stream())
            .mapToDouble(Complex_F64::getMagnitude)
            .toArray();
    fastest = Arrays.stream(rates).filter(rate -> rate > 0).max().orElse(1);
    slowest =
        Arrays.stream(rates).filter(rate -> rate > INTEGRATOR * fastest).min().orElse(fastest);
    usual = units(middle());
  }

  public Controllers controllers() {
    return controllers;
  }

  WiredPlant centre() {
    return centre;
  }

  /** Returns the rate below which a mode is needlessly slow. */
  double leastRate() {
    return slowest / BEYOND;
  }

  private double middle() {
    return withinSampling(Math.sqrt(slowest * fastest));
  }

  private double withinSampling(double rate) {
    return centre.plant().sampleTime().isEmpty() ? rate : Math.min(rate, 1);
  }

  private DMatrixRMaj asRate(DMatrixRMaj a) {
    return Dense.shifted(a, centre.plant().sampleTime().isEmpty() ? 0 : -1);
  }

  /** Returns the size of each entry of a point at the middle frequency; zero where it is fixed. */
  DMatrixRMaj units() {
    return usual.copy();
  }

  /** Returns the size of the open loop from w to z. */
  public double cost() {
    Plant plant = fixedLoop();
    return Mat.norm(response(plant, middle(), plant.matrix(C), B1, plant.matrix(D11)));
  }

  /** Returns a point whose states, if it has any, are likely to be stable. */
  DMatrixRMaj random(Random random) {
    double rate =
        slowest / BEYOND * Math.pow(BEYOND * BEYOND * fastest / slowest, random.nextDouble());
    DMatrixRMaj point = units(withinSampling(rate));
    double strength = Math.pow(10, random.nextDouble(LEAST_DECADE, GREATEST_DECADE));
    int inputs = point.numRows - controllers.order();
    int outputs = point.numCols - controllers.order();
    for (int i = 0; i < point.numRows; i++) {
      for (int j = 0; j < point.numCols; j++) {
        double draw = random.nextGaussian();
        if (!controllers.hasFreeStates() || (i < inputs && j < outputs)) {
          draw *= strength;
        } else if (i < inputs || j < outputs) {
          draw *= Math.sqrt(strength / controllers.order());
        } else {
          draw =
              (i - inputs == j - outputs ? 1 : 0) + SCATTER * draw / Math.sqrt(controllers.order());
        }
        point.set(i, j, draw * point.get(i, j));
      }
    }
    return point;
  }

  /**
   * Returns the matrix whose norm a small controller keeps small: K for a static gain, and
   * otherwise the entries in their natural sizes, so that fast poles count too.
   */
  DMatrixRMaj size(DMatrixRMaj point) {
    if (controllers.order() == 0) {
      return Dense.times(point, measurement());
    }
    // A state that is of no use then rests at the middle frequency, and not on the border.
    DMatrixRMaj size = overUnits(point);
    for (int k = 1; k <= controllers.order() && controllers.hasFreeStates(); k++) {
      size.add(size.numRows - k, size.numCols - k, -1);
    }
    return size;
  }

  /** Returns a gradient in the point, given that in its {@link #size}. */
  DMatrixRMaj fromSize(DMatrixRMaj gradient) {
    return controllers.order() == 0
        ? Dense.timesTransposed(gradient, measurement())
        : overUnits(gradient);
  }

  private DMatrixRMaj measurement() {
    return Mat.isZero(centre.d21())
        ? centre.cy()
        : CommonOps_DDRM.concatColumnsMulti(centre.cy(), centre.d21());
  }

  /** Returns the entries of a point in their natural sizes. */
  public DMatrixRMaj overUnits(DMatrixRMaj point) {
    DMatrixRMaj shares = point.createLike();
    Arrays.setAll(shares.data, k -> usual.get(k) > 0 ? point.get(k) / usual.get(k) : 0);
    return shares;
  }

  /**
   * Returns the same controller, with its states in the unit in which B and C are alike in size.
   */
  public DMatrixRMaj evened(DMatrixRMaj point) {
    int order = controllers.order();
    int inputs = point.numRows - order;
    int outputs = point.numCols - order;
    DMatrixRMaj shares = overUnits(point);
    double ratio =
        Math.sqrt(
            Mat.norm(Mat.block(shares, 0, inputs, outputs, order))
                / Mat.norm(Mat.block(shares, inputs, order, 0, outputs)));
    DMatrixRMaj even = point.copy();
    if (ratio > 0 && Double.isFinite(ratio)) {
      CommonOps_DDRM.insert(
          Dense.scaled(1 / ratio, Mat.block(point, 0, inputs, outputs, order)), even, 0, outputs);
      CommonOps_DDRM.insert(
          Dense.scaled(ratio, Mat.block(point, inputs, order, 0, outputs)), even, inputs, 0);
    }
    return even;
  }

  private Plant fixedLoop() {
    return centre.closedBy(
        controllers.fixed(), new DMatrixRMaj(centre.plant().inputs(), centre.plant().states()));
  }

  /** Returns one size for each input times one for each signal, which balance the loop's gains. */
  private DMatrixRMaj units(double rate) {
    Plant plant = fixedLoop();
    DMatrixRMaj signals = Dense.times(controllers.basis(), centre.cy());
    DMatrixRMaj gains =
        response(plant, rate, signals, B2, Dense.times(controllers.basis(), centre.d22()));
    for (int i = 0; i < gains.numCols; i++) {
      for (int j = 0; j < gains.numRows; j++) {
        gains.set(
            j, i, controllers.free()[i][j] || controllers.hasFreeStates() ? gains.get(j, i) : 0);
      }
    }
    DMatrixRMaj ofInput = new DMatrixRMaj(gains.numCols, 1);
    DMatrixRMaj ofSignal = new DMatrixRMaj(gains.numRows, 1);
    ofInput.fill(1);
    for (int sweep = 0; sweep < BALANCING_SWEEPS; sweep++) {
      ofSignal = reciprocals(Dense.times(gains, ofInput), 1);
      ofInput = reciprocals(Dense.times(Dense.transpose(gains), ofSignal), 1);
    }
    // What is in no loop is a feedforward, whose natural size cancels the path from w to z.
    DMatrixRMaj toOutput =
        sums(Dense.transpose(response(plant, rate, plant.matrix(C), B2, plant.matrix(D))));
    DMatrixRMaj fromNoise =
        sums(response(plant, rate, signals, B1, Dense.times(controllers.basis(), centre.d21())));
    double direct = Mat.norm(response(plant, rate, plant.matrix(C), B1, plant.matrix(D11)));
    fillGaps(ofInput, reciprocals(toOutput, direct / CommonOps_DDRM.dot(fromNoise, ofSignal)));
    fillGaps(ofSignal, reciprocals(fromNoise, direct / CommonOps_DDRM.dot(toOutput, ofInput)));
    if (controllers.hasFreeStates()) {
      // The unit of a controller's states is free, and that of its outputs suits them.
      double state = ofInput.get(0);
      Arrays.fill(
          ofInput.data, ofInput.numRows - controllers.order(), ofInput.numRows, rate * state);
      Arrays.fill(
          ofSignal.data, ofSignal.numRows - controllers.order(), ofSignal.numRows, 1 / state);
    }
    return Structure.masked(Dense.timesTransposed(ofInput, ofSignal), controllers.free());
  }

  private static DMatrixRMaj sums(DMatrixRMaj rows) {
    return CommonOps_DDRM.sumRows(rows, null);
  }

  /** Returns a number over each entry; zero where that is not finite. */
  private static DMatrixRMaj reciprocals(DMatrixRMaj sizes, double number) {
    return CommonOps_DDRM.apply(
        sizes, size -> Double.isFinite(number / size) ? number / size : 0, null);
  }

  private static void fillGaps(DMatrixRMaj sizes, DMatrixRMaj others) {
    Arrays.setAll(
        sizes.data, k -> sizes.get(k) > 0 ? sizes.get(k) : others.get(k) > 0 ? others.get(k) : 1);
  }

  /** Returns the magnitudes of a transfer matrix, away from the axes where poles and zeros lie. */
  private DMatrixRMaj response(
      Plant plant, double rate, DMatrixRMaj c, Plant.Part input, DMatrixRMaj d) {
    int n = plant.states();
    DMatrixRMaj real = Dense.shifted(Dense.scaled(-1, asRate(plant.matrix(A))), rate * Math.cos(1));
    DMatrixRMaj imaginary = Dense.scaled(rate * Math.sin(1), Mat.identity(n));
    DMatrixRMaj b = Mat.padded(plant.matrix(input), 2 * n, d.numCols);
    DMatrixRMaj states =
        Dense.solve(Dense.blocks(real, Dense.scaled(-1, imaginary), imaginary, real), b)
            .orElseGet(b::createLike);
    DMatrixRMaj inPhase = Mat.sum(Dense.times(c, Mat.block(states, 0, n, 0, d.numCols)), d);
    DMatrixRMaj across = Dense.times(c, Mat.block(states, n, n, 0, d.numCols));
    Arrays.setAll(inPhase.data, k -> Math.hypot(inPhase.data[k], across.data[k]));
    return inPhase;
  }
}
