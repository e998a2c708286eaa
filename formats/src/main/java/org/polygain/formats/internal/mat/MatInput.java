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

  /** Returns the count of bytes that were read or skipped. */
  long position() {
    return position;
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
    in.skipNBytes(end - position);
    position = end;
  }

  /** Reads an element of names, each padded with zeros. */
  String text(int maxBytes) throws IOException {
    Tag tag = tag();
    if (tag.bytes() > maxBytes) {
      throw new IOException("a name is too long");
    }
    String text = new String(take(tag.bytes()).array(), StandardCharsets.ISO_8859_1);
    skipTo(tag.end());
    return text;
  }

  /** Reads an element of numbers of any type, and keeps at most the first few. */
  Packed numbers(long most) throws IOException {
    Tag tag = tag();
    int width = Packed.width(tag.type());
    if (width == 0) {
      throw new IOException("numbers have the unknown type " + tag.type());
    }
    ByteBuffer data = take(Math.min(tag.bytes() / width, most) * width);
    skipTo(tag.end());
    return new Packed(data, tag.type());
  }

  ByteBuffer take(long count) throws IOException {
    spend.accept(count);
    byte[] bytes = new byte[(int) count];
    if (in.readNBytes(bytes, 0, bytes.length) < count) {
      throw new EOFException();
    }
    position += count;
    return ByteBuffer.wrap(bytes).order(order);
  }
}
