package org.polygain.formats.internal.problem;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.polygain.formats.InputException;
import org.polygain.formats.internal.document.Suggestions;
import org.polygain.formats.internal.io.Limits;
import org.polygain.formats.internal.io.TextFiles;
import org.polygain.formats.internal.mat.MatFile;
import org.polygain.formats.internal.mat.MatModels;
import org.polygain.formats.internal.mat.MatVariable;

/** The variables of a MAT-file by name, and how the user is told to choose among them. */
final class MatNames {
  private static final int MAX_LISTED = 15;

  final MatValues values;
  private final MatFile file;
  private final VertexIndex index;
  private final Map<String, MatVariable> symbols = new HashMap<>();
  private final Set<String> ignored = new LinkedHashSet<>();
  private List<MatVariable> everything;
  private List<MatVariable> variables;

  /** How a document names the file; empty if the file is the whole problem. */
  private final String reference;

  private MatNames(Path path, String reference, VertexIndex index) {
    this.index = index;
    this.file = new MatFile(path, index == VertexIndex.FIRST);
    this.values = new MatValues(file);
    this.everything = file.variables();
    this.variables = everything;
    this.reference = reference;
    for (MatVariable variable : everything) {
      Spelling name = Spelling.of(variable);
      if (!variable.isEmpty() && !variable.isObject() && !name.small()) {
        symbols.putIfAbsent(variable.scope() + name.letter() + name.tag(), variable);
      }
    }
  }

  /** Opens a file that is a whole problem. */
  static MatNames asProblem(Path path, VertexIndex index) {
    return new MatNames(path, "", index);
  }

  /** Opens a file that a document refers to by some path. */
  static MatNames inReference(Path path, String written, VertexIndex index) {
    return new MatNames(path, written, index);
  }

  boolean isReferred() {
    return !reference.isEmpty();
  }

  /** Returns the variables that the user has not ruled out. */
  List<MatVariable> variables() {
    return variables;
  }

  List<MatVariable> everything() {
    return everything;
  }

  MatModels models() {
    return file.models();
  }

  /** Returns the systems that the user has not ruled out. */
  List<MatModels.Candidate> candidates() {
    return models().candidates().stream()
        .filter(each -> ignored.stream().noneMatch(name -> isWithin(each.name(), name)))
        .toList();
  }

  /** Puts the matrices of the file's one ss object in its place, unless there is a plain A. */
  void unfoldOnlyModel() {
    List<MatVariable> models =
        variables.stream().filter(variable -> variable.objectClass().equals("ss")).toList();
    if (models.size() == 1 && variables.stream().noneMatch(MatNames::mayBeStateMatrix)) {
      unfold(models.get(0));
    }
  }

  static boolean mayBeStateMatrix(MatVariable variable) {
    return !variable.isObject()
        && !variable.isEmpty()
        && (variable.field().matches("Af?")
            || (variable.field().equals("a") && variable.rows() > 1));
  }

  private void unfold(MatVariable object) {
    List<MatVariable> parts = file.unfold(object);
    everything = replaced(everything, object, parts);
    variables = replaced(variables, object, parts);
  }

  private static List<MatVariable> replaced(
      List<MatVariable> list, MatVariable object, List<MatVariable> parts) {
    return list.stream()
        .flatMap(variable -> variable.equals(object) ? parts.stream() : Stream.of(variable))
        .toList();
  }

  /** Returns the file's short texts by name. */
  Map<String, String> texts() {
    return file.texts();
  }

  /** Returns whether a variable or a struct has a name. */
  boolean exists(String name) {
    return everything.stream().anyMatch(variable -> isWithin(variable, name));
  }

  /** Returns whether a variable, a struct or a text has a name, and is not ruled out. */
  boolean holds(String name) {
    return ignored.stream().noneMatch(other -> isWithin(name, other))
        && (exists(name) || models().texts(name).isPresent());
  }

  /** Rules out the variables or structs in a list such as X/Y. */
  void ignoreAll(String list) {
    for (String name : list.split("/", -1)) {
      ignore(exists(name) ? name : named(name).name());
    }
  }

  /** Rules out a variable, or all of a struct. */
  void ignore(String name) {
    ignored.add(name);
    variables = variables.stream().filter(variable -> !isWithin(variable, name)).toList();
  }

  private static boolean isWithin(MatVariable variable, String name) {
    return isWithin(variable.name(), name);
  }

  private static boolean isWithin(String inner, String name) {
    return inner.equals(name) || inner.startsWith(name + ".");
  }

  /** Returns the variable with a capital letter and a tag, however that is spelled. */
  Optional<MatVariable> symbol(String scope, char letter, String tag) {
    return Optional.ofNullable(symbols.get(scope + letter + tag));
  }

  /** Returns whether a variable is one of two like B1 and B2, beside an A1 and an A2. */
  boolean hasNumberedTwin(MatVariable variable) {
    Spelling name = Spelling.of(variable);
    String twin = name.tag().equals("1") ? "2" : "1";
    return name.tag().matches("[12]")
        && fitsStateMatrix(variable, "1")
        && fitsStateMatrix(variable, "2")
        && symbol(variable.scope(), name.letter(), twin)
            .filter(other -> areAlike(other, variable))
            .isPresent();
  }

