package org.polygain.interiorpoint;

import java.util.function.DoubleUnaryOperator;

/**
 * The Nesterov-Todd scaling of one constraint: the map G that takes the slack S and the multiplier
 * Z to one diagonal point, G·S·G' = Λ and G'·Λ·G = Z. Every array is a cone vector, of which it
 * touches its own range.
 */
interface Scaling {
  /** Finds G, and writes Λ and W = G'·G. Returns false unless S and Z are inside the cone. */
  boolean update(double[] s, double[] z, double[] lambda, double[] w, Scratch scratch);

  /** Writes G·S·G', which scales a slack. The result may replace the argument. */
  void scale(double[] s, double[] out, Scratch scratch);

  /** Writes G'·Z·G, which unscales a multiplier. The result may replace the argument. */
  void unscale(double[] z, double[] out, Scratch scratch);

  /**
   * Writes the D that solves Λ∘D = target·I − Λ∘Λ − ds∘dz, where ∘ is the symmetrized product. It
   * is what a scaled step in S and one in Z must add up to.
   */
  void correct(double target, double[] ds, double[] dz, double[] out, Scratch scratch);

  /** Returns the longest step, up to a limit, from Λ along a scaled direction within the cone. */
  double longestStep(double[] direction, double limit, Scratch scratch);

  /** Writes a function of a value's eigenvalues, in its eigenvectors. It must not be negative. */
  void map(double[] value, DoubleUnaryOperator function, double[] out, Scratch scratch);
}
