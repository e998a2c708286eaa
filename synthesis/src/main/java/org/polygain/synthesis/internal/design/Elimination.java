package org.polygain.synthesis.internal.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.polygain.synthesis.internal.job.Job;
import org.polygain.synthesis.internal.local.Descent;
import org.polygain.synthesis.internal.model.Structure;
import org.polygain.synthesis.internal.proof.Guarantee;
import org.polygain.synthesis.internal.result.Conclusion;

/**
 * Takes entries out of a static gain by descent on the true norm, where that can be proved. It
 * tries the smallest in turn, tunes the rest each time, and keeps the pattern that costs least.
 */
record Elimination(Job job) {
  /** So many entries are tried for removal; from more than twice as many, a share goes at once. */
  private static final int TRIES = 8;

  private static final double SHARE_AT_ONCE = 0.15;

  /** The room within each constraint while patterns are compared. */
  private static final double SLACK = 2e-3;

  /** A pattern, and the best point that was found in it. */
  private record Trial(Request request, Descent.Found found) {}

  /** Returns designs with ever fewer entries, up to a cost. */
  List<Conclusion> below(Request start, Guarantee first, double ceiling) {
    List<Conclusion> sparser = new ArrayList<>();
    Optional<Trial> next = best(start, start.pointOf(first));
    while (next.isPresent() && next.get().found().cost() <= Math.log(ceiling) && !job.isStopped()) {
      Request request = next.get().request();
      DMatrixRMaj point = next.get().found().point();
      sparser.add(new DescentDesign(job, request, false).from(point));
      next = best(request, point);
    }
    return sparser;
  }

  private Optional<Trial> best(Request request, DMatrixRMaj point) {
    boolean[][] free = request.controllers().free();
    DMatrixRMaj shares = new Tuning(job, request).inNaturalSizes(point);
    List<Integer> smallestFirst =
        IntStream.range(0, point.getNumElements())
            .filter(k -> free[k / point.numCols][k % point.numCols])
            .boxed()
            .sorted(Comparator.comparingDouble(k -> Math.abs(shares.get(k))))
            .toList();
    Stream<List<Integer>> removals =
        smallestFirst.size() > 2 * TRIES
            ? Stream.of(smallestFirst.subList(0, (int) (SHARE_AT_ONCE * smallestFirst.size())))
            : smallestFirst.stream().limit(TRIES).map(List::of);
    return removals
        .takeWhile(entries -> !job.isStopped())
        .flatMap(entries -> without(request, point, entries).stream())
        .min(Comparator.comparingDouble(trial -> trial.found().cost()));
  }

  private Optional<Trial> without(Request request, DMatrixRMaj point, List<Integer> entries) {
    boolean[][] pattern = new boolean[point.numRows][point.numCols];
    for (int k = 0; k < point.getNumElements(); k++) {
      pattern[k / point.numCols][k % point.numCols] = !entries.contains(k);
    }
    Request sparser = request.within(pattern);
    return new Tuning(job, sparser)
        .search(List.of(Structure.masked(point, pattern)), List.of(), SLACK, 0, false).stream()
            .findFirst()
            .map(found -> new Trial(sparser, found));
  }
}
