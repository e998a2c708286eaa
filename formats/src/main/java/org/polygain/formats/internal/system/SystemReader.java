package org.polygain.formats.internal.system;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.io.Numbers;
import org.polygain.formats.internal.mat.Labels;
import org.polygain.formats.internal.matrix.MatrixReader;

/**
 * Reads a system in every way that it may be written: an expression in s or z, a matrix of them,
 * {num, den}, {A, B, C, D}, or the name of a file.
 */
public final class SystemReader {
  /**
   * A system from a file, or those of an array.
   *
   * @param sampleTime 0 in continuous time, -1 if it is left open, and absent if it does not say
   */
  public record Stored(List<LinearSystem> systems, OptionalDouble sampleTime, Labels labels) {}

  /** Finds systems that are kept outside the document. */
  @FunctionalInterface
  public interface References {
    /** Returns the system that a text refers to, or nothing if the text is no reference. */
    Optional<Stored> resolve(Node text);
  }

  /** Sample times that were computed, as 0.1*3 and 0.3, differ by less. */
  private static final double SAME_TIME = 1e-12;

  private record Clock(Node node, double seconds) {}

  private final MatrixReader reader;
  private final References references;
  private final Consumer<String> notices;
  private final Map<String, Optional<Stored>> stored = new HashMap<>();

  public SystemReader(MatrixReader reader, References references, Consumer<String> notices) {
    this.reader = reader;
    this.references = references;
    this.notices = notices;
  }

  /** Returns whether a system says if it is continuous: by a sample time, or by its variable. */
  public boolean isTimed(Node node) {
    return !node.isMap() || SystemKeys.fields(node).get("sampleTime").isPresent();
  }

  /** Returns the sample time on which a key and some systems agree, or 0 for continuous time. */
  public double sampleTime(Optional<Node> stated, List<Node> systems) {
    List<Clock> clocks = new ArrayList<>();
    stated.ifPresent(node -> clocks.add(new Clock(node, reader.number(node))));
    systems.forEach(system -> addClocks(system, clocks));
    Clock first =
        clocks.stream()
            .filter(clock -> clock.seconds != -1)
            .findFirst()
            .or(() -> clocks.stream().findFirst())
            .orElse(null);
    if (first == null) {
      return 0;
    }
    clocks.forEach(clock -> checkAgrees(clock, first));
    if (first.seconds == -1) {
      notices.accept("the sample time is left open (-1), so it is taken as 1");
    }
    return Math.abs(first.seconds);
  }

  private static void checkAgrees(Clock clock, Clock first) {
    if (clock.seconds < 0 && clock.seconds != -1) {
      throw clock.node.error(
          "the sample time is negative; give it in seconds, or 0 for continuous time");
    }
    boolean agrees =
        clock.seconds == -1
            ? first.seconds != 0
            : Math.abs(clock.seconds - first.seconds) <= SAME_TIME * first.seconds;
    if (!agrees) {
      throw clock.node.error(
          "this is %s, but %s is %s; bring all systems to one sample time, as c2d and d2d do"
              .formatted(describe(clock), first.node.place(), describe(first)));
    }
  }

  private static String describe(Clock clock) {
    if (clock.seconds <= 0) {
      return clock.seconds == 0 ? "continuous" : "discrete";
    }
    return "sampled every " + Numbers.show(clock.seconds) + " s";
  }

  private void addClocks(Node node, List<Clock> clocks) {
    if (node.isList()) {
      node.items().forEach(item -> addClocks(item, clocks));
    } else if (node.isMap()) {
      SystemKeys.fields(node)
          .get("sampleTime")
          .ifPresent(time -> clocks.add(new Clock(time, seconds(time))));
    } else {
      stored(node)
          .ifPresent(file -> file.sampleTime.ifPresent(t -> clocks.add(new Clock(node, t))));
    }
  }

  /** Python's control package leaves a sample time open with True, as MATLAB does with -1. */
  private double seconds(Node time) {
    return time.isScalar() && time.text().equalsIgnoreCase("true") ? -1 : reader.number(time);
  }

  private Optional<Stored> stored(Node node) {
    return stored.computeIfAbsent(
        node.place(), place -> checked(node, () -> references.resolve(node)));
  }

