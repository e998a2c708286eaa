package org.polygain.synthesis.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.jspecify.annotations.Nullable;
import org.polygain.linalg.internal.Dense;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.algebra.RowSpace;

/**
 * The gains that are allowed: those with given zeros in some basis of the states.
 *
 * <p>For a mask the basis is the user's. For output feedback its first coordinates are the
 * independent measurements, and K is zero on the others.
 */
public final class Structure {
  /**
   * Noise in the measurement, y = Cy·(x + N·w). A gain K then also feeds back −K·N·w.
   *
   * @param included the gain whose share of that the plants already hold
   */
  public record Noise(DMatrixRMaj n, DMatrixRMaj included) {}

  private final boolean[][] free;
  private final DMatrixRMaj toBasis;
  private final DMatrixRMaj fromBasis;
  private final @Nullable DMatrixRMaj measurement;
  private final List<Integer> measuredRows;
  private final RowSpace measured;
  private final Optional<Noise> noise;

  private Structure(
      boolean[][] free,
      DMatrixRMaj toBasis,
      @Nullable DMatrixRMaj measurement,
      List<Integer> measuredRows,
      RowSpace measured,
      Optional<Noise> noise) {
    this.noise = noise;
    this.measured = measured;
    this.free = free;
    this.toBasis = toBasis;
    this.fromBasis =
        measurement == null
            ? toBasis
            : Dense.solve(toBasis, Mat.identity(toBasis.numRows)).orElseThrow();
    this.measurement = measurement;
    this.measuredRows = measuredRows;
  }

  public static Structure full(int inputs, int states) {
    boolean[][] free = new boolean[inputs][states];
    for (boolean[] row : free) {
      Arrays.fill(row, true);
    }
    return new Structure(
        free, Mat.identity(states), null, List.of(), new RowSpace(), Optional.empty());
  }

  /** Returns K = L·Cy. A measurement that repeats others gets no gain. */
  public static Structure outputFeedback(Plant plant, DMatrixRMaj cy) {
    int n = cy.numCols;
    double[] units = StateUnits.of(plant);
    RowSpace measured = new RowSpace();
    List<Integer> rows = new ArrayList<>();
    DMatrixRMaj toBasis = new DMatrixRMaj(n, n);
    for (int i = 0; i < cy.numRows; i++) {
      DMatrixRMaj row = CommonOps_DDRM.extractRow(cy, i, null);
      if (measured.add(row.data, units)) {
        CommonOps_DDRM.insert(row, toBasis, rows.size(), 0);
        rows.add(i);
      }
    }
    for (int j = 0, next = rows.size(); j < n; j++) {
      if (!measured.isPivot(j)) {
        toBasis.set(next++, j, 1);
      }
    }
    boolean[][] free = new boolean[plant.inputs()][n];
    for (boolean[] row : free) {
      Arrays.fill(row, 0, rows.size(), true);
    }
    return new Structure(free, toBasis, cy, rows, measured, Optional.empty());
  }

  /** Returns K = L·Cy for an L of a pattern, near a loop whose measurement has D21·w added. */
  public static Structure outputFeedback(
      ClosedLoop.Parts near, DMatrixRMaj cy, boolean[][] pattern, DMatrixRMaj d21) {
    Structure whole = outputFeedback(near.plant(), cy);
    boolean[][] free = new boolean[pattern.length][cy.numCols];
    DMatrixRMaj inBasis = new DMatrixRMaj(cy.numCols, d21.numCols);
    for (int j = 0; j < whole.measuredRows.size(); j++) {
      int row = whole.measuredRows.get(j);
      CommonOps_DDRM.insert(CommonOps_DDRM.extractRow(d21, row, null), inBasis, j, 0);
      for (int i = 0; i < free.length; i++) {
        free[i][j] = pattern[i][row];
      }
    }
    Optional<Noise> noise =
        Optional.of(new Noise(Dense.times(whole.fromBasis, inBasis), near.gain()))
            .filter(each -> !Mat.isZero(d21));
    return new Structure(free, whole.toBasis, cy, whole.measuredRows, whole.measured, noise);
  }

  public Optional<Noise> noise() {
    return noise;
  }

  /** Returns this structure with more zeros, given in its basis. */
  public Structure within(boolean[][] pattern) {
    return new Structure(both(free, pattern), toBasis, measurement, measuredRows, measured, noise);
  }

  static boolean[][] both(boolean[][] free, boolean[][] pattern) {
    boolean[][] both = new boolean[free.length][free[0].length];
    for (int i = 0; i < both.length; i++) {
      for (int j = 0; j < both[i].length; j++) {
        both[i][j] = free[i][j] && pattern[i][j];
      }
    }
    return both;
  }

