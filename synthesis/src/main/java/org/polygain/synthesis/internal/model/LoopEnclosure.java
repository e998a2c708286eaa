package org.polygain.synthesis.internal.model;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.polygain.linalg.internal.Dense;
import org.polygain.synthesis.Parameter;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.UnsupportedException;
import org.polygain.synthesis.Vertex;
import org.polygain.synthesis.internal.algebra.Ball;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.algebra.MatrixPolynomial;

/**
 * Encloses what an {@link Interconnection} makes of a polytope, with all rounding.
 *
 * <p>The loop is a product of the inputs' matrices, the controller and the measurement. Where only
 * one of these is uncertain it is affine, and nothing is lost. Otherwise products of parameters
 * become axes of their own, and each pair of listed vertices a vertex. That loss shrinks with the
 * square of the polytope's width.
 */
final class LoopEnclosure {
  /** A difference below this share of its terms is rounding, and no part of the plant. */
  private static final double ROUNDING = 1e-13;

  /** The series of an inverse is summed so far, with this much to spare. */
  private static final int MOST_TERMS = 2000;

  private static final double SPARE = 1.001;

  private final Interconnection loop;
  private final Polytope open;
  private final WiredPlant shape;

  /** The stack of a plant that is all zero: the controller's own wires, and a given measurement. */
  private final DMatrixRMaj wires;

  /** The rows of the states and z in a stack, and the columns of the states and w. */
  private final int rows;

  private final int columns;

  LoopEnclosure(Interconnection loop, Polytope open) {
    this.loop = loop;
    this.open = open;
    shape = loop.wired(open.centre());
    wires = loop.wired(plantOf(open.centre(), Map.of())).stacked();
    rows = shape.plant().states() + shape.plant().outputs();
    columns = shape.plant().states() + shape.plant().disturbances();
  }

  Polytope polytope() {
    Polytope closed = open instanceof BoxPolytope box ? ofBox(box) : ofList((ListedPolytope) open);
    return open.perturbation().map(each -> perturbed((ListedPolytope) closed, each)).orElse(closed);
  }

  /**
   * Returns what the controls get from (x, xc, w), beyond the state feedback.
   *
   * @throws IllegalArgumentException if that differs between the plants
   */
  Ball remainder() {
    if (!loop.sensors().isCertain(open)) {
      throw new UnsupportedException(Channel.NEEDS_CERTAIN_SENSORS);
    }
    return remainder(stack(open.vertex(BigInteger.ZERO).plant()), 0).constant();
  }

  /**
   * Δ does not reach the measurement, so it closes like an output EA·x + EB·u. What the rounding of
   * that output's matrices loses goes to the rounding of A and B1.
   */
  private Polytope perturbed(ListedPolytope closed, Perturbation perturbation) {
    Plant plant = shape.plant();
    int n = plant.states();
    int q = perturbation.columns();
    DMatrixRMaj h = Mat.padded(perturbation.h(), n, perturbation.rows());
    DMatrixRMaj eb =
        Mat.padded(perturbation.factor(Plant.Part.B2, open.centre().inputs()), q, plant.inputs());
    Ball both =
        Ball.exactly(
                Mat.padded(perturbation.factor(Plant.Part.A, open.centre().states()), q, columns))
            .minus(Ball.exactly(eb).times(remainder()));
    DMatrixRMaj anyDelta = new DMatrixRMaj(perturbation.rows(), q);
    anyDelta.fill(perturbation.radius());
    Ball lost = Ball.exactly(h).times(Ball.within(anyDelta)).times(Ball.within(both.errors()));

    Map<Plant.Part, DMatrixRMaj> radii = new EnumMap<>(Plant.Part.class);
    radii.putAll(closed.rounding());
    radii(Ball.within(Mat.padded(lost.magnitudes(), rows, wires.numCols)))
        .forEach(
            (part, more) ->
                radii.merge(
                    part,
                    more,
                    (one, other) -> Ball.within(one).plus(Ball.within(other)).magnitudes()));
    Map<Plant.Part, DMatrixRMaj> factors =
        new EnumMap<>(
            Map.of(Plant.Part.A, Mat.block(both.rounded(), 0, q, 0, n), Plant.Part.B2, eb));
    DMatrixRMaj ofNoise = Mat.block(both.rounded(), 0, q, n, plant.disturbances());
    if (!Mat.isZero(ofNoise)) {
      factors.put(Plant.Part.B1, ofNoise);
    }
    return closed
        .withPerturbation(new Perturbation(h, factors, perturbation.radius()))
        .withRounding(radii);
  }

