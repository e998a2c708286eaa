package org.polygain.formats.internal.mat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.polygain.formats.InputException;
import org.polygain.formats.internal.io.Limits;
import org.polygain.formats.internal.mat.ObjectStore.UnknownLayout;

/**
 * The properties of an object or the fields of a struct, as the kinds of value that a model has.
 */
final class Properties {
  private final Decoding decoding;
  private final Map<String, MatValue> values;

  Properties(Decoding decoding, Map<String, MatValue> values) {
    this.decoding = decoding;
    this.values = values;
  }

  /** Returns the fields of one item of a struct array. */
  static Properties of(Decoding decoding, MatValue.Struct struct, int item) {
    Map<String, MatValue> values = new LinkedHashMap<>();
    struct.fields().forEach((name, items) -> values.put(name, items.get(item)));
    return new Properties(decoding, values);
  }

  Set<String> names() {
    return values.keySet();
  }

  /** Returns whether a property is there and not empty. */
  boolean has(String name) {
    return get(name).size().count() > 0;
  }

  MatValue get(String name) {
    return values.getOrDefault(name, MatValue.EMPTY);
  }

  Properties struct(String name) {
    if (get(name) instanceof MatValue.Struct struct && struct.size().count() == 1) {
      return of(decoding, struct, 0);
    }
    throw unknown(name);
  }

  /** Returns a matrix, which may be empty. */
  DMatrixRMaj matrix(String name) {
    List<DMatrixRMaj> pages = pages(name);
    if (pages.size() > 1) {
      throw unknown(name);
    }
    return pages.isEmpty() ? new DMatrixRMaj(0, 0) : pages.get(0);
  }

  List<DMatrixRMaj> pages(String name) {
    return decoding.unpacker().pages(decoding.place(), numeric(name, get(name)), false);
  }

  /** Returns one number, which may be infinite. */
  double number(String name) {
    if (get(name).size().count() != 1) {
      throw unknown(name);
    }
    Entries entries = entries(name, get(name));
    if (!entries.imaginary().isZero() || Double.isNaN(entries.real().number(0))) {
      throw unknown(name);
    }
    return entries.real().number(0);
  }

  /** Returns whether a property holds nothing but zeros, in any cells and structs. */
  boolean isZero(String name) {
    return isZero(name, get(name));
  }

  private boolean isZero(String name, MatValue value) {
    if (value instanceof MatValue.Numeric) {
      Entries entries = entries(name, value);
      return entries.real().isZero() && entries.imaginary().isZero();
    }
    if (value instanceof MatValue.Struct struct) {
      return struct.fields().values().stream()
          .flatMap(List::stream)
          .allMatch(field -> isZero(name, field));
    }
    return value instanceof MatValue.Cells cells
        ? cells.items().stream().allMatch(item -> isZero(name, item))
        : value.size().count() == 0;
  }

  /** Returns a matrix of vectors, row by row: a cell array of them, or one vector alone. */
  List<List<List<Complex_F64>>> vectors(String name) {
    if (!(get(name) instanceof MatValue.Cells cells)) {
      return List.of(List.of(vector(name, get(name))));
    }
    Size size = cells.size();
    if (size.pages() != 1 || size.count() == 0) {
      throw unknown(name);
    }
    if (size.rows() > Limits.SIDE || size.columns() > Limits.SIDE) {
      throw error(Limits.tooLarge());
    }
    List<List<List<Complex_F64>>> rows = new ArrayList<>();
    for (int i = 0; i < size.rows(); i++) {
      List<List<Complex_F64>> row = new ArrayList<>();
      for (int j = 0; j < size.columns(); j++) {
        row.add(vector(name, cells.items().get(j * size.rows() + i)));
      }
      rows.add(row);
    }
    return rows;
  }

  private List<Complex_F64> vector(String name, MatValue value) {
    // Octave wraps each polynomial in an object.
    if (value instanceof MatValue.Struct wrapper && wrapper.objectClass().equals("tfpoly")) {
      return vector(name, wrapper.field("poly").orElseThrow(() -> unknown(name)));
    }
    Size size = value.size();
    if (size.count() > Math.max(size.rows(), size.columns())) {
      throw unknown(name);
    }
    if (size.count() > Limits.STATES + 1) {
      throw error(Limits.tooManyStates("more than " + Limits.STATES));
    }
    Entries entries = entries(name, value);
    List<Complex_F64> vector = new ArrayList<>();
    for (int k = 0; k < size.count(); k++) {
      vector.add(new Complex_F64(entries.real().number(k), entries.imaginary(k)));
      if (!Double.isFinite(entries.real().number(k)) || !Double.isFinite(entries.imaginary(k))) {
        throw error("it holds NaN or Inf; give every entry a finite value");
      }
    }
    return vector;
  }

  /** Returns a text, or nothing for an empty value. */
  String text(String name) {
    List<String> texts = has(name) ? texts(name).orElse(List.of()) : List.of("");
    if (texts.size() != 1) {
      throw unknown(name);
    }
    return texts.get(0);
  }

  Optional<List<String>> texts(String name) {
    return decoding.texts(get(name));
  }

  /**
   * Returns the names and the groups of some signals. Either may be missing, or of another form.
   */
  Labels.Signals signals(String names, String groups) {
    Map<String, List<Integer>> members = new LinkedHashMap<>();
    if (get(groups) instanceof MatValue.Struct struct && struct.size().count() == 1) {
      for (String group : struct.fields().keySet()) {
        if (struct.field(group).orElseThrow() instanceof MatValue.Numeric places
            && places.size().count() <= Limits.SIDE) {
          Packed numbers = entries(groups, places).real();
          members.put(
              group,
              IntStream.range(0, numbers.length()).mapToObj(k -> (int) numbers.number(k)).toList());
        }
      }
    }
    return new Labels.Signals(texts(names).orElse(List.of()), members);
  }

  /** Returns the names of some signals that have no groups. */
  Labels.Signals signals(String names) {
    return new Labels.Signals(texts(names).orElse(List.of()), Map.of());
  }

  private Entries entries(String name, MatValue value) {
    return decoding.unpacker().entries(decoding.place(), numeric(name, value));
  }

  private MatValue.Numeric numeric(String name, MatValue value) {
    if (value instanceof MatValue.Numeric array) {
      return array;
    }
    throw unknown(name);
  }

  InputException error(String problem) {
    return decoding.error(problem);
  }

  UnknownLayout unknown(String name) {
    return new UnknownLayout(
        values.containsKey(name) ? "its " + name + " has an unknown form" : "it has no " + name);
  }
}
