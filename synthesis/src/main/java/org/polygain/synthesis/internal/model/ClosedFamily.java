package org.polygain.synthesis.internal.model;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Vertex;

/**
 * What an {@link Interconnection} makes of a family. Its vertices are still named as the user's.
 */
public final class ClosedFamily implements PlantFamily {
  private final PlantFamily open;
  private final Interconnection loop;

  /** A search needs no enclosure, so it is made on first use. */
  private @Nullable Polytope polytope;

  public ClosedFamily(PlantFamily open, Interconnection loop) {
    this.open = open;
    this.loop = loop;
  }

  Interconnection loop() {
    return loop;
  }

  @Override
  public PlantFamily open() {
    return open;
  }

  @Override
  public synchronized Polytope polytope() {
    if (polytope == null) {
      polytope = loop.apply(open.polytope());
    }
    return polytope;
  }

  @Override
  public Plant plant(double[] point) {
    return loop.apply(open.plant(point));
  }

  @Override
  public double[] slopes(double[] point, ToDoubleFunction<Plant> linear) {
    return open.slopes(point, plant -> linear.applyAsDouble(loop.apply(plant)));
  }

  @Override
  public List<PlantFamily> halves(ToDoubleBiFunction<Plant, Plant> distance) {
    return open
        .halves((one, other) -> distance.applyAsDouble(loop.apply(one), loop.apply(other)))
        .stream()
        .<PlantFamily>map(half -> new ClosedFamily(half, loop))
        .toList();
  }

  @Override
  public PlantFamily scaled(double factor) {
    ClosedFamily wider = new ClosedFamily(open.scaled(factor), loop);
    // Callers expect to hear now that there is no enclosure.
    wider.polytope = loop.apply(wider.open.polytope());
    return wider;
  }

  @Override
  public boolean isHullOfCorners() {
    return open.isHullOfCorners();
  }

  @Override
  public double[] centre() {
    return open.centre();
  }

  @Override
  public BigInteger corners() {
    return open.corners();
  }

  @Override
  public double[] corner(BigInteger index) {
    return open.corner(index);
  }

  @Override
  public double[] sample(Random random) {
    return open.sample(random);
  }

  @Override
  public double[] nearest(double[] point) {
    return open.nearest(point);
  }

  @Override
  public Vertex vertex(double[] point) {
    return open.vertex(point);
  }

  @Override
  public Vertex atValues(double[] values) {
    return open.atValues(values);
  }

  @Override
  public double reach(double[] point) {
    return open.reach(point);
  }
}
