package org.polygain.interiorpoint;

import java.util.Locale;
import org.polygain.api.Solution;

/** Divides the time of a run among its phases. */
final class Phases {
  enum Phase {
    SETUP,
    SCALING,
    ASSEMBLY,
    FACTORIZATION,
    DIRECTION,
    RESIDUALS
  }

  final long startNanos = System.nanoTime();
  private final long[] nanos = new long[Phase.values().length];
  private long last = startNanos;

  /** Charges a phase with the time since the last one ended. */
  @SuppressWarnings("EnumOrdinal")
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
