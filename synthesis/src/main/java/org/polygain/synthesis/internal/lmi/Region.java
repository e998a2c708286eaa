package org.polygain.synthesis.internal.lmi;

import static org.polygain.synthesis.Plant.Part.A;
import static org.polygain.synthesis.Plant.Part.B1;
import static org.polygain.synthesis.Plant.Part.B2;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.polygain.linalg.internal.Dense;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.LmiRegion;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.PoleRegion;
import org.polygain.synthesis.PoleRegion.Kind;

/**
 * Where stability and all pole regions of a specification meet. In discrete time the radius stands
 * for the decay too.
 */
public record Region(
    boolean discrete, double decay, double radius, double damping, List<LmiRegion> others) {
  /** Keeps the division by a deadbeat radius finite. */
  private static final double LEAST_SHIFTED_RADIUS = 1e-9;

  /** A region that crosses the border of stability by this share of its size only touches it. */
  private static final double BORDER = 1e-9;

  /** The points of the unit circle's upper half that are tried, for a message alone. */
  private static final int ANGLES = 360;

  /** Returns the region of stability alone. */
  public static Region stable(Plant plant) {
    boolean discrete = plant.sampleTime().isPresent();
    return new Region(discrete, 0, discrete ? 1 : Double.POSITIVE_INFINITY, 0, List.of());
  }

  public static Region of(Specification specification) {
    double decay = values(specification, Kind.DECAY).max().orElse(0);
    double radius = values(specification, Kind.RADIUS).min().orElse(Double.POSITIVE_INFINITY);
    double damping = values(specification, Kind.DAMPING).max().orElse(0);
    double period = specification.polytope().centre().sampleTime().orElse(0);
    List<LmiRegion> others =
        specification.constraints().stream()
            .filter(LmiRegion.class::isInstance)
            .map(LmiRegion.class::cast)
            .toList();
    double furthest = others.stream().mapToDouble(other -> -other.right()).reduce(decay, Math::max);
    return period > 0
        ? new Region(true, 0, Math.min(radius, Math.exp(-decay * period)), damping, others)
        : new Region(false, furthest, radius, damping, others);
  }

  /** Returns whether a constraint is a region for the poles. */
  public static boolean isOne(DesignConstraint constraint) {
    return constraint instanceof PoleRegion || constraint instanceof LmiRegion;
  }

  private static DoubleStream values(Specification specification, Kind kind) {
    return specification.constraints().stream()
        .filter(constraint -> constraint instanceof PoleRegion region && region.kind() == kind)
        .mapToDouble(region -> ((PoleRegion) region).value());
  }

  /** Each region is convex and symmetric, so if they meet, they do so on the real axis. */
  public boolean isEmpty() {
    double spiral = Math.exp(-Math.PI * damping / Math.sqrt(1 - damping * damping));
    double left = discrete ? -Math.min(radius, spiral) : -radius;
    double right = discrete ? radius : -decay;
    return others.stream().mapToDouble(LmiRegion::left).reduce(left, Math::max)
        >= others.stream().mapToDouble(LmiRegion::right).reduce(right, Math::min);
  }

  /** Returns whether a constraint keeps the poles from being arbitrarily fast. */
  static boolean bounds(DesignConstraint constraint) {
    return (constraint instanceof PoleRegion region && region.kind() == Kind.RADIUS)
        || (constraint instanceof LmiRegion other && Double.isFinite(other.left()));
  }

  /** Returns whether a region has a point that is clearly unstable. */
  public static boolean hasUnstablePoint(LmiRegion region, boolean discrete) {
    if (!discrete) {
      return region.right() > BORDER * Math.min(1, Math.abs(region.left()));
    }
    return IntStream.rangeClosed(0, ANGLES)
        .mapToDouble(k -> Math.PI * k / ANGLES)
        .anyMatch(
            angle -> region.excess(new Complex_F64(Math.cos(angle), Math.sin(angle))) < -BORDER);
  }

  /** Returns whether a pole is inside, by more than {@code edge} in decay and radius. */
  public boolean holds(Complex_F64 pole, double edge) {
    double size = pole.getMagnitude();
    double real = discrete ? Math.log(size) : pole.real;
    double imaginary = discrete ? Math.atan2(pole.imaginary, pole.real) : pole.imaginary;
    return size + edge < radius
        && others.stream().allMatch(other -> other.excess(pole) < 0)
        && (discrete || real + edge < -decay)
        && Math.abs(imaginary) * damping <= -real * Math.sqrt(1 - damping * damping);
  }

  /** Returns the plant that a gain stabilizes exactly when it makes this one decay fast enough. */
  public Plant shifted(Plant plant) {
    Plant.Builder shifted = plant.toBuilder();
    if (!discrete) {
      return shifted.set(A, Dense.shifted(plant.matrix(A), decay)).build();
    }
    double reach =
        others.stream()
            .mapToDouble(other -> Math.max(-other.left(), other.right()))
            .reduce(radius, Math::min);
    for (Plant.Part part : List.of(A, B1, B2)) {
      shifted.set(
          part, Dense.scaled(1 / Math.max(reach, LEAST_SHIFTED_RADIUS), plant.matrix(part)));
    }
    return shifted.build();
  }
}
