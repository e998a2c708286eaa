package org.polygain.synthesis.internal.constraint;

/**
 * A sector at z = 1 and a disc on the real axis, whose intersection lies inside the spiral |z| =
 * exp(−slope·|arg z|) of a damping ratio.
 *
 * <p>The sector's edges are the chords from z = 1 to the spiral's points at {@link #CHORD_ANGLE}.
 * The spiral is convex there, so every point of the sector with a smaller argument is inside it.
 * The disc holds the origin and stays inside the spiral at all greater arguments.
 */
record DampingSpiral(double sectorSine, double sectorCosine, double discCentre, double discRadius) {
  private static final double CHORD_ANGLE = Math.PI / 6;
  private static final int SAMPLES = 2000;
  private static final double INWARDS = 1 - 1e-9;

  static DampingSpiral of(double ratio) {
    double slope = ratio / Math.sqrt((1 - ratio) * (1 + ratio));
    double modulus = Math.exp(-slope * CHORD_ANGLE);
    double across = 1 - modulus * Math.cos(CHORD_ANGLE);
    double up = modulus * Math.sin(CHORD_ANGLE);
    double chord = Math.hypot(across, up);
    // The disc's diameter runs from the spiral's crossing of the negative axis to z = 1 at most.
    double left = -Math.exp(-slope * Math.PI) / 2;
    double right = 1;
    while (!isInside(left, right, slope)) {
      right *= 0.99;
      left *= 0.99;
    }
    return new DampingSpiral(
        INWARDS * up / chord, across / chord, (left + right) / 2, INWARDS * (right - left) / 2);
  }

  /** Both radii fall with the argument, so comparing the ends of each step covers all of it. */
  private static boolean isInside(double left, double right, double slope) {
    double centre = (left + right) / 2;
    double step = (Math.PI - CHORD_ANGLE) / SAMPLES;
    for (int k = 0; k < SAMPLES; k++) {
      double angle = CHORD_ANGLE + k * step;
      double along = centre * Math.cos(angle);
      if (along + Math.sqrt(along * along - left * right) > Math.exp(-slope * (angle + step))) {
        return false;
      }
    }
    return true;
  }
}
