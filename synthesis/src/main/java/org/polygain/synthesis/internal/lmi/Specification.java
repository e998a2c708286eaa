package org.polygain.synthesis.internal.lmi;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.polygain.synthesis.Design;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.internal.algebra.Affine;
import org.polygain.synthesis.internal.algebra.Ball;
import org.polygain.synthesis.internal.algebra.Blocks;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.algebra.Operand;
import org.polygain.synthesis.internal.model.Polytope;
import org.polygain.synthesis.internal.model.SignVertices;
import org.polygain.synthesis.internal.model.Structure;

/**
 * Everything that a gain must satisfy.
 *
 * @param goal a {@link Cost} to minimize, or plain stability
 */
public record Specification(
    Polytope polytope,
    DesignConstraint goal,
    List<DesignConstraint> constraints,
    Structure structure,
    GainModel gainModel,
    Dependence dependence) {
  private static final Positivity POSITIVITY = new Positivity();

  public Specification(
      Polytope polytope,
      DesignConstraint goal,
      List<DesignConstraint> constraints,
      Structure structure,
      GainModel gainModel) {
    this(polytope, goal, constraints, structure, gainModel, Dependence.NONE);
  }

  /** Asks nothing. It keeps the place, and so the numbers, of a constraint that is left out. */
  public record Omitted(String name) implements DesignConstraint {
    @Override
    public void impose(Design design) {}
  }

  public Specification on(Polytope other) {
    return new Specification(other, goal, constraints, structure, gainModel, dependence);
  }

  /** Returns it with a certificate that depends on the plant, which needs a given gain. */
  public Specification with(Dependence other) {
    return new Specification(polytope, goal, constraints, structure, gainModel, other);
  }

  public Specification with(GainModel model) {
    return new Specification(polytope, goal, constraints, structure, model, dependence);
  }

  public Specification with(Structure allowed) {
    return new Specification(polytope, goal, constraints, allowed, gainModel, dependence);
  }

  public Specification with(DesignConstraint otherGoal, List<DesignConstraint> others) {
    return new Specification(polytope, otherGoal, others, structure, gainModel, dependence);
  }

  /** Returns this specification with no cost: stability and the constraints. */
  public Specification withoutCost() {
    return with(new Stability(), constraints);
  }

  public Specification withoutStructure() {
    return with(Structure.full(inputs(), states()));
  }

  /** Returns this specification without some constraints. The others keep their numbers. */
  public Specification omitting(List<DesignConstraint> omitted) {
    return with(
        goal,
        constraints.stream()
            .map(each -> omitted.contains(each) ? new Omitted(each.name()) : each)
            .toList());
  }

  /** Returns whether the convex program leaves out some allowed gains. */
  public boolean isRestricted() {
    return structure.isConservative() || gainBound().isPresent();
  }

  /** Returns a convex specification that every allowed gain satisfies. */
  public Specification relaxed() {
    Specification relaxed =
        with(
            goal,
            constraints.stream()
                .map(
                    each ->
                        each instanceof GainNormBound bound ? new GainNormRelaxation(bound) : each)
                .toList());
    return structure.isConservative() ? relaxed.withoutStructure() : relaxed;
  }

  /** Returns the least bound on the gain's norm, relaxed or not. */
  public OptionalDouble gainBound() {
    return constraints.stream()
        .map(each -> each instanceof GainNormRelaxation relaxed ? relaxed.original() : each)
        .filter(GainNormBound.class::isInstance)
        .mapToDouble(each -> ((GainNormBound) each).bound())
        .min();
  }

  public boolean boundsThePoles() {
    return constraints.stream().anyMatch(Region::bounds);
  }

  /** Returns a plant with the w and z that the goal measures. */
  public Plant judged(Plant plant) {
    return goal instanceof H2Cost cost
        ? cost.channel().map(own -> own.of(plant)).orElse(plant)
        : plant;
  }

  /** Returns whether the goal's output holds every input, at the centre. */
  public boolean weighsEveryInput() {
    return Mat.hasFullColumnRank(judged(polytope.centre()).matrix(Plant.Part.D));
  }

  /** Returns the polytope's sign vertices, if they decide an inequality. */
  public Optional<SignVertices> signVertices(Inequality inequality) {
    return polytope
        .signVertices()
        .filter(
            signs ->
                dependence.isNone() && SignDecided.holdsFor(constraint(inequality.constraint())));
  }

  /** Returns how many vertices decide an inequality that varies. */
  public BigInteger decidingVertices(Inequality inequality) {
    return signVertices(inequality)
        .map(signs -> BigInteger.ONE.shiftLeft(signs.bits()))
        .orElseGet(polytope::vertexCount);
  }

  public Cost cost() {
    return (Cost) goal;
  }

  public int states() {
    return polytope.centre().states();
  }

  public int inputs() {
    return polytope.centre().inputs();
  }

  public DMatrixRMaj noGain() {
    return new DMatrixRMaj(inputs(), states());
  }

  /** Returns the inequality X ≻ 0. */
  public Inequality positivity() {
    return new Inequality(constraints.size() + 1, 0);
  }

  /** Returns the constraint of this number: the goal, those of the user, then positivity. */
  public DesignConstraint constraint(int number) {
    if (number == 0) {
      return goal;
    }
    return number <= constraints.size() ? constraints.get(number - 1) : POSITIVITY;
  }

  /** Returns all inequalities for the solver, at the centre. */
  public Map<Inequality, Blocks<Affine>> imposed(Sheet.Unknowns<Affine> symbols) {
    Map<Inequality, Blocks<Affine>> all = new TreeMap<>();
    for (int number = 0; number <= constraints.size() + 1; number++) {
      List<Blocks<Affine>> own = imposed(number, symbols, polytope.centre());
      for (int ordinal = 0; ordinal < own.size(); ordinal++) {
        all.put(new Inequality(number, ordinal), own.get(ordinal));
      }
    }
    return all;
  }

  /** Returns the inequalities of one constraint for the solver, at one plant. */
  public List<Blocks<Affine>> imposed(int number, Sheet.Unknowns<Affine> symbols, Plant plant) {
    return written(sheet(number, symbols, plant, part -> null), constraint(number)::impose);
  }

  /** Returns all inequalities for the certificate, at a plant plus an offset. */
  public Map<Inequality, Blocks<Ball>> checked(
      Sheet.Unknowns<Ball> numbers, Plant plant, Function<Plant.Part, @Nullable Ball> offset) {
    Map<Inequality, Blocks<Ball>> all = new TreeMap<>();
    for (int number = 0; number <= constraints.size() + 1; number++) {
      List<Blocks<Ball>> inequalities =
          written(sheet(number, numbers, plant, offset), constraint(number)::check);
      for (int ordinal = 0; ordinal < inequalities.size(); ordinal++) {
        if (inequalities.get(ordinal).degree() > 1) {
          throw new IllegalArgumentException(
              constraint(number).name()
                  + " multiplies two uncertain matrices, so the vertices do not decide it;"
                  + " give one of them a block row of its own by a Schur complement");
        }
        all.put(new Inequality(number, ordinal), inequalities.get(ordinal));
      }
    }
    return all;
  }

  private <T extends Operand> List<Blocks<T>> written(Sheet<T> quiet, Consumer<Design> constraint) {
    if (polytope.perturbation().isPresent()) {
      Petersen.write(quiet, polytope.perturbation().get(), this::withNoise, constraint);
      return quiet.inequalities();
    }
    Sheet<T> sheet = withNoise(quiet);
    if (dependence.isNone()) {
      constraint.accept(sheet);
    } else {
      Dilation.write(sheet, dependence, constraint);
    }
    return sheet.inequalities();
  }

  private <T extends Operand> Sheet<T> sheet(
      int number,
      Sheet.Unknowns<T> unknowns,
      Plant plant,
      Function<Plant.Part, @Nullable T> offset) {
    return new Sheet<>(unknowns, polytope, plant, offset, number + ":");
  }

  private <T extends Operand> Sheet<T> withNoise(Sheet<T> sheet) {
    return structure.noise().map(sheet::withNoise).orElse(sheet);
  }
}
