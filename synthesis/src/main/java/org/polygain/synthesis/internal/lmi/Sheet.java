package org.polygain.synthesis.internal.lmi;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.polygain.synthesis.Design;
import org.polygain.synthesis.Expression;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.internal.algebra.Blocks;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.algebra.Operand;
import org.polygain.synthesis.internal.algebra.Traits;
import org.polygain.synthesis.internal.model.Polytope;
import org.polygain.synthesis.internal.model.Structure;

/** The design that one constraint writes on, for one plant. It collects what is written. */
public final class Sheet<T extends Operand> implements Design {
  /** The unknowns, as symbols or as numbers. */
  public interface Unknowns<T extends Operand> {
    Class<T> type();

    T constant(DMatrixRMaj value, Traits traits);

    T x();

    T y();

    /** Returns the matrix whose positivity makes X positive. */
    default T positiveMatrix() {
      return x();
    }

    Optional<T> gain();

    /** Returns the objective's own scalar: μ for H∞, the square of the cost for H2. */
    T level();

    /** Returns the bound that is being proved: γ, or the H2 cost. */
    T cost();

    T own(String name, int rows, int columns, boolean symmetric, Traits traits);

    /** Returns an unknown in the units of X, which is likely to be about {@code guess} times X. */
    default T likeX(String name, boolean symmetric, double guess) {
      return own(name, x().rows(), x().rows(), symmetric, Traits.STATES);
    }

    /** Returns a symmetric unknown that depends on the plant wherever X does. */
    default T following(String name, int order) {
      return own(name, order, order, true, Traits.PLAIN);
    }
  }

  private final Unknowns<T> unknowns;
  private final Polytope polytope;
  private final Plant plant;
  private final Function<Plant.Part, @Nullable T> offset;
  private final String prefix;
  private final List<Blocks<T>> inequalities = new ArrayList<>();
  private final List<boolean[][]> patterns = new ArrayList<>();
  private final List<DMatrixRMaj> measurements = new ArrayList<>();

  /**
   * Starts an empty sheet.
   *
   * @param offset what to add to each matrix of the plant, if anything
   * @param prefix keeps this constraint's own unknowns apart from those of others
   */
  public Sheet(
      Unknowns<T> unknowns,
      Polytope polytope,
      Plant plant,
      Function<Plant.Part, @Nullable T> offset,
      String prefix) {
    this.unknowns = unknowns;
    this.polytope = polytope;
    this.plant = plant;
    this.offset = offset;
    this.prefix = prefix;
  }

  /** Returns an empty sheet with other unknowns, for this plant or for exactly the centre. */
  <U extends Operand> Sheet<U> on(Unknowns<U> others, boolean atCentre, Function<T, U> convert) {
    return new Sheet<>(
        others,
        polytope,
        atCentre ? polytope.centre() : plant,
        part -> {
          T added = atCentre ? null : offset.apply(part);
          return added == null ? null : convert.apply(added);
        },
        prefix);
  }

  /** Returns an empty sheet on which some matrices of the plant have one more offset. */
  Sheet<T> adding(Map<Plant.Part, T> changes) {
    return new Sheet<>(
        unknowns,
        polytope,
        plant,
        part -> {
          T own = offset.apply(part);
          T change = changes.get(part);
          return change == null
              ? own
              : own == null ? change : unknowns.type().cast(own.plus(change));
        },
        prefix);
  }

  /**
   * Returns an empty sheet whose B1 and D11 hold the noise that the gain feeds back, if it has one.
   */
  Sheet<T> withNoise(Structure.Noise noise) {
    if (gain().isEmpty()) {
      return this;
    }
    Expression fed =
        constant(noise.included()).minus(gain().orElseThrow()).times(constant(noise.n()));
    return adding(
        Map.of(
            Plant.Part.B1, unknowns.type().cast(plant(Plant.Part.B2).times(fed)),
            Plant.Part.D11, unknowns.type().cast(plant(Plant.Part.D).times(fed))));
  }

  String prefix() {
    return prefix;
  }

  public List<Blocks<T>> inequalities() {
    return inequalities;
  }

  public List<boolean[][]> patterns() {
    return patterns;
  }

  public List<DMatrixRMaj> measurements() {
    return measurements;
  }

  public Unknowns<T> unknowns() {
    return unknowns;
  }

  public Polytope polytope() {
    return polytope;
  }

  /** Returns the numbers of one matrix of the plant, without any offset. */
  public DMatrixRMaj numbers(Plant.Part part) {
    return plant.matrix(part);
  }

  @Override
  public OptionalDouble sampleTime() {
    return polytope.centre().sampleTime();
  }

  @Override
  public Expression plant(Plant.Part part) {
    T matrix = unknowns.constant(numbers(part), Traits.of(part, polytope.varies(part)));
    T added = offset.apply(part);
    return added == null ? matrix : matrix.plus(added);
  }

  @Override
  public Expression x() {
    return unknowns.x();
  }

  @Override
  public Expression y() {
    return unknowns.y();
  }

  @Override
  public Optional<Expression> gain() {
    return unknowns.gain().map(Expression.class::cast);
  }

  @Override
  public Expression constant(DMatrixRMaj value) {
    return unknowns.constant(value.copy(), Traits.PLAIN);
  }

  @Override
  public Expression identity(int order) {
    return unknowns.constant(Mat.identity(order), Traits.PLAIN);
  }

  @Override
  public Expression zero(int rows, int columns) {
    return unknowns.constant(new DMatrixRMaj(rows, columns), Traits.PLAIN);
  }

  @Override
  public Expression unknown(String name, int rows, int columns) {
    return unknowns.own(prefix + name, rows, columns, false, Traits.PLAIN);
  }

  @Override
  public Expression symmetricUnknown(String name, int order) {
    return unknowns.own(prefix + name, order, order, true, Traits.PLAIN);
  }

  @Override
  public void requirePositive(Expression... lowerTriangle) {
    List<T> blocks = new ArrayList<>(lowerTriangle.length);
    for (Expression block : lowerTriangle) {
      blocks.add(unknowns.type().cast(block));
    }
    inequalities.add(new Blocks<>(blocks));
  }

  @Override
  public void requirePattern(boolean[][] free) {
    patterns.add(free);
  }

  @Override
  public void requireOutputFeedback(DMatrixRMaj measurement) {
    measurements.add(measurement.copy());
  }
}
