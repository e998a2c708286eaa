package org.polygain.formats.internal.problem;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.polygain.formats.internal.document.Fields;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.document.Suggestions;
import org.polygain.formats.internal.io.TextFiles;
import org.polygain.formats.internal.matrix.MatrixReader;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Problem;

/** Reads the objective: the norm, a level for γ, and the H2 cost's own output. */
final class Objectives {
  private static final List<String> KEYS = List.of("norm", "gamma", "C", "D");
  private static final String NONE = "none";

  private Objectives() {}

  static Problem add(Problem problem, Node node, MatrixReader reader) {
    if (node.isScalar()) {
      return withNorm(problem, node);
    }
    Fields fields =
        node.fields(
            KEYS,
            Map.of(
                "Q",
                "give the H2 cost's own output as C and D",
                "R",
                "give the H2 cost's own output as C and D"));
    Optional<Node> output = fields.get("C").or(() -> fields.get("D"));
    if (output.isPresent()
        && fields.get("norm").filter(norm -> name(norm).equals("h2")).isEmpty()) {
      throw output
          .get()
          .error(
              "this is the H2 cost's own output, so it needs norm: h2; the output of gamma is the C and D at the top level");
    }
    Problem normed =
        output.isPresent()
            ? withOutput(problem, fields, reader)
            : fields.get("norm").map(norm -> withNorm(problem, norm)).orElse(problem);
    return fields
        .get("gamma")
        .map(gamma -> Specifications.checked(gamma, () -> normed.withGamma(reader.number(gamma))))
        .orElse(normed);
  }

  /** Returns whether a document asks for no norm, and so needs neither w nor z. */
  static boolean needsNoNorm(Fields top) {
    return top.get("objective")
        .filter(node -> !node.isMap() || node.find("gamma").isEmpty())
        .flatMap(node -> node.isMap() ? node.find("norm") : Optional.of(node))
        .filter(
            norm -> norm.isScalar() && Suggestions.match(norm.text(), List.of(NONE)).isPresent())
        .isPresent();
  }

  private static String name(Node node) {
    return Suggestions.match(node.text(), List.of("h2", "hinf", "hinfinity", "h∞", NONE))
        .orElseThrow(
            () ->
                node.error(
                    TextFiles.quote(node.text())
                        + " is no norm; write hinf or h2, or none for the constraints alone"));
  }

  private static Problem withNorm(Problem problem, Node node) {
    return switch (name(node)) {
      case NONE -> problem.minimizingNoNorm();
      case "h2" -> withH2(problem, node);
      default -> problem.minimizing(Problem.Norm.H_INFINITY);
    };
  }

  private static Problem withH2(Problem problem, Node node) {
    try {
      return problem.minimizing(Problem.Norm.H2);
    } catch (IllegalArgumentException e) {
      // A loop's file has no D11: there w reaches z at once through the weight of S alone.
      throw node.error(
          problem.weights().containsKey(Problem.Sensitivity.S)
              ? "the H2 norm is infinite unless the weight of S is strictly proper; give it more"
                  + " poles than zeros, as in weights: {S: 1/(s + 0.01), KS: 1}, or minimize the"
                  + " H-infinity norm"
              : String.valueOf(e.getMessage()));
    }
  }

  private static Problem withOutput(Problem problem, Fields fields, MatrixReader reader) {
    Plant plant = problem.plant().centre();
    Factors output = Factors.read(fields, "C", "D", plant, reader);
    if (MatrixFeatures_DDRM.isZeros(output.ofStates(), 0)
        && MatrixFeatures_DDRM.isZeros(output.ofInputs(), 0)) {
      throw fields.error(
          "the H2 cost's C and D are both zero, so it measures nothing; give one of them an entry");
    }
    return problem.minimizingH2(output.ofStates(), output.ofInputs());
  }
}
