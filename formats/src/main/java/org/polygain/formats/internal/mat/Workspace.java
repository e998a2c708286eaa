package org.polygain.formats.internal.mat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A file's values by their dotted names. The items of a cell or a struct array share one name, so a
 * name stands for a list of values.
 */
final class Workspace {
  private static final int MAX_NAME = 1000;

  /** Passing a value in memory takes about as long as unpacking this many bytes. */
  private static final int STEP_COST = 8;

  /** A value that is no cell. */
  record Item(String name, Slot slot, MatValue value) {}

  @FunctionalInterface
  interface Visitor {
    /** Returns whether to go on into a struct's fields. */
    boolean visit(Item item);
  }

  private final Origin origin;
  private final Map<String, MatValue> variables;

  Workspace(Origin origin, Map<String, MatValue> variables) {
    this.origin = origin;
    this.variables = variables;
  }

  /** Returns the variables as the fields of one struct. */
  MatValue.Struct asStruct() {
    Map<String, List<MatValue>> fields = new LinkedHashMap<>();
    variables.forEach((name, value) -> fields.put(name, List.of(value)));
    return new MatValue.Struct(Size.ONE, "", fields);
  }

  void walk(Visitor visitor) {
    variables.forEach((name, value) -> walk(name, Slot.ONLY, value, visitor));
  }

  /** Returns the values that have a name. */
  List<Item> find(String wanted) {
    List<Item> found = new ArrayList<>();
    String top = wanted.split("\\.", 2)[0];
    if (variables.containsKey(top)) {
      walk(
          top,
          Slot.ONLY,
          variables.get(top),
          item -> {
            if (item.name().equals(wanted)) {
              found.add(item);
            }
            return wanted.startsWith(item.name() + ".");
          });
    }
    return found;
  }

  private void walk(String name, Slot slot, MatValue value, Visitor visitor) {
    origin.spend(STEP_COST);
    if (name.length() > MAX_NAME) {
      throw origin.tooManyVariables();
    }
    long count = value.size().count();
    if (value instanceof MatValue.Cells cells) {
      for (int i = 0; i < cells.items().size(); i++) {
        walk(name, slot.item(i, count), cells.items().get(i), visitor);
      }
    } else if (visitor.visit(new Item(name, slot, value))
        && value instanceof MatValue.Struct struct) {
      struct
          .fields()
          .forEach(
              (field, values) -> {
                String inner = name + "." + field;
                for (int i = 0; i < values.size(); i++) {
                  walk(inner, slot.item(i, count), values.get(i), visitor);
                }
              });
    }
  }
}
