package org.polygain.formats.internal.problem;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.io.Refusal;
import org.polygain.formats.internal.io.TextFiles;
import org.polygain.formats.internal.mat.MatFile;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Problem.Variation;

/**
 * A problem with what only its file can tell.
 *
 * @param sources the file, and each file that it names
 */
public record ProblemFile(Problem problem, List<Path> sources) {
  /** Reads a file. Among the choices, "variation" goes with any kind; the rest map a MAT-file. */
  public static ProblemFile read(Path file, Map<String, String> choices, Consumer<String> notices) {
    Map<String, String> names = new LinkedHashMap<>(choices);
    names.keySet().removeIf(Variations::isKey);
    Optional<Variation> variation = variation(choices, why -> Refusal.of(file, why));
    String extension = TextFiles.extension(file);
    if (MatFile.isOne(file)) {
      return new ProblemFile(MatProblem.read(file, names, variation, notices), List.of(file));
    }
    if (extension.equals("csv") || extension.equals("tsv") || extension.equals("m")) {
      String problem =
          extension.equals("m")
              ? "a script is not run; run it in MATLAB or Octave, then save('plant.mat', '-v7')"
              : "a table holds one matrix; name it in a YAML file, as in 'A: %s'"
                  .formatted(file.getFileName());
      throw Refusal.of(file, problem);
    }
    if (!names.isEmpty()) {
      throw Refusal.of(file, "names are mapped only for a MAT-file; here, write 'C: plant.mat:C1'");
    }
    return ProblemReader.read(file, variation, notices);
  }

  /** Reads a document that is in no file. A path in it starts at a folder. */
  public static ProblemFile read(
      Node document, Path folder, Map<String, String> choices, Consumer<String> notices) {
    if (!choices.keySet().stream().allMatch(Variations::isKey)) {
      throw document.error("names are mapped only for a MAT-file; here, give each matrix its key");
    }
    return ProblemReader.read(
        document, folder.resolve(document.file()), variation(choices, document::error), notices);
  }

  private static Optional<Variation> variation(
      Map<String, String> choices, Function<String, RuntimeException> refusal) {
    return choices.entrySet().stream()
        .filter(choice -> Variations.isKey(choice.getKey()))
        .map(choice -> Variations.parse(choice.getValue(), refusal))
        .reduce((earlier, later) -> later);
  }
}
