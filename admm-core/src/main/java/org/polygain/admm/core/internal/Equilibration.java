package org.polygain.admm.core.internal;

import java.util.Arrays;
import org.polygain.api.ConeProgram;

/** Chooses the diagonal D by which each constraint becomes D·F(x)·D. */
final class Equilibration {
  private Equilibration() {}

  /** Returns the identity for each constraint. */
  static double[][] none(ConeProgram program) {
    double[][] scales = new double[program.constraints().size()][];
    for (int c = 0; c < scales.length; c++) {
      scales[c] = new double[program.constraints().get(c).dimension()];
      Arrays.fill(scales[c], 1);
    }
    return scales;
  }

  static double[][] of(ConeProgram program) {
    return none(program);
  }
}
