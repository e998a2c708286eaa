package org.polygain.formats.internal.mat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.polygain.formats.internal.io.Limits;

/** Reads the heads of one variable's arrays, and notes where their numbers are. */
final class Level5Arrays {
  private static final int MAX_NAME = 4096;
  private static final int MAX_FIELD_NAMES = 1 << 20;

  /** A character takes at most this many bytes. */
  private static final int UTF8_BYTES = 4;

  @FunctionalInterface
  interface Reader<T> {
    T read(MatInput in) throws IOException;
  }

  /** Goes back to a place in the variable. */
  interface Source {
    <T> T readAt(long position, Reader<T> reader);
  }

  record Named(String name, MatValue value) {}

  private final Origin origin;
  private final Source source;
  private final MatInput in;

  Level5Arrays(Origin origin, Source source, MatInput in) {
    this.origin = origin;
    this.source = source;
    this.in = in;
  }

  Named read(int depth) throws IOException {
    origin.visit();
    MatInput.Tag tag = in.tag();
    if (tag.type() != MatTypes.MATRIX) {
      throw new IOException("an array was expected");
    }
    if (tag.bytes() == 0 || depth == Limits.NESTING) {
      in.skipTo(tag.end());
      return new Named("", tag.bytes() == 0 ? MatValue.EMPTY : new MatValue.Other());
    }
    Packed head = in.numbers(2);
    int flags = head.length() == 0 ? 0 : (int) head.integer(0);
    int type = flags & 0xFF;
    if (type == MatTypes.OPAQUE_CLASS) {
      return new Named(in.text(MAX_NAME), opaque(tag, depth));
    }
    Size size = Size.of(origin, in.numbers(Limits.NESTING).numbers());
    String name = in.text(MAX_NAME);
    // A container ends with its last member. Octave declares a wrong length for some.
    return new Named(
        name,
        switch (type) {
          case MatTypes.CELL_CLASS -> cells(size, depth);
          case MatTypes.STRUCT_CLASS -> struct(size, "", depth);
          case MatTypes.OBJECT_CLASS -> struct(size, in.text(MAX_NAME), depth);
          case MatTypes.CHAR_CLASS -> text(size, tag, depth);
          default -> numeric(flags, size, tag, depth);
        });
  }

  private MatValue opaque(MatInput.Tag tag, int depth) throws IOException {
    in.text(MAX_NAME); // The type system, such as MCOS or java.
    String objectClass = in.text(MAX_NAME);
    MatValue reference = in.position() < tag.end() ? read(depth + 1).value() : MatValue.EMPTY;
    if (depth > 0) {
      in.skipTo(tag.end());
    }
    return new MatValue.Opaque(objectClass, reference);
  }

  private MatValue cells(Size size, int depth) throws IOException {
    List<MatValue> items = new ArrayList<>();
    for (long i = 0; i < size.count(); i++) {
      items.add(read(depth + 1).value());
    }
    return new MatValue.Cells(size, items);
  }

  private MatValue struct(Size size, String objectClass, int depth) throws IOException {
    List<String> names = fieldNames();
    Map<String, List<MatValue>> fields = new LinkedHashMap<>();
    for (long i = 0; i < size.count() && !names.isEmpty(); i++) {
      for (String name : names) {
        fields.computeIfAbsent(name, unused -> new ArrayList<>(1)).add(read(depth + 1).value());
      }
    }
    return new MatValue.Struct(size, objectClass, fields);
  }

  private List<String> fieldNames() throws IOException {
    Packed length = in.numbers(1);
    int width = length.length() == 0 ? 0 : (int) length.number(0);
    String packed = in.text(MAX_FIELD_NAMES);
    Set<String> names = new LinkedHashSet<>();
    for (int start = 0; width > 0 && width <= packed.length() - start; start += width) {
      String padded = packed.substring(start, start + width);
      String name = padded.indexOf(0) < 0 ? padded : padded.substring(0, padded.indexOf(0));
      // Old releases cut long names short, so two may be the same.
      for (int copy = start / width; !names.add(name); copy++) {
        name += "_" + copy;
      }
    }
    return List.copyOf(names);
  }

  private MatValue text(Size size, MatInput.Tag tag, int depth) throws IOException {
    long start = in.position();
    Reader<String> reader = from -> from.numbers(UTF8_BYTES * size.count()).text();
    // Short texts are all looked at, and to come back for each would unpack the variable again.
    if (size.count() > 0 && size.count() <= MatValue.Text.SHORT) {
      String text = reader.read(in);
      return new MatValue.Text(size, () -> text);
    }
    if (depth > 0) {
      in.skipTo(in.endOfNext(tag));
    }
    return new MatValue.Text(size, () -> size.count() == 0 ? "" : source.readAt(start, reader));
  }

  private MatValue numeric(int flags, Size size, MatInput.Tag tag, int depth) throws IOException {
    long start = in.position();
    if (depth > 0) {
      in.skipTo(tag.end());
    }
    int type = flags & 0xFF;
    if (type < MatTypes.SPARSE_CLASS || type > MatTypes.LAST_NUMERIC_CLASS) {
      return new MatValue.Other();
    }
    return new MatValue.Numeric(
        size,
        () ->
            source.readAt(
                start,
                from ->
                    type == MatTypes.SPARSE_CLASS
                        ? sparse(from, flags, size)
                        : dense(from, flags, size.count())));
  }

  private static Entries dense(MatInput in, int flags, long count) throws IOException {
    Packed real = in.numbers(count);
    return new Entries(real, (flags & MatTypes.COMPLEX) == 0 ? Packed.NONE : in.numbers(count));
  }

  private Entries sparse(MatInput from, int flags, Size size) throws IOException {
    Packed rowOf = from.numbers(size.count());
    Packed starts = from.numbers(size.columns() + 1L);
    if ((flags & MatTypes.LOGICAL) == 0) {
      return Entries.ofSparse(origin, size, rowOf, starts, dense(from, flags, size.count()));
    }
    // MATLAB labels the bytes of these values as doubles, and they are all true.
    Packed ones = Packed.zeros(rowOf.length());
    for (int k = 0; k < ones.length(); k++) {
      ones.set(k, 1);
    }
    return Entries.ofSparse(origin, size, rowOf, starts, Entries.of(ones));
  }
}
