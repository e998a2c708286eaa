package org.polygain.formats.internal.document;

import java.util.List;

/** Content without a place. An alias lets one value stand in several places. */
sealed interface Value {
  int line();

  /** Text of any type. A bare scalar had no quotes, and so may be null. */
  record Scalar(int line, String text, boolean bare) implements Value {}

  record Sequence(int line, List<Value> items) implements Value {}

  /** Keys and values in turn, with any repeats. */
  record Mapping(int line, List<Value> keysAndValues) implements Value {}
}
