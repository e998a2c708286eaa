package org.polygain.synthesis.internal.proof;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Where and when the independent parts of a proof run; by default, one after another. The only way
 * to cut a proof short is to throw, so an unfinished one cannot pass for a finished one.
 */
public interface Schedule {
  /**
   * Runs a task for each index below {@code count}, in any order and on any threads.
   *
   * @param flops a rough count for the whole loop
   */
  default void forEach(int count, double flops, IntConsumer task) {
    IntStream.range(0, count).forEach(task);
  }

  /** Has parts scanned until the tally of their reports is decided; by default, wave by wave. */
  default void scan(BoxScan scan, Tally tally) {
    while (!tally.isDecided()) {
      tally.add(scan.scan(tally.next(), tally.next() + tally.missing(BoxScan.WAVE), this));
      progress(tally.share());
    }
  }

  /** Is called often, from any thread. */
  default void checkpoint() {}

  /** Hears the share of a long scan that is done. */
  default void progress(double share) {}
}
