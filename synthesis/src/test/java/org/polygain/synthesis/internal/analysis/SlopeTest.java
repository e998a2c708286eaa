package org.polygain.synthesis.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.polygain.linalg.internal.Dense;
import org.polygain.linalg.internal.Vectors;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.model.Sensors;
import org.polygain.synthesis.internal.model.WiredPlant;

/** The gradients of the criteria against central differences. */
class SlopeTest {
  private static final double STEP = 1e-4;

  @Property(tries = 40, seed = "5")
  void eachGradientMatchesItsDifferences(@ForAll long seed, @ForAll boolean discrete) {
    Random random = new Random(seed);
    Plant plant = plant(random, discrete ? 0 : -1.5, discrete);
    Plant change = plant(random, 0, discrete);
    DMatrixRMaj gain = RandomMatrices_DDRM.rectangle(2, 3, -0.2, 0.2, random);
    DMatrixRMaj turn = RandomMatrices_DDRM.rectangle(2, 3, -1, 1, random);
    for (Criterion criterion :
        List.of(
            Criterion.hInfinity().logarithmOver(2),
            Criterion.h2(),
            Criterion.instability(plant),
            Criterion.poles(pole -> Math.abs(pole.imaginary) - pole.real))) {
      DoubleUnaryOperator along =
          step -> criterion.read(moved(plant, change, step), Dense.plus(gain, step, turn)).value();
      Slope slope = criterion.read(plant, gain).slope().get();
      double expected = (along.applyAsDouble(STEP) - along.applyAsDouble(-STEP)) / (2 * STEP);
      WiredPlant wired =
          WiredPlant.of(
              plant, new Sensors.Given(Mat.identity(plant.states()), Optional.empty()), 0);
      assertThat(
              slope.linearized(change, gain)
                  + Vectors.dot(slope.inGain(wired, gain).data, turn.data))
          .isCloseTo(expected, within(1e-3 * (1 + Math.abs(expected))));
    }
  }

  private static Plant plant(Random random, double shift, boolean discrete) {
    Plant.Builder plant =
        Plant.builder()
            .set(
                Plant.Part.A,
                Dense.shifted(RandomMatrices_DDRM.rectangle(3, 3, -0.3, 0.3, random), shift))
            .set(Plant.Part.B1, RandomMatrices_DDRM.rectangle(3, 2, -1, 1, random))
            .set(Plant.Part.B2, RandomMatrices_DDRM.rectangle(3, 2, -1, 1, random))
            .set(Plant.Part.C, RandomMatrices_DDRM.rectangle(2, 3, -1, 1, random))
            .set(Plant.Part.D, RandomMatrices_DDRM.rectangle(2, 2, -1, 1, random));
    return (discrete
            ? plant
                .sampleTime(0.5)
                .set(Plant.Part.D11, RandomMatrices_DDRM.rectangle(2, 2, -1, 1, random))
            : plant)
        .build();
  }

  private static Plant moved(Plant plant, Plant change, double step) {
    Plant.Builder moved = plant.toBuilder();
    Arrays.stream(Plant.Part.values())
        .forEach(
            part -> moved.set(part, Dense.plus(plant.matrix(part), step, change.matrix(part))));
    return moved.build();
  }
}
