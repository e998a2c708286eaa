package org.polygain.synthesis.internal.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.polygain.synthesis.internal.proof.Claims.IN_TURN;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.polygain.synthesis.Parameter;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.UnreliableCluster;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.job.ClusterScan;
import org.polygain.synthesis.internal.model.BoxPolytope;
import org.polygain.synthesis.internal.model.Polytope;

/** No loss, repetition or order of reports makes a proof, or changes a verdict. */
class TallyTest {
  private static final int AXES = 18;
  private static final int PARTS = 256;

  /** The numbers centre ± 1 ± 1 …, of which those fail that are not positive. */
  private static BoxScan sums(double centre) {
    return new BoxScan(
        new Pencil(Mat.scalar(centre), Collections.nCopies(AXES, Mat.scalar(1))), null);
  }

  /** Only the vertex with all signs negative fails, and it lies in part 0. */
  private static final BoxScan ONE_FAILURE = sums(AXES - 1);

  private static Schedule reporting(LongStream parts) {
    return new Schedule() {
      @Override
      public void scan(BoxScan scan, Tally tally) {
        parts.forEach(part -> tally.add(scan.scan(part, part + 1, IN_TURN)));
      }
    };
  }

  @Example
  void aRepeatedPartDoesNotStandInForTheLostOneThatRefutesAClaim() {
    // The last of 128 parts holds the one bad vertex.
    Polytope box =
        BoxPolytope.ofParameters(
            Claims.lag(-1 - 17 * 0x1p-5),
            Collections.nCopies(
                17, Parameter.of("p", -1, 1).withSlope(Plant.Part.A, Mat.scalar(0x1p-5))));
    Claim wrong = Claims.claim(0, 1, 1 - 1e-9);
    Schedule asManyReports = reporting(LongStream.range(0, 128).map(part -> part % 127));

    assertThatThrownBy(() -> Prover.prove(Claims.hInfinity(box), wrong, asManyReports))
        .hasMessage("a part was not run");
    assertThat(Claims.failures(box, wrong)).hasSize(1);
  }

  @Property(tries = 20, seed = "1")
  void aTallyIsClearOnlyOnceItsLastPartIs(@ForAll @IntRange(max = PARTS - 1) int lost) {
    Tally tally = new Tally(ONE_FAILURE);
    for (int round = 0; round < 2; round++) {
      tally.add(clear(lost + 1, PARTS));
      tally.add(clear(0, lost));
    }
    assertThat(tally.next()).isEqualTo(lost);
    assertThatThrownBy(tally::verdict).hasMessage("a part was not run");
    tally.add(clear(lost, lost + 1));
    assertThat(tally.verdict()).isEmpty();
  }

  private static BoxScan.Report clear(long from, long to) {
    return new BoxScan.Report(ONE_FAILURE.fingerprint(), from, to, Map.of());
  }

  @Example
  void aFailureStandsThoughItsPartIsAlsoReportedClear() {
    Tally tally = new Tally(ONE_FAILURE);
    tally.add(ONE_FAILURE.scan(0, 1, IN_TURN));
    tally.add(clear(0, PARTS));
    assertThat(tally.verdict()).containsExactly(BigInteger.ZERO);
  }

  @Example
  void aReportOfAnotherScanOrOfPartsThatDoNotExistIsRefused() {
    for (BoxScan.Report foreign :
        List.of(sums(AXES + 1).scan(0, PARTS, IN_TURN), clear(-1, 1), clear(0, PARTS + 1))) {
      assertThatThrownBy(() -> new Tally(ONE_FAILURE).add(foreign))
          .hasMessage("a report is not of this scan");
    }
  }

  @Property(tries = 20, seed = "2")
  void aClusterFindsTheFailuresOfOneMachine(
      @ForAll long seed, @ForAll @IntRange(max = AXES / 2 - 1) int shortfall) {
    // With slopes of −1 the failures gather in the last parts, and with more of them, in all waves.
    BoxScan scan =
        new BoxScan(
            new Pencil(
                Mat.scalar(AXES - 1 - 2 * shortfall), Collections.nCopies(AXES, Mat.scalar(-1))),
            null);
    UnreliableCluster cluster = new UnreliableCluster(seed, false);

    assertThat(Prover.failuresOf(scan, new ClusterScan(IN_TURN, cluster)))
        .isNotEmpty()
        .allMatch(vertex -> vertex.bitCount() >= AXES - shortfall)
        .isEqualTo(Prover.failuresOf(scan, IN_TURN));
    assertThat(cluster.tasksRun()).isPositive();
  }

  @Property(tries = 5, seed = "3")
  void aClusterThatLosesATaskGivesNoVerdict(@ForAll long seed) {
    BoxScan failsLast =
        new BoxScan(
            new Pencil(Mat.scalar(AXES - 1), Collections.nCopies(AXES, Mat.scalar(-1))), null);
    Schedule losing = new ClusterScan(IN_TURN, new UnreliableCluster(seed, true));
    assertThatThrownBy(() -> Prover.failuresOf(failsLast, losing)).hasMessage("a part was not run");
  }
}
