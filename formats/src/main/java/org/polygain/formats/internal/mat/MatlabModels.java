package org.polygain.formats.internal.mat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.polygain.formats.internal.io.Limits;
import org.polygain.formats.internal.io.TextFiles;
import org.polygain.formats.internal.mat.MatSystem.Dynamics;
import org.polygain.formats.internal.mat.ObjectStore.Instance;
import org.polygain.formats.internal.mat.ObjectStore.UnknownLayout;

/**
 * The models of MATLAB's Control System Toolbox, from R2010a on. An object holds names and the unit
 * of time. Its Data_ is an array of further objects, with the equations of one model each.
 */
final class MatlabModels {
  static final String CLASSES = "ss|tf|zpk|pid|pidstd";

  /** By class, the properties that hold a model's equations or only name its states. */
  private static final Map<String, String> KNOWN =
      Map.of(
          "ltipack.ssdata", "[abcde]|State(?:Name|Path|Unit)|Scaled",
          "ltipack.tfdata", "num|den",
          "ltipack.zpkdata", "[zpk]",
          "ltipack.piddataP", "K[pid]|Tf|[ID]Formula",
          "ltipack.piddataS", "Kp|T[id]|N|[ID]Formula");

  /** The operating point that linearize stores since R2024a. */
  private static final List<String> OFFSETS = List.of("dx0", "x0", "u0", "y0");

  private static final Map<String, Double> SECONDS =
      Map.of(
          "", 1.0,
          "nanoseconds", 1e-9,
          "microseconds", 1e-6,
          "milliseconds", 1e-3,
          "seconds", 1.0,
          "minutes", 60.0,
          "hours", 3600.0,
          "days", 86_400.0,
          "weeks", 604_800.0);

  private final Decoding decoding;
  private final Properties object;
  private final Labels.Signals inputs;
  private final Labels.Signals outputs;

  private MatlabModels(Decoding decoding, Properties object) {
    this.decoding = decoding;
    this.object = object;
    inputs = object.signals("InputName_", "InputGroup_");
    outputs = object.signals("OutputName_", "OutputGroup_");
  }

  /** Returns the models of an object: several for a model array. */
  static List<MatSystem> read(Decoding decoding, MatValue.Opaque value) {
    ObjectStore store = decoding.store().get();
    List<Instance> objects = store.resolve(value);
    if (objects.size() != 1) {
      throw new UnknownLayout("it is an array of an unknown form");
    }
    Properties object = new Properties(decoding, objects.get(0).properties());
    if (!ObjectStore.isReference(object.get("Data_"))) {
      throw object.unknown("Data_");
    }
    List<Instance> models = store.resolve(object.get("Data_"));
    if (models.size() > Limits.VERTICES) {
      throw decoding.error(Limits.tooManyVertices());
    }
    return models.stream().map(new MatlabModels(decoding, object)::model).toList();
  }

  private MatSystem model(Instance instance) {
    Properties data = new Properties(decoding, instance.properties());
    checkKnown(instance.objectClass(), data);
    double sampleTime = data.number("Ts");
    checkNoDelay(data, sampleTime);
    Dynamics dynamics = equations(instance.objectClass(), data, sampleTime);
    Labels labels = new Labels(inputs, outputs, data.signals("StateName"));
    List<String> notes = new ArrayList<>();
    if (!OFFSETS.stream().allMatch(data::isZero)) {
      notes.add(
          decoding.place()
              + " has offsets, so its signals are taken as the deviations from that operating point");
    }
    if (sampleTime == 0 && Equations.isStatic(dynamics)) {
      return new MatSystem(dynamics, OptionalDouble.empty(), labels, notes);
    }
    double unit = secondsPerUnit();
    if (unit != 1 && sampleTime >= 0) {
      notes.add(
          "the time of %s is converted from %s to seconds"
              .formatted(decoding.place(), object.text("TimeUnit_")));
      dynamics = sampleTime == 0 ? Equations.inSeconds(dynamics, unit) : dynamics;
      sampleTime *= unit;
    }
    return new MatSystem(dynamics, OptionalDouble.of(sampleTime), labels, notes);
  }

  /** A later release may add a property that changes the model. */
  private static void checkKnown(String dataClass, Properties data) {
    String known = KNOWN.get(dataClass);
    if (known == null) {
      throw new UnknownLayout("its data is of the class " + TextFiles.quote(dataClass));
    }
    for (String name : data.names()) {
      if (!name.matches(known + "|Ts|Delay") && !OFFSETS.contains(name) && !data.isZero(name)) {
        throw new UnknownLayout("it has the unknown property " + TextFiles.quote(name));
      }
    }
  }

  private void checkNoDelay(Properties data, double sampleTime) {
    Properties delays = data.struct("Delay");
    for (String kind : delays.names()) {
      // Even an internal delay of zero adds rows and columns to the matrices.
      if (kind.equals("Internal") ? delays.has(kind) : !delays.isZero(kind)) {
        throw decoding.error(Cures.delay(decoding.place(), kind + "Delay", sampleTime != 0));
      }
    }
  }

  private Dynamics equations(String dataClass, Properties data, double sampleTime) {
    return switch (dataClass) {
      case "ltipack.ssdata" -> Equations.matrices(data, "a", "b", "c", "d", "e");
      case "ltipack.tfdata" ->
          Equations.polynomials(data, "num", "den", object.text("Variable_").endsWith("^-1"));
      // Here the variable only sets the display: the roots are those in s or z.
      case "ltipack.zpkdata" -> Equations.roots(data, "z", "p", "k");
      case "ltipack.piddataP" -> Pids.parallel(data, sampleTime);
      default -> Pids.standard(data, sampleTime);
    };
  }

  private double secondsPerUnit() {
    String unit = object.text("TimeUnit_");
    Double seconds = SECONDS.get(unit);
    if (seconds == null) {
      throw decoding.error(
          "its time is in %s; in MATLAB, save chgTimeUnit(%s, 'seconds')"
              .formatted(TextFiles.quote(unit), decoding.place()));
    }
    return seconds;
  }
}
