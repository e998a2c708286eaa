package org.polygain.formats.internal.problem;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.io.Numbers;
import org.polygain.formats.internal.io.TextFiles;
import org.polygain.formats.internal.mat.MatVariable;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.UncertainPlant;

/** Finds a MAT-file's sample time, and asks about each variable or constant that may be one. */
final class SampleTimes {
  private static final String CERTAIN =
      "ts|tsam|tsamp|tsampl(?:e|ing)|sampl(?:e|ing)(?:time|period)";
  private static final String LIKELY =
      "dt|deltat|timestep|tstep|ts(?:\\d+|d|s|sec|ctrl|control|plant|sys|model|disc|nom|min|max)"
          + "|(?:plant|sys|model|ctrl|control)(?:ts|dt)|t(?:ime)?sa?mp\\w*|\\w*sa?mp(?:l|le|ling)?(?:t|time|period|interval|step)(?:s|sec)?";

  /** As often a height, a final time or a frequency. */
  private static final String POSSIBLE =
      "h|t|td|tp|tm|taus|t0|tsim|step|stepsize|period|ta|te|delta";

  /** These are not in seconds. */
  private static final String RATE =
      "ts[mu]s|fs|fsamp|fsample|sampl(?:e|ing)(?:rate|freq|frequency)";

  private static final String FLAG = "(?:is)?discrete(?:time)?|isdt";

  /** Textbooks call the sample time h or T, so only poles well beyond 1 rule those out. */
  private static final double GENEROUS_RADIUS = 2;

  /** A plant that is sampled fast has poles near 1, where a continuous one hardly has them all. */
  private static final double NEAR_ONE = 0.5;

  /** Rounding moves the poles of a chain of integrators about this far from 0. */
  private static final double ROUNDED_ZERO = 1e-4;

  private SampleTimes() {}

  /**
   * Returns the nearest variable, in A's struct or one around it, that surely is the sample time.
   */
  static Optional<MatVariable> find(Reading reading, MatVariable a) {
    if (reading.names.everything().stream()
        .anyMatch(
            v -> v.field().matches("A_?d|Phi") && MatNames.areAlike(v, a) && !reading.isUsed(v))) {
      return Optional.empty();
    }
    List<String> homes =
        Stream.concat(reading.taken("A").stream(), reading.taken("num").stream())
            .map(v -> v.scope() + "lti.")
            .toList();
    List<MatVariable> named =
        reading.left().stream()
            .filter(v -> homes.stream().anyMatch(home -> home.startsWith(v.scope())))
            .filter(v -> Spelling.fold(v.field()).matches(CERTAIN))
            .filter(v -> !values(reading, v, a.pages()).isEmpty())
            // A small ts is a settling time too.
            .filter(
                v ->
                    !v.field().matches("t_?s")
                        || maySample(reading.names.values.pages(a).get(0), 1))
            .sorted(Comparator.comparingInt(v -> -v.scope().length()))
            .toList();
    long values =
        named.stream()
            .filter(v -> homes.size() > 1 || v.scope().equals(named.get(0).scope()))
            .flatMap(v -> values(reading, v, a.pages()).stream())
            .distinct()
            .count();
    return named.stream()
        .findFirst()
        .filter(v -> values == 1 && !values(reading, v, a.pages()).get(0).isNaN());
  }

  /** Asks if a plant that is taken as continuous may be discrete, given its state matrix. */
  static void check(Reading reading, DMatrixRMaj stateMatrix, long vertices) {
    MatNames names = reading.names;
    // An Ad and a Bd, as c2d leaves them, have the sample time to themselves.
    int states = stateMatrix.numRows;
    boolean besideSampled = isLeft(reading, "A_?d", states) && isLeft(reading, "B.*d", states);
    if (!reading.isOpen("sampleTime") || besideSampled) {
      return;
    }
    List<MatVariable> near = reading.near();
    for (MatVariable variable : Stream.concat(near.stream(), reading.left().stream()).toList()) {
      String name = Spelling.fold(variable.field());
      if (name.matches(String.join("|", CERTAIN, LIKELY, POSSIBLE, RATE, FLAG))) {
        List<Double> values = values(reading, variable, vertices);
        if (values.stream().anyMatch(value -> value > 0 || (value == -1 && name.matches(CERTAIN)))
            && isDoubtful(variable, values.get(0), near.contains(variable), stateMatrix)) {
          throw names.question(question(names, variable, values));
        }
        // A small ts with many entries is a time axis.
        boolean unclear =
            values.isEmpty() && name.matches(CERTAIN) && !variable.field().matches("t_?s");
        if (unclear && near.contains(variable)) {
          throw names.question(marks(names, variable.toString()));
        }
      }
    }
    names.texts().forEach((name, text) -> checkText(reading, name, text));
    Optional<MatVariable> sampled =
        reading.first("A").filter(a -> Spelling.of(a).tag().matches("d|disc|discrete"));
    if (sampled.isPresent()) {
      throw names.question(
          "what is the sample time of " + sampled.get() + "?" + answers(names, seconds(names)));
    }
  }

