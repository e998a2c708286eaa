package org.polygain.synthesis.internal.design;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Vertex;
import org.polygain.synthesis.internal.bound.FixedModes;
import org.polygain.synthesis.internal.fullorder.FullOrder;
import org.polygain.synthesis.internal.job.Job;
import org.polygain.synthesis.internal.lmi.GainNormBound;
import org.polygain.synthesis.internal.lmi.H2Cost;
import org.polygain.synthesis.internal.lmi.Region;
import org.polygain.synthesis.internal.lmi.Specification;
import org.polygain.synthesis.internal.model.Controllers;
import org.polygain.synthesis.internal.model.PlantFamily;
import org.polygain.synthesis.internal.model.Sensors;
import org.polygain.synthesis.internal.model.Structure;
import org.polygain.synthesis.internal.model.WiredPlant;
import org.polygain.synthesis.internal.result.Conclusion;
import org.polygain.synthesis.internal.result.Diagnosis;
import org.polygain.synthesis.internal.search.ConvexDesign;

/**
 * What single plants of a family show. Only what rules out a controller for one real plant, with no
 * shared certificate, rules out any.
 */
record OnePlant(Job job, Request request) {
  /** The plants whose own optimum is found, for the lower bound. */
  private static final int BOUNDING_PLANTS = 4;

  /** The accuracy of a full-order optimum, as a share of the gap. */
  private static final double ACCURACY_SHARE = 0.01;

  /** Returns the largest optimum of some plants, each with the best controller of any structure. */
  double lowerBound(List<double[]> hardest) {
    PlantFamily family = request.family().get();
    return Stream.concat(hardest.stream(), Stream.of(family.centre()))
        .limit(family.polytope().isOnePlant() ? 1 : BOUNDING_PLANTS)
        .takeWhile(point -> !job.isStopped())
        .mapToDouble(point -> lowerBound(family.vertex(point)))
        .max()
        .orElse(0);
  }

  private double lowerBound(Vertex vertex) {
    Specification specification = request.specification();
    OptionalDouble measured =
        sensors()
            .map(sensors -> ofMeasured(vertex.plant(), sensors))
            .orElseGet(OptionalDouble::empty);
    List<DesignConstraint> bounds =
        specification.constraints().stream().filter(GainNormBound.class::isInstance).toList();
    // A proof in pieces is to come for more than one plant, and sets its patience by this program.
    return measured.isPresent() && bounds.isEmpty() && specification.polytope().isOnePlant()
        ? measured.getAsDouble()
        : Math.max(
            measured.orElse(0),
            ConvexDesign.lowerBound(job, request.alone(vertex, request.norm(), bounds).relaxed()));
  }

  private OptionalDouble ofMeasured(Plant plant, Sensors sensors) {
    FullOrder full = request.fullOrder(plant, sensors, job);
    double accuracy = ACCURACY_SHARE * Math.min(1, job.options().gap());
    return job.timed(
        "lower bound",
        0,
        () ->
            request.specification().goal() instanceof H2Cost
                ? full.leastH2().stream().map(least -> (1 - accuracy) * least).findFirst()
                : full.lowerBound(accuracy));
  }

  private Optional<Sensors> sensors() {
    return request
        .feedback()
        .map(Controllers::sensors)
        .or(
            () ->
                request
                    .specification()
                    .structure()
                    .measurement()
                    .map(cy -> new Sensors.Given(cy, Optional.empty())));
  }

  /** Returns why the centre, or one of so many corners, has no controller even on its own. */
  Optional<Conclusion> hopeless(int corners) {
    PlantFamily family = request.family().get();
    Specification specification = request.specification();
    return Stream.concat(Stream.of(family.vertex(family.centre())), family.someCorners(corners))
        .takeWhile(vertex -> !job.isStopped())
        .flatMap(vertex -> fixedMode(vertex).stream())
        .findFirst()
        .or(
            () ->
                Region.of(specification).isEmpty()
                    ? Optional.of(Diagnosis.ofEmptyRegion(specification))
                    : Optional.empty());
  }

  /**
   * A mode that no static gain on the measurements moves, no controller with states moves either.
   */
  private Optional<Conclusion> fixedMode(Vertex vertex) {
    if (request.feedback().isEmpty()) {
      return FixedModes.unstable(vertex, request.specification().structure())
          .map(fixed -> Diagnosis.ofFixedMode(request.specification(), vertex, fixed.mode()));
    }
    WiredPlant wired = WiredPlant.of(vertex.plant(), request.feedback().get().sensors(), 0);
    Structure measured = Structure.outputFeedback(wired.plant(), wired.cy());
    return FixedModes.unstable(Vertex.of(vertex.label(), wired.plant()), measured)
        .map(fixed -> Diagnosis.ofHiddenMode(vertex, fixed.mode()))
        .or(
            () ->
                Optional.of(Region.of(request.specification()))
                    .filter(
                        region ->
                            !region.isEmpty() && !request.specification().constraints().isEmpty())
                    .flatMap(
                        region ->
                            FixedModes.outside(region, wired.plant(), measured).stream()
                                .findFirst())
                    .map(mode -> Diagnosis.ofHiddenPole(request.specification(), vertex, mode)));
  }
}
