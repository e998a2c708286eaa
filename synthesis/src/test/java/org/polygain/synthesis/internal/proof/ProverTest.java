package org.polygain.synthesis.internal.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.polygain.synthesis.Plant.Part.A;
import static org.polygain.synthesis.Plant.Part.B1;
import static org.polygain.synthesis.Plant.Part.B2;
import static org.polygain.synthesis.Plants.matrix;
import static org.polygain.synthesis.internal.proof.Claims.IN_TURN;
import static org.polygain.synthesis.internal.proof.Claims.claim;
import static org.polygain.synthesis.internal.proof.Claims.failures;
import static org.polygain.synthesis.internal.proof.Claims.hInfinity;
import static org.polygain.synthesis.internal.proof.Claims.lag;
import static org.polygain.synthesis.internal.proof.Claims.listed;
import static org.polygain.synthesis.internal.proof.Claims.proves;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polygain.linalg.internal.Dense;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.GainConstraints;
import org.polygain.synthesis.LmiRegion;
import org.polygain.synthesis.Parameter;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Plants;
import org.polygain.synthesis.PoleRegion;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.lmi.Certificate;
import org.polygain.synthesis.internal.lmi.H2Cost;
import org.polygain.synthesis.internal.lmi.Specification;
import org.polygain.synthesis.internal.lmi.Stability;
import org.polygain.synthesis.internal.model.BoxPolytope;
import org.polygain.synthesis.internal.model.Channel;
import org.polygain.synthesis.internal.model.Controller;
import org.polygain.synthesis.internal.model.ListedPolytope;
import org.polygain.synthesis.internal.model.Perturbation;
import org.polygain.synthesis.internal.model.Polytope;
import org.polygain.synthesis.internal.program.Specifications;

/** Each false claim here has a true twin that differs from it by a hair. */
class ProverTest {
  private static final Polytope LAG = listed(lag(-1));
  private static final DMatrixRMaj NO_GAIN = new DMatrixRMaj(1, 2);

