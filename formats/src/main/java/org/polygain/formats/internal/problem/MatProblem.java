package org.polygain.formats.internal.problem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.polygain.formats.InputException;
import org.polygain.formats.internal.document.Documents;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.document.Suggestions;
import org.polygain.formats.internal.io.Numbers;
import org.polygain.formats.internal.io.Refusal;
import org.polygain.formats.internal.io.TextFiles;
import org.polygain.formats.internal.mat.MatVariable;
import org.polygain.formats.internal.matrix.Grid;
import org.polygain.formats.internal.matrix.MatrixReader;
import org.polygain.formats.internal.matrix.Shape;
import org.polygain.formats.internal.problem.UsualNames.Scope;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Problem.Variation;

/** A MAT-file as a whole problem: it becomes a document whose values name its variables. */
public final class MatProblem {
  private static final List<String> KEYS =
      List.of(
          "A",
          "B1",
          "B2",
          "C",
          "D",
          "D11",
          "E",
          "Q",
          "R",
          "N",
          "sampleTime",
          "measurement",
          "D21",
          "D22",
          "order",
          "pid",
          "mask",
          "ignore",
          VertexIndex.KEY,
          SystemPlant.KEY,
          SystemPlant.CONTROLS,
          SystemPlant.MEASURED,
          "G",
          "S",
          "KS",
          "T");

  private final MatNames names;
  private final UsualNames usual;
  private final Reading reading;
  private final Map<String, String> asked = new HashMap<>();
  private final Map<String, Selection> taken = new LinkedHashMap<>();
  private final Map<String, Object> document = new LinkedHashMap<>();
  private final Optional<MatPlant> system;

  private MatProblem(Path file, Map<String, String> mapping) {
    VertexIndex index =
        Suggestions.match(VertexIndex.KEY, mapping.keySet())
            .map(mapping::get)
            .map(word -> VertexIndex.parse(word, why -> Refusal.of(file, why)))
            .orElse(VertexIndex.UNSAID);
    names = MatNames.asProblem(file, index);
    usual = new UsualNames(names);
    reading = new Reading(names);
    mapping.forEach((role, value) -> note(role, value.strip()));
    system = MatPlant.find(reading, asked);
  }

  /** Reads a file, with the user's choice of variables, or "none", for some keys. */
  static Problem read(
      Path file,
      Map<String, String> mapping,
      Optional<Variation> chosen,
      Consumer<String> notices) {
    MatProblem mat = new MatProblem(file, mapping);
    mat.system.ifPresentOrElse(mat::chooseBeside, mat::choose);
    List<String> choices = new ArrayList<>(List.of(file + ": " + mat.describe()));
    mat.taken.values().stream()
        .flatMap(selection -> selection.variables().stream())
        .forEach(variable -> mat.names.checkVertexIndex(variable, choices::add));
    Optional<Variation> variation = chosen.or(() -> mat.storedVariation(choices::add));
    ProblemReader reader =
        ProblemReader.ofMatFile(
            new MatrixReader(mat::resolve),
            text -> mat.system.flatMap(plant -> plant.resolve(text, choices::add)),
            variation,
            choices::add);
    Problem problem;
    try {
      problem = reader.read(Documents.of(file.toString(), mat.document), file);
    } catch (InputException e) {
      // A matrix that does not fit is best understood from what was taken.
      choices.forEach(notices);
      throw e;
    }
    if (mat.system.isPresent()) {
      mat.system.get().checkNeighbours();
      // A system has said all there is to say about these.
      Stream.concat(reader.given().stream(), Stream.of("E", "sampleTime"))
          .forEach(key -> mat.reading.settle(key, true));
    }
    Leftovers.check(mat.reading, problem, reader.appendedOutputs());
    choices.forEach(notices);
    return problem;
  }

