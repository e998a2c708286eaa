package org.polygain.synthesis;

import static org.polygain.synthesis.Plant.Part.A;
import static org.polygain.synthesis.Plant.Part.B1;
import static org.polygain.synthesis.Plant.Part.B2;
import static org.polygain.synthesis.Plant.Part.C;
import static org.polygain.synthesis.Plant.Part.D;
import static org.polygain.synthesis.Plant.Part.D11;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;

/** Seeded random plants. */
final class RandomPlants {
  /** The kinds of uncertainty. */
  enum Kind {
    NOMINAL,
    VERTICES,
    INTERVAL,
    PARAMETERS
  }

  private static final double SPREAD = 0.03;

  private final Random random;

  RandomPlants(long seed) {
    random = new Random(seed);
  }

  /** Returns a plant of two to four states with z = (x, u). */
  Plant regular() {
    int n = 2 + random.nextInt(3);
    return Plant.builder()
        .set(A, matrix(n, n, 1))
        .set(B1, matrix(n, 1 + random.nextInt(n), 1))
        .set(B2, matrix(n, 2, 1))
        .build();
  }

  /** Returns a plant with all six matrices full. */
  Plant general(int states, int inputs, boolean discrete) {
    int disturbances = 1 + random.nextInt(2);
    int outputs = inputs + 1 + random.nextInt(states + 1);
    Plant.Builder plant =
        Plant.builder()
            .set(A, matrix(states, states, discrete ? 0.6 : 1))
            .set(B1, matrix(states, disturbances, 1))
            .set(B2, matrix(states, inputs, 1))
            .set(C, matrix(outputs, states, 1))
            .set(D, matrix(outputs, inputs, 1))
            .set(D11, matrix(outputs, disturbances, 0.3));
    return (discrete ? plant.sampleTime(0.1) : plant).build();
  }

  /** Returns a polytope near a plant, in which the given matrices vary. */
  UncertainPlant around(Plant centre, Kind kind, Plant.Part... parts) {
    return switch (kind) {
      case NOMINAL -> UncertainPlant.nominal(centre);
      case VERTICES -> vertices(centre, 5, parts);
      case INTERVAL -> interval(centre, parts);
      case PARAMETERS -> parameters(centre, 4, parts);
    };
  }

  UncertainPlant vertices(Plant centre, int count, Plant.Part... parts) {
    List<Plant> plants = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      Plant.Builder vertex = centre.toBuilder();
      for (Plant.Part part : parts) {
        vertex.set(part, CommonOps_DDRM.add(centre.matrix(part), change(centre, part), null));
      }
      plants.add(vertex.build());
    }
    return Plants.listed(plants).plant();
  }

  UncertainPlant interval(Plant centre, Plant.Part... parts) {
    Map<Plant.Part, DMatrixRMaj> radii = new EnumMap<>(Plant.Part.class);
    for (Plant.Part part : parts) {
      radii.put(part, CommonOps_DDRM.apply(change(centre, part), Math::abs, null));
    }
    return UncertainPlant.interval(centre, radii);
  }

  UncertainPlant parameters(Plant base, int count, Plant.Part... parts) {
    return UncertainPlant.affine(base, parameterList(base, count, parts));
  }

  /** The ranges are not symmetric about zero, and need not hold it. */
  List<Parameter> parameterList(Plant base, int count, Plant.Part... parts) {
    List<Parameter> parameters = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      double low = random.nextDouble(-1, 0.3);
      Parameter parameter = Parameter.of("p" + k, low, low + random.nextDouble());
      for (Plant.Part part : parts) {
        parameter = parameter.withSlope(part, change(base, part));
      }
      parameters.add(parameter);
    }
    return parameters;
  }

  private DMatrixRMaj change(Plant plant, Plant.Part part) {
    return matrix(plant.matrix(part).numRows, plant.matrix(part).numCols, SPREAD);
  }

  private DMatrixRMaj matrix(int rows, int columns, double deviation) {
    return RandomMatrices_DDRM.rectangleGaussian(rows, columns, 0, deviation, random);
  }
}