  /**
   * Asks about a name in a document that has no sample time, if the poles too suggest one. With
   * other poles a Ts is more likely a time constant, and gets a notice.
   *
   * @param constant whether the name is a constant's, and not an uncertain parameter's
   */
  static void checkSymbol(
      String symbol, boolean constant, Node node, UncertainPlant plant, Consumer<String> notices) {
    String name = Spelling.fold(symbol);
    boolean vague = name.matches(POSSIBLE + "|fs");
    if (!vague && !name.matches(String.join("|", CERTAIN, LIKELY, RATE, FLAG))) {
      return;
    }
    String value = constant && !name.matches(RATE + "|" + FLAG) ? symbol : "SECONDS";
    String answers =
        "'sampleTime: " + value + "' for discrete time, or 'sampleTime: 0' for continuous time";
    DMatrixRMaj a = plant.centre().matrix(Plant.Part.A);
    boolean suggested =
        vague
            ? Math.abs(CommonOps_DDRM.trace(a) / a.numRows - 1) <= NEAR_ONE
            : poles(a).anyMatch(pole -> pole.real > ROUNDED_ZERO);
    if (suggested && maySample(a, 1)) {
      throw node.error("does " + symbol + " mark a discrete-time plant? Add the key " + answers);
    }
    if (!vague) {
      notices.accept(
          symbol + " is not taken as a sample time, so the plant is continuous; add " + answers);
    }
  }

  private static boolean isLeft(Reading reading, String name, int rows) {
    return reading.left().stream().anyMatch(v -> v.field().matches(name) && v.rows() == rows);
  }

  private static void checkText(Reading reading, String name, String text) {
    int dot = name.lastIndexOf('.') + 1;
    boolean time =
        Spelling.fold(name.substring(dot)).matches(CERTAIN + "|dt") && text.matches("[.0]*[1-9].*");
    if (reading.isNear(name.substring(0, dot))
        && (time || text.matches("(?i)discrete[-_ ]?(?:time)?"))) {
      throw reading.names.question(marks(reading.names, name + " = " + TextFiles.quote(text)));
    }
  }

  private static String marks(MatNames names, String what) {
    return "does " + what + " mark a discrete-time plant?" + answers(names, seconds(names));
  }

  private static boolean isDoubtful(
      MatVariable variable, double value, boolean near, DMatrixRMaj a) {
    String name = Spelling.fold(variable.field());
    boolean vague = name.matches(POSSIBLE + "|fs");
    if (name.matches(CERTAIN + "|" + FLAG) || (near && !vague)) {
      return true;
    }
    if (variable.field().matches("t|H")) {
      return false;
    }
    if (vague && value >= 1 && !name.matches(RATE)) {
      // Most likely a final time, unless no continuous plant would have these poles.
      return poles(a).allMatch(pole -> pole.real > 0);
    }
    return maySample(a, near && name.matches("h|t") ? GENEROUS_RADIUS : 1);
  }

  private static String question(MatNames names, MatVariable variable, List<Double> values) {
    String name = Spelling.fold(variable.field());
    if (name.matches(RATE + "|" + FLAG)) {
      return marks(names, variable.toString());
    }
    if (values.size() > 1) {
      String first = Numbers.show(values.stream().filter(v -> v > 0).findFirst().orElse(1.0));
      return variable
          + " is empty or different at some vertex, but all share one sample time. Which?"
          + answers(names, names.literal("sampleTime", first));
    }
    return "is %s the sample time of a discrete-time plant?%s"
        .formatted(variable.name(), answers(names, names.choice("sampleTime", variable.name())));
  }

  private static String seconds(MatNames names) {
    return names.literal("sampleTime", "SECONDS");
  }

  private static String answers(MatNames names, String discrete) {
    String continuous = names.literal("sampleTime", names.isReferred() ? "0" : "none");
    return " Choose " + discrete + " or " + continuous;
  }

  /** Returns the distinct values, NaN for an empty one, of a number or of one for each vertex. */
  private static List<Double> values(Reading reading, MatVariable variable, long vertices) {
    long size = (long) variable.rows() * variable.columns();
    if (size > 1 && (size != vertices || Math.min(variable.rows(), variable.columns()) > 1)) {
      return List.of();
    }
    return reading.names.values.peek(variable).stream()
        .flatMap(
            page ->
                page.getNumElements() == 0
                    ? Stream.of(Double.NaN)
                    : Arrays.stream(page.data).boxed())
        .distinct()
        .toList();
  }

  /** Short of aliasing, a sampled plant has no pole far out in the left half-plane. */
  private static boolean maySample(DMatrixRMaj a, double radius) {
    return poles(a).noneMatch(pole -> pole.real <= 0 && pole.getMagnitude() > radius);
  }

  private static Stream<Complex_F64> poles(DMatrixRMaj a) {
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(a.numRows, false);
    boolean found = a.numRows == a.numCols && a.numRows > 0 && eigen.decompose(a.copy());
    return IntStream.range(0, found ? a.numRows : 0).mapToObj(eigen::getEigenvalue);
  }
}
