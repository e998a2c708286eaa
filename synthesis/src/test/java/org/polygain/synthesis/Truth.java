package org.polygain.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.polygain.synthesis.Plant.Part.A;
import static org.polygain.synthesis.Plant.Part.B1;
import static org.polygain.synthesis.Plant.Part.B2;
import static org.polygain.synthesis.Plant.Part.C;
import static org.polygain.synthesis.Plant.Part.D;
import static org.polygain.synthesis.Plant.Part.D11;

import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.polygain.linalg.internal.Dense;
import org.polygain.simulation.StateSpace;

/** Checks what a result claims against the closed loops themselves, with no code of synthesis. */
final class Truth {
  private static final MathContext DIGITS = new MathContext(50);
  private static final int MOST_VERTICES = 256;
  private static final int INTERIOR_POINTS = 8;

  /** CSDP's accuracy. */
  private static final double REFERENCE_ERROR = 1e-5;

  private Truth() {}

  /** Asserts every claim of a result at the vertices and inside, and returns the result. */
  static Result checked(Problem problem, Result result) {
    if (result.outcome() == Outcome.INFEASIBLE || result.outcome() == Outcome.UNSOLVED) {
      assertThat(result.gain()).isEmpty();
      assertThat(result.certificate()).isEmpty();
      assertThat(result.gamma()).isEmpty();
      assertThat(result.h2()).isEmpty();
      return result;
    }
    DMatrixRMaj gain = result.gain().orElseThrow();
    assertThat(result.certificate().isPresent()).isEqualTo(result.pieces().isEmpty());
    if (result.outcome() == Outcome.OPTIMAL
        && problem.hasNorm()
        && (problem.gamma().isEmpty() || result.h2().isPresent())) {
      assertThat(lowerBound(result)).as("the lower bound of an optimal result").isPresent();
    }
    lowerBound(result)
        .ifPresent(bound -> assertThat(bound).isPositive().isLessThanOrEqualTo(cost(result)));
    for (Plant plant : samples(problem.plant())) {
      StateSpace loop = closedLoop(plant, gain);
      assertThat(loop.isStable()).as("stable").isTrue();
      if (result.gamma().isPresent()) {
        double gamma = result.gamma().getAsDouble();
        assertThat(loop.hInfinityNorm().value()).as("true norm").isLessThanOrEqualTo(gamma);
        result
            .certificate()
            .ifPresent(
                x ->
                    assertThat(Decimals.provesGamma(plant, gain, x, gamma, DIGITS))
                        .as("X proves gamma")
                        .isTrue());
      }
      result
          .h2()
          .ifPresent(
              h2 ->
                  assertThat(closedLoop(problem.judged(plant), gain).h2Norm())
                      .isLessThanOrEqualTo(h2));
      for (DesignConstraint constraint : problem.constraints()) {
        if (constraint instanceof PoleRegion region) {
          assertThat(loop.poles())
              .allMatch(pole -> holds(region, pole, plant.sampleTime()), region.name());
        }
        if (constraint instanceof LmiRegion region) {
          assertThat(loop.poles()).allMatch(pole -> region.excess(pole) < 0, region.name());
        }
      }
    }
    return result;
  }

  /** Asserts that the cost is within a gap of a known optimum, and the lower bound not above it. */
  static void assertOptimal(Result result, double optimum, double gap) {
    assertThat(result.outcome()).as(result.message()).isEqualTo(Outcome.OPTIMAL);
    assertThat(cost(result))
        .isBetween((1 - REFERENCE_ERROR) * optimum, (1 + gap) * (1 + REFERENCE_ERROR) * optimum);
    assertThat(lowerBound(result).orElseThrow())
        .isBetween(cost(result) / (1 + gap), (1 + REFERENCE_ERROR) * optimum);
  }

  /** Asserts that two results for one problem agree, each with the other's lower bound too. */
  static void assertSameOptimum(Result one, Result other) {
    assertThat(one.outcome()).as(one.message()).isEqualTo(Outcome.OPTIMAL);
    assertThat(other.outcome()).as(other.message()).isEqualTo(Outcome.OPTIMAL);
    assertThat(cost(one) / cost(other)).isBetween(1 / 1.001, 1.001);
    assertThat(lowerBound(one).orElseThrow()).isLessThanOrEqualTo(cost(other));
    assertThat(lowerBound(other).orElseThrow()).isLessThanOrEqualTo(cost(one));
  }

