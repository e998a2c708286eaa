package org.polygain.formats.internal.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.polygain.formats.internal.mat.MatVariable;

/** Finds the variables that have a key's usual names, and asks where several have. */
final class UsualNames {
  private final MatNames names;

  UsualNames(MatNames names) {
    this.names = names;
  }

  /** Returns the variable for a key of a document that names only the file. */
  MatVariable forKey(String key) {
    if (PlantMatrices.KEYS.contains(key)) {
      names.unfoldOnlyModel();
    }
    if (names.variables().size() == 1) {
      return names.variables().get(0);
    }
    if (key.equals("A")) {
      return stateMatrix().orElseThrow(() -> names.missing(key));
    }
    List<MatVariable> found =
        names.variables().stream()
            .map(MatVariable::scope)
            .distinct()
            .flatMap(scope -> of(new Scope(scope, false, ""), key).stream())
            .toList();
    return single(key, found).orElseThrow(() -> names.missing(key));
  }

  /** The struct that holds a plant, whether its A is written a, and A's tag, as in Ad or A_nom. */
  record Scope(String prefix, boolean lowerCase, String suffix) {
    static Scope of(MatVariable a) {
      Spelling name = Spelling.of(a);
      boolean tagged = name.letter() == 'A' && !name.tag().equals("f");
      return new Scope(a.scope(), a.field().equals("a"), tagged ? name.tag() : "");
    }
  }

  /** Returns the nearest struct with a control input, of a scope's own and those around it. */
  Scope withControl(Scope own) {
    for (int end = own.prefix().length(); ; end = own.prefix().lastIndexOf('.', end - 2) + 1) {
      Scope scope = new Scope(own.prefix().substring(0, end), own.lowerCase(), own.suffix());
      if (!all(scope, "B2", "Bu", "B", "Bf").isEmpty()) {
        return scope;
      }
      if (end == 0) {
        return own;
      }
    }
  }

  Optional<MatVariable> stateMatrix() {
    boolean larger =
        names.variables().stream().anyMatch(v -> Spelling.of(v).isSymbol('A') && v.rows() > 1);
    for (String name : List.of("A", "Af", "a")) {
      // A struct array or a cell gives one variable, so several are several plants.
      List<MatVariable> found =
          names.variables().stream()
              .filter(v -> v.field().equals(name) && !v.isObject() && !v.isEmpty())
              .filter(v -> !(name.equals("a") && v.isScalar() && larger))
              .toList();
      List<MatVariable> square = found.stream().filter(v -> v.rows() == v.columns()).toList();
      if (!found.isEmpty()) {
        return single("A", square.isEmpty() ? found : square);
      }
    }
    return Optional.empty();
  }

  /** Returns the variable that usually plays a key's part. */
  Optional<MatVariable> of(Scope scope, String key) {
    return switch (key) {
      case "B2" -> any(scope, key, "B2", "Bu").or(() -> any(scope, key, "B", "Bf"));
      case "B1" -> any(scope, key, "B1", "Bw", "Bd", "Bfw");
      case "C" -> any(scope, key, "C1", "Cz").or(() -> plainC(scope));
      case "D" -> any(scope, key, "D12", "Dzu", "Du").or(() -> any(scope, key, "D"));
      case "D11" -> any(scope, key, "D11", "Dzw", "Dw");
      case "E" -> any(scope, key, "E", "Ef");
      case "Q" -> any(scope, key, "Q", "Qx");
      case "R" -> any(scope, key, "R", "Ru");
      case "N" -> any(scope, key, "N", "Nxu");
      case "measurement" -> any(scope, key, "Cy", "C2");
      case "D21" -> any(scope, key, "D21", "Dyw");
      case "D22" -> any(scope, key, "D22", "Dyu");
      default -> any(scope, key, key);
    };
  }

  Optional<MatVariable> exactly(String name) {
    return names.variables().stream().filter(v -> v.name().equals(name)).findFirst();
  }

  /** Returns what a controller measures. A plain C is that only if it is not taken for z. */
  Optional<MatVariable> measurement(Scope scope, String struct) {
    return exactly(struct + "measurement")
        .or(() -> of(scope, "measurement"))
        .or(() -> any(scope, "measurement", "C"));
  }

