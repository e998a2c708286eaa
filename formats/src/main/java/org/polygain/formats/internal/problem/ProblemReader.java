package org.polygain.formats.internal.problem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.polygain.formats.internal.algebra.Polynomial;
import org.polygain.formats.internal.document.Documents;
import org.polygain.formats.internal.document.Fields;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.io.Limits;
import org.polygain.formats.internal.io.TextFiles;
import org.polygain.formats.internal.matrix.Grid;
import org.polygain.formats.internal.matrix.MatrixReader;
import org.polygain.formats.internal.system.SystemReader;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Plant.Part;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Problem.Variation;
import org.polygain.synthesis.UncertainPlant;
import org.polygain.synthesis.Vertex;

/** Turns a document into a problem. */
public final class ProblemReader {
  private static final int FORMAT = 1;

  /** The keys at the top level. */
  public static final List<String> KEYS =
      List.of(
          "name",
          "A",
          "B1",
          "B2",
          "C",
          "D",
          "D11",
          "D21",
          "D22",
          "E",
          "Q",
          "R",
          "N",
          SystemPlant.KEY,
          SystemPlant.CONTROLS,
          SystemPlant.MEASURED,
          "G",
          "weights",
          "sampleTime",
          "constants",
          "uncertainty",
          "structure",
          "objective",
          "poles",
          "gainBound",
          "ignore",
          VertexIndex.KEY,
          "format",
          "$schema");

  private static final List<String> VERTEX_KEYS = List.of("name", "A", "B1", "B2", "C", "D", "D11");

  private final MatrixReader reader;
  private final SystemReader.References stored;
  private final Consumer<String> notices;
  private final Set<String> given = new HashSet<>();
  private List<ParameterList.Declared> parameters = List.of();
  private Optional<Measurement> measurement = Optional.empty();
  private int listedVertices;
  private String caveat = "";
  private Variation variation = Variation.ARBITRARY;

  /** The user's choice outside the document, which wins over the document's. */
  private final Optional<Variation> chosen;

  /** Whether the user gives keys by --map, and not in a document. */
  private final boolean mapped;

  private ProblemReader(
      MatrixReader reader,
      SystemReader.References stored,
      Optional<Variation> chosen,
      Consumer<String> notices,
      boolean mapped) {
    this.mapped = mapped;
    this.stored = stored;
    this.chosen = chosen;
    this.reader = reader;
    this.notices = notices;
  }

  /** Returns a reader for the document that stands for a MAT-file. */
  static ProblemReader ofMatFile(
      MatrixReader reader,
      SystemReader.References stored,
      Optional<Variation> chosen,
      Consumer<String> notices) {
    return new ProblemReader(reader, stored, chosen, notices, true);
  }

  /** Reads a YAML or JSON file. */
  static ProblemFile read(Path file, Optional<Variation> chosen, Consumer<String> notices) {
    Node root = Documents.parse(TextFiles.read(file, notices), file, ProblemReader::checkRow);
    return read(root, file, chosen, notices);
  }

  /** Reads a document, in which a path starts at the folder of the file. */
  static ProblemFile read(
      Node root, Path file, Optional<Variation> chosen, Consumer<String> notices) {
    List<Path> sources = new ArrayList<>(List.of(file));
    VertexIndex index =
        root.find(VertexIndex.KEY)
            .filter(node -> !node.isNull())
            .map(node -> VertexIndex.parse(node.text(), node::error))
            .orElse(VertexIndex.UNSAID);
    if (index != VertexIndex.UNSAID) {
      refuseListsOfMatrices(root);
    }
    FileReferences files = new FileReferences(file, index, notices, sources::add);
    ProblemReader reader =
        new ProblemReader(new MatrixReader(files), files::system, chosen, notices, false);
    Problem problem = reader.read(root, file);
    boolean timed =
        root.find("sampleTime")
            .or(() -> root.find("Ts"))
            .filter(node -> !node.isNull())
            .isPresent();
    files.checkPlainSystems(timed, ignored(root), true);
    files.checkLeftovers(problem, reader.appendedOutputs(), reader.given, ignored(root));
    return new ProblemFile(problem, List.copyOf(sources));
  }

  /** A binding's 3-D array arrives as such a list, on which vertexIndex would have no effect. */
  private static void refuseListsOfMatrices(Node root) {
    for (Node value : root.entries().values()) {
      if (MatrixReader.isListOfMatrices(value)) {
        throw value.error(
            "vertexIndex holds only for a MAT-file's arrays; remove it, and give a list with a"
                + " matrix for each vertex");
      }
    }
  }

