package org.polygain.study.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.polygain.formats.internal.document.Fields;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.problem.ProblemFile;
import org.polygain.reports.internal.Escape;

/** Collects the problems of a study, each once and each under a name of its own. */
final class Subjects {
  private final Map<String, Subject> byName = new LinkedHashMap<>();
  private final Set<List<Object>> seen = new HashSet<>();
  private final Map<String, String> references;
  private final Consumer<String> notices;

  Subjects(Map<String, String> references, Consumer<String> notices) {
    this.references = references;
    this.notices = notices;
  }

  List<Subject> list() {
    return List.copyOf(byName.values());
  }

  /** Adds one item of a study's {@code problems}; its paths are relative to the study's file. */
  void add(Node item, Path studyFile) {
    if (item.isMap() && item.find("family").isPresent()) {
      Families.read(item).forEach(recipe -> add(Subject.of(recipe)));
    } else if (item.isMap()) {
      addDescribed(item.fields("file", "family", "name", "map", "optimum", "program"), studyFile);
    } else {
      files(item, studyFile).forEach(file -> add(Subject.read(file, Map.of(), notices)));
    }
  }

  /** Adds a file, a folder or a pattern from the command line. */
  void add(String pattern) {
    Globs.expand(Path.of(""), pattern).forEach(file -> add(Subject.read(file, Map.of(), notices)));
  }

  private void add(Subject subject) {
    if (!seen.add(List.of(subject.file(), subject.names(), subject.kind()))) {
      return;
    }
    String plain = Escape.printable(subject.name()).strip();
    String name = plain;
    for (int copy = 2; byName.containsKey(name); copy++) {
      name = plain + " (" + copy + ")";
    }
    String reference = subject.reference();
    // A table of γ does not hold the optimum of a plant's cone program.
    if (reference.isEmpty() && subject.kind() != Subject.Kind.PLANT_PROGRAM) {
      reference =
          references.getOrDefault(Subject.stem(subject.file()), references.getOrDefault(name, ""));
    }
    byName.put(name, subject.described(name, reference));
  }

  private void addDescribed(Fields fields, Path studyFile) {
    List<Path> files = files(fields.require("file"), studyFile);
    for (String key : List.of("name", "optimum")) {
      if (files.size() > 1 && fields.get(key).isPresent()) {
        String refusal = "this fits one file, but %s match; list them one by one";
        throw fields.require(key).error(refusal.formatted(files.size()));
      }
    }
    String optimum = fields.get("optimum").map(Subjects::optimum).orElse("");
    Map<String, String> names =
        fields.get("map").map(node -> Json.map(node, Node::text)).orElse(Map.of());
    for (Path file : files) {
      Subject subject = Subject.read(file, names, notices);
      subject =
          subject.described(fields.get("name").map(Node::text).orElse(subject.name()), optimum);
      boolean program = fields.get("program").map(Node::bool).orElse(false);
      if (program && hasFeedback(file, names)) {
        throw fields
            .require("program")
            .error(
                "%s asks for a controller from measurements, whose design is no single cone program; remove this key"
                    .formatted(file.getFileName()));
      }
      if (program && subject.constant()) {
        throw fields
            .require("program")
            .error(
                "%s has variation: constant, whose design is no single cone program; add 'map: {variation: arbitrary}' for the quadratic one"
                    .formatted(file.getFileName()));
      }
      add(program ? subject.asProgram() : subject);
    }
  }

  private static boolean hasFeedback(Path file, Map<String, String> names) {
    return !Subject.isSdpa(file)
        && ProblemFile.read(file, names, notice -> {}).problem().feedback().isPresent();
  }

  private static String optimum(Node node) {
    return References.parse(node.text())
        .orElseThrow(() -> node.error("give a number, infeasible or unbounded"));
  }

  private static List<Path> files(Node pattern, Path studyFile) {
    String text = pattern.text();
    List<Path> files;
    try {
      files = Globs.expand(Objects.requireNonNullElse(studyFile.getParent(), Path.of("")), text);
    } catch (IllegalArgumentException refused) {
      throw pattern.error(String.valueOf(refused.getMessage()));
    }
    if (!Files.exists(files.get(0))) {
      throw pattern.error(
          "there is no file " + files.get(0) + "; give its path from the study's folder");
    }
    Path own = studyFile.toAbsolutePath().normalize();
    return files.stream().filter(file -> !file.toAbsolutePath().normalize().equals(own)).toList();
  }
}
