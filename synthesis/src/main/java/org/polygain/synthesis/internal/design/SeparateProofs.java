package org.polygain.synthesis.internal.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.internal.analysis.Criterion;
import org.polygain.synthesis.internal.analysis.WorstCase;
import org.polygain.synthesis.internal.analysis.WorstPlant;
import org.polygain.synthesis.internal.job.Job;
import org.polygain.synthesis.internal.lmi.Stability;
import org.polygain.synthesis.internal.local.Descent;
import org.polygain.synthesis.internal.model.Controller;
import org.polygain.synthesis.internal.model.Controllers;
import org.polygain.synthesis.internal.model.PlantFamily;
import org.polygain.synthesis.internal.proof.Cover;
import org.polygain.synthesis.internal.proof.Guarantee;

/**
 * Proves each requirement on what a descent found, with certificates of its own.
 *
 * @param proofRoom the share by which a bound may be above the true worst norm
 */
record SeparateProofs(Job job, Request request, PlantFamily family, double proofRoom) {
  /**
   * A good controller with states gives all plants nearly the same norm, and the last digits of
   * that take hundreds of pieces. After so many iterations, this much room will do.
   */
  private static final long PATIENCE = 2000;

  private static final double FLAT_ROOM = 0.005;

  /** A proved controller, and the worst plant for it. */
  record Proved(Guarantee guarantee, WorstCase worst) {
    double cost() {
      return guarantee.cost();
    }
  }

  Optional<Proved> prove(Descent.Found found) {
    Controllers.Closed closed =
        request.provable(request.controllers().close(family, found.point()));
    if (!closed.hasEnclosure()) {
      return Optional.empty();
    }
    Controller controller = closed.controller();
    Partition partition = new Partition(job, closed.family(), controller);
    List<Cover> others = new ArrayList<>();
    for (DesignConstraint constraint : request.specification().constraints()) {
      Optional<Cover> cover =
          Verifier.isOfTheGain(constraint) ? Optional.empty() : partition.prove(constraint, 1);
      if (cover.isEmpty()
          && !(Verifier.isOfTheGain(constraint)
              && Verifier.holdsFor(controller, constraint, closed.family().polytope()))) {
        return Optional.empty();
      }
      cover.ifPresent(others::add);
    }
    if (!request.hasNorm()) {
      return partition
          .prove(new Stability(), 1)
          .flatMap(stable -> Guarantee.of(stable, others))
          .map(guarantee -> new Proved(guarantee, worst(closed, found.hardest())));
    }
    long before = job.totals().iterations();
    Partition.Bracket bracket =
        partition.bracket(
            request.norm(),
            worst(closed, found.hardest()),
            known ->
                request.wanted().stream()
                    .filter(level -> level > known)
                    .findFirst()
                    .orElse((1 + room(job.totals().iterations() - before)) * known),
            Optional.empty());
    return Guarantee.of(bracket.cover(), others)
        .map(guarantee -> new Proved(guarantee, bracket.worst()));
  }

  /**
   * Returns how far a proof may stay above the true norm, after so many iterations of the solver.
   */
  private double room(long iterations) {
    boolean asked = job.options().pieces() > 0 || job.limits().timeLimitSeconds().isPresent();
    return request.feedback().isPresent() && iterations > PATIENCE && !asked
        ? Math.max(proofRoom, FLAT_ROOM)
        : proofRoom;
  }

  WorstCase worst(Controllers.Closed closed, List<double[]> suspects) {
    Criterion criterion =
        Partition.criterion(request.norm(), family.polytope().centre()).orElseThrow();
    return job.timed(
        "true norms",
        0,
        () ->
            new Partition(job, closed.family(), closed.controller())
                .search(WorstPlant.Effort.QUICK)
                .ofNorm(criterion, suspects));
  }
}