  /** Returns the D21 or D22 that is not zero and, by its name and rows, goes with a Cy. */
  Optional<MatVariable> besideMeasurement(Scope scope, MatVariable cy, String key) {
    boolean plainC = cy.field().equals("C") && all(scope, "Cy", "C2").isEmpty();
    return plainC || Spelling.fold(cy.field()).matches("c[2y]|measurement")
        ? of(scope, key).filter(d -> d.rows() == cy.rows() && !names.values.isZero(d))
        : Optional.empty();
  }

  /** Returns the one variable with any of some names, with A's tag or else without. */
  Optional<MatVariable> any(Scope scope, String key, String... usual) {
    return single(key, all(scope, usual));
  }

  /** C is as often the measurement, so it is taken only where the other names settle it. */
  private Optional<MatVariable> plainC(Scope scope) {
    List<MatVariable> candidates = all(scope, "C", "Cf", "H", "Hf");
    boolean settled =
        !all(scope, "B2", "Bu", "C2", "Cy", "D12", "D11").isEmpty()
            && candidates.size() == 1
            && Spelling.of(candidates.get(0)).letter() == 'C'
            && !candidates.get(0).field().equalsIgnoreCase("Cf");
    if (candidates.isEmpty() || settled) {
      return candidates.stream().findFirst();
    }
    throw names.question(
        "is the performance output z given by "
            + candidates.stream().map(MatVariable::toString).collect(Collectors.joining(" or "))
            + "? Such a matrix is often the measurement instead. Choose "
            + choices("C", candidates)
            + ", or for z = (x, u), "
            + (names.isReferred() ? "leave C and D out" : names.choice("C", "none")));
  }

  private List<MatVariable> all(Scope scope, String... usual) {
    List<MatVariable> tagged = spelled(scope, scope.suffix(), usual);
    if (scope.suffix().isEmpty() || !tagged.isEmpty()) {
      return tagged;
    }
    // The inputs of a continuous A are not those of Ad.
    boolean foreign =
        scope.suffix().equals("d")
            && names.symbol(scope.prefix(), 'A', "").isPresent()
            && usual[0].matches("[BE].*");
    return foreign ? List.of() : spelled(scope, "", usual);
  }

  private List<MatVariable> spelled(Scope scope, String suffix, String... usual) {
    List<String> folded = Arrays.stream(usual).map(name -> Spelling.fold(name) + suffix).toList();
    return names.variables().stream()
        .filter(v -> !v.isObject() && !v.isEmpty() && v.scope().equals(scope.prefix()))
        .filter(v -> folded.contains(Spelling.fold(v.field())))
        .filter(v -> scope.lowerCase() || !Spelling.of(v).small() || isSmallMatrix(v))
        // Beside A1 and A2, B1 is a vertex's. Beside Ad, so is Bd. But B1 alone is not A1's.
        .filter(v -> suffix.isEmpty() ? names.model(v).isEmpty() : !isChannel(v))
        .toList();
  }

  private boolean isChannel(MatVariable variable) {
    return Spelling.fold(variable.field()).matches("[bc][12]|d[12][12]")
        && !names.hasNumberedTwin(variable);
  }

  /** A workspace is full of small letters, such as e, r, c1 and bw, that are no matrices. */
  private boolean isSmallMatrix(MatVariable variable) {
    return variable.field().length() > 1
        && (!variable.isScalar()
            || names.variables().stream()
                .filter(v -> v.scope().equals(variable.scope()))
                .noneMatch(v -> v.field().equals("A") && v.rows() > 1));
  }

  private Optional<MatVariable> single(String key, List<MatVariable> found) {
    if (found.size() > 1) {
      throw names.question(
          "%s could be any of %s; choose %s%s"
              .formatted(key, MatNames.list(found), choices(key, found), asVertices(key, found)));
    }
    return found.stream().findFirst();
  }

  private String asVertices(String key, List<MatVariable> found) {
    boolean fit =
        found.stream().allMatch(v -> v.pages() == 1 && MatNames.areAlike(v, found.get(0)));
    return fit && key.equals("A") && !names.isReferred()
        ? ", or as vertices, "
            + names.choice(key, new Selection(Selection.Kind.VERTICES, found).text())
        : "";
  }

  private String choices(String key, List<MatVariable> candidates) {
    return candidates.stream()
        .limit(3)
        .map(variable -> names.choice(key, variable.name()))
        .collect(Collectors.joining(" or "));
  }
}
