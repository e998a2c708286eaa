package org.polygain.formats.internal.problem;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The names that textbooks and MAT-files have for a document's keys. */
final class Aliases {
  private static final Map<String, List<String>> MATRICES =
      Map.of(
          "A", List.of("Af"),
          "B1", List.of("Bw", "Bd", "Bfw"),
          "B2", List.of("B", "Bu", "Bf"),
          "C", List.of("C1", "Cz"),
          "D", List.of("D12", "Dzu", "Du", "Dz"),
          "D11", List.of("Dzw", "Dw"));

  private static final Map<String, List<String>> TOP_ONLY =
      Map.of(
          "D21", List.of("Dyw"),
          "D22", List.of("Dyu"),
          "E", List.of("Ef"),
          "Q", List.of("Qx"),
          "R", List.of("Ru"),
          "N", List.of("Nxu"),
          "sampleTime", List.of("Ts", "Tsample"));

  private static final Map<String, List<String>> ADVICE =
      Map.of(
          "a measurement goes under structure, as measurement",
          List.of("C2", "Cy"),
          "it goes at the top level, where its entries may hold parameters",
          List.of("D21", "D22", "Dyw", "Dyu"));

  /** By name, the key of a plant's matrix, or advice. */
  static final Map<String, String> OF_MATRICES = byName(List.of(MATRICES, ADVICE));

  /** By name, a key of the top level. */
  static final Map<String, String> TOP = byName(List.of(MATRICES, TOP_ONLY));

  private Aliases() {}

  private static Map<String, String> byName(List<Map<String, List<String>>> tables) {
    Map<String, String> byName = new HashMap<>();
    for (Map<String, List<String>> table : tables) {
      table.forEach((meaning, names) -> names.forEach(name -> byName.put(name, meaning)));
    }
    return Map.copyOf(byName);
  }
}
