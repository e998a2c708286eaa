package org.polygain.formats.internal.mat;

import java.nio.file.Path;
import org.polygain.formats.InputException;
import org.polygain.formats.internal.io.Refusal;

/** The file that values come from: how it is refused, and how much more of it may be unpacked. */
final class Origin {
  /** All that may be unpacked from one file, over all passes. */
  private static final long MAX_UNPACKED = 256L << 20;

  /** Visiting an array takes about as long as unpacking this many bytes. */
  private static final int ARRAY_COST = 256;

  private final Path path;
  private long unpacked;

  Origin(Path path) {
    this.path = path;
  }

  /** Counts bytes that are about to be unpacked. */
  void spend(long bytes) {
    unpacked += Math.min(bytes, MAX_UNPACKED + 1);
    if (unpacked > MAX_UNPACKED) {
      throw tooLarge();
    }
  }

  /** Counts an array that is about to be visited. */
  void visit() {
    spend(ARRAY_COST);
  }

  InputException tooLarge() {
    return error(
        "",
        "it unpacks to more than the limit of "
            + (MAX_UNPACKED >> 20)
            + " MB; save only the plant's matrices, as in save('plant.mat', 'A', 'B2')");
  }

  InputException tooManyVariables() {
    return error("", "it has too many variables and fields; save only the plant's matrices");
  }

  InputException error(String place, String problem) {
    return Refusal.at(path.toString(), 0, place, problem);
  }

  InputException cutOff() {
    return error("", "the file is cut off; save or copy it again");
  }

  InputException damaged(String how) {
    return error("", "the file is damaged (" + how + "); save or copy it again");
  }

  /** Returns a refusal with the line that saves the file in a form that is read. */
  InputException saveAgain(String why) {
    return error(
        "",
        "%s. In MATLAB or Octave, run: s = load(%s); save(%s, '-v7', '-struct', 's')"
            .formatted(why, literal(""), literal("_v7")));
  }

  /** Returns this file's name as a MATLAB string, with a suffix before its extension. */
  String literal(String suffix) {
    String name = String.valueOf(path.getFileName());
    String changed = suffix.isEmpty() ? name : name.replaceFirst("(\\.[^.]*)?$", suffix + ".mat");
    return "'" + changed.replace("'", "''") + "'";
  }
}