  /** Reads a text named variation, beside the plant or in a struct named uncertainty there. */
  private Optional<Variation> storedVariation(Consumer<String> notices) {
    Map<String, Variation> found = new TreeMap<>();
    names
        .texts()
        .forEach(
            (name, text) -> {
              int dot = name.lastIndexOf('.') + 1;
              String scope = name.substring(0, dot).replaceFirst("(?i)uncertainty\\.$", "");
              if (Variations.isKey(name.substring(dot)) && reading.isNear(scope)) {
                Variations.find(text).ifPresent(variation -> found.put(name, variation));
              }
            });
    if (found.values().stream().distinct().count() > 1) {
      throw names.question(
          String.join(" and ", found.keySet())
              + " differ. Choose --variation constant or --variation arbitrary");
    }
    found.keySet().forEach(name -> notices.accept("the variation is taken from " + name));
    return found.values().stream().findFirst();
  }

  private void note(String role, String value) {
    boolean none = value.equalsIgnoreCase("none");
    Optional<String> key = Suggestions.match(role, KEYS);
    if (key.filter(known -> !MatPlant.SYSTEMS.contains(known)).isEmpty()
        && none
        && names.exists(role)) {
      names.ignore(role);
      return;
    }
    String found =
        key.or(() -> Suggestions.match(role, Aliases.TOP.keySet()).map(Aliases.TOP::get))
            .orElseThrow(
                () ->
                    names.question(
                        TextFiles.quote(role)
                            + " cannot be mapped; write KEY=VARIABLE with one of the keys "
                            + String.join(", ", KEYS)));
    if (found.equals("ignore")) {
      names.ignoreAll(value);
    } else if (!found.equals(VertexIndex.KEY)) {
      asked.put(found, value);
      reading.settle(found, !none);
    }
  }

  /** The document's values are the keys of what was taken. */
  private Optional<List<Grid>> resolve(Node node, String role, Shape shape) {
    return Optional.ofNullable(taken.get(node.text()))
        .map(
            selection ->
                role.equals("radius")
                    ? List.of(selection.radius(names))
                    : selection.grids(names, role));
  }

  /** Takes what the user maps beside a plant that is one system. Nothing there is guessed. */
  private void chooseBeside(MatPlant plant) {
    plant.addTo(document);
    Stream.of("A", "B1", "B2", "C", "D", "D11", "E", "Q", "R", "N")
        .forEach(key -> take(key, Optional::empty));
    if (asked.containsKey("sampleTime") && !isChosen("sampleTime")) {
      document.put("sampleTime", "0");
    }
    chooseSampleTime(Optional::empty);
    chooseStructure(new Scope(plant.scope(), false, ""));
    addIntervals();
  }

  private void chooseSampleTime(Supplier<Optional<MatVariable>> guess) {
    if (Double.isNaN(Numbers.parse(asked.getOrDefault("sampleTime", "")))) {
      take("sampleTime", guess);
    } else {
      document.put("sampleTime", asked.getOrDefault("sampleTime", ""));
    }
  }

  private void choose() {
    names.unfoldOnlyModel();
    Optional<MatVariable> found = take("A", usual::stateMatrix);
    if (found.isEmpty()) {
      new Variants(reading).checkWithoutStateMatrix();
    }
    MatVariable a = found.orElseThrow(() -> names.missing("A"));
    names.checkStates(a);
    checkSampledModel(a);
    new Variants(reading).checkStateMatrix();
    Selection state = taken.getOrDefault("A", Selection.of(a));
    Scope scope =
        usual.withControl(
            state.variables().size() == 1 || state.kind() == Selection.Kind.SPREAD
                ? Scope.of(a)
                : new Scope(a.scope(), Scope.of(a).lowerCase(), ""));
    MatVariable control =
        take("B2", () -> usual.of(scope, "B2").filter(b -> !names.hasNumberedTwin(b)))
            .orElseThrow(() -> new Variants(reading).withoutControl(a));
    take("B1", () -> usual.of(scope, "B1"));
    chooseOutput(scope, a, control);
    take("E", () -> descriptor(scope, a));
    chooseSampleTime(() -> SampleTimes.find(reading, a));
    chooseStructure(scope);
    addIntervals();
  }

