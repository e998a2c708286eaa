package org.polygain.synthesis.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.polygain.synthesis.Plant.Part.A;
import static org.polygain.synthesis.Plant.Part.B1;
import static org.polygain.synthesis.Plant.Part.B2;
import static org.polygain.synthesis.Plant.Part.C;
import static org.polygain.synthesis.Plant.Part.D;
import static org.polygain.synthesis.Plant.Part.D11;
import static org.polygain.synthesis.Plants.plant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;
import org.polygain.linalg.internal.Dense;
import org.polygain.linalg.internal.Vectors;
import org.polygain.synthesis.Compensator;
import org.polygain.synthesis.Parameter;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Vertex;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.analysis.Criterion;

/** What a controller makes of a polytope holds what it makes of each plant. */
class InterconnectionTest {
  private static final Sensors SENSORS = new Sensors.LastOutputs(2);

  private final Random random = new Random(3);

  private DMatrixRMaj draw(int rows, int columns, double size) {
    return RandomMatrices_DDRM.rectangle(rows, columns, -size, size, random);
  }

  private Plant draw(double size, double feedthrough) {
    return Plant.builder()
        .set(A, draw(2, 2, size))
        .set(B1, draw(2, 1, size))
        .set(B2, draw(2, 2, size))
        .set(C, draw(3, 2, size))
        .set(D11, draw(3, 1, size))
        .set(D, draw(3, 2, feedthrough))
        .build();
  }

  private Compensator controller() {
    return Compensator.of(draw(1, 1, 1), draw(1, 2, 1), draw(2, 1, 1), draw(2, 2, 0.7));
  }

  @Test
  void aBoxIsEnclosed() {
    for (int count = 0; count < 30; count++) {
      List<Parameter> parameters = new ArrayList<>();
      for (int k = 0; k <= count % 3; k++) {
        Plant slopes = draw(0.5, count % 2 == 0 ? 0.2 : 0);
        Parameter parameter = Parameter.of("p" + k, -0.3, 0.7);
        for (Plant.Part part : Plant.Part.values()) {
          parameter = parameter.withSlope(part, slopes.matrix(part));
        }
        parameters.add(parameter);
      }
      assertEnclosed(ParameterBox.of(BoxPolytope.ofParameters(draw(1, 0.3), parameters)));
    }
  }

  @Test
  void aListIsEnclosed() {
    for (int count = 0; count < 30; count++) {
      DMatrixRMaj feedthrough = draw(3, 2, 0.3);
      List<Vertex> vertices =
          Stream.generate(
                  () -> Vertex.of("vertex", draw(1, 0).toBuilder().set(D, feedthrough).build()))
              .limit(2 + count % 2)
              .toList();
      assertEnclosed(Mixture.of(new ListedPolytope(vertices)));
    }
  }

  /** No plant reaches further than the enclosure, in any direction that is tried. */
  private void assertEnclosed(PlantFamily family) {
    Interconnection loop = Interconnection.at(family.polytope().centre(), SENSORS, controller());
    Polytope enclosure = loop.apply(family.polytope());
    List<DMatrixRMaj> plants =
        Stream.generate(() -> entries(loop.apply(family.plant(family.sample(random)))::matrix))
            .limit(20)
            .toList();
    for (DMatrixRMaj plant : plants) {
      // The direction in which a plant leaves the chord of two others shows the curvature.
      for (DMatrixRMaj direction :
          List.of(draw(plant.numRows, 1, 1), across(plants.get(0), plants.get(1), plant))) {
        assertThat(CommonOps_DDRM.dot(direction, plant))
            .isLessThan(reach(enclosure, direction) + 1e-12);
      }
    }
    assertThat(enclosure.rounding().values()).allMatch(radii -> Mat.norm(radii) < 1e-9);
  }

  private static DMatrixRMaj across(DMatrixRMaj from, DMatrixRMaj to, DMatrixRMaj point) {
    DMatrixRMaj chord = Dense.plus(to, -1, from);
    DMatrixRMaj offset = Dense.plus(point, -1, from);
    return Dense.plus(
        offset,
        -CommonOps_DDRM.dot(chord, offset) / (CommonOps_DDRM.dot(chord, chord) + 1e-30),
        chord);
  }

  private static double reach(Polytope polytope, DMatrixRMaj direction) {
    DoubleStream along =
        IntStream.range(0, polytope.spread(A).size())
            .mapToDouble(
                k -> CommonOps_DDRM.dot(direction, entries(part -> polytope.spread(part).get(k))));
    return CommonOps_DDRM.dot(direction, entries(polytope.centre()::matrix))
        + (polytope instanceof BoxPolytope
            ? along.map(Math::abs).sum()
            : along.max().orElseThrow());
  }

  private static DMatrixRMaj entries(Function<Plant.Part, DMatrixRMaj> plant) {
    return new DMatrixRMaj(
        Stream.of(Plant.Part.values())
            .flatMapToDouble(part -> Arrays.stream(plant.apply(part).data))
            .toArray());
  }

  @Test
  void theGradientPassesThroughNoiseAndFeedthrough() {
    for (int count = 0; count < 10; count++) {
      Plant open = draw(1, 0.3);
      WiredPlant wired =
          WiredPlant.of(
              open.toBuilder().set(A, Dense.shifted(open.matrix(A), -6)).build(), SENSORS, 1);
      DMatrixRMaj theta = WiredPlant.gainOf(controller());
      theta.set(2, 2, 6);
      DMatrixRMaj turn = draw(3, 3, 1);
      DoubleFunction<Criterion.Reading> norm =
          step -> {
            ClosedLoop.Parts loop = wired.closedBy(Dense.plus(theta, step, turn)).orElseThrow();
            return Criterion.hInfinity().read(loop.plant(), loop.gain());
          };

      assertThat(Vectors.dot(norm.apply(0).slope().get().inGain(wired, theta).data, turn.data))
          .isCloseTo((norm.apply(1e-4).value() - norm.apply(-1e-4).value()) / 2e-4, within(1e-4));
    }
  }
}
