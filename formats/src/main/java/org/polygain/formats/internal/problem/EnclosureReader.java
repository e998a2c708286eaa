package org.polygain.formats.internal.problem;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.formats.internal.algebra.Enclosure;
import org.polygain.formats.internal.algebra.ParametricPlant;
import org.polygain.formats.internal.algebra.Polynomial;
import org.polygain.formats.internal.algebra.Summand;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.matrix.Grid;
import org.polygain.formats.internal.matrix.MatrixReader;
import org.polygain.synthesis.Parameter;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Plant.Part;
import org.polygain.synthesis.Problem.Variation;
import org.polygain.synthesis.UncertainPlant;

/** Encloses the matrices of a document in a polytope, and says where that holds too much. */
final class EnclosureReader {
  private static final int MAX_NAMED = 8;
  private static final int LONGEST_NAME = 80;

  private final Node node;
  private final MatrixReader reader;
  private final List<ParameterList.Declared> parameters;
  private final Consumer<String> notices;
  private final List<Summand> summands = new ArrayList<>();
  private boolean loose;

  EnclosureReader(
      Node node,
      List<ParameterList.Declared> parameters,
      MatrixReader reader,
      Consumer<String> notices) {
    this.node = node;
    this.parameters = parameters;
    this.reader = reader;
    this.notices = notices;
  }

  /** Returns what results must say of the polytope that was made, or nothing if it is tight. */
  String caveat() {
    return loose
        ? "The polytope holds more than the real plants. A proven bound is valid for them, but a"
            + " lower bound or an 'infeasible' refers to the larger set."
        : "";
  }

  UncertainPlant polytope(
      PlantMatrices matrices, PlantMaker maker, boolean uncertainD22, Variation variation) {
    Map<Part, DMatrixRMaj> numbers = new EnumMap<>(Part.class);
    matrices
        .shared()
        .forEach(
            (part, grid) -> {
              numbers.put(part, grid.numbers());
              addEntries(Polynomial.constant(1), grid, part, maker);
            });
    parameters.forEach(parameter -> addSlopes(parameter, matrices, maker));
    return polytope(maker.plant(numbers), summands, uncertainD22, variation);
  }

  /**
   * Encloses the sum of a plant and some entries.
   *
   * @param uncertainD22 asks for a box, since a loop is closed around such a D22 only on one
   */
  UncertainPlant polytope(
      Plant constant, List<Summand> entries, boolean uncertainD22, Variation variation) {
    List<Parameter> declared =
        parameters.stream()
            .map(each -> Parameter.of(each.name(), each.range().low(), each.range().high()))
            .toList();
    ParametricPlant plant =
        new ParametricPlant(
            constant, entries, declared, more -> reader.count(more, node), uncertainD22);
    tellOfUnused(parameters, plant.parameters(), notices);
    Enclosure enclosure = plant.enclosure();
    // Constant parameters are split into pieces, on which the excess shrinks away.
    loose = !enclosure.isTight() && variation == Variation.ARBITRARY;
    if (loose) {
      tellOf(
          enclosure.dependent(),
          " share parameters but are treated as independent, so the polytope is");
      tellOf(
          enclosure.unsettled(),
          ": the search for the range did not close, so the polytope may be");
    }
    return enclosure.polytope().withParameters(plant);
  }

  private void addSlopes(
      ParameterList.Declared parameter, PlantMatrices matrices, PlantMaker maker) {
    Polynomial p = parameter.symbol();
    for (Part part : Part.values()) {
      parameter
          .slope(part.name())
          .map(slope -> matrices.readLike(part, slope))
          .ifPresent(
              slope -> {
                DMatrixRMaj numbers = maker.explicit(part, slope.numbers());
                if (CommonOps_DDRM.elementMaxAbs(numbers) > 0) {
                  summands.add(new Summand(p, numbers, part, 0));
                }
                addEntries(p, slope, part, maker);
              });
    }
  }

  /** Adds the entries that vary. A descriptor matrix spreads each over its column. */
  private void addEntries(Polynomial scale, Grid grid, Part part, PlantMaker maker) {
    maker.varyingRows(part).forEach((row, inverse) -> addRow(scale, grid, part, row, inverse));
    Map<Integer, Polynomial> entries = new TreeMap<>(grid.varying());
    if (entries.isEmpty()) {
      return;
    }
    DMatrixRMaj[] spread =
        CommonOps_DDRM.columnsToVector(
            maker.explicit(part, CommonOps_DDRM.identity(grid.rows())), null);
    entries.forEach(
        (index, entry) -> {
          DMatrixRMaj column = spread[index / grid.columns()];
          if (CommonOps_DDRM.elementMaxAbs(column) > 0) {
            summands.add(new Summand(scale.times(entry), column, part, index % grid.columns()));
          }
        });
  }

  /** Adds a row of E's inverse that depends on parameters, times a matrix. */
  private void addRow(
      Polynomial scale, Grid grid, Part part, int row, Map<Integer, Polynomial> inverse) {
    DMatrixRMaj unit = new DMatrixRMaj(grid.rows(), 1);
    unit.set(row, 1);
    for (int column = 0; column < grid.columns(); column++) {
      Polynomial sum = Polynomial.constant(0);
      for (Map.Entry<Integer, Polynomial> weight : inverse.entrySet()) {
        Polynomial entry = grid.get(weight.getKey(), column);
        sum = entry.termCount() == 0 ? sum : sum.plus(weight.getValue().times(entry));
      }
      if (sum.termCount() > 0) {
        summands.add(new Summand(scale.times(sum), unit, part, column));
      }
    }
  }

  static void tellOfUnused(
      List<ParameterList.Declared> parameters, List<Parameter> inPlant, Consumer<String> notices) {
    Set<String> used = inPlant.stream().map(Parameter::name).collect(Collectors.toSet());
    for (ParameterList.Declared parameter : parameters) {
      if (!used.contains(parameter.name()) && parameter.range().low() < parameter.range().high()) {
        notices.accept("the parameter " + parameter.name() + " has no effect on the plant");
      }
    }
  }

  /** A determinant may have hundreds of terms. */
  private static String shortened(String name) {
    return name.length() > LONGEST_NAME ? name.substring(0, LONGEST_NAME) + "..." : name;
  }

  private void tellOf(List<String> coordinates, String why) {
    int more = coordinates.size() - MAX_NAMED;
    if (!coordinates.isEmpty()) {
      notices.accept(
          coordinates.stream()
                  .limit(MAX_NAMED)
                  .map(EnclosureReader::shortened)
                  .collect(Collectors.joining(", "))
              + (more > 0 ? " and " + more + " more" : "")
              + why
              + " larger than the set of real plants, and a design may be conservative");
    }
  }
}
