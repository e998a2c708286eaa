package org.polygain.experiments.internal.cli;

/**
 * Repeats a small design until Java has compiled the code that every design runs. Without it, a
 * caller's second design takes three times as long as its thirtieth.
 */
final class WarmUp {
  /** More rounds gain little for their time. */
  private static final int ROUNDS = 40;

  /** On a slow or busy machine, the first answer matters more than the second. */
  private static final long MOST_NANOS = 2_000_000_000;

  private static final String REQUEST =
      """
      {"command": "solve", "folder": ".", "keywords": {"gap": 0.001},
       "input": {"A": [[0.5, 1], [-2, 0.3]], "B1": [[1, 0], [0, 1]], "B2": [[1, 0.2], [0.5, 1]],
         "C": [[1, 0], [0, 1], [0, 0], [0, 0]], "D": [[0, 0], [0, 0], [1, 0], [0, 1]],
         "uncertainty": {"interval": {"A": {"relative": 0.3}, "B2": {"relative": 0.1}}}}}
      """;

  private WarmUp() {}

  static void run() throws InterruptedException {
    long start = System.nanoTime();
    for (int round = 0; round < ROUNDS && System.nanoTime() - start < MOST_NANOS; round++) {
      Call call = Call.start(REQUEST);
      call.waitFor(MOST_NANOS / 1_000_000);
      call.cancel();
      String unused = call.json();
    }
  }
}
