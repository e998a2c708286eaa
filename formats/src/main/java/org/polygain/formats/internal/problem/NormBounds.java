package org.polygain.formats.internal.problem;

import java.util.List;
import java.util.Map;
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
    Node left = fields.require("H");
    DMatrixRMaj h =
        Magnitudes.checked(
            reader.matrix(
                left, "H", Shape.of(nominal.states(), Shape.UNKNOWN), "a row for each state"),
            left);
    if (fields.get("EA").isEmpty() && fields.get("EB").isEmpty()) {
      throw node.error("EA and EB are missing; add one or both, for [dA dB2] = H*Delta*[EA EB]");
    }
    Factors e = Factors.read(fields, "EA", "EB", nominal, reader);
    UncertainPlant plant =
        UncertainPlant.normBounded(
            nominal, NormBound.of(maker.explicit(Plant.Part.B1, h), e.ofStates(), e.ofInputs()));
    if (plant.normBound().isEmpty()) {
      notices.accept("H*Delta*[EA EB] is zero, so the plant is exact");
    }
    Specifications.checked(node, () -> Problem.of("", plant).withVariation(variation));
    return plant;
  }
}
