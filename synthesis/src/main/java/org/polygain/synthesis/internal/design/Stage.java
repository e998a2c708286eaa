package org.polygain.synthesis.internal.design;

/** Why the solver is run. */
enum Stage {
  OPTIMUM("optimum", Stage.USUAL),
  FEASIBILITY("feasibility", Stage.USUAL),
  /** A first-order method will not finish this one, but soon finds the size of the gain. */
  SMALL_GAIN("gain", 300),
  GAIN("gain", Stage.USUAL),
  REFINEMENT("refinement", Stage.USUAL);

  private static final int USUAL = 1500;

  private final String phase;
  private final int patience;

  Stage(String phase, int patience) {
    this.phase = phase;
    this.patience = patience;
  }

  /** Returns the name under which its time is reported. */
  String phase() {
    return phase;
  }

  /** Returns the iterations after which a better frame helps more than further ones. */
  int patience() {
    return patience;
  }
}
