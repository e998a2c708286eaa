package org.polygain.linalg.internal;

import java.util.Locale;
import org.polygain.api.Solution;

/**
 * Divides the time of a solver's run among its phases, from the moment that it is made.
 *
 * @param <P> the phases
 */
public final class PhaseClock<P extends Enum<P>> {
  private final P[] phases;
  private final long[] nanos;
  private final long start = System.nanoTime();
  private long last = start;

  /** Starts the clock for all constants of an enum, in their order. */
  public PhaseClock(P[] phases) {
    this.phases = phases;
    nanos = new long[phases.length];
  }

  /** Returns {@link System#nanoTime} at the start. */
  public long startNanos() {
    return start;
  }

  /** Charges a phase with the time since the last one ended. */
  @SuppressWarnings("EnumOrdinal") // An EnumMap would box in the loop.
  public void end(P phase) {
    long now = System.nanoTime();
    nanos[phase.ordinal()] += now - last;
    last = now;
  }

  /** Adds the times to a solution, under the phases' names in lower case. */
  public void report(Solution.Builder solution) {
    for (int i = 0; i < phases.length; i++) {
      solution.phase(phases[i].name().toLowerCase(Locale.ROOT), nanos[i] * 1e-9);
    }
  }
}
