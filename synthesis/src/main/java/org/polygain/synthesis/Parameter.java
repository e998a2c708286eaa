package org.polygain.synthesis;

import java.util.EnumMap;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;

/** An uncertain number p in a range, which adds p times a slope to some of a plant's matrices. */
public final class Parameter {
  private final String name;
  private final double low;
  private final double high;
  private final Map<Plant.Part, DMatrixRMaj> slopes;

  private Parameter(String name, double low, double high, Map<Plant.Part, DMatrixRMaj> slopes) {
    this.name = name;
    this.low = low;
    this.high = high;
    this.slopes = slopes;
  }

  /** Returns a parameter that has no effect yet. */
  public static Parameter of(String name, double low, double high) {
    if (!(Double.isFinite(low) && Double.isFinite(high) && low <= high)) {
      throw new IllegalArgumentException(
          "the range of " + name + " must be two finite numbers, the lower one first");
    }
    return new Parameter(name, low, high, Map.of());
  }

  /** Returns this parameter with its slope in one more matrix. */
  public Parameter withSlope(Plant.Part part, DMatrixRMaj slope) {
    Map<Plant.Part, DMatrixRMaj> changed = new EnumMap<>(Plant.Part.class);
    changed.putAll(slopes);
    changed.put(part, slope.copy());
    return new Parameter(name, low, high, changed);
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /** Returns the least value. */
  public double low() {
    return low;
  }

  /** Returns the greatest value. */
  public double high() {
    return high;
  }

  /** Returns a copy of the slopes, for the matrices that it changes. */
  public Map<Plant.Part, DMatrixRMaj> slopes() {
    Map<Plant.Part, DMatrixRMaj> copy = new EnumMap<>(Plant.Part.class);
    slopes.forEach((part, slope) -> copy.put(part, slope.copy()));
    return copy;
  }
}
