package org.polygain.formats.internal.problem;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.io.Limits;
import org.polygain.formats.internal.io.Mirror;
import org.polygain.formats.internal.io.TextFiles;
import org.polygain.formats.internal.mat.MatVariable;
import org.polygain.formats.internal.matrix.Grid;
import org.polygain.formats.internal.matrix.MatrixReader;
import org.polygain.formats.internal.matrix.Shape;
import org.polygain.formats.internal.matrix.TableReader;
import org.polygain.formats.internal.system.SystemReader;
import org.polygain.synthesis.Problem;

/** Matrices that a document names by their file: A.csv, plant.mat or plant.mat:sys.A. */
final class FileReferences implements MatrixReader.References {
  private static final int MAX_PATH = 4096;
  private static final Pattern MAT = Pattern.compile("(?i)(.+\\.mat)(?: *[:#] *([\\w.]+))?");
  private static final Pattern SYSTEM =
      Pattern.compile("(?i)(.+\\.mat)(?: *[:#] *(" + MatSystems.NAME + "))?");
  private static final Pattern TABLE = Pattern.compile(".*\\.[A-Za-z]{2,4}");

  private static final List<String> OF_PLANT =
      List.of("A", "B1", "B2", "C", "D", "D11", "E", "Q", "R", "measurement", "num");

  private record Use(String key, MatVariable variable) {}

  /** A MAT-file as the document names it, and what was taken from it. */
  private record Source(String written, Set<Use> uses) {}

  private record PlainSystem(Path file, String written, String name, String key) {}

  private final Path document;
  private final VertexIndex index;
  private final Consumer<String> notices;
  private final Consumer<Path> sources;
  private final Map<Path, MatNames> matFiles = new HashMap<>();
  private final Map<String, Grid> tablesRead = new HashMap<>();
  private final Map<Path, Source> taken = new LinkedHashMap<>();
  private final Set<PlainSystem> plainSystems = new LinkedHashSet<>();
  private @Nullable TableReader tables;
  private long matBytes;

  FileReferences(
      Path document, VertexIndex index, Consumer<String> notices, Consumer<Path> sources) {
    this.index = index;
    this.sources = sources;
    this.document = document;
    this.notices = notices;
  }

  @Override
  public Optional<List<Grid>> resolve(Node node, String role, Shape shape) {
    String text = node.text().replaceFirst("\\s%.*", "").strip();
    if (text.length() > MAX_PATH || text.contains("\n") || text.matches(".*\\b(np|numpy)\\.pi")) {
      return Optional.empty();
    }
    Matcher mat = MAT.matcher(text);
    if (mat.matches()) {
      return Optional.of(fromMat(node, mat.group(1), mat.group(2), role));
    }
    if (!TABLE.matcher(text).matches()) {
      return Optional.empty();
    }
    Path file = path(node, text);
    TableReader reader = tables == null ? new TableReader(notices) : tables;
    tables = reader;
    return Optional.of(
        List.of(tablesRead.computeIfAbsent(file + " " + shape, key -> reader.read(file, shape))));
  }

  /** Returns the system that a text names as plant.mat:G, or nothing if it names no MAT-file. */
  Optional<SystemReader.Stored> system(Node node) {
    String text = node.text().replaceFirst("\\s%.*", "").strip();
    Matcher mat = SYSTEM.matcher(text);
    if (text.length() > MAX_PATH || !mat.matches()) {
      return Optional.empty();
    }
    Path file = path(node, mat.group(1));
    String name = mat.group(2) == null ? "" : mat.group(2);
    String key = node.place().replaceAll("\\[\\d+]|.*\\.", "");
    MatSystems found =
        new MatSystems(open(file, mat.group(1)), name, key, choice -> mat.group(1) + ":" + choice);
    if (name.isEmpty()) {
      notices.accept(node.place() + " is " + found.chosen() + " of " + file);
    }
    if (!found.chosen().parts().isEmpty()) {
      plainSystems.add(new PlainSystem(file, mat.group(1), found.chosen().name(), key));
    }
    return Optional.of(StoredSystems.of(found.models(), node, notices));
  }

