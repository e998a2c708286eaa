package org.polygain.formats.internal.algebra;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.ejml.data.DMatrixRMaj;
import org.polygain.synthesis.Parameter;
import org.polygain.synthesis.Parametrization;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Plant.Part;
import org.polygain.synthesis.UncertainPlant;
import org.polygain.synthesis.Vertex;

/**
 * A plant whose entries depend on parameters. It is immutable, and can be enclosed on any ranges in
 * which it has values.
 *
 * <p>Each entry is a sum of products of factors, such as k, 1/m or sin(a), and no product holds a
 * factor twice. So the plant is multi-affine in the factors, and lies in the convex hull of its
 * values at the corners of their box. Letting the factors of one parameter vary independently only
 * adds plants, and so does letting whole products vary independently.
 */
public final class ParametricPlant implements Parametrization {
  /** Up to this many factors, and this many numbers in all, the corners are listed one by one. */
  private static final int MAX_LISTED_FACTORS = 12;

  private static final long MAX_LISTED_NUMBERS = 2_000_000;

  /** Tangents add coordinates, and each doubles the corners that a proof must cover. */
  private static final int MAX_TANGENT_COORDINATES = 12;

  /** The plant is the sum of these matrices times their monomials, of which the first is 1. */
  private final Map<Monomial, Map<Part, RoundedMatrix>> terms = new TreeMap<>();

  private final Plant base;
  private final Map<String, Integer> ranks = new HashMap<>();

  /** In the order of their parameters. */
  private final List<Factor> factors;

  private final List<Monomial> products;

  /** Those that the plant depends on. */
  private final List<Parameter> parameters;

  private final PointPlant points;

  /** Whether a polytope lists the corners of the factors, or is the box of the products. */
  private final boolean listed;

  private final List<Monomial> coordinates;

  /** The coordinates that vary on their own although they share parameters. */
  private final List<String> dependent;

  /** The fewest terms that give the plant, if tangents would help and they are few enough. */
  private final List<Term> curved;

  /**
   * Makes the sum of a plant and some summands.
   *
   * @param declared the parameters, in the order that the polytope's coordinates are to have
   * @param allocation hears how many numbers are about to be stored, and may throw to refuse them
   */
  public ParametricPlant(
      Plant constant, List<Summand> written, List<Parameter> declared, LongConsumer allocation) {
    this(constant, written, declared, allocation, false);
  }

  /**
   * Makes such a sum.
   *
   * @param boxed whether each polytope must be a box, even where a list of corners is smaller
   */
  public ParametricPlant(
      Plant constant,
      List<Summand> written,
      List<Parameter> declared,
      LongConsumer allocation,
      boolean boxed) {
    declared.forEach(parameter -> ranks.put(parameter.name(), ranks.size()));
    List<Summand> summands = Fusion.apply(written);
    Map<Part, RoundedMatrix> fixed = new EnumMap<>(Part.class);
    for (Part part : Part.values()) {
      fixed.put(part, new RoundedMatrix(constant.matrix(part)));
    }
    terms.put(Monomial.ONE, fixed);
    for (Summand summand : summands) {
      for (Map.Entry<Monomial, Rational> term : summand.expression().terms().entrySet()) {
        terms
            .computeIfAbsent(term.getKey(), first -> new EnumMap<>(Part.class))
            .computeIfAbsent(summand.part(), part -> zero(constant.matrix(part), allocation))
            .add(term.getValue().range(), summand.block(), summand.column());
      }
    }
    base = changed(constant, fixed);
    factors = inOrder(Fusion.factors(summands), Factor::parameters);
    products = inOrder(Fusion.monomials(summands), Monomial::parameters);
    Set<String> used = new HashSet<>();
    factors.forEach(factor -> used.addAll(factor.parameters()));
    parameters = declared.stream().filter(each -> used.contains(each.name())).toList();
    points = new PointPlant(base, terms, parameters.stream().map(Parameter::name).toList());
    listed = !boxed && listsCorners();
    coordinates =
        listed ? factors.stream().map(factor -> new Monomial(List.of(factor))).toList() : products;
    dependent =
        Groups.of(coordinates, Monomial::parameters).stream()
            .filter(group -> group.members().size() > 1)
            .flatMap(group -> group.members().stream().map(Monomial::toString))
            .toList();
    curved = dependent.isEmpty() ? List.of() : fewestTerms(summands);
  }

