package org.polygain.experiments.internal.study;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.polygain.api.Status;
import org.polygain.formats.internal.document.Node;

/**
 * What one job gave: a plain value, and one row of a study.
 *
 * @param solverStatus the solver's own verdict, unless it never gave one
 * @param details seconds by phase and the solver's own statistics, by their column names
 */
public record Run(
    Job.Key key,
    Ending ending,
    Optional<Status> solverStatus,
    String message,
    Map<Measure, Double> figures,
    Map<String, Double> details) {

  /** Copies the maps, and drops the figures that do not exist. */
  public Run {
    figures = existing(figures);
    details = existing(details);
  }

  static Run withoutResult(Job.Key key, Ending ending, String message, double seconds) {
    return new Run(
        key, ending, Optional.empty(), message, Map.of(Measure.SECONDS, seconds), Map.of());
  }

  /** Returns a figure, or NaN if the run has none. */
  public double get(Measure measure) {
    return figures.getOrDefault(measure, Double.NaN);
  }

  /** Returns the solver's own verdict as tables show it; empty if there is none. */
  public String solverWord() {
    return solverStatus.map(Json::word).orElse("");
  }

  Run with(Measure measure, double value) {
    Map<Measure, Double> more = new LinkedHashMap<>(figures);
    more.put(measure, value);
    return new Run(key, ending, solverStatus, message, more, details);
  }

  Run noting(String note) {
    return new Run(key, ending, solverStatus, (message + " " + note).strip(), figures, details);
  }

  private static <K> Map<K, Double> existing(Map<K, Double> values) {
    Map<K, Double> copy = new LinkedHashMap<>(values);
    copy.values().removeIf(value -> value.isNaN());
    return Collections.unmodifiableMap(copy);
  }

  Map<String, Object> json() {
    Map<String, Object> json =
        Json.object(
            "problem",
            key.problem(),
            "configuration",
            key.configuration(),
            "repetition",
            key.repetition(),
            "status",
            ending.word(),
            "message",
            message);
    solverStatus.ifPresent(status -> json.put("solverStatus", Json.word(status)));
    new TreeMap<>(figures).forEach((measure, value) -> json.put(measure.key, Json.number(value)));
    Map<String, Object> rest = new LinkedHashMap<>();
    details.forEach((name, value) -> rest.put(name, Json.number(value)));
    json.put("details", rest);
    return json;
  }

  static Run from(Node json) {
    Map<Measure, Double> figures = new EnumMap<>(Measure.class);
    for (Measure measure : Measure.values()) {
      json.find(measure.key).ifPresent(value -> figures.put(measure, Json.number(value)));
    }
    return new Run(
        new Job.Key(
            Json.at(json, "problem").text(),
            Json.at(json, "configuration").text(),
            Json.at(json, "repetition").integer()),
        Json.constant(Json.at(json, "status"), Ending.class),
        json.find("solverStatus").map(word -> Json.constant(word, Status.class)),
        Json.at(json, "message").text(),
        figures,
        Json.map(Json.at(json, "details"), Json::number));
  }
}
