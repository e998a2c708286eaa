package org.polygain.formats.internal.mat;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.function.LongConsumer;

/** Reads data elements from a stream, and never allocates more than its caller allows. */
final class MatInput {
  /** The head of a data element: its type, its bytes, and where the next element begins. */
  record Tag(int type, long bytes, long end) {}

  private final InputStream in;
  private final ByteOrder order;
  private final LongConsumer spend;
  private long position;

  /** Creates one that announces each count of bytes before it reads or skips them. */
  MatInput(InputStream in, ByteOrder order, LongConsumer spend) {
    this.in = in;
    this.order = order;
    this.spend = spend;
  }

  Tag tag() throws IOException {
    int first = take(4).getInt();
    // A small element packs its length beside its type, and its data into the tag.
    if (first >>> 16 != 0) {
      return new Tag(first & 0xFFFF, first >>> 16, position + 4);
    }
    long bytes = Integer.toUnsignedLong(take(4).getInt());
    return new Tag(first, bytes, position + (first == MatTypes.MATRIX ? bytes : (bytes + 7) & ~7));
  }

  /** Returns the end of the one element left in an array, whose own length may be wrong. */
  long endOfNext(Tag array) throws IOException {
    return position < array.end() ? tag().end() : position;
  }

  void skipTo(long end) throws IOException {
    if (end < position) {
      throw new IOException("an element overruns its length");
    }
    spend.accept(end - position);
    byte[] scratch = new byte[(int) Math.min(end - position, 1 << 16)];
    while (position < end) {
      int count = in.read(scratch, 0, (int) Math.min(end - position, scratch.length));
      if (count < 0) {
        throw new EOFException();
      }
      position += count;
    }
  }

  /** Reads an element of names, each padded with zeros. */
  String text(int maxBytes) throws IOException {
    Tag tag = tag();
    if (tag.bytes() > maxBytes) {
      throw new IOException("a name is too long");
    }
    String text = new String(take((int) tag.bytes()).array(), StandardCharsets.ISO_8859_1);
    skipTo(tag.end());
    return text;
  }

  /** Reads an element of numbers of any type, and keeps at most the first few. */
  double[] numbers(int most) throws IOException {
    return numbers(tag(), most);
  }

  double[] numbers(Tag tag, int most) throws IOException {
    int width = width(tag.type());
    double[] values = new double[(int) Math.min(tag.bytes() / width, most)];
    ByteBuffer data = take(values.length * width);
    for (int i = 0; i < values.length; i++) {
      values[i] =
          switch (tag.type()) {
            case MatTypes.INT8 -> data.get();
            case MatTypes.UINT8 -> Byte.toUnsignedInt(data.get());
            case MatTypes.INT16 -> data.getShort();
            case MatTypes.UINT16 -> Short.toUnsignedInt(data.getShort());
            case MatTypes.INT32 -> data.getInt();
            case MatTypes.UINT32 -> (double) Integer.toUnsignedLong(data.getInt());
            case MatTypes.SINGLE -> data.getFloat();
            case MatTypes.INT64 -> (double) data.getLong();
            case MatTypes.UINT64 -> Double.parseDouble(Long.toUnsignedString(data.getLong()));
            default -> data.getDouble();
          };
    }
    skipTo(tag.end());
    return values;
  }

  private ByteBuffer take(int count) throws IOException {
    spend.accept(count);
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    position += count;
    return ByteBuffer.wrap(bytes).order(order);
  }

  private static int width(int type) throws IOException {
    return switch (type) {
      case MatTypes.INT8, MatTypes.UINT8 -> 1;
      case MatTypes.INT16, MatTypes.UINT16 -> 2;
      case MatTypes.INT32, MatTypes.UINT32, MatTypes.SINGLE -> 4;
      case MatTypes.DOUBLE, MatTypes.INT64, MatTypes.UINT64 -> 8;
      default -> throw new IOException("numbers have the unknown type " + type);
    };
  }
}
