package org.polygain.formats.internal.mat;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** Numbers of one type as a file stores them, at equal steps in a buffer. */
final class Packed {
  static final Packed NONE = new Packed(ByteBuffer.allocate(0), MatTypes.DOUBLE);

  private final ByteBuffer data;
  private final int type;
  private final int first;
  private final int step;

  Packed(ByteBuffer data, int type) {
    this(data, type, 0, width(type));
  }

  Packed(ByteBuffer data, int type, int first, int step) {
    this.data = data;
    this.type = type;
    this.first = first;
    this.step = step;
  }

  /** Returns so many zeros, which {@link #set} may change. */
  static Packed zeros(int count) {
    return new Packed(ByteBuffer.allocate(8 * count), MatTypes.DOUBLE);
  }

  /** Returns the bytes of one number, or 0 for a type that is none. */
  static int width(int type) {
    return switch (type) {
      case MatTypes.INT8, MatTypes.UINT8, MatTypes.UTF8 -> 1;
      case MatTypes.INT16, MatTypes.UINT16, MatTypes.UTF16 -> 2;
      case MatTypes.INT32, MatTypes.UINT32, MatTypes.SINGLE, MatTypes.UTF32 -> 4;
      case MatTypes.DOUBLE, MatTypes.INT64, MatTypes.UINT64 -> 8;
      default -> 0;
    };
  }

  int length() {
    return data.limit() / step;
  }

  void set(int index, double value) {
    data.putDouble(8 * index, value);
  }

  double number(int index) {
    int at = first + index * step;
    return switch (type) {
      case MatTypes.DOUBLE -> data.getDouble(at);
      case MatTypes.SINGLE -> data.getFloat(at);
      case MatTypes.UINT64 -> Double.parseDouble(Long.toUnsignedString(data.getLong(at)));
      default -> (double) integer(index);
    };
  }

  /** Returns a whole number with all of its 64 bits. */
  long integer(int index) {
    int at = first + index * step;
    return switch (type) {
      case MatTypes.INT8 -> data.get(at);
      case MatTypes.UINT8, MatTypes.UTF8 -> Byte.toUnsignedInt(data.get(at));
      case MatTypes.INT16 -> data.getShort(at);
      case MatTypes.UINT16, MatTypes.UTF16 -> Short.toUnsignedInt(data.getShort(at));
      case MatTypes.INT32 -> data.getInt(at);
      case MatTypes.UINT32, MatTypes.UTF32 -> Integer.toUnsignedLong(data.getInt(at));
      case MatTypes.INT64, MatTypes.UINT64 -> data.getLong(at);
      default -> (long) number(index);
    };
  }

  double[] numbers() {
    double[] numbers = new double[length()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = number(i);
    }
    return numbers;
  }

  byte[] bytes() {
    byte[] bytes = new byte[length()];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) integer(i);
    }
    return bytes;
  }

  /** Returns the numbers as characters. */
  String text() {
    if (width(type) == 1) {
      return new String(bytes(), StandardCharsets.UTF_8);
    }
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < length(); i++) {
      int code = (int) integer(i);
      text.appendCodePoint(Character.isValidCodePoint(code) ? code : '?');
    }
    return text.toString();
  }

  boolean isZero() {
    for (int i = 0; i < length(); i++) {
      if (number(i) != 0) {
        return false;
      }
    }
    return true;
  }
}
