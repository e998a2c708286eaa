package org.polygain.experiments.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs typical commands on a tiny plant, so that the launcher learns which classes they load. */
public final class Rehearsal {
  private static final String PLANT =
      """
      {"name": "rehearsal", "A": [[0, 1], [-2, -1]], "B2": "[0; 1]",
       "uncertainty": %s}
      """;

  private static final String PARAMETER =
      "{\"parameters\": [{\"name\": \"k\", \"range\": [-1, 1], \"A\": [[0, 0], [1, 0]]}]}";

  private static final String INTERVAL = "{\"interval\": {\"A\": {\"relative\": 0.2}}}";

  private Rehearsal() {}

  /** Takes no arguments. */
  public static void main(String[] arguments) throws IOException {
    Terminal terminal = Main.prepare();
    Path folder = Files.createTempDirectory("polygain");
    Path yaml = Files.writeString(folder.resolve("plant.yaml"), "#\n" + PLANT.formatted(INTERVAL));
    Path json = Files.writeString(folder.resolve("plant.json"), PLANT.formatted(PARAMETER));
    Path result = folder.resolve("result.json");
    try {
      Main.run(terminal, "solve", yaml.toString(), "--out", result.toString());
      Main.run(terminal, "solve", json.toString(), "--json", "--solver=sgs-admm", "--gap=0.01");
      Main.run(terminal, "verify", yaml.toString(), "--gain", result.toString());
      Main.run(terminal, "--help");
    } finally {
      for (Path file : new Path[] {yaml, json, result, folder}) {
        Files.deleteIfExists(file);
      }
    }
  }
}
