package org.polygain.formats.internal.problem;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.formats.internal.document.Fields;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.io.Limits;
import org.polygain.formats.internal.matrix.MatrixReader;
import org.polygain.synthesis.Feedback;
import org.polygain.synthesis.GainConstraints;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Problem;

/**
 * Reads which controllers are allowed: what they measure, and their order or that they are PIDs.
 */
final class Structure {
  static final List<String> KEYS = List.of("mask", "decentralized", "measurement", "order", "pid");

  private static final Map<String, String> ADVICE =
      Map.of(
          "D21", "it goes at the top level, beside A",
          "D22", "it goes at the top level, beside A",
          "filter", "write pid: {filter: 0.01}");

  private final Fields top;
  private final MatrixReader reader;

  Structure(Fields top, MatrixReader reader) {
    this.top = top;
    this.reader = reader;
  }

  static Optional<Fields> fields(Fields top) {
    return top.get("structure").map(Structure::fields);
  }

  private static Fields fields(Node node) {
    if (node.isScalar()) {
      throw node.error(
          "give keys with values, as in structure: {pid: {filter: 0.01}} for a PID whose derivative"
              + " is filtered over 0.01 s, structure: {order: 2} or structure: {order: full}");
    }
    return node.fields(KEYS, ADVICE);
  }

  /** Adds the feedback of a plant that is given by its matrices. */
  Problem add(Problem problem, Optional<Measurement> measurement) {
    fields(top).ifPresent(fields -> fields.oneOf("mask", "decentralized", "measurement"));
    Plant plant = problem.plant().centre();
    Feedback feedback =
        shaped(
            measurement
                .map(Measurement::feedback)
                .orElseGet(() -> Feedback.measuring(CommonOps_DDRM.identity(plant.states()))));
    if (feedback.order(plant) == 0) {
      if (measurement.isEmpty()) {
        return problem;
      }
      Optional<DMatrixRMaj> cy = measurement.get().ofStatesAlone();
      if (cy.isPresent()) {
        return problem.with(GainConstraints.measurement(cy.get()));
      }
    }
    return with(problem, feedback);
  }

  /** Adds the feedback of a loop, whose last outputs are those of G. */
  Problem addToLoop(Problem problem, int outputs) {
    Optional<Node> onStates =
        get("measurement").or(() -> get("mask")).or(() -> get("decentralized"));
    if (onStates.isPresent()) {
      throw onStates
          .get()
          .error(
              "beside G the controller measures G's outputs; remove this, and keep order or pid");
    }
    return with(problem, shaped(Feedback.fromLastOutputs(outputs).withFullOrder()));
  }

  private Problem with(Problem problem, Feedback feedback) {
    Optional<Node> pattern = get("mask").or(() -> get("decentralized"));
    if (pattern.isPresent()) {
      throw pattern
          .get()
          .error(
              "this is a pattern for a static gain on the states; remove it, and say with"
                  + " measurement what the controller may use, or remove order and pid");
    }
    Optional<Node> bound = top.get("gainBound");
    if (bound.isPresent() && feedback.order(problem.plant().centre()) > 0) {
      throw bound
          .get()
          .error(
              "this bounds a static gain, but the controller has states; remove it and weigh the"
                  + " control more, or write order: 0 under structure");
    }
    Optional<Node> place = get("pid").or(() -> top.get("structure"));
    return place.isEmpty()
        ? problem.withFeedback(feedback)
        : Specifications.checked(place.get(), () -> problem.withFeedback(feedback));
  }

  private Optional<Node> get(String key) {
    return fields(top).flatMap(fields -> fields.get(key));
  }

  private Feedback shaped(Feedback feedback) {
    fields(top).ifPresent(fields -> fields.oneOf("order", "pid"));
    return get("pid")
        .map(node -> pid(feedback, node))
        .or(() -> get("order").map(node -> ordered(feedback, node)))
        .orElse(feedback);
  }

  private Feedback ordered(Feedback feedback, Node node) {
    String text = node.isScalar() ? node.text().strip() : "";
    if (text.equalsIgnoreCase("full")) {
      return feedback.withFullOrder();
    }
    // A line of 0 marks a MAT-file, whose words name its variables.
    boolean misspelt =
        node.line() > 0 && text.matches("\\p{L}*") && !reader.symbols().containsKey(text);
    double states = misspelt ? -1 : reader.number(node);
    if (states < 0 || states != Math.rint(states) || states > Limits.STATES) {
      throw node.error(
          "give the controller's number of states, a whole number from 0 to "
              + Limits.STATES
              + ", or write full");
    }
    return feedback.withOrder((int) states);
  }

  private Feedback pid(Feedback feedback, Node node) {
    Optional<Node> filter = node.isMap() ? node.fields("filter").get("filter") : Optional.empty();
    if (filter.isEmpty()) {
      throw node.error(
          "give the time constant of the derivative's filter in seconds, as in"
              + " pid: {filter: 0.01}");
    }
    double seconds = Magnitudes.checked(reader.number(filter.get()), filter.get());
    return Specifications.checked(filter.get(), () -> feedback.withPid(seconds));
  }
}
