package org.polygain.formats.internal.problem;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.polygain.formats.internal.document.Documents;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.document.Suggestions;
import org.polygain.formats.internal.io.Numbers;
import org.polygain.formats.internal.io.Refusal;
import org.polygain.formats.internal.io.TextFiles;
import org.polygain.formats.internal.mat.MatFile;
import org.polygain.formats.internal.matrix.Grid;
import org.polygain.formats.internal.matrix.MatrixReader;
import org.polygain.formats.internal.system.Grids;
import org.polygain.formats.internal.system.Realization;
import org.polygain.formats.internal.system.SystemReader;
import org.polygain.simulation.StateSpace;

/** One system alone, from a file of any kind. */
public record SystemFile(String name, StateSpace system, int states, int inputs, int outputs) {
  private static final Pattern NAMED = Pattern.compile("(?s)(.+?)[:#](" + MatSystems.NAME + ")");
  private static final String SAMPLE_TIME = "sampleTime";

  private static final List<String> SAMPLE_TIMES = List.of(SAMPLE_TIME, "Ts", "dt");

  /** The keys under which a document may hold its system. */
  private static final List<String> HOLDERS = List.of("system", "plant", "G", "controller");

  /** What may stand beside the keys of a system. */
  private static final List<String> SIDE_KEYS =
      List.of("name", "description", "constants", "ignore", "format", "$schema");

  /**
   * Reads FILE or FILE:VARIABLE.
   *
   * @param choices for a MAT-file, the sampleTime of plain matrices and the variables to ignore
   */
  public static SystemFile read(
      String argument, Map<String, String> choices, Consumer<String> notices) {
    Matcher named = NAMED.matcher(argument);
    boolean split = named.matches() && !exists(argument);
    Path file = path(split ? named.group(1) : argument);
    String variable = split ? named.group(2) : "";
    if (MatFile.isOne(file)) {
      return fromMat(file, variable, choices, notices);
    }
    Node root = Documents.parse(TextFiles.read(file, notices), file, ProblemReader::checkRow);
    return fromDocument(root, file, variable, choices, notices);
  }

  /** Reads a document that is in no file. A path in it starts at a folder. */
  public static SystemFile read(
      Node document, Path folder, Map<String, String> choices, Consumer<String> notices) {
    return fromDocument(document, folder.resolve(document.file()), "", choices, notices);
  }

  private static SystemFile fromMat(
      Path file, String variable, Map<String, String> choices, Consumer<String> notices) {
    MatNames names = MatNames.asProblem(file, VertexIndex.UNSAID);
    Map<String, String> document = new LinkedHashMap<>();
    choices.forEach(
        (key, value) -> {
          switch (Suggestions.match(key, List.of(SAMPLE_TIME, "Ts", "ignore")).orElse("")) {
            case "" ->
                throw names.question(
                    TextFiles.quote(key)
                        + " cannot be mapped here; there are sampleTime and ignore, and FILE:NAME"
                        + " chooses the system");
            case "ignore" -> names.ignoreAll(value);
            default -> document.put(SAMPLE_TIME, seconds(names, value.strip()));
          }
        });
    MatSystems found = new MatSystems(names, variable, "", name -> file + ":" + name);
    found.checkSingle();
    found.checkNeighbours(!document.isEmpty());
    if (variable.isEmpty()) {
      notices.accept(file + ": taking " + found.chosen());
    }
    String name = variable.isEmpty() ? found.chosen().name() : variable;
    Optional<Node> time = Documents.of(file.toString(), document).find(SAMPLE_TIME);
    Node node = Documents.of(file.toString(), Map.of(name, name)).find(name).orElseThrow();
    SystemReader reader =
        new SystemReader(
            new MatrixReader((text, role, shape) -> Optional.empty()),
            text -> Optional.of(StoredSystems.of(found.models(), text, notices)),
            notices);
    double seconds = reader.sampleTime(time, List.of(node));
    return of(stem(file) + ":" + name, realize(reader, node, seconds), seconds);
  }

  private static Realization realize(SystemReader reader, Node node, double sampleTime) {
    Realization system = reader.realize(reader.read(node, sampleTime > 0), node, sampleTime > 0);
    Stream.of(system.a(), system.b(), system.c(), system.d())
        .forEach(grid -> Magnitudes.checked(Grids.middle(grid), node));
    return system;
  }

  private static SystemFile of(String name, Realization system, double sampleTime) {
    return new SystemFile(
        name, system.rounded(sampleTime), system.states(), system.inputs(), system.outputs());
  }

