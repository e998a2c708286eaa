package org.polygain.synthesis.internal.lmi;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.polygain.linalg.internal.Dense;
import org.polygain.linalg.internal.Eigenvalues;
import org.polygain.synthesis.internal.algebra.Mat;

/**
 * The geometry of the region L + M·s + M'·conj(s) ≺ 0. Searches, messages and figures use it; a
 * proof takes only L and M. Being convex and symmetric, it reaches furthest on the real axis.
 *
 * @param inner a real point inside
 */
public record RegionShape(DMatrixRMaj l, DMatrixRMaj m, double inner, double left, double right) {
  /** An eigenvalue below this share of the largest is rounding, and puts an end at infinity. */
  private static final double ROUNDING = 1e-13;

  /** Multiples of the region's own scale that are unlikely to be on its border. */
  private static final double[] GENERIC = {-Math.E / 2, -Math.PI / 7};

  public static RegionShape disc(double centre, double radius) {
    return new RegionShape(
        new DMatrixRMaj(2, 2, true, -radius, -centre, -centre, -radius),
        new DMatrixRMaj(2, 2, true, 0, 1, 0, 0),
        centre,
        centre - radius,
        centre + radius);
  }

  /** Returns the shape, unless the region is empty. */
  public static Optional<RegionShape> of(DMatrixRMaj l, DMatrixRMaj m) {
    double ratio = Mat.norm(l) / Mat.norm(m);
    double scale = ratio > 0 && Double.isFinite(ratio) ? ratio : 1;
    return trials(l, m, scale).stream()
        .flatMap(real -> around(l, m, real, scale).stream())
        .findFirst()
        // The first point may lie next to an end, where it measures the other one badly.
        .map(first -> around(l, m, first.inner, scale).orElse(first));
  }

  /** Returns a real point between any two at which the matrix is singular, the nearest first. */
  private static List<Double> trials(DMatrixRMaj l, DMatrixRMaj m, double scale) {
    TreeSet<Double> roots = new TreeSet<>(List.of(0.0));
    for (double multiple : GENERIC) {
      double shift = multiple * scale;
      Dense.solve(room(l, m, shift), slope(m))
          .flatMap(Dense::finite)
          .map(Eigenvalues::of)
          .orElseGet(List::of)
          .forEach(value -> roots.add(shift + 1 / value.real));
    }
    roots.removeIf(root -> !Double.isFinite(root));
    List<Double> trials =
        new ArrayList<>(List.of(2 * roots.first() - scale, 2 * roots.last() + scale));
    roots
        .headSet(roots.last())
        .forEach(root -> trials.add(root / 2 + Objects.requireNonNull(roots.higher(root)) / 2));
    trials.sort(Comparator.comparingDouble(Math::abs));
    return trials;
  }

  /** Returns the shape as it is seen from a real point, if that is inside. */
  private static Optional<RegionShape> around(
      DMatrixRMaj l, DMatrixRMaj m, double real, double scale) {
    return whitener(l, m, real)
        .map(
            whitener -> {
              double[] rates = Mat.eigenvalues(Mat.congruence(whitener, slope(m)));
              double least = rates[0];
              double most = rates[rates.length - 1];
              double noise = ROUNDING * Math.max(-least, most);
              double left = least < -noise ? real + 1 / least : Double.NEGATIVE_INFINITY;
              double right = most > noise ? real + 1 / most : Double.POSITIVE_INFINITY;
              return new RegionShape(l, m, middle(left, right, scale), left, right);
            });
  }

  private static double middle(double left, double right, double scale) {
    if (Double.isFinite(left) == Double.isFinite(right)) {
      return Double.isFinite(left) ? left / 2 + right / 2 : 0;
    }
    return Double.isFinite(left)
        ? left + Math.max(scale, Math.abs(left))
        : right - Math.max(scale, Math.abs(right));
  }

  private static DMatrixRMaj slope(DMatrixRMaj m) {
    return Mat.sum(m, Dense.transpose(m));
  }

  /** Returns the matrix that is positive definite at a real point inside. */
  private static DMatrixRMaj room(DMatrixRMaj l, DMatrixRMaj m, double real) {
    return Dense.plus(Dense.scaled(-1, l), -real, slope(m));
  }

  /** A point counts as inside only if the rounding of the terms cannot have made it so. */
  private static Optional<DMatrixRMaj> whitener(DMatrixRMaj l, DMatrixRMaj m, double real) {
    DMatrixRMaj room = room(l, m, real);
    DMatrixRMaj lowered = room.copy();
    for (int i = 0; i < l.numRows; i++) {
      lowered.add(i, i, -ROUNDING * (Math.abs(l.get(i, i)) + Math.abs(2 * real * m.get(i, i))));
    }
    return Dense.cholesky(lowered).flatMap(unused -> Dense.cholesky(room)).map(Dense::invertLower);
  }

  public double height(double real) {
    return whitener(l, m, real).map(whitener -> 1 / Math.abs(rate(whitener, 0, 1))).orElse(0.0);
  }

  public double excess(Complex_F64 point) {
    return whitener(l, m, inner)
        .map(whitener -> rate(whitener, point.real - inner, point.imaginary) - 1)
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns the share of a point's room that a step from it uses up. */
  private double rate(DMatrixRMaj whitener, double across, double up) {
    DMatrixRMaj whitened = Dense.timesTransposed(Dense.times(whitener, m), whitener);
    DMatrixRMaj real = Dense.scaled(across, slope(whitened));
    DMatrixRMaj imaginary = Dense.scaled(up, Dense.plus(whitened, -1, Dense.transpose(whitened)));
    return Mat.greatestEigenvalue(Dense.blocks(real, Dense.scaled(-1, imaginary), imaginary, real));
  }

  /** Returns the rows of each diagonal block. The region is the intersection of the blocks' own. */
  List<List<Integer>> blocks() {
    List<Integer> rest = new ArrayList<>(IntStream.range(0, l.numRows).boxed().toList());
    List<List<Integer>> blocks = new ArrayList<>();
    while (!rest.isEmpty()) {
      List<Integer> block = new ArrayList<>(List.of(rest.remove(0)));
      for (int k = 0; k < block.size(); k++) {
        int i = block.get(k);
        block.addAll(
            rest.stream()
                .filter(j -> l.get(i, j) != 0 || m.get(i, j) != 0 || m.get(j, i) != 0)
                .toList());
        rest.removeAll(block);
      }
      blocks.add(block);
    }
    return blocks;
  }
}
