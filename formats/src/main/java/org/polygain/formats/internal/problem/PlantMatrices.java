package org.polygain.formats.internal.problem;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.formats.internal.document.Fields;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.io.Limits;
import org.polygain.formats.internal.matrix.Grid;
import org.polygain.formats.internal.matrix.MatrixReader;
import org.polygain.formats.internal.matrix.Shape;
import org.polygain.formats.internal.system.Grids;
import org.polygain.synthesis.Plant.Part;

/** The matrices at the top level and at the vertices, in shapes that agree, with defaults. */
final class PlantMatrices {
  static final List<String> KEYS = List.of("A", "B1", "B2", "C", "D", "D11");

  /** A matrix whose shape may still be open, and the map that it belongs in. */
  private record Slot(Part part, Grid grid, Node node, Map<Part, Grid> home) {}

  private final Node root;
  private final Fields top;
  private final MatrixReader reader;
  private final Consumer<String> notices;
  private final Dimensions dimensions = new Dimensions();
  private final Map<Part, Grid> shared = new EnumMap<>(Part.class);
  private final List<Map<Part, Grid>> vertices = new ArrayList<>();
  private final List<Slot> zeros = new ArrayList<>();
  private final List<Fields> listed;
  private final List<Part> given = new ArrayList<>();
  private int appendedOutputs;

  PlantMatrices(
      Node root, Fields top, List<Fields> listed, MatrixReader reader, Consumer<String> notices) {
    this.root = root;
    this.top = top;
    this.listed = listed;
    this.reader = reader;
    this.notices = notices;
    listed.forEach(vertex -> vertices.add(new EnumMap<>(Part.class)));
    for (Part part : List.of(Part.A, Part.B2, Part.B1, Part.C, Part.D)) {
      read(part);
    }
    placeZeros(List.of(Part.A, Part.B2));
    addDefaults();
    read(Part.D11);
    placeZeros(List.of(Part.values()));
    for (Part part : List.of(Part.C, Part.D, Part.D11)) {
      if (!given.contains(part) || part == Part.D11) {
        shared.computeIfAbsent(part, zero -> fit(zero, Grid.scalar(0), root));
      }
    }
    checkVertices();
    checkFeedthrough();
  }

  /** Returns the matrices that hold wherever a vertex has none of its own. */
  Map<Part, Grid> shared() {
    return shared;
  }

  /** Returns the own matrices of the listed vertices, or of the pages of 3-D arrays. */
  List<Map<Part, Grid>> vertices() {
    return vertices;
  }

  /** Returns the matrices that the document gives, at the top level or at a vertex. */
  List<Part> given() {
    return given;
  }

  /** Makes sure of a number of vertices, which a list of descriptor matrices has. */
  void expectVertices(int count, Node node) {
    if (listed.size() != count) {
      openVertices(count, node);
    }
  }

  Shape shape(Part part) {
    return dimensions.shape(part);
  }

  /** Reads a further matrix, such as a slope, that has the shape of one of the plant's. */
  Grid readLike(Part part, Node node) {
    Grid grid = fit(part, reader.grid(node, part.name(), shape(part)), node);
    return appendedOutputs(part) == 0
        ? grid
        : stacked(grid, Grid.of(new DMatrixRMaj(appendedOutputs, grid.columns())));
  }

  /** Puts further rows under C, D11 and D: one grid for each, or one for each vertex. */
  void appendOutputs(Map<Part, List<Grid>> rows) {
    rows.forEach(
        (part, pages) -> {
          appendedOutputs = pages.get(0).rows();
          for (int i = 0; i < vertices.size(); i++) {
            Grid own = vertices.get(i).getOrDefault(part, shared.get(part));
            if (own != null && (pages.size() > 1 || vertices.get(i).containsKey(part))) {
              vertices.get(i).put(part, stacked(own, pages.get(pages.size() > 1 ? i : 0)));
            }
          }
          shared.computeIfPresent(part, (same, grid) -> stacked(grid, pages.get(0)));
        });
  }

  /**
   * Rounds the exact numbers of a realization that are no doubles, in a plant without parameters.
   * Returns the radii that cover what is lost.
   */
  Map<Part, DMatrixRMaj> round() {
    Map<Part, DMatrixRMaj> radii = new EnumMap<>(Part.class);
    for (Map<Part, Grid> matrices : Stream.concat(Stream.of(shared), vertices.stream()).toList()) {
      LoopPlant.coverRounding(matrices, radii);
      matrices.replaceAll((part, grid) -> Grid.of(Grids.middle(grid)));
    }
    return radii;
  }

  /** Returns how many rows of a matrix the document does not write in it. */
  int appendedOutputs(Part part) {
    return part == Part.C || part == Part.D || part == Part.D11 ? appendedOutputs : 0;
  }

  private static Grid stacked(Grid above, Grid below) {
    return Grid.join(List.of(above, below), false);
  }

