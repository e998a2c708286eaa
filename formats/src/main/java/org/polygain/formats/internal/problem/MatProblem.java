package org.polygain.formats.internal.problem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.polygain.formats.InputException;
import org.polygain.formats.internal.document.Documents;
import org.polygain.formats.internal.document.Suggestions;
import org.polygain.formats.internal.io.Numbers;
import org.polygain.formats.internal.io.Refusal;
import org.polygain.formats.internal.io.TextFiles;
import org.polygain.formats.internal.mat.MatVariable;
import org.polygain.formats.internal.matrix.MatrixReader;
import org.polygain.synthesis.Problem;

/** A MAT-file as a whole problem: it becomes a document whose values name its variables. */
public final class MatProblem {
  private static final List<String> KEYS =
      List.of("A", "B1", "B2", "C", "D", "D11", "E", "Q", "R", "sampleTime", "measurement", "mask");

  /** Which model of a workspace is meant. An Ad, as c2d leaves it, has Bd and Ts to itself. */
  private enum Model {
    ONLY,
    SAMPLED,
    BESIDE_SAMPLED
  }

  private final MatNames names;
  private final Map<String, String> asked = new HashMap<>();
  private final Map<String, MatVariable> taken = new LinkedHashMap<>();
  private final Map<String, Object> document = new LinkedHashMap<>();

  private MatProblem(Path file, Map<String, String> mapping) {
    mapping.forEach(
        (role, variable) -> {
          String key =
              Suggestions.match(role.equalsIgnoreCase("Ts") ? "sampleTime" : role, KEYS)
                  .orElseThrow(
                      () ->
                          Refusal.at(
                              file.toString(),
                              0,
                              "",
                              TextFiles.quote(role)
                                  + " cannot be mapped; write KEY=VARIABLE with one of the keys "
                                  + String.join(", ", KEYS)));
          asked.put(key, variable.strip());
        });
    names = MatNames.asProblem(file);
  }

  /** Reads a file, with the user's choice of variable, or "none", for some keys. */
  public static Problem read(Path file, Map<String, String> mapping, Consumer<String> notices) {
    MatProblem mat = new MatProblem(file, mapping);
    mat.choose();
    notices.accept(file + ": " + mat.describe());
    MatrixReader matrices =
        new MatrixReader(
            (node, role, shape) ->
                mat.taken.values().stream()
                    .filter(variable -> variable.name().equals(node.text()))
                    .findFirst()
                    .map(mat.names::grids));
    return new ProblemReader(matrices, notices)
        .read(Documents.of(file.toString(), mat.document), file);
  }

  private void choose() {
    MatVariable a =
        take("A", () -> Optional.of(names.stateMatrix())).orElseThrow(() -> names.missing("A"));
    names.checkStates(a);
    MatNames.Scope scope = MatNames.Scope.of(a);
    Model model = model(scope, a);
    chooseInputs(scope, model);
    chooseOutput(scope, a);
    take("E", () -> descriptor(a));
    chooseSampleTime(scope, a, model);
    Map<String, Object> structure = new LinkedHashMap<>();
    for (String key : List.of("measurement", "mask")) {
      take(key, Optional::empty).ifPresent(variable -> structure.put(key, variable.name()));
      document.remove(key);
    }
    document.put("structure", structure);
  }

  private Model model(MatNames.Scope scope, MatVariable a) {
    Optional<MatVariable> sampled = names.any(scope, "A", "Ad");
    if (sampled.isEmpty()) {
      return Model.ONLY;
    }
    if (!asked.containsKey("A")) {
      throw names.question(
          "is the plant "
              + a
              + ", or the discrete-time "
              + sampled.get()
              + "? Choose "
              + names.choice("A", a.name())
              + " or "
              + names.choice("A", sampled.get().name()));
    }
    return sampled.get().equals(a) ? Model.SAMPLED : Model.BESIDE_SAMPLED;
  }

  private void chooseInputs(MatNames.Scope scope, Model model) {
    take(
        "B1",
        () ->
            names
                .usual(scope, "B1")
                .filter(b -> model == Model.ONLY || !b.field().equalsIgnoreCase("Bd")));
    Optional<MatVariable> control =
        take(
            "B2",
            () -> model == Model.SAMPLED ? names.any(scope, "B2", "Bd") : names.usual(scope, "B2"));
    if (control.isEmpty()) {
      throw names.missing("B2");
    }
  }

  private void chooseSampleTime(MatNames.Scope scope, MatVariable a, Model model) {
    String given = asked.getOrDefault("sampleTime", "");
    if (!Double.isNaN(Numbers.parse(given))) {
      document.put("sampleTime", given);
      return;
    }
    Optional<MatVariable> time =
        take(
            "sampleTime",
            () -> model == Model.BESIDE_SAMPLED ? Optional.empty() : sampleTime(scope));
    if (model == Model.SAMPLED && time.isEmpty() && !asked.containsKey("sampleTime")) {
      throw names.question(
          "what is the sample time of "
              + a
              + "? Choose "
              + names.choice("sampleTime", "SECONDS")
              + " or "
              + names.choice("sampleTime", "none"));
    }
  }