  private List<Term> fewestTerms(List<Summand> summands) {
    Optional<List<Term>> entries =
        Term.ofEntries(summands, base, Math.min(MAX_TANGENT_COORDINATES, products.size() - 1));
    if (entries.isPresent() || products.size() > MAX_TANGENT_COORDINATES) {
      return entries.orElse(List.of());
    }
    return products.stream()
        .map(product -> new Term(Polynomial.of(Map.of(product, Rational.ONE)), matrices(product)))
        .toList();
  }

  private static RoundedMatrix zero(DMatrixRMaj like, LongConsumer allocation) {
    allocation.accept(like.getNumElements());
    return new RoundedMatrix(like.createLike());
  }

  private <T> List<T> inOrder(Set<T> things, Function<T, Set<String>> names) {
    Function<T, Integer> rank =
        each -> names.apply(each).stream().mapToInt(p -> ranks.getOrDefault(p, 0)).min().orElse(0);
    return things.stream().sorted(Comparator.comparing(rank)).toList();
  }

  @Override
  public List<Parameter> parameters() {
    return parameters;
  }

  @Override
  public Plant at(double[] values) {
    return points.at(values);
  }

  /** Encloses the plants of the declared ranges. */
  public Enclosure enclosure() {
    Spans spans = Spans.declared();
    Map<Monomial, Span> ranges = new HashMap<>();
    coordinates.forEach(coordinate -> ranges.put(coordinate, spans.of(coordinate)));
    Function<Monomial, Span> span = each -> ranges.computeIfAbsent(each, spans::of);
    return new Enclosure(
        polytope(spans, span),
        dependent,
        coordinates.stream()
            .filter(coordinate -> !span.apply(coordinate).isTight())
            .map(Monomial::toString)
            .toList());
  }

  @Override
  public UncertainPlant enclose(List<Parameter> ranges) {
    Map<String, Range> box = new HashMap<>();
    ranges.forEach(each -> box.put(each.name(), new Range(each.low(), each.high())));
    boolean widened = false;
    for (Parameter declared : parameters) {
      Range range = box.get(declared.name());
      widened |= range != null && (range.low() < declared.low() || range.high() > declared.high());
    }
    Spans spans = Spans.on(box, widened);
    if (!curved.isEmpty()) {
      TangentBox tangents = new TangentBox(curved, spans);
      if (tangents.isNarrow() && tangents.coordinates().size() <= MAX_TANGENT_COORDINATES) {
        return box(tangents.coordinates());
      }
    }
    return polytope(spans, spans::of);
  }

  private UncertainPlant polytope(Spans spans, Function<Monomial, Span> span) {
    Function<Monomial, Coordinate> coordinate =
        product ->
            new Coordinate(product.toString(), span.apply(product).outer(), matrices(product));
    if (!listed) {
      return box(products.stream().map(coordinate).toList());
    }
    Map<Part, RoundedMatrix> errors = noErrors();
    UncertainPlant corners = corners(spans, errors);
    return rounded(
        corners,
        errors,
        products.stream()
            .filter(
                product -> !matrices(product).values().stream().allMatch(RoundedMatrix::isExact))
            .map(coordinate)
            .toList());
  }

  private UncertainPlant box(List<Coordinate> sides) {
    List<Parameter> axes = sides.stream().map(Coordinate::axis).toList();
    return rounded(UncertainPlant.affine(base, axes), noErrors(), sides);
  }

  private Map<Part, RoundedMatrix> noErrors() {
    Map<Part, RoundedMatrix> errors = new EnumMap<>(Part.class);
    for (Part part : Part.values()) {
      errors.put(part, new RoundedMatrix(base.matrix(part)));
    }
    return errors;
  }