  @Test
  void gammaMustBeAboveTheNorm() {
    Claim above = claim(0, 1, 1 + 1e-12);
    Proof proof = Prover.prove(hInfinity(LAG), above, IN_TURN).proof().orElseThrow();
    assertThat(proof.claim()).isSameAs(above);
    assertThat(proof.vertices()).isOne();
    for (double gamma :
        new double[] {1, Math.nextDown(1.0), 1 - 1e-12, -2, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertThat(proves(LAG, claim(0, 1, gamma))).as("gamma %s", gamma).isFalse();
    }
    assertThat(failures(LAG, claim(0, 1, 1))).containsExactly(Polytope.CENTRE);
  }

  @Test
  void aSlightlyIndefiniteXDoesNotHideAnUnstableMode() {
    // Neither w nor z reaches the second mode, so a negative X satisfies the main inequality.
    Plant.Builder plant = Plants.plant("-1 0; 0 1", "1; 0", "0; 0", "1 0", "0");
    assertThat(proves(listed(plant.build()), claim(NO_GAIN, matrix("1 0; 0 -1e-30"), 2))).isFalse();
    assertThat(
            proves(
                listed(plant.set(A, matrix("-1 0; 0 -1")).build()),
                claim(NO_GAIN, matrix("1 0; 0 1e-30"), 2)))
        .isTrue();
  }

  @Test
  void aSingularXThatFactorsInDoublesIsRefused() {
    Polytope idle = listed(Plants.plant("-1 0; 0 -1", "0; 0", "0; 0", "0 0", "0").build());
    assertThat(Dense.cholesky(matrix("2 2; 2 2"))).isPresent();
    assertThat(proves(idle, claim(NO_GAIN, matrix("2 2; 2 2"), 1))).isFalse();
    assertThat(proves(idle, claim(NO_GAIN, matrix("2 2; 2 2.000000001"), 1))).isTrue();
  }

  @Test
  void anXThatIsPositiveOnlyInItsLastPlaceIsRefused() {
    Polytope idle = listed(Plants.plant("-1 0; 0 -1", "0; 0", "0; 0", "0 0", "0").build());
    assertThat(proves(idle, claim(NO_GAIN, matrix("1 1; 1 " + Math.nextUp(1.0)), 1))).isFalse();
  }

  @ParameterizedTest
  @EnumSource(names = {"B1", "C"})
  void oneUncertainEndIsCovered(Plant.Part part) {
    // The norm is 2 at the upper vertex, and X = 1/c² is best there.
    double x = part == B1 ? 1 : 0.25;
    Polytope box = BoxPolytope.ofRadii(lag(-1), Map.of(part, Mat.scalar(1)));
    assertThat(proves(box, claim(0, x, 2.000001))).isTrue();
    assertThat(failures(box, claim(0, x, 1.999999))).containsExactly(BigInteger.ONE);
  }

  @Test
  void aParameterWithOneValueCounts() {
    Polytope shifted =
        BoxPolytope.ofParameters(
            lag(-2), List.of(Parameter.of("p", 1, 1).withSlope(A, Mat.scalar(1))));
    assertThat(proves(shifted, claim(0, 1, 0.999))).isFalse();
    assertThat(proves(shifted, claim(0, 1, 1.001))).isTrue();
  }

  @Test
  void anUnsymmetricXIsRefused() {
    // A rotation that grows, for which A·X + X'·A' is negative definite.
    Polytope growing = listed(Plants.plant("0.1 1; -1 0.1", "0; 0", "0; 0", "0 0", "0").build());
    assertThat(proves(growing, claim(NO_GAIN, matrix("1 0.5; -0.5 1"), 1))).isFalse();
    assertThat(proves(growing, claim(NO_GAIN, matrix("1 -0.5; 0.5 1"), 1))).isFalse();
  }

  @Test
  void oneChangedBitOfALargeGainMatters() {
    double a = 0x1p40;
    Polytope fast = listed(lag(a));
    assertThat(proves(fast, claim(a + 1 + 0x1p-6, 1, 1))).isTrue();
    assertThat(proves(fast, claim(a + 1, 1, 1))).isFalse();
  }

  @Test
  void aTrueClaimThatPlainDoublesCouldNotCheckIsRefused() {
    // The pole at −1 is the last bit of the gain.
    assertThat(proves(listed(lag(0x1p52)), claim(0x1p52 + 1, 1, 2))).isFalse();
    assertThat(proves(listed(lag(0x1p42)), claim(0x1p42 + 1, 1, 2))).isTrue();
    // The same cancellation in z: C − D·K is 1.
    for (double large : new double[] {0x1p52, 0x1p42}) {
      Plant plant = Plants.plant("-1", "1", "0", "" + (large + 1), "1").build();
      assertThat(proves(listed(plant), claim(large, 1, 2))).isEqualTo(large == 0x1p42);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e160, 1e300, 1e-170, 1e-300})
  void overflowAndUnderflowProveNothingFalse(double size) {
    Polytope driven = listed(lag(-1).toBuilder().set(B1, Mat.scalar(size)).build());
    assertThat(proves(driven, claim(0, 1, size / 2))).as("half the norm").isFalse();
    Polytope unstable = listed(Plants.plant("" + size, "0", "0", "0", "0").build());
    assertThat(proves(unstable, claim(0, size, 1))).as("unstable").isFalse();
    Polytope cancelled = listed(Plants.plant("-1", "0", "" + -size, "0", "0").build());
    assertThat(proves(cancelled, claim(Math.max(size, 2 / size), 1, 1)))
        .as("destabilized")
        .isFalse();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e100, 1e-100})
  void extremeUnitsAreNoObstacle(double size) {
    Polytope driven = listed(lag(-1).toBuilder().set(B1, Mat.scalar(size)).build());
    assertThat(proves(driven, claim(0, 1, 1.000001 * size))).isTrue();
    assertThat(proves(driven, claim(0, 1, 0.999999 * size))).isFalse();
  }

