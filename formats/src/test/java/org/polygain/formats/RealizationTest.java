package org.polygain.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import java.util.StringJoiner;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Plant.Part;
import org.polygain.synthesis.Problem;

/** A realization is exact, has no spare pole, and is as tight and as well scaled as it can be. */
class RealizationTest extends LoopCase {
  private static final String RANGES =
      "¶uncertainty: {variation: arbitrary, parameters: {a: [1, 2], b: [3, 4], k: [5, 6]}}";

  /** The numbers of states are McMillan degrees, from the ranks of the residues. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [1/s, 2/s; 3/s, 6/s]                                 | 1
          [0.1/s, 0.3/s; 0.7/s, 2.1/s]                         | 1
          [1/s, 2/s; 3/s, 7/s]                                 | 2
          [1/(s - 1), 1/(s^2 - 1)]                             | 2
          [1/s^2; 1/s; 1/(s(s + 1))]                           | 3
          1/(75s + 1)*[87.8 -86.4; 108.2 -109.6]               | 2
          1/(s^2 + 100)*[s - 100, 10(s + 1); -10(s + 1), s - 100] | 2
          [1e-6/s, 1/s; 1/s, 2e6/s]                            | 2
          [k/s, 2k/s; 3k/s, 6k/s]                              | 1
          [a/s, b/s]                                           | 1
          [a/s; b/s]                                           | 1
          [a; b]*[1, 2]/(k*s - 1)                              | 1
          [1/(s(s + a)), 1/(s(s + b))]                         | 3
          [k/(s(a*s + 1)); k/(a*s + 1)]                        | 2
          [1/((a + b)*s - k), 2/((a + b)*s - k)]               | 1
          """)
  void aSharedPoleIsHeldOnlyAsOftenAsItMustBe(String g, int states) {
    assertThat(loop(g + RANGES).plant().centre().states()).isEqualTo(states);
  }

  @Test
  void aCopyThatRoundingMadeIsRefusedUnlessItIsStable() {
    assertThat(refusal("G: [1/(s - 1); 1/(s - 1.0000000000000002)]"))
        .contains("share the pole at s = 1", "minreal");
    assertThat(refusal("G: [1/s, 1/s; 1/s, 1.0000000000000002/s]")).contains("s = 0");
    notices.clear();
    assertThat(loop("[1/(s + 1); 1/(s + 1.0000000000000002)]").plant().centre().states())
        .isEqualTo(2);
    assertThat(notices).anyMatch(notice -> notice.contains("differ only by rounding"));
  }

  @Test
  void anEntryMayCancelAPoleThatAnotherKeeps() {
    assertG(loop("1/(s(s + 1))*[s; 1]"), s -> of(1 / (s + 1), 1 / (s * (s + 1))));
    assertThat(notices).anyMatch(notice -> notice.contains("cancels the pole at s = 0"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          k/((a*s + 1)(b*s + 1))
          k(s + a)/(s(s + b))
          (a*s + 1)/((b*s + 1)(s + k))
          (s + a)(s + b)/((s + k)(s + 7)(s + 8))
          a/(s^2 + b) + 1/(s^2 + k)
          """)
  void factorsInSeriesAreEnclosedExactlyAndMeasuredByAConstant(String g) {
    Problem problem = loop(g + RANGES);
    assertThat(problem.caveat()).isEmpty();
    assertThat(problem.plant().vertexCount()).isEqualTo(8);
    for (int i = 1; i < 8; i++) {
      assertThat(vertex(problem, i).plant().matrix(Part.C).data)
          .containsExactly(vertex(problem, 0).plant().matrix(Part.C).data);
    }
  }

  @Test
  void theRadiiCoverACoefficientThatIsNoDouble() {
    Problem problem = loop("1/(3s + 1)");
    BigDecimal stored = new BigDecimal(problem.plant().centre().matrix(Part.A).get(0));
    BigDecimal radius = new BigDecimal(problem.plant().rounding().get(Part.A).get(0));
    BigDecimal three = BigDecimal.valueOf(3);
    assertThat(stored.multiply(three).add(BigDecimal.ONE).abs())
        .isPositive()
        .isLessThanOrEqualTo(radius.multiply(three));
    assertThat(radius.doubleValue()).isLessThan(1e-15);
    assertThat(loop("1/(4s + 1)").plant().rounding()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1e-6", "1", "1e6"})
  void theUnitOfTimeScalesAButNotItsShape(double unit) {
    String g = "1/((T*s)^4 + 2.6(T*s)^3 + 3.4(T*s)^2 + 2.6T*s + 1)/(T*s + 1)¶constants: {T: %s}";
    Plant plant = loop(g.formatted(unit)).plant().centre();
    assertSizes(plant.matrix(Part.A), 1 / unit);
    assertSizes(plant.matrix(Part.B2), 1 / Math.sqrt(unit));
  }

  private static void assertSizes(DMatrixRMaj matrix, double size) {
    assertThat(Arrays.stream(matrix.data).filter(x -> x != 0).map(x -> Math.abs(x) / size))
        .isNotEmpty()
        .allMatch(ratio -> ratio > 0.1 && ratio < 10);
  }

  @Test
  void randomMatricesOfSharedFactorsKeepTheirValues() {
    String[] factors = {"s", "(s + 0.5)", "(a*s + 1)", "(s + b)", "(s^2 + 0.2s + k)", "(3s + 7)"};
    String[] zeros = {"1", "(s + 9)", "(a - s)"};
    Random random = new Random(14);
    for (int round = 0; round < 24; round++) {
      int rows = 1 + random.nextInt(2);
      int columns = 1 + random.nextInt(2);
      int[][] picks = new int[rows * columns][];
      StringJoiner g = new StringJoiner("", "[", ";]");
      for (int k = 0; k < picks.length; k++) {
        int[] p = {2 + k * k, random.nextInt(3), random.nextInt(6), random.nextInt(7)};
        picks[k] = p;
        g.add(k == 0 ? "" : k % columns == 0 ? "; " : ", ");
        String second = p[3] < 6 ? factors[p[3]] : "";
        g.add(p[0] + "*" + zeros[p[1]] + "/(" + factors[p[2]] + second + ")");
      }
      Problem problem = loop(g + RANGES + (round % 2 == 0 ? "" : "¶sampleTime: 1"), round % 2 > 0);
      double[] values =
          problem.plant().parameters().stream().mapToDouble(p -> p.low() + 0.25).toArray();
      Plant plant =
          values.length == 0 ? problem.plant().centre() : problem.plant().at(values).plant();
      assertG(
          plant,
          s -> {
            double[] below = {
              s, s + 0.5, 1.25 * s + 1, s + 3.25, s * s + 0.2 * s + 5.25, 3 * s + 7, 1
            };
            double[] above = {1, s + 9, 1.25 - s};
            return Arrays.stream(picks)
                .mapToDouble(p -> p[0] * above[p[1]] / below[p[2]] / below[p[3]])
                .toArray();
          });
    }
  }

  private Problem loop(String g, boolean inZ) {
    return loop(inZ ? g.replaceAll("(?<![a-z])s(?![a-z])", "z") : g);
  }
}
