package org.polygain.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;

/** Where a solver stopped, and why. The {@link Status} says when x or the multipliers are a ray. */
public final class Solution {
  private final ConeProgram program;
  private final Status status;
  private final String message;
  private final List<String> solvers;
  private final double[] x;
  private final Map<Constraint, DMatrixRMaj> multipliers;
  private final Progress progress;
  private final Map<String, Double> phaseSeconds;
  private final Map<String, Double> statistics;

  private Solution(Builder builder) {
    program = builder.program;
    status = builder.status;
    message = builder.message;
    solvers = List.copyOf(builder.solvers);
    x = builder.x;
    multipliers = Map.copyOf(builder.multipliers);
    progress = builder.progress;
    phaseSeconds = Collections.unmodifiableMap(new LinkedHashMap<>(builder.phaseSeconds));
    statistics = Collections.unmodifiableMap(new LinkedHashMap<>(builder.statistics));
  }

  /** Starts a solution of a program, with x and every multiplier zero. */
  public static Builder builder(ConeProgram program, Status status) {
    return new Builder(program, status);
  }

  /** Returns why the solver stopped. */
  public Status status() {
    return status;
  }

  /** Returns what the solver has to add to its status, or an empty string. */
  public String message() {
    return message;
  }

  /** Returns the names of the solvers that ran, in order, if the solver called on others. */
  public List<String> delegates() {
    return solvers;
  }

  /** Returns a copy of x. */
  public double[] x() {
    return x.clone();
  }

  /** Returns the value of one variable. */
  public DMatrixRMaj value(Variable variable) {
    return variable.unpack(x, program.offset(variable));
  }

  /** Returns a copy of a constraint's multiplier Z, which is shaped like its constant. */
  public DMatrixRMaj multiplier(Constraint constraint) {
    DMatrixRMaj multiplier = multipliers.get(constraint);
    return multiplier == null ? constraint.constant().createLike() : multiplier.copy();
  }

  /** Returns c'x. */
  public double objective() {
    double[] c = program.objective();
    double sum = 0;
    for (int i = 0; i < c.length; i++) {
      sum += c[i] * x[i];
    }
    return sum;
  }

  /** Returns the number of iterations, the residuals and the gap, as the solver measured them. */
  public Progress progress() {
    return progress;
  }

  /** Returns the seconds spent in each of the solver's phases. */
  public Map<String, Double> phaseSeconds() {
    return phaseSeconds;
  }

  /** Returns figures of the solver's own, such as its number of cuts or its last penalty. */
  public Map<String, Double> statistics() {
    return statistics;
  }

  /** Returns this solution as the start of another run, on this program or a related one. */
  public WarmStart asWarmStart() {
    WarmStart.Builder start = WarmStart.builder().hints(statistics);
    program.variables().forEach(variable -> start.value(variable.name(), value(variable)));
    multipliers.forEach((constraint, z) -> start.multiplier(constraint.name(), z));
    return start.build();
  }

  /** Collects the parts of a solution. */
  public static final class Builder {
    private final ConeProgram program;
    private final Status status;
    private final List<String> solvers = new ArrayList<>();
    private final Map<Constraint, DMatrixRMaj> multipliers = new LinkedHashMap<>();
    private final Map<String, Double> phaseSeconds = new LinkedHashMap<>();
    private final Map<String, Double> statistics = new LinkedHashMap<>();
    private String message = "";
    private double[] x;
    private Progress progress = Progress.after(0);

    private Builder(ConeProgram program, Status status) {
      this.program = program;
      this.status = status;
      this.x = new double[program.size()];
    }

    /** Says more than the status does. */
    public Builder message(String text) {
      message = text;
      return this;
    }

    /** Records that another solver ran on this one's behalf. */
    public Builder delegate(String solver) {
      solvers.add(solver);
      return this;
    }

    /** Sets x. */
    public Builder x(double[] values) {
      if (values.length != program.size()) {
        throw new IllegalArgumentException("x must have " + program.size() + " entries");
      }
      x = values.clone();
      return this;
    }

    /** Sets the multiplier of one constraint. */
    public Builder multiplier(Constraint constraint, DMatrixRMaj multiplier) {
      int rows = constraint.dimension();
      Checks.shape(multiplier, rows, constraint.cone() == Cone.PSD ? rows : 1, "the multiplier");
      multipliers.put(constraint, multiplier.copy());
      return this;
    }

    /** Sets the number of iterations and the figures of the returned iterate. */
    public Builder progress(Progress last) {
      progress = last;
      return this;
    }

    /** Adds to the time of one phase. */
    public Builder phase(String name, double seconds) {
      phaseSeconds.merge(name, seconds, Double::sum);
      return this;
    }

    /** Records a figure of the solver's own. */
    public Builder statistic(String name, double value) {
      statistics.put(name, value);
      return this;
    }

    /** Returns the solution. */
    public Solution build() {
      return new Solution(this);
    }
  }
}
