package org.polygain.api;

/** Hears of each iteration, on the thread that called the solver. */
@FunctionalInterface
public interface ProgressListener {
  /** Takes the state after one iteration. The solver waits for it, so it should be quick. */
  void onIteration(Progress progress);
}
