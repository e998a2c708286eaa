package org.polygain.formats.internal.problem;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.mat.MatModels.Candidate;
import org.polygain.formats.internal.mat.MatVariable;
import org.polygain.formats.internal.system.SystemReader.Stored;

/** The systems of a MAT-file that is a whole problem: its plant, or its G and the weights. */
final class MatPlant {
  /** The keys that take a system. */
  static final List<String> SYSTEMS = List.of(SystemPlant.KEY, "G", "S", "KS", "T");

  static final List<String> CHANNELS = List.of(SystemPlant.CONTROLS, SystemPlant.MEASURED);

  static final List<String> WEIGHTS = SYSTEMS.subList(2, SYSTEMS.size());

  /** To map one of these is to take an ss object apart. */
  private static final List<String> OF_MATRICES = List.of("A", "B2", "C", "measurement");

  /** In the document, a system is this and its key, which no expression can be. */
  private static final String MARK = "@";

  private final Reading reading;
  private final MatNames names;
  private final Map<String, String> asked;
  private final Map<String, MatSystems> systems = new LinkedHashMap<>();
  private final String scope;

  private MatPlant(Reading reading, Map<String, String> asked, String key, String name) {
    this.reading = reading;
    this.names = reading.names;
    this.asked = asked;
    scope = scopeOf(take(key, name).chosen().name());
    reading.addHome(scope);
  }

  /** Returns the plant, if the user or the file gives it as a system and not by its matrices. */
  static Optional<MatPlant> find(Reading reading, Map<String, String> asked) {
    if (Stream.concat(SYSTEMS.stream(), CHANNELS.stream()).anyMatch(asked::containsKey)) {
      boolean loop =
          asked.containsKey("G")
              || (!asked.containsKey(SystemPlant.KEY)
                  && WEIGHTS.stream().anyMatch(asked::containsKey));
      String key = loop ? "G" : SystemPlant.KEY;
      return Optional.of(new MatPlant(reading, asked, key, asked.getOrDefault(key, "")));
    }
    if (OF_MATRICES.stream().anyMatch(asked::containsKey)) {
      return Optional.empty();
    }
    MatNames names = reading.names;
    List<Candidate> all = names.candidates();
    for (String key : List.of(SystemPlant.KEY, "G")) {
      if (all.stream().anyMatch(each -> hasItsKeys(names, each.name(), key))) {
        return Optional.of(new MatPlant(reading, asked, key, ""));
      }
    }
    List<String> objects = all.stream().filter(Candidate::isObject).map(Candidate::name).toList();
    boolean plain =
        names.variables().stream()
            .filter(MatNames::mayBeStateMatrix)
            .anyMatch(a -> objects.stream().noneMatch(object -> a.scope().equals(object + ".")));
    return objects.isEmpty() || plain
        ? Optional.empty()
        : Optional.of(new MatPlant(reading, asked, SystemPlant.KEY, ""));
  }

  /** Returns whether a system has a key's name, with the keys that go with that beside it. */
  private static boolean hasItsKeys(MatNames names, String name, String key) {
    String scope = scopeOf(name);
    Stream<String> beside =
        key.equals("G") ? WEIGHTS.stream().map(weight -> "weights." + weight) : CHANNELS.stream();
    return name.equals(scope + key) && beside.anyMatch(other -> names.holds(scope + other));
  }

  private static String scopeOf(String name) {
    return name.substring(0, name.lastIndexOf('.') + 1);
  }

  /** Returns the struct that holds the plant, with its dot. */
  String scope() {
    return scope;
  }

  void addTo(Map<String, Object> document) {
    if (asked.containsKey("G") && asked.containsKey(SystemPlant.KEY)) {
      throw names.question("plant and G are both mapped; keep one of the two");
    }
    systems.keySet().forEach(key -> document.put(key, MARK + key));
    Map<String, Object> weights = new LinkedHashMap<>();
    for (String key : WEIGHTS) {
      String saved = scope + "weights." + key;
      boolean usual = systems.containsKey("G") && names.holds(saved);
      String value = asked.getOrDefault(key, usual ? saved : "none");
      if (!value.equalsIgnoreCase("none")) {
        weights.put(key, weight(key, value));
      }
    }
    if (!weights.isEmpty()) {
      document.put("weights", weights);
    }
    for (String key : CHANNELS) {
      Optional.<Object>ofNullable(asked.get(key))
          .or(() -> channels(scope + key))
          .ifPresent(value -> document.put(key, value));
    }
  }

  /** A weight is a variable, a text in one, or written out. */
  private String weight(String key, String value) {
    if (!value.matches(MatSystems.NAME) || !Character.isLetter(value.charAt(0))) {
      return value;
    }
    Optional<List<String>> text = names.models().texts(value).filter(list -> list.size() == 1);
    if (text.isPresent()) {
      return text.get().get(0);
    }
    take(key, value);
    return MARK + key;
  }

  private Optional<Object> channels(String name) {
    if (!names.holds(name)) {
      return Optional.empty();
    }
    Optional<MatVariable> variable = new UsualNames(names).exactly(name);
    variable.ifPresent(found -> reading.take(name, found));
    Optional<List<String>> texts = names.models().texts(name);
    if (texts.isPresent() || variable.isEmpty()) {
      return texts.map(Object.class::cast);
    }
    return Optional.of(
        names.values.pages(variable.get()).stream()
            .flatMap(page -> Arrays.stream(page.data).boxed())
            .toList());
  }

  private MatSystems take(String key, String name) {
    MatSystems found = new MatSystems(names, name, key, choice -> names.literal(key, choice));
    systems.put(key, found);
    names.everything().stream()
        .filter(found::includes)
        .forEach(variable -> reading.take(SystemPlant.KEY, variable));
    return found;
  }

  Optional<Stored> resolve(Node text, Consumer<String> notices) {
    return systems.entrySet().stream()
        .filter(entry -> text.text().equals(MARK + entry.getKey()))
        .findFirst()
        .map(entry -> StoredSystems.of(entry.getValue().models(), text, notices));
  }

  /** Asks about what lies beside a system in plain variables. */
  void checkNeighbours() {
    systems.forEach(
        (key, system) -> {
          system.checkNeighbours(asked.containsKey("sampleTime"));
          if (!WEIGHTS.contains(key)) {
            system.checkAsPlant(reading::isUsed);
          }
        });
  }

  /** Returns each key with its system. */
  Stream<String> choices() {
    return systems.entrySet().stream()
        .map(entry -> entry.getKey() + " = " + entry.getValue().chosen());
  }
}
