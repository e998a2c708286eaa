package org.polygain.synthesis.internal.model;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Vertex;
import org.polygain.synthesis.internal.algebra.Mat;

/** A polytope of plants, whose vertices are numbered from 0. */
public sealed interface Polytope permits ListedPolytope, BoxPolytope {
  /** Stands for the centre where a vertex's index is expected. */
  BigInteger CENTRE = BigInteger.ONE.negate();

  /** Returns the mean of the vertices. */
  Plant centre();

  BigInteger vertexCount();

  Vertex vertex(BigInteger index);

  default Vertex vertexOrCentre(BigInteger index) {
    return index.equals(CENTRE)
        ? Vertex.of(hasOneVertex() ? "the nominal plant" : "the centre", centre())
        : vertex(index);
  }

  /** Returns whether nothing is uncertain. */
  default boolean isOnePlant() {
    return hasOneVertex() && perturbation().isEmpty();
  }

  /** Returns whether there is one vertex, which may still have a {@link #perturbation}. */
  default boolean hasOneVertex() {
    return vertexCount().equals(BigInteger.ONE);
  }

  /** Returns the norm-bounded uncertainty about every plant, which a proof must cover too. */
  default Optional<Perturbation> perturbation() {
    return Optional.empty();
  }

  default boolean isPerturbed(Plant.Part part) {
    return perturbation().filter(each -> each.factors().containsKey(part)).isPresent();
  }

  /** Returns whether a matrix is zero at every vertex. */
  default boolean isZero(Plant.Part part) {
    return !varies(part) && !isPerturbed(part) && Mat.isZero(centre().matrix(part));
  }

  /** Returns the sign vertices of an interval plant, if they are fewer than all its vertices. */
  default Optional<SignVertices> signVertices() {
    return Optional.empty();
  }

  /** Returns the same plants, with no use of {@link #signVertices}. */
  default Polytope withoutSignVertices() {
    return this;
  }

  /**
   * Returns the changes of a matrix from the centre: to the end of each axis, or to each vertex.
   */
  List<DMatrixRMaj> spread(Plant.Part part);

  /** Returns whether a matrix differs between vertices. */
  boolean varies(Plant.Part part);

  /** Returns how far, entry by entry, a plant that a proof must cover may lie from the polytope. */
  Map<Plant.Part, DMatrixRMaj> rounding();

  Polytope withRounding(Map<Plant.Part, DMatrixRMaj> radii);
}
