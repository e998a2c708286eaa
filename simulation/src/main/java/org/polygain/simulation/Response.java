package org.polygain.simulation;

import java.util.Arrays;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.linalg.internal.Dense;

/** A system's motion at evenly spaced times from 0, free of any integration error. Immutable. */
public final class Response {
  private final Flow flow;
  private final DMatrixRMaj outputs;

  /** One column for each time: the state, and below it the level of the input. */
  private final DMatrixRMaj motion;

  Response(Flow flow, DMatrixRMaj outputs, DMatrixRMaj first, int points) {
    this.flow = flow;
    this.outputs = outputs;
    motion = new DMatrixRMaj(first.numRows, points);
    DMatrixRMaj transition = flow.transition();
    DMatrixRMaj state = first;
    for (int k = 0; k < points; k++) {
      CommonOps_DDRM.insert(state, motion, 0, k);
      state = Dense.times(transition, state);
    }
  }

  /** The times at which the signals are given. */
  public double[] times() {
    double[] times = new double[motion.numCols];
    Arrays.setAll(times, k -> k * flow.interval());
    return times;
  }

  /** One state over time, counted from 0. */
  public double[] state(int index) {
    return CommonOps_DDRM.extractRow(motion, Objects.checkIndex(index, states()), null).data;
  }

  /** One output over time, counted from 0. */
  public double[] output(int index) {
    return signal(outputs, index);
  }

  /** One entry of u = −K·x over time, counted from 0. */
  public double[] control(DMatrixRMaj k, int index) {
    return signal(controls(k), index);
  }

  /**
   * The control effort of u = −K·x: the integral of u'u up to the last time, however few the
   * points. In discrete time, the sum of u'u over all samples before the last time.
   */
  public double controlEffort(DMatrixRMaj k) {
    DMatrixRMaj controls = controls(k);
    DMatrixRMaj energy = flow.energy(Dense.times(Dense.transpose(controls), controls));
    DMatrixRMaj starts = CommonOps_DDRM.extract(motion, 0, motion.numRows, 0, motion.numCols - 1);
    return CommonOps_DDRM.elementSum(
        CommonOps_DDRM.elementMult(starts, Dense.times(energy, starts), null));
  }

  private DMatrixRMaj controls(DMatrixRMaj k) {
    return CommonOps_DDRM.concatColumnsMulti(
        Dense.scaled(-1, Arguments.matrix("K", k, k.numRows, states())),
        new DMatrixRMaj(k.numRows, 1));
  }

  private double[] signal(DMatrixRMaj map, int index) {
    DMatrixRMaj row = CommonOps_DDRM.extractRow(map, Objects.checkIndex(index, map.numRows), null);
    return Dense.times(row, motion).data;
  }

  private int states() {
    return motion.numRows - 1;
  }
}
