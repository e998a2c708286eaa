package org.polygain.synthesis.internal.lmi;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.ejml.data.Complex_F64;
import org.polygain.synthesis.Design;
import org.polygain.synthesis.Expression;
import org.polygain.synthesis.PoleRegion;

/** Pole regions as inequalities, after Chilali and Gahinet (1996). */
public final class PoleInequalities {
  /** Covers the last-place errors of exp, sin and sqrt, so that a region is never too large. */
  private static final double INWARDS = 1 - 1e-14;

  private PoleInequalities() {}

  public static void decay(Design design, double rate) {
    if (design.sampleTime().isPresent()) {
      disc(design, INWARDS * Math.exp(-rate * design.sampleTime().getAsDouble()));
    } else {
      design.requirePositive(design.s().plusTranspose().plus(design.x().times(2 * rate)).times(-1));
    }
  }

  /**
   * Requires |pole| &lt; radius. This is [r·X, S; ·, r·X] ≻ 0 after subtracting its second block
   * row and column from the first, which keeps it well scaled when the poles crowd at the disc's
   * right edge, as they do under fast sampling.
   */
  public static void disc(Design design, double radius) {
    disc(design, design.s(), radius);
  }

  /** Requires |pole − centre| &lt; radius. */
  public static void disc(Design design, double centre, double radius) {
    disc(design, design.s().minus(design.x().times(centre)), radius);
  }

  private static void disc(Design design, Expression fromCentre, double radius) {
    Expression x = design.x();
    Expression fromEdge = fromCentre.minus(x.times(radius));
    design.requirePositive(
        fromEdge.plusTranspose().times(-1), fromEdge.transpose(), x.times(radius));
  }

  /** Requires L⊗X + M⊗S + M'⊗S' ≺ 0, as one inequality for each diagonal block of L and M. */
  public static void region(Design design, RegionShape shape) {
    Expression s = design.s();
    for (List<Integer> rows : shape.blocks()) {
      List<Expression> triangle = new ArrayList<>();
      for (int count = 1; count <= rows.size(); count++) {
        int i = rows.get(count - 1);
        for (int j : rows.subList(0, count)) {
          Expression block = design.x().times(-shape.l().get(i, j));
          block = minus(block, s, shape.m().get(i, j));
          triangle.add(minus(block, s.transpose(), shape.m().get(j, i)));
        }
      }
      design.requirePositive(triangle.toArray(Expression[]::new));
    }
  }

  /** A term that is left out does not make its block count as uncertain. */
  private static Expression minus(Expression sum, Expression term, double factor) {
    return factor == 0 ? sum : sum.minus(term.times(factor));
  }

  /**
   * Requires a damping ratio. In discrete time the region is the inside of a logarithmic spiral,
   * which is not convex, and a polygon within it stands in.
   */
  public static void damping(Design design, double ratio) {
    if (design.sampleTime().isEmpty()) {
      double sine = INWARDS * Math.sqrt((1 - ratio) * (1 + ratio));
      sector(design, design.s().times(-sine), ratio);
      return;
    }
    Expression increment = design.s().minus(design.x());
    for (DampingSpiral.Chord chord : DampingSpiral.chords(ratio)) {
      sector(
          design,
          design.x().times(chord.reach()).minus(increment.times(chord.across())),
          chord.up());
    }
  }

  /**
   * Returns how far a pole is outside what these inequalities prove for a region, as a share of the
   * region's own size; negative if it is inside.
   */
  public static ToDoubleFunction<Complex_F64> excess(PoleRegion region, OptionalDouble sampleTime) {
    double value = region.value();
    if (sampleTime.isEmpty()) {
      return switch (region.kind()) {
        case DECAY -> pole -> value > 0 ? 1 + pole.real / value : pole.real;
        case RADIUS -> pole -> pole.getMagnitude() / value - 1;
        case DAMPING -> pole -> value + pole.real / (pole.getMagnitude() + Double.MIN_NORMAL);
      };
    }
    if (region.kind() == PoleRegion.Kind.DAMPING) {
      List<DampingSpiral.Chord> chords = DampingSpiral.chords(value);
      return pole ->
          chords.stream()
                  .mapToDouble(
                      chord ->
                          chord.across() * (pole.real - 1)
                              + chord.up() * Math.abs(pole.imaginary)
                              - chord.reach())
                  .max()
                  .orElseThrow()
              / (Math.hypot(pole.real - 1, pole.imaginary) + Double.MIN_NORMAL);
    }
    double radius =
        region.kind() == PoleRegion.Kind.RADIUS
            ? value
            : Math.exp(-value * sampleTime.getAsDouble());
    return pole -> (pole.getMagnitude() - radius) / (radius < 1 ? Math.min(radius, 1 - radius) : 1);
  }

  /** Requires slope·|Im pole| to be below an affine function of Re pole, given here times X. */
  private static void sector(Design design, Expression room, double slope) {
    Expression diagonal = room.plusTranspose();
    Expression s = design.s();
    design.requirePositive(diagonal, s.minus(s.transpose()).times(slope), diagonal);
  }
}
