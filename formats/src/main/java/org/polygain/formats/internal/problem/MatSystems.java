package org.polygain.formats.internal.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.formats.InputException;
import org.polygain.formats.internal.io.TextFiles;
import org.polygain.formats.internal.mat.MatModels.Candidate;
import org.polygain.formats.internal.mat.MatSystem;
import org.polygain.formats.internal.mat.MatVariable;

/**
 * The system that the user means in a MAT-file. An object is complete in itself. For a system in
 * plain variables, what lies beside them is asked about.
 */
final class MatSystems {
  /** A name, and perhaps one model of an array as MATLAB writes it: G(2), G{2} or G(:,:,2). */
  static final String NAME = "[\\w.]+(?:[({](?::, *:, *)?\\d{1,9}[)}])?";

  private static final Pattern INDEXED = Pattern.compile("([\\w.]+)[({][:, ]*(\\d{1,9})[)}]");
  private static final int MAX_LISTED = 15;

  private final MatNames names;
  private final Candidate chosen;
  private final Reading reading;
  private final List<MatSystem> models;

  /**
   * Reads a system.
   *
   * @param written its name, or nothing for the only one or the one that is named like the key
   * @param spelling how the user writes the choice of a name
   */
  MatSystems(MatNames names, String written, String key, UnaryOperator<String> spelling) {
    this.names = names;
    Matcher indexed = INDEXED.matcher(written);
    String name = indexed.matches() ? indexed.group(1) : written;
    chosen = name.isEmpty() ? usual(key, spelling) : named(name);
    reading = new Reading(names);
    List<MatSystem> all = names.models().read(chosen.name());
    List<MatSystem> timed = chosen.parts().isEmpty() ? all : withSampleTime(all);
    models = indexed.matches() ? one(timed, Integer.parseInt(indexed.group(2))) : timed;
  }

  Candidate chosen() {
    return chosen;
  }

  List<MatSystem> models() {
    return models;
  }

  /** Refuses an array, where vertices have no meaning. */
  void checkSingle() {
    if (models.size() > 1) {
      throw names.question(
          "%s holds %s models, and one is wanted here; choose it, as in %s(1)"
              .formatted(chosen.name(), models.size(), chosen.name()));
    }
  }

  /** Returns whether a variable lies in this system, or gives its sample time. */
  boolean includes(MatVariable variable) {
    return reading.isUsed(variable)
        || (chosen.parts().isEmpty() && (variable.name() + ".").startsWith(chosen.name() + "."));
  }

  /**
   * Asks about the variables that may change a system in plain variables.
   *
   * @param timed whether the user has given a sample time
   */
  void checkNeighbours(boolean timed) {
    if (chosen.parts().isEmpty()) {
      return;
    }
    if (timed || models.stream().allMatch(model -> model.sampleTime().isPresent())) {
      reading.settle("sampleTime", true);
    }
    // What lies in another system's struct is that one's.
    Set<String> others =
        names.candidates().stream()
            .map(other -> other.name() + ".")
            .filter(other -> !reading.isNear(other))
            .collect(Collectors.toSet());
    names.variables().stream()
        .filter(variable -> others.contains(variable.scope().replaceFirst("lti\\.$", "")))
        .forEach(variable -> reading.take("other", variable));
    checkBeside(reading, stateMatrix(), models.size());
  }

  /** Asks about a sample time, a delay or a descriptor matrix beside what was taken. */
  static void checkBeside(Reading reading, DMatrixRMaj a, int vertices) {
    MatNames names = reading.names;
    SampleTimes.check(reading, a, vertices);
    for (MatVariable variable : reading.near()) {
      Unsupported.checkKind(reading, variable);
      boolean small = reading.first("A").filter(first -> first.field().equals("a")).isPresent();
      if (variable.field().matches("E|Ef|M" + (variable.isScalar() && !small ? "" : "|e"))
          && reading.first("A").isPresent()
          && variable.rows() == a.numRows
          && variable.columns() == a.numRows
          && !names.values.isIdentity(variable)) {
        throw reading.ask(
            variable + " may be a descriptor matrix; if so, give it to the system as its E.",
            List.of(),
            List.of(variable));
      }
    }
  }

