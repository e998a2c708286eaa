package org.polygain.synthesis.internal.local;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.polygain.synthesis.internal.analysis.Criterion;
import org.polygain.synthesis.internal.model.ClosedLoop;
import org.polygain.synthesis.internal.model.WiredPlant;

/**
 * One plant that a descent keeps an eye on. All criteria share its loop, and it remembers where the
 * last peaks were: most steps that fail, fail there, and a glance is enough to see it.
 */
final class Watch {
  /** At a minimum several peaks are level. */
  private static final int REMEMBERED = 4;

  /** Frequencies within this ratio are one peak. */
  private static final double SAME_PEAK = 1.02;

  /**
   * Every so many readings start afresh, so that no peak that is hard to see is missed for long.
   */
  private static final int AFRESH = 32;

  private final WiredPlant wired;
  private double[] peaks = {};
  private int readings;
  private Optional<ClosedLoop.Parts> parts = Optional.empty();
  private @Nullable DMatrixRMaj theta;
  private @Nullable ClosedLoop loop;

  Watch(WiredPlant wired) {
    this.wired = wired;
  }

  /**
   * Returns a criterion's value and its gradient in Θ, or any value above a limit if it is above.
   */
  @SuppressWarnings("ReferenceEquality") // Each trial makes its own Θ.
  Merit.Term read(Criterion criterion, DMatrixRMaj trial, double limit) {
    if (trial != theta) {
      theta = trial;
      parts = wired.closedBy(trial);
      loop = null;
    }
    double least =
        parts
            .map(
                each ->
                    peaks.length == 0 ? Double.NEGATIVE_INFINITY : criterion.atLeast(each, peaks))
            .orElse(Double.POSITIVE_INFINITY);
    if (least > limit || parts.isEmpty()) {
      return new Merit.Term(least, trial::createLike);
    }
    if (loop == null) {
      loop = ClosedLoop.of(parts.get().plant(), parts.get().gain());
    }
    Criterion.Reading reading =
        criterion.read(loop, readings % AFRESH == 0 ? new double[0] : peaks);
    remember(reading.frequency());
    return new Merit.Term(reading.value(), () -> reading.slope().get().inGain(wired, trial));
  }

  private void remember(double peak) {
    if (!Double.isNaN(peak)) {
      readings++;
      peaks =
          DoubleStream.concat(
                  DoubleStream.of(peak),
                  Arrays.stream(peaks)
                      .filter(old -> old > SAME_PEAK * peak || peak > SAME_PEAK * old))
              .limit(REMEMBERED)
              .toArray();
    }
  }
}
