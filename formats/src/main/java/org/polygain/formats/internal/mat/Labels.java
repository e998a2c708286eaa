package org.polygain.formats.internal.mat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.polygain.formats.internal.io.TextFiles;

/** What a system calls its inputs, outputs and states. */
public record Labels(Signals inputs, Signals outputs, Signals states) {
  public static final Labels NONE = new Labels(Signals.UNNAMED, Signals.UNNAMED, Signals.UNNAMED);

  /**
   * The labels of one kind of signal.
   *
   * @param names one for each, which may be blank; or none
   * @param groups their members, counted from 1
   */
  public record Signals(List<String> names, Map<String, List<Integer>> groups) {
    public static final Signals UNNAMED = new Signals(List.of(), Map.of());
  }

  /**
   * Returns the labels of a plant with these vertices. Their signals are paired by position, so
   * labels that say otherwise throw an IllegalArgumentException, whose message is for the user.
   */
  public static Labels shared(List<Labels> vertices) {
    return new Labels(
        shared(vertices.stream().map(Labels::inputs).toList(), "input", "sys(:, order)"),
        shared(vertices.stream().map(Labels::outputs).toList(), "output", "sys(order, :)"),
        shared(vertices.stream().map(Labels::states).toList(), "state", "xperm(sys, order)"));
  }

  private static Signals shared(List<Signals> vertices, String kind, String reordering) {
    String cure =
        "; give all vertices the same %ss in the same order, in MATLAB with %s, and name them alike"
            .formatted(kind, reordering);
    return new Signals(sharedNames(vertices, kind, cure), sharedGroups(vertices, kind));
  }

  /** A blank name agrees with any. */
  private static List<String> sharedNames(List<Signals> vertices, String kind, String cure) {
    List<String> shared = new ArrayList<>();
    Map<String, Integer> firstVertex = new HashMap<>();
    for (int vertex = 0; vertex < vertices.size(); vertex++) {
      List<String> names = vertices.get(vertex).names;
      for (int i = 0; i < names.size(); i++) {
        if (i == shared.size()) {
          shared.add("");
        }
        String name = names.get(i);
        String known = shared.get(i);
        if (name.isBlank() || name.equals(known)) {
          continue;
        }
        if (!known.isEmpty()) {
          throw new IllegalArgumentException(
              "%s %s is %s at vertex %s but %s at vertex %s%s"
                  .formatted(
                      kind,
                      i + 1,
                      TextFiles.quote(known),
                      firstVertex.getOrDefault(known, 0) + 1,
                      TextFiles.quote(name),
                      vertex + 1,
                      cure));
        }
        int first = firstVertex.getOrDefault(name, vertex);
        if (first != vertex) {
          throw new IllegalArgumentException(
              "%s is %s %s at vertex %s but %s %s at vertex %s%s"
                  .formatted(
                      TextFiles.quote(name),
                      kind,
                      shared.indexOf(name) + 1,
                      first + 1,
                      kind,
                      i + 1,
                      vertex + 1,
                      cure));
        }
        firstVertex.put(name, vertex);
        shared.set(i, name);
      }
    }
    return List.copyOf(shared);
  }

  /** A vertex without groups takes those of the others. */
  private static Map<String, List<Integer>> sharedGroups(List<Signals> vertices, String kind) {
    Map<String, List<Integer>> shared = new LinkedHashMap<>();
    int first = 0;
    for (int vertex = 0; vertex < vertices.size(); vertex++) {
      Map<String, List<Integer>> groups = vertices.get(vertex).groups;
      if (shared.isEmpty()) {
        shared.putAll(groups);
        first = vertex;
      } else if (!groups.isEmpty() && !groups.equals(shared)) {
        throw new IllegalArgumentException(
            ("the %s groups are %s at vertex %s but %s at vertex %s; give all vertices the same %ss"
                    + " in the same order, and group them alike")
                .formatted(kind, show(shared), first + 1, show(groups), vertex + 1, kind));
      }
    }
    return shared;
  }

  private static String show(Map<String, List<Integer>> groups) {
    return groups.entrySet().stream()
        .map(group -> TextFiles.quote(group.getKey()) + " = " + group.getValue())
        .collect(Collectors.joining(", "));
  }
}
