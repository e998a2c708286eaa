package org.polygain.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class SolveContextTest {
  private final SolveContext plain = SolveContext.defaults();

  @Test
  void countsTheTimeLimitFromTheGivenStart() {
    SolveContext hour = plain.withTimeLimit(Duration.ofHours(1));
    long now = System.nanoTime();
    assertThat(hour.stopReason(now)).isEmpty();
    assertThat(hour.stopReason(now - Duration.ofHours(2).toNanos())).contains(Status.TIME_LIMIT);
  }

  @Test
  void cancellationComesBeforeTheTimeLimit() {
    SolveContext both = plain.withTimeLimit(Duration.ZERO).withCancellation(() -> true);
    assertThat(both.stopReason(System.nanoTime())).contains(Status.CANCELLED);
  }

  @Test
  void aLimitBeyondTheClockIsNoLimit() {
    assertThat(plain.withTimeLimit(Duration.ofSeconds(Long.MAX_VALUE)).timeLimit()).isEmpty();
  }

  @Test
  void refusesNegativeTimeAndNoThreads() {
    assertThatIllegalArgumentException().isThrownBy(() -> plain.withTimeLimit(Duration.ofDays(-1)));
    assertThatIllegalArgumentException().isThrownBy(() -> plain.withThreads(0));
  }
}