  /** Asks about the variables that may be further parts or vertices of a plant. */
  void checkAsPlant(Predicate<MatVariable> isTaken) {
    if (chosen.parts().isEmpty()) {
      return;
    }
    if (models.get(0).dynamics() instanceof MatSystem.Matrices) {
      new Variants(reading).check();
    }
    List<MatVariable> doubtful =
        reading.near().stream()
            .filter(v -> v.field().matches("B_?[12uw]|C_?[12yz]|D_?(?:[12][12]|[yz][uw])"))
            .filter(v -> !isTaken.test(v) && !names.values.isZero(v))
            .toList();
    if (!doubtful.isEmpty()) {
      throw reading.ask(
          "%s may belong to the plant, but %s has all of its inputs in B and its outputs in C. If so, give each matrix its own key."
              .formatted(MatNames.list(doubtful), chosen),
          List.of(),
          doubtful);
    }
  }

  /**
   * For a transfer function, poles at 1 stand in, with which any sign of sampling is asked about.
   */
  private DMatrixRMaj stateMatrix() {
    DMatrixRMaj one = CommonOps_DDRM.identity(1);
    return models.get(0).dynamics() instanceof MatSystem.Matrices matrices
        ? matrices.byName().getOrDefault("A", one)
        : one;
  }

  /** Takes the variables of a plain system, and a sample time from a struct around it. */
  private List<MatSystem> withSampleTime(List<MatSystem> all) {
    List<String> keys =
        all.get(0).dynamics() instanceof MatSystem.Matrices
            ? List.of("A", "B2", "C", "D", "E")
            : List.of("num", "den", "gain");
    for (int i = 0; i < chosen.parts().size(); i++) {
      String part = chosen.parts().get(i);
      // Without a D, the fourth part is E.
      String key = part.matches("(?:.*\\.)?[Ee]") ? "E" : keys.get(i);
      names.everything().stream()
          .filter(variable -> variable.name().equals(part))
          .forEach(variable -> reading.take(key, variable));
    }
    Optional<MatVariable> time =
        reading.first(keys.get(0)).flatMap(a -> SampleTimes.find(reading, a));
    if (time.isEmpty()) {
      return all;
    }
    reading.take("sampleTime", time.get());
    OptionalDouble seconds = OptionalDouble.of(names.values.pages(time.get()).get(0).get(0));
    return all.stream()
        .map(model -> model.sampleTime().isPresent() ? model : model.withSampleTime(seconds))
        .toList();
  }

  private List<MatSystem> one(List<MatSystem> all, int number) {
    if (number < 1 || number > all.size()) {
      throw names.question(
          "%s has no model %s; count from 1 to %s".formatted(chosen.name(), number, all.size()));
    }
    return List.of(all.get(number - 1));
  }

  /** A file's only system is its plant, and never a weight. */
  private Candidate usual(String key, UnaryOperator<String> spelling) {
    List<Candidate> all = names.candidates();
    List<Candidate> found =
        all.size() == 1 && !MatPlant.WEIGHTS.contains(key)
            ? all
            : all.stream().filter(each -> field(each).equals(key)).toList();
    if (found.size() == 1) {
      return found.get(0);
    }
    if (all.isEmpty()) {
      throw noSystem("there is no system here");
    }
    throw names.question(
        "which system is meant? The file holds %s. Choose one, as in %s"
            .formatted(list(all), spelling.apply(all.get(0).name())));
  }

  private Candidate named(String name) {
    List<Candidate> all = new ArrayList<>(names.models().candidates());
    // A matrix is a gain, and an object of another class is refused when it is read.
    names.everything().stream()
        .filter(variable -> all.stream().noneMatch(each -> each.name().equals(variable.name())))
        .filter(variable -> variable.name().equals(name))
        .toList()
        .forEach(variable -> all.add(new Candidate(name, "matrix", List.of())));
    List<Predicate<Candidate>> tests =
        List.of(
            each -> each.name().equals(name),
            each -> field(each).equals(name),
            each -> each.name().equalsIgnoreCase(name),
            each -> each.name().startsWith(name + "."));
    return tests.stream()
        .map(test -> all.stream().filter(test).toList())
        .filter(found -> found.size() == 1)
        .map(found -> found.get(0))
        .findFirst()
        .orElseThrow(() -> noSystem("there is no one system " + TextFiles.quote(name)));
  }

  private InputException noSystem(String what) {
    List<Candidate> all = names.candidates();
    return names.question(
        all.isEmpty()
            ? what
                + "; save an ss, tf or zpk object, or A, B, C and D, or num and den. "
                + names.contents()
            : what + "; the file holds " + list(all));
  }

  private static String field(Candidate candidate) {
    return candidate.name().substring(candidate.name().lastIndexOf('.') + 1);
  }

  private static String list(List<Candidate> some) {
    return some.stream().limit(MAX_LISTED).map(String::valueOf).collect(Collectors.joining(", "))
        + (some.size() > MAX_LISTED ? " and " + (some.size() - MAX_LISTED) + " more" : "");
  }
}
