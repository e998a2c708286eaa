package org.polygain.formats.internal.document;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.polygain.formats.InputException;

/** The values of a map with known keys. Letter case, spaces, - and _ in a key do not matter. */
public final class Fields {
  private final Node map;
  private final Map<String, Node> values = new HashMap<>();

  Fields(Node map, List<String> keys, Map<String, String> advice) {
    this.map = map;
    for (Map.Entry<String, Node> entry : map.entries().entrySet()) {
      Node value = entry.getValue();
      String name = entry.getKey();
      String key =
          Suggestions.match(name, keys)
              .or(() -> adviceOn(name, advice).filter(keys::contains))
              .orElse(null);
      if (key == null) {
        throw value.error("unknown key; " + cure(name, keys, advice));
      }
      Node earlier = values.put(key, value);
      if (earlier != null) {
        throw Suggestions.match(value.place(), List.of(earlier.place())).isPresent()
            ? value.repeats(earlier)
            : value.error(
                "this is %s, which %s gives too; keep one of the two"
                    .formatted(key, earlier.place()));
      }
    }
  }

  /** Returns a key's value. An explicit null counts as absent. */
  public Optional<Node> get(String key) {
    Node value = values.get(key);
    if (value != null && value.isNull() && value.text().isEmpty()) {
      // To pass over it would turn a file cut off after "uncertainty:" into a nominal problem.
      throw value.error("this key has no value; give one or remove the key. Is the file cut off?");
    }
    return value == null || value.isNull() ? Optional.empty() : Optional.of(value);
  }

  /** Gives a key the value that follows from other keys. */
  public void supply(String key, Node value) {
    values.put(key, value);
  }

  public Node require(String key) {
    return get(key).orElseThrow(() -> map.error("the key " + key + " is missing; add it"));
  }

  /** Returns an exception at the place of the whole map. */
  public InputException error(String problemAndCure) {
    return map.error(problemAndCure);
  }

  /** Returns which of some keys that exclude each other is given, if any. */
  public Optional<String> oneOf(String... keys) {
    String found = null;
    for (String key : keys) {
      if (get(key).isPresent()) {
        if (found != null) {
          throw require(key).error("cannot be combined with " + found + "; keep one of the two");
        }
        found = key;
      }
    }
    return Optional.ofNullable(found);
  }

  /** Refuses a document whose {@code format} is not from 1 to the newest that is known. */
  public void checkFormat(int newest) {
    get("format").ifPresent(format -> checkFormat(format, newest));
  }

  /** Refuses a version that is not from 1 to the newest that is known. */
  public static void checkFormat(Node format, int newest) {
    if (format.integer() > newest) {
      throw format.error(
          "this file has format " + format.integer() + ", from a later release; update Polygain");
    }
    if (format.integer() < 1) {
      throw format.error("there is no such format; write " + newest);
    }
  }

  private static Optional<String> adviceOn(String name, Map<String, String> advice) {
    return Suggestions.match(name, advice.keySet()).map(advice::get);
  }

  private static String cure(String key, List<String> keys, Map<String, String> advice) {
    if (key.contains(":")) {
      return "put a space after the colon";
    }
    return adviceOn(key, advice)
        .or(() -> Suggestions.nearest(key, keys).map(near -> "did you mean " + near + "?"))
        .orElse("the keys here are " + String.join(", ", keys));
  }
}
