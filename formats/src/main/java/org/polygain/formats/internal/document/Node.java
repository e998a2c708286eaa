package org.polygain.formats.internal.document;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.polygain.formats.InputException;
import org.polygain.formats.internal.io.Numbers;
import org.polygain.formats.internal.io.Refusal;
import org.polygain.formats.internal.io.TextFiles;

/** A value at its place in a document. Asking for what it is not throws an InputException. */
public final class Node {
  private final String file;
  private final Value value;
  private final @Nullable Node parent;
  private final Value.@Nullable Scalar key;
  private final int index;

  Node(String file, Value root) {
    this(file, root, null, null, 0);
  }

  private Node(
      String file, Value value, @Nullable Node parent, Value.@Nullable Scalar key, int index) {
    this.file = file;
    this.value = value;
    this.parent = parent;
    this.key = key;
    this.index = index;
  }

  public boolean isMap() {
    return value instanceof Value.Mapping;
  }

  public boolean isList() {
    return value instanceof Value.Sequence;
  }

  public boolean isScalar() {
    return value instanceof Value.Scalar;
  }

  /** Returns whether the value is null, or nothing at all. */
  public boolean isNull() {
    return value instanceof Value.Scalar scalar
        && scalar.bare()
        && (scalar.text().isEmpty()
            || scalar.text().equals("~")
            || scalar.text().equalsIgnoreCase("null"));
  }

  /** Returns a scalar as it was written: {@code no} and {@code 1.0} stay text. */
  public String text() {
    if (value instanceof Value.Scalar scalar) {
      return scalar.text();
    }
    throw expected("one value");
  }

  /** Returns a piece of a scalar's text as a value at the same place. */
  public Node withText(String text) {
    return new Node(file, new Value.Scalar(line(), text, true), parent, key, index);
  }

  /** Returns this value as a document of its own, under a name that stands for its file. */
  public Node asDocument(String name) {
    return new Node(name, value);
  }

  /** Returns a scalar as a name to show, unless it is blank. */
  public Optional<String> label() {
    return Optional.of(oneLine(text())).filter(label -> !label.isEmpty());
  }

  /** Returns text without the control characters that a terminal would obey. */
  public static String oneLine(String text) {
    char[] line = text.toCharArray();
    for (int i = 0; i < line.length; i++) {
      line[i] = Character.isISOControl(line[i]) ? ' ' : line[i];
    }
    return new String(line).strip();
  }

  /** Returns a finite number. */
  public double number() {
    double number = isScalar() ? Numbers.parse(text()) : Double.NaN;
    if (Double.isFinite(number)) {
      return number;
    }
    boolean comma = isScalar() && !Double.isNaN(Numbers.parse(text().replace(',', '.')));
    throw expected(comma ? "a number with a decimal point" : "a finite number");
  }

  public int integer() {
    double number = isScalar() ? Numbers.parse(text()) : Double.NaN;
    if (number != (int) number) {
      throw expected("a whole number");
    }
    return (int) number;
  }

  public boolean bool() {
    return switch (isScalar() ? text().strip().toLowerCase(Locale.ROOT) : "") {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw expected("true or false");
    };
  }

  public List<Node> items() {
    if (!(value instanceof Value.Sequence sequence)) {
      throw expected("a list");
    }
    List<Node> items = new ArrayList<>(sequence.items().size());
    for (Value item : sequence.items()) {
      items.add(new Node(file, item, this, null, items.size()));
    }
    return items;
  }

  /** Returns a map whose keys are the user's own, in order. A repeated key is refused. */
  public Map<String, Node> entries() {
    if (!(value instanceof Value.Mapping mapping)) {
      throw expected("keys with values, as in 'key: value' with a space after the colon,");
    }
    Map<String, Node> entries = new LinkedHashMap<>();
    List<Value> both = mapping.keysAndValues();
    for (int i = 0; i < both.size(); i += 2) {
      Value.Scalar name = (Value.Scalar) both.get(i);
      Node child = new Node(file, both.get(i + 1), this, name, 0);
      Node earlier = entries.put(name.text().strip(), child);
      if (earlier != null) {
        throw child.repeats(earlier);
      }
    }
    Node merged = entries.remove("<<");
    if (merged != null) {
      for (Node source : merged.isList() ? merged.items() : List.of(merged)) {
        source.entries().forEach(entries::putIfAbsent);
      }
    }
    return entries;
  }

  /** Returns this map without some keys, in any letter case. */
  public Node without(List<String> keys) {
    List<Value> kept = new ArrayList<>();
    for (Node child : entries().values()) {
      if (child.key != null && Suggestions.match(child.key.text(), keys).isEmpty()) {
        kept.addAll(List.of(child.key, child.value));
      }
    }
    return new Node(file, new Value.Mapping(line(), kept), parent, key, index);
  }

  /** Returns the value of one key, in any letter case, of a map that may hold any others. */
  public Optional<Node> find(String name) {
    Map<String, Node> entries = entries();
    return Suggestions.match(name, entries.keySet()).map(entries::get);
  }

  /** Returns a map that may hold only these keys, in any letter case. */
  public Fields fields(String... keys) {
    return fields(List.of(keys), Map.of());
  }

  /**
   * Returns such a map.
   *
   * @param advice for each of some other names, the key that it stands for or why it is refused
   */
  public Fields fields(List<String> keys, Map<String, String> advice) {
    return new Fields(this, keys, advice);
  }

  public String file() {
    return file;
  }

  /** Returns the line where the value begins, from 1. */
  public int line() {
    return value.line();
  }

  /** Returns the path to this node, such as {@code vertices[2].A}. Items count from 1. */
  public String place() {
    if (parent == null) {
      return "";
    }
    String above = parent.place();
    if (key == null) {
      return above + "[" + (index + 1) + "]";
    }
    String name = key.text().length() > 40 ? TextFiles.quote(key.text()) : key.text();
    return above.isEmpty() ? name : above + "." + name;
  }

  /** Returns an exception that names the file, the line and the place before the problem. */
  public InputException error(String problemAndCure) {
    return Refusal.at(file, keyLine(), place(), problemAndCure);
  }

  /** Returns such an exception for a later line of a scalar's text. */
  public InputException errorInText(int lineEndsBefore, String problemAndCure) {
    return Refusal.at(file, line() == 0 ? 0 : line() + lineEndsBefore, place(), problemAndCure);
  }

  Value value() {
    return value;
  }

  InputException repeats(Node earlier) {
    return error("this key is repeated from line " + earlier.keyLine() + "; keep one of the two");
  }

  private int keyLine() {
    return key == null ? line() : key.line();
  }

  private InputException expected(String what) {
    String found = isMap() ? "keys with values" : isList() ? "a list" : TextFiles.quote(text());
    return error("expected " + what + " but found " + (found.equals("''") ? "nothing" : found));
  }
}
