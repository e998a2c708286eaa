package org.polygain.synthesis;

import java.util.Optional;
import java.util.OptionalDouble;
import org.ejml.data.DMatrixRMaj;

/**
 * The unknowns of a design and one plant of the polytope, in the user's units: what a {@link
 * DesignConstraint} writes its inequalities with. Users do not implement it.
 */
public interface Design {
  /** Returns the sample time of a discrete-time plant. */
  OptionalDouble sampleTime();

  /** Returns one matrix of the plant. */
  Expression plant(Plant.Part part);

  /** Returns X, the positive definite certificate that all constraints share. */
  Expression x();

  /** Returns Y = K·X. */
  Expression y();

  /**
   * Returns K where inequalities may be written in it: in the certificate, when a given gain is
   * verified, and during refinement. Elsewhere K is only Y·X⁻¹.
   */
  Optional<Expression> gain();

  /** Returns S = A·X − B2·Y, the closed loop's state matrix times X. */
  default Expression s() {
    return plant(Plant.Part.A).times(x()).minus(plant(Plant.Part.B2).times(y()));
  }

  /** Returns E = C·X − D·Y, the closed loop's output matrix times X. */
  default Expression e() {
    return plant(Plant.Part.C).times(x()).minus(plant(Plant.Part.D).times(y()));
  }

  /** Returns a constant. */
  Expression constant(DMatrixRMaj value);

  /** Returns an identity matrix. */
  Expression identity(int order);

  /** Returns a zero matrix. */
  Expression zero(int rows, int columns);

  /** Returns the constraint's own unknown of this name, which all vertices share. */
  Expression unknown(String name, int rows, int columns);

  /** Returns the constraint's own symmetric unknown of this name, which all vertices share. */
  Expression symmetricUnknown(String name, int order);

  /**
   * Requires a symmetric block matrix to be positive definite on the whole polytope.
   *
   * <p>It must be affine in the plant's matrices, so that the vertices decide it. The certificate
   * refuses one that multiplies two uncertain matrices.
   *
   * @param lowerTriangle the blocks on and below the diagonal, row by row: 1, 3, 6, … of them
   */
  void requirePositive(Expression... lowerTriangle);

  /** Requires K to be exactly zero wherever {@code free} is false. */
  void requirePattern(boolean[][] free);

  /** Requires K = L·Cy for some L. */
  void requireOutputFeedback(DMatrixRMaj measurement);
}
