package org.polygain.formats.internal.problem;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.polygain.formats.InputException;
import org.polygain.formats.internal.mat.MatVariable;

/** What one problem has taken from a MAT-file, and what the user has said about the rest. */
final class Reading {
  final MatNames names;
  private final Map<String, List<MatVariable>> taken = new HashMap<>();
  private final Set<MatVariable> used = new HashSet<>();
  private final Set<String> homes = new HashSet<>();
  private final Map<String, Boolean> settled = new HashMap<>();

  Reading(MatNames names) {
    this.names = names;
  }

  void take(String key, MatVariable variable) {
    List<MatVariable> earlier = taken.computeIfAbsent(key, unused -> new ArrayList<>());
    if (used.add(variable) || !earlier.contains(variable)) {
      earlier.add(variable);
    }
    if (PlantMatrices.KEYS.contains(key) || key.equals("num")) {
      homes.add(variable.scope());
    }
  }

  /** Records the struct of a plant that is one object. */
  void addHome(String scope) {
    homes.add(scope);
  }

  /** Records that the user gave a key a value, or said that it has none. */
  void settle(String key, boolean hasValue) {
    settled.put(key, hasValue);
  }

  boolean hasValue(String key) {
    return settled.getOrDefault(key, false) || !taken(key).isEmpty();
  }

  boolean isSettled(String key) {
    return settled.containsKey(key);
  }

  /** Returns whether a key has its default for want of anything else. */
  boolean isOpen(String key) {
    return !isSettled(key) && taken(key).isEmpty();
  }

  List<MatVariable> taken(String key) {
    return taken.getOrDefault(key, List.of());
  }

  Optional<MatVariable> first(String key) {
    return taken(key).stream().findFirst();
  }

  boolean isUsed(MatVariable variable) {
    return used.contains(variable);
  }

  /** Returns false for a field that some of the structs with a vertex's A have, but not all. */
  boolean isAtEveryVertex(MatVariable variable) {
    List<String> structs = taken("A").stream().map(MatVariable::scope).distinct().toList();
    return !structs.contains(variable.scope())
        || structs.stream().allMatch(struct -> struct.startsWith(variable.scope()))
        || structs.stream().allMatch(struct -> names.exists(struct + variable.field()));
  }

  /** Small letters count only beside a small a, or as a tagged matrix or a feedthrough like d12. */
  boolean isSymbol(MatVariable variable, char letter) {
    Spelling name = Spelling.of(variable);
    boolean style = first("A").filter(a -> Spelling.of(a).small()).isPresent();
    if (name.small()
        && name.letter() == letter
        && name.tag().matches("|[12]{1,2}|[zy]?[uw]|[zy]")) {
      return style
          || (!name.tag().isEmpty() && !variable.isScalar())
          || (letter == 'D' && name.tag().length() == 2 && hasValue("C"));
    }
    return name.isSymbol(letter) && !(name.small() && variable.isScalar());
  }

  /** Returns whether a struct is the plant's or lies around it. */
  boolean isNear(String scope) {
    return homes.stream().anyMatch(home -> home.startsWith(scope));
  }

  /** Returns the variables that are left over, except those in another model's struct. */
  List<MatVariable> left() {
    List<String> others = otherModels();
    return unused().filter(v -> others.stream().noneMatch(other -> isIn(v, other))).toList();
  }

  /** Returns the variables that are left over beside the plant or in a struct around it. */
  List<MatVariable> near() {
    return unused().filter(v -> isNear(v.scope())).toList();
  }

  /** Returns a question with its answers, the last of which leaves some variables out. */
  InputException ask(String question, List<String> answers, List<MatVariable> doubtful) {
    return names.question(
        question
            + (answers.isEmpty() ? " To" : " Choose " + String.join(" or ", answers) + ", or to")
            + " leave "
            + (doubtful.size() == 1 ? "it" : "them")
            + " out, "
            + (answers.isEmpty() ? "add " : "")
            + names.ignoring(doubtful));
  }

  private Stream<MatVariable> unused() {
    return names.variables().stream().filter(v -> !v.isEmpty() && !isUsed(v));
  }

  private boolean isIn(MatVariable variable, String model) {
    return isNear(model) ? variable.scope().equals(model) : variable.scope().startsWith(model);
  }

  /** Returns the structs with an A and a B of their own, such as a controller or a filter. */
  private List<String> otherModels() {
    Set<String> withA = new LinkedHashSet<>();
    Set<String> withB = new HashSet<>();
    for (MatVariable variable : names.everything()) {
      if (variable.field().matches("Af?") || (variable.field().equals("a") && isModel(variable))) {
        withA.add(variable.scope());
      } else if (variable.field().matches("b|B[2uf]?")) {
        withB.add(variable.scope());
      }
    }
    return withA.stream().filter(scope -> withB.contains(scope) && !homes.contains(scope)).toList();
  }

  /** Scalars a and b are more often coefficients, unless they are those of an ss object. */
  private boolean isModel(MatVariable a) {
    return a.rows() > 1 || names.exists(a.scope() + "lti.tsam");
  }
}
