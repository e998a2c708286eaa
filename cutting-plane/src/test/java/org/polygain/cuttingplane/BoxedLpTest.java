package org.polygain.cuttingplane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.polygain.api.SolveContext;
import org.polygain.linalg.internal.Vectors;

class BoxedLpTest {
  private final Watch watch = new Watch(SolveContext.defaults());

  @Property(tries = 15, seed = "4")
  void aReusedBasisAgreesWithThePrimalModelSolvedAfresh(@ForAll long seed) {
    Random random = new Random(seed);
    double[] cost = random.doubles(5, -1, 1).toArray();
    BoxedLp lp = new BoxedLp(cost, watch);
    List<Halfspace> rows = new ArrayList<>();
    for (int radius = 1; radius <= 6; radius++) {
      for (int k = 0; k < 4; k++) {
        rows.add(new Halfspace(random.doubles(5, -1, 1).toArray(), random.nextDouble() - 0.2));
      }
      Optimisation.Result expected = primalModel(cost, rows, radius);

      assertThat(lp.solve(rows, radius)).isEqualTo(expected.getState().isOptimal());
      if (expected.getState().isOptimal()) {
        assertThat(Vectors.dot(cost, lp.point())).isCloseTo(expected.getValue(), within(1e-7));
      }
    }
  }

  /** The tableau is large enough that the simplex is paused and resumed several times. */
  @Test
  void aLongSimplexRunEndsAtAnOptimalVertex() {
    Random random = new Random(5);
    double[] cost = random.doubles(60, -1, 1).toArray();
    List<Halfspace> rows =
        IntStream.range(0, 2000)
            .mapToObj(k -> new Halfspace(random.doubles(60, -1, 1).toArray(), 1))
            .toList();
    BoxedLp lp = new BoxedLp(cost, watch);

    assertThat(lp.solve(rows, 100)).isTrue();
    double[] combination = new double[cost.length];
    lp.weights()
        .forEach((row, y) -> Arrays.setAll(combination, j -> combination[j] + y * row.normal[j]));
    double dualValue = -lp.weights().values().stream().mapToDouble(y -> y).sum();
    assertThat(rows).allMatch(row -> row.offset + Vectors.dot(row.normal, lp.point()) > -1e-6);
    assertThat(combination).containsExactly(cost, within(1e-9));
    assertThat(Vectors.dot(cost, lp.point())).isCloseTo(dualValue, within(1e-9));
  }

  private static Optimisation.Result primalModel(double[] cost, List<Halfspace> rows, int radius) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Arrays.stream(cost).forEach(c -> model.addVariable().lower(-radius).upper(radius).weight(c));
    for (Halfspace row : rows) {
      Expression expression = model.addExpression().lower(-row.offset);
      IntStream.range(0, cost.length).forEach(j -> expression.set(j, row.normal[j]));
    }
    return model.minimise();
  }
}
