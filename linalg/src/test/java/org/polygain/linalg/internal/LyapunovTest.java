package org.polygain.linalg.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ejml.dense.row.CommonOps_DDRM.diag;
import static org.polygain.linalg.internal.Dense.plus;
import static org.polygain.linalg.internal.Dense.times;
import static org.polygain.linalg.internal.Dense.transpose;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;

class LyapunovTest {
  @Property(tries = 150, seed = "3")
  void recoversAPlantedSolution(@ForAll long seed, @ForAll @IntRange(min = 1, max = 10) int n) {
    Random random = new Random(seed);
    DMatrixRMaj p = RandomMatrices_DDRM.symmetric(n, -1, 1, random);
    DMatrixRMaj m = RandomMatrices_DDRM.rectangle(n, n, -1, 1, random);

    DMatrixRMaj a = Dense.shifted(m, -Eigenvalues.abscissa(m) - 0.5);
    DMatrixRMaj q = Dense.scaled(-2, Dense.symmetricPart(times(p, a)));
    assertThat(Lyapunov.continuous(a, q).orElseThrow().data).containsExactly(p.data, within(1e-11));

    a = Dense.scaled(0.8 / Eigenvalues.radius(m), m);
    q = plus(p, -1, times(transpose(a), p, a));
    assertThat(Lyapunov.discrete(a, q).orElseThrow().data).containsExactly(p.data, within(1e-11));
  }

  @Test
  void singularEquationsHaveNoSolution() {
    assertThat(Lyapunov.continuous(diag(0, -1), diag(1, 1))).isEmpty();
    assertThat(Lyapunov.discrete(diag(1, 0.5), diag(1, 1))).isEmpty();
  }
}
