package org.polygain.synthesis.internal.analysis;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleFunction;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.polygain.linalg.internal.Dense;
import org.polygain.linalg.internal.Lyapunov;
import org.polygain.linalg.internal.Vectors;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.model.ClosedLoop;
import org.polygain.synthesis.internal.model.WiredPlant;

/**
 * The gradient of a criterion in the closed loop's four matrices. Complex numbers are held in the
 * real form [Re −Im; Im Re]. Where a gradient does not exist, zero stands in.
 *
 * @param direct the gradient in K that passes through none of the four
 */
public record Slope(
    DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c, DMatrixRMaj d, Optional<DMatrixRMaj> direct) {
  Slope(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c, DMatrixRMaj d) {
    this(a, b, c, d, Optional.empty());
  }

  /** The share of a pole's size by which it is moved, for eigenvectors and for differences. */
  private static final double NUDGE = 1e-9;

  /** Returns the gradient in the Θ that closes a plant's loop. */
  public DMatrixRMaj inGain(WiredPlant wired, DMatrixRMaj theta) {
    DMatrixRMaj driven = Dense.scaled(-1, Dense.transpose(wired.plant().matrix(Plant.Part.B2)));
    DMatrixRMaj weighed = Dense.scaled(-1, Dense.transpose(wired.plant().matrix(Plant.Part.D)));
    DMatrixRMaj through = Mat.sum(Dense.times(driven, a), Dense.times(weighed, c));
    return wired.gradient(
        theta,
        direct.map(each -> Mat.sum(through, each)).orElse(through),
        Mat.sum(Dense.times(driven, b), Dense.times(weighed, d)));
  }

  /** Returns the criterion to first order in the plant, up to a constant. */
  double linearized(Plant plant, DMatrixRMaj gain) {
    return dot(a, ClosedLoop.stateMatrix(plant, gain))
        + dot(b, plant.matrix(Plant.Part.B1))
        + dot(c, ClosedLoop.outputMatrix(plant, gain))
        + dot(d, plant.matrix(Plant.Part.D11));
  }

  private static double dot(DMatrixRMaj one, DMatrixRMaj other) {
    return Vectors.dot(one.data, other.data);
  }

  Slope times(double factor) {
    return new Slope(
        Dense.scaled(factor, a),
        Dense.scaled(factor, b),
        Dense.scaled(factor, c),
        Dense.scaled(factor, d),
        direct.map(each -> Dense.scaled(factor, each)));
  }

  private static Slope ofStates(Plant plant, DMatrixRMaj a) {
    return new Slope(
        a,
        plant.matrix(Plant.Part.B1).createLike(),
        plant.matrix(Plant.Part.C).createLike(),
        plant.matrix(Plant.Part.D11).createLike());
  }

  /** Returns that of the largest singular value at one frequency, from its singular vectors. */
  static Slope ofPeak(Plant plant, DMatrixRMaj gain, double frequency) {
    DMatrixRMaj b = complex(plant.matrix(Plant.Part.B1));
    DMatrixRMaj c = complex(ClosedLoop.outputMatrix(plant, gain));
    double angle = frequency * plant.sampleTime().orElse(0);
    DMatrixRMaj shifted =
        plant.sampleTime().isEmpty()
            ? shifted(plant, gain, 0, frequency)
            : shifted(plant, gain, Math.cos(angle), Math.sin(angle));
    DMatrixRMaj states = solve(shifted, b);
    DMatrixRMaj response = Mat.sum(Dense.times(c, states), complex(plant.matrix(Plant.Part.D11)));
    DMatrixRMaj input = Mat.dominantDirection(response);
    DMatrixRMaj output = unit(Dense.times(response, input));
    DMatrixRMaj state = Dense.times(states, input);
    DMatrixRMaj costate = solve(Dense.transpose(shifted), Dense.times(Dense.transpose(c), output));
    return new Slope(
        outer(costate, state), outer(costate, input), outer(output, state), outer(output, input));
  }

  /** Returns that of half the squared H2 norm, from the two Gramians. */
  static Slope ofEnergy(Plant plant, DMatrixRMaj gain) {
    DMatrixRMaj a = ClosedLoop.stateMatrix(plant, gain);
    DMatrixRMaj b = plant.matrix(Plant.Part.B1);
    DMatrixRMaj c = ClosedLoop.outputMatrix(plant, gain);
    boolean discrete = plant.sampleTime().isPresent();
    BinaryOperator<DMatrixRMaj> gramian =
        (m, q) ->
            (discrete ? Lyapunov.discrete(m, q) : Lyapunov.continuous(m, q))
                .orElseGet(a::createLike);
    DMatrixRMaj reached = gramian.apply(Dense.transpose(a), Dense.timesTransposed(b, b));
    DMatrixRMaj seen = gramian.apply(a, Dense.times(Dense.transpose(c), c));
    return new Slope(
        discrete ? Dense.times(seen, a, reached) : Dense.times(seen, reached),
        Dense.times(seen, b),
        Dense.times(c, reached),
        plant.matrix(Plant.Part.D11));
  }

  /** Returns that of a function of one pole, from its eigenvectors by inverse iteration. */
  static Slope ofPole(
      Plant plant, DMatrixRMaj gain, Complex_F64 pole, ToDoubleFunction<Complex_F64> function) {
    int n = plant.states();
    double size =
        pole.getMagnitude() > 0 ? pole.getMagnitude() : Mat.norm(plant.matrix(Plant.Part.A)) + 1;
    double step = NUDGE * size;
    DMatrixRMaj shifted = shifted(plant, gain, pole.real + step, pole.imaginary);
    DMatrixRMaj start = new DMatrixRMaj(new SplittableRandom(1).doubles(2L * n, -1, 1).toArray());
    DMatrixRMaj right = unit(solve(shifted, unit(solve(shifted, start))));
    DMatrixRMaj left =
        unit(solve(Dense.transpose(shifted), unit(solve(Dense.transpose(shifted), start))));
    DMatrixRMaj turned = Dense.times(shifted(new DMatrixRMaj(n, n), 0, 1), left);
    double here = function.applyAsDouble(pole);
    Complex_F64 rise =
        new Complex_F64(
            function.applyAsDouble(new Complex_F64(pole.real + step, pole.imaginary)) - here,
            function.applyAsDouble(new Complex_F64(pole.real, pole.imaginary + step)) - here);
    // The pole moves by y*·dA·x / (y*·x).
    Complex_F64 factor =
        rise.divide(new Complex_F64(step * dot(left, right), -step * dot(turned, right)));
    DMatrixRMaj slope =
        outer(Dense.plus(Dense.scaled(factor.real, left), factor.imaginary, turned), right);
    return ofStates(plant, Dense.finite(slope).orElseGet(slope::createLike));
  }

  private static DMatrixRMaj shifted(Plant plant, DMatrixRMaj gain, double real, double imaginary) {
    return shifted(ClosedLoop.stateMatrix(plant, gain), real, imaginary);
  }

  /** Returns s·I − A. */
  private static DMatrixRMaj shifted(DMatrixRMaj a, double real, double imaginary) {
    DMatrixRMaj diagonal = Dense.shifted(Dense.scaled(-1, a), real);
    return Dense.blocks(
        diagonal,
        Dense.shifted(a.createLike(), -imaginary),
        Dense.shifted(a.createLike(), imaginary),
        diagonal);
  }

  private static DMatrixRMaj complex(DMatrixRMaj real) {
    return Dense.blocks(real, real.createLike(), real.createLike(), real);
  }

  /** At an infinite frequency the states do not respond. */
  private static DMatrixRMaj solve(DMatrixRMaj matrix, DMatrixRMaj right) {
    return Dense.finite(matrix)
        .flatMap(finite -> Dense.solve(finite, right))
        .flatMap(Dense::finite)
        .orElseGet(right::createLike);
  }

  private static DMatrixRMaj unit(DMatrixRMaj vector) {
    return Dense.scaled(1 / (Mat.norm(vector) + Double.MIN_NORMAL), vector);
  }

  /** Returns the real part of y·x*. */
  private static DMatrixRMaj outer(DMatrixRMaj y, DMatrixRMaj x) {
    return Dense.times(
        Dense.transpose(DMatrixRMaj.wrap(2, y.numRows / 2, y.data)),
        DMatrixRMaj.wrap(2, x.numRows / 2, x.data));
  }
}
