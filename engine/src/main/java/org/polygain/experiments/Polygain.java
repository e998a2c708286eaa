package org.polygain.experiments;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.polygain.api.ConeSolver;
import org.polygain.engine.internal.Configuration;
import org.polygain.engine.internal.Wiring;
import org.polygain.formats.InputException;
import org.polygain.formats.ProblemFiles;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Result;
import org.polygain.synthesis.Synthesizer;

/**
 * Designs certified gains with the solvers on the class path.
 *
 * <pre>{@code
 * Result quick = Polygain.solve(Path.of("plant.yaml"));
 * Result tuned = Polygain.synthesizer("sgs-admm").with("gap", 0.01).solve(problem);
 * }</pre>
 */
public final class Polygain {
  private Polygain() {}

  /** Designs a gain with the default solver and settings. */
  public static Result solve(Problem problem) {
    return synthesizer().solve(problem);
  }

  /**
   * Designs a gain for a YAML, JSON or MAT file, with the default solver and settings.
   *
   * @throws InputException if the file does not hold a problem
   */
  public static Result solve(Path problemFile) {
    return solve(ProblemFiles.read(problemFile));
  }

  /** Returns a synthesizer with the default solver, for settings, limits and other jobs. */
  public static Synthesizer synthesizer() {
    return synthesizer(Configuration.DEFAULT_SOLVER);
  }

  /**
   * Returns a synthesizer with the solver of a name.
   *
   * @throws IllegalArgumentException if no solver has that name, or its program is not installed
   */
  public static Synthesizer synthesizer(String solver) {
    return Wiring.standard().synthesizer(Configuration.of(solver));
  }

  /**
   * Returns the solver of a name, for cone programs of one's own.
   *
   * @throws IllegalArgumentException if no solver has that name, or its program is not installed
   */
  public static ConeSolver solver(String name) {
    return Wiring.standard().solver(name);
  }

  /**
   * Returns every solver that runs in Java, the default first. The programs {@code csdp}, {@code
   * sdpa} and {@code dsdp} are had only by name.
   */
  public static List<ConeSolver> solvers() {
    return Wiring.standard().solvers();
  }

  /** Returns the release, such as {@code 1.0.0}. */
  public static String version() {
    try (InputStream text = Polygain.class.getResourceAsStream("version.txt")) {
      return new String(Objects.requireNonNull(text).readAllBytes(), StandardCharsets.UTF_8)
          .strip();
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
