package org.polygain.experiments.internal.study;

import java.util.Map;
import java.util.stream.Collectors;
import org.polygain.experiments.internal.wiring.Configuration;
import org.polygain.formats.internal.document.Node;

/**
 * A configuration under the name that it has in a study.
 *
 * @param plugin the fingerprint of the solver's jar; empty for a solver of ours
 */
public record Candidate(String name, Configuration configuration, String plugin) {
  /** Returns one of our solvers with some settings. */
  public static Candidate of(String solver, Map<String, String> settings) {
    return new Candidate(solver, new Configuration(solver, settings), "");
  }

  static String describe(Map<String, String> settings) {
    return settings.entrySet().stream()
        .map(setting -> setting.getKey() + "=" + setting.getValue())
        .collect(Collectors.joining(" "));
  }

  Map<String, Object> json() {
    return Json.object(
        "name",
        name,
        "solver",
        configuration.solver(),
        "settings",
        configuration.settings(),
        "plugin",
        plugin);
  }

  static Candidate from(Node json) {
    return new Candidate(
        Json.at(json, "name").text(),
        new Configuration(
            Json.at(json, "solver").text(), Json.map(Json.at(json, "settings"), Node::text)),
        Json.at(json, "plugin").text());
  }
}
