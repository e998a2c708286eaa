package org.polygain.reports.internal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ejml.data.DMatrixRMaj;
import org.polygain.synthesis.ControlLaw;
import org.polygain.synthesis.Multiplier;
import org.polygain.synthesis.Result;
import org.polygain.synthesis.Verification;
import org.polygain.synthesis.Vertex;

/**
 * What is known of one control law, from a design or from a verification.
 *
 * @param pieces how many the proof has, where no single certificate does
 * @param hard the vertices to draw first
 */
record Evidence(
    ControlLaw law,
    OptionalDouble gamma,
    OptionalDouble h2,
    Optional<DMatrixRMaj> certificate,
    int pieces,
    List<Multiplier> multipliers,
    List<Vertex> hard,
    Optional<Vertex> worstPlant) {

  static Evidence of(ControlLaw law, Result result) {
    return new Evidence(
        law,
        result.gamma(),
        result.h2(),
        result.certificate(),
        result.pieces().size(),
        result.multipliers(),
        result.workingSet(),
        result.worstPlant());
  }

  static Evidence of(ControlLaw law, Verification found) {
    return new Evidence(
        law,
        found.gamma(),
        found.h2(),
        found.certificate(),
        found.pieces().size(),
        found.multipliers(),
        List.of(),
        Optional.of(found.worstVertex()));
  }
}