  private boolean fitsStateMatrix(MatVariable variable, String tag) {
    return symbol(variable.scope(), 'A', tag)
        .filter(a -> a.rows() == a.columns())
        .filter(a -> a.rows() == variable.rows() || a.rows() == variable.columns())
        .isPresent();
  }

  /** Returns the A whose tag ends a variable's, as that of Ad ends Bd and Bwd. */
  Optional<MatVariable> model(MatVariable variable) {
    String tag = Spelling.of(variable).tag();
    return Stream.of(tag, tag.replaceFirst("^(?:z?[uw]|z|1[12]?|2)(?=\\D)", ""))
        .filter(suffix -> !suffix.isEmpty() && !suffix.matches("[uwz]|[12][12]"))
        .filter(suffix -> !suffix.equals("f") || symbol(variable.scope(), 'A', "").isPresent())
        .filter(suffix -> !suffix.matches("[12]") || hasNumberedTwin(variable))
        .flatMap(suffix -> symbol(variable.scope(), 'A', suffix).stream())
        .filter(a -> a.rows() == a.columns() && (a.rows() > 1 || variable.rows() == 1))
        .findFirst();
  }

  boolean isOfIgnoredModel(MatVariable variable) {
    return model(variable).filter(a -> !variables.contains(a)).isPresent();
  }

  static boolean areAlike(MatVariable one, MatVariable other) {
    return one.rows() == other.rows() && one.columns() == other.columns();
  }

  /**
   * Returns the variable that the user named, with or without the structs around it. To name a
   * matrix of an object puts all of them in the object's place.
   */
  MatVariable named(String name) {
    everything.stream()
        .filter(variable -> variable.isObject() && name.startsWith(variable.name() + "."))
        .findFirst()
        .ifPresent(this::unfold);
    List<Predicate<MatVariable>> tests =
        List.of(
            variable -> variable.name().equals(name),
            variable -> variable.field().equals(name),
            variable -> variable.name().equalsIgnoreCase(name),
            variable -> variable.field().equalsIgnoreCase(name));
    for (Predicate<MatVariable> test : tests) {
      List<MatVariable> found = everything.stream().filter(test).toList();
      if (found.size() == 1) {
        return found.get(0);
      }
    }
    String near =
        Suggestions.nearest(name, variables.stream().map(MatVariable::name).toList())
            .map(other -> "did you mean " + other + "? ")
            .orElse("");
    throw question("there is no one variable " + TextFiles.quote(name) + "; " + near + contents());
  }

  void checkStates(MatVariable a) {
    if (a.rows() > Limits.STATES) {
      throw file.error(a.name(), Limits.tooManyStates(Integer.toString(a.rows())));
    }
  }

  /** Asks or says which index counts the vertices, where an array's shape does not show it. */
  void checkVertexIndex(MatVariable variable, Consumer<String> notices) {
    if (index != VertexIndex.UNSAID || !file.isCube(variable)) {
      return;
    }
    String first =
        "%s for %s[k, :, :], as np.stack gives"
            .formatted(literal(VertexIndex.KEY, "first"), variable.name());
    if (file.isFromSciPy() && !VertexIndex.isClearlyLast(values.pages(variable))) {
      throw question(
          "which index of %s counts the vertices? Choose %s, or %s for %s[:, :, k]"
              .formatted(variable, first, literal(VertexIndex.KEY, "last"), variable.name()));
    }
    notices.accept(
        "the last index of %s is taken to count the vertices%s"
            .formatted(variable, file.isFromSciPy() ? "; add " + first : ""));
  }

  InputException missing(String key) {
    checkNoObject(MatVariable::isUncertainObject);
    checkNoObject(variable -> variable.objectClass().matches("ss|idss|tf|zpk"));
    return question(
        "no variable is recognized as %s; name one, as in %s. %s"
            .formatted(key, choice(key, "NAME"), contents()));
  }

  InputException question(String doubt) {
    return file.error("", doubt);
  }

  /** Spells how the user gives a key a variable. */
  String choice(String key, String name) {
    return literal(key, isReferred() ? reference + ":" + name : name);
  }

  String literal(String key, String value) {
    return isReferred() ? "'" + key + ": " + value + "'" : "--map " + key + "=" + value;
  }

  /** Spells how the user rules out some variables, with those that are ruled out already. */
  String ignoring(List<MatVariable> more) {
    List<String> all =
        Stream.concat(ignored.stream(), more.stream().map(MatVariable::name)).toList();
    return literal("ignore", isReferred() ? all.toString() : String.join("/", all));
  }

  static String list(List<MatVariable> some) {
    return some.stream()
            .limit(MAX_LISTED)
            .map(MatVariable::toString)
            .collect(Collectors.joining(", "))
        + (some.size() > MAX_LISTED ? " and " + (some.size() - MAX_LISTED) + " more" : "");
  }

  private void checkNoObject(Predicate<MatVariable> meant) {
    for (MatVariable variable : variables) {
      if (variable.isObject() && meant.test(variable)) {
        throw file.objectRefusal(variable);
      }
    }
  }

  String contents() {
    return variables.isEmpty() ? "The file holds no matrix" : "The file holds " + list(variables);
  }
}