  @Test
  void theFailingVerticesOfAListAreNamed() {
    Polytope lags = listed(lag(-2), lag(-0.9), lag(-3), lag(-0.95));
    assertThat(failures(lags, claim(0, 0.9, 1.02)))
        .containsExactly(BigInteger.ONE, BigInteger.valueOf(3));
    assertThat(
            Prover.prove(hInfinity(lags), claim(0, 0.9, 1.12), IN_TURN)
                .proof()
                .orElseThrow()
                .vertices())
        .isEqualTo(4);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 0x5A3C7, 0xFFFFF})
  void oneBadVertexAmongAMillionIsFound(int bad) {
    // Each parameter moves the pole by 1/32, and only at one vertex do all move it to the right.
    List<Parameter> parameters =
        IntStream.range(0, 20)
            .mapToObj(
                k ->
                    Parameter.of("p" + k, -1, 1)
                        .withSlope(A, Mat.scalar((bad >> k & 1) == 1 ? 0x1p-5 : -0x1p-5)))
            .toList();
    Polytope box = BoxPolytope.ofParameters(lag(-1 - 20 * 0x1p-5), parameters);
    assertThat(failures(box, claim(0, 1, 1 - 1e-9))).containsExactly(BigInteger.valueOf(bad));
    assertThat(
            Prover.prove(hInfinity(box), claim(0, 1, 1 + 1e-9), IN_TURN)
                .proof()
                .orElseThrow()
                .vertices())
        .isEqualTo(1 << 20);
  }

  @Test
  void theRoundingOfThePolytopeIsCovered() {
    Polytope box = BoxPolytope.ofRadii(lag(-2), Map.of(A, Mat.scalar(1)));
    for (Polytope exact : List.of(LAG, listed(lag(-1), lag(-2)), box)) {
      Polytope rounded = exact.withRounding(Map.of(A, Mat.scalar(1e-6)));
      assertThat(proves(exact, claim(0, 1, 1 + 5e-7))).isTrue();
      assertThat(proves(rounded, claim(0, 1, 1 + 5e-7))).isFalse();
      assertThat(proves(rounded, claim(0, 1, 1 + 1e-4))).isTrue();
    }
  }

  @Test
  void roundingOffTheDiagonalIsCoveredToo() {
    // The norm is B1·C + D11, so each radius adds its own size to it.
    for (Plant.Part part : List.of(Plant.Part.B1, Plant.Part.C, Plant.Part.D11)) {
      DMatrixRMaj radii = LAG.centre().matrix(part).createLike();
      radii.set(0, 1e-6);
      Polytope rounded = LAG.withRounding(Map.of(part, radii));
      assertThat(proves(rounded, claim(0, 1, 1 + 9e-7))).isFalse();
      assertThat(proves(rounded, claim(0, 1, 1 + 1e-4))).isTrue();
    }
  }

  @Test
  void everyConstraintIsPartOfTheProof() {
    Claim claim = claim(1, 2, 1);
    assertThat(
            proves(
                LAG,
                claim,
                PoleRegion.decay(1.999999),
                PoleRegion.radius(2.000001),
                GainConstraints.normAtMost(1.000001),
                Plants.mask("1")))
        .isTrue();
    for (DesignConstraint broken :
        List.of(
            PoleRegion.decay(2),
            PoleRegion.radius(2),
            GainConstraints.normAtMost(0.999999),
            Plants.mask("0"))) {
      assertThat(proves(LAG, claim, broken)).as(broken.name()).isFalse();
    }
  }

  @Test
  void anH2CostMustBeAboveTheNorm() {
    // The Gramian of 1/(s + 1) is 1/2.
    Specification h2 = Specifications.of(LAG, new H2Cost(OptionalDouble.empty()), List.of());
    Certificate gramian =
        new Certificate(Mat.scalar(0.5 + 1e-10), Map.of("0:W", Mat.scalar(0.5 + 2e-10)));
    for (double square : new double[] {0.5 + 3e-10, 0.5}) {
      Claim claim = new Claim(Controller.stateFeedback(Mat.scalar(0)), gramian, Math.sqrt(square));
      assertThat(Prover.prove(h2, claim, IN_TURN).proof().isPresent()).isEqualTo(square > 0.5);
    }
  }

  @Test
  void aScheduleCannotTurnAnUnfinishedProofIntoOne() {
    Schedule forgetful =
        new Schedule() {
          @Override
          public void forEach(int count, double flops, IntConsumer task) {
            IntStream.range(0, count - 1).forEach(task);
          }
        };
    Polytope box = BoxPolytope.ofRadii(lag(-1), Map.of(B2, Mat.scalar(0.5), A, Mat.scalar(0.5)));
    for (Polytope polytope : List.of(listed(lag(-2), lag(1)), box)) {
      assertThatThrownBy(() -> Prover.prove(hInfinity(polytope), claim(0, 1, 1), forgetful))
          .hasMessage("a part was not run");
    }
  }

  @Test
  void aLongScanTellsOfItsProgress() {
    List<Double> shares = new ArrayList<>();
    Schedule listening =
        new Schedule() {
          @Override
          public void progress(double share) {
            shares.add(share);
          }
        };
    // The last of 128 parts holds the one bad vertex.
    Polytope box =
        BoxPolytope.ofParameters(
            lag(-1 - 17 * 0x1p-5),
            Collections.nCopies(17, Parameter.of("p", -1, 1).withSlope(A, Mat.scalar(0x1p-5))));
    assertThat(Prover.prove(hInfinity(box), claim(0, 1, 1 - 1e-9), listening).failures())
        .hasSize(1);
    assertThat(shares).containsExactly(0.5, 1.0);
  }

  @Test
  void aScheduleMayAbandonAProofAtAnyCheckpoint() {
    Schedule impatient =
        new Schedule() {
          @Override
          public void checkpoint() {
            throw new CancellationException();
          }
        };
    assertThatThrownBy(() -> Prover.prove(hInfinity(LAG), claim(0, 1, 2), impatient))
        .isInstanceOf(CancellationException.class);
    assertThatThrownBy(() -> Parts.of(impatient, 1, 0, index -> index))
        .isInstanceOf(CancellationException.class);
  }

  /** Returns a plant of one state whose A and B2 change by h·Δ·ea and h·Δ·eb. */
  private static Polytope perturbed(Plant plant, double h, double ea, double eb) {
    return ((ListedPolytope) listed(plant))
        .withPerturbation(
            new Perturbation(Mat.scalar(h), Map.of(A, Mat.scalar(ea), B2, Mat.scalar(eb)), 1));
  }

  /** Returns a claim in which the goal and the first constraint have the same multiplier. */
  private static Claim withMultiplier(double gain, double x, double multiplier, double cost) {
    DMatrixRMaj value = Mat.scalar(multiplier);
    return new Claim(
        Controller.stateFeedback(Mat.scalar(gain)),
        new Certificate(
            Mat.scalar(x), Map.of("0:multiplier 0,0,0", value, "1:multiplier 0,0,0", value)),
        cost);
  }

  @Test
  void gammaMustHoldForEveryDelta() {
    // The worst pole is −0.5, or 0.5 in discrete time, and the norm there is 2.
    Polytope continuous = perturbed(lag(-1), 0.5, 1, 0);
    Polytope discrete = perturbed(lag(0.25).toBuilder().sampleTime(1).build(), 0.25, 1, 0);

    assertThat(proves(continuous, withMultiplier(0, 0.5, 1, 2.000001))).isTrue();
    assertThat(proves(discrete, withMultiplier(0, 0.5, 2, 2.000001))).isTrue();
    for (Polytope ball : List.of(continuous, discrete)) {
      assertThat(proves(ball, claim(0, 0.5, 1.999999))).as("no multiplier").isFalse();
      for (double multiplier : new double[] {1, 2, 0, -1, -1e9, 1e-300, 1e300, Double.NaN}) {
        assertThat(proves(ball, withMultiplier(0, 0.5, multiplier, 1.999999)))
            .as("multiplier %s", multiplier)
            .isFalse();
      }
    }
  }

  @Test
  void theGainCarriesTheUncertaintyOfB2() {
    // Under K = 1 the pole is −1 + Δ·(EA − EB)/4.
    Claim nominal = withMultiplier(1, 1, 1e-9, 1.000001);
    assertThat(proves(perturbed(lag(0), 0.25, 1, 1), nominal)).isTrue();

    Polytope adding = perturbed(lag(0), 0.25, 1, -1);
    assertThat(proves(adding, nominal)).isFalse();
    assertThat(proves(adding, withMultiplier(1, 0.5, 4, 1.999999))).isFalse();
    assertThat(proves(adding, withMultiplier(1, 0.5, 4, 2.000001))).isTrue();
  }

  @Test
  void aRegionMustHoldForEveryDelta() {
    // The pole is anywhere from −1.5 to −0.5.
    Polytope ball = perturbed(lag(-1), 0.5, 1, 0);
    Claim claim = withMultiplier(0, 0.5, 1, 3);

    for (double room : new double[] {1e-6, -1e-6}) {
      for (DesignConstraint region :
          List.of(
              PoleRegion.decay(0.5 - room),
              PoleRegion.radius(1.5 + room),
              LmiRegion.disc(-1, 0.5 + room),
              LmiRegion.of(Mat.scalar(-3 - room), Mat.scalar(-1)))) {
        assertThat(proves(ball, claim, region)).as(region.name()).isEqualTo(room > 0);
      }
    }
  }

  @Test
  void aSectorMustHoldForADeltaThatRotates() {
    // The poles of −I + 0.6·Δ fill a disc, whose least damping is 0.8.
    DMatrixRMaj unit = Mat.identity(2);
    Polytope ball =
        ((ListedPolytope) listed(Plants.plant("-1 0; 0 -1", "0; 0").build()))
            .withPerturbation(new Perturbation(Dense.scaled(0.6, unit), Map.of(A, unit), 1));
    DMatrixRMaj multiplier = Mat.scalar(1 / 0.6);
    Claim claim =
        new Claim(
            Controller.stateFeedback(NO_GAIN),
            new Certificate(
                unit,
                Map.of(
                    "0:multiplier 0,0,0",
                    multiplier,
                    "1:multiplier 0,0,0",
                    multiplier,
                    "1:multiplier 0,1,1",
                    multiplier)),
            0);

    for (double ratio : new double[] {0.799999, 0.800001}) {
      Specification sector =
          Specifications.of(ball, new Stability(), List.of(PoleRegion.damping(ratio)));
      assertThat(Prover.prove(sector, claim, IN_TURN).proof().isPresent()).isEqualTo(ratio < 0.8);
    }
  }

  @Test
  void aRegionHoldsTheImaginaryPartsOfEveryVertex() {
    // The poles are −2 ± w·i for w from 1 to 3, and the region is |Im s| < height.
    Plant plant = Plants.plant("-2 2; -2 -2", "0; 0", "0; 0", "0 0", "0").build();
    Polytope box = BoxPolytope.ofRadii(plant, Map.of(A, matrix("0 1; 1 0")));
    Claim claim = claim(NO_GAIN, Mat.identity(2), 1);

    for (double height : new double[] {3.000001, 2.999999}) {
      LmiRegion strip =
          LmiRegion.of(Dense.scaled(-2 * height, Mat.identity(2)), matrix("0 1; -1 0"));
      assertThat(proves(box, claim, strip)).isEqualTo(height > 3);
    }
  }

  @Test
  void anH2CostIsThatOfItsOwnOutput() {
    // Under K = 1 the Gramian is 1/4, and the output 5·x + u is 4·x, where z is x.
    Channel own = new Channel(Mat.scalar(5), Mat.scalar(1), false);
    Specification h2 =
        Specifications.of(LAG, new H2Cost(OptionalDouble.empty(), Optional.of(own)), List.of());

    for (double square : new double[] {4.000001, 3.999999}) {
      Certificate gramian =
          new Certificate(Mat.scalar(0.25 + 1e-10), Map.of("0:W", Mat.scalar(square - 1e-9)));
      Claim claim = new Claim(Controller.stateFeedback(Mat.scalar(1)), gramian, Math.sqrt(square));
      assertThat(Prover.prove(h2, claim, IN_TURN).proof().isPresent()).isEqualTo(square > 4);
    }
  }
}
