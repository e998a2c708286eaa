package org.polygain.synthesis.internal.proof;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.polygain.synthesis.internal.model.SignVertices;

/**
 * The proof of one pencil, cut into numbered parts that do not depend on each other. Any part can
 * go to any thread or machine, and memory does not grow with their number.
 */
public final class BoxScan {
  /** The parts that run together. A scan ends after the first wave that finds a failure. */
  static final int WAVE = 64;

  /** More failures than this from one part are near each other, and teach a solver little. */
  private static final int FAILURES_PER_PART = 2;

  /** A part keeps so many axes to itself, or bounds at its root would have too little to clear. */
  private static final int AXES_PER_PART = 10;

  /** Enough parts for thousands of cores. */
  private static final int MOST_SPLIT_AXES = 14;

  /**
   * That the parts from one number up to another were scanned.
   *
   * @param fingerprint that of the scan, so that no report counts for another
   * @param failures some failing vertices of each part that has any
   */
  public record Report(
      long fingerprint, long from, long to, Map<Long, List<BigInteger>> failures) {}

  private final Pencil pencil;
  private final BoxTree whole;
  private final @Nullable SignVertices signs;
  private final int partBits;
  private final long fingerprint;

  /**
   * Prepares the scan.
   *
   * @param signs the sign vertices, if they decide this pencil
   */
  BoxScan(Pencil pencil, @Nullable SignVertices signs) {
    this.pencil = pencil;
    this.whole = new BoxTree(pencil);
    this.signs = signs;
    this.partBits =
        signs != null
            ? signs.rows() - 1
            : Math.min(MOST_SPLIT_AXES, Math.max(0, pencil.slopes().size() - AXES_PER_PART));
    long hash = signs == null ? 0 : signs.bits();
    for (DMatrixRMaj slope : pencil.slopes()) {
      hash = mixed(hash, slope);
    }
    this.fingerprint = mixed(hash, pencil.centre());
  }

  /** Returns how many parts must be scanned: none if one bound clears the whole box. */
  BigInteger parts() {
    return whole.isClearedAtOnce() ? BigInteger.ZERO : BigInteger.ONE.shiftLeft(partBits);
  }

  long fingerprint() {
    return fingerprint;
  }

  private static long mixed(long start, DMatrixRMaj matrix) {
    long hash = start;
    for (double entry : matrix.data) {
      hash = Long.rotateLeft(hash ^ Double.doubleToLongBits(entry), 29) * 0x9E3779B97F4A7C15L;
    }
    return hash;
  }

  /** Returns the first part after the wave that holds one. */
  static long endOfWave(long part) {
    return (part / WAVE + 1) * WAVE;
  }

  /** Scans the parts from one number up to another, or to the end of a wave with a failure. */
  public Report scan(long from, long to, Schedule schedule) {
    Map<Long, List<BigInteger>> failures = new TreeMap<>();
    long done = from;
    while (done < to && failures.isEmpty()) {
      long first = done;
      int count = (int) (Math.min(to, endOfWave(first)) - first);
      double flops = count * 200 * Math.pow(pencil.order(), 3);
      for (List<BigInteger> vertices :
          Parts.of(schedule, count, flops, index -> scan(first + index, schedule::checkpoint))) {
        if (!vertices.isEmpty()) {
          failures.put(done, vertices);
        }
        done++;
      }
    }
    return new Report(fingerprint, from, done, failures);
  }

  /** Returns some failing vertices of one part; none only if all its vertices are proved. */
  List<BigInteger> scan(long part, Runnable checkpoint) {
    if (signs == null) {
      return whole.scan(part, partBits, FAILURES_PER_PART, checkpoint);
    }
    BigInteger rowSigns = BigInteger.valueOf(part);
    return new BoxTree(overColumns(signs, rowSigns))
        .scan(0, 0, FAILURES_PER_PART, checkpoint).stream()
            .map(columnSigns -> signs.vertex(rowSigns, columnSigns))
            .toList();
  }

  /** With the rows' signs fixed, the sign vertices are a box with one axis for each column. */
  private Pencil overColumns(SignVertices vertices, BigInteger rowSigns) {
    List<DMatrixRMaj> slopes = new ArrayList<>();
    for (int column = 0; column < vertices.columns(); column++) {
      slopes.add(pencil.centre().createLike());
    }
    for (int axis = 0; axis < pencil.slopes().size(); axis++) {
      CommonOps_DDRM.addEquals(
          slopes.get(vertices.columnOf(axis)),
          vertices.isRowFlipped(axis, rowSigns) ? -1 : 1,
          pencil.slopes().get(axis));
    }
    return new Pencil(pencil.centre(), slopes);
  }
}
