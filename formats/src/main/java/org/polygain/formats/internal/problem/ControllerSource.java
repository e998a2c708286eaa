package org.polygain.formats.internal.problem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.polygain.formats.internal.document.Documents;
import org.polygain.formats.internal.document.Fields;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.io.Comments;
import org.polygain.formats.internal.io.Limits;
import org.polygain.formats.internal.io.TextFiles;
import org.polygain.formats.internal.mat.MatFile;
import org.polygain.formats.internal.matrix.MatrixReader;
import org.polygain.formats.internal.matrix.Shape;
import org.polygain.formats.internal.result.ResultValues;
import org.polygain.formats.internal.system.SystemReader;

/** The named values of a YAML, JSON, script or MAT file, all as one document. */
final class ControllerSource {
  /** One statement: brackets may span lines, a text may hold anything, and ; or a line ends it. */
  private static final Pattern STATEMENT =
      Pattern.compile("(?:(?<=[=(,] ?)'(?:[^'\\n]|'')*+'?|\\[[^\\]]*+\\]|[^;\\n\\[']++|')++");

  private static final Pattern ASSIGNMENT =
      Pattern.compile("(?s)\\s*+(\\w++(?:\\.\\w++)*+)([({][^=]*+)?+\\s*+=(.*)");

  private static final Pattern CALL = Pattern.compile("(?s)(ss|tf|pid) *\\(([^()]*+)\\)");
  private static final Pattern ARGUMENT = Pattern.compile("(?:\\[[^\\]]*+\\]|[^,\\[]++)++");

  /** A fifth argument of pid is left out, as MATLAB's discrete derivative is not Polygain's. */
  private static final Map<String, List<String>> ARGUMENTS =
      Map.of(
          "ss", List.of("A", "B", "C", "D", "Ts"),
          "tf", List.of("num", "den", "Ts"),
          "pid", List.of("kp", "ki", "kd", "Tf"));

  // Where a design's pieces begin. They follow K, and may be larger than any file that is read.
  private static final String JSON_PIECES = "\n  \"certificate\": {\n    \"pieces\": [\n";
  private static final String SCRIPT_PIECES =
      "\ncertificate = struct();\ncertificate.pieces = {};\n";

  final Node root;
  final MatrixReader reader;
  final SystemReader.References models;

  /** Whether it is a script or a MAT-file, whose other names may be anything. */
  final boolean workspace;

  private final List<Path> sources = new ArrayList<>();
  private final Set<String> unclear = new HashSet<>();

  /** Says how to choose among the models of a MAT-file. */
  private Supplier<Optional<String>> choice = Optional::empty;

  /** Opens a file; of a MAT-file, one variable if the user named it. */
  ControllerSource(Path file, Optional<String> variable, Consumer<String> notices) {
    sources.add(file);
    boolean mat = MatFile.isOne(file);
    workspace = mat || TextFiles.extension(file).equals("m");
    if (mat) {
      ControllerVariables variables = new ControllerVariables(file, notices);
      Map<String, String> values = variable.map(variables::chosen).orElseGet(variables::all);
      root = Documents.of(file.toString(), nested(values));
      reader = new MatrixReader(variables);
      models = variables;
      choice = variables::choice;
      return;
    }
    root =
        workspace
            ? Documents.of(file.toString(), nested(assignments(file)))
            : Documents.parse(text(file, JSON_PIECES, "}"), file, (key, length) -> null);
    FileReferences files = new FileReferences(file, VertexIndex.UNSAID, notices, sources::add);
    reader = new MatrixReader(files);
    models = files::system;
    if (root.isMap() && !workspace) {
      root.find("format").ifPresent(format -> Fields.checkFormat(format, ResultValues.FORMAT));
    }
  }

  /** Takes a document that is in no file. A path in it starts at a folder. */
  ControllerSource(Node document, Path folder, Consumer<String> notices) {
    Path place = folder.resolve(document.file());
    FileReferences files = new FileReferences(place, VertexIndex.UNSAID, notices, sources::add);
    workspace = false;
    root = document;
    reader = new MatrixReader(files);
    models = files::system;
  }

  Optional<String> choice() {
    return choice.get();
  }

