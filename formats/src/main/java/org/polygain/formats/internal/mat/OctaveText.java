package org.polygain.formats.internal.mat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.polygain.formats.internal.io.Limits;
import org.polygain.formats.internal.io.TextFiles;

/** What Octave's {@code save} writes by default: a few "# key: value" lines before each value. */
final class OctaveText {
  static final String SIGNATURE = "# Created by Octave ";

  private static final String NUMBERS = "(?:bool |u?int\\d+ |(?:float )?(?:complex )?)";

  private final Origin origin;
  private final byte[] bytes;
  private int position;

  private OctaveText(Origin origin, byte[] bytes) {
    this.origin = origin;
    this.bytes = bytes;
  }

  /** Returns whether a file that begins so is in this format. */
  static boolean begins(String start) {
    return start.startsWith(SIGNATURE) || start.matches("(?s)# name: \\w+\\r?\\n# type: .*");
  }

  static Contents read(Origin origin, byte[] bytes) {
    // Octave ends every line, so a last number without an end may have lost digits.
    if (bytes[bytes.length - 1] != '\n') {
      throw origin.cutOff();
    }
    OctaveText text = new OctaveText(origin, bytes);
    Map<String, MatValue> variables = new LinkedHashMap<>();
    while (text.skipBlanks()) {
      Optional<String> name = text.keyword("name");
      if (name.isPresent()) {
        variables.put(name.get(), text.value(0));
      } else if (!text.line().matches("#(?! (?:type|rows|columns|ndims|length):).*")) {
        throw origin.damaged("a variable's name was expected");
      }
    }
    return new Contents(variables, List::of);
  }

  private MatValue value(int depth) {
    origin.visit();
    if (depth == Limits.NESTING) {
      throw origin.saveAgain("its cells and structs are nested too deeply for this format");
    }
    String type = require("type").replaceFirst("^global ", "");
    return switch (type) {
      case "cell" -> cells(depth);
      case "scalar struct" -> struct(ndims().orElse(Size.ONE), "", false, depth);
      case "struct" -> struct(ndims().orElse(Size.ONE), "", true, depth);
      case "class" -> struct(Size.ONE, require("classname"), true, depth);
      case "string", "sq_string", "null_string", "null_sq_string" -> text();
      case "function handle" -> handle(depth);
      case "lazy_index" -> member(depth);
      default -> numeric(type);
    };
  }

  private MatValue member(int depth) {
    require("name");
    return value(depth + 1);
  }

  private MatValue cells(int depth) {
    Size size = ndims().orElseGet(this::rowsAndColumns);
    List<MatValue> items = new ArrayList<>();
    for (long i = 0; i < size.count(); i++) {
      items.add(member(depth));
    }
    return new MatValue.Cells(size, items);
  }

  /** In a struct array or an object, each field is a cell with a value for each item. */
  private MatValue struct(Size declared, String objectClass, boolean inCells, int depth) {
    Map<String, List<MatValue>> fields = new LinkedHashMap<>();
    Size size = declared;
    for (int left = count(require("length")); left > 0; left--) {
      String name = require("name");
      MatValue value = value(depth + 1);
      List<MatValue> values = List.of(value);
      if (inCells && value instanceof MatValue.Cells cells) {
        size = fields.isEmpty() ? cells.size() : size;
        values = cells.items();
      }
      if (values.size() != size.count()) {
        throw origin.damaged("the fields of a struct array differ in length");
      }
      fields.put(name, values);
    }
    return new MatValue.Struct(size, objectClass, fields);
  }

  private MatValue text() {
    Optional<Size> block = ndims();
    if (block.isPresent()) {
      skip(block.get().count());
      return new MatValue.Other();
    }
    int rows = count(require("elements"));
    int start = position;
    int length = 0;
    for (int i = 0; i < rows; i++) {
      length = count(require("length"));
      start = position;
      skip(length);
    }
    int first = start;
    int columns = length;
    return rows > 1
        ? new MatValue.Other()
        : new MatValue.Text(
            Size.of(origin, rows, columns),
            () -> new String(bytes, first, columns, StandardCharsets.UTF_8));
  }

