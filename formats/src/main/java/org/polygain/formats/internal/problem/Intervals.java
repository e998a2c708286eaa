package org.polygain.formats.internal.problem;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.polygain.formats.internal.document.Fields;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.io.Limits;
import org.polygain.formats.internal.io.Numbers;
import org.polygain.formats.internal.matrix.Grid;
import org.polygain.formats.internal.matrix.MatrixReader;
import org.polygain.formats.internal.matrix.Shape;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Plant.Part;
import org.polygain.synthesis.UncertainPlant;

/** Reads uncertainty.interval. */
final class Intervals {
  private Intervals() {}

  static UncertainPlant read(Node node, Plant centre, PlantMatrices matrices, MatrixReader reader) {
    Fields parts = node.fields(PlantMatrices.KEYS, Aliases.OF_MATRICES);
    Map<Part, DMatrixRMaj> radii = new EnumMap<>(Part.class);
    for (Part part : Part.values()) {
      Optional<Node> given = parts.get(part.name());
      if (given.isPresent()) {
        DMatrixRMaj whole = centre.matrix(part);
        int rows = whole.numRows - matrices.appendedOutputs(part);
        DMatrixRMaj written = CommonOps_DDRM.extract(whole, 0, rows, 0, whole.numCols);
        DMatrixRMaj radius = whole.createLike();
        CommonOps_DDRM.insert(radius(given.get(), part, written, reader), radius, 0, 0);
        radii.put(part, radius);
      }
    }
    if (radii.values().stream().mapToInt(MatrixFeatures_DDRM::countNonZero).sum()
        > Limits.INTERVALS) {
      throw node.error(
          "more entries are uncertain than the limit of "
              + Limits.INTERVALS
              + "; reduce the model");
    }
    return UncertainPlant.interval(centre, radii);
  }

  /** Reads a number that is not negative. A fraction may be written as 20%. */
  static double spread(Node node, boolean fraction, MatrixReader reader) {
    double spread = fraction && isPercentage(node) ? percentage(node) : reader.number(node);
    if (spread < 0) {
      throw negative(node);
    }
    return spread;
  }

  private static DMatrixRMaj radius(Node node, Part part, DMatrixRMaj centre, MatrixReader reader) {
    String forms = "write {relative: 0.2} for 20% of each entry, or {radius: MATRIX}";
    if (!node.isMap()) {
      throw node.error(forms);
    }
    Fields fields = node.fields("relative", "radius");
    String way = fields.oneOf("relative", "radius").orElseThrow(() -> node.error(forms));
    Node value = fields.require(way);
    Shape shape = Shape.of(centre.numRows, centre.numCols);
    Grid grid =
        way.equals("relative") && isPercentage(value)
            ? Grid.scalar(percentage(value))
            : reader.grid(value, way, shape);
    DMatrixRMaj radius = centre.createLike();
    if (grid.form() == Grid.Form.SCALAR) {
      radius.fill(MatrixReader.fixed(grid, value).get(0));
    } else {
      radius = reader.fit(grid, value, shape, "like " + part).numbers();
    }
    if (CommonOps_DDRM.elementMin(radius) < 0) {
      throw negative(value);
    }
    if (way.equals("relative")) {
      CommonOps_DDRM.elementMult(radius, centre);
      CommonOps_DDRM.abs(radius);
    }
    return radius;
  }

  private static boolean isPercentage(Node node) {
    return node.isScalar()
        && node.text().strip().endsWith("%")
        && Double.isFinite(percentage(node));
  }

  private static double percentage(Node node) {
    String text = node.text().strip();
    return Numbers.parse(text.substring(0, text.length() - 1)) / 100;
  }

  private static RuntimeException negative(Node node) {
    return node.error(
        "a spread cannot be negative; give its size, which counts in both directions");
  }
}
