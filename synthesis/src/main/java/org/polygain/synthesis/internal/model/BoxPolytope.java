package org.polygain.synthesis.internal.model;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.polygain.synthesis.Parameter;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Vertex;

/** A base plant plus independent axes. Bit k of a vertex's index puts axis k at its upper end. */
public final class BoxPolytope implements Polytope {
  private final Plant base;
  private final List<Axis> axes;
  private final boolean entrywise;
  private final Optional<SignVertices> signs;
  private final Set<Plant.Part> varying = EnumSet.noneOf(Plant.Part.class);
  private final Plant centre;
  private final Map<Plant.Part, DMatrixRMaj> rounding;

  private BoxPolytope(
      Plant base,
      List<Axis> axes,
      boolean entrywise,
      Optional<SignVertices> signs,
      Map<Plant.Part, DMatrixRMaj> rounding) {
    this.signs = signs;
    this.rounding = rounding;
    this.base = base;
    this.axes = List.copyOf(axes);
    this.entrywise = entrywise;
    axes.forEach(axis -> axis.entries().forEach(entry -> varying.add(entry.part())));
    this.centre = at(k -> axes.get(k).middle());
  }

  /** Returns the box with one axis for each entry whose radius is not zero. */
  public static BoxPolytope ofRadii(Plant centre, Map<Plant.Part, DMatrixRMaj> radii) {
    List<Axis> axes = new ArrayList<>();
    for (Axis.Entry entry : nonzeros(radii)) {
      axes.add(new Axis(entry.name(), -1, 1, List.of(entry)));
    }
    return new BoxPolytope(centre, axes, true, SignVertices.ifFewer(axes), Map.of());
  }

  /** Returns the box with one axis for each parameter. */
  public static BoxPolytope ofParameters(Plant base, List<Parameter> parameters) {
    List<Axis> axes = new ArrayList<>();
    for (Parameter parameter : parameters) {
      axes.add(
          new Axis(
              parameter.name(), parameter.low(), parameter.high(), nonzeros(parameter.slopes())));
    }
    return new BoxPolytope(base, axes, false, Optional.empty(), Map.of());
  }

  private static List<Axis.Entry> nonzeros(Map<Plant.Part, DMatrixRMaj> matrices) {
    List<Axis.Entry> entries = new ArrayList<>();
    matrices.forEach(
        (part, matrix) -> {
          for (int i = 0; i < matrix.numRows; i++) {
            for (int j = 0; j < matrix.numCols; j++) {
              if (matrix.get(i, j) != 0) {
                entries.add(new Axis.Entry(part, i, j, matrix.get(i, j)));
              }
            }
          }
        });
    return List.copyOf(entries);
  }

  /** Returns the plant at which every axis is zero. */
  public Plant base() {
    return base;
  }

  public List<Axis> axes() {
    return axes;
  }

  @Override
  public Optional<SignVertices> signVertices() {
    return signs;
  }

  /** Returns the same plants, with sign vertices if each axis moves an entry of its own upwards. */
  BoxPolytope withSignVerticesIfEntrywise() {
    List<Axis.Entry> entries = axes.stream().flatMap(axis -> axis.entries().stream()).toList();
    boolean oneEach =
        entries.size() == axes.size()
            && entries.stream()
                    .filter(entry -> entry.slope() > 0)
                    .map(Axis.Entry::name)
                    .distinct()
                    .count()
                == axes.size();
    return oneEach ? new BoxPolytope(base, axes, true, SignVertices.ifFewer(axes), rounding) : this;
  }

  @Override
  public Polytope withoutSignVertices() {
    return new BoxPolytope(base, axes, entrywise, Optional.empty(), rounding);
  }

  @Override
  public Map<Plant.Part, DMatrixRMaj> rounding() {
    return rounding;
  }

  @Override
  public Polytope withRounding(Map<Plant.Part, DMatrixRMaj> radii) {
    return new BoxPolytope(base, axes, entrywise, signs, radii);
  }

  @Override
  public Plant centre() {
    return centre;
  }

  @Override
  public BigInteger vertexCount() {
    return BigInteger.ONE.shiftLeft(axes.size());
  }

  @Override
  public Vertex vertex(BigInteger index) {
    IntToDoubleFunction ends = k -> index.testBit(k) ? axes.get(k).high() : axes.get(k).low();
    return Vertex.of(label(ends), at(ends));
  }

  /** Returns the box whose axes have other ranges. */
  Polytope on(List<Parameter> ranges) {
    List<Axis> others =
        IntStream.range(0, axes.size())
            .mapToObj(
                k ->
                    new Axis(
                        axes.get(k).name(),
                        ranges.get(k).low(),
                        ranges.get(k).high(),
                        axes.get(k).entries()))
            .toList();
    // Sign vertices decide any box whose axes are one entry each, about its own middle.
    return new BoxPolytope(base, others, entrywise, signs, rounding);
  }

  @Override
  public List<DMatrixRMaj> spread(Plant.Part part) {
    List<DMatrixRMaj> changes = new ArrayList<>();
    for (Axis axis : axes) {
      DMatrixRMaj change = base.matrix(part).createLike();
      axis.entries().stream()
          .filter(entry -> entry.part() == part)
          .forEach(
              entry ->
                  change.set(
                      entry.row(), entry.column(), (axis.high() - axis.middle()) * entry.slope()));
      changes.add(change);
    }
    return changes;
  }

  @Override
  public boolean varies(Plant.Part part) {
    return varying.contains(part);
  }

  Plant at(IntToDoubleFunction coordinate) {
    Map<Plant.Part, DMatrixRMaj> changed = new EnumMap<>(Plant.Part.class);
    for (int k = 0; k < axes.size(); k++) {
      double value = coordinate.applyAsDouble(k);
      for (Axis.Entry entry : axes.get(k).entries()) {
        changed
            .computeIfAbsent(entry.part(), base::matrix)
            .add(entry.row(), entry.column(), value * entry.slope());
      }
    }
    Plant.Builder plant = base.toBuilder();
    changed.forEach(plant::set);
    return plant.build();
  }

  String label(IntToDoubleFunction coordinate) {
    StringJoiner label = new StringJoiner(", ").setEmptyValue("the nominal plant");
    for (int k = 0; k < axes.size(); k++) {
      Axis axis = axes.get(k);
      double value = coordinate.applyAsDouble(k);
      if (!entrywise) {
        label.add(Axis.named(axis.name(), value));
      } else if (Math.abs(value) == 1) {
        label.add(axis.name() + (value > 0 ? " high" : " low"));
      } else {
        Axis.Entry entry = axis.entries().get(0);
        label.add(
            Axis.named(
                axis.name(),
                base.matrix(entry.part()).get(entry.row(), entry.column())
                    + value * entry.slope()));
      }
    }
    return label.toString();
  }
}
