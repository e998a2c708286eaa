package org.polygain.synthesis.internal.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.polygain.synthesis.Plant;

/** One direction of a box: a number in [low, high] times some entries of the plant. */
public record Axis(String name, double low, double high, List<Entry> entries) {
  /** The slope of one entry of one matrix. */
  public record Entry(Plant.Part part, int row, int column, double slope) {
    public String name() {
      return part + "(" + (row + 1) + "," + (column + 1) + ")";
    }
  }

  /** Drops the last places, so that an end that was rounded outwards reads as it was written. */
  static String named(String name, double value) {
    return name + " = " + new BigDecimal(value).round(new MathContext(15)).doubleValue();
  }

  /** Returns the slopes of the matrices that it moves, shaped like those of a plant. */
  public Map<Plant.Part, DMatrixRMaj> slopes(Plant like) {
    Map<Plant.Part, DMatrixRMaj> slopes = new EnumMap<>(Plant.Part.class);
    for (Entry entry : entries) {
      slopes
          .computeIfAbsent(entry.part(), part -> like.matrix(part).createLike())
          .set(entry.row(), entry.column(), entry.slope());
    }
    return slopes;
  }

  public double middle() {
    return low / 2 + high / 2;
  }
}