  private void chooseOutput(MatNames.Scope scope, MatVariable a) {
    boolean weights = isChosen("Q") || isChosen("R");
    Optional<MatVariable> c = take("C", () -> weights ? Optional.empty() : names.usual(scope, "C"));
    if (c.isEmpty()) {
      take("D", Optional::empty);
      take("D11", Optional::empty);
      // A lone Q or R is more often a Gramian or a covariance than a weight.
      Optional<MatVariable> q =
          names.usual(scope, "Q").filter(v -> v.rows() == a.rows() || v.isScalar());
      Optional<MatVariable> r = names.usual(scope, "R");
      boolean both = (q.isPresent() || isChosen("Q")) && (r.isPresent() || isChosen("R"));
      take("Q", () -> q.filter(unused -> both));
      take("R", () -> r.filter(unused -> both));
      return;
    }
    take("Q", Optional::empty);
    take("R", Optional::empty);
    // D goes with C, and D12 and D11 go with C1 where there is one.
    boolean plain = c.get().field().equalsIgnoreCase("C");
    boolean paired = !plain || names.any(scope, "C", "C1", "Cz").isEmpty();
    take(
        "D",
        () ->
            names
                .any(scope, "D", "D12", "Dzu", "Du")
                .filter(unused -> paired)
                .or(() -> plainD(scope, c.get())));
    take("D11", () -> names.usual(scope, "D11").filter(unused -> paired));
  }

  private Optional<MatVariable> plainD(MatNames.Scope scope, MatVariable c) {
    Optional<MatVariable> d = names.any(scope, "D", "D");
    if (d.isEmpty() || c.field().equalsIgnoreCase("C")) {
      return d;
    }
    if (d.get().rows() == c.rows() && !names.isZero(d.get())) {
      throw ask("does " + d.get() + " belong to the performance output " + c.name(), "D", d.get());
    }
    return Optional.empty();
  }

  private Optional<MatVariable> descriptor(MatVariable a) {
    Optional<MatVariable> e = names.companion(a, "E").filter(v -> !taken.containsValue(v));
    // Without a B1, the plant may well be dx/dt = A·x + B·u + E·w. An ss object's e is never that.
    Optional<MatVariable> any =
        names
            .usual(MatNames.Scope.of(a), "E")
            .filter(v -> v.rows() == a.rows() && !taken.containsValue(v));
    boolean doubt = any.isPresent() && !taken.containsKey("B1") && !any.get().field().equals("e");
    if (doubt && (e.isPresent() || any.get().columns() != a.rows())) {
      String name = any.get().name();
      throw names.question(
          "is "
              + any.get()
              + " a descriptor matrix, as in E dx/dt = A x + B u, or the input of the disturbance?"
              + " Choose "
              + (e.isPresent() ? names.choice("E", name) + " or " : "")
              + names.choice("B1", name)
              + ", or to leave it out, "
              + names.choice("E", "none"));
    }
    Optional<MatVariable> outside = names.descriptor(new MatNames.Scope("", false), a);
    if (any.isEmpty() && outside.isPresent() && !isAskedFor(outside.get())) {
      throw ask("is " + outside.get() + " the descriptor matrix of " + a, "E", outside.get());
    }
    return e;
  }

  private Optional<MatVariable> sampleTime(MatNames.Scope scope) {
    Optional<MatVariable> time = names.usual(scope, "sampleTime");
    Optional<MatVariable> step = names.any(scope, "sampleTime", "dt").filter(MatVariable::isScalar);
    if (time.isEmpty() && step.isPresent() && !names.isZero(step.get())) {
      throw ask(
          "is " + step.get().name() + " the sample time of a discrete-time plant",
          "sampleTime",
          step.get());
    }
    return time;
  }

  private InputException ask(String question, String key, MatVariable variable) {
    return names.question(
        question
            + "? Choose "
            + names.choice(key, variable.name())
            + " or "
            + names.choice(key, "none"));
  }

  private boolean isChosen(String key) {
    return !asked.getOrDefault(key, "none").equalsIgnoreCase("none");
  }

  /** Takes the user's choice for a key, or else the usual variable. */
  private Optional<MatVariable> take(String key, Supplier<Optional<MatVariable>> usual) {
    Optional<MatVariable> variable;
    if (asked.containsKey(key)) {
      variable = isChosen(key) ? Optional.of(named(asked.getOrDefault(key, ""))) : Optional.empty();
    } else {
      // A variable that the user gave another part is not guessed for this one.
      variable = usual.get().filter(v -> key.equals("A") || !isAskedFor(v));
    }
    variable.ifPresent(
        found -> {
          taken.put(key, found);
          document.put(key, found.name());
        });
    return variable;
  }

  private boolean isAskedFor(MatVariable variable) {
    return asked.containsValue(variable.name()) || asked.containsValue(variable.field());
  }

  /** Looks beside A first. */
  private MatVariable named(String name) {
    String beside = Optional.ofNullable(taken.get("A")).map(MatVariable::scope).orElse("") + name;
    boolean there = names.variables().stream().anyMatch(v -> v.name().equals(beside));
    return names.named(there ? beside : name);
  }

  private String describe() {
    StringJoiner mapping = new StringJoiner(", ", "taking ", "");
    taken.forEach((key, variable) -> mapping.add(key + " = " + variable));
    List<MatVariable> unused = new ArrayList<>(names.variables());
    unused.removeIf(variable -> variable.isEmpty() || taken.containsValue(variable));
    return mapping
        + (unused.isEmpty() ? "" : "; not used: " + MatNames.list(unused))
        + (document.containsKey("sampleTime")
            ? ""
            : "; continuous time (for discrete time, add "
                + names.choice("sampleTime", "SECONDS")
                + ")");
  }
}
