package org.polygain.api;

import java.util.List;

/**
 * A method for cone programs.
 *
 * <p>A solver is stateless and thread-safe: program and settings in, solution out. One that has a
 * public constructor without arguments and is listed in {@code
 * META-INF/services/org.polygain.api.ConeSolver} can be chosen by name.
 */
public interface ConeSolver {
  /** Returns the name by which users choose it, such as {@code sgs-admm}. */
  String name();

  /** Returns one line that says what it is good for. */
  String description();

  /**
   * Returns the settings that it understands, with their defaults. Every solver declares {@link
   * Setting#tolerance} and {@link Setting#maxIterations}.
   */
  List<Setting<?>> settings();

  /**
   * Solves a program. A limit, a cancellation or a numerical failure is a {@link Status} that comes
   * with the best iterate so far, never an exception.
   *
   * @param settings made by {@link Settings#of} for this solver
   */
  Solution solve(ConeProgram program, Settings settings, SolveContext context);

  /** Solves a program with the default settings and no time limit. */
  default Solution solve(ConeProgram program) {
    return solve(program, Settings.of(this), SolveContext.defaults());
  }
}
