package org.polygain.synthesis;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.model.BoxPolytope;
import org.polygain.synthesis.internal.model.ListedPolytope;
import org.polygain.synthesis.internal.model.Mixture;
import org.polygain.synthesis.internal.model.NormBall;
import org.polygain.synthesis.internal.model.ParameterBox;
import org.polygain.synthesis.internal.model.Perturbation;
import org.polygain.synthesis.internal.model.PlantFamily;
import org.polygain.synthesis.internal.model.Polytope;

/** A polytope of plants. Its vertices are made when they are asked for, and never stored. */
public final class UncertainPlant {
  private final Polytope polytope;

  private final Optional<Parametrization> physical;

  private UncertainPlant(Polytope polytope, Optional<Parametrization> physical) {
    this.polytope = polytope;
    this.physical = physical;
  }

  private UncertainPlant(Polytope polytope) {
    this(polytope, Optional.empty());
  }

  /** Returns a plant that is known exactly. */
  public static UncertainPlant nominal(Plant plant) {
    return vertices(List.of(Vertex.of("the nominal plant", plant)));
  }

  /** Returns every convex combination of some plants. */
  public static UncertainPlant vertices(List<Vertex> vertices) {
    if (vertices.isEmpty()) {
      throw new IllegalArgumentException("a polytope needs at least one vertex");
    }
    Plant first = vertices.get(0).plant();
    for (Vertex vertex : vertices) {
      for (Plant.Part part : Plant.Part.values()) {
        first.checkLike(part, vertex.plant().matrix(part), part + " of " + vertex.label());
      }
      if (!vertex.plant().sampleTime().equals(first.sampleTime())) {
        throw new IllegalArgumentException(vertex.label() + " has another sample time");
      }
    }
    return new UncertainPlant(new ListedPolytope(vertices));
  }

  /** Returns the plants whose entries are each within a radius of the centre's. */
  public static UncertainPlant interval(Plant centre, Map<Plant.Part, DMatrixRMaj> radii) {
    return new UncertainPlant(BoxPolytope.ofRadii(centre, checkedCopy(centre, radii)));
  }

  private static Map<Plant.Part, DMatrixRMaj> checkedCopy(
      Plant centre, Map<Plant.Part, DMatrixRMaj> radii) {
    Map<Plant.Part, DMatrixRMaj> ordered = new EnumMap<>(Plant.Part.class);
    radii.forEach((part, radius) -> ordered.put(part, radius.copy()));
    ordered.forEach(
        (part, radius) -> {
          centre.checkLike(part, radius, "the radius of " + part);
          if (CommonOps_DDRM.elementMin(radius) < 0) {
            throw new IllegalArgumentException("the radius of " + part + " must not be negative");
          }
        });
    return ordered;
  }

  /**
   * Returns a plant with its A and B2 changed by any Δ of a bound. It counts as one vertex. A bound
   * that changes nothing gives the nominal plant.
   */
  public static UncertainPlant normBounded(Plant nominal, NormBound bound) {
    DMatrixRMaj h = bound.h();
    DMatrixRMaj ea = bound.ea();
    DMatrixRMaj eb = bound.eb();
    Plant.check(h, nominal.states(), h.numCols, "H");
    Plant.check(ea, ea.numRows, nominal.states(), "EA");
    Plant.check(eb, ea.numRows, nominal.inputs(), "EB");
    if (Mat.isZero(h) || (Mat.isZero(ea) && Mat.isZero(eb))) {
      return nominal(nominal);
    }
    return new UncertainPlant(
        new ListedPolytope(List.of(Vertex.of("the nominal plant", nominal)))
            .withPerturbation(new Perturbation(h, Map.of(Plant.Part.A, ea, Plant.Part.B2, eb), 1)));
  }

