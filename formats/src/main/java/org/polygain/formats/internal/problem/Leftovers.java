package org.polygain.formats.internal.problem;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.polygain.formats.InputException;
import org.polygain.formats.internal.mat.MatVariable;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Problem;

/**
 * Stops at the unused variables of a MAT-file that by name, shape and place may belong to the
 * plant, and asks what they are.
 */
final class Leftovers {
  /** More questions in one message would not be read. */
  private static final int MAX_QUESTIONS = 8;

  private final Reading reading;
  private final MatNames names;
  private final Plant plant;

  /** The length of z. */
  private final int outputs;

  /** The keys that each doubtful variable may fill. */
  private final Map<MatVariable, List<String>> doubts = new LinkedHashMap<>();

  private Leftovers(Reading reading, Problem problem, int appended) {
    this.reading = reading;
    this.names = reading.names;
    this.plant = problem.plant().centre();
    this.outputs = plant.outputs() - appended;
  }

  /** Checks a problem, so many of whose last outputs are measured ones. */
  static void check(Reading reading, Problem problem, int appended) {
    new Variants(reading).check();
    SampleTimes.check(
        reading,
        problem.plant().centre().matrix(Plant.Part.A),
        problem.plant().vertexCount().longValue());
    Leftovers leftovers = new Leftovers(reading, problem, appended);
    Unsupported unsupported = new Unsupported(reading, problem);
    for (MatVariable variable : reading.left()) {
      Spelling name = Spelling.of(variable);
      boolean own = !variable.isObject() && !leftovers.isOfOtherModel(variable, name);
      // What is unsupported may depend on the answers, so it waits for them.
      if (leftovers.doubts.isEmpty()) {
        Unsupported.checkKind(reading, variable);
        if (own) {
          unsupported.checkMeasurement(variable, name);
        }
      }
      if (own && leftovers.doubts.size() < MAX_QUESTIONS) {
        leftovers.noteParts(variable, name);
      }
      if (own && leftovers.doubts.isEmpty()) {
        unsupported.checkFactor(variable, name);
      }
    }
    if (!leftovers.doubts.isEmpty()) {
      throw leftovers.question();
    }
  }

  private InputException question() {
    List<String> questions = new ArrayList<>();
    List<String> answers = new ArrayList<>();
    doubts.forEach(
        (variable, keys) -> {
          questions.add(
              variable + " " + keys.stream().map(Leftovers::part).collect(joining(", or ")));
          answers.add(
              keys.stream()
                  .map(key -> names.choice(key, variable.name()))
                  .collect(joining(" or ")));
        });
    return reading.ask(
        "is " + String.join("? Is ", questions) + "?",
        List.of(String.join(", and ", answers)),
        List.copyOf(doubts.keySet()));
  }

  private void noteParts(MatVariable variable, Spelling name) {
    List<String> keys = new ArrayList<>();
    addInputs(variable, name, keys);
    addOutputs(variable, name, keys);
    addWeights(variable, name, keys);
    if (mayBeDescriptor(variable)) {
      keys.add("E");
    }
    if (variable.field().equalsIgnoreCase("mask")
        && reading.isOpen("mask")
        && !names.isReferred()
        && hasShape(variable, plant.inputs(), plant.states())) {
      keys.add("mask");
    }
    if (!keys.isEmpty() && !names.values.isZero(variable)) {
      doubts.put(variable, keys);
    }
  }

  private void addInputs(MatVariable variable, Spelling name, List<String> keys) {
    int states = plant.states();
    if (!hasShape(variable, states, variable.columns()) && !hasShape(variable, states, 1)) {
      return;
    }
    if (reading.isSymbol(variable, 'B')) {
      boolean control = name.tag().matches("[2uf]?");
      if (!reading.isSettled(control ? "B2" : "B1") && !repeatsInputs(variable)) {
        keys.addAll(control ? List.of("B2", "B1") : List.of("B1"));
      }
      return;
    }
    // Textbooks write the disturbance's input as G w, E w, F w or D w too.
    boolean feedthrough = name.letter() == 'D' && hasOutputMatrix(variable);
    if (reading.isOpen("B1")
        && variable.rows() == states
        && variable.field().matches("(?:[DEFG]|Gam|Gamma)_?(?:[wd1]|dist)?|[HLW]_?[wd]")
        && !feedthrough
        && !(name.letter() == 'E'
            && (reading.isSettled("E") || names.values.isIdentity(variable)))) {
      keys.add("B1");
    }
  }

  private void addOutputs(MatVariable variable, Spelling name, List<String> keys) {
    // In z = C x + D1 w + D2 u, the digit is the input's.
    boolean ofControl = name.letter() == 'D' && name.tag().equals("2");
    if (name.tag().matches(Spelling.MEASURED) && !ofControl) {
      return;
    }
    if (!hasOutput()) {
      // A document that leaves out a bare C has said that it is not the performance output.
      boolean output =
          (reading.isSymbol(variable, 'C') && !name.tag().matches("[fd]?"))
              || (variable.field().matches("[CH]") && !names.isReferred());
      if (reading.isOpen("C") && output && variable.columns() == plant.states()) {
        keys.add("C");
      }
      if (reading.isOpen("C")
          && reading.isSymbol(variable, 'D')
          && name.tag().matches("1[12]|z[uw]")) {
        keys.add(name.tag().matches("12|zu") ? "D" : "D11");
      }
    } else if (reading.isOpen("C")
        && reading.isSymbol(variable, 'C')
        && hasShape(variable, outputs, plant.states())) {
      keys.add("C");
    }
    if (hasOutput()
        && reading.isOpen("D11")
        && variable.field().matches("F_?[wz]?")
        && !variable.isScalar()
        && hasShape(variable, outputs, plant.disturbances())) {
      keys.add("D11");
    }
    if (!reading.isSymbol(variable, 'D') || belongsToOtherOutput(variable, name)) {
      return;
    }
    if (hasOutput()
        && reading.isOpen("D")
        && hasShape(variable, outputs, plant.inputs())
        && !name.tag().matches("11|z?w")) {
      keys.add("D");
    }
    if (reading.isOpen("D11")
        && !keys.contains("D11")
        && hasShape(variable, outputs, plant.disturbances())
        && !name.tag().matches(reading.isSettled("D") ? "12|z?u?" : "12|z?u")) {
      keys.add("D11");
    }
  }

