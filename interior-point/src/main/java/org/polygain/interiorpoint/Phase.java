package org.polygain.interiorpoint;

/** The parts of a run whose times a solution reports. */
enum Phase {
  SETUP,
  SCALING,
  ASSEMBLY,
  FACTORIZATION,
  DIRECTION,
  RESIDUALS
}
