package org.polygain.api;

/** Why a solver stopped. It is the solver's own opinion, and proves nothing by itself. */
public enum Status {
  /** The residuals and the duality gap are within the tolerance. */
  OPTIMAL,
  /** No x is feasible. The multipliers are a ray: Σ Aᵢ*(Zᵢ) ≈ 0 and Σ⟨Fᵢ₀, Zᵢ⟩ = −1. */
  INFEASIBLE,
  /** The dual is infeasible. The solution's x is a ray: each Aᵢ(x) is in its cone and c'x = −1. */
  UNBOUNDED,
  /** The iteration limit came first. */
  ITERATION_LIMIT,
  /** The time limit came first. */
  TIME_LIMIT,
  /** The caller ended the run. */
  CANCELLED,
  /** Rounding or a numerical failure ended all progress short of the tolerance. */
  STALLED,
  /** The iterates grew without bound, and not along a ray that proves anything. */
  DIVERGED
}
