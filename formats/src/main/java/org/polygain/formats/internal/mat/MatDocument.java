package org.polygain.formats.internal.mat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.polygain.formats.internal.io.Limits;
import org.polygain.formats.internal.io.TextFiles;

/**
 * A MAT-file whose variables are the keys of a document, as the MATLAB binding saves it. No name is
 * guessed and nothing is left over: a struct is a map, a cell a list, and [] is null.
 */
public final class MatDocument {
  /** Up to here every whole number is a double, and is written without a point. */
  private static final double LARGEST_WHOLE = 0x1p53;

  private final Origin origin;
  private long numbers;

  private MatDocument(Origin origin) {
    this.origin = origin;
  }

  /** Returns the variables as texts, lists and maps. Numbers are texts, to the last bit. */
  public static Map<String, @Nullable Object> read(Path file) {
    MatDocument document = new MatDocument(new Origin(file));
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    MatFormats.read(document.origin, TextFiles.bytes(file, Limits.MAT_BYTES))
        .variables()
        .forEach((name, value) -> values.put(name, document.value(name, value)));
    return values;
  }

  private @Nullable Object value(String key, MatValue value) {
    if (value instanceof MatValue.Text text) {
      return text.size().count() == 0 ? "" : text.content().get();
    }
    if (value instanceof MatValue.Numeric array) {
      return array.size().count() == 0 ? null : array(key, array);
    }
    if (value instanceof MatValue.Cells cells) {
      return cells(key, cells);
    }
    if (value instanceof MatValue.Struct struct && struct.objectClass().isEmpty()) {
      long count = struct.size().count();
      return count == 1 ? fields(struct, 0) : list(count, item -> fields(struct, item));
    }
    throw origin.error(key, "only numbers, text, cells and structs can stand here");
  }

  private Map<String, @Nullable Object> fields(MatValue.Struct struct, int item) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    struct.fields().forEach((name, values) -> fields.put(name, value(name, values.get(item))));
    return fields;
  }

  /** A row is a flat list, and the last index of a 3-D array counts its matrices. */
  private Object array(String key, MatValue.Numeric array) {
    Size size = array.size();
    Packed entries = entries(key, array);
    if (size.count() == 1) {
      return number(entries.number(0));
    }
    if (size.pages() > 1) {
      return list(size.pages(), page -> matrix(size, entries, page));
    }
    return size.rows() == 1 || (size.columns() == 1 && isPolynomial(key))
        ? list(size.count(), k -> number(entries.number(k)))
        : matrix(size, entries, 0);
  }

  private Object cells(String key, MatValue.Cells cells) {
    Size size = cells.size();
    List<MatValue> items = cells.items();
    if (isPolynomial(key) || (size.rows() > 1 && size.columns() > 1 && size.pages() == 1)) {
      return list(
          size.rows(), i -> list(size.columns(), j -> value(key, items.get(j * size.rows() + i))));
    }
    if (items.stream().allMatch(MatValue.Numeric.class::isInstance)) {
      // Each stays a whole matrix. As flat lists, two rows would be read as one matrix.
      return list(
          items.size(),
          k -> {
            MatValue.Numeric item = (MatValue.Numeric) items.get(k);
            return item.size().pages() > 1
                ? array(key, item)
                : matrix(item.size(), entries(key, item), 0);
          });
    }
    return list(items.size(), k -> value(key, items.get(k)));
  }

  /** As in tf, a cell of these has a polynomial for each output and input. */
  private static boolean isPolynomial(String key) {
    return key.equalsIgnoreCase("num") || key.equalsIgnoreCase("den");
  }

  private Packed entries(String key, MatValue.Numeric array) {
    numbers += Math.min(array.size().count(), Limits.NUMBERS + 1L);
    if (numbers > Limits.NUMBERS) {
      throw origin.error(key, Limits.tooManyNumbers());
    }
    Entries entries = array.entries().get();
    if (!entries.imaginary().isZero()) {
      throw origin.error(key, "it holds complex numbers; give a real realization of the plant");
    }
    return entries.real();
  }

  private static Object matrix(Size size, Packed entries, int page) {
    int start = page * size.rows() * size.columns();
    return list(
        size.rows(),
        i -> list(size.columns(), j -> number(entries.number(start + j * size.rows() + i))));
  }

  private static String number(double value) {
    boolean whole = value == Math.rint(value) && Math.abs(value) <= LARGEST_WHOLE;
    return whole ? Long.toString((long) value) : Double.toString(value);
  }

  private static List<@Nullable Object> list(long count, IntFunction<@Nullable Object> item) {
    List<@Nullable Object> items = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      items.add(item.apply(k));
    }
    return items;
  }
}