  private void chooseStructure(Scope scope) {
    Map<String, Object> structure = new LinkedHashMap<>();
    String saved = scope.prefix() + "structure.";
    setting("order", saved + "order").ifPresent(order -> structure.put("order", order));
    setting("pid", saved + "pid.filter").ifPresent(t -> structure.put("pid", Map.of("filter", t)));
    // Unless a controller is asked for, a file means state feedback, whatever else it holds.
    boolean dynamic = !structure.isEmpty() && system.isEmpty();
    Optional<MatVariable> sensor =
        take("measurement", () -> dynamic ? usual.measurement(scope, saved) : Optional.empty());
    sensor.ifPresent(unused -> structure.put("measurement", "measurement"));
    take("mask", Optional::empty).ifPresent(unused -> structure.put("mask", "mask"));
    for (String key : List.of("D21", "D22")) {
      take(key, () -> sensor.flatMap(cy -> usual.besideMeasurement(scope, cy, key)));
    }
    List.of("order", "pid", "measurement", "mask").forEach(document::remove);
    document.put("structure", structure);
  }

  /** Returns a value that the user wrote out or named, or else that of a variable. */
  private Optional<String> setting(String key, String variable) {
    String written = asked.getOrDefault(key, names.texts().getOrDefault(variable, ""));
    if (written.equalsIgnoreCase("full") || !Double.isNaN(Numbers.parse(written))) {
      return Optional.of(written);
    }
    return take(key, () -> usual.exactly(variable)).map(unused -> key);
  }

  private void checkSampledModel(MatVariable a) {
    Optional<MatVariable> sampled =
        names
            .symbol(a.scope(), 'A', "d")
            .filter(v -> MatNames.areAlike(v, a) && names.variables().contains(v));
    if (sampled.isPresent() && !asked.containsKey("A")) {
      MatVariable ad = sampled.get();
      throw names.question(
          "is the plant %s, or the discrete-time %s? A delayed term is not supported. Choose %s or %s"
              .formatted(a, ad, names.choice("A", a.name()), names.choice("A", ad.name())));
    }
  }

  private void chooseOutput(Scope scope, MatVariable a, MatVariable control) {
    boolean weights = isChosen("Q") || isChosen("R");
    Optional<MatVariable> c = take("C", () -> weights ? Optional.empty() : usual.of(scope, "C"));
    if (c.isEmpty()) {
      take("D", Optional::empty);
      take("D11", Optional::empty);
      chooseWeights(scope, a, control);
      return;
    }
    List.of("Q", "R", "N").forEach(key -> take(key, Optional::empty));
    String tag = Spelling.of(c.get()).tag();
    if (tag.matches("2|y") && !names.hasNumberedTwin(c.get())) {
      take("D", () -> usual.any(scope, "D", "D22", "Dyu"));
      take("D11", () -> usual.any(scope, "D11", "D21", "Dyw"));
      return;
    }
    // D goes with C, and D12 and D11 go with C1 where there is one.
    boolean plain =
        Spelling.of(c.get()).letter() == 'C' && (tag.isEmpty() || tag.equals(scope.suffix()));
    boolean paired = !plain || usual.any(scope, "C", "C1", "Cz").isEmpty();
    take(
        "D",
        () ->
            usual
                .any(scope, "D", "D12", "Dzu", "Du")
                .filter(unused -> paired)
                .or(() -> plain ? usual.any(scope, "D", "D") : namedLike(c.get(), control)));
    take("D11", () -> usual.of(scope, "D11").filter(unused -> paired));
  }

  /** Returns the Dz of a Cz, if by its shape it can only be the control's. */
  private Optional<MatVariable> namedLike(MatVariable c, MatVariable control) {
    int disturbances = reading.first("B1").map(MatVariable::columns).orElse(c.columns());
    boolean doubt =
        disturbances == control.columns()
            && !reading.isSettled("D11")
            && usual.any(new Scope(c.scope(), false, ""), "D11", "D11", "Dzw", "Dw").isEmpty();
    return names
        .symbol(c.scope(), 'D', Spelling.of(c).tag())
        .filter(d -> Spelling.of(c).letter() == 'C' && names.variables().contains(d))
        .filter(d -> d.rows() == c.rows() && d.columns() == control.columns() && !doubt);
  }

