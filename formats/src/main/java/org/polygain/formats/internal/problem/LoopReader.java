package org.polygain.formats.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.polygain.formats.internal.document.Fields;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.io.Limits;
import org.polygain.formats.internal.matrix.Grid;
import org.polygain.formats.internal.matrix.MatrixReader;
import org.polygain.formats.internal.system.Grids;
import org.polygain.formats.internal.system.LinearSystem;
import org.polygain.formats.internal.system.Realization;
import org.polygain.formats.internal.system.SystemReader;
import org.polygain.simulation.StateSpace;
import org.polygain.synthesis.Plant.Part;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Problem.Sensitivity;
import org.polygain.synthesis.Problem.Variation;
import org.polygain.synthesis.UncertainPlant;
import org.polygain.synthesis.Vertex;

/** Reads a loop that is given by G and its weights, in place of a plant's matrices. */
final class LoopReader {
  static final List<String> MATRIX_KEYS =
      List.of("A", "B1", "B2", "C", "D", "D11", "D21", "D22", "E", "Q", "R", "N");
  private static final String AS_PARAMETERS =
      "this is for a plant's matrices; write names in G, and give their ranges under parameters";

  private final Fields top;
  private final MatrixReader reader;
  private final SystemReader systems;
  private final Consumer<String> notices;
  private final Optional<Fields> uncertainty;
  private final List<Fields> listed;

  /** The one G, or that of each listed vertex. */
  private final List<Node> nodes;

  LoopReader(Fields top, MatrixReader reader, SystemReader systems, Consumer<String> notices) {
    this.top = top;
    this.reader = reader;
    this.systems = systems;
    this.notices = notices;
    checkKeys(top);
    uncertainty =
        top.get("uncertainty")
            .map(
                node ->
                    node.fields(
                        List.of("vertices", "parameters", Variations.KEY),
                        Map.of("interval", AS_PARAMETERS, NormBounds.KEY, AS_PARAMETERS)));
    uncertainty.ifPresent(fields -> fields.oneOf("vertices", "parameters"));
    listed = uncertain("vertices").map(LoopReader::listedVertices).orElse(List.of());
    nodes =
        listed.isEmpty()
            ? List.of(top.require("G"))
            : listed.stream()
                .map(own -> own.get("G").or(() -> top.get("G")).orElseGet(() -> own.require("G")))
                .toList();
  }

  /** Returns whether a document gives a loop: by G, by weights, or by a G at its vertices. */
  static boolean isLoop(Fields top) {
    return top.get("G").isPresent()
        || top.get("weights").isPresent()
        || (top.get("A").isEmpty()
            && top
                .get("uncertainty")
                .filter(Node::isMap)
                .flatMap(node -> node.find("vertices"))
                .filter(Node::isList)
                .stream()
                .flatMap(list -> list.items().stream())
                .anyMatch(vertex -> vertex.isMap() && vertex.find("G").isPresent()));
  }

  private static void checkKeys(Fields top) {
    Optional<Node> cost =
        top.get("objective").filter(Node::isMap).flatMap(o -> o.find("C").or(() -> o.find("D")));
    if (cost.isPresent()) {
      throw cost.get().error("beside G the weights give the cost's output; remove this");
    }
    Optional<String> matrix =
        MATRIX_KEYS.stream().filter(key -> top.get(key).isPresent()).findFirst();
    if (matrix.isEmpty()) {
      return;
    }
    if (top.get("G").isEmpty() && top.get("weights").isPresent()) {
      throw top.require("weights")
          .error(
              "weights go with G; write the plant as G: {A: ..., B: ..., C: ..., D: ...}, or weigh"
                  + " its states and inputs by Q and R");
    }
    throw top.require(matrix.get())
        .error(
            "G and its weights stand for all of a plant's matrices; remove this or G. A G that is"
                + " the input of a disturbance is called B1");
  }

  private static List<Fields> listedVertices(Node node) {
    if (node.items().isEmpty()) {
      throw node.error("the list is empty; add a vertex or remove it");
    }
    return node.items().stream().map(item -> item.fields("name", "G")).toList();
  }

  private Optional<Node> uncertain(String key) {
    return uncertainty.flatMap(fields -> fields.get(key));
  }

  /** Returns whether the document shows if time is continuous. */
  boolean isTimed() {
    return top.get("sampleTime").isPresent() || nodes.stream().anyMatch(systems::isTimed);
  }

