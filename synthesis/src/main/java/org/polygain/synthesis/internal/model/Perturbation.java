package org.polygain.synthesis.internal.model;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.polygain.linalg.internal.Dense;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.internal.algebra.Mat;

/**
 * Norm-bounded uncertainty: some of A, B1 and B2 each change by H·Δ·E, with one Δ for all whose
 * largest singular value is at most a radius.
 *
 * @param factors the E of each matrix that changes
 */
public record Perturbation(DMatrixRMaj h, Map<Plant.Part, DMatrixRMaj> factors, double radius) {
  public Perturbation {
    factors = Collections.unmodifiableMap(new EnumMap<>(factors));
  }

  /** Returns the rows of Δ. */
  public int rows() {
    return h.numCols;
  }

  /** Returns the columns of Δ. */
  public int columns() {
    return factors.values().iterator().next().numRows;
  }

  /** Returns the E of a matrix with so many columns; zero if that matrix does not change. */
  public DMatrixRMaj factor(Plant.Part part, int width) {
    return factors.getOrDefault(part, new DMatrixRMaj(columns(), width));
  }

  public Perturbation withRadius(double other) {
    return new Perturbation(h, factors, other);
  }

  /** Returns a plant with its changes at one Δ. */
  public Plant applied(Plant plant, DMatrixRMaj delta) {
    Plant.Builder changed = plant.toBuilder();
    factors.forEach(
        (part, e) -> changed.set(part, Mat.sum(plant.matrix(part), Dense.times(h, delta, e))));
    return changed.build();
  }
}
