package org.polygain.synthesis.internal.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.linalg.internal.Dense;
import org.polygain.synthesis.Compensator;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.internal.algebra.Mat;

/**
 * The controllers that a design may choose from, as the points of a search. A point P is a matrix
 * with some free entries, and stands for the gain Θ = fixed + P·basis on a {@link WiredPlant}.
 *
 * @param structure that of K, where the controller is a state feedback
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody changes or compares a pattern.
public record Controllers(
    Sensors sensors,
    int order,
    DMatrixRMaj fixed,
    boolean[][] free,
    DMatrixRMaj basis,
    OptionalDouble pidFilter,
    Optional<Structure> structure) {
  /** A controller, and the plants on which it is a state feedback. */
  public record Closed(PlantFamily family, Controller controller) {
    /** Returns it with a gain whose proofs hold for an output beside z too. */
    public Closed covering(Channel output) {
      return family instanceof ClosedFamily closed
          ? new Closed(
              family,
              new Controller(
                  closed.loop().gainFor(output, family.open().polytope()),
                  controller.outputGain(),
                  controller.compensator()))
          : this;
    }

    /** Returns whether the loop is shown to have a solution for every plant. */
    public boolean hasEnclosure() {
      try {
        family.polytope();
        return true;
      } catch (IllegalArgumentException singular) {
        return false;
      }
    }
  }

  /** Returns the state feedbacks of a structure. A point has their entries in its basis. */
  public static Controllers of(Structure structure) {
    boolean[][] free = structure.gainPattern();
    return new Controllers(
        new Sensors.Given(structure.toBasis(), Optional.empty()),
        0,
        new DMatrixRMaj(free.length, free[0].length),
        free,
        Mat.identity(free[0].length),
        OptionalDouble.empty(),
        Optional.of(structure));
  }

  /**
   * Returns all controllers of an order. In discrete time a point holds Ac − I, which is a rate.
   */
  public static Controllers ofOrder(Plant plant, Sensors sensors, int order) {
    DMatrixRMaj fixed = new DMatrixRMaj(plant.inputs() + order, sensors.count() + order);
    for (int k = 0; k < order && plant.sampleTime().isPresent(); k++) {
      fixed.set(plant.inputs() + k, sensors.count() + k, -1);
    }
    boolean[][] free = new boolean[fixed.numRows][fixed.numCols];
    Arrays.stream(free).forEach(row -> Arrays.fill(row, true));
    return new Controllers(
        sensors,
        order,
        fixed,
        free,
        Mat.identity(fixed.numCols),
        OptionalDouble.empty(),
        Optional.empty());
  }

  /** Returns the PIDs. Row i of a point has kp, ki and kd in the columns 3i, 3i + 1 and 3i + 2. */
  public static Controllers ofPid(Plant plant, Sensors sensors, double filter) {
    int m = plant.inputs();
    boolean[][] free = new boolean[3 * m][3 * m];
    DMatrixRMaj basis = new DMatrixRMaj(3 * m, 3 * m);
    for (int column = 0; column < 3 * m; column++) {
      DMatrixRMaj unit = basis.createLike();
      unit.set(column / 3, column, 1);
      free[column / 3][column] = true;
      DMatrixRMaj theta = WiredPlant.gainOf(pid(unit, filter, plant));
      CommonOps_DDRM.insert(Mat.block(theta, column / 3, 1, 0, 3 * m), basis, column, 0);
    }
    DMatrixRMaj fixed = WiredPlant.gainOf(pid(basis.createLike(), filter, plant));
    return new Controllers(
        sensors, 2 * m, fixed, free, basis, OptionalDouble.of(filter), Optional.empty());
  }

  private static Compensator pid(DMatrixRMaj point, double filter, Plant plant) {
    return Compensator.pid(
        IntStream.range(0, plant.inputs())
            .mapToObj(
                i ->
                    new Compensator.Pid(
                        point.get(i, 3 * i),
                        point.get(i, 3 * i + 1),
                        point.get(i, 3 * i + 2),
                        filter))
            .toList(),
        plant.sampleTime().orElse(0));
  }

  /** Returns those whose points are zero wherever a pattern is false. */
  public Controllers within(boolean[][] pattern) {
    return new Controllers(
        sensors,
        order,
        fixed,
        Structure.both(free, pattern),
        basis,
        pidFilter,
        structure.map(whole -> whole.within(pattern)));
  }

  /** Returns those that feed no disturbance straight through to z, or to an output in its place. */
  public Controllers withoutFeedthrough(Plant plant, Optional<Channel> output) {
    WiredPlant wired = wired(plant);
    DMatrixRMaj noise = Dense.times(Mat.magnitudes(basis), Mat.magnitudes(wired.d21()));
    DMatrixRMaj weights =
        output.map(own -> own.of(wired.plant())).orElse(wired.plant()).matrix(Plant.Part.D);
    boolean[][] quiet = new boolean[fixed.numRows][fixed.numCols];
    for (int i = 0; i < fixed.numRows; i++) {
      for (int j = 0; j < fixed.numCols; j++) {
        quiet[i][j] =
            Mat.isZero(CommonOps_DDRM.extractColumn(weights, i, null))
                || Mat.isZero(CommonOps_DDRM.extractRow(noise, j, null));
      }
    }
    return within(quiet);
  }

  /** Returns whether a controller has states whose dynamics the search chooses. */
  public boolean hasFreeStates() {
    return order > 0 && pidFilter.isEmpty();
  }

  /** Returns the number of free entries. */
  public int entries() {
    return Structure.count(free);
  }

  public WiredPlant wired(Plant open) {
    return WiredPlant.of(open, sensors, order);
  }

  public DMatrixRMaj theta(DMatrixRMaj point) {
    return Mat.sum(fixed, Dense.times(point, basis));
  }

  /** Returns the point next to a controller of this order. */
  public DMatrixRMaj pointOf(Compensator controller) {
    DMatrixRMaj change = Dense.plus(WiredPlant.gainOf(controller), -1, fixed);
    return Structure.masked(
        Dense.transpose(Dense.solve(Dense.transpose(basis), Dense.transpose(change)).orElseThrow()),
        free);
  }

  public Compensator controller(DMatrixRMaj point, Plant plant) {
    return pidFilter.isPresent()
        ? pid(point, pidFilter.getAsDouble(), plant)
        : WiredPlant.controllerOf(theta(point), order);
  }

  /**
   * Returns the controller of a point, as searches for the worst plant and proofs take it.
   *
   * @throws IllegalArgumentException if the loop is singular
   */
  public Closed close(PlantFamily family, DMatrixRMaj point) {
    if (structure.isPresent()) {
      return new Closed(family, structure.get().controller(point));
    }
    Plant centre = family.polytope().centre();
    return Interconnection.at(centre, sensors, controller(point, centre)).close(family);
  }
}
