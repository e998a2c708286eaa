package org.polygain.experiments.internal.study;

import java.util.Map;
import org.polygain.experiments.internal.report.Numbers;
import org.polygain.formats.internal.document.Node;

/**
 * What all runs of a study share.
 *
 * @param seconds the time limit of one run
 * @param threads the most threads of one run
 * @param megabytes the heap of the process that runs it; 0 for that of this process
 * @param warmup untimed runs before the first timed one of a problem and a configuration
 * @param warmupSeconds after so long, the warm-up is cut off
 */
public record Conditions(
    double seconds, int threads, int megabytes, int warmup, double warmupSeconds) {
  Map<String, Object> json() {
    return Json.object(
        "seconds",
        seconds,
        "threads",
        threads,
        "megabytes",
        megabytes,
        "warmup",
        warmup,
        "warmupSeconds",
        warmupSeconds);
  }

  static Conditions from(Node json) {
    return new Conditions(
        Json.at(json, "seconds").number(),
        Json.at(json, "threads").integer(),
        Json.at(json, "megabytes").integer(),
        Json.at(json, "warmup").integer(),
        Json.at(json, "warmupSeconds").number());
  }

  /** Returns them in words. */
  String describe() {
    return "a limit of "
        + Numbers.significant(seconds, 6)
        + " s, "
        + threads
        + (threads == 1 ? " thread, " : " threads, ")
        + (megabytes == 0 ? "the default heap" : "a heap of " + megabytes + " MB")
        + " and "
        + warmup
        + (warmup == 1 ? " warm-up run" : " warm-up runs");
  }
}
