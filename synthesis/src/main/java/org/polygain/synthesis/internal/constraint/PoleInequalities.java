package org.polygain.synthesis.internal.constraint;

import org.polygain.synthesis.Design;
import org.polygain.synthesis.Expression;

/** Pole regions as inequalities, after Chilali and Gahinet (1996). */
public final class PoleInequalities {
  /** Covers the last-place errors of exp, sin and sqrt, so that a region is never too large. */
  private static final double INWARDS = 1 - 1e-14;

  private PoleInequalities() {}

  public static void decay(Design design, double rate) {
    if (design.sampleTime().isPresent()) {
      disc(design, 0, INWARDS * Math.exp(-rate * design.sampleTime().getAsDouble()));
    } else {
      design.requirePositive(design.s().plusTranspose().plus(design.x().times(2 * rate)).times(-1));
    }
  }

  /**
   * Requires |pole − centre| &lt; radius. This is [r·X, S − c·X; ·, r·X] ≻ 0 after subtracting its
   * second block row and column from the first, which keeps it well scaled when the poles crowd at
   * the disc's right edge, as they do under fast sampling.
   */
  public static void disc(Design design, double centre, double radius) {
    Expression x = design.x();
    Expression fromEdge = design.s().minus(x.times(centre)).minus(x.times(radius));
    design.requirePositive(
        fromEdge.plusTranspose().times(-1), fromEdge.transpose(), x.times(radius));
  }

  /**
   * Requires a damping ratio. In discrete time the region is the inside of a logarithmic spiral,
   * which is not convex, and a convex part of it stands in: the sector at z = 1 whose edges pass
   * through the spiral's points at a twelfth of a turn, cut by a disc.
   */
  public static void damping(Design design, double ratio) {
    double sine = INWARDS * Math.sqrt((1 - ratio) * (1 + ratio));
    if (design.sampleTime().isEmpty()) {
      sector(design, design.s(), sine, ratio);
      return;
    }
    DampingSpiral spiral = DampingSpiral.of(ratio);
    sector(design, design.s().minus(design.x()), spiral.sectorSine(), spiral.sectorCosine());
    disc(design, spiral.discCentre(), spiral.discRadius());
  }

  private static void sector(Design design, Expression s, double sine, double cosine) {
    Expression diagonal = s.plusTranspose().times(-sine);
    design.requirePositive(diagonal, s.minus(s.transpose()).times(cosine), diagonal);
  }
}
