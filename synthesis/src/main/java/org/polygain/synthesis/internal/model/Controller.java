package org.polygain.synthesis.internal.model;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.polygain.synthesis.Compensator;
import org.polygain.synthesis.internal.algebra.Ball;

/**
 * The feedback u = −K·x.
 *
 * @param enclosure holds K; under output feedback also the exact L·Cy, of which K is the rounding,
 *     so that one proof covers both
 * @param outputGain L, where K = L·Cy
 * @param compensator the controller that K stands for, on the plants of an {@link Interconnection}
 */
public record Controller(
    Ball enclosure, Optional<DMatrixRMaj> outputGain, Optional<Compensator> compensator) {
  public static Controller stateFeedback(DMatrixRMaj gain) {
    return new Controller(Ball.exactly(gain), Optional.empty(), Optional.empty());
  }

  static Controller outputFeedback(DMatrixRMaj gain, DMatrixRMaj measurement) {
    Ball product = Ball.exactly(gain).times(Ball.exactly(measurement));
    return new Controller(product.aboutRounded(), Optional.of(gain), Optional.empty());
  }

  /** Returns K. */
  public DMatrixRMaj gain() {
    return enclosure.rounded();
  }
}
