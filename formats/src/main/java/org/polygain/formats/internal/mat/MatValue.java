package org.polygain.formats.internal.mat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A value of a workspace, in whichever format it was saved. Numbers and texts are unpacked when
 * they are asked for, which is done only once their size is known to be within the limits.
 */
sealed interface MatValue {
  MatValue EMPTY = new Numeric(Size.EMPTY, () -> Entries.of(Packed.NONE));

  Size size();

  record Numeric(Size size, Supplier<Entries> entries) implements MatValue {}

  record Text(Size size, Supplier<String> content) implements MatValue {
    /** A longer text is a note, and no setting. */
    static final int SHORT = 32;
  }

  /** A cell array, column by column. */
  record Cells(Size size, List<MatValue> items) implements MatValue {}

  /**
   * A struct array, or an object of the kind that Octave has, and MATLAB had before classdef.
   *
   * @param objectClass empty for a struct
   * @param fields for each name, its value in each item
   */
  record Struct(Size size, String objectClass, Map<String, List<MatValue>> fields)
      implements MatValue {
    /** Returns a field of the first item. */
    Optional<MatValue> field(String name) {
      return fields.getOrDefault(name, List.of()).stream().findFirst();
    }
  }

  /**
   * An object of a classdef class.
   *
   * @param reference finds its properties in the {@link ObjectStore}
   */
  record Opaque(String objectClass, MatValue reference) implements MatValue {
    @Override
    public Size size() {
      return Size.ONE;
    }
  }

  /** What no plant is made of, such as a function handle. */
  record Other() implements MatValue {
    @Override
    public Size size() {
      return Size.ONE;
    }
  }
}
