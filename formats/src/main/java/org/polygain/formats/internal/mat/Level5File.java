package org.polygain.formats.internal.mat;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A MAT-file of version 5 to 7: a row of variables, each of which may be compressed.
 *
 * <p>The Java libraries for this format allocate whatever size a file declares. Here a workspace's
 * large leftovers cost nothing, and a hostile file is refused within a small heap.
 */
final class Level5File {
  /** The most that is held unpacked: with the pass that lists it, a whole file's allowance. */
  private static final int MAX_HELD = 128 << 20;

  /** The objects' data is laid out as a file, with a header of this length. */
  private static final int SUBSYSTEM_HEADER = 8;

  private final Origin origin;
  private final ByteOrder order;

  /** The compressed container that was last read from. Only it stays unpacked. */
  private @Nullable Variable held;

  private byte[] heldBytes = new byte[0];

  private Level5File(Origin origin, ByteOrder order) {
    this.origin = origin;
    this.order = order;
  }

  static Contents read(Origin origin, byte[] bytes, ByteOrder order) {
    Level5File file = new Level5File(origin, order);
    Map<String, MatValue> variables = new LinkedHashMap<>();
    for (int offset = MatTypes.HEADER_BYTES; offset < bytes.length; ) {
      Variable variable = file.new Variable(bytes, offset);
      Level5Arrays.Named array = variable.list();
      // A variable that "save -append" wrote again replaces the earlier one.
      variables.put(array.name(), array.value());
      offset += 8 + variable.length;
    }
    // The objects' data is the one variable without a name.
    MatValue subsystem = variables.remove("");
    return new Contents(variables, () -> file.objectCells(subsystem));
  }

  private List<MatValue> objectCells(@Nullable MatValue subsystem) {
    if (!(subsystem instanceof MatValue.Numeric data)) {
      return List.of();
    }
    if (data.size().count() > MAX_HELD) {
      throw origin.tooLarge();
    }
    byte[] bytes = data.entries().get().real().bytes();
    if (new Variable(bytes, SUBSYSTEM_HEADER).list().value() instanceof MatValue.Struct systems
        && systems.field("MCOS").orElse(MatValue.EMPTY) instanceof MatValue.Opaque wrapper
        && wrapper.reference() instanceof MatValue.Cells cells) {
      return cells.items();
    }
    return List.of();
  }

  /** One element at the top level, whose arrays are read again when they are wanted. */
  private final class Variable implements Level5Arrays.Source {
    private final byte[] bytes;
    private final int offset;
    private final int length;
    private final boolean compressed;

    /** The unpacked length of a cell or struct, and 0 for a variable of one array. */
    private long containerBytes;

    Variable(byte[] bytes, int offset) {
      if (bytes.length - offset < 8) {
        throw origin.cutOff();
      }
      this.bytes = bytes;
      this.offset = offset;
      ByteBuffer tag = ByteBuffer.wrap(bytes, offset, 8).order(order);
      compressed = tag.getInt() == MatTypes.COMPRESSED;
      length = tag.getInt();
      if (length < 0 || length > bytes.length - offset - 8) {
        throw origin.cutOff();
      }
    }

    Level5Arrays.Named list() {
      return read(
          stream(),
          0,
          in -> {
            Level5Arrays.Named array = new Level5Arrays(origin, this, in).read(0);
            if (array.value() instanceof MatValue.Cells
                || array.value() instanceof MatValue.Struct) {
              containerBytes = in.position();
            }
            return array;
          });
    }

    @Override
    public <T> T readAt(long position, Level5Arrays.Reader<T> reader) {
      if (!compressed) {
        return read(from(bytes, offset + position, offset + 8 + length), 0, reader);
      }
      if (containerBytes == 0) {
        return read(stream(), position, reader);
      }
      if (!equals(held)) {
        if (containerBytes > MAX_HELD) {
          throw origin.tooLarge();
        }
        held = null;
        heldBytes = new byte[0];
        heldBytes = read(stream(), 0, in -> in.take(containerBytes).array());
        held = this;
      }
      return read(from(heldBytes, position, heldBytes.length), 0, reader);
    }

    private InputStream stream() {
      return compressed
          ? new BufferedInputStream(
              new InflaterInputStream(new ByteArrayInputStream(bytes, offset + 8, length)), 1024)
          : new ByteArrayInputStream(bytes, offset, length + 8);
    }
  }

  private static InputStream from(byte[] bytes, long start, int end) {
    return new ByteArrayInputStream(bytes, (int) start, end - (int) start);
  }

  private <T> T read(InputStream stream, long skipped, Level5Arrays.Reader<T> reader) {
    try (stream) {
      MatInput in = new MatInput(stream, order, origin::spend);
      in.skipTo(skipped);
      return reader.read(in);
    } catch (EOFException e) {
      throw origin.cutOff();
    } catch (IOException e) {
      throw origin.damaged(String.valueOf(e.getMessage()));
    }
  }
}
