package org.polygain.formats.internal.problem;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.polygain.formats.internal.document.Fields;
import org.polygain.formats.internal.matrix.MatrixReader;
import org.polygain.formats.internal.matrix.Shape;
import org.polygain.synthesis.Plant;

/** The matrices of a signal M·x + N·u. One that is left out, or is a plain 0, is zero. */
record Factors(DMatrixRMaj ofStates, DMatrixRMaj ofInputs) {
  static Factors read(
      Fields fields, String ofStates, String ofInputs, Plant plant, MatrixReader reader) {
    Optional<DMatrixRMaj> first =
        matrix(
            fields,
            ofStates,
            Shape.of(Shape.UNKNOWN, plant.states()),
            "a column for each state",
            reader);
    Optional<DMatrixRMaj> second =
        matrix(
            fields,
            ofInputs,
            Shape.of(first.map(matrix -> matrix.numRows).orElse(Shape.UNKNOWN), plant.inputs()),
            (first.isPresent() ? "as many rows as " + ofStates + ", and " : "")
                + "a column for each control input",
            reader);
    int rows = first.or(() -> second).map(matrix -> matrix.numRows).orElse(1);
    return new Factors(
        first.orElseGet(() -> new DMatrixRMaj(rows, plant.states())),
        second.orElseGet(() -> new DMatrixRMaj(rows, plant.inputs())));
  }

  private static Optional<DMatrixRMaj> matrix(
      Fields fields, String key, Shape shape, String why, MatrixReader reader) {
    return fields
        .get(key)
        .flatMap(
            node ->
                Optional.of(reader.grid(node, key, shape))
                    .filter(grid -> !grid.isScalarZero())
                    .map(grid -> MatrixReader.fixed(reader.fit(grid, node, shape, why), node))
                    .map(matrix -> Magnitudes.checked(matrix, node)));
  }
}
