package org.polygain.formats.internal.problem;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.mat.MatModels;
import org.polygain.formats.internal.mat.MatSystem;
import org.polygain.formats.internal.matrix.Grid;
import org.polygain.formats.internal.matrix.Shape;
import org.polygain.formats.internal.system.LinearSystem;
import org.polygain.formats.internal.system.Realization;
import org.polygain.formats.internal.system.SystemReader.Stored;

/** Takes a MAT-file's models as the systems that a document names. */
final class StoredSystems {
  private StoredSystems() {}

  /** Returns the name of the model that a key means by the file alone. */
  static String nameFor(Node node, MatModels models, String file) {
    List<MatModels.Candidate> all = models.candidates();
    String key = node.place().replaceFirst(".*\\.", "");
    // A file's only model is its plant, and never a weight.
    boolean only = all.size() == 1 && !Spelling.fold(node.place()).startsWith("weights");
    return all.stream()
        .map(MatModels.Candidate::name)
        .filter(name -> only || name.equals(key))
        .findFirst()
        .orElseThrow(
            () ->
                node.error(
                    "name the system, as in %s:NAME. The file holds %s"
                        .formatted(
                            file,
                            all.isEmpty()
                                ? "none"
                                : all.stream()
                                    .map(Object::toString)
                                    .collect(Collectors.joining(", ")))));
  }

  /** Converts one model, or those of an array. */
  static Stored of(List<MatSystem> models, Node node, Consumer<String> notices) {
    models.stream()
        .flatMap(model -> model.notes().stream())
        .distinct()
        .forEach(note -> notices.accept(node.place() + ": " + note));
    double[] times =
        models.stream().flatMapToDouble(model -> model.sampleTime().stream()).distinct().toArray();
    if (times.length > 1) {
      throw node.error("the models differ in their sample time; bring them to one, as d2d does");
    }
    return new Stored(
        models.stream().map(model -> system(model.dynamics(), node)).toList(),
        times.length == 0 ? OptionalDouble.empty() : OptionalDouble.of(times[0]));
  }

  private static LinearSystem system(MatSystem.Dynamics dynamics, Node node) {
    if (dynamics instanceof MatSystem.Fractions fractions) {
      return LinearSystem.ofRatios(
          fractions.rows().stream()
              .map(
                  row ->
                      row.stream()
                          .map(entry -> new LinearSystem.Ratio(entry.above(), entry.below()))
                          .toList())
              .toList());
    }
    return LinearSystem.of(matrices(((MatSystem.Matrices) dynamics).byName(), node));
  }

  private static Realization matrices(Map<String, DMatrixRMaj> given, Node node) {
    if (!given.containsKey("A")) {
      return Realization.gain(fitted(given, "D", Shape.ANY));
    }
    Grid a = fitted(given, "A", Shape.square(Shape.UNKNOWN));
    Grid b = fitted(given, "B", Shape.of(a.rows(), Shape.UNKNOWN));
    Grid c = fitted(given, "C", Shape.of(Shape.UNKNOWN, a.rows()));
    Grid d = fitted(given, "D", Shape.of(c.rows(), b.columns()));
    if (!given.containsKey("E")) {
      return new Realization(a, b, c, d);
    }
    DMatrixRMaj inverse =
        PlantMaker.inverse(fitted(given, "E", Shape.square(a.rows())).numbers(), node);
    return new Realization(
        Grid.of(CommonOps_DDRM.mult(inverse, a.numbers(), null)),
        Grid.of(CommonOps_DDRM.mult(inverse, b.numbers(), null)),
        c,
        d);
  }

  private static Grid fitted(Map<String, DMatrixRMaj> given, String name, Shape shape) {
    DMatrixRMaj matrix = given.get(name);
    if (matrix == null && !name.equals("D")) {
      throw new IllegalArgumentException("the model has no " + name + "; save it with one");
    }
    return (matrix == null ? Grid.scalar(0) : Grid.of(matrix).loose())
        .fit(shape, "as the model's " + name);
  }
}