  private static String seconds(MatNames names, String value) {
    if (value.equalsIgnoreCase("none") || !Double.isNaN(Numbers.parse(value))) {
      return value.equalsIgnoreCase("none") ? "0" : value;
    }
    List<Grid> grids = names.values.grids(names.named(value), "");
    if (grids.size() > 1 || grids.get(0).size() > 1) {
      throw names.question(value + " is not one number, as a sample time is");
    }
    return Double.toString(grids.get(0).numbers().get(0));
  }

  private static SystemFile fromDocument(
      Node root, Path file, String key, Map<String, String> choices, Consumer<String> notices) {
    if (!choices.isEmpty()) {
      throw root.error("names are mapped only for a MAT-file; here, add the key to the file");
    }
    FileReferences files = new FileReferences(file, VertexIndex.UNSAID, notices, source -> {});
    MatrixReader matrices = new MatrixReader(files);
    SystemReader reader = new SystemReader(matrices, files::system, notices);
    value(root, "constants").ifPresent(constants -> ProblemReader.define(constants, matrices));
    Node node = key.isEmpty() ? usual(root, notices) : at(root, key, notices);
    checkNoDelay(root, node);
    Optional<Node> time = sampleTime(root);
    double seconds = reader.sampleTime(time, List.of(node));
    Realization system = realize(reader, node, seconds);
    files.checkSystem(
        Grids.middle(system.a()),
        time.isPresent() || sampleTime(node).isPresent(),
        root.isMap() ? ProblemReader.ignored(root) : List.of());
    String name = value(root, "name").flatMap(Node::label).orElse(stem(file));
    return of(key.isEmpty() ? name : name + ":" + key, system, seconds);
  }

  private static Node usual(Node root, Consumer<String> notices) {
    if (!root.isMap()) {
      return root;
    }
    Optional<Node> ofProblem = value(root, "uncertainty").or(() -> value(root, "B2"));
    if (ofProblem.isPresent()) {
      throw ofProblem
          .get()
          .error(
              "this is a problem, and no one system; give {A, B, C, D}, or to find the norms of its"
                  + " closed loop, run verify");
    }
    List<Node> held = HOLDERS.stream().flatMap(key -> value(root, key).stream()).toList();
    if (held.size() > 1) {
      throw root.error(
          "which system is meant? Choose one, as in " + root.file() + ":" + held.get(0).place());
    }
    if (held.isEmpty()) {
      return root.without(SIDE_KEYS);
    }
    if (root.without(SIDE_KEYS).without(SAMPLE_TIMES).entries().size() > 1) {
      notices.accept(root.file() + ": taking " + held.get(0).place() + " alone");
    }
    Optional<Node> descriptor = value(root, "E");
    if (descriptor.isPresent()) {
      throw descriptor.get().error("indent it under " + held.get(0).place());
    }
    return held.get(0);
  }

  private static Node at(Node root, String path, Consumer<String> notices) {
    Node node = root;
    for (String key : path.split("\\.", -1)) {
      Node map = node;
      node =
          value(map, key)
              .orElseThrow(() -> map.error("there is no key " + key + "; name one with a system"));
    }
    if (value(root, "uncertainty").isPresent()) {
      notices.accept(root.file() + ": taking " + node.place() + " alone, without the uncertainty");
    }
    return node;
  }

  private static Optional<Node> sampleTime(Node map) {
    List<Node> given = SAMPLE_TIMES.stream().flatMap(key -> value(map, key).stream()).toList();
    if (given.size() > 1) {
      throw given.get(1).error("this is the sample time, which is given twice; keep one");
    }
    return given.stream().findFirst();
  }

  /** The keys beside a system are passed over, so one that would change it is refused here. */
  private static void checkNoDelay(Node root, Node system) {
    if (!system.place().isEmpty()) {
      root.entries()
          .forEach(
              (key, value) -> {
                if (Unsupported.namesDelay(key)) {
                  throw value.error(
                      "a delay has no finite order; multiply the system by its Pade approximation");
                }
              });
    }
  }

  private static Optional<Node> value(Node map, String key) {
    return map.isMap() ? map.find(key).filter(node -> !node.isNull()) : Optional.empty();
  }

  private static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  private static boolean exists(String name) {
    try {
      return Files.exists(Path.of(name));
    } catch (InvalidPathException colonOnWindows) {
      return false;
    }
  }

  private static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw Refusal.at(name, 0, "", "this is no file name on this system; write FILE:VARIABLE");
    }
  }
}
