package org.polygain.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.polygain.synthesis.Plant.Part.A;
import static org.polygain.synthesis.Plant.Part.B2;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.polygain.synthesis.Problem;

class EnclosureTest extends Sandbox {
  private static final String MASS =
      "A: [[0, 1], [-k/m, 0]]\nB2: [0, 1/m]\nuncertainty:\n  parameters: ";

  @Test
  void aMultiAffinePlantGivesItsPhysicalCorners() {
    Problem problem = read(MASS + "{k: [1, 3], m: {nominal: 3, radius: 1}}");
    assertThat(IntStream.range(0, 4).mapToObj(i -> vertex(problem, i).label()))
        .containsExactly("k = 1, m = 2", "k = 3, m = 2", "k = 1, m = 4", "k = 3, m = 4");
    assertThat(vertex(problem, 3).plant().matrix(A).data).containsExactly(0, 1, -0.75, 0);
    assertThat(vertex(problem, 3).plant().matrix(B2).data).containsExactly(0, 0.25);
    assertThat(notices).noneMatch(notice -> notice.contains("independently"));
  }

  @Test
  void manyParametersStayABox() {
    List<String> entries = new ArrayList<>();
    List<String> ranges = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      entries.add(i % 2 == 0 ? "2*p" + i : "1/p" + i);
      ranges.add("p" + i + ": [1, 2]");
    }
    Problem problem =
        read(
            "A: 1\nB2: "
                + entries
                + "\nuncertainty: {parameters: {"
                + String.join(", ", ranges)
                + "}}");
    assertThat(problem.plant().vertexCount()).isEqualTo(BigInteger.TWO.pow(40));
    assertThat(rows(problem, B2)[0]).startsWith(2, 0.5, 2, 0.5);
  }

  @Test
  void slopesAddToExpressionsAndAFixedParameterIsANumber() {
    Problem problem =
        read(
            MASS
                + "[{name: k, range: [1, 3], B2: [1, 0]}, {name: m, range: [2, 2], A: eye(2)}, {name: u, range: [0, 1]}]");
    assertThat(problem.plant().vertexCount()).isEqualTo(2);
    assertThat(vertex(problem, 1).plant().matrix(A).data).containsExactly(2, 1, -1.5, 2);
    assertThat(vertex(problem, 1).plant().matrix(B2).data).containsExactly(3, 0.5);
    assertThat(notices).contains("the parameter u has no effect on the plant");
  }

  @Test
  void aTurningPointInsideTheRangeIsEnclosed() {
    Problem problem =
        read("A: 1\nB2: [p^2, cos(q)]\nuncertainty: {parameters: {p: [-1, 2], q: [-pi/3, pi/2]}}");
    assertThat(rows(problem, B2)[0]).containsExactly(new double[] {0, 0}, within(1e-15));
    assertThat(vertex(problem, 3).plant().matrix(B2).data).containsExactly(4, 1);
  }

  @Test
  void aRangeMayBeANominalValueAndASpread() {
    for (String range :
        List.of("-4 +- 1", "-4±1", "-4 +/- 25%", "[-4 +- 1]", "[-4±25%]", "{range: -4 +-1}")) {
      Problem problem = read("A: 1\nB2: p\nuncertainty:\n  parameters:\n    p: " + range);
      assertThat(vertex(problem, 0).plant().matrix(B2).data).as(range).containsExactly(-5);
      assertThat(vertex(problem, 1).plant().matrix(B2).data).as(range).containsExactly(-3);
    }
  }

  @Test
  void slackIsToldOf() {
    read("A: [[0, 1], [-w^2, -w]]\nB2: [0, 1]\nuncertainty: {parameters: {w: [1, 2]}}");
    assertThat(notices).anyMatch(notice -> notice.startsWith("w, w^2 share parameters"));
  }

  @Test
  void anUnboundedEntryIsRefused() {
    assertThat(refusal(MASS + "{k: [1, 2], m: [-1, 1]}")).contains("line 1: A[2][1]", "holds zero");
    for (String entry :
        List.of("p/p", "sqrt(p)", "log(p + 1)", "tan(2*p)", "p^0.5", "1/(1 - p^2)")) {
      assertThat(refusal("A: " + entry + "\nB2: 1\nuncertainty: {parameters: {p: [-1, 1]}}"))
          .contains("narrow the ranges");
    }
  }

  /** A point is in a convex hull only if no direction shows it beyond every vertex. */
  @Test
  void everyTruePlantOfRandomExpressionsIsInThePolytope() {
    Random random = new Random(6);
    int checked = 0;
    for (int trial = 0; trial < 200; trial++) {
      List<Formula> entries = List.of(formula(random, 3), formula(random, 2), formula(random, 1));
      String row = entries.stream().map(Formula::text).toList().toString();
      Problem problem;
      try {
        problem =
            read(
                "A: 1\nB2: "
                    + row
                    + "\nuncertainty: {parameters: {a: [-1, 2], b: [0.5, 3], c: [-2, -1]}}");
      } catch (InputException e) {
        assertThat(e).hasMessageMatching(".*(narrow the ranges|division by zero).*");
        continue;
      }
      checked++;
      List<double[]> corners =
          IntStream.range(0, problem.plant().vertexCount().intValueExact())
              .mapToObj(i -> vertex(problem, i).plant().matrix(B2).data)
              .toList();
      for (int sample = 0; sample < 20; sample++) {
        double[] direction = random.doubles(3, -1, 1).toArray();
        double reach =
            corners.stream().mapToDouble(corner -> dot(direction, corner)).max().orElseThrow();
        for (int inner = 0; inner < 20; inner++) {
          double[] p = {
            random.nextDouble(-1, 2), random.nextDouble(0.5, 3), random.nextDouble(-2, -1)
          };
          double[] plant =
              entries.stream().mapToDouble(entry -> entry.value().applyAsDouble(p)).toArray();
          if (!(dot(direction, plant) <= reach + 1e-12 * (1 + Math.abs(reach)))) {
            throw new AssertionError(row + " leaves its polytope at " + Arrays.toString(p));
          }
        }
      }
    }
    assertThat(checked).isGreaterThan(100);
  }

  private record Formula(String text, ToDoubleFunction<double[]> value) {}

  private static Formula formula(Random random, int depth) {
    if (depth == 0) {
      int k = random.nextInt(4);
      return new Formula(k == 3 ? "2.5" : "abc".substring(k, k + 1), p -> k == 3 ? 2.5 : p[k]);
    }
    Formula x = formula(random, depth - 1);
    Formula y = formula(random, random.nextInt(depth));
    ToDoubleFunction<double[]> f = x.value();
    ToDoubleFunction<double[]> g = y.value();
    String both = "(" + x.text() + "#" + y.text() + ")";
    return switch (random.nextInt(9)) {
      case 0 -> new Formula(both.replace('#', '+'), p -> f.applyAsDouble(p) + g.applyAsDouble(p));
      case 1 -> new Formula(both.replace('#', '-'), p -> f.applyAsDouble(p) - g.applyAsDouble(p));
      case 2, 3 ->
          new Formula(both.replace('#', '*'), p -> f.applyAsDouble(p) * g.applyAsDouble(p));
      case 4 -> new Formula(both.replace('#', '/'), p -> f.applyAsDouble(p) / g.applyAsDouble(p));
      case 5 -> new Formula("(" + x.text() + "^2)", p -> Math.pow(f.applyAsDouble(p), 2));
      case 6 -> new Formula("sin(" + x.text() + ")", p -> Math.sin(f.applyAsDouble(p)));
      case 7 -> new Formula("cos(" + x.text() + ")", p -> Math.cos(f.applyAsDouble(p)));
      default ->
          new Formula("sqrt(abs(" + x.text() + "))", p -> Math.sqrt(Math.abs(f.applyAsDouble(p))));
    };
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }
}
