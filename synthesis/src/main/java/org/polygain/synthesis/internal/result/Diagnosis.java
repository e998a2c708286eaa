package org.polygain.synthesis.internal.result;

import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Collectors;
import org.ejml.data.Complex_F64;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.Outcome;
import org.polygain.synthesis.Vertex;
import org.polygain.synthesis.internal.lmi.GainMask;
import org.polygain.synthesis.internal.lmi.OutputFeedback;
import org.polygain.synthesis.internal.lmi.Region;
import org.polygain.synthesis.internal.lmi.Specification;

/** Says why no gain exists. */
public final class Diagnosis {
  /** So many vertices are named, or only one if its label is longer than this. */
  private static final int MOST_NAMED = 4;

  private static final int LONG_LABEL = 60;

  /** A real part below this share of a mode's size is rounding. */
  private static final double ROUNDING = 1e-12;

  private Diagnosis() {}

  /** Explains a refuted specification that needs all its constraints to be so. */
  public static Conclusion ofConflict(Specification refuted) {
    if (Region.of(refuted).isEmpty() && !Region.of(refuted).others().isEmpty()) {
      return ofEmptyRegion(refuted);
    }
    List<DesignConstraint> conflict = refuted.constraints();
    boolean one = conflict.size() == 1;
    long inequalities =
        conflict.stream()
            .filter(each -> !(each instanceof GainMask || each instanceof OutputFeedback))
            .count();
    return infeasible(
        (one ? "The constraint " : "The constraints ")
            + Words.names(conflict)
            + (one
                ? " cannot be met together with stability"
                : " conflict: no stabilizing gain meets them all")
            + (refuted.polytope().isOnePlant() ? "" : " " + Words.everywhere(refuted.polytope()))
            + " with one quadratic certificate. Relax "
            + (one ? "it." : "one of them.")
            + ofSharing(refuted, inequalities));
  }

  /** Explains pole regions that have no point in common. */
  public static Conclusion ofEmptyRegion(Specification specification) {
    List<DesignConstraint> regions =
        specification.constraints().stream().filter(Region::isOne).toList();
    return infeasible(
        regions.size() == 1
            ? "The constraint "
                + Words.names(regions)
                + " holds no stable pole, and stability is always required. Move it."
            : "The constraints "
                + Words.names(regions)
                + " conflict: no stable pole meets them all. Relax one of them.");
  }

  /** Explains a polytope that no gain stabilizes, by the vertices that show it. */
  public static Conclusion ofVertices(Specification refuted, List<Vertex> vertices) {
    if (refuted.polytope().isOnePlant()) {
      return infeasible("No gain stabilizes the plant.");
    }
    if (refuted.polytope().perturbation().isPresent()) {
      return infeasible(
          "No gain stabilizes the plant for every Delta of norm up to 1 with one quadratic certificate. Narrow the uncertainty."
              + ofSharing(refuted, 1));
    }
    int named = vertices.get(0).label().length() > LONG_LABEL ? 1 : MOST_NAMED;
    return infeasible(
        "No gain stabilizes the whole polytope with one quadratic certificate: these vertices already rule it out: "
            + vertices.stream().limit(named).map(Vertex::label).collect(Collectors.joining("; "))
            + (vertices.size() > named ? "; and " + (vertices.size() - named) + " more" : "")
            + ". Narrow the uncertainty, or schedule the gain."
            + ofSharing(refuted, 1));
  }

  /** Explains an unstable mode of a vertex that no allowed gain moves. */
  public static Conclusion ofFixedMode(
      Specification specification, Vertex vertex, Complex_F64 mode) {
    boolean structured = specification.structure().isConservative();
    String under = structured ? " under " + Words.names(specification.constraints()) : "";
    String narrow = specification.polytope().isOnePlant() ? "" : ", or narrow the uncertainty";
    String cure =
        structured
            ? "Let an input act on this mode and see it"
            : "Add an input that reaches this mode" + narrow;
    return infeasible(
        "No gain%s stabilizes %s: feedback cannot move its unstable mode at %s. %s."
            .formatted(under, named(vertex), place(mode), cure));
  }

  /** Explains an unstable mode that the controls do not reach or the measurements do not see. */
  public static Conclusion ofHiddenMode(Vertex vertex, Complex_F64 mode) {
    return infeasible(
        "No controller of any order stabilizes %s: feedback cannot move its unstable mode at %s. Let a control act on this mode, and a measurement see it."
            .formatted(named(vertex), place(mode)));
  }

  /** Explains a stable mode that no controller moves, outside the pole region. */
  public static Conclusion ofHiddenPole(
      Specification specification, Vertex vertex, Complex_F64 mode) {
    return infeasible(
        "No controller of any order meets %s: feedback cannot move the pole of %s at %s. The poles of weights are such, and count too; move that pole into the region, or widen the region."
            .formatted(Words.names(specification.constraints()), named(vertex), place(mode)));
  }

  private static String named(Vertex vertex) {
    String label = vertex.label();
    return label.startsWith("the ") || label.startsWith("vertex") ? label : "the vertex " + label;
  }

  private static String place(Complex_F64 mode) {
    String real = rounded(Math.abs(mode.real) > ROUNDING * mode.getMagnitude() ? mode.real : 0);
    return mode.imaginary == 0 ? real : real + " +/- " + rounded(Math.abs(mode.imaginary)) + "i";
  }

  private static String rounded(double value) {
    return Words.rounded(value, 4, RoundingMode.HALF_EVEN);
  }

  /**
   * Says that a refutation is one of the shared certificate, unless it is one of the gain too: for
   * one plant, one inequality is exact.
   */
  static String ofSharing(Specification specification, long inequalities) {
    boolean nominal = specification.polytope().isOnePlant();
    if (Region.of(specification).isEmpty() || (nominal && inequalities < 2)) {
      return "";
    }
    return " What is ruled out is one quadratic certificate shared by "
        + (nominal
            ? "these requirements"
            : specification.polytope().hasOneVertex()
                ? "the plants of all Delta"
                : "all plants of the polytope")
        + "; a gain that needs "
        + (nominal ? "a certificate for each" : "a different one for each plant")
        + " may still exist.";
  }

  private static Conclusion infeasible(String cause) {
    return Conclusion.without(Outcome.INFEASIBLE, cause, 0);
  }
}
