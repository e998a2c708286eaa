package org.polygain.synthesis.internal.polytope;

import java.math.BigInteger;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Vertex;

/** A polytope of plants, whose vertices are numbered from 0. */
public sealed interface Polytope permits ListedPolytope, BoxPolytope {
  /** Returns the mean of the vertices. */
  Plant centre();

  BigInteger vertexCount();

  Vertex vertex(BigInteger index);

  /** Returns whether a matrix differs between vertices. */
  boolean varies(Plant.Part part);
}
