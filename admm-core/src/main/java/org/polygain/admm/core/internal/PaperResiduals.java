package org.polygain.admm.core.internal;

import java.util.Arrays;
import java.util.List;
import org.polygain.api.Variable;
import org.polygain.linalg.internal.Vectors;

/**
 * The paper's four residuals, at the point where an iteration ends.
 *
 * <p>The primal residual is the larger of err_eq and err_Y. The dual one is the largest over the
 * variables, of which one with a cost is measured like μ and one without like W.
 */
final class PaperResiduals extends Residuals {
  private final int[] starts;

  /** Factors that make the norm of a gradient by free entries that of its symmetric matrix. */
  private final double[] frobenius;

  private final double[] costNorms;
  private final double[] termNorms;
  private final double[] term;
  private final double[] stationarity;
  private final double[] y;
  private final double[] z;
  private final double[] work;
  private final Runnable addTerm = this::addTerm;

  PaperResiduals(ScaledProgram program, Iterate iterate) {
    super(program, iterate);
    List<Variable> variables = program.source.variables();
    starts = new int[variables.size() + 1];
    frobenius = new double[program.size()];
    costNorms = new double[variables.size()];
    for (int b = 0; b < costNorms.length; b++) {
      Variable variable = variables.get(b);
      starts[b + 1] = starts[b] + variable.size();
      for (int entry = 0; entry < variable.size(); entry++) {
        boolean twice = variable.isSymmetric() && variable.rowOf(entry) != variable.columnOf(entry);
        frobenius[starts[b] + entry] = twice ? 0.5 : 1;
      }
      costNorms[b] = blockNorm(program.cost, b);
    }
    termNorms = new double[costNorms.length];
    term = new double[program.size()];
    stationarity = new double[program.size()];
    y = new double[program.length()];
    z = new double[program.length()];
    work = new double[program.length()];
  }

  @Override
  double[] x() {
    return iterate.next.x;
  }

  @Override
  void measureResiduals() {
    Vectors.copy(iterate.current.value, y);
    Vectors.add(1, iterate.violation, y);
    Vectors.scale(iterate.sigma(), iterate.next.multiplier, z);
    primal = Math.max(equalityError(), coneError());
    dual = stationarityError();
  }

  @Override
  double error() {
    return Math.max(primal, dual);
  }

  private double equalityError() {
    Vectors.subtract(y, iterate.next.value, work);
    return valueNorm(work) / (1 + valueNorm(y) + valueNorm(iterate.next.value));
  }

  /** Uses Y − Π(Y − Z) = Z − Π*(Z − Y). */
  private double coneError() {
    Vectors.subtract(z, y, work);
    program.projectOntoDual(work);
    return Vectors.distance(z, work) / (1 + Vectors.norm(y) + Vectors.norm(z));
  }

  private double stationarityError() {
    Vectors.copy(program.cost, stationarity);
    Arrays.fill(termNorms, 0);
    program.adjointByConstraint(z, term, addTerm);
    double worst = 0;
    for (int b = 0; b < costNorms.length; b++) {
      double size = costNorms[b] > 0 ? costNorms[b] : termNorms[b];
      worst = Math.max(worst, blockNorm(stationarity, b) / (1 + size));
    }
    return worst;
  }

  private void addTerm() {
    Vectors.add(-1, term, stationarity);
    for (int b = 0; b < termNorms.length; b++) {
      termNorms[b] += blockNorm(term, b);
    }
  }

  private double valueNorm(double[] value) {
    return Vectors.weightedNorm(value, program.valueUnits);
  }

  private double blockNorm(double[] gradient, int block) {
    double sum = 0;
    for (int i = starts[block]; i < starts[block + 1]; i++) {
      sum += frobenius[i] * gradient[i] * gradient[i];
    }
    return Math.sqrt(sum);
  }
}
