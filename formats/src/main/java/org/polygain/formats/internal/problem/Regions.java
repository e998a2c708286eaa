package org.polygain.formats.internal.problem;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.polygain.formats.internal.document.Fields;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.matrix.MatrixReader;
import org.polygain.formats.internal.matrix.Shape;
import org.polygain.synthesis.LmiRegion;
import org.polygain.synthesis.Plant;

/** Reads poles.disc and poles.region. */
final class Regions {
  /** The inequality has so many block rows, each of the order of the states. */
  private static final int GREATEST_ORDER = 64;

  private Regions() {}

  static LmiRegion disc(Node node, Plant plant, MatrixReader reader) {
    Fields fields = node.fields(List.of("centre", "radius"), Map.of("center", "centre"));
    double centre = number(fields.require("centre"), reader);
    double radius = number(fields.require("radius"), reader);
    return stable(node, plant, () -> LmiRegion.disc(centre, radius));
  }

  static LmiRegion region(Node node, Plant plant, MatrixReader reader) {
    Fields fields = node.fields("L", "M");
    DMatrixRMaj l =
        matrix(
            fields.require("L"),
            "L",
            new Shape(Shape.UNKNOWN, Shape.UNKNOWN, true),
            "it is square",
            reader);
    if (l.numRows > GREATEST_ORDER) {
      throw fields
          .require("L")
          .error("it has more than " + GREATEST_ORDER + " rows; describe the region with fewer");
    }
    DMatrixRMaj m = matrix(fields.require("M"), "M", Shape.square(l.numRows), "like L", reader);
    return stable(node, plant, () -> LmiRegion.of(l, m));
  }

  private static double number(Node node, MatrixReader reader) {
    double value = reader.number(node);
    return Math.copySign(Magnitudes.checked(Math.abs(value), node), value);
  }

  private static DMatrixRMaj matrix(
      Node node, String role, Shape shape, String why, MatrixReader reader) {
    return Magnitudes.checked(reader.matrix(node, role, shape, why), node);
  }

  private static LmiRegion stable(Node node, Plant plant, Supplier<LmiRegion> make) {
    LmiRegion region = Specifications.checked(node, make);
    boolean discrete = plant.sampleTime().isPresent();
    if (discrete ? region.left() >= 1 || region.right() <= -1 : region.left() >= 0) {
      throw node.error(
          "every pole in it is unstable, and stability is always required; move it "
              + (discrete
                  ? "into the unit circle, since with a sampleTime it is a region for z"
                  : "into the left half-plane"));
    }
    return region;
  }
}
