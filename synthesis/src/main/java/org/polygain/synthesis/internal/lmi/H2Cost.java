package org.polygain.synthesis.internal.lmi;

import static org.polygain.synthesis.Plant.Part.B1;
import static org.polygain.synthesis.Plant.Part.D11;

import java.util.Optional;
import java.util.OptionalDouble;
import org.polygain.synthesis.Design;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.Expression;
import org.polygain.synthesis.internal.algebra.Traits;
import org.polygain.synthesis.internal.model.Channel;

/**
 * The least guaranteed H2 cost, as the least level cost².
 *
 * <p>X bounds the controllability Gramian. In a mixed design the H∞ inequality already makes γ²·X
 * such a bound, so one X, scaled as for H∞, proves both.
 *
 * @param gamma the level of the {@link HInfinityBound} that goes with it in a mixed design
 * @param channel what it measures, if not z
 */
public record H2Cost(OptionalDouble gamma, Optional<Channel> channel) implements Cost {
  /** The place of the Gramian's inequality among the three. */
  static final int GRAMIAN = 2;

  public H2Cost(OptionalDouble gamma) {
    this(gamma, Optional.empty());
  }

  /** Returns the same norm, with a certificate that need not prove γ too. */
  public H2Cost alone() {
    return new H2Cost(OptionalDouble.empty(), channel);
  }

  /** Returns the output of its own that a goal measures, if the user gave one. */
  public static Optional<Channel> ownOutput(DesignConstraint goal) {
    return goal instanceof H2Cost cost
        ? cost.channel.filter(own -> !own.effort())
        : Optional.empty();
  }

  /** Returns whether a goal only stands in for a norm that nobody asked for. */
  public static boolean isEffort(DesignConstraint goal) {
    return goal instanceof H2Cost cost && cost.channel.filter(Channel::effort).isPresent();
  }

  @Override
  public String name() {
    return "stability";
  }

  /** Returns the number whose square times X bounds the Gramian. */
  public double scale() {
    return gamma.orElse(1);
  }

  @Override
  public void impose(Design design) {
    Sheet<?> sheet = (Sheet<?>) design;
    Expression e =
        channel.map(own -> output(sheet, own.on(sheet.polytope().centre()))).orElseGet(design::e);
    Expression w = sheet.unknowns().following(sheet.prefix() + "W", e.rows());
    Expression level = sheet.unknowns().level();
    design.requirePositive(level.minus(w.trace().times(scale()).times(scale())));
    if (design.sampleTime().isEmpty() || channel.isPresent()) {
      design.requirePositive(design.x(), e, w);
    } else {
      Expression d11 = design.plant(D11);
      Expression none = design.zero(d11.columns(), e.columns());
      Expression unit = design.identity(d11.columns()).times(scale()).times(scale());
      design.requirePositive(design.x(), e, w, none, d11.transpose(), unit);
    }
    if (gamma.isEmpty()) {
      boundGramian(
          design,
          isEffort(this)
              ? sheet
                  .unknowns()
                  .constant(
                      channel.orElseThrow().noise(sheet.polytope().centre()), Traits.of(B1, false))
              : design.plant(B1));
    }
  }

  private static Expression output(Sheet<?> sheet, Channel channel) {
    Expression c = sheet.unknowns().constant(channel.c(), Traits.GAIN);
    return c.times(sheet.x()).minus(sheet.constant(channel.d()).times(sheet.y()));
  }

  private static void boundGramian(Design design, Expression noise) {
    Expression s = BoundedReal.increment(design);
    Expression states = s.plusTranspose().times(-1);
    Expression b1 = noise.transpose().times(-1);
    Expression unit = design.identity(b1.rows());
    if (design.sampleTime().isEmpty()) {
      design.requirePositive(states, b1, unit);
    } else {
      Expression none = design.zero(s.rows(), b1.rows());
      design.requirePositive(states, b1, unit, s.transpose(), none, design.x());
    }
  }

  @Override
  public double levelOf(double cost) {
    return cost * cost;
  }

  @Override
  public double costOf(double level) {
    return Math.sqrt(Math.max(0, level));
  }

  @Override
  public double sign() {
    return 1;
  }
}
