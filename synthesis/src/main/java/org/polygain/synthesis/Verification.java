package org.polygain.synthesis;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ejml.data.DMatrixRMaj;

/** What a given gain achieves on a plant. Users do not implement it. */
public interface Verification {
  /** Returns whether every plant that was tried is stable, at the vertices and inside. */
  boolean stable();

  /**
   * Returns whether the loop is not {@link #stable} only because a pole is on the border, or so
   * near it that doubles cannot tell on which side it lies.
   */
  default boolean marginal() {
    return false;
  }

  /** Returns the largest true H∞ norm that was found; infinite if a plant is unstable. */
  double worstNorm();

  /** Returns the frequency of that norm's peak, in rad/s; NaN if the plant is unstable. */
  double worstFrequency();

  /** Returns the plant with that norm. It need not be a vertex. */
  Vertex worstVertex();

  /** Returns whether all vertices were tried. The inside is only ever searched. */
  boolean exhaustive();

  /** Returns how many vertices were tried. */
  BigInteger verticesTried();

  /** Returns the best γ that is proved for the gain, under the problem's variation. */
  OptionalDouble gamma();

  /** Returns the X that proves γ, if a single one does. */
  Optional<DMatrixRMaj> certificate();

  /** Returns what proves the bounds and constraints where no single X does. */
  default List<Piece> pieces() {
    return List.of();
  }

  /** Returns the multipliers that go with X, under norm-bounded uncertainty. */
  default List<Multiplier> multipliers() {
    return List.of();
  }

  /**
   * Returns a factor by which the uncertainty may grow about its centre, with the loop proved
   * stable under the problem's variation.
   */
  default OptionalDouble provedMargin() {
    return OptionalDouble.empty();
  }

  /** Returns the least such factor at which an unstable plant was found, if any was. */
  default OptionalDouble foundMargin() {
    return OptionalDouble.empty();
  }

  /** Returns the largest true H2 norm that was found, where H2 is the objective. */
  OptionalDouble worstH2();

  /** Returns the best H2 bound that is proved, where H2 is the objective. */
  OptionalDouble h2();

  /** Returns, for each constraint of the problem by name, whether it is proved for the gain. */
  Map<String, Boolean> constraints();

  /** Returns the findings in words, and why a bound is missing. */
  String message();
}
