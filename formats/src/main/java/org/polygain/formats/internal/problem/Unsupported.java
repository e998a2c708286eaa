package org.polygain.formats.internal.problem;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.polygain.formats.InputException;
import org.polygain.formats.internal.mat.MatVariable;
import org.polygain.synthesis.Problem;

/** Refuses a variable that may be a part of the plant for which a problem has no key. */
final class Unsupported {
  private final Reading reading;
  private final MatNames names;
  private final Problem problem;

  Unsupported(Reading reading, Problem problem) {
    this.reading = reading;
    this.names = reading.names;
    this.problem = problem;
  }

  static boolean namesDelay(String name) {
    return Spelling.fold(name).matches(".*(?:delays?|deadtime)");
  }

  static void checkKind(Reading reading, MatVariable variable) {
    if (variable.isUncertainObject()) {
      throw refusal(
          reading,
          variable,
          variable.name()
              + " is a MATLAB "
              + variable.objectClass()
              + " object, whose uncertainty only MATLAB can read. If it is the plant's, give it in a"
              + " YAML file under uncertainty.parameters.");
    }
    if (variable.isObject() && variable.field().matches("B_?[1w]|C_?z|D_?(?:1[12]|z[uw])|T_?s")) {
      throw refusal(
          reading,
          variable,
          "%s is a MATLAB %s object; if it belongs to the plant, save it as numbers."
              .formatted(variable.name(), variable.objectClass()));
    }
    if (namesDelay(variable.field())
        && !variable.isObject()
        && !reading.names.values.isZero(variable)) {
      throw refusal(
          reading,
          variable,
          variable + " may be a delay, which is not supported; model it by states, as pade does.");
    }
  }

  /** Asks about what may be the D21 or the D22 of a measurement. */
  void checkMeasurement(MatVariable variable, Spelling name) {
    Optional<MatVariable> sensor = reading.first("measurement");
    if (!reading.hasValue("measurement") || !reading.isSymbol(variable, 'D')) {
      return;
    }
    String own = sensor.map(c -> Spelling.of(c).tag()).orElse("2");
    boolean named = name.tag().matches(Spelling.MEASURED + "|v|n|noise");
    boolean fits = sensor.filter(c -> c.rows() == variable.rows()).isPresent();
    boolean paired = name.tag().matches(own + "[12uw]?|[uwd]?");
    List<String> answers =
        Stream.of("D21", "D22")
            .filter(key -> !name.tag().matches(key.equals("D21") ? ".*(?:u|22)" : ".*(?:w|21)"))
            .filter(reading::isOpen)
            .map(key -> names.choice(key, variable.name()))
            .toList();
    if ((named || (fits && paired)) && !answers.isEmpty() && !names.values.isZero(variable)) {
      throw reading.ask(
          "is " + variable + " a part of the measurement y = Cy x + D21 w + D22 u?",
          answers,
          List.of(variable));
    }
  }

  /** Looks for the last factor of a norm-bounded uncertainty H F E or M F N. */
  void checkFactor(MatVariable variable, Spelling name) {
    if ((reading.isSymbol(variable, 'E') || variable.field().matches("N_?[aA]"))
        && variable.columns() == problem.plant().centre().states()
        && variable.columns() > 1
        && !(name.tag().isEmpty() && reading.isSettled("E"))
        && !names.values.isIdentity(variable)
        && !names.values.isZero(variable)) {
      throw refusal(
          reading,
          variable,
          variable
              + " may be a factor of an uncertainty; a YAML file can give that as uncertainty.normBounded.");
    }
  }

  private static InputException refusal(Reading reading, MatVariable variable, String reason) {
    return reading.ask(reason, List.of(), List.of(variable));
  }
}
