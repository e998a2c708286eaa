package org.polygain.formats;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.polygain.formats.internal.io.TextFiles;
import org.polygain.formats.internal.problem.MatProblem;
import org.polygain.formats.internal.problem.ProblemReader;
import org.polygain.synthesis.Problem;

/**
 * Reads problems from YAML, JSON and MAT-files. A file that cannot be used throws an {@link
 * InputException}.
 */
public final class ProblemFiles {
  private ProblemFiles() {}

  /** Reads a problem, and drops the notices about defaults and names. */
  public static Problem read(Path file) {
    return read(file, Map.of(), notice -> {});
  }

  /**
   * Reads a problem.
   *
   * @param names for a MAT-file, the variable that plays a key's part, such as C to C1. "none"
   *     leaves a key out, and sampleTime may be a number.
   * @param notices is told of each choice that was made for the user: the names taken, a default
   *     matrix, an enclosure that is not tight
   */
  public static Problem read(Path file, Map<String, String> names, Consumer<String> notices) {
    return read(file, names, notices, source -> {});
  }

  /** Reads a problem, and tells {@code sources} of the file and of each file that it names. */
  public static Problem read(
      Path file, Map<String, String> names, Consumer<String> notices, Consumer<Path> sources) {
    sources.accept(file);
    String extension = TextFiles.extension(file);
    if (extension.equals("mat")) {
      return MatProblem.read(file, names, notices);
    }
    if (extension.equals("csv") || extension.equals("tsv") || extension.equals("m")) {
      String problem =
          extension.equals("m")
              ? "a script is not run; run it in MATLAB or Octave, then save('plant.mat', '-v7')"
              : "a table holds one matrix; name it in a YAML file, as in 'A: "
                  + file.getFileName()
                  + "'";
      throw InputException.at(file.toString(), 0, "", problem);
    }
    if (!names.isEmpty()) {
      throw InputException.at(
          file.toString(),
          0,
          "",
          "names are mapped only for a MAT-file; here, write 'C: plant.mat:C1'");
    }
    return ProblemReader.read(file, notices, sources);
  }
}