  /** Returns the proven bound on the norm that was minimized. */
  static double cost(Result result) {
    assertThat(result.gain()).as(result.message()).isPresent();
    return result.h2().orElseGet(() -> result.gamma().orElseThrow());
  }

  private static OptionalDouble lowerBound(Result result) {
    return result.h2().isPresent() ? result.h2LowerBound() : result.gammaLowerBound();
  }

  static StateSpace closedLoop(Plant plant, DMatrixRMaj gain) {
    DMatrixRMaj a = plant.matrix(A);
    DMatrixRMaj b = plant.matrix(B1);
    DMatrixRMaj c = plant.matrix(C);
    DMatrixRMaj d = plant.matrix(D11);
    StateSpace open =
        plant.sampleTime().isEmpty()
            ? StateSpace.continuous(a, b, c, d)
            : StateSpace.discrete(a, b, c, d, plant.sampleTime().getAsDouble());
    return open.withFeedback(plant.matrix(B2), plant.matrix(D), gain);
  }

  private static boolean holds(PoleRegion region, Complex_F64 pole, OptionalDouble sampleTime) {
    double real = pole.real;
    double imaginary = pole.imaginary;
    if (sampleTime.isPresent()) {
      real = Math.log(Math.max(pole.getMagnitude(), 1e-300)) / sampleTime.getAsDouble();
      imaginary = Math.atan2(pole.imaginary, pole.real) / sampleTime.getAsDouble();
    }
    return switch (region.kind()) {
      case DECAY -> real <= -region.value();
      case RADIUS -> pole.getMagnitude() <= region.value();
      case DAMPING -> -real >= region.value() * Math.hypot(real, imaginary);
    };
  }

  /** Returns all vertices, or a seeded sample where they are too many. */
  static List<Plant> vertices(UncertainPlant plant) {
    BigInteger count = plant.vertexCount();
    boolean all = count.doubleValue() <= MOST_VERTICES;
    Random random = new Random(1);
    List<Plant> plants = new ArrayList<>();
    for (int k = 0; k < (all ? count.intValue() : MOST_VERTICES / 4); k++) {
      BigInteger index =
          all ? BigInteger.valueOf(k) : new BigInteger(count.bitLength(), random).mod(count);
      plants.add(plant.vertex(index).plant());
    }
    return plants;
  }

  /** Returns the vertices, and seeded points between them. */
  private static List<Plant> samples(UncertainPlant uncertain) {
    if (uncertain.normBound().isPresent()) {
      return perturbed(uncertain.centre(), uncertain.normBound().get());
    }
    List<Plant> plants = vertices(uncertain);
    Random random = new Random(2);
    for (int k = 0; k < INTERIOR_POINTS && plants.size() > 1; k++) {
      Plant one = plants.get(random.nextInt(plants.size()));
      Plant other = plants.get(random.nextInt(plants.size()));
      double share = random.nextDouble();
      Plant.Builder between = one.toBuilder();
      for (Plant.Part part : Plant.Part.values()) {
        between.set(
            part, CommonOps_DDRM.add(share, one.matrix(part), 1 - share, other.matrix(part), null));
      }
      plants.add(between.build());
    }
    return plants;
  }

  /** Returns a plant under seeded matrices Δ, all of whose singular values are just below 1. */
  private static List<Plant> perturbed(Plant nominal, NormBound bound) {
    Random random = new Random(3);
    DMatrixRMaj h = bound.h();
    int columns = bound.ea().numRows;
    double[] values =
        DoubleStream.generate(() -> 1 - 1e-12).limit(Math.min(h.numCols, columns)).toArray();
    return Stream.generate(() -> RandomMatrices_DDRM.singular(h.numCols, columns, random, values))
        .limit(MOST_VERTICES / 4)
        .map(delta -> Dense.times(h, delta))
        .map(
            left ->
                nominal.toBuilder()
                    .set(A, Dense.plus(nominal.matrix(A), 1, Dense.times(left, bound.ea())))
                    .set(B2, Dense.plus(nominal.matrix(B2), 1, Dense.times(left, bound.eb())))
                    .build())
        .toList();
  }
}