  /** Weights matter only where no C and D give the performance output. */
  private void addWeights(MatVariable variable, Spelling name, List<String> keys) {
    int n = plant.states();
    int m = plant.inputs();
    // Qn, Rv and their like are the covariances of a filter.
    if (hasOutput() || name.small() || name.tag().matches("[nvwef]|noise")) {
      return;
    }
    if (reading.isOpen("Q")
        && (name.isSymbol('Q') || variable.field().matches("W_?x"))
        && !name.tag().equals("xu")
        && (hasShape(variable, n, n) || hasShape(variable, n, 1))) {
      keys.add("Q");
    }
    if (reading.isOpen("R")
        && (name.isSymbol('R') || variable.field().matches("W_?u"))
        && hasShape(variable, m, m)) {
      keys.add("R");
    }
    boolean weighted = !reading.isOpen("Q") || !reading.isOpen("R");
    if (weighted
        && reading.isOpen("N")
        && variable.field().matches("[NSM]_?(?:xu|lqr|cross|c|\\d)?|[QRW]_?(?:xu|12)")
        && hasShape(variable, n, m)) {
      keys.add("N");
    }
  }

  private boolean mayBeDescriptor(MatVariable variable) {
    return reading.isOpen("E")
        && (reading.isSymbol(variable, 'E')
            || variable
                .field()
                .matches((variable.isScalar() ? "" : "e|") + "M|Mf|M?_?[Mm]ass(?:_?[Mm]atrix)?"))
        && hasShape(variable, plant.states(), plant.states())
        && !names.values.isIdentity(variable);
  }

  private boolean hasOutput() {
    return reading.hasValue("C") || reading.hasValue("D");
  }

  /** D12 goes with C1, and D with C: with one unused, the other is too. */
  private boolean belongsToOtherOutput(MatVariable d, Spelling name) {
    String tags = name.tag().matches("1[12]?|z?[uw]|z") ? "[1z]" : name.tag();
    boolean own = reading.taken("C").stream().anyMatch(c -> Spelling.of(c).tag().matches(tags));
    return !own
        && !name.tag().isEmpty()
        && names.everything().stream()
            .filter(c -> c.scope().equals(d.scope()))
            .map(Spelling::of)
            .anyMatch(c -> c.letter() == 'C' && c.tag().matches(tags));
  }

  private boolean hasOutputMatrix(MatVariable d) {
    return names.everything().stream()
        .filter(c -> c.rows() == d.rows() && c.columns() == plant.states())
        .anyMatch(c -> Spelling.of(c).isSymbol('C'));
  }

  /** Returns whether a variable is named like an A that the user passed over, as Bd is like Ad. */
  private boolean isOfOtherModel(MatVariable variable, Spelling name) {
    if ("BCDE".indexOf(name.letter()) < 0) {
      return false;
    }
    boolean replaced =
        reading.first("A").filter(a -> !Spelling.of(a).tag().isEmpty()).isPresent()
            && variable.field().matches("B_?[2u]?");
    return replaced || (isPassedOver(variable) && !isChannel(variable, name));
  }

  private boolean isPassedOver(MatVariable variable) {
    return names.model(variable).filter(a -> !reading.isUsed(a)).isPresent();
  }

  /** B1 is no vertex's once the user has taken B2 without A2. */
  private boolean isChannel(MatVariable variable, Spelling name) {
    return name.tag().equals("1")
        && names
            .symbol(variable.scope(), name.letter(), "2")
            .filter(reading::isUsed)
            .filter(this::isPassedOver)
            .isPresent();
  }

  /** Returns whether a matrix only repeats columns that are in use, as B = [B1 B2] does. */
  private boolean repeatsInputs(MatVariable variable) {
    List<List<Double>> used = new ArrayList<>();
    for (String key : List.of("B1", "B2")) {
      reading.taken(key).forEach(taken -> used.addAll(names.values.columns(taken)));
    }
    List<List<Double>> own = names.values.columns(variable);
    return !own.isEmpty() && used.containsAll(own);
  }

  /** SciPy saves a flat array as a row, whichever way it is meant. */
  private static boolean hasShape(MatVariable variable, int rows, int columns) {
    return (variable.rows() == rows && variable.columns() == columns)
        || (columns == 1 && variable.rows() == 1 && variable.columns() == rows);
  }

  private static String part(String key) {
    return switch (key) {
      case "B1" -> "the input of the disturbance";
      case "B2" -> "the control input";
      case "C" -> "the performance output";
      case "D" -> "the feedthrough from the control to the performance output";
      case "D11" -> "the feedthrough from the disturbance to the performance output";
      case "E" -> "a descriptor matrix, as in E dx/dt = A x + B u";
      case "Q" -> "the weight of the states";
      case "mask" -> "the pattern of the gain";
      case "R" -> "the weight of the control";
      default -> "the cross weight, as in 2 x'N u";
    };
  }
}