  Problem read(Node root, Path file) {
    // A later format may have keys that are unknown here, so its version is checked first.
    root.find("format").ifPresent(format -> Fields.checkFormat(format, FORMAT));
    Fields top = root.fields(KEYS, advice());
    String stem = String.valueOf(file.getFileName());
    String name = stem.lastIndexOf('.') > 0 ? stem.substring(0, stem.lastIndexOf('.')) : stem;
    top.get("constants").ifPresent(constants -> define(constants, reader));
    String label = top.get("name").flatMap(Node::label).orElse(name);
    if (!SystemPlant.isIn(top) && LoopReader.isLoop(top)) {
      return readLoop(root, top, label);
    }
    UncertainPlant plant = Specifications.checked(root, () -> plant(root, top));
    Magnitudes.check(plant, listedVertices, top);
    if (top.get("sampleTime").isEmpty()) {
      checkContinuous(top, plant);
    }
    KEYS.stream().filter(key -> top.get(key).isPresent()).forEach(given::add);
    measurement.ifPresent(unused -> given.add("measurement"));
    Problem open = Problem.of(label, plant);
    return Specifications.add(new Structure(top, reader).add(open, measurement), top, reader)
        .withCaveat(caveat)
        .withVariation(variation);
  }

  private Problem readLoop(Node root, Fields top, String name) {
    LoopReader loop =
        new LoopReader(top, reader, new SystemReader(reader, stored, notices), notices);
    Problem problem = Specifications.checked(root, () -> loop.read(name, chosen));
    given.addAll(LoopReader.MATRIX_KEYS);
    if (loop.isTimed()) {
      given.add("sampleTime");
    } else {
      checkContinuous(top, problem.plant());
    }
    return Specifications.add(problem, top, reader);
  }

  /** Returns the keys that have a value in the problem that was read. */
  Set<String> given() {
    return Set.copyOf(given);
  }

  /** Returns how many outputs of the plant that was read are its measurement's. */
  int appendedOutputs() {
    return measurement.map(Measurement::appendedOutputs).orElse(0);
  }

  private void checkContinuous(Fields top, UncertainPlant plant) {
    top.get("constants")
        .map(Node::entries)
        .orElse(Map.of())
        .forEach(
            (name, value) -> {
              if (reader.number(value) > 0) {
                SampleTimes.checkSymbol(name, true, value, plant, notices);
              }
            });
    parameters.forEach(
        each -> SampleTimes.checkSymbol(each.name(), false, each.node(), plant, notices));
  }

  /** Returns the variables of MAT-files that a document rules out. */
  static List<String> ignored(Node root) {
    return root.find("ignore").filter(node -> !node.isNull()).stream()
        .flatMap(node -> node.isList() ? node.items().stream() : Stream.of(node))
        .map(node -> node.text().strip().replaceFirst("(?i).*\\.mat *[:#] *", ""))
        .toList();
  }

  static void define(Node constants, MatrixReader reader) {
    constants
        .entries()
        .forEach(
            (name, value) -> reader.define(name, Polynomial.constant(reader.number(value)), value));
  }

