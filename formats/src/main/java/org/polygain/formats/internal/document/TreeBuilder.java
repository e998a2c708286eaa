package org.polygain.formats.internal.document;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polygain.formats.InputException;
import org.polygain.formats.internal.io.Limits;
import org.polygain.formats.internal.io.Refusal;

/** Makes a tree from a parser's events, and stops as soon as a limit is passed. */
final class TreeBuilder {
  /** A value that is an object of its own takes about this many times the memory of a number. */
  private static final int OBJECT_WEIGHT = 4;

  private static final long MAX_WEIGHT = 2L * Limits.NUMBERS;

  private record Open(int line, boolean map, String key, List<Value> values) {}

  private final String file;
  private final Documents.RowCheck rowCheck;
  private final Deque<Open> open = new ArrayDeque<>();
  private @Nullable Value root;
  private long weight;

  TreeBuilder(String file, Documents.RowCheck rowCheck) {
    this.file = file;
    this.rowCheck = rowCheck;
  }

  void start(int line, boolean map) {
    if (open.size() == Limits.NESTING) {
      throw error(
          line,
          "nested deeper than the limit of " + Limits.NESTING + " levels; check the brackets");
    }
    open.push(new Open(line, map, key(), new ArrayList<>()));
  }

  /** Ends the innermost list or map, which the caller then adds. */
  Value end() {
    Open done = open.pop();
    if (done.map()) {
      return new Value.Mapping(done.line(), List.copyOf(done.values()));
    }
    return new Value.Sequence(done.line(), PackedScalars.pack(done.values()));
  }

  void add(Value value) {
    Open parent = open.peek();
    if (parent == null) {
      addRoot(value);
      return;
    }
    boolean scalar = value instanceof Value.Scalar;
    if (parent.map() && parent.values().size() % 2 == 0 && !scalar) {
      throw error(value.line(), "a key must be a word; check the brackets and colons");
    }
    boolean packed = !parent.map() && value instanceof Value.Scalar s && s.bare();
    spend(packed ? 1 : OBJECT_WEIGHT, value.line());
    parent.values().add(value);
    if (parent.values().size() > Limits.VERTICES) {
      throw error(
          parent.line(),
          parent.key().equalsIgnoreCase("vertices")
              ? Limits.tooManyVertices()
              : "there are more items than the limit of " + Limits.VERTICES + "; split the file");
    }
    String refusal =
        scalar && !parent.map() ? rowCheck.refusal(parent.key(), parent.values().size()) : null;
    if (refusal != null) {
      throw error(parent.line(), refusal);
    }
  }

  /** Returns the size so far, with every alias written out. */
  long weight() {
    return weight;
  }

  void spend(long more, int line) {
    weight += more;
    if (weight > MAX_WEIGHT) {
      throw error(
          line,
          "with any aliases written out, the file holds more than the limit of "
              + Limits.NUMBERS
              + " values; use fewer vertices or aliases");
    }
  }

  /** Returns the line where the innermost open list or map began, or 0. */
  int openLine() {
    return open.isEmpty() ? 0 : open.getFirst().line();
  }

  InputException error(int line, String problem) {
    return Refusal.at(file, line, key(), problem);
  }

  Node finish() {
    if (root == null) {
      throw error(0, "the file is empty; it needs keys with values, such as 'name: example'");
    }
    return new Node(file, root);
  }

  private void addRoot(Value value) {
    if (value instanceof Value.Scalar scalar && scalar.text().isEmpty()) {
      return;
    }
    if (root != null) {
      throw error(value.line(), "a second document begins here; keep one in each file");
    }
    root = value;
  }

  /** Returns the nearest key above the next value. */
  private String key() {
    Open parent = open.peek();
    if (parent == null) {
      return "";
    }
    int size = parent.values().size();
    return parent.map() && size % 2 == 1
        ? ((Value.Scalar) parent.values().get(size - 1)).text()
        : parent.key();
  }
}
