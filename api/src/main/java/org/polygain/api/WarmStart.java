package org.polygain.api;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ejml.data.DMatrixRMaj;

/**
 * A starting point, matched to a program by the names of its variables and constraints.
 *
 * <p>It may come from a related program: what has no match in name and shape is passed over, and
 * what is missing starts cold. It may change the path that a solver takes, never what its status
 * means.
 */
public final class WarmStart {
  private final Map<String, DMatrixRMaj> values;
  private final Map<String, DMatrixRMaj> multipliers;
  private final Map<String, Double> hints;

  private WarmStart(Builder builder) {
    values = Map.copyOf(builder.values);
    multipliers = Map.copyOf(builder.multipliers);
    hints = Map.copyOf(builder.hints);
  }

  /** Starts an empty starting point. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the starting x for a program, with zero for a variable that has no value here. */
  public double[] x(ConeProgram program) {
    double[] x = new double[program.size()];
    for (Variable variable : program.variables()) {
      DMatrixRMaj value = values.get(variable.name());
      if (value != null
          && value.numRows == variable.rows()
          && value.numCols == variable.columns()) {
        variable.pack(value, x, program.offset(variable));
      }
    }
    return x;
  }

  /** Returns a copy of the starting multiplier of a constraint, if there is one. */
  public Optional<DMatrixRMaj> multiplier(Constraint constraint) {
    int rows = constraint.dimension();
    int columns = constraint.cone() == Cone.PSD ? rows : 1;
    return Optional.ofNullable(multipliers.get(constraint.name()))
        .filter(value -> value.numRows == rows && value.numCols == columns)
        .map(DMatrixRMaj::copy);
  }

  /** Returns one of the earlier run's {@link Solution#statistics}, such as its last penalty. */
  public OptionalDouble hint(String key) {
    Double hint = hints.get(key);
    return hint == null ? OptionalDouble.empty() : OptionalDouble.of(hint);
  }

  /** Collects the parts of a starting point. */
  public static final class Builder {
    private final Map<String, DMatrixRMaj> values = new HashMap<>();
    private final Map<String, DMatrixRMaj> multipliers = new HashMap<>();
    private final Map<String, Double> hints = new HashMap<>();

    private Builder() {}

    /** Sets the value of the variable of this name. */
    public Builder value(String variable, DMatrixRMaj value) {
      values.put(variable, value.copy());
      return this;
    }

    /** Sets the multiplier of the constraint of this name. */
    public Builder multiplier(String constraint, DMatrixRMaj multiplier) {
      multipliers.put(constraint, multiplier.copy());
      return this;
    }

    /** Adds figures of an earlier run, from which a solver takes those that it knows. */
    public Builder hints(Map<String, Double> statistics) {
      hints.putAll(statistics);
      return this;
    }

    /** Returns the starting point. */
    public WarmStart build() {
      return new WarmStart(this);
    }
  }
}
