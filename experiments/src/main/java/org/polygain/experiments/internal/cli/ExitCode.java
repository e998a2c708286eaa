package org.polygain.experiments.internal.cli;

import org.polygain.synthesis.Outcome;

/** The exit codes. Scripts rely on them. */
public final class ExitCode {
  /** The job was done. */
  public static final int OK = 0;

  /** Something failed that is not the input's fault. */
  public static final int FAILURE = 1;

  /** Bad input or usage. */
  public static final int USAGE = 2;

  /** There is no solution, or a gain under test is unstable. */
  public static final int INFEASIBLE = 3;

  /** A limit or a numerical failure came before any answer. */
  public static final int UNSOLVED = 4;

  /** Ctrl-C ended the process on the spot, as shells report it. */
  public static final int INTERRUPTED = 130;

  private ExitCode() {}

  static int of(Outcome outcome) {
    return switch (outcome) {
      case OPTIMAL, FEASIBLE, UNBOUNDED -> OK;
      case INFEASIBLE -> INFEASIBLE;
      case UNSOLVED -> UNSOLVED;
    };
  }
}
