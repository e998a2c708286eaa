package org.polygain.formats.internal.problem;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.formats.internal.algebra.Factor;
import org.polygain.formats.internal.algebra.Monomial;
import org.polygain.formats.internal.algebra.Polynomial;
import org.polygain.formats.internal.algebra.Range;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.io.Limits;
import org.polygain.formats.internal.io.Numbers;
import org.polygain.formats.internal.matrix.Grid;
import org.polygain.formats.internal.matrix.MatrixReader;
import org.polygain.synthesis.Parameter;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Plant.Part;
import org.polygain.synthesis.UncertainPlant;
import org.polygain.synthesis.Vertex;

/**
 * Encloses in a polytope a plant whose entries depend on parameters.
 *
 * <p>Each entry is a sum of products of factors, such as k, 1/m or sin(a), and no product holds a
 * factor twice. So the plant is multi-affine in the factors, and lies in the convex hull of its
 * values at the corners of their box. Letting the factors of one parameter vary independently only
 * adds plants, and so does letting whole products vary independently.
 */
final class Enclosure {
  /** Up to this many factors, the corners are listed one by one. */
  private static final int MAX_LISTED_FACTORS = 12;

  private final Node node;
  private final MatrixReader reader;
  private final List<String> names;
  private final Map<Part, DMatrixRMaj> base = new EnumMap<>(Part.class);

  /** The plant is the base plus each of these matrices times its monomial. */
  private final Map<Monomial, Map<Part, DMatrixRMaj>> terms = new TreeMap<>();

  private boolean loose;

  private Enclosure(Node node, List<String> names, MatrixReader reader) {
    this.node = node;
    this.names = names;
    this.reader = reader;
  }

  static Enclosure of(
      Node node,
      List<ParameterList.Declared> parameters,
      PlantMatrices matrices,
      MatrixReader reader,
      Consumer<String> notices) {
    Enclosure enclosure =
        new Enclosure(node, parameters.stream().map(ParameterList.Declared::name).toList(), reader);
    matrices.shared().forEach(enclosure::addBase);
    for (ParameterList.Declared parameter : parameters) {
      for (Part part : Part.values()) {
        parameter
            .fields()
            .flatMap(fields -> fields.get(part.name()))
            .ifPresent(
                slope -> enclosure.addSlope(parameter, part, matrices.readLike(part, slope)));
      }
    }
    Set<String> used = new TreeSet<>();
    enclosure.factors().forEach(factor -> used.addAll(factor.parameters()));
    for (ParameterList.Declared parameter : parameters) {
      if (!used.contains(parameter.name()) && parameter.range().low() < parameter.range().high()) {
        notices.accept("the parameter " + parameter.name() + " has no effect on the plant");
      }
    }
    return enclosure;
  }

  /** Returns what results must say of the polytope that was made, or nothing if it is tight. */
  String caveat() {
    return loose
        ? "The polytope holds more than the real plants. A proven bound is valid for them, but a"
            + " lower bound, an 'infeasible' or a worst vertex refers to the larger set."
        : "";
  }

  private void addBase(Part part, Grid grid) {
    base.put(part, grid.numbers());
    grid.varying().forEach((index, entry) -> add(part, index, entry));
  }

  private void addSlope(ParameterList.Declared parameter, Part part, Grid slope) {
    Polynomial p = Polynomial.parameter(parameter.name(), parameter.range());
    DMatrixRMaj numbers = slope.numbers();
    if (CommonOps_DDRM.elementMaxAbs(numbers) > 0) {
      p.terms()
          .forEach((monomial, c) -> CommonOps_DDRM.addEquals(term(monomial, part), c, numbers));
    }
    slope.varying().forEach((index, entry) -> add(part, index, p.times(entry)));
  }

  private void add(Part part, int index, Polynomial entry) {
    entry.terms().forEach((monomial, c) -> term(monomial, part).data[index] += c);
  }

  private DMatrixRMaj term(Monomial monomial, Part part) {
    DMatrixRMaj constant = base.getOrDefault(part, new DMatrixRMaj(0, 0));
    if (monomial.equals(Monomial.ONE)) {
      return constant;
    }
    return terms
        .computeIfAbsent(monomial, first -> new EnumMap<>(Part.class))
        .computeIfAbsent(
            part,
            first -> {
              reader.count(constant.getNumElements(), node);
              return constant.createLike();
            });
  }

  /** Returns the distinct factors, in the order in which their parameters were declared. */
  private List<Factor> factors() {
    Set<Factor> distinct = new TreeSet<>();
    terms.keySet().forEach(monomial -> distinct.addAll(monomial.factors()));
    return distinct.stream().sorted(Comparator.comparingInt(this::rank)).toList();
  }

  private int rank(Factor factor) {
    return factor.parameters().stream().mapToInt(names::indexOf).min().orElse(0);
  }

