package org.polygain.synthesis.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.polygain.linalg.internal.Dense;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.internal.algebra.Mat;

/** Where the measurement y = Cy·x + D21·w + D22·u of a plant comes from. */
public sealed interface Sensors {
  int count();

  /** Returns the rows of y that belong under C, D11 or D: Cy, D21 or D22. */
  DMatrixRMaj measured(Plant plant, Plant.Part part);

  /** Returns the length of z. */
  int judged(Plant plant);

  /** Returns whether all the plants of a polytope have the same measurement. */
  default boolean isCertain(Polytope polytope) {
    int first = judged(polytope.centre());
    return Stream.of(Plant.Part.C, Plant.Part.D11, Plant.Part.D)
        .filter(polytope::varies)
        .allMatch(part -> hasSameRows(polytope, part, first));
  }

  private static boolean hasSameRows(Polytope polytope, Plant.Part part, int first) {
    // A list's mean is rounded, so its vertices are compared with each other.
    List<DMatrixRMaj> matrices =
        polytope instanceof ListedPolytope list
            ? list.vertices().stream().map(vertex -> vertex.plant().matrix(part)).toList()
            : Stream.concat(
                    Stream.of(polytope.centre().matrix(part).createLike()),
                    polytope.spread(part).stream())
                .toList();
    return matrices.stream()
        .map(matrix -> Dense.plus(matrix, -1, matrices.get(0)))
        .allMatch(
            change ->
                IntStream.range(first * change.numCols, change.getNumElements())
                    .allMatch(k -> change.get(k) == 0));
  }

  /** A measurement that is the same for every plant. */
  record Given(DMatrixRMaj cy, Optional<DMatrixRMaj> d21) implements Sensors {
    @Override
    public int count() {
      return cy.numRows;
    }

    @Override
    public DMatrixRMaj measured(Plant plant, Plant.Part part) {
      return switch (part) {
        case C -> cy.copy();
        case D11 -> d21.orElseGet(() -> new DMatrixRMaj(count(), plant.disturbances())).copy();
        default -> new DMatrixRMaj(count(), plant.inputs());
      };
    }

    @Override
    public int judged(Plant plant) {
      return plant.outputs();
    }
  }

  /** The last outputs of each plant. */
  record LastOutputs(int count) implements Sensors {
    @Override
    public DMatrixRMaj measured(Plant plant, Plant.Part part) {
      return Mat.block(plant.matrix(part), judged(plant), count, 0, plant.matrix(part).numCols);
    }

    @Override
    public int judged(Plant plant) {
      return plant.outputs() - count;
    }
  }
}
