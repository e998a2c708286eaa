package org.polygain.formats.internal.problem;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.formats.internal.document.Fields;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.matrix.Grid;
import org.polygain.formats.internal.matrix.MatrixReader;
import org.polygain.formats.internal.matrix.Shape;
import org.polygain.synthesis.Feedback;
import org.polygain.synthesis.Plant.Part;

/** Reads y = Cy·x + D21·w + D22·u. */
final class Measurement {
  /** Cy, D21 and D22, by the matrix above each: one grid, or one for each vertex. */
  private final Map<Part, List<Grid>> rows = new EnumMap<>(Part.class);

  private final Node node;
  private final PlantMatrices matrices;
  private final MatrixReader reader;

  private Measurement(Node node, PlantMatrices matrices, MatrixReader reader) {
    this.node = node;
    this.matrices = matrices;
    this.reader = reader;
  }

  /** Reads the measurement, if there is one. One that varies joins the plant's outputs. */
  static Optional<Measurement> read(Fields top, PlantMatrices matrices, MatrixReader reader) {
    // Only a plant that is given as a system supplies a measurement at the top level.
    Optional<Node> cy =
        Structure.fields(top)
            .flatMap(fields -> fields.get("measurement"))
            .or(() -> top.get("measurement"));
    if (cy.isEmpty()) {
      Optional<Node> stray = top.get("D21").or(() -> top.get("D22"));
      if (stray.isPresent()) {
        throw stray
            .get()
            .error(
                "this belongs to a measurement y = Cy x + D21 w + D22 u; give Cy under structure,"
                    + " as measurement, or remove this for state feedback");
      }
      return Optional.empty();
    }
    Measurement read = new Measurement(cy.get(), matrices, reader);
    read.add(Part.C, "measurement", cy, Shape.UNKNOWN, "one for each state");
    String why = "a row for each measurement and a column for each ";
    read.add(Part.D11, "D21", top.get("D21"), read.count(), why + "disturbance");
    read.add(Part.D, "D22", top.get("D22"), read.count(), why + "control input");
    if (read.joinsOutputs()) {
      matrices.appendOutputs(read.rows);
    }
    return Optional.of(read);
  }

  private void add(Part part, String key, Optional<Node> given, int count, String why) {
    Shape shape = Shape.of(count, matrices.shape(part).columns());
    Node place = given.orElse(node);
    List<Grid> pages =
        given.isPresent() ? reader.pages(place, key, shape) : List.of(Grid.scalar(0));
    if (pages.size() > 1) {
      matrices.expectVertices(pages.size(), place);
    }
    pages = pages.stream().map(page -> reader.fit(page, place, shape, why)).toList();
    pages.forEach(page -> Magnitudes.checked(page.numbers(), place));
    if (part == Part.D && pages.size() > 1) {
      throw place.error(
          "the feedthrough from the control to the measurement cannot differ between vertices; give"
              + " one matrix, whose entries may hold parameters");
    }
    rows.put(part, pages);
  }

  private static boolean varies(List<Grid> pages) {
    return pages.size() > 1 || !pages.get(0).varying().isEmpty();
  }

  int appendedOutputs() {
    return joinsOutputs() ? count() : 0;
  }

  boolean hasUncertainFeedthrough() {
    return varies(rows.getOrDefault(Part.D, List.of()));
  }

  private boolean joinsOutputs() {
    return rows.values().stream().anyMatch(Measurement::varies) || !isZero(Part.D);
  }

  private boolean isZero(Part part) {
    return CommonOps_DDRM.elementMaxAbs(numbers(part)) == 0;
  }

  private DMatrixRMaj numbers(Part part) {
    return rows.getOrDefault(part, List.of()).get(0).numbers();
  }

  private int count() {
    return numbers(Part.C).numRows;
  }

  /** Returns Cy if y = Cy·x for every plant, so that a static controller is a state feedback. */
  Optional<DMatrixRMaj> ofStatesAlone() {
    return joinsOutputs() || !isZero(Part.D11) ? Optional.empty() : Optional.of(numbers(Part.C));
  }

  Feedback feedback() {
    return joinsOutputs()
        ? Feedback.fromLastOutputs(count())
        : Feedback.measuring(numbers(Part.C), numbers(Part.D11));
  }
}
