package org.polygain.study.internal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.polygain.api.Status;

/**
 * What one job gave: a plain value, and one row of a study.
 *
 * @param solverStatus the solver's own verdict, unless it never gave one
 * @param details seconds by phase and the solver's own statistics, by their column names
 * @param machine where it ran: {@link #LOCAL}, a cluster's executor, or empty if that was not
 *     stored
 */
public record Run(
    Job.Key key,
    Ending ending,
    Optional<Status> solverStatus,
    String message,
    Map<Measure, Double> figures,
    Map<String, Double> details,
    String machine) {

  /** Stands for the machine that ran the command, so that a study holds no name of it. */
  static final String LOCAL = "local";

  /** Copies the maps, and drops the figures that do not exist. */
  public Run {
    figures = existing(figures);
    details = existing(details);
  }

  Run(
      Job.Key key,
      Ending ending,
      Optional<Status> solverStatus,
      String message,
      Map<Measure, Double> figures,
      Map<String, Double> details) {
    this(key, ending, solverStatus, message, figures, details, "");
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
    return new Run(key, ending, solverStatus, message, more, details, machine);
  }

  Run noting(String note) {
    return new Run(
        key, ending, solverStatus, (message + " " + note).strip(), figures, details, machine);
  }

  Run on(String place) {
    return new Run(key, ending, solverStatus, message, figures, details, place);
  }

  boolean ranOnACluster() {
    return !machine.isEmpty() && !machine.equals(LOCAL);
  }

  private static <K> Map<K, Double> existing(Map<K, Double> values) {
    Map<K, Double> copy = new LinkedHashMap<>(values);
    copy.values().removeIf(value -> value.isNaN());
    return Collections.unmodifiableMap(copy);
  }
}
