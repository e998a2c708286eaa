package org.polygain.formats.internal.problem;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.polygain.formats.InputException;
import org.polygain.formats.internal.document.Suggestions;
import org.polygain.formats.internal.io.Limits;
import org.polygain.formats.internal.io.TextFiles;
import org.polygain.formats.internal.mat.MatFile;
import org.polygain.formats.internal.mat.MatVariable;
import org.polygain.formats.internal.matrix.Grid;

/** Finds the variables of a MAT-file by their usual names, and asks where those leave doubt. */
final class MatNames {
  private static final int MAX_LISTED = 15;

  private final MatFile file;
  private final List<MatVariable> variables;

  /** Spells, from a key and a variable, how the user makes a choice. */
  private final BiFunction<String, String, String> choice;

  private MatNames(Path path, BiFunction<String, String, String> choice) {
    this.file = new MatFile(path);
    this.variables = file.variables();
    this.choice = choice;
  }

  /** Opens a file that is a whole problem. */
  static MatNames asProblem(Path path) {
    return new MatNames(path, (key, name) -> "--map " + key + "=" + name);
  }

  /** Opens a file that a document refers to. */
  static MatNames inReference(Path path) {
    return new MatNames(
        path, (key, name) -> "'" + key + ": " + path.getFileName() + ":" + name + "'");
  }

  List<MatVariable> variables() {
    return variables;
  }

  /** Returns the variable that the user named, with or without the structs around it. */
  MatVariable named(String name) {
    List<Predicate<MatVariable>> tests =
        List.of(
            variable -> variable.name().equals(name),
            variable -> variable.field().equals(name),
            variable -> variable.name().equalsIgnoreCase(name),
            variable -> variable.field().equalsIgnoreCase(name));
    for (Predicate<MatVariable> test : tests) {
      List<MatVariable> found = variables.stream().filter(test).toList();
      if (found.size() == 1) {
        return found.get(0);
      }
    }
    checkNoObject(variable -> name.startsWith(variable.name() + "."));
    String near =
        Suggestions.nearest(name, variables.stream().map(MatVariable::name).toList())
            .map(other -> "did you mean " + other + "? ")
            .orElse("");
    throw file.error(
        "", "there is no one variable " + TextFiles.quote(name) + "; " + near + contents());
  }

  /** Returns the variable for a key of a document that names only the file. */
  MatVariable forKey(String key) {
    if (variables.size() == 1) {
      return variables.get(0);
    }
    if (key.equals("A")) {
      return stateMatrix();
    }
    List<MatVariable> found =
        variables.stream()
            .map(MatVariable::scope)
            .distinct()
            .flatMap(scope -> usual(new Scope(scope, false), key).stream())
            .toList();
    return single(key, found).orElseThrow(() -> missing(key));
  }

  /** The struct that holds a plant, and whether its A is written a. */
  record Scope(String prefix, boolean lowerCase) {
    static Scope of(MatVariable a) {
      return new Scope(a.scope(), a.field().equals("a"));
    }
  }

  MatVariable stateMatrix() {
    for (String name : List.of("A", "Af", "a")) {
      // A struct array or a cell gives one variable, so several are several plants.
      List<MatVariable> found =
          variables.stream()
              .filter(v -> v.field().equals(name) && !v.isObject() && !v.isEmpty())
              .toList();
      if (!found.isEmpty()) {
        return single("A", found).orElseThrow();
      }
    }
    throw missing("A");
  }

  void checkStates(MatVariable a) {
    if (a.rows() > Limits.STATES) {
      throw file.error(a.name(), Limits.tooManyStates(Integer.toString(a.rows())));
    }
  }

  /** Returns the variable that usually plays a key's part. */
  Optional<MatVariable> usual(Scope scope, String key) {
    return switch (key) {
      case "B2" -> any(scope, key, "B2", "Bu").or(() -> any(scope, key, "B", "Bf"));
      case "B1" -> any(scope, key, "B1", "Bw", "Bd", "Bfw");
      case "C" -> any(scope, key, "C1", "Cz").or(() -> plainC(scope));
      case "D" -> any(scope, key, "D12", "Dzu", "Du").or(() -> any(scope, key, "D"));
      case "D11" -> any(scope, key, "D11", "Dzw", "Dw");
      case "E" -> any(scope, key, "E", "Ef");
      case "measurement" -> any(scope, key, "Cy", "C2");
      case "sampleTime" ->
          any(scope, key, "Ts", "sampleTime", "lti.tsam", "lti.Ts")
              .or(() -> any(new Scope("", false), key, "Ts", "sampleTime"))
              .filter(MatVariable::isScalar);
      default -> any(scope, key, key);
    };
  }

