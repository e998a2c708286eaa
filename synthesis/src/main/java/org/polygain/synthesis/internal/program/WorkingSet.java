package org.polygain.synthesis.internal.program;

import java.math.BigInteger;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.polygain.synthesis.Vertex;
import org.polygain.synthesis.internal.polytope.Polytope;

/**
 * The vertices that the solver sees, for each family. A family with none sees the polytope's
 * centre. Leaving vertices out only relaxes the program, so its dual bounds the whole problem.
 */
public final class WorkingSet {
  /** Stands for the centre where a vertex's index is expected. */
  public static final BigInteger CENTRE = BigInteger.ONE.negate();

  private final Polytope polytope;
  private final Map<Family, Set<BigInteger>> members = new TreeMap<>();
  private final Map<Family, Set<BigInteger>> dropped = new TreeMap<>();
  private final Map<BigInteger, Vertex> vertices = new LinkedHashMap<>();

  public WorkingSet(Polytope polytope) {
    this.polytope = polytope;
  }

  /** Adds a vertex to a family, and returns whether it was new there. */
  public boolean add(Family family, BigInteger index) {
    if (index.equals(CENTRE)) {
      return false;
    }
    vertices.computeIfAbsent(index, polytope::vertex);
    return members.computeIfAbsent(family, unused -> new LinkedHashSet<>()).add(index);
  }

  /** Takes a vertex out of a family, unless it was taken out before or is the family's last. */
  public void dropOnce(Family family, BigInteger index) {
    Set<BigInteger> own = members.get(family);
    if (own != null
        && own.size() > 1
        && dropped.computeIfAbsent(family, unused -> new HashSet<>()).add(index)) {
      own.remove(index);
      if (members.values().stream().noneMatch(others -> others.contains(index))) {
        vertices.remove(index);
      }
    }
  }

  public Set<BigInteger> of(Family family) {
    return Collections.unmodifiableSet(members.getOrDefault(family, Set.of(CENTRE)));
  }

  public Vertex vertex(BigInteger index) {
    return index.equals(CENTRE)
        ? Vertex.of(
            polytope.vertexCount().equals(BigInteger.ONE) ? "the nominal plant" : "the centre",
            polytope.centre())
        : Objects.requireNonNull(vertices.get(index));
  }

  /** Returns the vertices of all families, or else the centre. */
  public List<Vertex> vertices() {
    return vertices.isEmpty() ? List.of(vertex(CENTRE)) : List.copyOf(vertices.values());
  }

  public Set<BigInteger> indices() {
    return Collections.unmodifiableSet(vertices.keySet());
  }

  /** Returns the number of inequalities at vertices. */
  public int size() {
    return members.values().stream().mapToInt(Set::size).sum();
  }
}
