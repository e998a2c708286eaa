package org.polygain.formats.internal.mat;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** Writes an uncompressed MAT-file. The same values always give the same bytes. */
public final class MatWriter {
  private static final int FIELD_NAME_BYTES = 64;

  private MatWriter() {}

  /**
   * Returns a file with one variable for each entry. Maps become structs, lists cells, and null the
   * empty matrix. Every key must be a MATLAB name.
   */
  public static byte[] write(Map<?, ?> variables) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    String title = "MATLAB 5.0 MAT-file, written by Polygain";
    file.writeBytes(ascii(title + " ".repeat(116 - title.length())));
    file.writeBytes(new byte[] {0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 'I', 'M'});
    variables.forEach((name, value) -> array(file, name.toString(), value));
    return file.toByteArray();
  }

  private static void array(ByteArrayOutputStream out, String name, @Nullable Object value) {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    if (value instanceof Map<?, ?> struct) {
      head(body, MatTypes.STRUCT_CLASS, 1, 1, name);
      // Readers expect this one element in the small form.
      body.writeBytes(ints(4 << 16 | MatTypes.INT32, FIELD_NAME_BYTES));
      StringBuilder names = new StringBuilder();
      for (Object field : struct.keySet()) {
        names.append(field).append("\0".repeat(FIELD_NAME_BYTES - field.toString().length()));
      }
      element(body, MatTypes.INT8, ascii(names.toString()));
      struct.values().forEach(field -> array(body, "", field));
    } else if (value instanceof List<?> cell) {
      head(body, MatTypes.CELL_CLASS, 1, cell.size(), name);
      cell.forEach(item -> array(body, "", item));
    } else if (value instanceof String text) {
      // Readers disagree on the length of a character that takes two units.
      String units = text.replaceAll("[^\\x{0}-\\x{FFFF}]", "?");
      head(body, MatTypes.CHAR_CLASS, units.isEmpty() ? 0 : 1, units.length(), name);
      element(body, MatTypes.UTF16, units.getBytes(StandardCharsets.UTF_16LE));
    } else if (value instanceof Boolean truth) {
      head(body, MatTypes.UINT8_CLASS | MatTypes.LOGICAL, 1, 1, name);
      element(body, MatTypes.UINT8, new byte[] {(byte) (truth ? 1 : 0)});
    } else {
      DMatrixRMaj matrix = matrix(value);
      head(body, MatTypes.DOUBLE_CLASS, matrix.numRows, matrix.numCols, name);
      ByteBuffer data = ByteBuffer.allocate(8 * matrix.getNumElements());
      data.order(ByteOrder.LITTLE_ENDIAN);
      for (int k = 0; k < matrix.getNumElements(); k++) {
        data.putDouble(matrix.get(k % matrix.numRows, k / matrix.numRows));
      }
      element(body, MatTypes.DOUBLE, data.array());
    }
    element(out, MatTypes.MATRIX, body.toByteArray());
  }

  private static DMatrixRMaj matrix(@Nullable Object value) {
    if (value instanceof Number number) {
      return DMatrixRMaj.wrap(1, 1, new double[] {number.doubleValue()});
    }
    if (value instanceof double[] column) {
      return DMatrixRMaj.wrap(column.length, 1, column);
    }
    return value == null ? new DMatrixRMaj(0, 0) : (DMatrixRMaj) value;
  }

  private static void head(
      ByteArrayOutputStream out, int flags, int rows, int columns, String name) {
    element(out, MatTypes.UINT32, ints(flags, 0));
    element(out, MatTypes.INT32, ints(rows, columns));
    element(out, MatTypes.INT8, ascii(name));
  }

  private static void element(ByteArrayOutputStream out, int type, byte[] data) {
    out.writeBytes(ints(type, data.length));
    out.writeBytes(data);
    out.writeBytes(new byte[-data.length & 7]);
  }

  private static byte[] ints(int first, int second) {
    return ByteBuffer.allocate(8)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(first)
        .putInt(second)
        .array();
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
