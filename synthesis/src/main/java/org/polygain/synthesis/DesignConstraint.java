package org.polygain.synthesis;

/**
 * A requirement on the closed loop, as linear matrix inequalities.
 *
 * <p>It is called for many plants, on any thread, and must make the same calls on the design each
 * time. It works with every solver and every kind of uncertainty.
 */
public interface DesignConstraint {
  /** Returns how messages name it, such as "decay 0.5". */
  String name();

  /** Adds its unknowns and inequalities to the cone program. */
  void impose(Design design);

  /**
   * States what the certificate must prove. Here the design holds the reported K and X, and the
   * arithmetic bounds its own rounding. By default these are the inequalities of {@link #impose};
   * an override states the same number of them, in the same order, in a more exact form.
   */
  default void check(Design design) {
    impose(design);
  }
}
