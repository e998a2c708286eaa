package org.polygain.linalg.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.Test;

class WorkersTest {
  private static final double MUCH_WORK = 1e9;

  @Test
  void runsEveryIndexOnceAndGivesEachThreadItsOwnNumber() {
    try (Workers workers = new Workers(4)) {
      int[] visits = new int[50];
      AtomicIntegerArray busy = new AtomicIntegerArray(workers.threads());
      for (int loop = 0; loop < 2000; loop++) {
        workers.forEach(
            1 + loop % visits.length,
            MUCH_WORK,
            (index, worker) -> {
              assertThat(busy.getAndSet(worker, 1)).isZero();
              visits[index]++;
              busy.set(worker, 0);
            });
      }
      for (int index = 0; index < visits.length; index++) {
        assertThat(visits[index]).isEqualTo(40 * (visits.length - index));
      }
    }
  }

  @Test
  void rethrowsAFailureAndStaysUsable() {
    try (Workers workers = new Workers(2)) {
      assertThatIllegalStateException()
          .isThrownBy(
              () ->
                  workers.forEach(
                      100,
                      MUCH_WORK,
                      (index, worker) -> {
                        throw new IllegalStateException("failed");
                      }))
          .withMessage("failed");
      int[] done = new int[3];
      workers.forEach(3, MUCH_WORK, (index, worker) -> done[index] = 1);
      assertThat(done).containsOnly(1);
    }
  }

  @Test
  void staysOnTheCallerForLittleWorkAndOnceClosed() {
    Set<Thread> used = ConcurrentHashMap.newKeySet();
    Workers workers = new Workers(2);
    workers.forEach(1000, 10, (index, worker) -> used.add(Thread.currentThread()));
    workers.close();
    workers.forEach(1000, MUCH_WORK, (index, worker) -> used.add(Thread.currentThread()));
    assertThat(used).containsOnly(Thread.currentThread());
  }
}