  private void read(Part part) {
    Optional<Node> node = top.get(part.name());
    if (node.isPresent()) {
      List<Grid> pages = reader.pages(node.get(), part.name(), shape(part));
      if (pages.size() > 1) {
        if (part == Part.A
            && pages.get(0).rows() != pages.get(0).columns()
            && pages.get(0).columns() == pages.size()) {
          throw node.get()
              .error(
                  "the vertex must be the last index of a 3-D array; in NumPy, save moveaxis(A, 0, -1), or add "
                      + (node.get().line() == 0
                          ? "--map vertexIndex=first"
                          : "'vertexIndex: first'"));
        }
        openVertices(pages.size(), node.get());
      }
      for (int i = 0; i < pages.size(); i++) {
        place(
            new Slot(part, pages.get(i), node.get(), pages.size() > 1 ? vertices.get(i) : shared));
      }
    }
    for (int i = 0; i < listed.size(); i++) {
      Optional<Node> own = listed.get(i).get(part.name());
      if (own.isPresent()) {
        Grid grid = reader.grid(own.get(), part.name(), shape(part));
        place(new Slot(part, grid, own.get(), vertices.get(i)));
      }
    }
    if (!given.contains(part) && (part == Part.A || part == Part.B2)) {
      String what = part == Part.A ? "the state matrix" : "the matrix of the control input";
      throw root.error(part + " is missing; add " + what);
    }
  }

  private void openVertices(int count, Node node) {
    if (!listed.isEmpty()) {
      throw node.error("a 3-D array is a list of vertices itself; remove uncertainty.vertices");
    }
    if (!vertices.isEmpty() && vertices.size() != count) {
      throw node.error(
          "it has %s pages but another array has %s; give each one page for every vertex"
              .formatted(count, vertices.size()));
    }
    while (vertices.size() < count) {
      vertices.add(new EnumMap<>(Part.class));
    }
  }

  private void place(Slot slot) {
    if (!given.contains(slot.part())) {
      given.add(slot.part());
    }
    if (slot.grid().isScalarZero()) {
      zeros.add(slot);
    } else {
      slot.home().put(slot.part(), fit(slot.part(), slot.grid(), slot.node()));
    }
  }

  /** A zero takes its shape last, from the other matrices. */
  private void placeZeros(List<Part> parts) {
    for (Slot slot : zeros) {
      if (parts.contains(slot.part())) {
        slot.home().computeIfAbsent(slot.part(), part -> fit(part, slot.grid(), slot.node()));
      }
    }
  }

  private Grid fit(Part part, Grid grid, Node node) {
    Grid fitted = reader.fit(grid, node, shape(part), dimensions.why(part));
    dimensions.learn(part, fitted.rows(), fitted.columns(), part.name());
    if (shape(Part.A).rows() > Limits.STATES) {
      throw node.error(Limits.tooManyStates(Integer.toString(shape(Part.A).rows())));
    }
    return fitted;
  }

  private void addDefaults() {
    int n = shape(Part.B2).rows();
    int m = shape(Part.B2).columns();
    Consumer<String> notices = Objectives.needsNoNorm(top) ? unused -> {} : this.notices;
    if (!given.contains(Part.B1)) {
      notices.accept("no B1 is given, so a disturbance acts on every state: B1 = I");
      setDefault(Part.B1, CommonOps_DDRM.identity(n), "B1 = I");
    }
    Optional<Node> weight = top.get("Q").or(() -> top.get("R")).or(() -> top.get("N"));
    if (given.contains(Part.C) || given.contains(Part.D)) {
      if (weight.isPresent()) {
        throw weight.get().error("Q and R stand in for C and D; give one pair or the other");
      }
      if (!given.contains(Part.C) || !given.contains(Part.D)) {
        notices.accept("no " + (given.contains(Part.C) ? "D" : "C") + " is given, so it is zero");
      }
      return;
    }
    if (weight.isEmpty()) {
      notices.accept("no C and D are given, so the performance output is z = (x, u)");
    }
    for (String key : List.of("Q", "R")) {
      if (weight.isPresent() && top.get(key).isEmpty()) {
        notices.accept("no " + key + " is given, so it is the identity");
      }
    }
    DMatrixRMaj factor = Weights.root(top, n, m, reader);
    setDefault(Part.C, CommonOps_DDRM.extract(factor, 0, n + m, 0, n), "z = (x, u)");
    setDefault(Part.D, CommonOps_DDRM.extract(factor, 0, n + m, n, n + m), "z = (x, u)");
  }

  private void setDefault(Part part, DMatrixRMaj matrix, String source) {
    dimensions.learn(part, matrix.numRows, matrix.numCols, source);
    shared.put(part, Grid.of(matrix));
  }

  /** Textbooks write both z = Cz x + Dz u and z = Cz x + Dz w. */
  private void checkFeedthrough() {
    Optional<Node> d =
        Stream.concat(Stream.of(top), listed.stream())
            .flatMap(fields -> fields.get("D").stream())
            .filter(node -> Spelling.fold(node.place()).endsWith("dz"))
            .findFirst();
    if (d.isPresent() && !given.contains(Part.D11) && shape(Part.D).equals(shape(Part.D11))) {
      throw d.get()
          .error("it fits both inputs; write Dzu for the control or Dzw for the disturbance");
    }
  }

  private void checkVertices() {
    for (int i = 0; i < listed.size(); i++) {
      for (Part part : Part.values()) {
        if (!shared.containsKey(part) && !vertices.get(i).containsKey(part)) {
          throw listed.get(i).error(part + " is missing; give it here or at the top level");
        }
      }
    }
  }
}
