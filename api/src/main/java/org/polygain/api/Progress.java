package org.polygain.api;

/** How far a solver has come after some iterations. A figure that it does not have is NaN. */
public final class Progress {
  private final int iteration;
  private final double primalObjective;
  private final double dualObjective;
  private final double primalResidual;
  private final double dualResidual;

  private Progress(
      int iteration,
      double primalObjective,
      double dualObjective,
      double primalResidual,
      double dualResidual) {
    this.iteration = iteration;
    this.primalObjective = primalObjective;
    this.dualObjective = dualObjective;
    this.primalResidual = primalResidual;
    this.dualResidual = dualResidual;
  }

  /** Returns the state after so many iterations, with no figures yet. */
  public static Progress after(int iterations) {
    return new Progress(iterations, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
  }

  /** Adds c'x and −Σ⟨Fᵢ₀, Zᵢ⟩. */
  public Progress withObjectives(double primal, double dual) {
    return new Progress(iteration, primal, dual, primalResidual, dualResidual);
  }

  /** Adds the relative residuals of the primal and the dual constraints. */
  public Progress withResiduals(double primal, double dual) {
    return new Progress(iteration, primalObjective, dualObjective, primal, dual);
  }

  /** Returns the number of iterations done. */
  public int iteration() {
    return iteration;
  }

  /** Returns c'x. */
  public double primalObjective() {
    return primalObjective;
  }

  /** Returns −Σ⟨Fᵢ₀, Zᵢ⟩, which is a bound only as far as the dual residual is zero. */
  public double dualObjective() {
    return dualObjective;
  }

  /** Returns how far the constraints are from their cones, relative to their size. */
  public double primalResidual() {
    return primalResidual;
  }

  /** Returns how far Σ Aᵢ*(Zᵢ) is from c, relative to their size. */
  public double dualResidual() {
    return dualResidual;
  }

  /** Returns the relative duality gap, |p − d| / (1 + |p| + |d|). */
  public double gap() {
    return Math.abs(primalObjective - dualObjective)
        / (1 + Math.abs(primalObjective) + Math.abs(dualObjective));
  }
}
