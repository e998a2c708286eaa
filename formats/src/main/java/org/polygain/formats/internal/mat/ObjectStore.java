package org.polygain.formats.internal.mat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.polygain.formats.internal.io.Limits;

/**
 * The properties of a file's classdef objects, which MATLAB keeps apart from the variables.
 *
 * <p>MathWorks does not document this. It is a cell array. The first cell holds tables of 32-bit
 * numbers that link each object to its class and its properties. The properties' values follow from
 * the third cell on, and the last cell has each class's default values, which objects leave out.
 */
final class ObjectStore {
  /** The layout is not the one that is known here. */
  static final class UnknownLayout extends RuntimeException {
    private static final long serialVersionUID = 1;

    UnknownLayout(String detail) {
      super(detail);
    }
  }

  record Instance(String objectClass, Map<String, MatValue> properties) {}

  /** A reference is this mark, a rank, the sides, the number of each object, and a class. */
  private static final long REFERENCE_MARK = 0xDD000000L;

  private static final int OLDEST_VERSION = 2;
  private static final int NEWEST_VERSION = 4;
  private static final int HEADER_BYTES = 40;
  private static final int CLASS_BYTES = 16;
  private static final int OBJECT_BYTES = 24;
  private static final int PROPERTY_BYTES = 12;
  private static final int FIRST_VALUE_CELL = 2;

  // A property's value is a name, a cell or the number itself.
  private static final int IN_CELL = 1;
  private static final int IN_PLACE = 2;

  /** A region of the first cell. The header holds its start at some place, and then its end. */
  private enum Region {
    CLASSES(8),
    /** What a class's saveobj returned in place of the object. */
    SAVED_PROPERTIES(12),
    OBJECTS(16),
    PROPERTIES(20);

    final int place;

    Region(int place) {
      this.place = place;
    }
  }

  private final Origin origin;
  private final List<MatValue> cells;
  private final ByteBuffer tables;
  private final List<String> names;
  private final List<Integer> savedLists;
  private final List<Integer> plainLists;

  ObjectStore(Origin origin, List<MatValue> cells) {
    this.origin = origin;
    this.cells = cells;
    if (cells.isEmpty()
        || !(cells.get(0) instanceof MatValue.Numeric first)
        || first.size().count() < HEADER_BYTES
        || first.size().count() > Limits.MAT_BYTES) {
      throw new UnknownLayout("the file lacks its data");
    }
    tables = ByteBuffer.wrap(first.entries().get().real().bytes());
    // The version is a small number, so its first byte shows the byte order.
    boolean big = tables.limit() > 0 && tables.get(0) == 0;
    tables.order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    if (word(0) < OLDEST_VERSION || word(0) > NEWEST_VERSION) {
      throw new UnknownLayout("its data has the format " + word(0));
    }
    names = names();
    savedLists = lists(Region.SAVED_PROPERTIES);
    plainLists = lists(Region.PROPERTIES);
  }

  /**
   * Returns whether a value is an object. Inside another object, only its first number shows it.
   */
  static boolean isReference(MatValue value) {
    return words(value).isPresent();
  }

  private static Optional<Packed> words(MatValue value) {
    MatValue inner = value instanceof MatValue.Opaque object ? object.reference() : value;
    return inner instanceof MatValue.Numeric array
            && array.size().count() >= 2
            && array.size().count() <= Limits.NUMBERS
        ? Optional.of(array.entries().get().real())
            .filter(words -> words.length() >= 2 && words.integer(0) == REFERENCE_MARK)
        : Optional.empty();
  }

