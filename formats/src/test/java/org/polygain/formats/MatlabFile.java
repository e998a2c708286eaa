package org.polygain.formats;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;

/**
 * Writes a MAT-file with classdef objects, laid out as MATLAB lays them out. A value is a number, a
 * matrix, a text, a list for a row of cells, a map for a struct, or one of the records here.
 */
final class MatlabFile {
  record Instance(String type, Map<String, Object> properties) {
    Instance with(String name, Object value) {
      Map<String, Object> changed = new LinkedHashMap<>(properties);
      changed.put(name, value);
      return new Instance(type, changed);
    }

    /** Changes a property of each of a system's models. */
    Instance withData(String name, Object value) {
      return with("Data_", new Instances(data().stream().map(d -> d.with(name, value)).toList()));
    }

    List<Instance> data() {
      return ((Instances) properties.get("Data_")).items();
    }
  }

  record Instances(List<Instance> items) {}

  /** A cell array, column by column. */
  record Cells(int rows, List<?> items) {}

  record Complex(DMatrixRMaj real, DMatrixRMaj imaginary) {}

  private record Words(int arrayClass, int type, int count, ByteBuffer data) {}

  private static final DMatrixRMaj EMPTY = new DMatrixRMaj(0, 0);

  /** What a class gives its objects, which leave it out. */
  private static final Map<String, Map<String, Object>> DEFAULTS =
      Map.of(
          "ltipack.piddataP", Map.of("IFormula", "F", "DFormula", "F"),
          "ltipack.piddataS", Map.of("IFormula", "F", "DFormula", "F"),
          "ltipack.ssdata", Map.of("Scaled", 0));

  private final List<String> names = new ArrayList<>();
  private final List<String> classes = new ArrayList<>();
  private final List<Integer> objects = new ArrayList<>(List.of(0, 0, 0, 0, 0, 0));
  private final List<List<Integer>> saved = new ArrayList<>(List.of(List.of(0)));
  private final List<List<Integer>> plain = new ArrayList<>(List.of(List.of(0)));
  private final List<byte[]> values = new ArrayList<>();

  private MatlabFile() {}

  /** Returns a matrix from a text such as {@code 0,1;-2,-1}. */
  static DMatrixRMaj matrix(String text) {
    return text.isEmpty()
        ? EMPTY
        : new DMatrixRMaj(
            Arrays.stream(text.split(";"))
                .map(
                    row -> Arrays.stream(row.split(",")).mapToDouble(Double::parseDouble).toArray())
                .toArray(double[][]::new));
  }

