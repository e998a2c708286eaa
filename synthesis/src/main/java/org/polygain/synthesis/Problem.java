package org.polygain.synthesis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.polygain.simulation.StateSpace;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.model.Channel;

/** An uncertain plant, the norm to minimize, and the constraints to meet. */
public final class Problem {
  /** The closed-loop norms from w to z. */
  public enum Norm {
    /** The worst gain in energy; its bound is γ. */
    H_INFINITY,
    /** The root-mean-square response to white noise. */
    H2
  }

  /** How the uncertain parameters may change in time. */
  public enum Variation {
    /** In any way, however fast. One quadratic certificate covers that. */
    ARBITRARY,
    /** Not at all: they are unknown but constant. The bound is then near the true worst norm. */
    CONSTANT
  }

  /** The closed loops of y = G·u + w that a mixed-sensitivity design weighs. */
  public enum Sensitivity {
    /** From w to y. */
    S,
    /** From w to u. */
    KS,
    /** From w to G·u. */
    T
  }

  /** The norm, the H2 norm's own output, and whether any norm is asked for. */
  private record Objective(Norm norm, Optional<Channel> output, boolean asked) {}

  private final String name;
  private final UncertainPlant plant;
  private final Objective objective;
  private final OptionalDouble gamma;
  private final List<DesignConstraint> constraints;
  private final String caveat;
  private final Variation variation;
  private final Optional<Feedback> feedback;
  private final Map<Sensitivity, StateSpace> weights;

  private Problem(
      String name,
      UncertainPlant plant,
      Objective objective,
      OptionalDouble gamma,
      List<DesignConstraint> constraints,
      String caveat,
      Variation variation,
      Optional<Feedback> feedback,
      Map<Sensitivity, StateSpace> weights) {
    this.variation = variation;
    this.feedback = feedback;
    this.weights = Map.copyOf(weights);
    this.name = name;
    this.plant = plant;
    this.objective = objective;
    this.gamma = gamma;
    this.constraints = List.copyOf(constraints);
    this.caveat = caveat;
  }

  /** Returns the problem of the least γ, with no constraint. */
  public static Problem of(String name, UncertainPlant plant) {
    return new Problem(
        name,
        plant,
        new Objective(Norm.H_INFINITY, Optional.empty(), true),
        OptionalDouble.empty(),
        List.of(),
        "",
        Variation.ARBITRARY,
        Optional.empty(),
        Map.of());
  }

  /** Sets the norm to minimize. In continuous time H2 needs D11 = 0, or it is infinite. */
  public Problem minimizing(Norm norm) {
    if (norm == Norm.H2 && plant.centre().sampleTime().isEmpty() && feedsThrough()) {
      throw new IllegalArgumentException(
          "the H2 norm is infinite when D11 is not zero; remove D11 or minimize the H-infinity norm");
    }
    return with(new Objective(norm, Optional.empty(), true));
  }

  /** Minimizes the H2 norm from w to an output of its own, C·x + D·u. Any γ still refers to z. */
  public Problem minimizingH2(DMatrixRMaj c, DMatrixRMaj d) {
    Plant.check(c, c.numRows, plant.centre().states(), "the H2 cost's C");
    Plant.check(d, c.numRows, plant.centre().inputs(), "the H2 cost's D");
    return with(new Objective(Norm.H2, Optional.of(new Channel(c.copy(), d.copy(), false)), true));
  }

  /**
   * Asks only for a small gain that is stable and meets the constraints, and any {@link
   * #withGamma}.
   */
  public Problem minimizingNoNorm() {
    return with(new Objective(Norm.H_INFINITY, Optional.empty(), false));
  }

  private Problem with(Objective changed) {
    return new Problem(
        name, plant, changed, gamma, constraints, caveat, variation, feedback, weights);
  }

  /** Returns whether a norm is minimized or bounded. If none is, a result gives none. */
  public boolean hasNorm() {
    return objective.asked() || gamma.isPresent();
  }

  /** Returns one of the plants with the output that {@link #norm} measures as its z. */
  public Plant judged(Plant one) {
    return objective.output().map(own -> own.of(one)).orElse(one);
  }

