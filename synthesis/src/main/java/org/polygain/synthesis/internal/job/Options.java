package org.polygain.synthesis.internal.job;

import java.util.List;
import org.polygain.api.Setting;
import org.polygain.api.Settings;

/** The settings of synthesis itself. The preset {@code paper} turns every technique off. */
public record Options(Settings settings) {
  /**
   * Twice the least effort lets a pole region alone limit the gain, yet keeps a stability margin.
   */
  private static final double LEAST_GAP_WITH_NO_NORM = 1;

  private static final Setting<Double> GAP =
      Setting.number(
          "gap",
          "how far above the lower bound the result may be; it is spent on a small gain",
          1e-3,
          "a number from 1e-7 to 100",
          value -> value >= 1e-7 && value <= 100);
  private static final Setting<String> PRESET =
      Setting.choice("preset", "paper: the paper's program, solved once", "tuned", "paper");
  private static final Setting<Boolean> REDUCED_LMI =
      Setting.flag("reducedLmi", "X and Y as unknowns, in place of the paper's W", true);
  private static final Setting<Boolean> PRECONDITION =
      Setting.flag("precondition", "coordinates from a Riccati equation, and re-centring", true);
  private static final Setting<Boolean> WORKING_SET =
      Setting.flag("workingSet", "show the solver only the vertices that matter", true);
  private static final Setting<Boolean> SIGN_VERTICES =
      Setting.flag("signVertices", "decide intervals on their sign vertices", true);
  private static final Setting<Boolean> SHARED_CORNER =
      Setting.flag(
          "sharedCorner", "state what all vertices share once, leaving blocks of order n", true);
  private static final Setting<Boolean> SMALL_GAIN =
      Setting.flag("smallGain", "a second program that spends the gap on a small gain", true);
  private static final Setting<Boolean> REFINE =
      Setting.flag("refine", "go on from a structured gain's convex restriction", true);
  private static final Setting<Integer> REFINE_STEPS =
      Setting.integer("refineSteps", "most steps of refinement; 0: as the size allows", 0, 0);

  private static final Setting<Integer> PIECES =
      Setting.integer(
          "pieces",
          "most pieces of a proof for constant parameters; 0: about a minute's work",
          0,
          0);
  private static final Setting<Boolean> MARGIN =
      Setting.flag(
          "stabilityMargin", "whether a verification finds how far the uncertainty may grow", true);

  public static final List<Setting<?>> DECLARED =
      List.of(
          GAP,
          PRESET,
          REDUCED_LMI,
          PRECONDITION,
          WORKING_SET,
          SIGN_VERTICES,
          SHARED_CORNER,
          SMALL_GAIN,
          REFINE,
          REFINE_STEPS,
          PIECES,
          MARGIN);

  public double gap() {
    return settings.get(GAP);
  }

  /** Returns the gap of the control's effort, where that stands in for a norm. */
  public double gapWithNoNorm() {
    return Math.max(gap(), LEAST_GAP_WITH_NO_NORM);
  }

  public boolean isPaper() {
    return settings.get(PRESET).equals("paper");
  }

  public boolean reducedLmi() {
    return technique(REDUCED_LMI);
  }

  public boolean precondition() {
    return technique(PRECONDITION);
  }

  public boolean workingSet() {
    return technique(WORKING_SET);
  }

  public boolean signVertices() {
    return technique(SIGN_VERTICES);
  }

  public boolean sharedCorner() {
    return technique(SHARED_CORNER);
  }

  public boolean smallGain() {
    return technique(SMALL_GAIN);
  }

  public boolean refine() {
    return technique(REFINE);
  }

  public int refineSteps() {
    return settings.get(REFINE_STEPS);
  }

  public int pieces() {
    return settings.get(PIECES);
  }

  public boolean stabilityMargin() {
    return settings.get(MARGIN);
  }

  private boolean technique(Setting<Boolean> setting) {
    return settings.given().containsKey(setting.key()) ? settings.get(setting) : !isPaper();
  }
}
