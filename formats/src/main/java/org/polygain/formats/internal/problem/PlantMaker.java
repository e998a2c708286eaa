package org.polygain.formats.internal.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.formats.internal.algebra.Inverse;
import org.polygain.formats.internal.algebra.Polynomial;
import org.polygain.formats.internal.document.Fields;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.matrix.Descriptors;
import org.polygain.formats.internal.matrix.Grid;
import org.polygain.formats.internal.matrix.MatrixReader;
import org.polygain.formats.internal.matrix.Shape;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Plant.Part;

/** Makes plants from matrices, with the sample time and the descriptor matrices. */
final class PlantMaker {
  static final String DESCRIPTORS_DIFFER =
      "E differs between the vertices, so the result is for the hull of the plants E\\A, E\\B1, E\\B2, and not for an E in between.";

  private final double sampleTime;

  /** None, one that all plants share, or one for each vertex. */
  private final List<DMatrixRMaj> inversesOfE = new ArrayList<>();

  /** The rows of the inverse that depend on parameters. In the matrix above they are zero. */
  private final Map<Integer, Map<Integer, Polynomial>> varyingRows = new TreeMap<>();

  PlantMaker(
      Fields top,
      int states,
      List<ParameterList.Declared> parameters,
      MatrixReader reader,
      Consumer<String> notices) {
    sampleTime = top.get("sampleTime").map(node -> sampleTime(node, reader, notices)).orElse(0.0);
    Shape shape = Shape.square(states);
    List<ParameterList.Declared> sloped =
        parameters.stream().filter(each -> each.slope("E").isPresent()).toList();
    Optional<Node> given = top.get("E");
    if (given.isEmpty() && sloped.isEmpty()) {
      return;
    }
    Node node = given.orElseGet(() -> sloped.get(0).slope("E").orElseThrow());
    List<Grid> pages =
        given.isPresent()
            ? reader.pages(node, "E", shape)
            : List.of(Grid.of(CommonOps_DDRM.identity(states)));
    for (Grid page : pages) {
      Grid e = reader.fit(page, node, shape, "like A");
      inversesOfE.add(
          e.varying().isEmpty() && sloped.isEmpty()
              ? inverse(e.numbers(), node)
              : Specifications.checked(node, () -> invert(entries(e, sloped, reader), node)));
    }
    notices.accept(
        (given.isPresent() ? "E" : "E = I plus the parameters' slopes")
            + " is taken as a descriptor matrix: A, B1 and B2 become E\\A, E\\B1 and E\\B2");
  }

  private static Polynomial[][] entries(
      Grid e, List<ParameterList.Declared> sloped, MatrixReader reader) {
    int n = e.rows();
    Polynomial[][] entries = new Polynomial[n][n];
    for (int k = 0; k < n * n; k++) {
      entries[k / n][k % n] = e.get(k / n, k % n);
    }
    for (ParameterList.Declared parameter : sloped) {
      Node node = parameter.slope("E").orElseThrow();
      Shape shape = Shape.square(n);
      Grid slope = reader.fit(reader.grid(node, "E", shape), node, shape, "like A");
      Polynomial symbol = parameter.symbol();
      for (int k = 0; k < n * n; k++) {
        Polynomial entry = slope.get(k / n, k % n);
        if (entry.termCount() > 0) {
          entries[k / n][k % n] = entries[k / n][k % n].plus(symbol.times(entry));
        }
      }
    }
    return entries;
  }

  /** Notes the rows of an inverse that depend on parameters, and returns the others. */
  private DMatrixRMaj invert(Polynomial[][] e, Node node) {
    List<Map<Integer, Polynomial>> rows = Inverse.of(e, block -> inverse(block, node));
    DMatrixRMaj fixed = new DMatrixRMaj(e.length, e.length);
    for (int i = 0; i < e.length; i++) {
      if (rows.get(i).values().stream().allMatch(Polynomial::isConstant)) {
        for (Map.Entry<Integer, Polynomial> entry : rows.get(i).entrySet()) {
          fixed.set(i, entry.getKey(), entry.getValue().constantTerm());
        }
      } else {
        varyingRows.put(i, rows.get(i));
      }
    }
    return fixed;
  }

  /** Returns the rows of E's inverse that {@link #explicit} leaves out, by row and column. */
  Map<Integer, Map<Integer, Polynomial>> varyingRows(Part part) {
    return isInStateEquation(part) ? varyingRows : Map.of();
  }

  private static boolean isInStateEquation(Part part) {
    return part == Part.A || part == Part.B1 || part == Part.B2;
  }

  /** Returns the number of descriptor matrices. */
  int descriptors() {
    return inversesOfE.size();
  }

  /** Returns a matrix of the equation with E as it stands in the equation without. */
  DMatrixRMaj explicit(Part part, DMatrixRMaj matrix) {
    return explicit(0, part, matrix);
  }

  private DMatrixRMaj explicit(int vertex, Part part, DMatrixRMaj matrix) {
    return descriptors() > 0 && isInStateEquation(part)
        ? CommonOps_DDRM.mult(inversesOfE.get(descriptors() > 1 ? vertex : 0), matrix, null)
        : matrix;
  }

  Plant plant(Map<Part, DMatrixRMaj> matrices) {
    Plant.Builder builder = Plant.builder();
    return with(0, sampleTime > 0 ? builder.sampleTime(sampleTime) : builder, matrices);
  }

  /** Returns a vertex, which shares all but some matrices with another plant. */
  Plant atVertex(int vertex, Plant plant, Map<Part, DMatrixRMaj> matrices) {
    return with(vertex, plant.toBuilder(), matrices);
  }

  private Plant with(int vertex, Plant.Builder builder, Map<Part, DMatrixRMaj> matrices) {
    for (Map.Entry<Part, DMatrixRMaj> entry : matrices.entrySet()) {
      builder.set(entry.getKey(), explicit(vertex, entry.getKey(), entry.getValue()));
    }
    return builder.build();
  }

  private static double sampleTime(Node node, MatrixReader reader, Consumer<String> notices) {
    double seconds = reader.number(node);
    // A line of 0 marks a MAT-file, where -1 is MATLAB's sample time that is left open.
    if (seconds == -1 && node.line() == 0) {
      notices.accept("the sample time is left open (-1), so it is taken as 1");
      return 1;
    }
    if (seconds < 0) {
      throw node.error("the sample time is negative; give it in seconds, or 0 for continuous time");
    }
    return seconds;
  }

  private static DMatrixRMaj inverse(DMatrixRMaj e, Node node) {
    return Specifications.checked(node, () -> Descriptors.inverse(Magnitudes.checked(e, node)));
  }
}
