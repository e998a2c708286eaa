package org.polygain.formats.internal.mat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tells the formats of a saved workspace apart by their first bytes. */
final class MatFormats {
  private MatFormats() {}

  static String header(byte[] bytes) {
    int length = Math.min(bytes.length, MatTypes.HEADER_BYTES);
    return new String(bytes, 0, length, StandardCharsets.ISO_8859_1);
  }

  /** Octave's save adds no extension to a name. A pipe is not looked into, as that empties it. */
  static boolean isOctaveText(Path path) {
    if (!Files.isRegularFile(path)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(path)) {
      return header(in.readNBytes(MatTypes.HEADER_BYTES)).startsWith(OctaveText.SIGNATURE);
    } catch (IOException reportedWhenItIsRead) {
      return false;
    }
  }

  static Contents read(Origin origin, byte[] bytes) {
    String head = header(bytes);
    boolean whole = head.length() == MatTypes.HEADER_BYTES;
    if (whole && (head.endsWith("\0\1IM") || head.endsWith("\1\0MI"))) {
      ByteOrder order = head.endsWith("IM") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
      return Level5File.read(origin, bytes, order);
    }
    if (OctaveText.begins(head)) {
      return OctaveText.read(origin, bytes);
    }
    if (head.isEmpty() || (!whole && head.startsWith("MATLAB"))) {
      throw origin.error("", "the file is empty or cut off; save or copy it again");
    }
    if (head.startsWith("MATLAB 7.3") || (whole && head.endsWith("\0\2IM"))) {
      return Hdf5File.read(origin, bytes);
    }
    throw origin.saveAgain("this is not a MAT-file of version 5 to 7.3, nor Octave's text format");
  }
}
