package org.polygain.synthesis.internal.constraint;

import org.polygain.synthesis.Design;
import org.polygain.synthesis.Expression;

/** Pole regions as inequalities, after Chilali and Gahinet (1996). */
public final class PoleInequalities {
  /** Covers the last-place errors of exp, sin and sqrt, so that a region is never too large. */
  private static final double INWARDS = 1 - 1e-14;

  /** The arguments, in degrees, of the corners of the polygon inside a damping spiral. */
  private static final double[] CHORD_ENDS = {0, 25, 55, 90, 135, 180};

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
   * Requires a damping ratio. In discrete time the region is the inside of a logarithmic spiral and
   * its mirror image, which is not convex, so a polygon of the spiral's chords stands in.
   */
  public static void damping(Design design, double ratio) {
    double sine = INWARDS * Math.sqrt((1 - ratio) * (1 + ratio));
    if (design.sampleTime().isEmpty()) {
      wedge(design, design.s(), sine, ratio, 0);
      return;
    }
    double slope = ratio / sine;
    for (int k = 0; k + 1 < CHORD_ENDS.length; k++) {
      double from = Math.toRadians(CHORD_ENDS[k]);
      double to = Math.toRadians(CHORD_ENDS[k + 1]);
      // The chord's direction, in units of the modulus at its start, which may underflow.
      double shrink = Math.exp(-slope * (to - from));
      double across = shrink * Math.cos(to) - Math.cos(from);
      double up = shrink * Math.sin(to) - Math.sin(from);
      double real = up / Math.hypot(across, up);
      double imaginary = -across / Math.hypot(across, up);
      double distance =
          Math.exp(-slope * from) * (real * Math.cos(from) + imaginary * Math.sin(from));
      // Measured from z = 1, where the poles of a finely sampled loop crowd.
      wedge(design, design.s().minus(design.x()), real, imaginary, INWARDS * distance - real);
    }
  }

  /** Requires real·Re p + |imaginary·Im p| &lt; distance of the eigenvalues p of s·X⁻¹. */
  private static void wedge(
      Design design, Expression s, double real, double imaginary, double distance) {
    Expression diagonal = s.plusTranspose().times(-real);
    if (distance != 0) {
      diagonal = diagonal.plus(design.x().times(2 * distance));
    }
    design.requirePositive(diagonal, s.minus(s.transpose()).times(imaginary), diagonal);
  }
}
