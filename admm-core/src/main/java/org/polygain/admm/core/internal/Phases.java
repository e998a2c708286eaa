package org.polygain.admm.core.internal;

import java.util.Locale;
import org.polygain.api.Solution;

/** Splits the time of a run among its phases. */
final class Phases {
  enum Phase {
    SETUP,
    PROJECTION,
    SWEEP,
    MULTIPLIER,
    RESIDUALS,
    ACCELERATION
  }

  private final long[] nanos = new long[Phase.values().length];
  private final long start = System.nanoTime();
  private long last = start;

  long startNanos() {
    return start;
  }

  /** Charges the time since the last call to a phase. */
  @SuppressWarnings("EnumOrdinal") // An EnumMap would box in the loop.
  void end(Phase phase) {
    long now = System.nanoTime();
    nanos[phase.ordinal()] += now - last;
    last = now;
  }

  void report(Solution.Builder solution) {
    Phase[] phases = Phase.values();
    for (int i = 0; i < phases.length; i++) {
      solution.phase(phases[i].name().toLowerCase(Locale.ROOT), nanos[i] * 1e-9);
    }
  }
}