  /** Returns the one variable with any of some names. */
  Optional<MatVariable> any(Scope scope, String key, String... names) {
    return single(key, all(scope, names));
  }

  /** Returns an E or a sample time beside A that would change the plant. */
  Optional<MatVariable> companion(MatVariable a, String key) {
    return key.equals("E")
        ? descriptor(Scope.of(a), a)
        : usual(Scope.of(a), key).filter(variable -> !isZero(variable));
  }

  /** Returns the E of a scope, if it has A's shape and is no identity. */
  Optional<MatVariable> descriptor(Scope scope, MatVariable a) {
    return usual(scope, "E")
        .filter(e -> e.rows() == a.rows() && e.columns() == a.rows())
        .filter(e -> !file.load(e).stream().allMatch(m -> MatrixFeatures_DDRM.isIdentity(m, 0)));
  }

  boolean isZero(MatVariable variable) {
    return file.load(variable).stream().allMatch(page -> MatrixFeatures_DDRM.isZeros(page, 0));
  }

  /** Returns a variable's matrices. An empty one is zero, as in MATLAB's ss. */
  List<Grid> grids(MatVariable variable) {
    List<DMatrixRMaj> pages = file.load(variable);
    return pages.isEmpty()
        ? List.of(Grid.scalar(0))
        : pages.stream().map(page -> Grid.of(page).loose()).toList();
  }

  InputException missing(String key) {
    checkNoObject(variable -> variable.objectClass().matches("u?ss|genss|idss|tf|zpk"));
    return file.error(
        "",
        "no variable is recognized as "
            + key
            + "; name one, as in "
            + choice(key, "NAME")
            + ". "
            + contents());
  }

  InputException question(String doubt) {
    return file.error("", doubt);
  }

  String choice(String key, String name) {
    return choice.apply(key, name);
  }

  static String list(List<MatVariable> some) {
    return some.stream()
            .limit(MAX_LISTED)
            .map(MatVariable::toString)
            .collect(Collectors.joining(", "))
        + (some.size() > MAX_LISTED ? " and " + (some.size() - MAX_LISTED) + " more" : "");
  }

  /** C is as often the measurement, so it is taken only where the other names settle it. */
  private Optional<MatVariable> plainC(Scope scope) {
    List<MatVariable> candidates = all(scope, "C", "Cf", "H", "Hf");
    boolean settled =
        !all(scope, "B2", "Bu", "C2", "Cy", "D12", "D11").isEmpty()
            && candidates.size() == 1
            && candidates.get(0).field().equalsIgnoreCase("C");
    if (candidates.isEmpty() || settled) {
      return candidates.stream().findFirst();
    }
    throw question(
        "is the performance output z given by "
            + candidates.stream().map(MatVariable::toString).collect(Collectors.joining(" or "))
            + "? Such a matrix is often the measurement instead. Choose "
            + choices("C", candidates)
            + ", or for z = (x, u), "
            + (choice("C", "").startsWith("-") ? choice("C", "none") : "leave C and D out"));
  }

  private List<MatVariable> all(Scope scope, String... names) {
    return variables.stream()
        .filter(v -> !v.isObject() && !v.isEmpty() && v.name().startsWith(scope.prefix()))
        .filter(
            v -> {
              String own = v.name().substring(scope.prefix().length());
              for (String name : names) {
                // A workspace is full of small letters, such as e and r, that are no matrices.
                String letter = scope.lowerCase() ? name.toLowerCase(Locale.ROOT) : name;
                if (name.length() > 1
                    ? own.equalsIgnoreCase(name)
                    : own.equals(letter) || own.equals(name)) {
                  return true;
                }
              }
              return false;
            })
        .toList();
  }

  private Optional<MatVariable> single(String key, List<MatVariable> found) {
    if (found.size() > 1) {
      throw question(key + " could be any of " + list(found) + "; choose " + choices(key, found));
    }
    return found.stream().findFirst();
  }

  private String choices(String key, List<MatVariable> candidates) {
    return candidates.stream()
        .limit(3)
        .map(variable -> choice(key, variable.name()))
        .collect(Collectors.joining(" or "));
  }

  private void checkNoObject(Predicate<MatVariable> meant) {
    for (MatVariable variable : variables) {
      if (variable.isObject() && meant.test(variable)) {
        throw file.objectRefusal(variable);
      }
    }
  }

  private String contents() {
    return variables.isEmpty() ? "The file holds no matrix" : "The file holds " + list(variables);
  }
}
