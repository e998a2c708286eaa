package org.polygain.formats.internal.mat;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.ejml.data.DMatrixRMaj;

/**
 * One linear model from a MAT-file, with its time in seconds.
 *
 * @param sampleTime 0 in continuous time, and -1 if it is left open; absent if the model does not
 *     say, or is a gain that suits any
 * @param notes what its user should know of how it was read
 */
public record MatSystem(
    Dynamics dynamics, OptionalDouble sampleTime, Labels labels, List<String> notes) {
  static MatSystem gain(DMatrixRMaj matrix) {
    Dynamics direct = new Matrices(Map.of("D", matrix));
    return new MatSystem(direct, OptionalDouble.empty(), Labels.NONE, List.of());
  }

  public MatSystem withSampleTime(OptionalDouble seconds) {
    return new MatSystem(dynamics, seconds, labels, notes);
  }

  /** The model's equations. */
  public sealed interface Dynamics {}

  /** E·dx/dt = A·x + B·u and y = C·x + D·u, by these letters. What is empty is left out. */
  public record Matrices(Map<String, DMatrixRMaj> byName) implements Dynamics {}

  /** A transfer function for each output and input, row by row. */
  public record Fractions(List<List<Fraction>> rows) implements Dynamics {}

  /** One product of polynomials over another. Each lists its coefficients, highest power first. */
  public record Fraction(List<List<Double>> above, List<List<Double>> below) {}
}
