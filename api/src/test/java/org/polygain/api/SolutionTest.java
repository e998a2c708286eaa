package org.polygain.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.ejml.dense.row.CommonOps_DDRM.identity;

import org.junit.jupiter.api.Test;

class SolutionTest {
  private final Variable t = Variable.scalar("t");
  private final Variable p = Variable.symmetric("P", 2);
  private final Constraint lmi = Constraint.psd("lmi", 2).plus(t, identity(2)).build();
  private final ConeProgram program =
      ConeProgram.builder().variables(t, p).minimize(t, 3).subjectTo(lmi).build();
  private final Solution.Builder builder =
      Solution.builder(program, Status.OPTIMAL).x(new double[] {5, 1, 2, 3});

  @Test
  void readsValuesFromX() {
    Solution solution = builder.phase("scan", 1).phase("scan", 2).build();
    solution.x()[0] = 0;

    assertThat(solution.objective()).isEqualTo(15);
    assertThat(solution.value(p).data).containsExactly(1, 2, 2, 3);
    assertThat(solution.multiplier(lmi).data).containsExactly(0, 0, 0, 0);
    assertThat(solution.phaseSeconds()).containsEntry("scan", 3.0);
  }

  @Test
  void aWarmStartMatchesByNameAndShape() {
    WarmStart start =
        builder.multiplier(lmi, identity(2)).statistic("sigma", 7).build().asWarmStart();
    ConeProgram related =
        ConeProgram.builder()
            .variables(
                Variable.scalar("new"), Variable.symmetric("P", 2), Variable.matrix("t", 2, 1))
            .build();

    assertThat(start.x(related)).containsExactly(0, 1, 2, 3, 0, 0);
    assertThat(start.multiplier(Constraint.psd("lmi", 2).build()).orElseThrow().data)
        .containsExactly(1, 0, 0, 1);
    assertThat(start.multiplier(Constraint.psd("lmi", 3).build())).isEmpty();
    assertThat(start.multiplier(Constraint.nonnegative("lmi", 2).build())).isEmpty();
    assertThat(start.hint("sigma")).hasValue(7);
    assertThat(start.hint("tau")).isEmpty();
  }

  @Test
  void refusesWrongShapes() {
    assertThatIllegalArgumentException().isThrownBy(() -> builder.x(new double[3]));
    assertThatIllegalArgumentException().isThrownBy(() -> builder.multiplier(lmi, identity(3)));
  }

  @Test
  void theGapIsRelativeAndUnknownWithoutObjectives() {
    assertThat(Progress.after(4).withObjectives(2, -1).gap()).isEqualTo(0.75);
    assertThat(Progress.after(4).withResiduals(1, 1).gap()).isNaN();
  }
}
