package org.polygain.formats.internal.document;

import java.util.AbstractList;
import java.util.List;

/** A row of bare scalars in one string: a tenth of the memory that an object for each takes. */
final class PackedScalars extends AbstractList<Value> {
  private final String texts;
  private final int[] ends;

  /** The line of each scalar, or the one line that they share. */
  private final int[] lines;

  private PackedScalars(List<Value> scalars) {
    StringBuilder joined = new StringBuilder();
    ends = new int[scalars.size()];
    boolean oneLine = scalars.get(0).line() == scalars.get(ends.length - 1).line();
    lines = new int[oneLine ? 1 : ends.length];
    for (int i = 0; i < ends.length; i++) {
      ends[i] = joined.append(((Value.Scalar) scalars.get(i)).text()).length();
      lines[oneLine ? 0 : i] = scalars.get(i).line();
    }
    texts = joined.toString();
  }

  /** Returns the same values, packed if they can be. */
  static List<Value> pack(List<Value> values) {
    for (Value value : values) {
      if (!(value instanceof Value.Scalar scalar && scalar.bare())) {
        return List.copyOf(values);
      }
    }
    return values.isEmpty() ? List.of() : new PackedScalars(values);
  }

  @Override
  public Value get(int index) {
    String text = texts.substring(index == 0 ? 0 : ends[index - 1], ends[index]);
    return new Value.Scalar(lines[Math.min(index, lines.length - 1)], text, true);
  }

  @Override
  public int size() {
    return ends.length;
  }
}
