package org.polygain.cuttingplane;

import java.util.LinkedHashMap;
import java.util.Map;
import org.polygain.api.Solution;
import org.polygain.api.SolveContext;

/** The clock of one run: its limit, and the time of each phase. */
final class Watch {
  private final SolveContext context;
  private final long start = System.nanoTime();
  private final Map<String, Long> phaseNanos = new LinkedHashMap<>();
  private String phase = "setup";
  private long phaseStart = start;

  Watch(SolveContext context) {
    this.context = context;
  }

  /** Returns whether the run must end. Any thread may ask. */
  boolean expired() {
    return context.stopReason(start).isPresent();
  }

  /** Throws {@link Stop} if the time is up or the run is cancelled. */
  void check() {
    context
        .stopReason(start)
        .ifPresent(
            status -> {
              throw new Stop(status, "");
            });
  }

  /** Counts the time from now on for this phase. */
  void enter(String next) {
    long now = System.nanoTime();
    phaseNanos.merge(phase, now - phaseStart, Long::sum);
    phase = next;
    phaseStart = now;
  }

  void addPhasesTo(Solution.Builder solution) {
    enter(phase);
    phaseNanos.forEach((name, nanos) -> solution.phase(name, nanos * 1e-9));
  }
}