  /** Returns a map of names and values in turn. */
  static Map<String, Object> fields(Object... namesAndValues) {
    Map<String, Object> fields = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      fields.put((String) namesAndValues[i], namesAndValues[i + 1]);
    }
    return fields;
  }

  static Instance system(String type, String dataType, Map<String, Object> data) {
    Map<String, Object> delay =
        type.equals("ss")
            ? fields("Input", 0, "Output", 0, "Internal", EMPTY)
            : fields("Input", 0, "Output", 0, "IO", 0);
    Instance model = new Instance("ltipack." + dataType, data).with("Delay", delay).with("Ts", 0);
    return new Instance(type, fields("TimeUnit_", EMPTY, "Data_", new Instances(List.of(model))));
  }

  static Instance ss(String a, String b, String c, String d) {
    return system(
        "ss",
        "ssdata",
        fields("a", matrix(a), "b", matrix(b), "c", matrix(c), "d", matrix(d), "e", EMPTY));
  }

  static Instance tf(String num, String den) {
    return system("tf", "tfdata", fields("num", List.of(matrix(num)), "den", List.of(matrix(den))));
  }

  static Instance zpk(Object zeros, Object poles, double gain) {
    return system("zpk", "zpkdata", fields("z", List.of(zeros), "p", List.of(poles), "k", gain));
  }

  /** Returns a model array. */
  static Instance stack(Instance... systems) {
    List<Instance> data = Arrays.stream(systems).flatMap(each -> each.data().stream()).toList();
    return systems[0].with("Data_", new Instances(data));
  }

  /** Returns a column of strings. */
  static Instance strings(String... texts) {
    byte[] characters = String.join("", texts).getBytes(UTF_16LE);
    int count = 4 + texts.length + (characters.length + 7) / 8;
    ByteBuffer words =
        ByteBuffer.allocate(8 * count)
            .order(LITTLE_ENDIAN)
            .putLong(1)
            .putLong(2)
            .putLong(texts.length)
            .putLong(1);
    Arrays.stream(texts).forEach(text -> words.putLong(text.length()));
    return new Instance("string", fields("any", new Words(15, 13, count, words.put(characters))));
  }

  /** Returns a file of variables, whose names and values are given in turn. */
  static byte[] of(Object... namesAndValues) {
    return inVersion(4, namesAndValues);
  }

  static byte[] inVersion(int version, Object... namesAndValues) {
    MatlabFile file = new MatlabFile();
    List<byte[]> parts = new ArrayList<>(List.of(ascii(" ".repeat(124) + "\0\1IM")));
    fields(namesAndValues).forEach((name, value) -> parts.add(file.array(name, value, false)));
    byte[] wrapper = opaque("", "FileWrapper__", file.store(version));
    byte[] data =
        join(List.of(ascii("\0\1IM\0\0\0\0"), struct("", Map.of("MCOS", wrapper), same -> same)));
    parts.add(file.array("", new Words(9, 2, data.length, ByteBuffer.wrap(data)), false));
    return join(parts);
  }

  private byte[] store(int version) {
    List<Object> defaults = new ArrayList<>(List.of(Map.of()));
    List<Integer> classRows = new ArrayList<>(List.of(0, 0, 0, 0));
    for (String type : classes) {
      defaults.add(DEFAULTS.getOrDefault(type, Map.of()));
      int dot = type.lastIndexOf('.');
      classRows.addAll(
          List.of(dot < 0 ? 0 : name(type.substring(0, dot)), name(type.substring(dot + 1)), 0, 0));
    }
    byte[] text = padded(ascii(String.join("\0", names) + "\0"));
    List<byte[]> regions =
        List.of(text, ints(classRows), lists(saved), ints(objects), lists(plain));
    List<Integer> head = new ArrayList<>(List.of(version, names.size()));
    for (int i = 0, end = 40; i < 8; i++) {
      end += i < regions.size() ? regions.get(i).length : 0;
      head.add(end);
    }
    byte[] tables = join(List.of(ints(head), join(regions)));
    List<byte[]> cells = new ArrayList<>();
    cells.add(array("", new Words(9, 2, tables.length, ByteBuffer.wrap(tables)), true));
    cells.add(element(14, new byte[0]));
    cells.addAll(values);
    // Each version after the second has added one cell of its own before the last.
    for (int later = 2; later < version; later++) {
      cells.add(array("", EMPTY, true));
    }
    cells.add(array("", defaults, true));
    return head(1, cells.size(), 1, "", join(cells));
  }

  private byte[] array(String name, Object value, boolean inObject) {
    if (value instanceof Instance one) {
      return array(name, new Instances(List.of(one)), inObject);
    }
    if (value instanceof Instances array) {
      String type = array.items().get(0).type();
      List<Integer> words = new ArrayList<>(List.of(0xDD000000, 2, array.items().size(), 1));
      array.items().forEach(object -> words.add(add(object)));
      words.add(classes.indexOf(type) + 1);
      byte[] reference =
          array("", new Words(13, 6, words.size(), ByteBuffer.wrap(ints(words))), true);
      return inObject ? reference : opaque(name, type, reference);
    }
    if (value instanceof Map<?, ?> fields) {
      return struct(name, fields, field -> array("", field, inObject));
    }
    if (value instanceof List<?> row) {
      return array(name, new Cells(1, row), inObject);
    }
    if (value instanceof Cells cells) {
      List<byte[]> items = cells.items().stream().map(item -> array("", item, inObject)).toList();
      return head(1, cells.rows(), items.size() / cells.rows(), name, join(items));
    }
    if (value instanceof String text) {
      return head(4, 1, text.length(), name, element(4, text.getBytes(UTF_16LE)));
    }
    if (value instanceof Words words) {
      byte[] data = element(words.type(), words.data().array());
      return head(words.arrayClass(), words.count(), 1, name, data);
    }
    if (value instanceof Complex z) {
      byte[] both = join(List.of(doubles(z.real()), doubles(z.imaginary())));
      return head(0x806, z.real().numRows, z.real().numCols, name, both);
    }
    DMatrixRMaj real = value instanceof Number ? matrix(value.toString()) : (DMatrixRMaj) value;
    return head(6, real.numRows, real.numCols, name, doubles(real));
  }

  /** Stores an object, and returns its number. */
  private int add(Instance object) {
    if (!classes.contains(object.type())) {
      classes.add(object.type());
    }
    List<Integer> list = new ArrayList<>(List.of(object.properties().size()));
    object
        .properties()
        .forEach(
            (name, value) -> {
              byte[] content = array("", value, true);
              list.addAll(List.of(name(name), 1, values.size()));
              values.add(content);
            });
    boolean string = object.type().equals("string");
    int type = classes.indexOf(object.type()) + 1;
    objects.addAll(List.of(type, 0, 0, string ? saved.size() : 0, string ? 0 : plain.size(), 0));
    (string ? saved : plain).add(list);
    return objects.size() / 6 - 1;
  }

  private int name(String name) {
    if (!names.contains(name)) {
      names.add(name);
    }
    return names.indexOf(name) + 1;
  }

  private static <T> byte[] struct(String name, Map<?, T> fields, Function<T, byte[]> write) {
    List<byte[]> keys = new ArrayList<>();
    fields.keySet().forEach(key -> keys.add(Arrays.copyOf(ascii(key.toString()), 32)));
    List<byte[]> parts = new ArrayList<>();
    parts.add(ints(List.of(4 << 16 | 5, 32)));
    parts.add(element(1, join(keys)));
    fields.values().forEach(value -> parts.add(write.apply(value)));
    return head(2, 1, 1, name, join(parts));
  }

  private static byte[] opaque(String name, String type, byte[] content) {
    byte[] flags = element(6, ints(List.of(17, 0)));
    return element(14, join(List.of(flags, label(name), label("MCOS"), label(type), content)));
  }

  private static byte[] head(int flags, int rows, int columns, String name, byte[] content) {
    byte[] size = element(5, ints(List.of(rows, columns)));
    return element(
        14, join(List.of(element(6, ints(List.of(flags, 0))), size, label(name), content)));
  }

  private static byte[] doubles(DMatrixRMaj matrix) {
    ByteBuffer data = ByteBuffer.allocate(8 * matrix.getNumElements());
    data.order(LITTLE_ENDIAN);
    for (int k = 0; k < matrix.getNumElements(); k++) {
      data.putDouble(matrix.get(k % matrix.numRows, k / matrix.numRows));
    }
    return element(9, data.array());
  }

  private static byte[] lists(List<List<Integer>> lists) {
    return join(lists.stream().map(list -> padded(ints(list))).toList());
  }

  private static byte[] label(String text) {
    return element(1, ascii(text));
  }

  private static byte[] element(int type, byte[] data) {
    return join(List.of(ints(List.of(type, data.length)), padded(data)));
  }

  private static byte[] padded(byte[] data) {
    return Arrays.copyOf(data, (data.length + 7) & ~7);
  }

  private static byte[] ints(List<Integer> words) {
    ByteBuffer data = ByteBuffer.allocate(4 * words.size());
    data.order(LITTLE_ENDIAN);
    words.forEach(data::putInt);
    return data.array();
  }

  private static byte[] ascii(String text) {
    return text.getBytes(US_ASCII);
  }

  private static byte[] join(List<byte[]> parts) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    parts.forEach(out::writeBytes);
    return out.toByteArray();
  }
}
