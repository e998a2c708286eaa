package org.polygain.api;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Minimize c'x subject to Fᵢ(x) = Fᵢ₀ + Aᵢ(x) ∈ coneᵢ for every constraint i.
 *
 * <p>The vector x holds the free entries of the variables, in the order of their declaration. The
 * dual is: maximize −Σ⟨Fᵢ₀, Zᵢ⟩ subject to Σ Aᵢ*(Zᵢ) = c, with each multiplier Zᵢ in the dual of
 * its cone. Here ⟨F, Z⟩ = tr(F'Z).
 */
public final class ConeProgram {
  private final List<Variable> variables;
  private final List<Constraint> constraints;
  private final Map<Variable, Integer> offsets = new LinkedHashMap<>();
  private final double[] objective;

  private ConeProgram(Builder builder) {
    variables = List.copyOf(builder.costs.keySet());
    constraints = List.copyOf(builder.constraints);
    int size = 0;
    for (Variable variable : variables) {
      offsets.put(variable, size);
      size += variable.size();
    }
    objective = new double[size];
    builder.costs.forEach(
        (variable, cost) -> System.arraycopy(cost, 0, objective, offset(variable), cost.length));
    for (Constraint constraint : constraints) {
      constraint.productTerms().forEach(term -> offset(term.variable()));
      constraint.entryTerms().forEach(term -> offset(term.variable()));
    }
  }

  /** Starts a program with no variable, no constraint and a zero objective. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the variables, which are the blocks that ADMM sweeps over. */
  public List<Variable> variables() {
    return variables;
  }

  /** Returns the constraints. */
  public List<Constraint> constraints() {
    return constraints;
  }

  /** Returns the length of x. */
  public int size() {
    return objective.length;
  }

  /** Returns where the free entries of a variable start in x. */
  public int offset(Variable variable) {
    Integer offset = offsets.get(variable);
    if (offset == null) {
      throw new IllegalArgumentException("the program does not declare this variable " + variable);
    }
    return offset;
  }

  /** Returns a copy of c. */
  public double[] objective() {
    return objective.clone();
  }

  /** Returns F(x) for one constraint. This is the plain definition; it allocates. */
  public DMatrixRMaj evaluate(Constraint constraint, double[] x) {
    DMatrixRMaj value = constraint.constant();
    for (ProductTerm term : constraint.productTerms()) {
      DMatrixRMaj v = term.variable().unpack(x, offset(term.variable()));
      DMatrixRMaj half =
          CommonOps_DDRM.mult(CommonOps_DDRM.mult(term.left, v, null), term.right, null);
      CommonOps_DDRM.addEquals(half, CommonOps_DDRM.transpose(half, null));
      CommonOps_DDRM.addEquals(value, half);
    }
    for (EntryTerm term : constraint.entryTerms()) {
      double unknown = x[offset(term.variable()) + term.entry()];
      for (int k = 0; k < term.nonzeros(); k++) {
        value.add(term.row(k), term.column(k), unknown * term.value(k));
        if (isMirrored(constraint, term, k)) {
          value.add(term.column(k), term.row(k), unknown * term.value(k));
        }
      }
    }
    return value;
  }

  /** Returns A*(Z) for one constraint: the gradient of ⟨F(x), Z⟩ by x. It allocates. */
  public double[] adjoint(Constraint constraint, DMatrixRMaj multiplier) {
    double[] gradient = new double[size()];
    for (ProductTerm term : constraint.productTerms()) {
      DMatrixRMaj weight =
          CommonOps_DDRM.multTransB(
              CommonOps_DDRM.multTransA(term.left, multiplier, null), term.right, null);
      int offset = offset(term.variable());
      for (int entry = 0; entry < term.variable().size(); entry++) {
        gradient[offset + entry] += 2 * term.variable().derivative(weight, entry);
      }
    }
    for (EntryTerm term : constraint.entryTerms()) {
      int index = offset(term.variable()) + term.entry();
      for (int k = 0; k < term.nonzeros(); k++) {
        double product = term.value(k) * multiplier.get(term.row(k), term.column(k));
        gradient[index] += isMirrored(constraint, term, k) ? 2 * product : product;
      }
    }
    return gradient;
  }

  private static boolean isMirrored(Constraint constraint, EntryTerm term, int k) {
    return constraint.cone() == Cone.PSD && term.row(k) != term.column(k);
  }

  /** Collects the variables, the objective and the constraints of a program. */
  public static final class Builder {
    private final Map<Variable, double[]> costs = new LinkedHashMap<>();
    private final List<Constraint> constraints = new ArrayList<>();
    private final Set<String> constraintNames = new HashSet<>();
    private final Set<String> variableNames = new HashSet<>();

    private Builder() {}

    /** Declares variables. Their order is the order of x and of a Gauss-Seidel sweep. */
    public Builder variables(Variable... declared) {
      for (Variable variable : declared) {
        if (!variableNames.add(variable.name())) {
          throw new IllegalArgumentException("two variables are named " + variable);
        }
        costs.put(variable, new double[variable.size()]);
      }
      return this;
    }

    /** Adds weight·x to the objective, for a declared scalar x. */
    public Builder minimize(Variable scalar, double weight) {
      return minimize(scalar, new DMatrixRMaj(1, 1, true, weight));
    }

    /** Adds tr(weight'·V) to the objective, for a declared variable V. */
    public Builder minimize(Variable variable, DMatrixRMaj weight) {
      double[] cost = costs.get(variable);
      if (cost == null) {
        throw new IllegalArgumentException("declare " + variable + " before its cost");
      }
      Checks.data(weight, variable.rows(), variable.columns(), "the cost of " + variable);
      for (int entry = 0; entry < cost.length; entry++) {
        cost[entry] += variable.derivative(weight, entry);
      }
      return this;
    }

    /** Adds a constraint on declared variables. */
    public Builder subjectTo(Constraint constraint) {
      if (!constraintNames.add(constraint.name())) {
        throw new IllegalArgumentException("two constraints are named " + constraint);
      }
      constraints.add(constraint);
      return this;
    }

    /** Returns the program. */
    public ConeProgram build() {
      return new ConeProgram(this);
    }
  }
}
