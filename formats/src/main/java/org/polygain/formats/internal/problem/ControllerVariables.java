package org.polygain.formats.internal.problem;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.mat.MatModels.Candidate;
import org.polygain.formats.internal.mat.MatVariable;
import org.polygain.formats.internal.matrix.Grid;
import org.polygain.formats.internal.matrix.MatrixReader;
import org.polygain.formats.internal.matrix.Shape;
import org.polygain.formats.internal.system.SystemReader;

/** A MAT-file's variables as the values of a document, each of which refers to its variable. */
final class ControllerVariables implements MatrixReader.References, SystemReader.References {
  /** A value is this and a variable's name. */
  private static final String MARK = "@";

  private final Path file;
  private final MatNames names;
  private final List<Candidate> models;
  private final Consumer<String> notices;

  ControllerVariables(Path file, Consumer<String> notices) {
    this.file = file;
    this.notices = notices;
    names = MatNames.inReference(file, String.valueOf(file.getFileName()), VertexIndex.UNSAID);
    models = names.models().candidates();
  }

  /** Returns every variable by its name, with K for one that can only be the controller. */
  Map<String, String> all() {
    Map<String, String> values = byName();
    List<String> all = List.copyOf(values.keySet());
    if (all.size() == 1 && (isModel(all.get(0)) || !all.get(0).matches("(?i)L|k[pid]"))) {
      return Map.of("K", values.values().iterator().next());
    }
    // A gain may be a field of the one struct that has such a field.
    for (String gain : List.of("K", "L")) {
      List<String> fields = all.stream().filter(name -> name.endsWith("." + gain)).toList();
      if (fields.size() == 1) {
        values.computeIfAbsent(gain, unused -> values.get(fields.get(0)));
      }
    }
    Optional.ofNullable(names.texts().get(Variations.KEY))
        .ifPresent(word -> values.put(Variations.KEY, word));
    return values;
  }

  /** Returns as K the variable or the struct that the user named, and the file's sample time. */
  Map<String, String> chosen(String choice) {
    String key = choice.equals("L") ? "L" : "K";
    Map<String, String> values = new LinkedHashMap<>();
    Map<String, String> all = byName();
    all.forEach(
        (name, value) -> {
          if (isWithin(name, choice)) {
            values.put(key + name.substring(choice.length()), value);
          }
        });
    if (values.isEmpty()) {
      values.put(key, value(names.named(choice)));
    }
    for (String shared : List.of("sampleTime", "formatVersion", "seconds")) {
      values.computeIfAbsent(shared, all::get);
    }
    return values;
  }

  /** A model is one value, so that its delay, its E or its sample time cannot be passed over. */
  private Map<String, String> byName() {
    Map<String, String> values = new LinkedHashMap<>();
    names.variables().forEach(variable -> values.put(variable.name(), value(variable)));
    for (Candidate model : models) {
      if (isModel(model.name())) {
        values.keySet().removeIf(name -> isWithin(name, model.name()));
        values.put(model.name(), MARK + model.name());
      }
    }
    return values;
  }

  /** Returns whether a variable is an object or a struct that holds a whole model. */
  private boolean isModel(String name) {
    return models.stream().anyMatch(one -> one.name().equals(name) && !one.parts().contains(name));
  }

  private static boolean isWithin(String name, String outer) {
    return name.equals(outer) || name.startsWith(outer + ".");
  }

  private static String value(MatVariable variable) {
    return variable.isEmpty() ? "[]" : MARK + variable.name();
  }

  @Override
  public Optional<List<Grid>> resolve(Node node, String role, Shape shape) {
    if (isModel(name(node))) {
      throw node.error("this is a whole system, and no matrix; " + choice().orElseThrow());
    }
    return Optional.of(names.values.grids(names.named(name(node)), role));
  }

  /** Returns the model that a variable is, or is a part of. */
  @Override
  public Optional<SystemReader.Stored> resolve(Node node) {
    String name = name(node);
    return models.stream()
        .filter(model -> model.name().equals(name) || model.parts().contains(name))
        .findFirst()
        .map(model -> StoredSystems.of(names.models().read(model.name()), node, notices));
  }

  /** Says how to choose among the file's models, if it has any. */
  Optional<String> choice() {
    return Optional.of(models)
        .filter(some -> !some.isEmpty())
        .map(
            some ->
                "name the controller, as in %s:%s. The file holds %s"
                    .formatted(
                        file.getFileName(),
                        some.get(0).name(),
                        some.stream().map(Candidate::toString).collect(Collectors.joining(", "))));
  }

  private static String name(Node node) {
    if (!node.text().startsWith(MARK)) {
      throw node.error("expected numbers here");
    }
    return node.text().substring(MARK.length());
  }
}
