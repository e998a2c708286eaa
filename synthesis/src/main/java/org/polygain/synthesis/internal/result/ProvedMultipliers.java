package org.polygain.synthesis.internal.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.Multiplier;
import org.polygain.synthesis.internal.lmi.HInfinityBound;
import org.polygain.synthesis.internal.lmi.Multipliers;
import org.polygain.synthesis.internal.proof.Guarantee;

/** The multipliers of a proof, as users see them. */
final class ProvedMultipliers {
  private ProvedMultipliers() {}

  static List<Multiplier> of(Optional<Guarantee> guarantee) {
    List<Multiplier> all = new ArrayList<>();
    guarantee
        .flatMap(Guarantee::quadratic)
        .ifPresent(
            proof ->
                Multipliers.of(proof.claim().certificate())
                    .forEach(
                        (inequality, matrix) ->
                            all.add(
                                new Multiplier(
                                    requirement(
                                        proof.specification().constraint(inequality.constraint())),
                                    matrix))));
    return List.copyOf(all);
  }

  private static String requirement(DesignConstraint proved) {
    return proved instanceof HInfinityBound ? "gamma" : ProvedPiece.requirement(proved);
  }
}
