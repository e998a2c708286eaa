package org.polygain.synthesis.internal.model;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.linalg.internal.Dense;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Vertex;
import org.polygain.synthesis.internal.algebra.Ball;
import org.polygain.synthesis.internal.algebra.Mat;

/** The convex hull of plants that are given one by one. */
public final class ListedPolytope implements Polytope {
  private final List<Vertex> vertices;
  private final Set<Plant.Part> varying = EnumSet.noneOf(Plant.Part.class);
  private final Plant centre;
  private final Map<Plant.Part, DMatrixRMaj> rounding;
  private final Optional<Perturbation> perturbation;

  public ListedPolytope(List<Vertex> vertices) {
    this(vertices, Map.of(), Optional.empty());
  }

  private ListedPolytope(
      List<Vertex> vertices,
      Map<Plant.Part, DMatrixRMaj> rounding,
      Optional<Perturbation> perturbation) {
    this.perturbation = perturbation;
    this.rounding = rounding;
    this.vertices = List.copyOf(vertices);
    Plant first = vertices.get(0).plant();
    Plant.Builder mean = first.toBuilder();
    for (Plant.Part part : Plant.Part.values()) {
      DMatrixRMaj reference = first.matrix(part);
      DMatrixRMaj sum = reference.createLike();
      for (Vertex vertex : vertices) {
        DMatrixRMaj matrix = vertex.plant().matrix(part);
        CommonOps_DDRM.addEquals(sum, 1.0 / vertices.size(), matrix);
        if (!Arrays.equals(matrix.data, reference.data)) {
          varying.add(part);
        }
      }
      if (varying.contains(part)) {
        mean.set(part, sum);
      }
    }
    centre = mean.build();
  }

  /**
   * Returns the polytope in which some vertices are so many times as far from a plant. Its rounding
   * covers what that loses.
   */
  ListedPolytope moved(IntPredicate which, Plant origin, double factor) {
    List<Vertex> others = new ArrayList<>(vertices);
    Map<Plant.Part, DMatrixRMaj> lost = new EnumMap<>(Plant.Part.class);
    for (int k : IntStream.range(0, others.size()).filter(which).toArray()) {
      Plant.Builder plant = others.get(k).plant().toBuilder();
      for (Plant.Part part : varying) {
        Ball from = Ball.exactly(origin.matrix(part));
        Ball exact =
            from.plus(Ball.exactly(others.get(k).plant().matrix(part)).minus(from).times(factor));
        plant.set(part, exact.rounded());
        lost.merge(part, exact.errors(), Mat::sum);
      }
      others.set(k, Vertex.of(others.get(k).label(), plant.build()));
    }
    // An error of each end is stretched with it. The last factor covers the rounding of these sums.
    rounding.forEach(
        (part, radii) ->
            lost.merge(part, Dense.scaled(Math.max(1, 2 * factor - 1), radii), Mat::sum));
    lost.replaceAll((part, radii) -> Dense.scaled(1 + 1e-9, radii));
    return new ListedPolytope(others, lost, perturbation);
  }

  public List<Vertex> vertices() {
    return vertices;
  }

  @Override
  public Map<Plant.Part, DMatrixRMaj> rounding() {
    return rounding;
  }

  @Override
  public Polytope withRounding(Map<Plant.Part, DMatrixRMaj> radii) {
    return new ListedPolytope(vertices, radii, perturbation);
  }

  @Override
  public Optional<Perturbation> perturbation() {
    return perturbation;
  }

  public ListedPolytope withPerturbation(Perturbation other) {
    return new ListedPolytope(vertices, rounding, Optional.of(other));
  }

  @Override
  public Plant centre() {
    return centre;
  }

  @Override
  public BigInteger vertexCount() {
    return BigInteger.valueOf(vertices.size());
  }

  @Override
  public Vertex vertex(BigInteger index) {
    return vertices.get(index.intValueExact());
  }

  @Override
  public List<DMatrixRMaj> spread(Plant.Part part) {
    return vertices.stream()
        .map(vertex -> Dense.plus(vertex.plant().matrix(part), -1, centre.matrix(part)))
        .toList();
  }

  @Override
  public boolean varies(Plant.Part part) {
    return varying.contains(part);
  }
}
