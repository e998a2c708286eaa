package org.polygain.formats.internal.problem;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.polygain.formats.internal.document.Fields;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.matrix.MatrixReader;
import org.polygain.formats.internal.matrix.Shape;
import org.polygain.synthesis.NormBound;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.UncertainPlant;

/** Reads uncertainty.normBounded. */
final class NormBounds {
  static final String KEY = "normBounded";
  private static final String FACTORS = "write EA for the factor of A, and EB for that of B2";

  private NormBounds() {}

  static UncertainPlant read(
      Node node,
      Plant nominal,
      PlantMaker maker,
      Problem.Variation variation,
      MatrixReader reader,
      Consumer<String> notices) {
    Fields fields =
        node.fields(
            List.of("H", "EA", "EB"),
            Map.of(
                "E",
                FACTORS,
                "E1",
                FACTORS,
                "E2",
                FACTORS,
                "F",
                "leave it out: it is Delta, any matrix of norm up to 1"));
    int n = nominal.states();
    DMatrixRMaj h =
        matrix(
            fields.require("H"), "H", Shape.of(n, Shape.UNKNOWN), "a row for each state", reader);
    Optional<DMatrixRMaj> ea =
        nonzero(fields, "EA")
            .map(
                value ->
                    matrix(
                        value,
                        "EA",
                        Shape.of(Shape.UNKNOWN, n),
                        "a column for each state",
                        reader));
    Shape shape =
        Shape.of(ea.map(matrix -> matrix.numRows).orElse(Shape.UNKNOWN), nominal.inputs());
    String why =
        (ea.isPresent() ? "as many rows as EA, and " : "") + "a column for each control input";
    Optional<DMatrixRMaj> eb =
        nonzero(fields, "EB").map(value -> matrix(value, "EB", shape, why, reader));
    if (fields.get("EA").isEmpty() && fields.get("EB").isEmpty()) {
      throw node.error("EA and EB are missing; add one or both, for [dA dB2] = H*Delta*[EA EB]");
    }
    int rows = ea.or(() -> eb).map(matrix -> matrix.numRows).orElse(1);
    UncertainPlant plant =
        UncertainPlant.normBounded(
            nominal,
            NormBound.of(
                maker.explicit(Plant.Part.B1, h),
                ea.orElseGet(() -> new DMatrixRMaj(rows, n)),
                eb.orElseGet(() -> new DMatrixRMaj(rows, nominal.inputs()))));
    if (plant.normBound().isEmpty()) {
      notices.accept("H*Delta*[EA EB] is zero, so the plant is exact");
    }
    Specifications.checked(node, () -> Problem.of("", plant).withVariation(variation));
    return plant;
  }

  /** A plain 0 takes its shape from the other factor. */
  private static Optional<Node> nonzero(Fields fields, String key) {
    return fields.get(key).filter(node -> !node.isScalar() || !node.text().strip().equals("0"));
  }

  private static DMatrixRMaj matrix(
      Node node, String role, Shape shape, String why, MatrixReader reader) {
    return Magnitudes.checked(reader.matrix(node, role, shape, why), node);
  }
}
