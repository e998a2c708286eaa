package org.polygain.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class VariableTest {
  @Test
  void aSymmetricMatrixCountsItsUpperTriangleRowByRow() {
    DMatrixRMaj value = Variable.symmetric("X", 3).unpack(new double[] {9, 1, 2, 3, 4, 5, 6}, 1);
    assertThat(value.data).containsExactly(1, 2, 3, 2, 4, 5, 3, 5, 6);
  }

  @Test
  void aPatternLeavesOutItsZeros() {
    boolean[][] free = {{false, true, false}, {true, false, true}};
    Variable y = Variable.matrix("Y", 2, 3).withPattern(free);
    double[] x = new double[4];
    y.pack(new DMatrixRMaj(2, 3, true, 1, 2, 3, 4, 5, 6), x, 1);

    assertThat(y.size()).isEqualTo(3);
    assertThat(x).containsExactly(0, 2, 4, 6);
    assertThat(y.unpack(x, 1).data).containsExactly(0, 2, 0, 4, 0, 6);
    assertThat(new int[] {y.rowOf(2), y.columnOf(2)}).containsExactly(1, 2);
  }

  @Test
  void refusesWrongShapes() {
    Variable x = Variable.symmetric("X", 2);
    assertThatIllegalArgumentException().isThrownBy(() -> Variable.matrix("Y", 0, 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> x.withPattern(new boolean[][] {{true, true}, {true}}))
        .withMessageContaining("2x2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> x.withPattern(new boolean[][] {{true, true}, {false, true}}))
        .withMessageContaining("symmetric");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> x.pack(new DMatrixRMaj(1, 2), new double[3], 0))
        .withMessage("the value of X is 1x2 but must be 2x2");
  }
}
