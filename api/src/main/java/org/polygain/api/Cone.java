package org.polygain.api;

/** The set in which a constraint's value must lie. */
public enum Cone {
  /** A column of zeros: equalities. The multiplier is free. */
  ZERO,
  /** A column with no negative entry. So is the multiplier. */
  NONNEGATIVE,
  /** A symmetric positive semidefinite matrix. So is the multiplier. */
  PSD
}
