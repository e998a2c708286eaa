package org.polygain.formats.internal.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.io.Limits;
import org.polygain.formats.internal.mat.Labels;
import org.polygain.formats.internal.matrix.Grid;
import org.polygain.formats.internal.system.Grids;
import org.polygain.formats.internal.system.LinearSystem;
import org.polygain.formats.internal.system.Realization;
import org.polygain.formats.internal.system.SystemReader;

/** The systems at a plant's vertices, realized alike, so that there are plants between them. */
final class SystemVertices {
  private final List<LinearSystem> models = new ArrayList<>();

  /** Where each model is written. All of a file's array stand at one place. */
  private final List<Node> places = new ArrayList<>();

  private final List<Realization> realizations;
  private final Labels labels;

  SystemVertices(List<Node> nodes, SystemReader systems, boolean discrete) {
    List<Labels> named = new ArrayList<>();
    for (Node node : nodes) {
      for (LinearSystem model : systems.readAll(node, discrete)) {
        models.add(model);
        places.add(node);
        named.add(systems.labels(node, model));
        checkLikeFirst(model, node);
      }
    }
    List<Realization> each = new ArrayList<>();
    for (int i = 0; i < models.size(); i++) {
      LinearSystem model = models.get(i);
      each.add(
          model.isTransfer() ? systems.realize(model, places.get(i), discrete) : model.given());
    }
    realizations =
        models.size() > 1 && areTransfers()
            ? Specifications.checked(
                nodes.get(0), () -> LinearSystem.realizeAlike(models, discrete))
            : each;
    for (int i = 0; i < models.size(); i++) {
      checkLikeFirst(realizations.get(i), places.get(i));
    }
    labels = Specifications.checked(nodes.get(0), () -> Labels.shared(named));
  }

  Labels labels() {
    return labels;
  }

  boolean areTransfers() {
    return models.get(0).isTransfer();
  }

  /** Returns the matrices, with those of the state equation as they stand beside E. */
  List<Realization> realizations() {
    return realizations;
  }

  /** Returns the matrices of the equations that are solved for dx/dt. */
  List<Realization> explicit() {
    if (areTransfers()) {
      return realizations;
    }
    List<Realization> solved = new ArrayList<>();
    for (LinearSystem model : models) {
      solved.add(Specifications.checked(place(solved.size()), model::explicit));
    }
    return solved;
  }

  Node place(int vertex) {
    return places.get(vertex);
  }

  boolean differInDescriptor() {
    Optional<Grid> first = models.get(0).descriptor();
    return !descriptors().stream().allMatch(e -> areEqual(e, first));
  }

  private static boolean areEqual(Optional<Grid> one, Optional<Grid> other) {
    return one.map(e -> other.filter(same -> Grids.areEqual(e, same)).isPresent())
        .orElse(other.isEmpty());
  }

  List<Optional<Grid>> descriptors() {
    return models.stream().map(LinearSystem::descriptor).toList();
  }

  private void checkLikeFirst(LinearSystem model, Node node) {
    LinearSystem first = models.get(0);
    if (models.size() > Limits.VERTICES) {
      throw node.error(Limits.tooManyVertices());
    }
    if (model.inputs() != first.inputs()
        || model.outputs() != first.outputs()
        || model.isTransfer() != first.isTransfer()) {
      throw node.error(
          "the vertices must be alike; give each as many inputs and outputs, and all as"
              + " transfer functions or all as {A, B, C, D}");
    }
  }

  private void checkLikeFirst(Realization plant, Node node) {
    Magnitudes.check(plant, node);
    int states = realizations.get(0).states();
    if (plant.states() != states) {
      throw node.error(
          ("a vertex has %s states and the first has %s, so no plants lie between them; give all one"
                  + " order, or write one system with parameters")
              .formatted(plant.states(), states));
    }
    if (realizations.size() > 1 && plant.hasParameters()) {
      throw node.error("a list of systems gives vertices already; keep one kind of uncertainty");
    }
  }
}