  /** Returns what an H2 cost measures in place of z. */
  Optional<Channel> channel() {
    return hasNorm() ? objective.output() : Optional.of(Channel.effort(plant.centre()));
  }

  /** Returns whether w goes straight to z; measured outputs do not count. */
  private boolean feedsThrough() {
    Plant centre = plant.centre();
    int rows = feedback.map(each -> each.sensors().judged(centre)).orElse(centre.outputs());
    return Stream.concat(
            Stream.of(centre.matrix(Plant.Part.D11)),
            plant.polytope().spread(Plant.Part.D11).stream())
        .anyMatch(d11 -> !Mat.isZero(Mat.block(d11, 0, rows, 0, d11.numCols)));
  }

  /**
   * Asks that γ be at most a level. With the H∞ norm this asks for a small gain that meets it; with
   * H2 it makes the design mixed H2/H∞.
   */
  public Problem withGamma(double level) {
    if (!(level >= 1e-50 && level <= 1e50)) {
      throw new IllegalArgumentException("gamma must be a positive number, from 1e-50 to 1e50");
    }
    return new Problem(
        name,
        plant,
        objective,
        OptionalDouble.of(level),
        constraints,
        caveat,
        variation,
        feedback,
        weights);
  }

  /** Adds a constraint. */
  public Problem with(DesignConstraint constraint) {
    List<DesignConstraint> more = new ArrayList<>(constraints);
    more.add(constraint);
    return new Problem(name, plant, objective, gamma, more, caveat, variation, feedback, weights);
  }

  /**
   * Sets a sentence that ends the message of every result, such as that the polytope is larger than
   * the real plants.
   */
  public Problem withCaveat(String sentence) {
    return new Problem(
        name, plant, objective, gamma, constraints, sentence, variation, feedback, weights);
  }

  /** Returns the sentence that ends the message of every result; it is usually empty. */
  public String caveat() {
    return caveat;
  }

  /**
   * Says how the parameters may change in time; by default, arbitrarily.
   *
   * @throws IllegalArgumentException if they are to be constant in a norm-bounded plant
   */
  public Problem withVariation(Variation changed) {
    if (changed == Variation.CONSTANT && plant.normBound().isPresent()) {
      throw new IllegalArgumentException(
          "variation: constant cannot be combined with a norm-bounded matrix Delta, whose bound already holds for a"
              + " constant Delta; remove it, or for a tighter bound write the entries of Delta under"
              + " uncertainty.parameters");
    }
    return new Problem(
        name, plant, objective, gamma, constraints, caveat, changed, feedback, weights);
  }

  /** Returns how the parameters may change in time. */
  public Variation variation() {
    return variation;
  }

  /**
   * Asks for a controller from measurements, in place of state feedback.
   *
   * @throws IllegalArgumentException if the measurement does not fit the plant
   */
  public Problem withFeedback(Feedback changed) {
    changed.checkFits(plant.centre());
    return new Problem(
        name,
        plant,
        objective,
        gamma,
        constraints,
        caveat,
        variation,
        Optional.of(changed),
        weights);
  }

  /** Returns what {@link #withFeedback} asked for. */
  public Optional<Feedback> feedback() {
    return feedback;
  }

  /**
   * Says that the plant is a loop with these weights, so that a report can draw them. The plant
   * must hold them already: this changes no design.
   */
  public Problem withWeights(Map<Sensitivity, StateSpace> changed) {
    return new Problem(
        name, plant, objective, gamma, constraints, caveat, variation, feedback, changed);
  }

  /** Returns the weights of {@link #withWeights}. */
  public Map<Sensitivity, StateSpace> weights() {
    return weights;
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /** Returns the plant. */
  public UncertainPlant plant() {
    return plant;
  }

  /** Returns the norm to minimize. */
  public Norm norm() {
    return objective.norm();
  }

  /** Returns the level that γ must meet, if one was asked for. */
  public OptionalDouble gamma() {
    return gamma;
  }

  /** Returns the constraints. */
  public List<DesignConstraint> constraints() {
    return constraints;
  }
}