  /** Skips a function's name or text, and the variables that it has captured. */
  private MatValue handle(int depth) {
    List.of("octaveroot", "path", "subtype").forEach(this::keyword);
    if (line().equals("@<anonymous>")) {
      line();
    }
    int captured = keyword("length").map(this::count).orElse(0);
    for (int i = 0; i < captured; i++) {
      member(depth);
    }
    if (startsWith("# rows:")) {
      cells(depth);
    }
    return new MatValue.Other();
  }

  private MatValue numeric(String type) {
    if (type.equals("bool") || type.matches(NUMBERS + "scalar")) {
      return numbers().dense(Size.ONE, false);
    }
    if (type.equals("null_matrix") || type.matches(NUMBERS + "matrix")) {
      Optional<Size> byColumn = ndims();
      Size size = byColumn.orElseGet(this::rowsAndColumns);
      return numbers().dense(size, byColumn.isEmpty());
    }
    if (type.matches(NUMBERS + "diagonal matrix")) {
      Size size = rowsAndColumns();
      return numbers().diagonal(size);
    }
    if (type.matches("sparse " + NUMBERS + "matrix")) {
      int stored = count(require("nnz"));
      Size size = rowsAndColumns();
      return numbers().sparse(size, stored);
    }
    if (type.equals("permutation matrix")) {
      int side = count(require("size"));
      boolean byColumn = require("orient").equals("c");
      return numbers().permutation(side, byColumn);
    }
    if (type.matches("(?:double_)?range")) {
      boolean byLength = line().contains("length");
      return numbers().range(byLength);
    }
    // Without knowing where it ends, its members could be taken for variables.
    throw origin.saveAgain("it holds a value of the unknown type " + TextFiles.quote(type));
  }

  /** Skips the numbers up to the next keyword, and returns them unread. */
  private OctaveNumbers numbers() {
    int start = position;
    while (position < bytes.length && bytes[position] != '#') {
      position++;
    }
    return new OctaveNumbers(origin, bytes, start, position);
  }

  private Optional<Size> ndims() {
    if (keyword("ndims").isEmpty()) {
      return Optional.empty();
    }
    String[] sides = line().split("\\s+", Limits.NESTING);
    return Optional.of(Size.of(origin, Arrays.stream(sides).mapToDouble(this::count).toArray()));
  }

  private Size rowsAndColumns() {
    return Size.of(origin, count(require("rows")), count(require("columns")));
  }

  private int count(String text) {
    if (!text.matches("\\d{1,9}")) {
      throw origin.damaged(TextFiles.quote(text) + " is no size");
    }
    return Integer.parseInt(text);
  }

  private String require(String key) {
    return keyword(key)
        .orElseThrow(
            () ->
                position == bytes.length
                    ? origin.cutOff()
                    : origin.damaged("a line '# " + key + ":' was expected"));
  }

  /** Reads the next line if it gives this key. */
  private Optional<String> keyword(String key) {
    String start = "# " + key + ":";
    skipBlanks();
    return startsWith(start)
        ? Optional.of(line().substring(start.length()).strip())
        : Optional.empty();
  }

  private boolean startsWith(String start) {
    int length = Math.min(start.length(), bytes.length - position);
    return new String(bytes, position, length, StandardCharsets.ISO_8859_1).equals(start);
  }

  private String line() {
    int start = position;
    while (position < bytes.length && bytes[position++] != '\n') {}
    return new String(bytes, start, position - start, StandardCharsets.ISO_8859_1).strip();
  }

  /** Returns whether anything is left. */
  private boolean skipBlanks() {
    while (position < bytes.length && bytes[position] >= 0 && bytes[position] <= ' ') {
      position++;
    }
    return position < bytes.length;
  }

  /** Skips the characters of a text and the rest of their last line. */
  private void skip(long count) {
    if (count > bytes.length - position) {
      throw origin.cutOff();
    }
    position += (int) count;
    line();
  }
}
