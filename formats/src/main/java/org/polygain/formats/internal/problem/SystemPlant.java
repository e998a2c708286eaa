package org.polygain.formats.internal.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.formats.InputException;
import org.polygain.formats.internal.document.Fields;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.matrix.Grid;
import org.polygain.formats.internal.matrix.MatrixReader;
import org.polygain.formats.internal.system.Grids;
import org.polygain.formats.internal.system.Realization;
import org.polygain.formats.internal.system.SystemReader;

/**
 * A plant that is given as one system. Its inputs are parted into u and w and its outputs into y
 * and z, and the blocks become the values of the keys A, B1, B2 and so on.
 */
final class SystemPlant {
  static final String KEY = "plant";
  static final String CONTROLS = "controls";
  static final String MEASURED = "measured";

  private final Fields top;
  private final Node node;
  private final MatrixReader reader;
  private final boolean mapped;
  private final SystemVertices vertices;
  private final Channels inputs;
  private final Channels outputs;

  /**
   * Reads the system.
   *
   * @param mapped whether the user gives keys by --map, and not in a document
   */
  SystemPlant(Fields top, MatrixReader reader, SystemReader systems, boolean mapped) {
    this.top = top;
    this.reader = reader;
    this.mapped = mapped;
    node = top.require(KEY);
    List<Node> nodes = isListOfSystems(node, systems) ? node.items() : List.of(node);
    double sampleTime = systems.sampleTime(top.get("sampleTime"), nodes);
    if (top.get("sampleTime").isPresent() || nodes.stream().anyMatch(systems::isTimed)) {
      top.supply("sampleTime", node.withText(Double.toString(sampleTime)));
    }
    vertices = new SystemVertices(nodes, systems, sampleTime > 0);
    Realization first = vertices.realizations().get(0);
    if (first.states() == 0) {
      throw node.error("this is a gain without states; give the plant's dynamics");
    }
    inputs = new Channels("input", first.inputs(), vertices.labels().inputs());
    outputs = new Channels("output", first.outputs(), vertices.labels().outputs());
  }

  /** Returns whether a document gives its plant as a system. */
  static boolean isIn(Fields top) {
    Optional<Node> stray = top.get(CONTROLS).or(() -> top.get(MEASURED));
    if (top.get(KEY).isEmpty() && stray.isPresent()) {
      throw stray
          .get()
          .error(
              "this goes with plant, whose inputs and outputs it parts; add that or remove this");
    }
    top.oneOf(KEY, "G");
    top.oneOf(KEY, "weights");
    return top.get(KEY).isPresent();
  }

  /** A list of lists is a matrix of transfer functions, as is MATLAB's [a b; c d] of one text. */
  private static boolean isListOfSystems(Node node, SystemReader systems) {
    List<Node> items = node.isList() ? node.items() : List.of();
    return !items.isEmpty()
        && items.stream().noneMatch(Node::isList)
        && (items.size() > 1 || items.get(0).isMap() || systems.file(items.get(0)).isPresent());
  }

  /** Returns whether the states are Polygain's choice, and not the user's. */
  boolean isTransfer() {
    return vertices.areTransfers();
  }

  boolean isUncertain() {
    return vertices.realizations().size() > 1 || vertices.realizations().get(0).hasParameters();
  }

  /** Gives each key that the system stands for its value. */
  void supplyKeys(Consumer<String> notices) {
    List<Integer> u = controls();
    List<Integer> w = inputs.others(u);
    List<Integer> y = measured(w);
    List<Integer> z = outputs.others(y);
    checkTransfer(w, y, z);
    List<Integer> x = IntStream.range(0, vertices.realizations().get(0).states()).boxed().toList();
    supply("A", vertices.realizations().stream().map(Realization::a).toList());
    supply("B2", Realization::b, x, u);
    supply("B1", Realization::b, x, w);
    supply("C", Realization::c, z, x);
    supply("D", Realization::d, z, u);
    supply("D11", Realization::d, z, w);
    supply("measurement", Realization::c, y, x);
    supply("D22", Realization::d, y, u);
    supply("D21", Realization::d, y, w);
    supplyDescriptors(x.size());
    if (!z.isEmpty()) {
      refuseAny(Stream.of("Q", "R", "N").map(top::get), "the outputs that are not measured are z");
    }
    if (!y.isEmpty()) {
      refuseAny(
          Stream.of("measurement", "mask", "decentralized")
              .map(key -> Structure.fields(top).flatMap(fields -> fields.get(key))),
          "the measured outputs say what the controller may use");
    }
    StringJoiner roles = new StringJoiner("; ", "of the plant, ", "");
    roles.add("u is " + inputs.show(u));
    Stream.of(role("w", inputs, w), role("z", outputs, z), role("y", outputs, y))
        .flatMap(Optional::stream)
        .forEach(roles::add);
    notices.accept(roles.toString());
  }

  private static Optional<String> role(String signal, Channels channels, List<Integer> some) {
    return some.isEmpty() ? Optional.empty() : Optional.of(signal + " is " + channels.show(some));
  }

  /** Octave's augw and mktito group the inputs as W and U, and the outputs as Z and V. */
  private boolean hasOctavesGroups() {
    return inputs.hasGroups("W", "U");
  }

