package org.polygain.synthesis.internal.result;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import org.polygain.api.Status;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.internal.analysis.WorstCase;
import org.polygain.synthesis.internal.lmi.Specification;
import org.polygain.synthesis.internal.model.Polytope;
import org.polygain.synthesis.internal.proof.Guarantee;

/** Numbers, lists and limits as messages give them. */
final class Words {
  /** Numbers in this range are written without an exponent. */
  private static final double LEAST_PLAIN = 1e-7;

  private static final double GREATEST_PLAIN = 1e9;

  private Words() {}

  static String rounded(double value, int digits, RoundingMode mode) {
    BigDecimal number =
        BigDecimal.valueOf(value).round(new MathContext(digits, mode)).stripTrailingZeros();
    return Math.abs(value) < GREATEST_PLAIN && Math.abs(value) > LEAST_PLAIN
        ? number.toPlainString()
        : number.toString();
  }

  static String percent(double share, RoundingMode mode) {
    return rounded(100 * share, 2, mode) + "%";
  }

  static String names(List<DesignConstraint> constraints) {
    List<String> names = constraints.stream().map(DesignConstraint::name).toList();
    int last = names.size() - 1;
    return last < 1
        ? String.join("", names)
        : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
  }

  static String ofStop(Status reason) {
    return switch (reason) {
      case CANCELLED -> "the run was cancelled";
      case TIME_LIMIT -> "the time limit was reached";
      default -> "the iteration limit was reached";
    };
  }

  /** Says how near a bound for constant parameters is to the truth, and what it does not cover. */
  static String ofBracket(
      String norm, Guarantee guarantee, WorstCase worst, double gap, Optional<Status> stop) {
    double width = guarantee.cost() / worst.value() - 1;
    String bracket =
        Double.isFinite(width)
            ? "The true worst %s is between %s and %s, which are %s apart"
                .formatted(
                    norm,
                    rounded(worst.value(), 6, RoundingMode.FLOOR),
                    rounded(guarantee.cost(), 6, RoundingMode.CEILING),
                    percent(width, RoundingMode.CEILING))
            : "The largest true norm that was found is zero";
    String why =
        width <= gap || !Double.isFinite(width)
            ? ""
            : ": "
                + stop.map(Words::ofStop)
                    .orElse(
                        "the splitting ended there; a time limit, or the setting 'pieces', lets it go on");
    return bracket
        + why
        + (guarantee.quadratic().isPresent()
            ? ". One quadratic certificate proves the bound, so it holds even if the parameters move."
            : ". The bound holds for constant parameters, and does not cover parameters that move.");
  }

  static String followedBy(String message, String sentence) {
    return sentence.isEmpty() ? message : message + " " + sentence;
  }

  /** Says where a claim about an uncertain set holds. */
  static String everywhere(Polytope polytope) {
    return polytope.perturbation().isPresent()
        ? "for every Delta of norm up to 1"
        : "on the whole polytope";
  }

  /** Says what is proved where no norm was asked for. */
  static String ofConstraintsAlone(Specification specification, Guarantee guarantee) {
    List<DesignConstraint> constraints = specification.constraints();
    return "The gain is certified: the loop is stable"
        + (constraints.isEmpty() ? "" : " and meets " + names(constraints))
        + (specification.polytope().isOnePlant()
            ? ""
            : guarantee.quadratic().isPresent()
                ? ", " + everywhere(specification.polytope())
                : ", for constant parameters")
        + ". No norm was asked for; the gain is small, but may not be the smallest.";
  }
}
