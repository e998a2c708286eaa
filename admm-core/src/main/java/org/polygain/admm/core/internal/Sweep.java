package org.polygain.admm.core.internal;

/** The order in which one iteration minimizes the augmented Lagrangian over the variables. */
@FunctionalInterface
public interface Sweep {
  /**
   * Returns the blocks to visit, numbered from 0 as declared. Each comes once before any repeats.
   */
  int[] order(int blocks);
}
