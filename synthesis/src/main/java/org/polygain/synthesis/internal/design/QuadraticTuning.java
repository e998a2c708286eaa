package org.polygain.synthesis.internal.design;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.polygain.synthesis.internal.bound.FixedModes;
import org.polygain.synthesis.internal.job.Job;
import org.polygain.synthesis.internal.lmi.GainModel;
import org.polygain.synthesis.internal.lmi.Specification;
import org.polygain.synthesis.internal.local.Descent;
import org.polygain.synthesis.internal.model.Controller;
import org.polygain.synthesis.internal.model.Controllers;
import org.polygain.synthesis.internal.model.PlantFamily;
import org.polygain.synthesis.internal.proof.Claim;
import org.polygain.synthesis.internal.proof.Guarantee;
import org.polygain.synthesis.internal.proof.Proof;
import org.polygain.synthesis.internal.proof.Prover;
import org.polygain.synthesis.internal.result.Conclusion;
import org.polygain.synthesis.internal.result.Judge;
import org.polygain.synthesis.internal.scaling.Frame;
import org.polygain.synthesis.internal.search.Certified;
import org.polygain.synthesis.internal.search.ConvexDesign;
import org.polygain.synthesis.internal.search.PieceSearch;
import org.polygain.synthesis.internal.search.Refinement;
import org.polygain.synthesis.internal.search.StartSearch;

/**
 * Designs a structured controller for parameters that move. The descent on the true norm, which
 * holds them still, finds the valley; refinement then lowers the bound of one quadratic
 * certificate.
 */
record QuadraticTuning(Job job, Request request) {
  /** The room within each constraint that one certificate for all needs, as a share of its size. */
  private static final double SLACK = 0.02;

  /** The best controller for still parameters is often too sharp, so smaller ones are tried too. */
  private static final double[] ALLOWANCES = {1.01, 1.3};

  /** Refinement is exact unless the measurement is uncertain; then it starts anew, so often. */
  private static final int MOST_ROUNDS = 3;

  /** Returns points from which to refine. */
  private Stream<DMatrixRMaj> starts(Tuning tuning) {
    return tuning.search(List.of(), List.of(), SLACK, 0, true).stream()
        .limit(1)
        .flatMap(
            best ->
                Arrays.stream(ALLOWANCES)
                    .mapToObj(share -> tuning.shrunk(best, SLACK, share * Math.exp(best.cost()))))
        .map(Descent.Found::point)
        .takeWhile(point -> !job.isStopped());
  }

  /**
   * Returns the certified state feedback that is the best start for refinement, if there is one.
   */
  Optional<Certified> start() {
    return certified(
        starts(new Tuning(job, request)).map(point -> closed(point).controller().gain()).toList(),
        request.specification());
  }

  /**
   * Returns the cheapest of some gains that has a certificate, or else the first that leads to one.
   */
  private Optional<Certified> certified(List<DMatrixRMaj> gains, Specification posed) {
    return gains.stream()
        .flatMap(gain -> ConvexDesign.certify(job, posed, gain).certified().stream())
        .min(Comparator.comparingDouble(Certified::cost))
        .or(() -> gains.stream().flatMap(gain -> moved(posed, gain).stream()).findFirst());
  }

  private Optional<Certified> moved(Specification specification, DMatrixRMaj gain) {
    Frame frame =
        PieceSearch.frame(job, specification.with(GainModel.FIXED), Controller.stateFeedback(gain));
    return StartSearch.near(job, specification, frame)
        .flatMap(found -> ConvexDesign.certify(job, specification, found).certified());
  }

  /** Designs a controller from the measurements. */
  Conclusion design() {
    OnePlant alone = new OnePlant(job, request);
    Optional<Conclusion> hopeless = alone.hopeless(0);
    if (hopeless.isPresent()) {
      return hopeless.get();
    }
    PlantFamily family = request.family().get();
    double bound =
        alone.lowerBound(
            List.of(
                family.corner(BigInteger.ZERO),
                family.corner(family.corners().subtract(BigInteger.ONE))));
    if (bound > request.wanted().orElse(Double.POSITIVE_INFINITY)) {
      return request.judge(job).beyondOnePlant(bound);
    }
    double enough = request.wanted().orElse((1 + job.options().gap()) * bound);
    Tuning tuning = new Tuning(job, request);
    List<DMatrixRMaj> starts = starts(tuning).toList();
    Optional<Proof> best =
        starts.stream()
            .flatMap(point -> refined(point, enough).stream())
            .min(Comparator.comparingDouble(proof -> proof.claim().cost()));
    Judge judge = request.judge(job);
    return best.map(proof -> judge.certified(Guarantee.of(proof), bound, Judge.Shortfall.ONE_PLANT))
        .or(() -> alone.hopeless(FixedModes.MOST_VERTICES))
        .orElseGet(() -> judge.noController(bound, !starts.isEmpty()))
        .adding(tuning.onTime());
  }

  private Optional<Proof> refined(DMatrixRMaj start, double enough) {
    List<Proof> proofs = new ArrayList<>();
    DMatrixRMaj point = start;
    for (int round = 0;
        round < MOST_ROUNDS && !job.isStopped() && closed(point).hasEnclosure();
        round++) {
      Linearization near = new Linearization(request, point);
      Specification posed = near.specification();
      Optional<Certified> found =
          certified(List.of(near.gain()), posed)
              .map(first -> Refinement.refined(job, posed, first, enough));
      if (found.isEmpty()) {
        break;
      }
      point = near.point(found.get().gain());
      Optional<Proof> proof = prove(point, Optional.of(found.get().proof().claim()));
      if (proof.isPresent() && near.isExact()) {
        return proof;
      }
      proof.ifPresent(proofs::add);
    }
    // An inexact refinement may have led astray.
    prove(start, Optional.empty()).ifPresent(proofs::add);
    return proofs.stream().min(Comparator.comparingDouble(each -> each.claim().cost()));
  }

  private Controllers.Closed closed(DMatrixRMaj point) {
    return request.controllers().close(request.family().get(), point);
  }

  /** Proves a point on its true loop: by a certificate that is at hand, or else by its best one. */
  private Optional<Proof> prove(DMatrixRMaj point, Optional<Claim> likely) {
    Controllers.Closed closed = request.provable(closed(point));
    if (!closed.hasEnclosure()) {
      return Optional.empty();
    }
    Specification loop = request.closedBy(closed).specification();
    Function<Claim, Optional<Proof>> prover =
        claim ->
            job.phase(
                    "proof",
                    0,
                    () ->
                        Prover.prove(
                            loop,
                            new Claim(closed.controller(), claim.certificate(), claim.cost()),
                            job.schedule()))
                .flatMap(Prover.Verdict::proof);
    return likely
        .flatMap(prover)
        .or(
            () ->
                ConvexDesign.certify(job, loop, closed.controller())
                    .certified()
                    .map(Certified::proof));
  }
}