  private Polytope ofBox(BoxPolytope box) {
    MatrixPolynomial stack = stack(box.base());
    for (int k = 0; k < box.axes().size(); k++) {
      Axis axis = box.axes().get(k);
      Ball slope = Ball.exactly(change(axis.slopes(box.base())));
      Ball high = Ball.exactly(axis.high());
      Ball low = Ball.exactly(axis.low());
      stack =
          stack
              .withConstant(stack.constant().plus(high.plus(low).times(0.5).times(slope)))
              .plus(k, high.minus(low).times(0.5).times(slope));
    }
    Zonotope closed = Zonotope.of(closed(stack, stack, box.axes().size()));
    List<Parameter> axes = new ArrayList<>();
    for (DMatrixRMaj slope : closed.slopes()) {
      Parameter axis = Parameter.of("term " + (axes.size() + 1), -1, 1);
      for (var matrix : shape.unstacked(slope).entrySet()) {
        axis = axis.withSlope(matrix.getKey(), matrix.getValue());
      }
      axes.add(axis);
    }
    BoxPolytope whole = BoxPolytope.ofParameters(plantOf(closed.centre()), axes);
    return (box.signVertices().isPresent() ? whole.withSignVerticesIfEntrywise() : whole)
        .withRounding(radii(Ball.within(closed.centre().errors())));
  }

  private Polytope ofList(ListedPolytope list) {
    List<MatrixPolynomial> stacks =
        list.vertices().stream().map(each -> stack(each.plant())).toList();
    if (differs(stacks, rows, shape.cy().numRows, columns, shape.plant().inputs())) {
      throw new UnsupportedException(
          "the vertices differ in their feedthrough from the controls to the measurements; give that uncertainty by parameters");
    }
    boolean bilinear =
        differs(stacks, rows, shape.cy().numRows, 0, columns)
            && differs(stacks, 0, rows, columns, shape.plant().inputs());
    List<Vertex> vertices = new ArrayList<>();
    DMatrixRMaj lost = new DMatrixRMaj(rows, wires.numCols);
    for (int i = 0; i < stacks.size(); i++) {
      for (int j = bilinear ? 0 : i; j <= i; j++) {
        Ball vertex = closed(stacks.get(i), stacks.get(j), 0).constant();
        if (i != j) {
          vertex = vertex.plus(closed(stacks.get(j), stacks.get(i), 0).constant()).times(0.5);
        }
        DMatrixRMaj errors = vertex.errors();
        Arrays.setAll(lost.data, k -> Math.max(lost.data[k], errors.data[k]));
        vertices.add(Vertex.of(list.vertices().get(i).label(), plantOf(vertex)));
      }
    }
    return new ListedPolytope(vertices).withRounding(radii(Ball.within(lost)));
  }

  private static boolean differs(
      List<MatrixPolynomial> stacks, int row, int height, int column, int width) {
    DMatrixRMaj first = Mat.block(stacks.get(0).constant().rounded(), row, height, column, width);
    return stacks.stream()
        .map(each -> Mat.block(each.constant().rounded(), row, height, column, width))
        .anyMatch(block -> !MatrixFeatures_DDRM.isEquals(block, first));
  }

  /**
   * Returns [A B1 B2; C D11 D] of one stack, with the feedback from the other's measurement that
   * the state feedback leaves out.
   *
   * @param variables how many the stacks hold
   */
  private MatrixPolynomial closed(
      MatrixPolynomial driven, MatrixPolynomial measured, int variables) {
    int inputs = shape.plant().inputs();
    return driven
        .block(0, rows, 0, wires.numCols)
        .minus(
            driven
                .block(0, rows, columns, inputs)
                .times(remainder(measured, variables))
                .times(MatrixPolynomial.of(CommonOps_DDRM.identity(columns, wires.numCols))));
  }

  private MatrixPolynomial remainder(MatrixPolynomial measured, int variables) {
    int inputs = shape.plant().inputs();
    int outputs = shape.cy().numRows;
    MatrixPolynomial gain =
        withoutFeedthrough(measured.block(rows, outputs, columns, inputs), variables);
    MatrixPolynomial measurement = measured.block(rows, outputs, 0, columns);
    MatrixPolynomial rest =
        gain.times(measurement)
            .minus(MatrixPolynomial.of(Mat.padded(loop.stateFeedback(), inputs, columns)));
    DMatrixRMaj terms =
        Dense.times(gain.constant().magnitudes(), measurement.constant().magnitudes());
    return rest.withConstant(withoutDust(rest.constant(), terms));
  }

