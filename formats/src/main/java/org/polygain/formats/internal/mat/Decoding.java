package org.polygain.formats.internal.mat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.polygain.formats.InputException;
import org.polygain.formats.internal.io.Limits;

/**
 * What it takes to read the inside of one variable.
 *
 * @param place the variable's name
 */
record Decoding(Origin origin, Unpacker unpacker, Supplier<ObjectStore> store, String place) {
  /** Simulink names a signal by its whole path, which stays well below this. */
  private static final int MAX_NAME = 4096;

  private static final int STRING_VERSION = 1;

  InputException error(String problem) {
    return origin.error(place, problem);
  }

  /** Returns the texts of a row of characters, a cell of those, or a string array. */
  Optional<List<String>> texts(MatValue value) {
    if (value instanceof MatValue.Text text) {
      return text.size().rows() <= 1 && text.size().count() <= MAX_NAME
          ? Optional.of(List.of(text.content().get()))
          : Optional.empty();
    }
    if (value instanceof MatValue.Cells cells && cells.items().size() <= Limits.SIDE) {
      List<String> texts = new ArrayList<>();
      for (MatValue item : cells.items()) {
        List<String> one = item.size().count() == 0 ? List.of("") : texts(item).orElse(List.of());
        if (one.size() != 1) {
          return Optional.empty();
        }
        texts.add(one.get(0));
      }
      return Optional.of(texts);
    }
    return ObjectStore.isReference(value)
        ? store.get().resolve(value).stream()
            .filter(object -> object.objectClass().equals("string"))
            .findFirst()
            .flatMap(object -> strings(object.properties().getOrDefault("any", MatValue.EMPTY)))
        : Optional.empty();
  }

  /**
   * A string array is one row of 64-bit words: a version, a rank, the sides, the length of each
   * string, and then all of their characters, four to a word.
   */
  private Optional<List<String>> strings(MatValue value) {
    if (!(value instanceof MatValue.Numeric array) || array.size().count() < 4) {
      return Optional.empty();
    }
    Packed words = unpacker.entries(place, array).real();
    double count = words.number(2) * words.number(3);
    if (words.integer(0) != STRING_VERSION
        || words.integer(1) != 2
        || !(count >= 0 && count <= Math.min(Limits.SIDE, words.length() - 4))) {
      return Optional.empty();
    }
    List<String> strings = new ArrayList<>();
    long next = 4 * (4 + (long) count);
    for (int i = 0; i < count; i++) {
      // A missing string has the length -1.
      long length = Math.max(words.integer(4 + i), 0);
      if (length > MAX_NAME || next + length > 4L * words.length()) {
        return Optional.empty();
      }
      StringBuilder text = new StringBuilder();
      for (; text.length() < length; next++) {
        text.append((char) (words.integer((int) (next / 4)) >>> (16 * (next % 4))));
      }
      strings.add(text.toString());
    }
    return Optional.of(strings);
  }
}
