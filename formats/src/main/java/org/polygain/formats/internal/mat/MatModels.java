package org.polygain.formats.internal.mat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.polygain.formats.internal.io.Limits;
import org.polygain.formats.internal.mat.ObjectStore.UnknownLayout;

/** The linear models in a workspace, by name. Each is decoded only when it is asked for. */
public final class MatModels {
  /**
   * A variable that holds models.
   *
   * @param name of the object or struct; of the first variable, for a model in several
   * @param objectClass empty if it is no object
   * @param parts the variables that make up a model that is no object
   */
  public record Candidate(String name, String objectClass, List<String> parts) {
    public boolean isObject() {
      return !objectClass.isEmpty();
    }

    @Override
    public String toString() {
      return name + " (" + (isObject() ? objectClass : String.join(", ", parts)) + ")";
    }
  }

  private static final String ANY_MODEL =
      String.join("|", MatlabModels.CLASSES, Cures.OTHER_MODELS, "uss|ufrd|genss");

  private final Origin origin;
  private final Workspace workspace;
  private final Unpacker unpacker;
  private final Supplier<List<MatValue>> objectCells;
  private @Nullable ObjectStore store;

  MatModels(
      Origin origin, Workspace workspace, Unpacker unpacker, Supplier<List<MatValue>> objectCells) {
    this.origin = origin;
    this.workspace = workspace;
    this.unpacker = unpacker;
    this.objectCells = objectCells;
  }

  /** Returns the variables that hold models, with those of a class that is refused. */
  public List<Candidate> candidates() {
    Map<String, Candidate> found = new LinkedHashMap<>();
    looseForm().ifPresent(form -> found.put(form.get(0), new Candidate(form.get(0), "", form)));
    workspace.walk(
        item -> {
          String name = item.name();
          String type = objectClass(item.value());
          if (type.matches(ANY_MODEL)) {
            found.merge(name, new Candidate(name, type, List.of()), (one, other) -> one);
          } else if (item.value() instanceof MatValue.Struct struct && hasItems(struct)) {
            Properties fields = Properties.of(decoding(name), struct, 0);
            PlainModels.form(fields)
                .map(form -> present(fields, form, name + "."))
                .ifPresent(parts -> found.put(name, new Candidate(name, "", parts)));
          }
          return type.isEmpty();
        });
    return List.copyOf(found.values());
  }

  /** Returns the models of a name: several for an array or a cell. A matrix is a static gain. */
  public List<MatSystem> read(String name) {
    Decoding decoding = decoding(name);
    Optional<List<String>> loose = looseForm().filter(form -> form.get(0).equals(name));
    List<MatValue> values =
        loose.isPresent()
            ? List.of(workspace.asStruct())
            : workspace.find(name).stream().map(Workspace.Item::value).toList();
    List<MatSystem> models = new ArrayList<>();
    for (MatValue value : values) {
      try {
        models.addAll(read(decoding, value));
      } catch (UnknownLayout e) {
        String type = objectClass(value);
        String detail = String.valueOf(e.getMessage());
        throw decoding.error(
            type.isEmpty()
                ? "this is not read as a system, since " + detail + "; save it as an ss or a tf"
                : Cures.unknownLayout(name, type, detail, origin));
      }
      if (models.size() > Limits.VERTICES) {
        throw decoding.error(Limits.tooManyVertices());
      }
    }
    if (models.isEmpty()) {
      throw decoding.error("it holds no model; save one in it");
    }
    return models;
  }

  /** Returns the texts of a variable, if it is characters, strings or a cell of those. */
  public Optional<List<String>> texts(String name) {
    List<String> texts = new ArrayList<>();
    for (Workspace.Item item : workspace.find(name)) {
      try {
        Optional<List<String>> some =
            item.value() instanceof MatValue.Numeric
                ? Optional.empty()
                : decoding(name).texts(item.value());
        if (some.isEmpty()) {
          return Optional.empty();
        }
        texts.addAll(some.get());
      } catch (UnknownLayout e) {
        throw origin.error(name, "this text is not read (" + e.getMessage() + "); save it as char");
      }
    }
    return texts.isEmpty() ? Optional.empty() : Optional.of(texts);
  }

  /** Returns the matrices and Ts of state-space models by field, with 0x0 where one has none. */
  Map<String, List<DMatrixRMaj>> matrices(String name) {
    Map<String, List<DMatrixRMaj>> fields = new LinkedHashMap<>();
    List<MatSystem> models = read(name);
    try {
      Labels unused = Labels.shared(models.stream().map(MatSystem::labels).toList());
    } catch (IllegalArgumentException e) {
      throw origin.error(name, String.valueOf(e.getMessage()));
    }
    for (MatSystem model : models) {
      if (!(model.dynamics() instanceof MatSystem.Matrices matrices)) {
        throw origin.error(
            name, "a transfer function has no matrices; give it whole, to the key plant or G");
      }
      for (String letter : List.of("A", "B", "C", "D", "E")) {
        fields
            .computeIfAbsent(letter.toLowerCase(Locale.ROOT), unused -> new ArrayList<>())
            .add(matrices.byName().getOrDefault(letter, new DMatrixRMaj(0, 0)));
      }
      fields
          .computeIfAbsent("Ts", unused -> new ArrayList<>())
          .add(new DMatrixRMaj(new double[] {model.sampleTime().orElse(0)}));
    }
    fields.values().removeIf(pages -> pages.stream().allMatch(page -> page.data.length == 0));
    return fields;
  }

  private List<MatSystem> read(Decoding decoding, MatValue value) {
    String type = objectClass(value);
    if (value instanceof MatValue.Opaque object && type.matches(MatlabModels.CLASSES)) {
      return MatlabModels.read(decoding, object);
    }
    if (value instanceof MatValue.Struct struct && type.matches("|ss|tf|zpk")) {
      List<MatSystem> models = new ArrayList<>();
      for (int i = 0; hasItems(struct) && i < struct.size().count(); i++) {
        Properties fields = Properties.of(decoding, struct, i);
        models.addAll(
            type.isEmpty()
                ? PlainModels.read(fields)
                : List.of(OctaveModels.read(decoding, type, fields)));
      }
      return models;
    }
    if (!type.isEmpty()) {
      throw decoding.error(Cures.ofClass(decoding.place(), type));
    }
    if (value instanceof MatValue.Numeric array && array.size().count() > 0) {
      return unpacker.pages(decoding.place(), array, false).stream().map(MatSystem::gain).toList();
    }
    throw new UnknownLayout("it is or holds something empty, a text or a function");
  }

  /** Returns the variables at the top level that together are a model. */
  private Optional<List<String>> looseForm() {
    Properties variables = Properties.of(decoding(""), workspace.asStruct(), 0);
    return PlainModels.form(variables).map(form -> present(variables, form, ""));
  }

  private static List<String> present(Properties fields, List<String> form, String scope) {
    return form.stream().filter(fields.names()::contains).map(name -> scope + name).toList();
  }

  private static boolean hasItems(MatValue.Struct struct) {
    return struct.size().count() > 0 && !struct.fields().isEmpty();
  }

  private static String objectClass(MatValue value) {
    return value instanceof MatValue.Opaque object
        ? object.objectClass()
        : value instanceof MatValue.Struct struct ? struct.objectClass() : "";
  }

  private Decoding decoding(String place) {
    return new Decoding(origin, unpacker, this::store, place);
  }

  private ObjectStore store() {
    ObjectStore opened = store == null ? new ObjectStore(origin, objectCells.get()) : store;
    store = opened;
    return opened;
  }
}