  /**
   * Returns the problem with its feedback and weights.
   *
   * @param chosen the user's choice outside the document, which wins over the document's
   */
  Problem read(String name, Optional<Variation> chosen) {
    List<ParameterList.Declared> parameters =
        uncertain("parameters").map(this::parameters).orElse(List.of());
    LoopWeights written = new LoopWeights(top, systems, notices);
    double sampleTime =
        systems.sampleTime(
            top.get("sampleTime"),
            Stream.concat(nodes.stream(), written.nodes().stream()).toList());
    SystemVertices models = new SystemVertices(nodes, systems, sampleTime > 0);
    List<Realization> plants = checked(models, sampleTime > 0);
    Realization g = plants.get(0);
    Map<Sensitivity, Realization> weights = written.read(g.outputs(), g.inputs(), sampleTime);
    checkStates(
        plants.size(), g.states() + weights.values().stream().mapToInt(Realization::states).sum());
    Variation variation =
        variation(chosen, models.areTransfers() && (g.hasParameters() || plants.size() > 1));
    List<LoopPlant> loops =
        plants.stream().map(each -> new LoopPlant(each, weights, sampleTime)).toList();

    Problem problem;
    if (g.hasParameters()) {
      EnclosureReader enclosure =
          new EnclosureReader(uncertain("parameters").orElseThrow(), parameters, reader, notices);
      LoopPlant loop = loops.get(0);
      UncertainPlant polytope =
          enclosure.polytope(
              loop.constant(), loop.summands(), Realization.hasParameters(g.d()), variation);
      problem = Problem.of(name, polytope).withCaveat(enclosure.caveat());
    } else {
      EnclosureReader.tellOfUnused(parameters, List.of(), notices);
      problem =
          Problem.of(name, vertices(loops))
              .withCaveat(models.differInDescriptor() ? PlantMaker.DESCRIPTORS_DIFFER : "");
    }
    Map<Sensitivity, StateSpace> drawn = new EnumMap<>(Sensitivity.class);
    weights.forEach((loop, weight) -> drawn.put(loop, weight.rounded(sampleTime)));
    return new Structure(top, reader)
        .addToLoop(problem.withVariation(variation).withWeights(drawn), g.outputs());
  }

  private List<ParameterList.Declared> parameters(Node node) {
    List<ParameterList.Declared> parameters = ParameterList.read(node, reader);
    for (ParameterList.Declared parameter : parameters) {
      Optional<Node> slope =
          Stream.concat(PlantMatrices.KEYS.stream(), Stream.of("E"))
              .flatMap(key -> parameter.slope(key).stream())
              .findFirst();
      if (slope.isPresent()) {
        throw slope.get().error("a slope is for a plant's matrices; write the name in G instead");
      }
    }
    return parameters;
  }

  private List<Realization> checked(SystemVertices models, boolean discrete) {
    List<Realization> plants = models.explicit();
    Realization first = plants.get(0);
    for (int i = 0; i < plants.size(); i++) {
      checkFeedthrough(plants.get(i), first, models.place(i));
      if (models.areTransfers()) {
        checkTransfer(plants.get(i), models.place(i), discrete);
      }
    }
    if (models.areTransfers() && first.inputs() * first.outputs() > 1) {
      notices.accept(
          "G is %sx%s, with a row for each output and a column for each input"
              .formatted(first.outputs(), first.inputs()));
    }
    return plants;
  }

  private static void checkTransfer(Realization plant, Node node, boolean discrete) {
    try {
      LinearSystem.checkStabilizable(plant, discrete);
    } catch (IllegalArgumentException e) {
      throw node.error(String.valueOf(e.getMessage()));
    }
  }

  private static void checkFeedthrough(Realization plant, Realization first, Node node) {
    if (!areEqual(plant.d(), first.d())) {
      throw node.error(
          "the vertices differ in their feedthrough, the value of G at infinity; write one G with"
              + " parameters, or give each a fast lag");
    }
  }

  private static boolean areEqual(Grid a, Grid b) {
    return Arrays.equals(Grids.middle(a).data, Grids.middle(b).data);
  }

  private void checkStates(int vertices, int states) {
    if (states > Limits.STATES) {
      throw nodes.get(0).error(Limits.tooManyStates(Integer.toString(states)));
    }
    if (states == 0) {
      throw nodes.get(0).error("neither G nor a weight has a pole; give the plant's dynamics");
    }
    reader.count((long) vertices * states * states, nodes.get(0));
  }

  private Variation variation(Optional<Variation> chosen, boolean uncertainTransfer) {
    Optional<Variation> asked =
        chosen.or(
            () ->
                uncertain(Variations.KEY).map(node -> Variations.parse(node.text(), node::error)));
    return uncertainTransfer
        ? Variations.ofTransfer("G", asked, notices)
        : asked.orElse(Variation.ARBITRARY);
  }

  private UncertainPlant vertices(List<LoopPlant> loops) {
    List<Vertex> vertices = new ArrayList<>();
    Map<Part, DMatrixRMaj> radii = new EnumMap<>(Part.class);
    for (int i = 0; i < loops.size(); i++) {
      Optional<String> label =
          listed.size() != loops.size()
              ? Optional.empty()
              : listed.get(i).get("name").flatMap(Node::label);
      vertices.add(Vertex.of(label.orElse("vertex " + (i + 1)), loops.get(i).rounded()));
    }
    loops.forEach(loop -> loop.coverRounding(radii));
    UncertainPlant plant =
        listed.isEmpty() && loops.size() == 1
            ? UncertainPlant.nominal(loops.get(0).rounded())
            : UncertainPlant.vertices(vertices);
    return radii.isEmpty() ? plant : plant.withRounding(radii);
  }
}
