package org.polygain.synthesis.internal.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.Parameter;
import org.polygain.synthesis.Piece;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.internal.lmi.Cost;
import org.polygain.synthesis.internal.lmi.H2Cost;
import org.polygain.synthesis.internal.model.Axis;
import org.polygain.synthesis.internal.model.Mixture;
import org.polygain.synthesis.internal.model.ParameterBox;
import org.polygain.synthesis.internal.model.PlantFamily;
import org.polygain.synthesis.internal.proof.Cover;
import org.polygain.synthesis.internal.proof.Proof;

/** One leaf of a cover, as users see it. */
record ProvedPiece(DesignConstraint proved, PlantFamily family, Proof proof) implements Piece {
  static List<Piece> of(List<Cover> covers) {
    return covers.stream()
        .flatMap(
            cover ->
                cover.leaves().stream()
                    .<Piece>map(
                        leaf ->
                            new ProvedPiece(
                                cover.requirement(),
                                leaf.family().open(),
                                leaf.proof().orElseThrow())))
        .toList();
  }

  @Override
  public String requirement() {
    return requirement(proved);
  }

  static String requirement(DesignConstraint proved) {
    return proved instanceof Cost && !H2Cost.isEffort(proved)
        ? (proved instanceof H2Cost ? "h2" : "gamma")
        : proved.name();
  }

  @Override
  public OptionalDouble bound() {
    return proved instanceof Cost && !H2Cost.isEffort(proved)
        ? OptionalDouble.of(proof.claim().cost())
        : OptionalDouble.empty();
  }

  @Override
  public List<Parameter> ranges() {
    return family instanceof ParameterBox box ? box.ranges() : List.of();
  }

  @Override
  public Optional<DMatrixRMaj> weights() {
    return family instanceof Mixture mixture
        ? Optional.of(
            new DMatrixRMaj(
                IntStream.range(0, mixture.given().size())
                    .mapToObj(mixture::weightsOf)
                    .toArray(double[][]::new)))
        : Optional.empty();
  }

  @Override
  public Plant reference() {
    return proof.specification().polytope().centre();
  }

  @Override
  public List<String> entries() {
    return proof.specification().dependence().entries().stream().map(Axis.Entry::name).toList();
  }

  @Override
  public Map<String, DMatrixRMaj> matrices() {
    List<Axis.Entry> entries = proof.specification().dependence().entries();
    Map<String, DMatrixRMaj> matrices = new LinkedHashMap<>();
    matrices.put("X0", proof.claim().certificate().x().copy());
    new TreeMap<>(proof.claim().certificate().own())
        .forEach(
            (key, value) -> {
              // The number of the constraint goes, and a slope takes its entry's power of two.
              String name = key.substring(key.indexOf(':') + 1);
              boolean slope =
                  name.matches("[XW]\\d+") && (proved instanceof Cost || !key.contains(":"));
              DMatrixRMaj matrix = value.copy();
              CommonOps_DDRM.scale(
                  slope ? entries.get(Integer.parseInt(name.substring(1)) - 1).slope() : 1, matrix);
              // The blocks G1.0, G1.1, … stand side by side in G1.
              matrices.merge(
                  name.replaceFirst("^(G\\d+)\\.\\d+$", "$1"),
                  matrix,
                  CommonOps_DDRM::concatColumnsMulti);
            });
    return matrices;
  }
}
