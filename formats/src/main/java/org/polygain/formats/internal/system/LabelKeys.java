package org.polygain.formats.internal.system;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.polygain.formats.internal.document.Fields;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.mat.Labels;
import org.polygain.formats.internal.mat.Labels.Signals;

/** Reads the keys that label a system's signals. They are named as MATLAB's properties are. */
public final class LabelKeys {
  public static final List<String> KEYS =
      List.of("InputName", "OutputName", "StateName", "InputGroup", "OutputGroup");

  private LabelKeys() {}

  static Labels read(Fields fields, LinearSystem system) {
    int states = system.isTransfer() ? 0 : system.given().states();
    return new Labels(
        signals(fields.get("InputName"), fields.get("InputGroup"), system.inputs()),
        signals(fields.get("OutputName"), fields.get("OutputGroup"), system.outputs()),
        signals(fields.get("StateName"), Optional.empty(), states));
  }

  private static Signals signals(Optional<Node> names, Optional<Node> groups, int count) {
    Map<String, List<Integer>> members = new LinkedHashMap<>();
    groups
        .map(Node::entries)
        .orElse(Map.of())
        .forEach((name, group) -> members.put(name, members(group, count)));
    return new Signals(names.map(list -> names(list, count)).orElse(List.of()), members);
  }

  private static List<String> names(Node list, int count) {
    List<String> names = items(list).stream().map(n -> n.isNull() ? "" : n.text()).toList();
    if (names.size() != count) {
      throw list.error(
          "this names %s, and the system has %s; give one name for each, or '' for none"
              .formatted(names.size(), count));
    }
    return names;
  }

  private static List<Integer> members(Node group, int count) {
    List<Integer> members = items(group).stream().map(Node::integer).toList();
    if (members.stream().anyMatch(member -> member < 1 || member > count)) {
      throw group.error("the system has no such signal; give numbers from 1 to " + count);
    }
    return members;
  }

  private static List<Node> items(Node node) {
    if (node.isNull()) {
      return List.of();
    }
    return node.isList() ? node.items() : List.of(node);
  }
}
