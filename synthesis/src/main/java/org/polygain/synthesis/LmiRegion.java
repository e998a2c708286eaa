package org.polygain.synthesis;

import java.util.function.Consumer;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.polygain.linalg.internal.Dense;
import org.polygain.synthesis.internal.lmi.PoleInequalities;
import org.polygain.synthesis.internal.lmi.RegionShape;

/**
 * The points s with L + M·s + M'·conj(s) ≺ 0, as a region for the closed-loop poles of every plant.
 * In discrete time s is z. It is convex and symmetric about the real axis. Stability is required
 * besides.
 */
public final class LmiRegion implements DesignConstraint {
  private final String name;
  private final RegionShape shape;
  private final Consumer<Design> inequalities;
  private final boolean disc;

  private LmiRegion(String name, RegionShape shape, Consumer<Design> inequalities, boolean disc) {
    this.name = name;
    this.shape = shape;
    this.inequalities = inequalities;
    this.disc = disc;
  }

  /** Returns the disc about a point of the real axis. */
  public static LmiRegion disc(double centre, double radius) {
    if (!(radius > 0 && Double.isFinite(Math.abs(centre) + radius))) {
      throw new IllegalArgumentException(
          "a disc needs a finite centre and a radius above zero, or it holds no pole");
    }
    return new LmiRegion(
        "poles.disc about " + centre + " of radius " + radius,
        RegionShape.disc(centre, radius),
        design -> PoleInequalities.disc(design, centre, radius),
        true);
  }

  /**
   * Returns the region of a symmetric L and an M of the same order.
   *
   * @throws IllegalArgumentException if it is empty
   */
  public static LmiRegion of(DMatrixRMaj l, DMatrixRMaj m) {
    Plant.check(l, l.numRows, l.numRows, "L");
    Plant.check(m, l.numRows, l.numRows, "M");
    if (!MatrixFeatures_DDRM.isEquals(l, Dense.transpose(l))) {
      throw new IllegalArgumentException("L must be symmetric; make it equal to its transpose");
    }
    RegionShape shape =
        RegionShape.of(l.copy(), m.copy())
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "the region is empty: no s makes L + M*s + M'*conj(s) negative definite;"
                            + " check the signs of L and M"));
    return new LmiRegion(
        "poles.region", shape, design -> PoleInequalities.region(design, shape), false);
  }

  /** Returns whether it was given as a disc. */
  public boolean isDisc() {
    return disc;
  }

  /** Returns the real part at its left end, which may be infinite. */
  public double left() {
    return shape.left();
  }

  /** Returns the real part at its right end, which may be infinite. */
  public double right() {
    return shape.right();
  }

  /** Returns how far it reaches from the real axis at a real part: zero outside, or infinite. */
  public double height(double real) {
    return shape.height(real);
  }

  /**
   * Returns how far a point is outside, as a share of the way from a fixed inner point to the
   * border. It is negative inside.
   */
  public double excess(Complex_F64 point) {
    return shape.excess(point);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public void impose(Design design) {
    inequalities.accept(design);
  }
}
