package org.polygain.study.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.polygain.formats.InputException;
import org.polygain.formats.SdpaFiles;
import org.polygain.formats.internal.io.TextFiles;
import org.polygain.formats.internal.problem.ProblemFile;
import org.polygain.synthesis.Problem;

/**
 * One problem of a study.
 *
 * @param file absolute, or relative to the study's folder
 * @param names the variables that play each part in a MAT-file
 * @param digest the fingerprint of the file and of those that it names
 * @param size the states of a plant, or the unknowns of a program
 * @param vertices 0 for an SDPA file
 * @param reference the known optimum, "infeasible", "unbounded", or empty
 * @param constant whether its parameters are unknown but constant
 */
public record Subject(
    String name,
    Kind kind,
    Path file,
    Map<String, String> names,
    String digest,
    int size,
    double vertices,
    String reference,
    boolean constant,
    Optional<Recipe> recipe) {

  /** What is run on the file. */
  public enum Kind {
    /** A certified design for the least γ. */
    PLANT,
    /** A certified design for the least H2 cost. */
    H2_PLANT,
    /** The solver alone, on the full cone program of a plant. */
    PLANT_PROGRAM,
    /** The solver alone, on an SDPA file. */
    SDPA;

    boolean isProgram() {
      return this == PLANT_PROGRAM || this == SDPA;
    }
  }

  /** Reads a plant or an SDPA file, so that a bad one is refused before any run. */
  public static Subject read(Path file, Map<String, String> names, Consumer<String> notices) {
    Path place = file.toAbsolutePath().normalize();
    if (isSdpa(file)) {
      int unknowns = SdpaFiles.read(file).size();
      String digest = Digests.of(List.of(file));
      return new Subject(
          stem(file), Kind.SDPA, place, names, digest, unknowns, 0, "", false, Optional.empty());
    }
    ProblemFile source = ProblemFile.read(file, names, notices);
    Problem problem = source.problem();
    return new Subject(
        problem.name(),
        problem.norm() == Problem.Norm.H2 ? Kind.H2_PLANT : Kind.PLANT,
        place,
        names,
        Digests.of(source.sources()),
        problem.plant().centre().states(),
        Math.min(Double.MAX_VALUE, problem.plant().vertexCount().doubleValue()),
        "",
        problem.variation() == Problem.Variation.CONSTANT,
        Optional.empty());
  }

  /** Returns a generated plant, whose file is written when the study starts. */
  static Subject of(Recipe recipe) {
    Path file = Path.of("problems", Digests.fileName(recipe.name()) + ".json");
    // A file's fingerprint is that of its parts' fingerprints.
    String digest = Digests.of(Digests.of(recipe.text()));
    return new Subject(
        recipe.name(),
        Kind.PLANT,
        file,
        Map.of(),
        digest,
        recipe.states(),
        recipe.vertices(),
        "",
        false,
        Optional.of(recipe));
  }

  public static boolean isSdpa(Path file) {
    return List.of("dat-s", "dat", "sdpa").contains(TextFiles.extension(file));
  }

  public static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
  }

  /** Returns the seed of a generated plant, as tables show it. */
  Optional<String> seed() {
    return recipe.map(made -> Integer.toString(made.seed()));
  }

  /** Returns this plant's full cone program, with no working set, scaling or certificate. */
  public Subject asProgram() {
    Kind bare = kind == Kind.SDPA ? kind : Kind.PLANT_PROGRAM;
    return new Subject(
        name, bare, file, names, digest, size, vertices, reference, constant, recipe);
  }

  Subject described(String newName, String newReference) {
    return new Subject(
        newName, kind, file, names, digest, size, vertices, newReference, constant, recipe);
  }

  Subject at(Path place) {
    return new Subject(
        name, kind, place, names, digest, size, vertices, reference, constant, recipe);
  }

  Subject in(Path folder) {
    return at(folder.toAbsolutePath().resolve(file));
  }

  /** Returns its file and those that it names, which must not have changed. */
  List<Path> sources() {
    List<Path> files =
        kind == Kind.SDPA || recipe.isPresent()
            ? List.of(file)
            : ProblemFile.read(file, names, notice -> {}).sources();
    checkUnchanged(files);
    return files;
  }

  void checkUnchanged(List<Path> sources) {
    if (!Digests.of(sources).equals(digest)) {
      throw new InputException(
          file + ": changed while the study ran; restore it, and run the command again");
    }
  }

  /** Returns it as a manifest has it, which stays true if the folder and the file move together. */
  Subject relativeTo(Path folder) {
    Path base = folder.toAbsolutePath().normalize();
    // A generated file has no root, and on Windows no relative path leads to another drive.
    return at(Objects.equals(base.getRoot(), file.getRoot()) ? base.relativize(file) : file);
  }

  /** Returns whether runs on the two are runs on the same problem, wherever the files lie. */
  boolean isSameProblem(Subject other) {
    return kind == other.kind && digest.equals(other.digest) && names.equals(other.names);
  }
}
