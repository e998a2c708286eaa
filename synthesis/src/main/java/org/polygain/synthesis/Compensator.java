package org.polygain.synthesis;

import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * A controller from the measurements: u = −(C·xc + D·y) and dxc/dt = A·xc + B·y. It has the plant's
 * sample time, and then the second equation gives the next state.
 */
public final class Compensator {
  /**
   * The gains of kp + ki/s + kd·s/(filter·s + 1). In discrete time 1/s is Ts/(z − 1), and the last
   * term is kd·(z − 1)/((filter + Ts)·z − filter).
   */
  public record Pid(double kp, double ki, double kd, double filter) {}

  private final DMatrixRMaj a;
  private final DMatrixRMaj b;
  private final DMatrixRMaj c;
  private final DMatrixRMaj d;
  private final List<Pid> pids;

  private Compensator(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c, DMatrixRMaj d, List<Pid> pids) {
    Plant.check(d, d.numRows, d.numCols, "the controller's D");
    this.a = checked(a, a.numRows, a.numRows, "A");
    this.b = checked(b, a.numRows, d.numCols, "B");
    this.c = checked(c, d.numRows, a.numRows, "C");
    this.d = d.copy();
    this.pids = List.copyOf(pids);
  }

  private static DMatrixRMaj checked(DMatrixRMaj matrix, int rows, int columns, String name) {
    if (rows * columns == 0 && matrix.getNumElements() == 0) {
      return new DMatrixRMaj(rows, columns);
    }
    Plant.check(matrix, rows, columns, "the controller's " + name);
    return matrix.copy();
  }

  /**
   * Returns the controller with these matrices.
   *
   * @throws IllegalArgumentException if their shapes do not fit each other
   */
  public static Compensator of(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c, DMatrixRMaj d) {
    return new Compensator(a, b, c, d, List.of());
  }

  /** Returns u = −L·y, which has no states. */
  public static Compensator gain(DMatrixRMaj l) {
    DMatrixRMaj none = new DMatrixRMaj(0, 0);
    return of(none, none, none, l);
  }

  /**
   * Returns one PID from each measurement to its input. Each has two states: the integral of its
   * measurement, and that measurement after the filter.
   *
   * @param sampleTime zero in continuous time
   */
  public static Compensator pid(List<Pid> pids, double sampleTime) {
    int m = pids.size();
    DMatrixRMaj a = new DMatrixRMaj(2 * m, 2 * m);
    DMatrixRMaj b = new DMatrixRMaj(2 * m, m);
    DMatrixRMaj c = new DMatrixRMaj(m, 2 * m);
    DMatrixRMaj d = new DMatrixRMaj(m, m);
    for (int i = 0; i < m; i++) {
      Pid pid = pids.get(i);
      double lag = pid.filter() + sampleTime;
      if (!(pid.filter() >= 0 && lag > 0)) {
        throw new IllegalArgumentException("the filter of a PID must be a time above zero");
      }
      double step = sampleTime > 0 ? sampleTime : 1;
      a.set(2 * i, 2 * i, sampleTime > 0 ? 1 : 0);
      a.set(2 * i + 1, 2 * i + 1, sampleTime > 0 ? pid.filter() / lag : -1 / lag);
      b.set(2 * i, i, step);
      b.set(2 * i + 1, i, step / lag);
      c.set(i, 2 * i, pid.ki());
      c.set(i, 2 * i + 1, -pid.kd() / lag);
      d.set(i, i, pid.kp() + pid.kd() / lag);
    }
    return new Compensator(a, b, c, d, pids);
  }

  /** Returns the number of states. */
  public int order() {
    return a.numRows;
  }

  /** Returns a copy of A. */
  public DMatrixRMaj a() {
    return a.copy();
  }

  /** Returns a copy of B. */
  public DMatrixRMaj b() {
    return b.copy();
  }

  /** Returns a copy of C. */
  public DMatrixRMaj c() {
    return c.copy();
  }

  /** Returns a copy of D. */
  public DMatrixRMaj d() {
    return d.copy();
  }

  /** Returns the gains, if it was made from those. A proof is of the matrices, which round them. */
  public List<Pid> pids() {
    return pids;
  }
}
