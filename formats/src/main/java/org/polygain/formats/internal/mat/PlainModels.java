package org.polygain.formats.internal.mat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ejml.data.DMatrixRMaj;
import org.polygain.formats.internal.mat.MatSystem.Dynamics;

/** Models that are no objects: the fields of a struct, or the variables of a workspace. */
final class PlainModels {
  /** The names of each form. The first three are needed, or both of two. */
  private static final List<List<String>> FORMS =
      List.of(
          List.of("A", "B", "C", "D", "E"),
          List.of("a", "b", "c", "d", "e"),
          List.of("num", "den"),
          List.of("Numerator", "Denominator"),
          List.of("zeros", "poles", "gain"),
          List.of("z", "p", "k"),
          List.of("Z", "P", "K"));

  private static final int NEEDED = 3;
  private static final List<String> SAMPLE_TIMES = List.of("sampleTime", "Ts");

  private PlainModels() {}

  /** Returns the names that give a model's equations, if the fields hold one. */
  static Optional<List<String>> form(Properties fields) {
    return FORMS.stream()
        .filter(form -> form.stream().limit(NEEDED).allMatch(name -> isData(fields, name)))
        .findFirst();
  }

  private static boolean isData(Properties fields, String name) {
    return fields.names().contains(name)
        && (fields.get(name) instanceof MatValue.Numeric
            || fields.get(name) instanceof MatValue.Cells);
  }

  /** Returns the models in some fields: several where matrices have pages. */
  static List<MatSystem> read(Properties fields) {
    List<String> form =
        form(fields)
            .orElseThrow(
                () -> new ObjectStore.UnknownLayout("it has neither A, B and C, nor num and den"));
    double[] times =
        SAMPLE_TIMES.stream().filter(fields::has).mapToDouble(fields::number).toArray();
    if (Arrays.stream(times).distinct().count() > 1) {
      throw fields.error("its sampleTime and its Ts differ; keep one");
    }
    // An Ad, as c2d leaves it beside A, has the sample time to itself.
    boolean sampledCopy = fields.names().stream().anyMatch(name -> name.matches("A_?d|Phi"));
    OptionalDouble sampleTime =
        sampledCopy ? OptionalDouble.empty() : Arrays.stream(times).findFirst();
    Labels labels =
        new Labels(
            fields.signals("InputName", "InputGroup"),
            fields.signals("OutputName", "OutputGroup"),
            fields.signals("StateName"));
    return equations(fields, form).stream()
        .map(dynamics -> new MatSystem(dynamics, sampleTime, labels, List.of()))
        .toList();
  }

  private static List<Dynamics> equations(Properties fields, List<String> form) {
    if (form.size() == 2) {
      boolean inverse = fields.text("Variable").endsWith("^-1");
      return List.of(Equations.polynomials(fields, form.get(0), form.get(1), inverse));
    }
    return form.size() == NEEDED
        ? List.of(Equations.roots(fields, form.get(0), form.get(1), form.get(2)))
        : pages(fields, form);
  }

  private static List<Dynamics> pages(Properties fields, List<String> form) {
    Map<String, List<DMatrixRMaj>> arrays = new LinkedHashMap<>();
    form.stream().filter(fields::has).forEach(name -> arrays.put(name, fields.pages(name)));
    int count = arrays.values().stream().mapToInt(List::size).max().orElse(0);
    List<Dynamics> models = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      Map<String, DMatrixRMaj> matrices = new LinkedHashMap<>();
      for (Map.Entry<String, List<DMatrixRMaj>> array : arrays.entrySet()) {
        List<DMatrixRMaj> pages = array.getValue();
        if (pages.size() != 1 && pages.size() != count) {
          throw fields.error("its matrices differ in their number of pages; give each one or all");
        }
        String letter = FORMS.get(0).get(form.indexOf(array.getKey()));
        matrices.put(letter, pages.get(Math.min(k, pages.size() - 1)));
      }
      models.add(new MatSystem.Matrices(matrices));
    }
    return models;
  }
}
