package org.polygain.synthesis.internal.local;

import java.util.List;
import java.util.stream.Stream;
import org.polygain.synthesis.internal.analysis.Criterion;

/**
 * What a descent minimizes: a weighted sum of a cost and the gain's size, both as logarithms,
 * subject to limits.
 *
 * @param cost its weight may be zero; it still keeps the loop stable, where it is a norm
 * @param enough a cost at which the descent may end
 * @param gainBound on the largest singular value of K
 * @param accuracy differences in any of these below this do not matter
 */
public record Aims(
    Criterion cost,
    double costWeight,
    double sizeWeight,
    double enough,
    List<Limit> limits,
    double gainBound,
    double accuracy) {
  /**
   * A criterion without a unit, and the most that it may be on any plant.
   *
   * @param comfortable above this it costs as the logarithm of the size does
   */
  public record Limit(Criterion criterion, double most, double comfortable) {
    public Limit(Criterion criterion, double most) {
      this(criterion, most, Double.POSITIVE_INFINITY);
    }
  }

  /** Returns the gain below which more steps do not pay. A size matters only to a part in 300. */
  double progress() {
    return costWeight > 0 ? accuracy / 2 : Math.max(accuracy / 2, 3e-3);
  }

  Aims withAccuracy(double other) {
    return new Aims(cost, costWeight, sizeWeight, enough, limits, gainBound, other);
  }

  Aims with(Limit limit) {
    return new Aims(
        cost,
        costWeight,
        sizeWeight,
        enough,
        Stream.concat(limits.stream(), Stream.of(limit)).toList(),
        gainBound,
        accuracy);
  }
}
