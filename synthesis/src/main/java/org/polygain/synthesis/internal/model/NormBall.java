package org.polygain.synthesis.internal.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.linalg.internal.Dense;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Vertex;
import org.polygain.synthesis.internal.algebra.Mat;

/**
 * One plant under every Δ of a {@link Perturbation}. A point has the entries of Δ over its radius,
 * row by row. The ball has corners only if Δ is a number; otherwise ±I stand in for searches.
 */
public record NormBall(Polytope polytope, Perturbation perturbation) implements PlantFamily {
  /** A label gives the entries of a Δ up to this size. */
  private static final int MOST_NAMED = 16;

  private static final MathContext DIGITS = new MathContext(4);

  /** A singular value whose square is below this is rounding, and is not scaled up. */
  private static final double NEGLIGIBLE = 1e-12;

  @Override
  public double[] centre() {
    return new double[perturbation.rows() * perturbation.columns()];
  }

  @Override
  public BigInteger corners() {
    return BigInteger.TWO;
  }

  @Override
  public boolean isHullOfCorners() {
    return centre().length == 1;
  }

  @Override
  public double[] corner(BigInteger index) {
    DMatrixRMaj unit = CommonOps_DDRM.identity(perturbation.rows(), perturbation.columns());
    return Dense.scaled(index.signum() == 0 ? -1 : 1, unit).data;
  }

  /** Most samples are extreme points, all of whose singular values are 1. */
  @Override
  public double[] sample(Random random) {
    double[] entries = DoubleStream.generate(random::nextGaussian).limit(centre().length).toArray();
    double size = random.nextInt(4) == 0 ? random.nextDouble() : 1;
    return nearest(
        scalingSingularValues(
            entries, square -> square > NEGLIGIBLE ? size / Math.sqrt(square) : 0));
  }

  @Override
  public double[] nearest(double[] point) {
    return scalingSingularValues(point, square -> 1 / Math.sqrt(Math.max(1, square)));
  }

  private double[] scalingSingularValues(double[] point, DoubleUnaryOperator factorOfSquare) {
    DMatrixRMaj delta = delta(point);
    return Dense.times(
            Mat.mapEigenvalues(Dense.timesTransposed(delta, delta), factorOfSquare), delta)
        .data;
  }

  private DMatrixRMaj delta(double[] entries) {
    return new DMatrixRMaj(perturbation.rows(), perturbation.columns(), true, entries);
  }

  private double[] values(double[] point) {
    return Dense.scaled(perturbation.radius(), delta(point)).data;
  }

  @Override
  public Plant plant(double[] point) {
    return perturbation.applied(polytope.centre(), delta(values(point)));
  }

  @Override
  public Vertex vertex(double[] point) {
    return atValues(values(point));
  }

  @Override
  public Vertex atValues(double[] values) {
    DMatrixRMaj delta = delta(values);
    String label =
        values.length > MOST_NAMED
            ? "a Delta of norm " + number(Mat.spectralNorm(delta))
            : Arrays.stream(delta.get2DData())
                .map(
                    row ->
                        Arrays.stream(row)
                            .mapToObj(NormBall::number)
                            .collect(Collectors.joining(" ")))
                .collect(Collectors.joining("; ", "Delta = [", "]"));
    return Vertex.of(label, perturbation.applied(polytope.centre(), delta)).withValues(values);
  }

  private static String number(double value) {
    return new BigDecimal(value, DIGITS).stripTrailingZeros().toString();
  }

  @Override
  public double[] slopes(double[] point, ToDoubleFunction<Plant> linear) {
    double atCentre = linear.applyAsDouble(polytope.centre());
    double[] slopes = centre();
    Arrays.setAll(
        slopes,
        k -> {
          double[] unit = centre();
          unit[k] = 1;
          return linear.applyAsDouble(plant(unit)) - atCentre;
        });
    return slopes;
  }

  /** No two balls hold a ball, unless one of them is as large. */
  @Override
  public List<PlantFamily> halves(ToDoubleBiFunction<Plant, Plant> distance) {
    return List.of();
  }

  @Override
  public PlantFamily scaled(double factor) {
    Perturbation wider = perturbation.withRadius(Math.nextUp(factor * perturbation.radius()));
    return new NormBall(((ListedPolytope) polytope).withPerturbation(wider), wider);
  }

  @Override
  public double reach(double[] point) {
    return Mat.spectralNorm(delta(point));
  }
}