  /** Moves entries that are only rounding into the radius, so that exact zeros stay zero. */
  private static Ball withoutDust(Ball difference, DMatrixRMaj terms) {
    DMatrixRMaj kept = difference.rounded();
    Arrays.setAll(
        kept.data, k -> Math.abs(kept.data[k]) <= ROUNDING * terms.data[k] ? 0 : kept.data[k]);
    return Ball.exactly(kept).plus(Ball.within(difference.minus(Ball.exactly(kept)).magnitudes()));
  }

  /**
   * Returns (I + Θ·D22)⁻¹·Θ = Θ − Θ·D22·(I + Dc·D22)⁻¹·[Dc Cc]. With R near that inverse and E = I
   * − R·(I + Dc·D22), the inverse is (I + E + T)·R for the tail T = E² + E³ + …, whose entries
   * become further variables.
   */
  private MatrixPolynomial withoutFeedthrough(MatrixPolynomial feedthrough, int variables) {
    MatrixPolynomial theta = MatrixPolynomial.of(loop.theta());
    if (Mat.isZero(feedthrough.magnitudes())) {
      return theta;
    }
    int m = open.centre().inputs();
    MatrixPolynomial unit = MatrixPolynomial.of(Mat.identity(m));
    MatrixPolynomial around = theta.times(feedthrough.block(0, shape.cy().numRows, 0, m));
    MatrixPolynomial matrix = unit.plus(around.block(0, m, 0, m));
    MatrixPolynomial near =
        MatrixPolynomial.of(
            Dense.solve(matrix.constant().rounded(), Mat.identity(m))
                .orElseThrow(WiredPlant::singular));
    MatrixPolynomial error = unit.minus(near.times(matrix));
    DMatrixRMaj tail = tail(error.magnitudes());
    MatrixPolynomial series = unit.plus(error);
    for (int k = 0; k < m * m; k++) {
      DMatrixRMaj entry = tail.createLike();
      entry.set(k, tail.get(k));
      series =
          error.terms().size() == 1 || tail.get(k) < ROUNDING
              ? series.plus(MatrixPolynomial.of(Ball.within(entry)))
              : series.plus(variables + k, Ball.exactly(entry));
    }
    return theta.minus(
        around.times(series.times(near).times(theta.block(0, m, 0, shape.cy().numRows))));
  }

  /** Returns a Z ≥ Ē·(Ē + Z) for Ē ≥ |E|, which bounds the tail and shows that it converges. */
  private static DMatrixRMaj tail(DMatrixRMaj size) {
    Ball bound = Ball.exactly(size);
    DMatrixRMaj tail = size.createLike();
    for (int count = 0; count < MOST_TERMS && Dense.finite(tail).isPresent(); count++) {
      DMatrixRMaj next = bound.times(bound.plus(Ball.exactly(tail))).magnitudes();
      if (Dense.finite(next).isPresent()
          && CommonOps_DDRM.elementMin(Dense.plus(tail, -1, next)) >= 0) {
        return tail;
      }
      tail = Dense.scaled(SPARE, next);
    }
    throw new UnsupportedException(
        "I + Dc*D22 may be singular within the uncertainty, so the loop may have no solution; use a controller with a smaller D");
  }

  /** Returns the stack of a plant, within the polytope's rounding. */
  private MatrixPolynomial stack(Plant plant) {
    return MatrixPolynomial.of(
        Ball.exactly(loop.wired(plant).stacked()).plus(Ball.within(change(open.rounding()))));
  }

  /** Returns how a stack changes with some matrices. The wires cancel exactly. */
  private DMatrixRMaj change(Map<Plant.Part, DMatrixRMaj> matrices) {
    return Dense.plus(loop.wired(plantOf(open.centre(), matrices)).stacked(), -1, wires);
  }

  private Plant plantOf(Ball stack) {
    return plantOf(shape.plant(), shape.unstacked(stack.rounded()));
  }

  private static Plant plantOf(Plant like, Map<Plant.Part, DMatrixRMaj> matrices) {
    Plant.Builder plant = like.toBuilder();
    for (Plant.Part part : Plant.Part.values()) {
      plant.set(part, matrices.getOrDefault(part, like.matrix(part).createLike()));
    }
    return plant.build();
  }

  private Map<Plant.Part, DMatrixRMaj> radii(Ball lost) {
    Map<Plant.Part, DMatrixRMaj> radii = shape.unstacked(lost.magnitudes());
    radii.values().removeIf(Mat::isZero);
    return radii;
  }
}
