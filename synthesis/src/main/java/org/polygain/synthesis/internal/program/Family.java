package org.polygain.synthesis.internal.program;

/** One inequality of one constraint, which has an instance at every vertex. */
public record Family(int constraint, int ordinal) implements Comparable<Family> {
  @Override
  public int compareTo(Family other) {
    return constraint != other.constraint ? constraint - other.constraint : ordinal - other.ordinal;
  }

  // Written out, since a record's own methods cost tens of milliseconds to link at start-up.
  @Override
  public boolean equals(Object other) {
    return other instanceof Family family && compareTo(family) == 0;
  }

  @Override
  public int hashCode() {
    return 31 * constraint + ordinal;
  }

  @Override
  public String toString() {
    return constraint + "." + ordinal;
  }
}
