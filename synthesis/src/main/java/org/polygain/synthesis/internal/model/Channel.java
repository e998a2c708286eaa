package org.polygain.synthesis.internal.model;

import static org.polygain.synthesis.Plant.Part.A;
import static org.polygain.synthesis.Plant.Part.B1;
import static org.polygain.synthesis.Plant.Part.B2;
import static org.polygain.synthesis.Plant.Part.C;
import static org.polygain.synthesis.Plant.Part.D;
import static org.polygain.synthesis.Plant.Part.D11;

import java.util.List;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.linalg.internal.Balancing;
import org.polygain.linalg.internal.Dense;
import org.polygain.linalg.internal.Eigenvalues;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.internal.algebra.Mat;

/**
 * The output C·x + D·u of an H2 cost, where that is not the plant's z. It is the same for every
 * plant, and w has no direct part in it.
 *
 * @param effort whether it only stands in for a norm that nobody asked for; noise on every state
 *     then takes the place of w
 */
public record Channel(DMatrixRMaj c, DMatrixRMaj d, boolean effort) {
  public static final String NEEDS_CERTAIN_SENSORS =
      "the H2 cost's own output cannot be combined with an uncertain measurement; remove objective.C and objective.D, so that the cost is that of z";

  /**
   * The states' weight, as a share of the gain that would move the slowest mode by its own size.
   * Without one, the least effort would leave integrators and undamped modes on the border.
   */
  private static final double STATE_WEIGHT = 0.03;

  /** A mode this many times slower than the plant's size counts as an integrator. */
  private static final double STANDSTILL = 1e-5;

  /** Returns the control's own effort, which a small gain keeps small. */
  public static Channel effort(Plant plant) {
    int n = plant.states();
    int m = plant.inputs();
    double period = plant.sampleTime().orElse(0);
    DMatrixRMaj a = Dense.shifted(plant.matrix(A), period > 0 ? -1 : 0);
    Balancing.balance(a);
    double size = Mat.norm(a);
    double rate =
        Eigenvalues.of(a).stream()
            .mapToDouble(Complex_F64::getMagnitude)
            .filter(each -> each > STANDSTILL * size)
            .min()
            .orElse(size > 0 ? size : period > 0 ? Math.min(1, period) : 1);
    double reach = Mat.norm(plant.matrix(B2));
    DMatrixRMaj both = Mat.identity(n + m);
    return new Channel(
        Dense.scaled(
            reach > 0 ? STATE_WEIGHT * rate / reach : 1,
            CommonOps_DDRM.extract(both, 0, n + m, 0, n)),
        CommonOps_DDRM.extract(both, 0, n + m, n, n + m),
        true);
  }

  /** Returns it for a plant that may have a controller's states and inputs after its own. */
  public Channel on(Plant plant) {
    return new Channel(
        Mat.padded(c, c.numRows, plant.states()), Mat.padded(d, d.numRows, plant.inputs()), effort);
  }

  /** Returns the B1 of the effort, whose noise leaves a controller's states alone. */
  public DMatrixRMaj noise(Plant plant) {
    return CommonOps_DDRM.identity(plant.states(), c.numCols);
  }

  /** Returns a plant with this channel's output, and below it the measurement. */
  public Plant above(Plant plant, Sensors sensors) {
    Plant own = of(plant);
    Plant.Builder both = own.toBuilder();
    for (Plant.Part part : List.of(C, D, D11)) {
      DMatrixRMaj measured = sensors.measured(plant, part);
      both.set(part, CommonOps_DDRM.concatRowsMulti(own.matrix(part), measured));
    }
    return both.build();
  }

  /** Returns a plant whose w and z are this channel's. */
  public Plant of(Plant plant) {
    DMatrixRMaj noise = effort ? noise(plant) : plant.matrix(B1);
    Channel padded = on(plant);
    return plant.toBuilder()
        .set(B1, noise)
        .set(C, padded.c)
        .set(D, padded.d)
        .set(D11, new DMatrixRMaj(c.numRows, noise.numCols))
        .build();
  }
}
