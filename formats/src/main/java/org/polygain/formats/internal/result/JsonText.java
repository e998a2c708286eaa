package org.polygain.formats.internal.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Writes values as JSON with one row of a matrix on each line. The text is ASCII, so that no
 * console's encoding can change it. A number that is not finite becomes null.
 */
public final class JsonText {
  private JsonText() {}

  /** Returns the text of a value of the kinds in {@link ResultValues}, with a final line end. */
  public static String write(Object value) {
    return text(value, "") + "\n";
  }

  private static String text(@Nullable Object value, String indent) {
    String inner = indent + "  ";
    List<String> parts = new ArrayList<>();
    if (value instanceof Map<?, ?> map) {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        parts.add(quote(entry.getKey().toString()) + ": " + text(entry.getValue(), inner));
      }
      return "{" + lines(parts, indent) + "}";
    }
    if (value instanceof DMatrixRMaj matrix) {
      for (int i = 0; i < matrix.numRows; i++) {
        int start = i * matrix.numCols;
        parts.add(text(Arrays.copyOfRange(matrix.data, start, start + matrix.numCols), inner));
      }
      return "[" + lines(parts, indent) + "]";
    }
    if (value instanceof List<?> list) {
      for (Object item : list) {
        parts.add(text(item, inner));
      }
      boolean nested = !list.isEmpty() && list.get(0) instanceof Map;
      return "[" + (nested ? lines(parts, indent) : String.join(", ", parts)) + "]";
    }
    if (value instanceof Coefficients polynomial) {
      return text(polynomial.values(), indent);
    }
    if (value instanceof double[] numbers) {
      for (double number : numbers) {
        parts.add(text(number, inner));
      }
      return "[" + String.join(", ", parts) + "]";
    }
    if (value instanceof Double number && !Double.isFinite(number)) {
      return "null";
    }
    return value instanceof String string ? quote(string) : String.valueOf(value);
  }

  private static String lines(List<String> parts, String indent) {
    String start = "\n" + indent + "  ";
    return parts.isEmpty() ? "" : start + String.join("," + start, parts) + "\n" + indent;
  }

  private static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~') {
        quoted.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
      } else {
        quoted.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return quoted.append('"').toString();
  }
}