  /** Asks about what may change a system alone that was taken from MAT-files, whole or in parts. */
  void checkSystem(DMatrixRMaj stateMatrix, boolean timed, List<String> ignored) {
    checkPlainSystems(timed, ignored, false);
    checkEach(
        timed ? Set.of("sampleTime") : Set.of(),
        ignored,
        reading -> MatSystems.checkBeside(reading, stateMatrix, 1));
  }

  /**
   * Asks about what lies beside each system that is in plain variables.
   *
   * @param timed whether the document itself gives a sample time
   */
  void checkPlainSystems(boolean timed, List<String> ignored, boolean inProblem) {
    for (PlainSystem system : plainSystems) {
      MatNames names = open(system.file(), system.written());
      ignored.forEach(names::ignore);
      MatSystems found = new MatSystems(names, system.name(), system.key(), choice -> choice);
      found.checkNeighbours(timed);
      if (inProblem && !MatPlant.WEIGHTS.contains(system.key())) {
        Source source = taken.getOrDefault(system.file(), new Source("", Set.of()));
        found.checkAsPlant(v -> source.uses().stream().anyMatch(use -> use.variable().equals(v)));
      }
    }
  }

  /**
   * Asks about what a MAT-file holds beside the matrices that a problem took from it.
   *
   * @param appended how many of the plant's outputs are measured ones, below those of z
   * @param given the keys to which the document gives a value
   * @param ignored the variables that the document rules out
   */
  void checkLeftovers(Problem problem, int appended, Set<String> given, List<String> ignored) {
    checkEach(given, ignored, reading -> Leftovers.check(reading, problem, appended));
  }

  /** Checks what was taken from each file that holds a part of the plant. */
  private void checkEach(Set<String> given, List<String> ignored, Consumer<Reading> check) {
    for (Map.Entry<Path, Source> entry : taken.entrySet()) {
      Source source = entry.getValue();
      if (source.uses().stream().anyMatch(use -> OF_PLANT.contains(use.key()))) {
        Reading reading = new Reading(open(entry.getKey(), source.written()));
        // If the file was opened anew, this unfolds its objects again.
        source.uses().forEach(use -> reading.names.named(use.variable().name()));
        ignored.forEach(reading.names::ignore);
        given.forEach(key -> reading.settle(key, true));
        source.uses().forEach(use -> reading.take(use.key(), use.variable()));
        check.accept(reading);
      }
    }
  }

  private List<Grid> fromMat(Node node, String written, @Nullable String named, String role) {
    Path file = path(node, written);
    MatNames names = open(file, written);
    MatVariable variable = named != null ? names.named(named) : new UsualNames(names).forKey(role);
    if (named == null) {
      notices.accept(node.place() + " is " + variable + " of " + file);
    }
    if (role.equals("A")) {
      names.checkStates(variable);
    }
    names.checkVertexIndex(variable, notices);
    taken
        .computeIfAbsent(file, unused -> new Source(written, new LinkedHashSet<>()))
        .uses()
        .add(new Use(role, variable));
    return names.values.grids(variable, role);
  }

  private MatNames open(Path file, String written) {
    // The files stay in memory for the next matrix, so the limit holds for them together.
    if (!matFiles.containsKey(file)) {
      long size = file.toFile().length();
      matBytes += size;
      if (matBytes > Limits.MAT_BYTES) {
        matFiles.clear();
        matBytes = size;
      }
    }
    return matFiles.computeIfAbsent(file, unused -> MatNames.inReference(file, written, index));
  }

  private Path path(Node node, String name) {
    try {
      Path file = Mirror.sibling(document, name);
      // A problem written on Windows opens anywhere.
      file = Files.exists(file) ? file : Mirror.sibling(document, name.replace('\\', '/'));
      if (!Files.isRegularFile(file)) {
        throw node.error("there is no file " + file + "; a path starts at this file's folder");
      }
      sources.accept(file);
      return file;
    } catch (InvalidPathException e) {
      throw node.error(TextFiles.quote(name) + " is no file name on this system; rename the file");
    }
  }
}