  /** Returns the file, and each file that it has named so far. */
  List<Path> sources() {
    return List.copyOf(sources);
  }

  /** Returns the value of the first of some keys that a map has, unless it is null or []. */
  Optional<Node> get(Node map, String... keys) {
    for (String key : keys) {
      Optional<Node> value = map.isMap() ? map.find(key) : Optional.empty();
      if (value.filter(found -> unclear.contains(found.place())).isPresent()) {
        throw value.get().error("it is set more than once; keep one");
      }
      if (value.filter(found -> !isEmpty(found)).isPresent()) {
        return value;
      }
    }
    return Optional.empty();
  }

  /** Returns some names of a workspace, without the others. */
  Node only(Node map, String... keys) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String key : keys) {
      get(map, key).ifPresent(value -> values.put(key, value.text()));
    }
    return Documents.of(map.file(), values);
  }

  private static boolean isEmpty(Node value) {
    return value.isNull()
        || (value.isList() && value.items().stream().allMatch(ControllerSource::isEmptyList))
        || (value.isScalar() && value.text().matches("\\s*\\[\\s*]\\s*"));
  }

  private static boolean isEmptyList(Node value) {
    return value.isList() && value.items().isEmpty();
  }

  /** Returns whether the file is a result for constant parameters. */
  boolean isForConstantParameters() {
    return root.isMap()
        && root.find(Variations.KEY)
            .filter(word -> word.isScalar() && word.text().matches("'?constant'?"))
            .isPresent();
  }

  double number(Node node) {
    return reader.matrix(node, "", Shape.of(1, 1), "one number").get(0);
  }

  /** Returns a file's text, or that of a large design up to its pieces, with an end added. */
  private static String text(Path file, String pieces, String end) {
    String start = file.toFile().length() > Limits.NUMBERS ? TextFiles.start(file) : "";
    int cut = start.indexOf(pieces);
    return cut < 0 ? TextFiles.read(file) : start.substring(0, cut) + end;
  }

  private Map<String, String> assignments(Path file) {
    Map<String, String> values = new LinkedHashMap<>();
    Matcher statement = STATEMENT.matcher(Comments.strip(text(file, SCRIPT_PIECES, "")));
    while (statement.find()) {
      Matcher assignment = ASSIGNMENT.matcher(statement.group());
      if (assignment.matches() && !assignment.group(3).strip().equals("struct()")) {
        String name = assignment.group(1);
        if (values.put(name, assignment.group(3).strip()) != null || assignment.group(2) != null) {
          unclear.add(name);
        }
      }
    }
    List.of("K", "controller").forEach(name -> spellOut(name, values));
    return values;
  }

  /** Makes K = ss(A, B, C, D), and the like for tf and pid, a struct with a field per argument. */
  private void spellOut(String name, Map<String, String> values) {
    Matcher call = CALL.matcher(values.getOrDefault(name, ""));
    if (!call.matches() || unclear.contains(name)) {
      return;
    }
    List<String> fields = ARGUMENTS.getOrDefault(call.group(1), List.of());
    List<String> given =
        ARGUMENT.matcher(call.group(2)).results().map(each -> each.group().strip()).toList();
    if (given.size() <= fields.size()) {
      values.put(name + ".Ts", "0");
      for (int k = 0; k < given.size(); k++) {
        values.put(name + "." + fields.get(k), values.getOrDefault(given.get(k), given.get(k)));
        if (unclear.contains(given.get(k))) {
          unclear.add(name + "." + fields.get(k));
        }
      }
    }
  }

  /** Makes a map of each struct, from names such as controller.A. */
  private static Map<String, Object> nested(Map<String, String> values) {
    Map<String, Object> top = new LinkedHashMap<>();
    Map<String, Map<String, String>> structs = new LinkedHashMap<>();
    values.forEach(
        (name, value) -> {
          String[] parts = name.split("\\.", 2);
          if (parts.length == 1) {
            top.put(name, value);
          } else {
            structs.computeIfAbsent(parts[0], key -> new LinkedHashMap<>()).put(parts[1], value);
          }
        });
    top.putAll(structs);
    return top;
  }
}