  /** Returns the objects that a value refers to, column by column. */
  List<Instance> resolve(MatValue value) {
    Packed words = words(value).orElseThrow(() -> new UnknownLayout("the file lacks its data"));
    long rank = words.integer(1);
    double count = 1;
    for (int i = 0; i < rank && 2 + i < words.length(); i++) {
      count *= words.number(2 + i);
    }
    if (rank < 2 || (double) rank + count + 3 != words.length()) {
      throw new UnknownLayout("a reference has an unknown form");
    }
    List<Instance> objects = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      objects.add(instance(words.integer(2 + (int) rank + i)));
    }
    return objects;
  }

  private Instance instance(long number) {
    origin.visit();
    long row = row(Region.OBJECTS, number, OBJECT_BYTES);
    int type = word(row);
    long classRow = row(Region.CLASSES, type, CLASS_BYTES);
    String namespace = word(classRow) == 0 ? "" : item(names, word(classRow) - 1) + ".";
    Map<String, MatValue> properties = defaults(type);
    int saved = word(row + 12);
    long list = saved != 0 ? item(savedLists, saved) : item(plainLists, word(row + 16));
    origin.spend((long) PROPERTY_BYTES * word(list));
    for (int i = 0; i < word(list); i++) {
      long at = list + 4 + (long) PROPERTY_BYTES * i;
      properties.put(item(names, word(at) - 1), value(word(at + 4), word(at + 8)));
    }
    return new Instance(namespace + item(names, word(classRow + 4) - 1), properties);
  }

  private MatValue value(int kind, int word) {
    if (kind == IN_CELL) {
      return item(cells, FIRST_VALUE_CELL + word);
    }
    if (kind == IN_PLACE) {
      Packed number = Packed.zeros(1);
      number.set(0, word);
      return new MatValue.Numeric(Size.ONE, () -> Entries.of(number));
    }
    if (kind != 0) {
      throw new UnknownLayout("a property is of an unknown kind");
    }
    String name = item(names, word - 1);
    return new MatValue.Text(Size.of(origin, 1, name.length()), () -> name);
  }

  private Map<String, MatValue> defaults(int type) {
    Map<String, MatValue> properties = new LinkedHashMap<>();
    if (cells.get(cells.size() - 1) instanceof MatValue.Cells classes
        && item(classes.items(), type) instanceof MatValue.Struct values) {
      origin.spend((long) PROPERTY_BYTES * values.fields().size());
      for (String name : values.fields().keySet()) {
        values.field(name).ifPresent(value -> properties.put(name, value));
      }
    }
    return properties;
  }

  private List<String> names() {
    int end = start(Region.CLASSES);
    if (end < HEADER_BYTES || end > tables.limit()) {
      throw new UnknownLayout("its tables are out of place");
    }
    List<String> found = new ArrayList<>();
    for (int start = HEADER_BYTES, at = start; at < end && found.size() < word(4); at++) {
      if (tables.get(at) == 0) {
        origin.visit();
        found.add(new String(tables.array(), start, at - start, StandardCharsets.UTF_8));
        start = at + 1;
      }
    }
    return found;
  }

  /** Returns where each list of properties begins: a count, and then three numbers for each. */
  private List<Integer> lists(Region region) {
    List<Integer> starts = new ArrayList<>();
    for (long at = start(region); at < end(region); ) {
      origin.visit();
      starts.add((int) at);
      at += (4 + (long) PROPERTY_BYTES * word(at) + 7) & ~7;
    }
    return starts;
  }

  private long row(Region region, long index, int bytes) {
    if (index < 1 || index >= (end(region) - start(region)) / bytes) {
      throw new UnknownLayout("its tables are out of place");
    }
    return start(region) + index * bytes;
  }

  private int start(Region region) {
    return word(region.place);
  }

  private int end(Region region) {
    return word(region.place + 4L);
  }

  private int word(long position) {
    if (position < 0 || position > tables.limit() - 4 || tables.getInt((int) position) < 0) {
      throw new UnknownLayout("its tables are out of place");
    }
    return tables.getInt((int) position);
  }

  private static <T> T item(List<T> list, int index) {
    if (index < 0 || index >= list.size()) {
      throw new UnknownLayout("its tables are out of place");
    }
    return list.get(index);
  }
}
