package org.polygain.api;

import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** What one run has besides its settings: time, threads, a start, a listener and a way out. */
public final class SolveContext {
  private static final Duration FOREVER = Duration.ofNanos(Long.MAX_VALUE);

  private final long limitNanos;
  private final int threads;
  private final BooleanSupplier cancelled;
  private final @Nullable ProgressListener listener;
  private final @Nullable WarmStart warmStart;

  private SolveContext(
      long limitNanos,
      int threads,
      BooleanSupplier cancelled,
      @Nullable ProgressListener listener,
      @Nullable WarmStart warmStart) {
    this.limitNanos = limitNanos;
    this.threads = threads;
    this.cancelled = cancelled;
    this.listener = listener;
    this.warmStart = warmStart;
  }

  /** Returns a cold, silent run on all processors, with no time limit. */
  public static SolveContext defaults() {
    return new SolveContext(
        Long.MAX_VALUE, Runtime.getRuntime().availableProcessors(), () -> false, null, null);
  }

  /** Limits the wall-clock time, counted from the start of the run. */
  public SolveContext withTimeLimit(Duration limit) {
    if (limit.isNegative()) {
      throw new IllegalArgumentException("the time limit must not be negative");
    }
    long nanos = limit.compareTo(FOREVER) < 0 ? limit.toNanos() : Long.MAX_VALUE;
    return new SolveContext(nanos, threads, cancelled, listener, warmStart);
  }

  /** Limits the number of threads. */
  public SolveContext withThreads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("the number of threads must be at least 1");
    }
    return new SolveContext(limitNanos, count, cancelled, listener, warmStart);
  }

  /** Ends the run once {@code isCancelled} is true. Any thread may ask it, and often. */
  public SolveContext withCancellation(BooleanSupplier isCancelled) {
    return new SolveContext(limitNanos, threads, isCancelled, listener, warmStart);
  }

  /** Reports every iteration to a listener. */
  public SolveContext withListener(ProgressListener progressListener) {
    return new SolveContext(limitNanos, threads, cancelled, progressListener, warmStart);
  }

  /** Offers a starting point. */
  public SolveContext withWarmStart(WarmStart start) {
    return new SolveContext(limitNanos, threads, cancelled, listener, start);
  }

  /** Returns the time limit, if there is one. */
  public Optional<Duration> timeLimit() {
    return limitNanos == Long.MAX_VALUE
        ? Optional.empty()
        : Optional.of(Duration.ofNanos(limitNanos));
  }

  /** Returns the most threads that the run may use. */
  public int threads() {
    return threads;
  }

  /** Returns the listener. Without one, a solver need not build {@link Progress} values. */
  public Optional<ProgressListener> listener() {
    return Optional.ofNullable(listener);
  }

  /** Returns the starting point, if there is one. */
  public Optional<WarmStart> warmStart() {
    return Optional.ofNullable(warmStart);
  }

  /**
   * Returns {@link Status#CANCELLED} or {@link Status#TIME_LIMIT} if the run must end now. An
   * interrupt of the calling thread cancels too. It allocates nothing while the run may go on.
   *
   * @param startNanos {@link System#nanoTime} at the start of the run
   */
  public Optional<Status> stopReason(long startNanos) {
    if (cancelled.getAsBoolean() || Thread.currentThread().isInterrupted()) {
      return Optional.of(Status.CANCELLED);
    }
    return System.nanoTime() - startNanos >= limitNanos
        ? Optional.of(Status.TIME_LIMIT)
        : Optional.empty();
  }
}
