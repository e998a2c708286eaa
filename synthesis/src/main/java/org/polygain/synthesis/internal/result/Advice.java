package org.polygain.synthesis.internal.result;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.internal.analysis.PoleSpeeds;
import org.polygain.synthesis.internal.lmi.H2Cost;
import org.polygain.synthesis.internal.lmi.Region;
import org.polygain.synthesis.internal.lmi.Specification;

/** What a user can do about a large gain. It never asks for what the problem already has. */
public final class Advice {
  /** A closed loop so many times faster than its plant is seldom what the designer wants. */
  private static final double FAR_FASTER = 10;

  /** A bound so many times the true norm pays much for parameters that move. */
  private static final double WELL_ABOVE = 1.1;

  private Advice() {}

  public static boolean isWellAbove(double bound, double trueNorm) {
    return bound > WELL_ABOVE * trueNorm;
  }

  /** Returns a sentence on constant parameters if a bound is well above a true norm, or nothing. */
  public static String onVariation(double bound, double trueNorm) {
    return !isWellAbove(bound, trueNorm) || trueNorm == 0
        ? ""
        : "The bound covers parameters that change arbitrarily fast, and is "
            + Words.rounded(bound / trueNorm, 3, RoundingMode.FLOOR)
            + " times the true norms that were found. If they are unknown but constant, 'variation: constant' would likely lower it.";
  }

  /** Returns a sentence if the proof of one plant's norm has lost more than the gap, or nothing. */
  public static String onRounding(double bound, double trueNorm, double gap) {
    return bound <= (1 + 2 * gap) * trueNorm || trueNorm == 0
        ? ""
        : "The true norm is about "
            + Words.rounded(trueNorm, 6, RoundingMode.HALF_EVEN)
            + ", but doubles cannot prove that: the loop has poles that are too far apart, or that all but cancel. If a weight has a very slow pole, move it to a ten-thousandth of the bandwidth.";
  }

  /** Returns what would keep the gain finite. */
  static String againstLargeGains(Specification specification) {
    List<String> cures = new ArrayList<>();
    if (!specification.weighsEveryInput()) {
      cures.add("add a weight on the control (D or R)");
    }
    if (!Region.of(specification).discrete() && !specification.boundsThePoles()) {
      cures.add("add a pole radius");
    }
    if (specification.gainBound().isEmpty()) {
      cures.add("add a bound on the gain");
    }
    cures.add(specification.goal() instanceof H2Cost ? "allow a larger gap" : "ask for a gamma");
    return String.join(", or ", cures);
  }

  /** Returns a sentence on a closed loop that is far faster than the plant, or else nothing. */
  public static String onSpeed(Specification specification, PoleSpeeds speeds, boolean hasStates) {
    Region region = Region.of(specification);
    // A plant of integrators has no rate of its own, and a required decay sets a new one.
    double usual = Math.max(speeds.open() > 0 ? speeds.open() : speeds.slowest(), region.decay());
    if (specification.boundsThePoles() || !(speeds.fastest() > FAR_FASTER * usual)) {
      return "";
    }
    return "The closed loop has a pole at "
        + Words.rounded(speeds.fastest(), 3, RoundingMode.HALF_EVEN)
        + " rad/s, far faster than the plant's fastest at "
        + Words.rounded(speeds.open(), 3, RoundingMode.HALF_EVEN)
        + ". The last percent of the bound often costs ten times the gain: try --gap 0.1, or "
        + (region.discrete()
            ? (hasStates
                ? "a larger weight on the control."
                : "a gainBound (in discrete time poles.radius only speeds the poles up).")
            : "limit the poles by poles.radius.");
  }

  /** Returns a caveat, followed by a sentence on regions that would let a pole be unstable. */
  public static String withRegions(String caveat, Specification specification) {
    Region all = Region.of(specification);
    List<DesignConstraint> open =
        all.others().stream()
            .filter(region -> Region.hasUnstablePoint(region, all.discrete()))
            .map(DesignConstraint.class::cast)
            .toList();
    return open.isEmpty() || all.isEmpty()
        ? caveat
        : (caveat
                + " Part of "
                + Words.names(open)
                + " is unstable. Stability is always required, so the poles must lie in the stable part.")
            .strip();
  }
}
