package org.polygain.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.polygain.simulation.Systems.matrix;

import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

/**
 * Values from Octave 7.3 with control 3.4.0, by the command above each, for s = ss(A, B, C, D) and
 * d = ss(Ad, B, C, D, 0.1).
 */
class OctaveTest {
  private static final String A = "-1 2 0; -3 -0.5 1; 0.5 0 -4";
  private static final String AD = "0.5 0.6 0; -0.7 0.4 0.1; 0.2 0 -0.8";
  private static final String B = "1 0; 0 2; 1 -1";
  private static final String C = "1 0 1; 0 1 0; 2 -1 0";
  private static final String D = "0.1 0; 0 -0.2; 0.3 0.4";

  private final StateSpace s = Systems.continuous(A, B, C, D);
  private final StateSpace d = Systems.discrete(AD, B, C, D, 0.1);

  private static void assertMatches(String octave, double... ours) {
    assertThat(ours).containsExactly(matrix(octave).data, within(1e-10));
  }

  @Test
  void hInfinityNorms() {
    // [g, w] = norm(s, inf, 1e-12), and the same for d
    assertMatches(
        "3.095698723501 12.56852237912", s.hInfinityNorm().value(), d.hInfinityNorm().value());
    assertThat(s.hInfinityNorm().frequency()).isCloseTo(2.315096074797, within(1e-5));
    assertThat(d.hInfinityNorm().frequency()).isCloseTo(9.670897714367, within(1e-5));
  }

  @Test
  void h2Norms() {
    // norm(ss(A, B, C, 0*D), 2), norm(d, 2)
    assertMatches(
        "2.784916002837 6.814538962486",
        Systems.continuous(A, B, C, "0 0; 0 0; 0 0").h2Norm(),
        d.h2Norm());
  }

  @Test
  void singularValues() {
    // svd(freqresp(s, 2)), and the same for d
    assertMatches("2.910105532501 0.4111926724407", s.singularValues(2));
    assertMatches("4.564369904025 1.464908309375", d.singularValues(2));
    assertMatches("4.564369904025 4.564369904025", d.largestSingularValues(new double[] {2, -2}));
  }

  @Test
  void polesLeastStableFirst() {
    // pole(s)
    assertMatches(
        "-0.7810556412285 2.395523260286; -0.7810556412285 -2.395523260286; -3.937888717543 0",
        s.poles().stream().flatMapToDouble(p -> DoubleStream.of(p.real, p.imaginary)).toArray());
  }

  @Test
  void regulators() {
    DMatrixRMaj q = CommonOps_DDRM.diag(1, 2, 3);
    DMatrixRMaj r = matrix("2 0.5; 0.5 1");
    // lqr(A, B, Q, R)
    assertMatches(
        "0.3319621787529 -0.2549981879231 0.2136285170381;"
            + "-0.2567183206223 1.113313828664 -0.2333419895853",
        Lqr.continuous(matrix(A), matrix(B), q, r).gain().orElseThrow().data);
    // dlqr(Ad, B, Q, R)
    assertMatches(
        "0.08935133589727 0.2168762495263 -0.34756334179;"
            + "-0.2660235525648 0.1826044976493 0.1636790196162",
        Lqr.discrete(matrix(AD), matrix(B), q, r).gain().orElseThrow().data);
  }

  @Test
  void responses() {
    // step(s, 0:0.5:2)(:, 3, 1)
    assertMatches(
        "0.3 1.159080808167 1.396656020553 1.15567056467 0.9329343134325",
        s.stepResponse(new double[] {1, 0}, 2, 5).output(2));
    // initial(s, [1; -1; 2], 0:0.5:2)(:, 1)
    assertMatches(
        "3 0.1209058917718 -0.4518788511537 -0.1578747857919 0.1458604653471",
        s.initialResponse(new double[] {1, -1, 2}, 2, 5).output(0));
    // step(d, 0:0.1:0.4)(:, 3, 1)
    assertMatches("0.3 2.3 3.9 4.33 3.565", d.stepResponse(new double[] {1, 0}, 0.4, 99).output(2));
    // lsim(d, [0 1; zeros(4, 2)])(:, 3)
    assertMatches(
        "0.4 -2 1.7 2.52 1.39", d.impulseResponse(new double[] {0, 1}, 0.4, 99).output(2));
  }
}