  /**
   * Returns the bound of a {@link #normBounded} plant, whose one vertex is only the nominal plant.
   */
  public Optional<NormBound> normBound() {
    return polytope
        .perturbation()
        .map(
            each ->
                NormBound.of(
                    each.h(),
                    each.factor(Plant.Part.A, centre().states()),
                    each.factor(Plant.Part.B2, centre().inputs())));
  }

  /** Returns some real plants, most of them on the set's border. They are the same each time. */
  public List<Vertex> samples(int count) {
    PlantFamily family = family(polytope);
    Random random = new Random(1);
    return Stream.generate(() -> family.vertex(family.sample(random))).limit(count).toList();
  }

  /** Returns the plants base + Σ pₖ·slopeₖ, with each parameter anywhere in its range. */
  public static UncertainPlant affine(Plant base, List<Parameter> parameters) {
    for (Parameter parameter : parameters) {
      parameter
          .slopes()
          .forEach((part, slope) -> base.checkLike(part, slope, part + " of " + parameter.name()));
    }
    return new UncertainPlant(BoxPolytope.ofParameters(base, new ArrayList<>(parameters)));
  }

  /**
   * Returns this polytope with bounds on the rounding errors of its entries. A proof then covers
   * every plant that is within these radii of the polytope, at no cost in vertices. The design does
   * not aim at them, so real uncertainty belongs in {@link #interval}.
   */
  public UncertainPlant withRounding(Map<Plant.Part, DMatrixRMaj> radii) {
    return new UncertainPlant(polytope.withRounding(checkedCopy(centre(), radii)), physical);
  }

  /** Returns a copy of the radii of {@link #withRounding}; a matrix that is left out is exact. */
  public Map<Plant.Part, DMatrixRMaj> rounding() {
    return checkedCopy(centre(), polytope.rounding());
  }

  /** Returns this polytope as the enclosure of a plant that depends on physical parameters. */
  public UncertainPlant withParameters(Parametrization parametrization) {
    return new UncertainPlant(polytope, Optional.of(parametrization));
  }

  /**
   * Returns the parameters, with their ranges and no slopes. An uncertain entry of an interval
   * plant is one that ranges from −1 to 1, in units of its radius. A list of vertices has none.
   */
  public List<Parameter> parameters() {
    return family(polytope) instanceof ParameterBox box ? box.ranges() : List.of();
  }

  /**
   * Returns the plant at some values of the parameters, at some weights of listed vertices, or at
   * the entries of Δ, row by row.
   */
  public Vertex at(double... values) {
    PlantFamily family = family(polytope);
    if (values.length != family.centre().length) {
      throw new IllegalArgumentException("the plant needs " + family.centre().length + " values");
    }
    return family.atValues(values);
  }

  /** Returns the mean of the vertices. */
  public Plant centre() {
    return polytope.centre();
  }

  /** Returns the number of vertices: for intervals, 2 to the number of uncertain entries. */
  public BigInteger vertexCount() {
    return polytope.vertexCount();
  }

  /**
   * Returns a vertex by its index from 0. For parameters and intervals, bit k of the index is set
   * where the k-th parameter or uncertain entry is at its upper end.
   */
  public Vertex vertex(BigInteger index) {
    if (index.signum() < 0 || index.compareTo(vertexCount()) >= 0) {
      throw new IllegalArgumentException("there is no vertex " + index);
    }
    return polytope.vertex(index);
  }

  /** Returns the real plants, within the polytope or one that holds the same. */
  PlantFamily family(Polytope whole) {
    if (whole.perturbation().isPresent()) {
      return new NormBall(whole, whole.perturbation().get());
    }
    if (physical.isPresent() && !physical.get().parameters().isEmpty()) {
      return ParameterBox.of(
          whole, physical.get(), ranges -> physical.get().enclose(ranges).polytope);
    }
    return whole instanceof BoxPolytope box
        ? ParameterBox.of(box)
        : Mixture.of((ListedPolytope) whole);
  }

  Polytope polytope() {
    return polytope;
  }
}
