package org.polygain.experiments.internal.benchmark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The native solvers that we compare with. Each reports c'x and a status in our terms. */
enum Peer {
  CSDP("csdp") {
    @Override
    List<String> arguments(Path program, OptionalDouble gap, int threads, Path scratch)
        throws IOException {
      // CSDP takes settings only from this file in its working directory.
      Files.deleteIfExists(scratch.resolve("param.csdp"));
      if (gap.isPresent()) {

        Files.writeString(
            scratch.resolve("param.csdp"),
            "axtol=%1$e\natytol=%1$e\nobjtol=%1$e\n".formatted(gap.getAsDouble()));
      }
      return List.of(program.toString());
    }

    @Override
    Sample read(Child child) {
      // Its dual is our primal.
      String status =
          switch (child.find("(?m)^Success: SDP (.*)").orElse("").strip()) {
            case "solved" -> "optimal";
            case "is dual infeasible" -> "infeasible";
            case "is primal infeasible" -> "unbounded";
            default -> STALLED;
          };
      return child.sample().answering(status, child.number("Dual objective value: *(\\S+)"));
    }
  },

  SDPA("sdpa") {
    @Override
    List<String> arguments(Path program, OptionalDouble gap, int threads, Path scratch)
        throws IOException {
      // Its defaults, but for the two tolerances; and it is spared printing the solution.
      double tolerance = gap.orElse(1e-7);
      List<Object> values =
          List.of(
              100,
              tolerance,
              100.0,
              2.0,
              -1e5,
              1e5,
              0.1,
              0.2,
              0.9,
              tolerance,
              "NOPRINT",
              "NOPRINT",
              "NOPRINT",
              "%+10.16e");
      Files.write(
          scratch.resolve("settings.sdpa"), values.stream().map(value -> value + " ;").toList());
      return List.of(
          "-ds",
          program.toString(),
          "-o",
          "sdpa.out",
          "-p",
          "settings.sdpa",
          "-numThreads",
          Integer.toString(threads));
    }

    @Override
    Sample read(Child child) {
      String status =
          switch (child.find("phase\\.value *= *(\\w+)").orElse("")) {
            case "pdOPT" -> "optimal";
            case "pINF_dFEAS", "dUNBD" -> "infeasible";
            case "pFEAS_dINF", "pUNBD" -> "unbounded";
            default -> STALLED;
          };
      return child.sample().answering(status, child.number("objValPrimal *= *(\\S+)"));
    }
  },

  DSDP("dsdp5") {
    @Override
    List<String> arguments(Path program, OptionalDouble gap, int threads, Path scratch)
        throws IOException {
      // It keeps file names in short buffers.
      Path link = scratch.resolve("dsdp.dat-s");
      Files.deleteIfExists(link);
      Files.createSymbolicLink(link, program);
      return List.of("dsdp.dat-s", "-gaptol", Double.toString(gap.orElse(1e-6)));
    }

    @Override
    Sample read(Child child) {
      // Its dual is our primal, and maximizes −c'x.
      String status =
          switch (child
              .find("DSDP (Primal|Dual) Unbounded")
              .or(() -> child.find("DSDP (Converged)"))
              .orElse("")) {
            case "Converged" -> "optimal";
            case "Primal" -> "infeasible";
            case "Dual" -> "unbounded";
            default -> STALLED;
          };
      return child.sample().answering(status, -child.number("DSDP Solution: *(\\S+)"));
    }
  };

  private static final String STALLED = "stalled";

  final String command;

  Peer(String command) {
    this.command = command;
  }

  abstract List<String> arguments(Path program, OptionalDouble gap, int threads, Path scratch)
      throws IOException;

  abstract Sample read(Child child);

  /**
   * Returns the tolerance on |p − d| / (1 + |p| + |d|) that pins γ to a relative gap, when the
   * objective is −1/γ².
   */
  static double matchingTolerance(double gap, double gamma) {
    double mu = 1 / (gamma * gamma);
    return 2 * gap * mu / (1 + 2 * mu);
  }

  boolean isInstalled() {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .anyMatch(place -> Files.isExecutable(Path.of(place, command)));
  }

  /** Runs it once; with no gap, at its default tolerance. */
  Sample run(Path program, OptionalDouble gap, int threads, double cap, Path scratch)
      throws IOException, InterruptedException {
    List<String> line = new ArrayList<>(List.of(command));
    line.addAll(arguments(program, gap, threads, scratch));
    String count = Integer.toString(threads);
    return read(
        Child.run(
            line, Map.of("OMP_NUM_THREADS", count, "OPENBLAS_NUM_THREADS", count), scratch, cap));
  }
}
