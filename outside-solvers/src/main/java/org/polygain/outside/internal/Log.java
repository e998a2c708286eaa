package org.polygain.outside.internal;

import java.util.Optional;
import org.polygain.api.Progress;
import org.polygain.api.Status;

/** Follows what one run prints, line by line. Primal and dual are meant as in a cone program. */
abstract class Log {
  /**
   * How a program says that it ended.
   *
   * @param words its own
   */
  record Claim(Status status, String words) {}

  private int iterations;
  private Optional<Claim> claim = Optional.empty();

  /** Takes the next line, and returns the figures of an iteration once they are complete. */
  abstract Optional<Progress> read(String line);

  /** Returns how many iterations are done. */
  final int iterations() {
    return iterations;
  }

  /** Returns nothing if the program has not come to an orderly end. */
  final Optional<Claim> claim() {
    return claim;
  }

  /** Notes the number of an iteration, and returns it without figures. */
  final Progress reach(String number) {
    int iteration = Integer.parseInt(number);
    iterations = Math.max(iterations, iteration);
    return Progress.after(iteration);
  }

  final void conclude(Status status, String words) {
    claim = Optional.of(new Claim(status, words.strip().replaceFirst("[.!]$", "")));
  }

  /** Returns NaN for what C prints as nan or inf. */
  static double number(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException notFinite) {
      return Double.NaN;
    }
  }
}
