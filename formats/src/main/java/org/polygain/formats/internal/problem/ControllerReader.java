package org.polygain.formats.internal.problem;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.formats.InputException;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.io.Numbers;
import org.polygain.formats.internal.matrix.Descriptors;
import org.polygain.formats.internal.matrix.Shape;
import org.polygain.formats.internal.system.Grids;
import org.polygain.formats.internal.system.LabelKeys;
import org.polygain.formats.internal.system.LinearSystem;
import org.polygain.formats.internal.system.Realization;
import org.polygain.formats.internal.system.SystemReader;
import org.polygain.synthesis.Compensator;
import org.polygain.synthesis.ControlLaw;
import org.polygain.synthesis.Problem;

/** Finds the gain or the controller among a file's names, and reads it in its form. */
final class ControllerReader {
  private static final String[] SAMPLE_TIMES = {"sampleTime", "Ts", "dt"};

  /** What may stand beside a controller's numbers. */
  static final List<String> SIDE_KEYS =
      List.of("sampleTime", "Ts", "dt", "name", "description", "source", "format");

  /** Ak and Ac come before A, which beside them is the plant's. */
  private static final List<String> SUFFIXES = List.of("k", "c", "");

  /** The variable of a transfer function, or a call that makes one. */
  private static final Pattern FORMULA =
      Pattern.compile("(?<![A-Za-z_.@:/\\\\])[sz](?![\\w.])|/[sz](?![\\w./])|\\b(tf|zpk) *\\(");

  /** Sample times that were computed in two ways may differ by this share. */
  private static final double SAME_TIME = 1e-9;

  private final ControllerSource source;
  private final Problem problem;
  private final Consumer<String> notices;
  private final Node root;
  private final SystemReader systems;
  private final Map<String, Optional<SystemReader.Stored>> models = new HashMap<>();

  ControllerReader(ControllerSource source, Problem problem, Consumer<String> notices) {
    this.source = source;
    this.problem = problem;
    this.notices = notices;
    root = source.root;
    systems = new SystemReader(source.reader, this::model, notices);
  }

  ControlLaw read() {
    if (!root.isMap()) {
      return value(root);
    }
    // With D21 only L says what is fed back, though in a workspace that letter may be the loop's.
    Optional<Node> named =
        problem.feedback().isPresent() && (isResult() || !source.workspace)
            ? source.get(root, "controller", "L", "K")
            : source.get(root, "controller", "K", "L");
    if (named.isPresent()) {
      if (!isResult() && source.get(root, "pid", "pidGains", "kp", "num", "Ak").isPresent()) {
        notices.accept(root.file() + ": " + named.get().place() + " is taken as the controller");
      }
      return value(named.get());
    }
    checkOneForm();
    return dynamic(root).orElseThrow(this::missing);
  }

  /** A workspace may hold the plant in one form and the controller in another. */
  private void checkOneForm() {
    List<String> forms =
        Stream.of(
                source.get(root, "pid", "pidGains", "kp", "ki", "kd"),
                source.get(root, "num", "numerator"),
                source.get(root, "Ak", "Ac", "A"))
            .flatMap(Optional::stream)
            .map(Node::place)
            .toList();
    if (forms.size() > 1) {
      throw root.error(
          "%s belong to different systems; keep the controller alone, or put it under the name K"
              .formatted(String.join(" and ", forms)));
    }
  }

  private boolean isResult() {
    return source.get(root, "format", "formatVersion").isPresent()
        && root.find("seconds").isPresent();
  }

  private InputException missing() {
    if (root.find("designs").isPresent()) {
      return root.error("there is no key K; this is a sweep, so copy one design's K into a file");
    }
    return root.find("K")
        .map(gain -> gain.error(ControllerFile.NO_GAIN))
        .or(() -> source.choice().map(root::error))
        .orElseGet(
            () ->
                root.error(
                    "there is no key K; add one, as in 'K: [[1, 2]]' or 'K: (s + 1)/(s + 10)', or"
                        + " give L, or A, B, C and D, or num and den, or kp, ki and kd"));
  }

