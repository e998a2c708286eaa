package org.polygain.formats.internal.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.document.Suggestions;
import org.polygain.formats.internal.io.Numbers;
import org.polygain.formats.internal.io.TextFiles;
import org.polygain.formats.internal.mat.Labels.Signals;

/**
 * The inputs or the outputs of a system, and the ways to name some of them. The user counts them
 * from 1, and the lists here from 0.
 *
 * @param kind "input" or "output"
 */
record Channels(String kind, int count, Signals signals) {
  private static final String INDEX = "(\\d{1,9}|end(?:-\\d{1,9})?)";
  private static final Pattern RANGE =
      Pattern.compile(INDEX + "(?:(?::(-?[1-9]\\d{0,5}))?:" + INDEX + ")?");
  private static final int MAX_LISTED = 12;

  List<Integer> all() {
    return IntStream.range(0, count).boxed().toList();
  }

  List<Integer> others(List<Integer> some) {
    return all().stream().filter(index -> !some.contains(index)).toList();
  }

  boolean hasGroups(String... names) {
    return signals.groups().keySet().containsAll(List.of(names));
  }

  /** Returns the members of the first of some groups that the system has. */
  Optional<List<Integer>> group(String... names) {
    return Stream.of(names)
        .flatMap(name -> Suggestions.match(name, signals.groups().keySet()).stream())
        .map(
            name ->
                signals.groups().getOrDefault(name, List.of()).stream()
                    .map(member -> member - 1)
                    .toList())
        .filter(members -> !members.isEmpty() && all().containsAll(members))
        .findFirst();
  }

  /** Reads numbers, ranges, names or groups, in the user's order; or all, or none. */
  List<Integer> read(Node node) {
    List<Integer> chosen = new ArrayList<>();
    for (Node item : node.isList() ? node.items() : List.of(node)) {
      // MATLAB's column is a list of lists to JSON.
      chosen.addAll(item.isList() ? read(item) : text(item));
    }
    if (chosen.stream().distinct().count() < chosen.size()) {
      throw node.error("an " + kind + " is listed twice; list each once");
    }
    return chosen;
  }

  /** A name may hold spaces and slashes, so a text is split only if it is none. */
  private List<Integer> text(Node node) {
    String text = node.text().strip();
    Optional<List<Integer>> whole = named(text, node);
    if (whole.isPresent()) {
      return whole.get();
    }
    List<Integer> chosen = new ArrayList<>();
    for (String word : text.replaceAll("^\\[|]$", "").split("[\\s,;/]+", -1)) {
      if (!word.isEmpty()) {
        chosen.addAll(named(word, node).orElseGet(() -> numbered(word, node)));
      }
    }
    return chosen;
  }

  private Optional<List<Integer>> named(String word, Node node) {
    if (word.isEmpty() || !Double.isNaN(Numbers.parse(word))) {
      return Optional.empty();
    }
    List<Integer> exact = all().stream().filter(index -> name(index).equals(word)).toList();
    if (exact.size() > 1) {
      throw node.error("several %ss are named %s; give numbers".formatted(kind, word));
    }
    // MATLAB spreads the name u over a vector as u(1), u(2), ...
    List<Integer> vector =
        all().stream().filter(index -> name(index).startsWith(word + "(")).toList();
    return Stream.of(exact, vector)
        .filter(list -> !list.isEmpty())
        .findFirst()
        .or(() -> group(word));
  }

  private List<Integer> numbered(String word, Node node) {
    String plain = word.toLowerCase(Locale.ROOT).replaceFirst("\\.0*$", "");
    if (plain.equals("all") || plain.equals("none")) {
      return plain.equals("all") ? all() : List.of();
    }
    Matcher range = RANGE.matcher(plain);
    int first = range.matches() ? number(range.group(1)) : 0;
    int step = first > 0 && range.group(2) != null ? Integer.parseInt(range.group(2)) : 1;
    int end = first > 0 && range.group(3) != null ? number(range.group(3)) : first;
    int steps = Math.floorDiv(end - first, step);
    int last = first + steps * step;
    if (steps < 0 || Math.min(first, last) < 1 || Math.max(first, last) > count) {
      throw node.error(
          "%s is no %s of the plant; give numbers from 1 to %s%s"
              .formatted(TextFiles.quote(word), kind, count, knownNames()));
    }
    return IntStream.rangeClosed(0, steps).map(k -> first - 1 + k * step).boxed().toList();
  }

  private int number(String index) {
    return index.startsWith("end")
        ? count + (index.equals("end") ? 0 : Integer.parseInt(index.substring("end".length())))
        : Integer.parseInt(index);
  }

  private String name(int index) {
    return signals.names().size() == count ? signals.names().get(index) : "";
  }

  private String knownNames() {
    String names =
        Stream.concat(signals.groups().keySet().stream(), signals.names().stream())
            .filter(name -> !name.isBlank())
            .limit(MAX_LISTED)
            .collect(Collectors.joining(", "));
    return names.isEmpty() ? "" : ", or its names: " + names;
  }

  /** Returns some channels as a message lists them. */
  String show(List<Integer> some) {
    return kind
        + (some.size() == 1 ? " " : "s ")
        + some.stream()
            .limit(MAX_LISTED)
            .map(i -> (i + 1) + (name(i).isBlank() ? "" : " (" + Node.oneLine(name(i)) + ")"))
            .collect(Collectors.joining(", "))
        + (some.size() > MAX_LISTED ? " and " + (some.size() - MAX_LISTED) + " more" : "");
  }
}