  /** Reads a system. A flat list is one row, as in MATLAB. */
  public LinearSystem read(Node node, boolean discrete) {
    return node.isList() ? LinearSystem.of(rows(node, discrete)) : single(node, false, discrete);
  }

  /** Reads a system, or all that a file's array holds. */
  public List<LinearSystem> readAll(Node node, boolean discrete) {
    return file(node).map(Stored::systems).orElseGet(() -> List.of(read(node, discrete)));
  }

  /** Returns what a system that was read from a node calls its signals. */
  public Labels labels(Node node, LinearSystem system) {
    return node.isMap()
        ? LabelKeys.read(SystemKeys.fields(node), system)
        : file(node).map(Stored::labels).orElse(Labels.NONE);
  }

  /** Returns what a file holds, if the node names one. */
  public Optional<Stored> file(Node node) {
    return node.isScalar() ? stored(node) : Optional.empty();
  }

  private static LinearSystem only(List<LinearSystem> systems, Node node) {
    if (systems.size() > 1) {
      throw node.error(
          "this is an array of " + systems.size() + " models; choose one, as in NAME(1)");
    }
    return systems.get(0);
  }

  /** Reads the systems of a flat list one by one, and anything else as one system. */
  public List<LinearSystem> readEach(Node node, boolean discrete) {
    if (node.isList() && node.items().size() > 1 && node.items().stream().noneMatch(Node::isList)) {
      return node.items().stream().map(item -> entry(item, discrete)).toList();
    }
    LinearSystem whole = read(node, discrete);
    return whole
        .transfer()
        .filter(TransferMatrix::flat)
        .map(list -> list.entries().stream().map(TransferMatrix::of).map(LinearSystem::of).toList())
        .orElse(List.of(whole));
  }

  /** Realizes a system, and refuses at its place one that has no realization. */
  public Realization realize(LinearSystem system, Node node, boolean discrete) {
    return checked(node, () -> system.realize(discrete, notesOn(node)));
  }

  private Consumer<String> notesOn(Node node) {
    return note -> notices.accept(node.place().isEmpty() ? note : node.place() + ": " + note);
  }

  private LinearSystem single(Node node, boolean listed, boolean discrete) {
    if (node.isMap()) {
      return checked(node, () -> new SystemKeys(node, reader).system());
    }
    Vocabulary words = new Vocabulary(reader.symbols(), discrete);
    return stored(node)
        .map(file -> only(file.systems, node))
        .orElseGet(
            () -> LinearSystem.of(TransferNotation.parse(node, listed, words, notesOn(node))));
  }

  /** Reads one of several items, which commas part already. */
  private LinearSystem entry(Node item, boolean discrete) {
    LinearSystem system = single(item, true, discrete);
    if (system.transfer().filter(row -> row.flat() && !row.isScalar()).isPresent()) {
      throw item.error(String.valueOf(TransferNotation.spaceInRow().getMessage()));
    }
    return system;
  }

  private TransferMatrix rows(Node list, boolean discrete) {
    List<Node> items = filled(list);
    if (items.stream().noneMatch(Node::isList)) {
      return row(list, discrete).asFlat();
    }
    List<TransferMatrix> rows = items.stream().map(item -> row(item, discrete)).toList();
    return checked(list, () -> TransferMatrix.stacked(rows));
  }

  private TransferMatrix row(Node list, boolean discrete) {
    List<Node> items = filled(list);
    List<TransferMatrix> entries = new ArrayList<>();
    for (Node item : items) {
      // To YAML, MATLAB's row [1/s 2/s] is a list of one text.
      LinearSystem entry = items.size() > 1 ? entry(item, discrete) : single(item, true, discrete);
      entries.add(
          entry
              .transfer()
              .orElseThrow(
                  () ->
                      item.error(
                          "an entry is a transfer function; give {A, B, C, D} for the whole system")));
    }
    return checked(list, () -> TransferMatrix.beside(entries));
  }

  private static List<Node> filled(Node list) {
    if (list.items().isEmpty()) {
      throw list.error("the list is empty; give its transfer functions");
    }
    return list.items();
  }

  private static <T> T checked(Node node, Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw node.error(String.valueOf(e.getMessage()));
    }
  }
}