  UncertainPlant polytope(PlantMaker maker, Consumer<String> notices) {
    List<Factor> factors = factors();
    Plant constant = maker.plant(base);
    long varying = 0;
    for (Part part : Part.values()) {
      if (terms.values().stream().anyMatch(term -> term.containsKey(part))) {
        varying += constant.matrix(part).getNumElements();
      }
    }
    boolean affine = terms.keySet().stream().allMatch(monomial -> monomial.factors().size() == 1);
    if (!affine
        && factors.size() <= MAX_LISTED_FACTORS
        && varying << factors.size() <= Limits.NUMBERS / 2) {
      tellOfSlack(
          factors.stream()
              .map(factor -> Map.entry(factor.toString(), factor.parameters()))
              .toList(),
          notices);
      return corners(factors, constant, maker);
    }
    List<Monomial> axes =
        terms.keySet().stream()
            .sorted(Comparator.comparingInt(m -> rank(m.factors().get(0))))
            .toList();
    tellOfSlack(
        axes.stream().map(axis -> Map.entry(axis.toString(), parameters(axis))).toList(), notices);
    List<Parameter> parameters = new ArrayList<>();
    for (Monomial axis : axes) {
      Range range = axis.range();
      Parameter parameter = Parameter.of(axis.toString(), range.low(), range.high());
      for (Map.Entry<Part, DMatrixRMaj> slope : terms.getOrDefault(axis, Map.of()).entrySet()) {
        parameter =
            parameter.withSlope(slope.getKey(), maker.explicit(slope.getKey(), slope.getValue()));
      }
      parameters.add(parameter);
    }
    return UncertainPlant.affine(constant, parameters);
  }

  private UncertainPlant corners(List<Factor> factors, Plant constant, PlantMaker maker) {
    List<Vertex> vertices = new ArrayList<>();
    for (int corner = 0; corner < 1 << factors.size(); corner++) {
      Map<Factor, Double> values = new HashMap<>();
      StringJoiner label = new StringJoiner(", ");
      for (int k = 0; k < factors.size(); k++) {
        Factor factor = factors.get(k);
        // A parameter or its reciprocal is shown by the value of the parameter.
        boolean physical = factor.isParameterOrReciprocal() && isAlone(factor, factors);
        Range range = physical ? factor.baseRange() : factor.range();
        double end = (corner >> k & 1) == 0 ? range.low() : range.high();
        values.put(factor, physical && factor.power() < 0 ? 1 / end : end);
        label.add((physical ? factor.base() : factor) + " = " + Numbers.show(end));
      }
      vertices.add(Vertex.of(label.toString(), maker.changed(constant, at(values))));
    }
    return UncertainPlant.vertices(vertices);
  }

  /** Returns the matrices that vary, at some values of the factors. */
  private Map<Part, DMatrixRMaj> at(Map<Factor, Double> values) {
    Map<Part, DMatrixRMaj> sums = new EnumMap<>(Part.class);
    terms.forEach(
        (monomial, matrices) -> {
          double product = 1;
          for (Factor factor : monomial.factors()) {
            product *= values.getOrDefault(factor, Double.NaN);
          }
          for (Map.Entry<Part, DMatrixRMaj> term : matrices.entrySet()) {
            DMatrixRMaj sum =
                sums.computeIfAbsent(term.getKey(), part -> term(Monomial.ONE, part).copy());
            CommonOps_DDRM.addEquals(sum, product, term.getValue());
          }
        });
    return sums;
  }

  private static boolean isAlone(Factor factor, List<Factor> factors) {
    return factors.stream().filter(other -> other.base().equals(factor.base())).count() == 1;
  }

  private static Set<String> parameters(Monomial monomial) {
    Set<String> parameters = new TreeSet<>();
    monomial.factors().forEach(factor -> parameters.addAll(factor.parameters()));
    return parameters;
  }

  /** Says which coordinates vary independently although they share a parameter. */
  private void tellOfSlack(
      List<Map.Entry<String, Set<String>>> coordinates, Consumer<String> notices) {
    Map<String, List<String>> byParameter = new LinkedHashMap<>();
    for (Map.Entry<String, Set<String>> coordinate : coordinates) {
      for (String parameter : coordinate.getValue()) {
        byParameter.computeIfAbsent(parameter, first -> new ArrayList<>()).add(coordinate.getKey());
      }
    }
    List<String> shared =
        byParameter.values().stream()
            .filter(list -> list.size() > 1)
            .flatMap(List::stream)
            .distinct()
            .toList();
    loose = !shared.isEmpty();
    if (loose) {
      notices.accept(
          String.join(", ", shared.subList(0, Math.min(shared.size(), 8)))
              + (shared.size() > 8 ? " and " + (shared.size() - 8) + " more" : "")
              + " share parameters but are treated as independent, so the polytope is larger than the"
              + " set of real plants, and a design may be conservative");
    }
  }
}