  private void chooseWeights(Scope scope, MatVariable a, MatVariable control) {
    // A lone Q or R is as often a Gramian or a covariance, so it is asked about.
    Optional<MatVariable> q =
        asked.containsKey("Q")
            ? Optional.empty()
            : usual.of(scope, "Q").filter(v -> v.rows() == a.rows() || v.isScalar());
    Optional<MatVariable> r = asked.containsKey("R") ? Optional.empty() : usual.of(scope, "R");
    boolean both = (q.isPresent() || isChosen("Q")) && (r.isPresent() || isChosen("R"));
    take("Q", () -> q.filter(unused -> both));
    take("R", () -> r.filter(unused -> both));
    take(
        "N",
        () ->
            usual
                .of(scope, "N")
                .filter(n -> both && MatNames.areAlike(n, control) && !n.isScalar()));
  }

  private Optional<MatVariable> descriptor(Scope scope, MatVariable a) {
    Optional<MatVariable> e =
        usual
            .of(scope, "E")
            .filter(v -> MatNames.areAlike(v, a) && !names.values.isIdentity(v) && !isAskedFor(v));
    if (e.isPresent() && names.values.grids(e.get(), "E").size() > 1) {
      throw names.question(
          e.get()
              + " differs between the vertices. The design would hold for the hull of the plants"
              + " E\\A, E\\B, which need not hold those with an E in between. To accept that, choose "
              + names.choice("E", e.get().name())
              + ", or to leave it out, "
              + names.choice("E", "none"));
    }
    // Without a B1, the plant may well be dx/dt = A·x + B·u + E·w. An ss object's e is never that.
    return e.filter(v -> !reading.isOpen("B1") || v.field().equals("e"));
  }

  private void addIntervals() {
    Map<String, Object> intervals = new LinkedHashMap<>();
    for (Map.Entry<String, Selection> entry : taken.entrySet()) {
      if (entry.getValue().isInterval()) {
        intervals.put(entry.getKey(), Map.of("radius", entry.getKey()));
      }
    }
    if (!intervals.isEmpty()) {
      document.put("uncertainty", Map.of("interval", intervals));
    }
  }

  private boolean isChosen(String key) {
    return !asked.getOrDefault(key, "none").equalsIgnoreCase("none");
  }

  /** Takes the user's choice for a key, or else the usual variable. Returns the first variable. */
  private Optional<MatVariable> take(String key, Supplier<Optional<MatVariable>> guess) {
    Optional<Selection> selection;
    if (asked.containsKey(key)) {
      selection =
          isChosen(key)
              ? Optional.of(Selection.parse(asked.getOrDefault(key, ""), this::named))
              : Optional.empty();
    } else {
      // A variable that has another part is not guessed for this one.
      selection =
          guess
              .get()
              .filter(v -> key.equals("A") || !(isAskedFor(v) || reading.isUsed(v)))
              .filter(reading::isAtEveryVertex)
              .map(Selection::of);
    }
    selection.ifPresent(
        found -> {
          taken.put(key, found);
          document.put(key, key);
          found.variables().forEach(variable -> reading.take(key, variable));
        });
    return selection.map(Selection::first);
  }

  private boolean isAskedFor(MatVariable variable) {
    return asked.values().stream()
        .flatMap(value -> Arrays.stream(value.split("/", -1)))
        .anyMatch(name -> name.equals(variable.name()) || name.equals(variable.field()));
  }

  /** Looks beside A first. */
  private MatVariable named(String name) {
    String beside = reading.first("A").map(MatVariable::scope).orElse("") + name;
    boolean there = names.variables().stream().anyMatch(v -> v.name().equals(beside));
    return names.named(there ? beside : name);
  }

  private String describe() {
    StringJoiner mapping = new StringJoiner(", ", "taking ", "");
    system.stream().flatMap(MatPlant::choices).forEach(mapping::add);
    taken.forEach((key, selection) -> mapping.add(key + " = " + selection));
    List<MatVariable> unused = new ArrayList<>(names.everything());
    unused.removeIf(variable -> variable.isEmpty() || reading.isUsed(variable));
    return mapping
        + (unused.isEmpty() ? "" : "; not used: " + MatNames.list(unused))
        + (document.containsKey("sampleTime") || system.isPresent()
            ? ""
            : "; continuous time (for discrete time, add "
                + names.choice("sampleTime", "SECONDS")
                + ")");
  }
}
