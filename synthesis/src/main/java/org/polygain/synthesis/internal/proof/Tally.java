package org.polygain.synthesis.internal.proof;

import java.math.BigInteger;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Which parts of a scan have been reported. It goes by their numbers and never by a count, so
 * reports may come in any order and any number of times, and none stands in for another.
 */
public final class Tally {
  private final long fingerprint;
  private final BigInteger parts;

  /** The ends of the ranges that came before their turn, by their starts. */
  private final NavigableMap<Long, Long> early = new TreeMap<>();

  private final NavigableMap<Long, List<BigInteger>> failures = new TreeMap<>();
  private long reported;

  Tally(BoxScan scan) {
    fingerprint = scan.fingerprint();
    parts = scan.parts();
  }

  /**
   * Takes a report. A failure stands, whatever else is said of its part.
   *
   * @throws IllegalStateException if the report is not of this scan
   */
  public void add(BoxScan.Report report) {
    if (report.fingerprint() != fingerprint
        || report.from() < 0
        || BigInteger.valueOf(report.to()).compareTo(parts) > 0) {
      throw new IllegalStateException("a report is not of this scan");
    }
    failures.putAll(report.failures());
    early.merge(report.from(), report.to(), Math::max);
    while (!early.isEmpty() && early.firstKey() <= reported) {
      reported = Math.max(reported, early.pollFirstEntry().getValue());
    }
  }

  /** Returns the first part that has not been reported. */
  public long next() {
    return reported;
  }

  /** Returns how many parts from there on the verdict still needs, up to a most. */
  public long missing(long most) {
    BigInteger needed =
        failures.isEmpty()
            ? parts
            : parts.min(BigInteger.valueOf(BoxScan.endOfWave(failures.firstKey())));
    return needed
        .subtract(BigInteger.valueOf(reported))
        .max(BigInteger.ZERO)
        .min(BigInteger.valueOf(most))
        .longValue();
  }

  public boolean isDecided() {
    return missing(1) == 0;
  }

  public double share() {
    return reported / parts.doubleValue();
  }

  /**
   * Returns the failing vertices of the first wave that has any, so the same on every schedule.
   * There are none only if every part was reported clear.
   *
   * @throws IllegalStateException if a part that could change this has not reported
   */
  List<BigInteger> verdict() {
    if (!isDecided()) {
      throw new IllegalStateException("a part was not run");
    }
    return failures.isEmpty()
        ? List.of()
        : failures.headMap(BoxScan.endOfWave(failures.firstKey())).values().stream()
            .flatMap(List::stream)
            .toList();
  }
}
