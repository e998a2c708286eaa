package org.polygain.synthesis;

/** One plant of a polytope, with words that tell a user which. */
public final class Vertex {
  private final String label;
  private final Plant plant;

  private Vertex(String label, Plant plant) {
    this.label = label;
    this.plant = plant;
  }

  /** Returns a plant with a label such as "k = 0.5, m = 1.2" or "Mach 0.9". */
  public static Vertex of(String label, Plant plant) {
    return new Vertex(label, plant);
  }

  /** Returns the label. */
  public String label() {
    return label;
  }

  /** Returns the plant. */
  public Plant plant() {
    return plant;
  }

  @Override
  public String toString() {
    return label;
  }
}
