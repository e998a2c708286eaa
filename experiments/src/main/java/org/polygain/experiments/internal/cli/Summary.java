package org.polygain.experiments.internal.cli;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.polygain.reports.internal.Formulas;
import org.polygain.reports.internal.LoopSample;
import org.polygain.reports.internal.Numbers;
import org.polygain.synthesis.ControlLaw;
import org.polygain.synthesis.Multiplier;
import org.polygain.synthesis.Piece;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Result;
import org.polygain.synthesis.Verification;

/** What an engineer reads at a glance, in ASCII. */
final class Summary {
  private Summary() {}

  /** Returns a design, with less of its controller if that is also saved in a file. */
  static String of(Problem problem, Result result, boolean saved) {
    Optional<ControlLaw> law = ControlLaw.of(problem, result);
    Columns facts = new Columns();
    addBound(facts, "H2 cost", "H2", h2Output(problem), result.h2(), result.h2LowerBound());
    addBound(facts, "gamma", "H-infinity", "z", result.gamma(), result.gammaLowerBound());
    result
        .worstNorm()
        .ifPresent(
            norm ->
                facts.add("worst norm", Figures.nearest(norm, 7) + ", the largest true one found"));
    result.worstPlant().ifPresent(worst -> facts.add("worst plant", worst.label()));
    law.ifPresent(found -> facts.add("poles", poles(problem, result, found)));
    if (problem.variation() == Problem.Variation.CONSTANT) {
      addVariation(facts, result.pieces());
    } else if (problem.plant().normBound().isPresent()) {
      addNormBound(facts, result.multipliers());
    } else {
      facts.add("vertices", vertices(result, law.isPresent()));
    }
    facts.add("time", Figures.effort(result.seconds(), result.iterations(), result.solversRun()));

    String status = result.outcome().name().toLowerCase(Locale.ROOT);
    return heading(problem.name(), status, result.message())
        + facts
        + law.map(found -> new ControllerText(problem, saved).of(found, result)).orElse("");
  }

  static String of(Problem problem, ControlLaw law, boolean positive, Verification found) {
    String status = found.stable() ? "stable" : found.marginal() ? "marginal" : "unstable";
    Columns facts = new Columns();
    if (found.stable()) {
      facts.add(
          "worst norm",
          Figures.nearest(found.worstNorm(), 7)
              + (Double.isInfinite(found.worstFrequency())
                  ? ", at infinite frequency"
                  : ", at " + Figures.nearest(found.worstFrequency(), 4) + " rad/s"));
    }
    facts.add(found.stable() ? "worst plant" : status + " at", found.worstVertex().label());
    found.worstH2().ifPresent(norm -> facts.add("worst H2 norm", Figures.nearest(norm, 7)));
    addBound(facts, "H2 cost", "H2", h2Output(problem), found.h2(), OptionalDouble.empty());
    addBound(facts, "gamma", "H-infinity", "z", found.gamma(), OptionalDouble.empty());
    found.constraints().forEach((name, holds) -> facts.add(name, holds ? "proved" : "not proved"));
    addMargin(facts, found);
    if (problem.variation() == Problem.Variation.CONSTANT) {
      addVariation(facts, found.pieces());
    }
    if (problem.plant().normBound().isPresent()) {
      addNormBound(facts, found.multipliers());
    } else {
      String total = Figures.count(problem.plant().vertexCount());
      facts.add(
          "vertices",
          found.exhaustive()
              ? total + ", all tried"
              : total + ", of which a search tried " + Figures.count(found.verticesTried()));
    }

    String formula = Formulas.law(law, problem.plant().centre().sampleTime().isPresent());
    return heading(
            problem.name(),
            status + " with " + (positive ? formula.replace('-', '+') : formula),
            found.message())
        + facts;
  }

  /** Returns the verdict on a line of its own, then the reason and a blank line. */
  static String heading(String name, String status, String message) {
    String reason = message.isBlank() ? "" : "  " + Columns.wrap(message, 2) + "\n";
    return name + ": " + status + "\n" + reason + "\n";
  }

  private static String h2Output(Problem problem) {
    Plant centre = problem.plant().centre();
    return problem.judged(centre).equals(centre) ? "z" : "its own output";
  }

  private static void addBound(
      Columns facts,
      String label,
      String norm,
      String output,
      OptionalDouble bound,
      OptionalDouble lower) {
    double low = lower.orElse(0);
    if (bound.isPresent()) {
      double high = bound.getAsDouble();
      facts.add(
          label,
          Numbers.upperBound(high)
              + ", a proven bound on the "
              + norm
              + " norm from w to "
              + output);
      if (low > 0) {
        facts.add(
            "gap", Figures.gap(high, low) + " above the lower bound " + Numbers.lowerBound(low));
      }
    } else if (low > 0 && Double.isFinite(low)) {
      facts.add("lower bound", Numbers.lowerBound(low) + ", on the " + norm + " norm");
    }
  }

  private static void addVariation(Columns facts, List<Piece> pieces) {
    String proof =
        pieces.isEmpty() ? "" : "; the proof has " + Numbers.count(pieces.size(), "piece");
    facts.add("variation", "constant" + proof);
  }

  private static void addNormBound(Columns facts, List<Multiplier> multipliers) {
    String proof =
        multipliers.isEmpty()
            ? ""
            : "; the proof covers every Delta, with the multiplier "
                + Figures.nearest(multipliers.get(0).matrix().get(0), 6);
    facts.add("uncertainty", "norm-bounded" + proof);
  }

  private static void addMargin(Columns facts, Verification found) {
    List<String> parts = new ArrayList<>();
    found
        .provedMargin()
        .ifPresent(factor -> parts.add("proved stable up to " + Numbers.lowerBound(factor)));
    found.foundMargin().ifPresent(factor -> parts.add("unstable at " + Numbers.upperBound(factor)));
    if (!parts.isEmpty()) {
      facts.add("margin", String.join(" and ", parts) + " times the uncertainty");
    }
  }

  private static String poles(Problem problem, Result result, ControlLaw law) {
    List<Plant> plants = new ArrayList<>(List.of(LoopSample.centre(problem)));
    result.workingSet().forEach(vertex -> plants.add(vertex.plant()));
    String extremes = Figures.poles(plants, law);
    if (problem.plant().normBound().isPresent()) {
      return extremes + ", of the nominal plant";
    }
    return result.totalVertices().equals(BigInteger.ONE)
        ? extremes
        : extremes + ", over the centre and the working set";
  }

  private static String vertices(Result result, boolean proved) {
    if (result.totalVertices().equals(BigInteger.ONE)) {
      return "1";
    }
    return Figures.count(result.totalVertices())
        + (proved ? ", all covered by the proof; " : "; ")
        + result.workingSet().size()
        + " in the working set";
  }
}