  private ControlLaw value(Node node) {
    if (node.isMap()) {
      return dynamic(node)
          .orElseThrow(() -> node.error("give A, B, C and D, or num and den, or kp, ki and kd"));
    }
    StaticGain.Matrix matrix = (shape, why) -> source.reader.matrix(node, "K", shape, why);
    try {
      return node.place().equalsIgnoreCase("L")
          ? StaticGain.onOutputs(problem, matrix)
          : StaticGain.read(problem, matrix);
    } catch (InputException noGain) {
      if (!isFormula(node) && model(node).isEmpty()) {
        throw noGain;
      }
      if (model(node).filter(stored -> stored.sampleTime().isPresent()).isEmpty()) {
        checkSampleTime(root, isFormula(node));
      }
      return ControlLaw.of(problem, system(node));
    }
  }

  /** Returns the model of a MAT-file that a value names. */
  private Optional<SystemReader.Stored> model(Node node) {
    return node.isScalar()
        ? models.computeIfAbsent(
            node.text(), text -> Specifications.checked(node, () -> source.models.resolve(node)))
        : Optional.empty();
  }

  private static boolean isFormula(Node node) {
    return node.isList()
        ? node.items().stream().anyMatch(ControllerReader::isFormula)
        : node.isScalar() && FORMULA.matcher(node.text()).find();
  }

  /** Reads transfer functions, whose realization is rounded to doubles. */
  private Compensator system(Node node) {
    boolean discrete = problem.plant().centre().sampleTime().isPresent();
    model(node).ifPresent(stored -> stored.sampleTime().ifPresent(t -> checkSampleTime(node, t)));
    LinearSystem system = systems.read(node, discrete);
    int m = problem.plant().centre().inputs();
    int p = ControlLaw.feedback(problem).measurements();
    if (system.outputs() != m || system.inputs() != p) {
      throw node.error(
          "it is %sx%s but must be %sx%s (%s); check it, or name what it measures under structure"
              .formatted(system.outputs(), system.inputs(), m, p, StaticGain.ON_OUTPUTS));
    }
    Realization found = systems.realize(system, node, discrete);
    return Specifications.checked(
        node,
        () ->
            Compensator.of(
                Grids.middle(found.a()),
                Grids.middle(found.b()),
                Grids.middle(found.c()),
                Grids.middle(found.d())));
  }

  private Optional<Compensator> coefficients(Node map) {
    if (source.get(map, "num", "numerator").isEmpty()) {
      return source.get(map, "transferFunction").filter(Node::isMap).flatMap(this::coefficients);
    }
    Optional<Node> stored = source.get(map, "num", "numerator").filter(this::isVariable);
    return Optional.of(
        system(stored.orElseGet(() -> source.workspace ? source.only(map, "num", "den") : map)));
  }

  private boolean isVariable(Node node) {
    return source.workspace && model(node).isPresent();
  }

  private Optional<ControlLaw> dynamic(Node map) {
    Optional<Node> gains =
        source.get(map, "pid", "pidGains").or(() -> source.get(map, PidReader.GAINS).map(k -> map));
    Optional<Compensator> controller =
        gains
            .map(new PidReader(source, problem, notices)::read)
            .or(() -> matrices(map.without(LabelKeys.KEYS)))
            .or(() -> coefficients(map));
    controller
        .filter(found -> found.order() > 0)
        .ifPresent(found -> checkSampleTime(gains.orElse(map), gains.isPresent()));
    return controller.map(found -> ControlLaw.of(problem, found));
  }

