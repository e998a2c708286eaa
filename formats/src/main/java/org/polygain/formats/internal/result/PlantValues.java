package org.polygain.formats.internal.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.polygain.synthesis.Multiplier;
import org.polygain.synthesis.NormBound;
import org.polygain.synthesis.Parameter;
import org.polygain.synthesis.Piece;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Vertex;

/** The keys of a single plant, and of a certificate that depends on the plant. */
final class PlantValues {
  private PlantValues() {}

  /** Returns a plant with its place in the uncertain set. */
  static Map<String, @Nullable Object> of(Problem problem, Vertex vertex) {
    List<Parameter> parameters = problem.plant().parameters();
    List<Double> place = vertex.values();
    Optional<NormBound> bound = problem.plant().normBound();
    boolean weighted = parameters.isEmpty() && !place.isEmpty() && bound.isEmpty();
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    values.put("label", vertex.label());
    values.put(
        "parameters",
        parameters.isEmpty() || place.isEmpty() ? null : byName(parameters, place::get));
    values.put(
        "weights", weighted ? place.stream().mapToDouble(Double::doubleValue).toArray() : null);
    if (bound.isPresent() && !place.isEmpty()) {
      double[] entries = place.stream().mapToDouble(Double::doubleValue).toArray();
      values.put(
          "Delta", DMatrixRMaj.wrap(bound.get().h().numCols, bound.get().ea().numRows, entries));
    }
    values.putAll(matrices(vertex.plant()));
    return values;
  }

  static Map<String, Object> matrices(Plant plant) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (Plant.Part part : Plant.Part.values()) {
      values.put(part.name(), plant.matrix(part));
    }
    return values;
  }

  static @Nullable Map<String, Object> certificate(
      List<Piece> pieces, List<Multiplier> multipliers) {
    if (!multipliers.isEmpty()) {
      return certificate(multipliers);
    }
    return pieces.isEmpty()
        ? null
        : Map.of("pieces", pieces.stream().map(PlantValues::of).toList());
  }

  /** The first multiplier is that of the norm, or of stability, and is always a number. */
  private static Map<String, Object> certificate(List<Multiplier> multipliers) {
    Map<String, Object> values = new LinkedHashMap<>();
    values.put("multiplier", multipliers.get(0).matrix().get(0));
    values.put(
        "multipliers",
        multipliers.stream()
            .map(
                each ->
                    new TreeMap<>(
                        Map.of("requirement", each.requirement(), "value", each.matrix())))
            .toList());
    return values;
  }

  private static Map<String, @Nullable Object> of(Piece piece) {
    List<Parameter> ranges = piece.ranges();
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    values.put("requirement", piece.requirement());
    values.put("bound", ResultValues.orNull(piece.bound()));
    values.put(
        "ranges",
        ranges.isEmpty()
            ? null
            : byName(ranges, k -> new double[] {ranges.get(k).low(), ranges.get(k).high()}));
    values.put("weights", piece.weights().orElse(null));
    values.put("reference", matrices(piece.reference()));
    values.put("entries", piece.entries());
    values.put("matrices", piece.matrices());
    return values;
  }

  /** A file's parameters have distinct names, but those of a Java caller need not. */
  private static Map<String, Object> byName(List<Parameter> parameters, IntFunction<Object> value) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (int k = 0; k < parameters.size(); k++) {
      String name = parameters.get(k).name();
      for (int copy = 2; values.containsKey(name); copy++) {
        name = parameters.get(k).name() + " (" + copy + ")";
      }
      values.put(name, value.apply(k));
    }
    return values;
  }
}
