package org.polygain.cuttingplane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.polygain.api.Status;
import org.polygain.linalg.internal.Vectors;

/**
 * Minimizes cost·ξ over some halfspaces and the box |ξⱼ| ≤ radius.
 *
 * <p>The simplex runs on the dual, which has one row for each unknown however many cuts there are,
 * and in which a new cut or a larger box leaves the last basis feasible. ojAlgo cannot add columns
 * to a solved LP. So the dual is handed over already multiplied by the inverse of the last basis:
 * that basis becomes the slack basis from which ojAlgo starts, and it needs no first phase.
 */
final class BoxedLp {
  // A halfspace is not violated by what may be rounding, or the two sides of an equality would
  // exclude each other.
  private static final double ROUNDING = 1e-14;
  private static final double PIVOT_ROUNDING = 1e-9;

  private static final class Face extends Halfspace {
    Face(double[] normal) {
      super(normal, 0);
    }
  }

  private final double[] cost;
  private final Watch watch;
  private final Simplex simplex;
  private final List<Face> faces = new ArrayList<>();
  private final LUDecompositionAlt_DDRM normals = new LUDecompositionAlt_DDRM();
  private final LUDecompositionAlt_DDRM transposed = new LUDecompositionAlt_DDRM();
  private List<Halfspace> basis = List.of();
  private double radius;
  private double[] point = {};
  private double[] weights = {};

  BoxedLp(double[] cost, Watch watch) {
    this.cost = cost;
    this.watch = watch;
    this.simplex = new Simplex(watch);
    for (int j = 0; j < 2 * cost.length; j++) {
      double[] normal = new double[cost.length];
      normal[j / 2] = j % 2 == 0 ? 1 : -1;
      faces.add(new Face(normal));
    }
    restart();
  }

  /** Forgets the basis, and takes the corner of the box with the least cost. */
  void restart() {
    List<Halfspace> corner = new ArrayList<>();
    IntStream.range(0, cost.length)
        .forEach(j -> corner.add(faces.get(2 * j + (cost[j] < 0 ? 1 : 0))));
    adopt(corner);
  }

  /** Solves the LP, whose rows must include the basic ones. Returns false if it is infeasible. */
  boolean solve(Collection<? extends Halfspace> rows, double boxRadius) {
    radius = boxRadius;
    Simplex.End end = improve(rows);
    if (end == Simplex.End.FAILED) {
      restart();
      end = improve(rows);
    }
    if (end == Simplex.End.FAILED) {
      throw new Stop(Status.STALLED, "rounding defeated the simplex method");
    }
    return end == Simplex.End.OPTIMAL;
  }

  /** Returns the optimal ξ. */
  double[] point() {
    return point;
  }

  /** Returns the rows of the basis, without the faces of the box, and their dual weights. */
  Map<Halfspace, Double> weights() {
    Map<Halfspace, Double> found = new LinkedHashMap<>();
    for (int i = 0; i < weights.length; i++) {
      if (!(basis.get(i) instanceof Face)) {
        found.put(basis.get(i), weights[i]);
      }
    }
    return found;
  }

  /** Returns the dual weight of the box: what a unit more of radius takes off the optimum. */
  double boxWeight() {
    return IntStream.range(0, weights.length)
        .filter(i -> basis.get(i) instanceof Face)
        .mapToDouble(i -> weights[i])
        .sum();
  }

  private Simplex.End improve(Collection<? extends Halfspace> rows) {
    if (!locate()) {
      return Simplex.End.FAILED;
    }
    List<Halfspace> others = new ArrayList<>(rows);
    others.addAll(faces);
    Set<Halfspace> basic = new HashSet<>(basis);
    others.removeIf(basic::contains);
    double[] slacks = others.stream().mapToDouble(this::slack).toArray();
    double deepest = -Arrays.stream(slacks).min().orElse(0);
    if (deepest <= 0) {
      return Simplex.End.OPTIMAL;
    }
    if (cost.length == 0) {
      return Simplex.End.UNBOUNDED;
    }
    Arrays.setAll(slacks, j -> slacks[j] / deepest + PIVOT_ROUNDING);
    double[][] columns = others.stream().map(row -> inBasis(row.normal)).toArray(double[][]::new);
    Simplex.End end = simplex.solve(slacks, columns, weights);
    if (end != Simplex.End.OPTIMAL) {
      return end;
    }
    others.addAll(basis);
    adopt(Arrays.stream(simplex.basis()).mapToObj(others::get).toList());
    return locate() ? Simplex.End.OPTIMAL : Simplex.End.FAILED;
  }

  /** Factors a basis afresh, so that no rounding passes from one LP to the next. */
  private void adopt(List<Halfspace> rows) {
    DMatrixRMaj matrix = new DMatrixRMaj(cost.length, cost.length);
    for (int i = 0; i < cost.length; i++) {
      System.arraycopy(rows.get(i).normal, 0, matrix.data, i * cost.length, cost.length);
    }
    DMatrixRMaj transpose = matrix.copy();
    CommonOps_DDRM.transpose(transpose);
    normals.decompose(matrix);
    watch.check();
    transposed.decompose(transpose);
    basis = rows;
    weights = inBasis(cost);
    Arrays.setAll(weights, i -> Math.max(0, weights[i]));
  }

  /** Finds where the basic rows meet. Returns false if they are singular. */
  private boolean locate() {
    point = basis.stream().mapToDouble(row -> -offset(row)).toArray();
    normals._solveVectorInternal(point);
    return Double.isFinite(Vectors.largest(point) + Vectors.largest(weights));
  }

  /** Returns the combination of the basic normals that gives a vector. */
  private double[] inBasis(double[] vector) {
    watch.check();
    double[] combination = vector.clone();
    transposed._solveVectorInternal(combination);
    return combination;
  }

  private double slack(Halfspace row) {
    double slack = offset(row);
    double size = Math.abs(slack);
    for (int j = 0; j < point.length; j++) {
      slack += row.normal[j] * point[j];
      size += Math.abs(row.normal[j] * point[j]);
    }
    return slack + ROUNDING * size;
  }

  private double offset(Halfspace row) {
    return row instanceof Face ? radius : row.offset;
  }
}
