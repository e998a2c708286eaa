package org.polygain.synthesis;

/** How a design ended. Only the first three come with a gain, and that gain is always certified. */
public enum Outcome {
  /** The bound is within the gap of the lower bound, or meets the γ that was asked for. */
  OPTIMAL,
  /** The gain is certified, but the gap was not closed. */
  FEASIBLE,
  /** The bound can be made as small as one likes, with ever larger gains. */
  UNBOUNDED,
  /** No gain exists in this formulation. */
  INFEASIBLE,
  /** A limit or a numerical failure came before any certified gain. */
  UNSOLVED
}
