package org.polygain.formats.internal.problem;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.formats.internal.document.Fields;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.matrix.MatrixReader;
import org.polygain.formats.internal.matrix.Shape;
import org.polygain.synthesis.NormBound;
import org.polygain.synthesis.Parameter;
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
    Optional<NormBound> scalar =
        plant.normBound().filter(bound -> h.numCols == 1 && e.ofStates().numRows == 1);
    if (variation == Problem.Variation.CONSTANT && scalar.isPresent()) {
      return asParameter(nominal, scalar.get());
    }
    Specifications.checked(node, () -> Problem.of("", plant).withVariation(variation));
    return plant;
  }

  /** A Δ of one entry is a parameter, whose range can be cut into pieces. */
  private static UncertainPlant asParameter(Plant nominal, NormBound bound) {
    DMatrixRMaj ofA = CommonOps_DDRM.mult(bound.h(), bound.ea(), null);
    DMatrixRMaj ofB2 = CommonOps_DDRM.mult(bound.h(), bound.eb(), null);
    Parameter delta =
        Parameter.of("Delta", -1, 1).withSlope(Plant.Part.A, ofA).withSlope(Plant.Part.B2, ofB2);
    return UncertainPlant.affine(nominal, List.of(delta))
        .withRounding(Map.of(Plant.Part.A, lastPlaces(ofA), Plant.Part.B2, lastPlaces(ofB2)));
  }

  /** Each slope is one rounded product. */
  private static DMatrixRMaj lastPlaces(DMatrixRMaj slope) {
    return CommonOps_DDRM.apply(slope, Math::ulp, null);
  }
}
