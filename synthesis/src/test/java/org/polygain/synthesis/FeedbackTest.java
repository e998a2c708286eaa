package org.polygain.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.polygain.synthesis.Plant.Part.D11;
import static org.polygain.synthesis.Plants.matrix;
import static org.polygain.synthesis.Plants.plant;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.polygain.api.SolveContext;
import org.polygain.linalg.internal.Eigenvalues;
import org.polygain.synthesis.internal.model.WiredPlant;

/** Controllers of a fixed structure, checked by the loop's transfer functions. */
class FeedbackTest {
  private static final Synthesizer USUAL = Solvers.INTERIOR_POINT.synthesizer;
  private static final Synthesizer COARSE = USUAL.with("gap", 0.02);

  /** G = b·c/(s + 1) + d, with y = G·u + w and z = (y/(s + 0.1), u/2). */
  private static Plant loop(double b, double c, double d) {
    return plant(
            "-1 0; " + c + " -0.1", "0; 1", b + "; " + d, "0 1; 0 0; " + c + " 0", "0; 0.5; " + d)
        .set(D11, matrix("0; 0; 1"))
        .build();
  }

  private static Parameter moving(String name, double low, double high, Plant atOne) {
    Parameter parameter = Parameter.of(name, low, high);
    for (Plant.Part part : Plant.Part.values()) {
      parameter =
          parameter.withSlope(
              part, CommonOps_DDRM.subtract(atOne.matrix(part), loop(0, 0, 0).matrix(part), null));
    }
    return parameter;
  }

  private static double peak(double b, double c, double d, UnaryOperator<Complex_F64> controller) {
    Complex_F64 one = new Complex_F64(1, 0);
    return IntStream.rangeClosed(-800, 800)
        .mapToObj(k -> new Complex_F64(0, Math.pow(10, k / 200.0)))
        .mapToDouble(
            s -> {
              Complex_F64 k = controller.apply(s);
              Complex_F64 g =
                  new Complex_F64(b * c, 0).divide(s.plus(one)).plus(new Complex_F64(d, 0));
              return Math.hypot(1 / Math.hypot(s.imaginary, 0.1), k.getMagnitude() / 2)
                  / one.plus(g.times(k)).getMagnitude();
            })
        .max()
        .orElseThrow();
  }

  private static UnaryOperator<Complex_F64> firstOrder(Compensator k) {
    return s ->
        new Complex_F64(k.c().get(0) * k.b().get(0), 0)
            .divide(new Complex_F64(-k.a().get(0), s.imaginary))
            .plus(new Complex_F64(k.d().get(0), 0));
  }

  @Test
  void aStaticGainSeesTheNoise() {
    // The norm is the larger of k and (1/k + √(1/k² + 4))/2.
    Result result =
        USUAL.solve(
            Plants.nominal(plant("0", "1 0", "1", "1; 0", "0; 1"))
                .withFeedback(Feedback.measuring(matrix("1"), matrix("0 1"))));

    assertThat(result.gamma().orElseThrow()).isBetween(Math.sqrt(2), 1.001 * Math.sqrt(2));
    assertThat(result.outputGain().orElseThrow().get(0)).isCloseTo(Math.sqrt(2), within(0.01));
    assertThat(result.gain().orElseThrow().data).isEqualTo(result.outputGain().orElseThrow().data);
  }

  @Test
  void aPidHasTheNormOfItsGains() {
    Problem problem =
        Problem.of("pid", UncertainPlant.nominal(loop(1, 1, 0.2)))
            .withFeedback(Feedback.fromLastOutputs(1).withPid(0.05));
    Result result = USUAL.solve(problem);
    Compensator.Pid pid = result.controller().orElseThrow().pids().get(0);
    double norm =
        peak(
            1,
            1,
            0.2,
            s ->
                new Complex_F64(pid.kp(), -pid.ki() / s.imaginary)
                    .plus(
                        new Complex_F64(0, pid.kd() * s.imaginary)
                            .divide(new Complex_F64(1, 0.05 * s.imaginary))));

    assertThat(result.gamma().orElseThrow()).isBetween(norm, 1.001 * norm);
  }

  @ParameterizedTest
  @EnumSource
  void theBoundHoldsWhereInputAndMeasurementAreBothUncertain(Problem.Variation variation) {
    UncertainPlant plant =
        UncertainPlant.affine(
            loop(0, 0, 0),
            List.of(moving("b", 0.8, 1.2, loop(1, 0, 0)), moving("c", 0.9, 1.1, loop(0, 1, 0))));
    Result result =
        COARSE.solve(
            Problem.of("loop", plant)
                .withFeedback(Feedback.fromLastOutputs(1).withOrder(1))
                .withVariation(variation));
    UnaryOperator<Complex_F64> controller = firstOrder(result.controller().orElseThrow());
    double worst =
        DoubleStream.of(0.72, 0.9, 1.1, 1.32)
            .map(gain -> peak(gain, 1, 0, controller))
            .max()
            .orElseThrow();

    assertThat(result.gamma().orElseThrow()).isGreaterThan(worst);
    assertThat(result.gammaLowerBound().orElseThrow()).isLessThan(worst);
    if (variation == Problem.Variation.CONSTANT) {
      assertThat(result.gamma().orElseThrow()).isLessThan(1.02 * worst);
    }
  }

