package org.polygain.formats.internal.problem;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.io.Limits;
import org.polygain.formats.internal.mat.Labels;
import org.polygain.formats.internal.mat.MatSystem;
import org.polygain.formats.internal.matrix.Grid;
import org.polygain.formats.internal.matrix.Shape;
import org.polygain.formats.internal.system.LinearSystem;
import org.polygain.formats.internal.system.Realization;
import org.polygain.formats.internal.system.SystemReader.Stored;

/** Takes a MAT-file's models as the systems that a document names. */
final class StoredSystems {
  private StoredSystems() {}

  /** Converts one model, or those of an array. */
  static Stored of(List<MatSystem> models, Node node, Consumer<String> notices) {
    models.stream()
        .flatMap(model -> model.notes().stream())
        .distinct()
        .forEach(note -> notices.accept(note));
    double[] times =
        models.stream().flatMapToDouble(model -> model.sampleTime().stream()).distinct().toArray();
    if (times.length > 1) {
      throw node.error("the models differ in their sample time; bring them to one, as d2d does");
    }
    return new Stored(
        models.stream().map(model -> system(model.dynamics())).toList(),
        times.length == 0 ? OptionalDouble.empty() : OptionalDouble.of(times[0]),
        Specifications.checked(
            node, () -> Labels.shared(models.stream().map(MatSystem::labels).toList())));
  }

  private static LinearSystem system(MatSystem.Dynamics dynamics) {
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
    return matrices(((MatSystem.Matrices) dynamics).byName());
  }

  private static LinearSystem matrices(Map<String, DMatrixRMaj> given) {
    if (given.keySet().equals(Set.of("D"))) {
      return LinearSystem.of(Realization.gain(Grid.of(given.values().iterator().next())));
    }
    Grid a = fitted(given, "A", Shape.square(Shape.UNKNOWN));
    if (a.rows() > Limits.STATES) {
      throw new IllegalArgumentException(Limits.tooManyStates(Integer.toString(a.rows())));
    }
    Grid b = fitted(given, "B", Shape.of(a.rows(), Shape.UNKNOWN));
    Grid c = fitted(given, "C", Shape.of(Shape.UNKNOWN, a.rows()));
    Grid d = fitted(given, "D", Shape.of(c.rows(), b.columns()));
    return LinearSystem.of(
        new Realization(a, b, c, d),
        given.containsKey("E")
            ? Optional.of(fitted(given, "E", Shape.square(a.rows())))
            : Optional.empty());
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