  private UncertainPlant plant(Node root, Fields top) {
    Optional<Fields> uncertainty =
        top.get("uncertainty")
            .map(
                node ->
                    node.fields(
                        "vertices", "interval", "parameters", NormBounds.KEY, Variations.KEY));
    Optional<Node> word = uncertainty.flatMap(fields -> fields.get(Variations.KEY));
    Optional<Variation> written = word.map(node -> Variations.parse(node.text(), node::error));
    variation = chosen.or(() -> written).orElse(Variation.ARBITRARY);
    String kind =
        uncertainty
            .flatMap(fields -> fields.oneOf("vertices", "interval", "parameters", NormBounds.KEY))
            .orElse("");
    Node node = kind.isEmpty() ? root : uncertainty.orElseThrow().require(kind);
    List<Fields> listed = kind.equals("vertices") ? listedVertices(node) : List.of();
    parameters = kind.equals("parameters") ? ParameterList.read(node, reader) : List.of();

    if (SystemPlant.isIn(top)) {
      SystemPlant system =
          new SystemPlant(top, reader, new SystemReader(reader, stored, notices), mapped);
      system.supplyKeys(notices);
      if (system.isTransfer() && system.isUncertain()) {
        variation = Variations.ofTransfer(SystemPlant.KEY, chosen.or(() -> written), notices);
      }
    }

    PlantMatrices matrices = new PlantMatrices(root, top, listed, reader, notices);
    measurement = Measurement.read(top, matrices, reader);
    Map<Part, DMatrixRMaj> rounding =
        parameters.isEmpty() && SystemPlant.isIn(top) ? matrices.round() : Map.of();
    PlantMaker maker =
        new PlantMaker(top, matrices.shape(Part.A).rows(), parameters, reader, notices);
    matrices.given().forEach(part -> given.add(part.name()));
    if (maker.descriptors() > 1) {
      matrices.expectVertices(maker.descriptors(), top.require("E"));
      caveat = PlantMaker.DESCRIPTORS_DIFFER;
    }
    listedVertices = matrices.vertices().size();
    if (!matrices.vertices().isEmpty()) {
      if (!kind.isEmpty() && listed.isEmpty()) {
        throw node.error("a 3-D array already gives vertices; keep one kind of uncertainty");
      }
      return covering(rounding, vertices(matrices, listed, maker));
    }
    if (kind.equals("parameters")) {
      EnclosureReader enclosure = new EnclosureReader(node, parameters, reader, notices);
      boolean uncertainD22 = measurement.filter(Measurement::hasUncertainFeedthrough).isPresent();
      UncertainPlant polytope = enclosure.polytope(matrices, maker, uncertainD22, variation);
      caveat = enclosure.caveat();
      return polytope;
    }
    Plant nominal = maker.plant(numbers(matrices.shared()));
    if (kind.isEmpty()) {
      if (word.isPresent()) {
        notices.accept(
            "uncertainty gives no vertices, interval or parameters, so the plant is exact");
      }
      return covering(rounding, UncertainPlant.nominal(nominal));
    }
    if (kind.equals(NormBounds.KEY)) {
      return NormBounds.read(node, nominal, maker, variation, reader, notices);
    }
    if (top.get("E").isPresent()) {
      throw node.error("E would mix the intervals; give them on E\\A and E\\B2, or use parameters");
    }
    return Intervals.read(node, nominal, matrices, reader);
  }

  private static UncertainPlant covering(Map<Part, DMatrixRMaj> rounding, UncertainPlant plant) {
    return rounding.isEmpty() ? plant : plant.withRounding(rounding);
  }

  private static List<Fields> listedVertices(Node node) {
    List<Node> items = node.items();
    if (items.isEmpty()) {
      throw node.error("the list is empty; add a vertex or remove it");
    }
    return items.stream().map(item -> item.fields(VERTEX_KEYS, Aliases.OF_MATRICES)).toList();
  }

  private static UncertainPlant vertices(
      PlantMatrices matrices, List<Fields> listed, PlantMaker maker) {
    // The vertices share one copy of each matrix that they leave out.
    Map<Part, Grid> complete = new EnumMap<>(Part.class);
    complete.putAll(matrices.vertices().get(0));
    complete.putAll(matrices.shared());
    Plant shared = maker.plant(numbers(complete));
    List<Vertex> vertices = new ArrayList<>();
    for (Map<Part, Grid> own : matrices.vertices()) {
      int index = vertices.size();
      Optional<Node> name = listed.isEmpty() ? Optional.empty() : listed.get(index).get("name");
      String label = name.flatMap(Node::label).orElse("vertex " + (index + 1));
      Map<Part, Grid> changed = new EnumMap<>(Part.class);
      changed.putAll(maker.descriptors() > 1 ? matrices.shared() : Map.of());
      changed.putAll(own);
      vertices.add(Vertex.of(label, maker.atVertex(index, shared, numbers(changed))));
    }
    return UncertainPlant.vertices(vertices);
  }

  private static Map<Part, DMatrixRMaj> numbers(Map<Part, Grid> grids) {
    Map<Part, DMatrixRMaj> numbers = new EnumMap<>(Part.class);
    for (Map.Entry<Part, Grid> grid : grids.entrySet()) {
      numbers.put(grid.getKey(), grid.getValue().numbers());
    }
    return numbers;
  }

  static @Nullable String checkRow(String key, int length) {
    if (length > Limits.STATES && key.equalsIgnoreCase("A")) {
      return Limits.tooManyStates("more than " + Limits.STATES);
    }
    return length > Limits.SIDE ? Limits.tooLarge() : null;
  }

  private static Map<String, String> advice() {
    Map<String, String> advice = new HashMap<>(Aliases.OF_MATRICES);
    advice.putAll(Aliases.TOP);
    advice.put("dt", "did you mean sampleTime?");
    Map.of(
            "uncertainty",
                List.of("vertices", "interval", "parameters", NormBounds.KEY, Variations.KEY),
            "structure", Structure.KEYS,
            "weights", List.of("S", "KS", "W1", "W2", "W3"),
            "objective", List.of("norm", "gamma"),
            "poles", List.of("decay", "radius", "damping", "disc", "region"))
        .forEach(
            (parent, keys) -> keys.forEach(key -> advice.put(key, "indent it under " + parent)));
    return advice;
  }
}
