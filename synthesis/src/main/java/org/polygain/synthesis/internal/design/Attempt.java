package org.polygain.synthesis.internal.design;

import java.util.Optional;

/**
 * What one convex design found.
 *
 * @param lowerBound a cost that no certificate of this specification beats; zero if none is known
 * @param vanishing whether the cost can be made as small as one likes
 * @param refutation the search that showed that no gain exists, if one did
 */
record Attempt(
    Optional<Certified> certified,
    double lowerBound,
    boolean vanishing,
    Optional<Feasibility> refutation,
    OptimumSearch optimum,
    Workspace workspace) {

  Attempt withoutGain() {
    return new Attempt(Optional.empty(), lowerBound, vanishing, refutation, optimum, workspace);
  }

  /** Returns this attempt with no claim that the cost vanishes. */
  Attempt bounded() {
    return new Attempt(certified, lowerBound, false, refutation, optimum, workspace);
  }
}