  /** Returns where the gain is free, in the basis. The caller must not change it. */
  public boolean[][] gainPattern() {
    return free;
  }

  /**
   * Returns where X is free, in the basis, under the convex restriction: it couples only states
   * with equal columns of the gain's pattern, so that Y·X⁻¹ has the pattern of Y.
   */
  public boolean[][] certificatePattern() {
    int n = free[0].length;
    boolean[][] coupled = new boolean[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        coupled[i][j] = true;
        for (boolean[] row : free) {
          coupled[i][j] &= row[i] == row[j];
        }
      }
    }
    return coupled;
  }

  /** Returns whether the convex restriction leaves out any gain or certificate. */
  public boolean isConservative() {
    for (boolean[] row : certificatePattern()) {
      for (boolean coupled : row) {
        if (!coupled) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns the matrix that takes the user's states to the basis. */
  public DMatrixRMaj toBasis() {
    return toBasis;
  }

  /** Returns Cy, under output feedback. */
  public Optional<DMatrixRMaj> measurement() {
    return Optional.ofNullable(measurement);
  }

  public DMatrixRMaj fromBasis() {
    return fromBasis;
  }

  /** Returns a gain's entries in the basis, with those outside the pattern made zero. */
  public DMatrixRMaj coordinates(DMatrixRMaj gain) {
    return masked(measurement == null ? gain : Dense.times(gain, fromBasis), free);
  }

  /** Returns the allowed controller next to a gain that is off by rounding. */
  public Controller nearest(DMatrixRMaj gain) {
    return controller(coordinates(gain));
  }

  /** Returns the controller with these entries in the basis. */
  Controller controller(DMatrixRMaj inBasis) {
    if (measurement == null) {
      return Controller.stateFeedback(inBasis);
    }
    DMatrixRMaj l = new DMatrixRMaj(inBasis.numRows, measurement.numRows);
    for (int j = 0; j < measuredRows.size(); j++) {
      CommonOps_DDRM.insert(
          CommonOps_DDRM.extractColumn(inBasis, j, null), l, 0, measuredRows.get(j));
    }
    return Controller.outputFeedback(l, measurement);
  }

  /**
   * Returns, in the basis, the size at which each free entry moves the poles about as far as they
   * lie from the origin, with the states in given units. It is zero where the gain has no effect.
   */
  public DMatrixRMaj unitGain(Plant plant, double[] stateUnits) {
    DMatrixRMaj a =
        Dense.shifted(plant.matrix(Plant.Part.A), plant.sampleTime().isEmpty() ? 0 : -1);
    DMatrixRMaj b = plant.matrix(Plant.Part.B2);
    DMatrixRMaj basis = toBasis.copy();
    CommonOps_DDRM.divideRows(stateUnits, a);
    CommonOps_DDRM.multCols(a, stateUnits);
    CommonOps_DDRM.divideRows(stateUnits, b);
    CommonOps_DDRM.multCols(basis, stateUnits);
    double rate = Mat.isZero(a) ? 1 : Mat.norm(a);
    DMatrixRMaj sizes = new DMatrixRMaj(b.numCols, a.numRows);
    for (int i = 0; i < sizes.numRows; i++) {
      double input = Mat.norm(CommonOps_DDRM.extractColumn(b, i, null));
      for (int j = 0; j < sizes.numCols && input > 0; j++) {
        sizes.set(
            i,
            j,
            free[i][j] ? rate / (input * Mat.norm(CommonOps_DDRM.extractRow(basis, j, null))) : 0);
      }
    }
    return sizes;
  }

  /** Returns the number of entries of the gain that are free. */
  public int entries() {
    return count(free);
  }

  static int count(boolean[][] free) {
    int count = 0;
    for (boolean[] row : free) {
      for (boolean entry : row) {
        count += entry ? 1 : 0;
      }
    }
    return count;
  }

  /** Returns whether a gain is allowed: exactly for a mask, up to rounding for output feedback. */
  public boolean admits(DMatrixRMaj gain) {
    return measurement == null
        ? MatrixFeatures_DDRM.isEquals(gain, masked(gain, free))
        : IntStream.range(0, gain.numRows)
            .allMatch(i -> measured.contains(CommonOps_DDRM.extractRow(gain, i, null).data));
  }

  public static DMatrixRMaj masked(DMatrixRMaj matrix, boolean[][] pattern) {
    DMatrixRMaj result = matrix.copy();
    for (int i = 0; i < result.numRows; i++) {
      for (int j = 0; j < result.numCols; j++) {
        if (!pattern[i][j]) {
          result.set(i, j, 0);
        }
      }
    }
    return result;
  }
}
