package org.polygain.formats.internal.mat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ejml.data.DMatrixRMaj;
import org.polygain.formats.InputException;
import org.polygain.formats.internal.io.Limits;
import org.polygain.formats.internal.io.TextFiles;

/** The arrays of a saved workspace, each unpacked only when it is asked for. */
public final class MatFile {
  private static final int MAX_VARIABLES = 10_000;

  private final Origin origin;
  private final String header;
  private final boolean pagesFirst;
  private final Workspace workspace;
  private final Unpacker unpacker;
  private final MatModels models;
  private final Set<String> cubes = new HashSet<>();
  private final Map<String, MatVariable> variables = new LinkedHashMap<>();
  private final Map<String, String> texts = new LinkedHashMap<>();
  private final Map<String, List<DMatrixRMaj>> loaded = new HashMap<>();

  /** Opens a file, in whose 3-D arrays the first or else the last index counts the matrices. */
  public MatFile(Path path, boolean pagesFirst) {
    this.pagesFirst = pagesFirst;
    origin = new Origin(path);
    byte[] bytes = TextFiles.bytes(path, Limits.MAT_BYTES);
    header = MatFormats.header(bytes);
    Contents contents = MatFormats.read(origin, bytes);
    workspace = new Workspace(origin, contents.variables());
    unpacker = new Unpacker(origin);
    models = new MatModels(origin, workspace, unpacker, contents.objectCells());
    workspace.walk(this::list);
  }

  /** Returns whether a file is a workspace: by its name, or because Octave has signed it. */
  public static boolean isOne(Path path) {
    return TextFiles.extension(path).equals("mat") || MatFormats.isOctaveText(path);
  }

  /** Returns the arrays of numbers and the objects, in the order of the file. */
  public List<MatVariable> variables() {
    return List.copyOf(variables.values());
  }

  public MatModels models() {
    return models;
  }

  /** Returns whether a variable is one 3-D array with three equal sides. */
  public boolean isCube(MatVariable variable) {
    return cubes.contains(variable.name()) && variable.pages() == variable.rows();
  }

  /** MATLAB puts a comma before the platform, and Octave names itself. */
  public boolean isFromSciPy() {
    return header.startsWith("MATLAB 5.0 MAT-file Platform:");
  }

  /** Returns the short texts by name. */
  public Map<String, String> texts() {
    return Collections.unmodifiableMap(texts);
  }

  /**
   * Returns the matrices of a variable; none if it is empty. Where an item of a cell or struct
   * array is empty or lacks the field, its matrix is 0x0, so that the others keep their places.
   */
  public List<DMatrixRMaj> load(MatVariable variable) {
    if (variable.isObject()) {
      throw objectRefusal(variable);
    }
    if (variable.pages() > Limits.VERTICES) {
      throw error(variable.name(), Limits.tooManyVertices());
    }
    return loaded.computeIfAbsent(variable.name(), name -> unpack(variable));
  }

  /**
   * Adds the matrices and the sample time of an ss object as the variables a, b, c, d, e and Ts
   * inside it, and returns those.
   */
  public List<MatVariable> unfold(MatVariable object) {
    List<MatVariable> parts = new ArrayList<>();
    models
        .matrices(object.name())
        .forEach(
            (field, pages) -> {
              String name = object.name() + "." + field;
              DMatrixRMaj largest =
                  Collections.max(pages, (one, other) -> one.data.length - other.data.length);
              loaded.put(name, pages);
              parts.add(new MatVariable(name, largest.numRows, largest.numCols, pages.size(), ""));
            });
    return parts;
  }

  public InputException error(String place, String problem) {
    return origin.error(place, problem);
  }

  /** Returns the refusal of an object where a matrix is wanted. */
  public InputException objectRefusal(MatVariable object) {
    String name = object.name();
    if (!object.objectClass().matches(MatlabModels.CLASSES)) {
      return error(name, Cures.ofClass(name, object.objectClass()));
    }
    return error(
        name,
        "this is a whole system, and no matrix; give it to the key plant or G"
            + (object.objectClass().equals("ss")
                ? ", or name a matrix, as in " + name + ".A"
                : ""));
  }

  private List<DMatrixRMaj> unpack(MatVariable variable) {
    List<DMatrixRMaj> pages = new ArrayList<>();
    for (Workspace.Item item : workspace.find(variable.name())) {
      if (item.value() instanceof MatValue.Numeric array && array.size().count() > 0) {
        pad(pages, item.slot().count() == variable.pages() ? item.slot().index() : 0);
        pages.addAll(unpacker.pages(item.name(), array, isStacked(array.size())));
        if (pages.size() > Limits.VERTICES) {
          throw error(item.name(), Limits.tooManyVertices());
        }
      }
    }
    pad(pages, pages.isEmpty() ? 0 : variable.pages());
    return List.copyOf(pages);
  }

  private static void pad(List<DMatrixRMaj> pages, long length) {
    while (pages.size() < length) {
      pages.add(new DMatrixRMaj(0, 0));
    }
  }

  private boolean isStacked(Size size) {
    return pagesFirst && size.rank() == 3;
  }

  private boolean list(Workspace.Item item) {
    Size size = item.value().size();
    if (item.value() instanceof MatValue.Numeric) {
      list(item, isStacked(size) ? size.pagesFirst() : size, "");
    } else if (item.value() instanceof MatValue.Opaque object) {
      list(item, size, object.objectClass());
    } else if (item.value() instanceof MatValue.Text text
        && size.count() > 0
        && size.count() <= MatValue.Text.SHORT
        && texts.size() < MAX_VARIABLES) {
      texts.put(item.name(), text.content().get());
    }
    return true;
  }

  private void list(Workspace.Item item, Size size, String objectClass) {
    String name = item.name();
    MatVariable earlier = variables.get(name);
    long pages =
        (earlier == null ? item.slot().count() : earlier.pages()) + Math.max(size.pages() - 1, 0);
    if (size.pages() > 1 && size.pages() == size.rows() && size.rows() == size.columns()) {
      cubes.add(name);
    }
    // An empty matrix, or a 0 that stands for a zero matrix, does not show the shape.
    MatVariable shape =
        earlier == null || size.count() > (long) earlier.rows() * earlier.columns()
            ? new MatVariable(name, size.pages() == 0 ? 0 : size.rows(), size.columns(), 0, "")
            : earlier;
    variables.put(
        name,
        new MatVariable(
            name,
            shape.rows(),
            shape.columns(),
            pages,
            earlier != null && earlier.isObject() ? earlier.objectClass() : objectClass));
    if (variables.size() > MAX_VARIABLES) {
      throw origin.tooManyVariables();
    }
  }
}
