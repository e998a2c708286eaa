package org.polygain.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.polygain.linalg.internal.Dense.plus;
import static org.polygain.linalg.internal.Dense.times;
import static org.polygain.linalg.internal.Dense.transpose;
import static org.polygain.synthesis.Plant.Part.A;
import static org.polygain.synthesis.Plant.Part.B1;
import static org.polygain.synthesis.Plant.Part.B2;
import static org.polygain.synthesis.Plant.Part.C;
import static org.polygain.synthesis.Plant.Part.D;
import static org.polygain.synthesis.Plant.Part.D11;
import static org.polygain.synthesis.Solvers.INTERIOR_POINT;
import static org.polygain.synthesis.Solvers.SGS;
import static org.polygain.synthesis.Truth.assertSameOptimum;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.api.SolveContext;
import org.polygain.linalg.internal.Dense;
import org.polygain.linalg.internal.Eigenvalues;
import org.polygain.linalg.internal.Riccati;

/** What must hold on any plant. {@link Solvers#solve} checks each bound against the true norms. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class RandomPlantsTest {
  @Property(tries = 32, seed = "1")
  void everyGammaHoldsOnTheWholePolytope(
      @ForAll long seed, @ForAll RandomPlants.Kind kind, @ForAll boolean discrete) {
    RandomPlants plants = new RandomPlants(seed);
    Plant centre = plants.general(2 + (int) (seed & 1), 2, discrete);
    Problem problem = Problem.of("random", plants.around(centre, kind, Plant.Part.values()));
    assertSameOptimum(SGS.solve(problem), INTERIOR_POINT.solve(problem));
  }

  @Property(tries = 12, seed = "2")
  void everyH2CostHoldsOnTheWholePolytope(
      @ForAll long seed, @ForAll RandomPlants.Kind kind, @ForAll boolean discrete) {
    RandomPlants plants = new RandomPlants(seed);
    Plant centre = plants.general(2, 2, discrete);
    UncertainPlant plant =
        discrete
            ? plants.around(centre, kind, Plant.Part.values())
            : plants.around(
                centre.toBuilder().set(D11, centre.matrix(D11).createLike()).build(),
                kind,
                A,
                B1,
                B2,
                C,
                D);
    Problem problem = Problem.of("random", plant);
    Result pure = INTERIOR_POINT.solve(problem.minimizing(Problem.Norm.H2));
    assertSameOptimum(SGS.solve(problem.minimizing(Problem.Norm.H2)), pure);

    double gamma = 1.5 * Truth.cost(INTERIOR_POINT.solve(problem));
    Result mixed = INTERIOR_POINT.solve(problem.minimizing(Problem.Norm.H2).withGamma(gamma));
    assertThat(mixed.gamma()).hasValue(gamma);
    assertThat(Truth.cost(mixed)).isGreaterThanOrEqualTo(pure.h2LowerBound().orElseThrow());
  }

  @Property(tries = 6, seed = "3")
  void signVerticesAgreeWithFullEnumeration(@ForAll long seed, @ForAll boolean discrete) {
    RandomPlants plants = new RandomPlants(seed);
    UncertainPlant box =
        (seed & 1) == 0
            ? plants.interval(plants.general(2, 2, discrete), A, B2)
            : plants.interval(fewOutputs(plants.general(1, 1, discrete)), Plant.Part.values());
    assertAgreesWithEnumeration(box);
  }

  /** Keeps two outputs and one disturbance, so that all entries together have 512 vertices. */
  private static Plant fewOutputs(Plant plant) {
    return plant.toBuilder()
        .set(B1, CommonOps_DDRM.extract(plant.matrix(B1), 0, 1, 0, 1))
        .set(C, CommonOps_DDRM.extract(plant.matrix(C), 0, 2, 0, 1))
        .set(D, CommonOps_DDRM.extract(plant.matrix(D), 0, 2, 0, 1))
        .set(D11, CommonOps_DDRM.extract(plant.matrix(D11), 0, 2, 0, 1))
        .build();
  }

  @Property(tries = 4, seed = "4")
  void theWorkingSetAgreesWithFullEnumeration(@ForAll long seed, @ForAll boolean discrete) {
    RandomPlants plants = new RandomPlants(seed);
    assertAgreesWithEnumeration(
        plants.parameters(plants.general(3, 2, discrete), 7, Plant.Part.values()));
  }

  private static void assertAgreesWithEnumeration(UncertainPlant box) {
    List<Plant> all =
        LongStream.range(0, box.vertexCount().longValueExact())
            .mapToObj(index -> box.vertex(BigInteger.valueOf(index)).plant())
            .toList();
    Result lazy = INTERIOR_POINT.solve(Problem.of("box", box));
    Result full = INTERIOR_POINT.synthesizer.with("workingSet", false).solve(Plants.listed(all));
    assertSameOptimum(lazy, full);
    assertThat(full.workingSet()).hasSameSizeAs(all);
    assertThat(lazy.workingSet()).hasSizeLessThan(all.size());
  }

  @Property(tries = 25, seed = "5")
  void aNominalGammaAgreesWithRiccatiBisection(@ForAll long seed) {
    Plant plant = new RandomPlants(seed).regular();
    double low = 0;
    double high = 1e4;
    while (high - low > 1e-8 * high) {
      double middle = (low + high) / 2;
      if (hasRiccatiSolution(plant, middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    for (Solvers solver : List.of(SGS, INTERIOR_POINT)) {
      Result result = solver.solve(Plants.nominal(plant.toBuilder()));
      Truth.assertOptimal(result, high, 1e-3);
      assertThat(result.gammaLowerBound().orElseThrow()).isLessThanOrEqualTo(high);
    }
  }

  /** A'P + PA − P·(B2·B2' − B1·B1'/γ²)·P + I = 0 has a solution that stabilizes A − B2·B2'·P. */
  private static boolean hasRiccatiSolution(Plant plant, double gamma) {
    DMatrixRMaj a = plant.matrix(A);
    DMatrixRMaj control = times(plant.matrix(B2), transpose(plant.matrix(B2)));
    DMatrixRMaj disturbance = times(plant.matrix(B1), transpose(plant.matrix(B1)));
    return Riccati.continuous(
            a, plus(control, -1 / (gamma * gamma), disturbance), CommonOps_DDRM.identity(a.numRows))
        .filter(p -> Eigenvalues.abscissa(plus(a, -1, times(control, p))) < 0)
        .isPresent();
  }

  @Property(tries = 20, seed = "6")
  void unitsDoNotMatter(@ForAll long seed, @ForAll boolean uncertain) {
    RandomPlants plants = new RandomPlants(seed);
    Plant centre = plants.general(3, 2, false);
    List<Plant> vertices =
        uncertain ? Truth.vertices(plants.vertices(centre, 3, A, B2)) : List.of(centre);
    Random random = new Random(seed);
    double[] states = extremes(random, 3, 1e3);
    double[] inputs = extremes(random, 2, 1e2);
    double time = extremes(random, 1, 1e2)[0];
    Problem rescaled =
        Plants.listed(vertices.stream().map(each -> inUnits(each, states, inputs, time)).toList());

    Result original = INTERIOR_POINT.solve(Plants.listed(vertices));
    assertSameOptimum(original, INTERIOR_POINT.solve(rescaled));
    assertSameOptimum(original, SGS.solve(rescaled));
  }

  private static double[] extremes(Random random, int count, double factor) {
    double[] units = new double[count];
    Arrays.setAll(units, i -> random.nextBoolean() ? factor : 1 / factor);
    return units;
  }

  private static Plant inUnits(Plant plant, double[] states, double[] inputs, double time) {
    DMatrixRMaj t = CommonOps_DDRM.diag(states);
    DMatrixRMaj u = CommonOps_DDRM.diag(inputs);
    DMatrixRMaj back = Dense.solve(t, Dense.scaled(time, CommonOps_DDRM.identity(3))).orElseThrow();
    return plant.toBuilder()
        .set(A, times(back, plant.matrix(A), t))
        .set(B1, times(back, plant.matrix(B1)))
        .set(B2, times(back, plant.matrix(B2), u))
        .set(C, times(plant.matrix(C), t))
        .set(D, times(plant.matrix(D), u))
        .build();
  }

  @Property(tries = 1, seed = "7")
  void theResultDoesNotDependOnTheThreads(@ForAll long seed) {
    RandomPlants plants = new RandomPlants(seed);
    Plant centre = plants.general(5, 3, false);
    for (UncertainPlant plant :
        List.of(
            plants.parameters(centre, 14, A, B2),
            plants.interval(centre, A, B2),
            plants.vertices(centre, 60, A, B2))) {
      for (Solvers solver : List.of(SGS, INTERIOR_POINT)) {
        Result one = onThreads(solver, plant, 1);
        Result three = onThreads(solver, plant, 3);
        assertThat(three.gamma()).isPresent().isEqualTo(one.gamma());
        assertThat(three.gammaLowerBound()).isEqualTo(one.gammaLowerBound());
        assertThat(three.gain().orElseThrow().data).isEqualTo(one.gain().orElseThrow().data);
        assertThat(three.iterations()).isEqualTo(one.iterations());
      }
    }
  }

  private static Result onThreads(Solvers solver, UncertainPlant plant, int threads) {
    return solver
        .synthesizer
        .with("gap", 0.05)
        .withContext(SolveContext.defaults().withThreads(threads))
        .solve(Problem.of("threads", plant));
  }
}
