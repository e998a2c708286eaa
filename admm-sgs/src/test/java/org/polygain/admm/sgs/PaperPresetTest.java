package org.polygain.admm.sgs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.polygain.api.ConeProgram;
import org.polygain.api.Settings;
import org.polygain.api.Solution;
import org.polygain.api.SolveContext;
import org.polygain.api.Status;

/** The expected figures are the paper's, and the counts those of a NumPy version of Algorithm 1. */
class PaperPresetTest {
  private static final SgsAdmm SOLVER = new SgsAdmm();
  private static final Settings PAPER = Settings.of(SOLVER).with("preset", "paper");

  @Test
  void reproducesExample1ToEveryPrintedDigit() {
    ConeProgram program = PaperPrograms.example1();
    Solution solution = solve(program, PAPER);

    assertThat(solution.progress().iteration()).isEqualTo(4374);
    assertThat(-solution.objective()).isCloseTo(4.4342, within(5e-5));
    DMatrixRMaj w = solution.value(program.variables().get(0));
    assertThat(w.get(3, 3)).isCloseTo(127.8537, within(5e-5));
    DMatrixRMaj gain = new DMatrixRMaj(3, 1);
    CommonOps_DDRM.solve(
        CommonOps_DDRM.extract(w, 0, 3, 0, 3), CommonOps_DDRM.extract(w, 0, 3, 3, 4), gain);
    assertThat(gain.data).containsExactly(new double[] {-1.4754, -4.0811, -3.9557}, within(5e-5));
  }

  @Test
  void takesLongerOnExample1WithTheStepLengthOfThePapersText() {
    Solution solution = solve(PaperPrograms.example1(), PAPER.with("tau", 0.618));

    assertThat(solution.progress().iteration()).isEqualTo(7333);
    assertThat(-solution.objective()).isCloseTo(4.4532, within(5e-5));
  }

  @Test
  void stopsOnExample2After313Iterations() {
    Solution solution =
        solve(PaperPrograms.example2(), PAPER.with("sigma", 0.1).with("tolerance", 5e-4));

    assertThat(solution.progress().iteration()).isEqualTo(313);
    assertThat(-solution.objective()).isCloseTo(0.03108, within(5e-6));
  }

  private static Solution solve(ConeProgram program, Settings settings) {
    Solution solution = SOLVER.solve(program, settings, SolveContext.defaults());
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    return solution;
  }
}