  @Test
  void anyControllerIsVerifiedUnderAnUncertainFeedthrough() {
    Problem problem =
        Problem.of(
                "loop",
                UncertainPlant.affine(
                    loop(1, 1, 0), List.of(moving("d", -0.3, 0.3, loop(0, 0, 1)))))
            .withFeedback(Feedback.fromLastOutputs(1))
            .withVariation(Problem.Variation.CONSTANT);
    Compensator lag = Compensator.of(matrix("-0.1"), matrix("1"), matrix("1"), matrix("1"));
    double worst =
        DoubleStream.of(-0.3, 0, 0.3).map(d -> peak(1, 1, d, firstOrder(lag))).max().orElseThrow();
    Synthesizer quick = COARSE.with("stabilityMargin", false);

    assertThat(quick.verify(problem, lag).gamma().orElseThrow()).isBetween(worst, 1.02 * worst);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> quick.verify(problem, Compensator.gain(matrix("4"))))
        .withMessageContaining("may be singular");
  }

  @Test
  void thePolesOfTheWholeLoopStayInTheirRegion() {
    Plant mass = plant("0 1; 0 0", "0; 1").build();
    Problem problem =
        Problem.of("mass", UncertainPlant.nominal(mass))
            .withFeedback(Feedback.measuring(matrix("1 0")).withOrder(1))
            .with(PoleRegion.decay(0.5))
            .with(PoleRegion.radius(4));
    Compensator k = COARSE.solve(problem).controller().orElseThrow();
    DMatrixRMaj closed =
        new DMatrixRMaj(
            new double[][] {
              {0, 1, 0}, {-k.d().get(0), 0, -k.c().get(0)}, {k.b().get(0), 0, k.a().get(0)}
            });

    assertThat(Eigenvalues.abscissa(closed)).isLessThan(-0.5);
    assertThat(Eigenvalues.radius(closed)).isLessThan(4);
  }

  @Test
  void onlyAHiddenModeMakesASearchInfeasible() {
    Problem mass = Plants.nominal(plant("0 1; 0 0", "0; 1"));

    assertThat(USUAL.solve(mass.withFeedback(Feedback.measuring(matrix("1 0")))).outcome())
        .isEqualTo(Outcome.UNSOLVED);
    assertThat(
            USUAL
                .solve(mass.withFeedback(Feedback.measuring(matrix("0 1")).withOrder(2)))
                .outcome())
        .isEqualTo(Outcome.INFEASIBLE);
  }

  @Test
  void noControllerDependsOnTheThreads() {
    Problem problem =
        Plants.nominal(plant("0 1; -1 0", "0; 1"))
            .withFeedback(Feedback.measuring(matrix("1 0"), matrix("0.1 0")).withOrder(1));
    Function<Integer, double[]> design =
        threads ->
            WiredPlant.gainOf(
                    COARSE
                        .withContext(SolveContext.defaults().withThreads(threads))
                        .solve(problem)
                        .controller()
                        .orElseThrow())
                .data;

    assertThat(design.apply(2)).isEqualTo(design.apply(1));
  }

  @Test
  void sparsifyDropsTheSensorThatOnlyBringsNoise() {
    Problem problem =
        Plants.nominal(plant("0", "1 0 0", "1", "1; 0", "0; 1"))
            .withFeedback(Feedback.measuring(matrix("1; 1"), matrix("0 1 0; 0 0 5")));
    List<Result> designs = USUAL.sparsify(problem);
    Result sparsest = designs.get(designs.size() - 1);

    assertThat(sparsest.outputGain().orElseThrow().get(1)).isZero();
    assertThat(sparsest.gamma().orElseThrow()).isBetween(Math.sqrt(2), 1.002 * Math.sqrt(2));
  }

  @Test
  void theSlowPoleOfAWeightIsNamedWhereItBreaksARegion() {
    Problem problem =
        Problem.of("loop", UncertainPlant.nominal(loop(1, 1, 0)))
            .withFeedback(Feedback.fromLastOutputs(1).withFullOrder())
            .with(PoleRegion.decay(0.5));
    Result result = USUAL.solve(problem);

    assertThat(result.outcome()).isEqualTo(Outcome.INFEASIBLE);
    assertThat(result.message()).contains("at -0.1.");
  }

  @Test
  void aPeakJustAboveTheFeedthroughIsFound() {
    // A levitated ball, −2400/((s² − 1960)(0.004·s + 1)), with W_S = (s/3 + 15)/(s + 0.15) and W_KS
    // = 0.01.
    Plant ball =
        plant(
                "0 1 0 0; 1960 0 -2400 0; 0 0 -250 0; 1 0 0 -0.15",
                "0; 0; 0; 1",
                "0; 0; 250; 0",
                1 / 3.0 + " 0 0 14.95; 0 0 0 0; 1 0 0 0",
                "0; 0.01; 0")
            .set(D11, matrix(1 / 3.0 + "; 0; 1"))
            .build();
    Compensator pid =
        Compensator.of(
            matrix("0 0; 0 -2000"),
            matrix("1; 2000"),
            matrix("-15.516046178021686 68.9697766614055"),
            matrix("-71.07530875658813"));

    // NumPy gives 0.791882 at 55.3 rad/s; the gain at infinity is 0.785036.
    assertThat(Feedback.fromLastOutputs(1).closedLoop(ball, pid).hInfinityNorm().value())
        .isCloseTo(0.791882, within(1e-6));
  }
}
