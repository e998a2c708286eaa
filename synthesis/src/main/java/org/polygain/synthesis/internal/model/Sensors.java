package org.polygain.synthesis.internal.model;

import static org.polygain.synthesis.Plant.Part.A;
import static org.polygain.synthesis.Plant.Part.B1;
import static org.polygain.synthesis.Plant.Part.B2;
import static org.polygain.synthesis.Plant.Part.C;
import static org.polygain.synthesis.Plant.Part.D;
import static org.polygain.synthesis.Plant.Part.D11;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.linalg.internal.Dense;
import org.polygain.simulation.StateSpace;
import org.polygain.synthesis.Compensator;
import org.polygain.synthesis.Plant;

/** Where the measurement y = Cy·x + D21·w + D22·u of a plant comes from. */
public sealed interface Sensors {
  int count();

  /** Returns the rows of y that belong under C, D11 or D: Cy, D21 or D22. */
  DMatrixRMaj measured(Plant plant, Plant.Part part);

  /** Returns the length of z. */
  int judged(Plant plant);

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
      return rows(plant.matrix(part), judged(plant), count);
    }

    @Override
    public int judged(Plant plant) {
      return plant.outputs() - count;
    }
  }

  private static DMatrixRMaj rows(DMatrixRMaj matrix, int first, int count) {
    return CommonOps_DDRM.extract(matrix, first, first + count, 0, matrix.numCols);
  }

  default StateSpace openLoop(Plant plant) {
    return system(plant, plant.matrix(A), plant.matrix(B2), measured(plant, C), measured(plant, D));
  }

  default StateSpace closedLoop(Plant plant, Compensator controller) {
    int n = plant.states();
    int m = plant.inputs();
    int k = controller.order();
    int l = plant.disturbances();
    int q = judged(plant);
    int p = count();
    if (controller.d().numRows != m || controller.d().numCols != p) {
      throw new IllegalArgumentException("the controller's D must be " + m + "x" + p);
    }
    DMatrixRMaj theta = new DMatrixRMaj(m + k, p + k);
    CommonOps_DDRM.insert(controller.d(), theta, 0, 0);
    CommonOps_DDRM.insert(controller.c(), theta, 0, p);
    CommonOps_DDRM.insert(Dense.scaled(-1, controller.b()), theta, m, 0);
    CommonOps_DDRM.insert(Dense.scaled(-1, controller.a()), theta, m, p);
    DMatrixRMaj open = new DMatrixRMaj(n + k + q, n + k + l);
    DMatrixRMaj in = new DMatrixRMaj(n + k + q, m + k);
    DMatrixRMaj out = new DMatrixRMaj(p + k, n + k + l);
    DMatrixRMaj through = new DMatrixRMaj(p + k, m + k);
    CommonOps_DDRM.insert(plant.matrix(A), open, 0, 0);
    CommonOps_DDRM.insert(plant.matrix(B1), open, 0, n + k);
    CommonOps_DDRM.insert(rows(plant.matrix(C), 0, q), open, n + k, 0);
    CommonOps_DDRM.insert(rows(plant.matrix(D11), 0, q), open, n + k, n + k);
    CommonOps_DDRM.insert(plant.matrix(B2), in, 0, 0);
    CommonOps_DDRM.insert(rows(plant.matrix(D), 0, q), in, n + k, 0);
    CommonOps_DDRM.insert(measured(plant, C), out, 0, 0);
    CommonOps_DDRM.insert(measured(plant, D11), out, 0, n + k);
    CommonOps_DDRM.insert(measured(plant, D), through, 0, 0);
    for (int i = 0; i < k; i++) {
      in.set(n + i, m + i, 1);
      out.set(p + i, n + i, 1);
    }
    DMatrixRMaj gain =
        Dense.solve(Dense.shifted(Dense.times(theta, through), 1), Dense.times(theta, out))
            .orElseThrow(() -> new IllegalArgumentException("I + Dc*D22 is singular"));
    DMatrixRMaj all = Dense.plus(open, -1, Dense.times(in, gain));
    int s = n + k;
    return system(
        plant,
        CommonOps_DDRM.extract(all, 0, s, 0, s),
        CommonOps_DDRM.extract(all, 0, s, s, s + l),
        CommonOps_DDRM.extract(all, s, s + q, 0, s),
        CommonOps_DDRM.extract(all, s, s + q, s, s + l));
  }

  private static StateSpace system(
      Plant like, DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c, DMatrixRMaj d) {
    return like.sampleTime().isEmpty()
        ? StateSpace.continuous(a, b, c, d)
        : StateSpace.discrete(a, b, c, d, like.sampleTime().getAsDouble());
  }
}