  /** Gives a polytope some errors, with those of the base and of the coordinates' matrices. */
  private UncertainPlant rounded(
      UncertainPlant polytope, Map<Part, RoundedMatrix> errors, List<Coordinate> sides) {
    matrices(Monomial.ONE).forEach((part, matrix) -> of(errors, part).charge(matrix, Range.ONE));
    for (Coordinate side : sides) {
      side.matrices().forEach((part, matrix) -> of(errors, part).charge(matrix, side.range()));
    }
    Map<Part, DMatrixRMaj> rounding = new EnumMap<>(Part.class);
    errors.forEach(
        (part, matrix) -> {
          if (!matrix.isExact()) {
            rounding.put(part, matrix.errors());
          }
        });
    return rounding.isEmpty() ? polytope : polytope.withRounding(rounding);
  }

  private boolean listsCorners() {
    long varying = 0;
    for (Part part : Part.values()) {
      if (products.stream().anyMatch(product -> matrices(product).containsKey(part))) {
        varying += base.matrix(part).getNumElements();
      }
    }
    return products.stream().anyMatch(product -> product.factors().size() > 1)
        && factors.size() <= MAX_LISTED_FACTORS
        && varying << factors.size() <= MAX_LISTED_NUMBERS;
  }

  /** Returns the corners of the factors' box, and notes the largest error of any. */
  private UncertainPlant corners(Spans spans, Map<Part, RoundedMatrix> errors) {
    List<List<End>> ends = factors.stream().map(factor -> ends(factor, spans)).toList();
    List<Vertex> vertices = new ArrayList<>();
    for (int corner = 0; corner < 1 << factors.size(); corner++) {
      Map<Factor, Range> values = new TreeMap<>();
      StringJoiner label = new StringJoiner(", ");
      for (int k = 0; k < factors.size(); k++) {
        End end = ends.get(k).get(corner >> k & 1);
        values.put(factors.get(k), Range.of(end.value()));
        label.add(end.label());
      }
      Map<Part, RoundedMatrix> matrices = varyingAt(values);
      matrices.forEach((part, matrix) -> of(errors, part).cover(matrix));
      vertices.add(Vertex.of(label.toString(), changed(base, matrices)));
    }
    return UncertainPlant.vertices(vertices);
  }

  private record End(String label, double value) {}

  private List<End> ends(Factor factor, Spans spans) {
    Range range = spans.of(factor).outer();
    Atom atom = factor.base();
    // The reciprocal of a parameter is shown by the value of the parameter.
    if (factor.power() == -1
        && atom instanceof Atom.Variable
        && factors.stream().filter(other -> other.base().key().equals(atom.key())).count() == 1) {
      Range own = spans.of(atom).outer();
      return List.of(
          new End(atom.text() + " = " + Range.show(own.low()), range.high()),
          new End(atom.text() + " = " + Range.show(own.high()), range.low()));
    }
    return List.of(
        new End(factor + " = " + Range.show(range.low()), range.low()),
        new End(factor + " = " + Range.show(range.high()), range.high()));
  }

  /** Returns the matrices that vary, at some values of the factors. */
  private Map<Part, RoundedMatrix> varyingAt(Map<Factor, Range> values) {
    Map<Part, RoundedMatrix> sums = new EnumMap<>(Part.class);
    for (Monomial product : products) {
      Range scale = product.factors().stream().map(values::get).reduce(Range.ONE, Range::times);
      matrices(product)
          .forEach(
              (part, term) ->
                  sums.computeIfAbsent(part, first -> new RoundedMatrix(base.matrix(part)))
                      .add(scale, term.value(), 0));
    }
    return sums;
  }

  private Map<Part, RoundedMatrix> matrices(Monomial product) {
    return terms.getOrDefault(product, Map.of());
  }

  private static RoundedMatrix of(Map<Part, RoundedMatrix> matrices, Part part) {
    return Objects.requireNonNull(matrices.get(part));
  }

  private static Plant changed(Plant plant, Map<Part, RoundedMatrix> matrices) {
    Plant.Builder builder = plant.toBuilder();
    matrices.forEach((part, matrix) -> builder.set(part, matrix.value()));
    return builder.build();
  }
}
