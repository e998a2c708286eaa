package org.polygain.synthesis.internal.model;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Vertex;

/**
 * The real plants of an uncertain set, as the points of a box or a simplex. Searches move among
 * them, and a proof for constant parameters cuts them into pieces.
 */
public sealed interface PlantFamily permits ParameterBox, Mixture, NormBall, ClosedFamily {
  /** Returns the user's own plants, with no controller wired in. */
  default PlantFamily open() {
    return this;
  }

  /** Returns a polytope that holds them all. */
  Polytope polytope();

  double[] centre();

  BigInteger corners();

  /** Returns whether the corners are all its extreme points. */
  default boolean isHullOfCorners() {
    return true;
  }

  double[] corner(BigInteger index);

  /** Returns a random point, most often one on an edge or a low face. */
  double[] sample(Random random);

  /** Returns the nearest point of the family. */
  double[] nearest(double[] point);

  /**
   * Returns the plant at a point, which may lie outside.
   *
   * @throws IllegalArgumentException if there is no plant there
   */
  Plant plant(double[] point);

  /** Returns the plant at a point, named for the user. */
  Vertex vertex(double[] point);

  /** Returns the plant at the user's own parameter values, or weights of the user's vertices. */
  Vertex atValues(double[] values);

  /** Returns the gradient, at a point, of a function that is linear in the plant. */
  double[] slopes(double[] point, ToDoubleFunction<Plant> linear);

  /**
   * Returns two families that hold all of this one, cut across where it is widest; or none, if
   * doubles cannot cut it.
   */
  List<PlantFamily> halves(ToDoubleBiFunction<Plant, Plant> distance);

  /**
   * Returns the family that is so many times as wide, about the same centre.
   *
   * @throws IllegalArgumentException if it has no enclosure
   */
  PlantFamily scaled(double factor);

  /** Returns the least factor for which the {@link #scaled} family holds a point. */
  double reach(double[] point);

  /** Returns the first corners, up to a count. */
  default Stream<Vertex> someCorners(int most) {
    return LongStream.range(0, corners().min(BigInteger.valueOf(most)).longValue())
        .mapToObj(index -> vertex(corner(BigInteger.valueOf(index))));
  }

  /** Returns the point so many times as far from the centre. */
  default double[] stretched(double[] point, double factor) {
    double[] moved = centre();
    Arrays.setAll(moved, k -> moved[k] + factor * (point[k] - moved[k]));
    return moved;
  }
}
