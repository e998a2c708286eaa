package org.polygain.synthesis.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.polygain.linalg.internal.Dense;
import org.polygain.synthesis.internal.algebra.Ball;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.algebra.MatrixPolynomial;

/**
 * A matrix plus a sum of slopes, each times its own number from −1 to 1.
 *
 * @param centre its radii hold all that the slopes lose to rounding
 */
record Zonotope(Ball centre, List<DMatrixRMaj> slopes) {
  /** A slope with less than this share outside the span of the others lies in it. */
  private static final double DEPENDENT = 1e-12;

  /**
   * Encloses a polynomial. Its linear terms stay as they are. Of the others only as many stay as
   * are independent, and these are stretched to take up the rest, since every slope doubles the
   * vertices.
   */
  static Zonotope of(MatrixPolynomial polynomial) {
    Ball centre = polynomial.constant();
    List<DMatrixRMaj> slopes = new ArrayList<>();
    List<DMatrixRMaj> curved = new ArrayList<>();
    for (var term : polynomial.terms().entrySet()) {
      List<Integer> monomial = term.getKey();
      if (!monomial.isEmpty()) {
        // A square lies between 0 and 1.
        boolean square =
            monomial.stream().allMatch(each -> Collections.frequency(monomial, each) % 2 == 0);
        Ball slope = square ? term.getValue().times(0.5) : term.getValue();
        centre = (square ? centre.plus(slope) : centre).plus(Ball.within(slope.errors()));
        (monomial.size() == 1 ? slopes : curved).add(slope.rounded());
      }
    }
    Zonotope few = new Zonotope(centre, curved).independent();
    slopes.addAll(few.slopes());
    slopes.removeIf(Mat::isZero);
    return new Zonotope(few.centre(), slopes);
  }

  /** Returns one that holds this, with slopes that are independent. */
  private Zonotope independent() {
    DMatrixRMaj sizes =
        slopes.stream().map(Mat::magnitudes).reduce(Mat::sum).orElseGet(centre::rounded);
    List<DMatrixRMaj> scaled = slopes.stream().map(slope -> overSizes(slope, sizes)).toList();
    List<Integer> kept = pivots(scaled);
    if (kept.size() == slopes.size() || kept.isEmpty()) {
      return this;
    }
    DMatrixRMaj basis =
        CommonOps_DDRM.concatColumnsMulti(
            kept.stream().map(scaled::get).toArray(DMatrixRMaj[]::new));
    var fit = LinearSolverFactory_DDRM.leastSquares(basis.numRows, basis.numCols);
    if (!fit.setA(basis)) {
      return this;
    }
    Ball stretch = Ball.exactly(new DMatrixRMaj(kept.size(), 1));
    Ball wider = centre;
    for (int k = 0; k < slopes.size(); k++) {
      DMatrixRMaj weights = new DMatrixRMaj(kept.size(), 1);
      fit.solve(scaled.get(k).copy(), weights);
      Ball rest = Ball.exactly(slopes.get(k));
      for (int j = 0; j < kept.size(); j++) {
        rest = rest.minus(Ball.exactly(slopes.get(kept.get(j))).times(weights.get(j)));
      }
      stretch = stretch.plus(Ball.within(Mat.magnitudes(weights)));
      wider = wider.plus(Ball.within(rest.magnitudes()));
    }
    List<DMatrixRMaj> stretched = new ArrayList<>();
    for (int j = 0; j < kept.size(); j++) {
      Ball slope = Ball.exactly(slopes.get(kept.get(j))).times(stretch.magnitudes().get(j));
      stretched.add(slope.rounded());
      wider = wider.plus(Ball.within(slope.errors()));
    }
    return new Zonotope(wider, stretched);
  }

  /** Returns the entries as a column, each over its size, so that units play no part. */
  private static DMatrixRMaj overSizes(DMatrixRMaj slope, DMatrixRMaj sizes) {
    DMatrixRMaj column = new DMatrixRMaj(slope.getNumElements(), 1);
    Arrays.setAll(column.data, k -> sizes.get(k) > 0 ? slope.get(k) / sizes.get(k) : 0);
    return column;
  }

  /** Picks the column furthest from the span of those before, until all are in it. */
  private static List<Integer> pivots(List<DMatrixRMaj> columns) {
    List<DMatrixRMaj> rest = columns.stream().map(DMatrixRMaj::copy).toList();
    List<Integer> kept = new ArrayList<>();
    while (kept.size() < rest.size()) {
      int furthest =
          IntStream.range(0, rest.size())
              .boxed()
              .max(Comparator.comparingDouble(k -> Mat.norm(rest.get(k))))
              .orElseThrow();
      double distance = Mat.norm(rest.get(furthest));
      if (!(distance > DEPENDENT)) {
        break;
      }
      kept.add(furthest);
      DMatrixRMaj unit = Dense.scaled(1 / distance, rest.get(furthest));
      rest.forEach(each -> CommonOps_DDRM.addEquals(each, -CommonOps_DDRM.dot(unit, each), unit));
    }
    return kept;
  }
}