  private Optional<List<Integer>> measuredGroup() {
    return hasOctavesGroups() ? outputs.group("V") : outputs.group("Y2", "Measurements");
  }

  /** MATLAB's augw and mktito name the groups U2 and Y2, and its lqg Controls and Measurements. */
  private List<Integer> controls() {
    Optional<Node> given = top.get(CONTROLS);
    List<Integer> u =
        given
            .map(inputs::read)
            .or(() -> hasOctavesGroups() ? inputs.group("U") : inputs.group("U2", "Controls"))
            .or(() -> Optional.of(inputs.all()).filter(all -> all.size() == 1))
            .orElseThrow(this::whichControls);
    if (u.isEmpty()) {
      throw given.orElse(node).error("there is no control; name at least one input");
    }
    return u;
  }

  /** A system with disturbances was built for a design, so its outputs are z unless it says so. */
  private List<Integer> measured(List<Integer> w) {
    boolean sensed = Structure.fields(top).flatMap(fields -> fields.get("measurement")).isPresent();
    return top.get(MEASURED)
        .map(outputs::read)
        .or(() -> sensed ? Optional.empty() : measuredGroup())
        .or(() -> sensed || !w.isEmpty() ? Optional.of(List.of()) : Optional.empty())
        .orElseThrow(() -> isTransfer() ? withoutChannels() : whichMeasured());
  }

  private InputException whichControls() {
    String next =
        top.get(MEASURED).isPresent()
            ? ""
            : ". Likewise %s lists the outputs that are fed back, or is all or none"
                .formatted(MEASURED);
    return node.error(
        ("which of its %s are controls? The others are disturbances. Choose %s for the last, a list"
                + " as in %s, or %s%s")
            .formatted(
                inputs.show(inputs.all()),
                choice(CONTROLS, Integer.toString(inputs.count())),
                choice(CONTROLS, mapped ? "1/2" : "[1, 2]"),
                choice(CONTROLS, "all"),
                next));
  }

  private InputException whichMeasured() {
    return node.error(
        ("it has the %s. Which are measured? The others are the performance output z. Choose %s for"
                + " feedback from the outputs with z = (x, u), or %s for state feedback, or list"
                + " them.%s")
            .formatted(
                outputs.show(outputs.all()),
                choice(MEASURED, "all"),
                choice(MEASURED, "none"),
                asLoop()));
  }

  private String asLoop() {
    return " To shape the loop around it instead, give it as G, with weights"
        + (mapped ? ", as in --map G=NAME,S=NAME,KS=1" : "");
  }

  /** Every default, and every key on the states, would depend on the realization. */
  private void checkTransfer(List<Integer> w, List<Integer> y, List<Integer> z) {
    if (!isTransfer()) {
      return;
    }
    if (w.isEmpty() || y.isEmpty() || z.isEmpty()) {
      throw withoutChannels();
    }
    refuseAny(
        Stream.of("vertices", "interval", NormBounds.KEY)
            .map(key -> top.get("uncertainty").flatMap(fields -> fields.find(key))),
        "a transfer function has no matrices, and its uncertainty is in parameters or in a list");
    refuseAny(
        Stream.of(top.get("E"), top.get("objective").filter(Node::isMap).flatMap(o -> o.find("C"))),
        "a transfer function has no states of its own");
  }

  private InputException withoutChannels() {
    return node.error(
        "a transfer function has no states to feed back or to weigh, so it needs a disturbance and"
            + " an output z beside those that controls and measured name."
            + asLoop());
  }

  private static void refuseAny(Stream<Optional<Node>> keys, String why) {
    Optional<Node> given = keys.flatMap(Optional::stream).findFirst();
    if (given.isPresent()) {
      throw given.get().error("this cannot stand beside the plant: " + why + "; remove it");
    }
  }

  private void supplyDescriptors(int states) {
    List<Optional<Grid>> descriptors = vertices.descriptors();
    if (descriptors.stream().anyMatch(Optional::isPresent)) {
      Grid identity = Grid.of(CommonOps_DDRM.identity(states));
      supply("E", descriptors.stream().map(e -> e.orElse(identity)).toList());
    }
  }

  private void supply(
      String key, Function<Realization, Grid> matrix, List<Integer> rows, List<Integer> columns) {
    if (!rows.isEmpty() && !columns.isEmpty()) {
      List<Grid> pages = new ArrayList<>();
      for (Realization vertex : vertices.realizations()) {
        Grid whole = matrix.apply(vertex);
        pages.add(
            Grid.of(rows.size(), columns.size(), (i, j) -> whole.get(rows.get(i), columns.get(j))));
      }
      supply(key, pages);
    }
  }

  private void supply(String key, List<Grid> pages) {
    refuseAny(Stream.of(top.get(key)), "the system gives " + key);
    // A always counts the vertices. Of the rest, what they share is given once.
    boolean shared =
        !key.equals("A") && pages.stream().allMatch(page -> Grids.areEqual(page, pages.get(0)));
    Node place = node.withText(key);
    reader.supply(place, shared ? pages.subList(0, 1) : pages);
    top.supply(key, place);
  }

  private String choice(String key, String value) {
    return mapped ? "--map " + key + "=" + value : "'" + key + ": " + value + "'";
  }
}