  /** Takes the matrices as they are, so that a stored controller is the one that was proved. */
  private Optional<Compensator> matrices(Node map) {
    Optional<String> found =
        SUFFIXES.stream()
            .filter(each -> Stream.of("A", "B", "C").allMatch(k -> map.find(k + each).isPresent()))
            .findFirst()
            .or(() -> source.get(map, "D").filter(d -> map.entries().size() == 1).map(d -> ""));
    if (found.isEmpty()) {
      return Optional.empty();
    }
    String suffix = found.get();
    if (!source.workspace && suffix.isEmpty()) {
      map.fields(
          Stream.concat(Stream.of("A", "B", "C", "D", "E"), SIDE_KEYS.stream()).toList(), Map.of());
    }
    Optional<Node> descriptor = source.get(map, "E" + suffix);
    // In a workspace, E may as well be the plant's.
    if (descriptor.isPresent() && source.workspace) {
      throw descriptor
          .get()
          .error("if this is the controller's, solve for dxc/dt first; remove it");
    }
    int m = problem.plant().centre().inputs();
    int p = ControlLaw.feedback(problem).measurements();
    DMatrixRMaj d = matrix(map, "D" + suffix, m, p, StaticGain.ON_OUTPUTS);
    Optional<Node> states = source.get(map, "A" + suffix);
    if (states.isEmpty()) {
      return Optional.of(Compensator.gain(d));
    }
    DMatrixRMaj a =
        source.reader.matrix(
            states.get(), "A", Shape.square(Shape.UNKNOWN), "it is a state matrix");
    int n = a.numRows;
    DMatrixRMaj b =
        matrix(map, "B" + suffix, n, p, "a row for each of A and a column for each measurement");
    DMatrixRMaj c =
        matrix(map, "C" + suffix, m, n, "a row for each control input and a column for each of A");
    if (descriptor.isEmpty()) {
      return Optional.of(Compensator.of(a, b, c, d));
    }
    DMatrixRMaj e = matrix(map, "E" + suffix, n, n, "like A");
    return Optional.of(
        Specifications.checked(
            descriptor.get(),
            () -> {
              DMatrixRMaj inverse = Descriptors.inverse(e);
              return Compensator.of(
                  CommonOps_DDRM.mult(inverse, a, null),
                  CommonOps_DDRM.mult(inverse, b, null),
                  c,
                  d);
            }));
  }

  private DMatrixRMaj matrix(Node map, String key, int rows, int columns, String why) {
    Optional<Node> node = source.get(map, key);
    if (node.isEmpty() && !key.startsWith("D")) {
      throw map.error(key + " is empty, but the controller has states; give it");
    }
    return node.map(given -> source.reader.matrix(given, key, Shape.of(rows, columns), why))
        .orElseGet(() -> new DMatrixRMaj(rows, columns));
  }

  /** A result with no sample time is continuous; any other file without one does not say. */
  private void checkSampleTime(Node map, boolean suitsAny) {
    Optional<Node> given = source.get(map, SAMPLE_TIMES).or(() -> source.get(root, SAMPLE_TIMES));
    OptionalDouble plants = problem.plant().centre().sampleTime();
    if (given.isPresent() || isResult()) {
      checkSampleTime(given.orElse(root), given.map(source::number).orElse(0.0));
    } else if (plants.isPresent() && !suitsAny) {
      notices.accept(
          "%s gives no sampleTime, so the controller is taken as discrete with the plant's, %s s"
              .formatted(root.file(), Numbers.show(plants.getAsDouble())));
    }
  }

  /** As in MATLAB, 0 is continuous time, and −1 is a sample time that is left open. */
  private void checkSampleTime(Node place, double given) {
    double plants = problem.plant().centre().sampleTime().orElse(0);
    if (Math.abs(given - plants) <= SAME_TIME * plants || (given == -1 && plants > 0)) {
      return;
    }
    String cure = plants == 0 ? "d2c" : given == 0 ? "c2d" : "d2d";
    throw place.error(
        "the controller %s, but the plant %s; convert one of the two, for example with %s"
            .formatted(time(given), time(plants), cure));
  }

  private static String time(double sampleTime) {
    if (sampleTime == 0) {
      return "is continuous";
    }
    return sampleTime == -1 ? "is discrete" : "is sampled every " + Numbers.show(sampleTime) + " s";
  }
}
