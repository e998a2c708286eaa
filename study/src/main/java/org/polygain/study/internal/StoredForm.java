package org.polygain.study.internal;

import static org.polygain.study.internal.Json.at;

import com.google.common.collect.Maps;
import java.io.File;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;
import org.polygain.api.Status;
import org.polygain.engine.internal.Configuration;
import org.polygain.formats.internal.document.Node;

/** A study's values as JSON: in its manifest and its journal, and on the way to a worker. */
final class StoredForm {
  private StoredForm() {}

  static Map<String, Object> json(Study study, Path folder) {
    return Json.object()
        .with("name", study.name())
        .with("description", study.description())
        .with(
            "problems",
            study.subjects().stream().map(subject -> json(subject.relativeTo(folder))).toList())
        .with("configurations", study.candidates().stream().map(StoredForm::json).toList())
        .with("repetitions", study.repetitions())
        .with("limits", json(study.conditions()))
        .with("accuracy", study.accuracy());
  }

  private static Map<String, Object> json(Subject subject) {
    Map<String, Object> json =
        Json.object()
            .with("name", subject.name())
            .with("kind", Json.word(subject.kind()))
            .with("file", subject.file().toString().replace(File.separatorChar, '/'))
            .with("map", subject.names())
            .with("digest", subject.digest())
            .with("size", subject.size())
            .with("vertices", subject.vertices())
            .with("reference", subject.reference());
    if (subject.constant()) {
      json.put("variation", "constant");
    }
    subject.recipe().ifPresent(made -> json.put("generator", json(made)));
    return json;
  }

  private static Map<String, Object> json(Recipe recipe) {
    return Json.object()
        .with("family", Json.word(recipe.family()))
        .with("states", recipe.states())
        .with("inputs", recipe.inputs())
        .with("count", recipe.count())
        .with("radius", recipe.radius())
        .with("seed", recipe.seed());
  }

  private static Map<String, Object> json(Candidate candidate) {
    return Json.object()
        .with("name", candidate.name())
        .with("solver", candidate.configuration().solver())
        .with("settings", candidate.configuration().settings())
        .with("plugin", candidate.plugin());
  }

  private static Map<String, Object> json(Conditions conditions) {
    return Json.object()
        .with("seconds", conditions.seconds())
        .with("threads", conditions.threads())
        .with("megabytes", conditions.megabytes())
        .with("warmup", conditions.warmup())
        .with("warmupSeconds", conditions.warmupSeconds());
  }

  static Map<String, Object> json(Job job) {
    return Json.object()
        .with("problem", json(job.subject()))
        .with("configuration", json(job.candidate()))
        .with("limits", json(job.conditions()))
        .with("repetition", job.repetition())
        .with("audited", job.audited());
  }

  static Map<String, Object> json(Run run) {
    Map<String, Object> json =
        Json.object()
            .with("problem", run.key().problem())
            .with("configuration", run.key().configuration())
            .with("repetition", run.key().repetition())
            .with("status", run.ending().word())
            .with("message", run.message());
    run.solverStatus().ifPresent(status -> json.put("solverStatus", Json.word(status)));
    new TreeMap<>(run.figures())
        .forEach((measure, value) -> json.put(measure.key, Json.number(value)));
    json.put("machine", run.machine());
    json.put("details", Maps.transformValues(run.details(), Json::number));
    return json;
  }

  static Study study(Node json) {
    return new Study(
        at(json, "name").text(),
        at(json, "description").text(),
        Json.list(at(json, "problems"), StoredForm::subject),
        Json.list(at(json, "configurations"), StoredForm::candidate),
        at(json, "repetitions").integer(),
        conditions(at(json, "limits")),
        at(json, "accuracy").number());
  }

  private static Subject subject(Node json) {
    return new Subject(
        at(json, "name").text(),
        Json.constant(at(json, "kind"), Subject.Kind.class),
        Path.of(at(json, "file").text()),
        Json.map(at(json, "map"), Node::text),
        at(json, "digest").text(),
        at(json, "size").integer(),
        at(json, "vertices").number(),
        at(json, "reference").text(),
        json.find("variation").filter(word -> word.text().equals("constant")).isPresent(),
        json.find("generator").map(StoredForm::recipe));
  }

  private static Recipe recipe(Node json) {
    return new Recipe(
        Json.constant(at(json, "family"), Recipe.Family.class),
        at(json, "states").integer(),
        at(json, "inputs").integer(),
        at(json, "count").integer(),
        at(json, "radius").number(),
        at(json, "seed").integer());
  }

  private static Candidate candidate(Node json) {
    return new Candidate(
        at(json, "name").text(),
        new Configuration(at(json, "solver").text(), Json.map(at(json, "settings"), Node::text)),
        at(json, "plugin").text());
  }

  private static Conditions conditions(Node json) {
    return new Conditions(
        at(json, "seconds").number(),
        at(json, "threads").integer(),
        at(json, "megabytes").integer(),
        at(json, "warmup").integer(),
        at(json, "warmupSeconds").number());
  }

  static Job job(String line) {
    Node json = Json.parse(line);
    return new Job(
        subject(at(json, "problem")),
        candidate(at(json, "configuration")),
        conditions(at(json, "limits")),
        at(json, "repetition").integer(),
        at(json, "audited").bool());
  }

  static Run run(String line) {
    Node json = Json.parse(line);
    Map<Measure, Double> figures = new EnumMap<>(Measure.class);
    for (Measure measure : Measure.values()) {
      json.find(measure.key).ifPresent(value -> figures.put(measure, Json.number(value)));
    }
    return new Run(
        new Job.Key(
            at(json, "problem").text(),
            at(json, "configuration").text(),
            at(json, "repetition").integer()),
        Json.constant(at(json, "status"), Ending.class),
        json.find("solverStatus").map(word -> Json.constant(word, Status.class)),
        at(json, "message").text(),
        figures,
        Json.map(at(json, "details"), Json::number),
        json.find("machine").map(Node::text).orElse(""));
  }

  static String text(String line) {
    return at(Json.parse(line), "text").text();
  }
}
