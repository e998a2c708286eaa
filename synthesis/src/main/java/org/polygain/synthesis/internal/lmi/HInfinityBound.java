package org.polygain.synthesis.internal.lmi;

import org.polygain.synthesis.Design;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.internal.algebra.Mat;

/** An H∞ norm of at most a given γ. */
public record HInfinityBound(double gamma) implements DesignConstraint, SignDecided {
  @Override
  public String name() {
    return "gamma " + gamma;
  }

  @Override
  public void impose(Design design) {
    Sheet<?> sheet = (Sheet<?>) design;
    if (sheet.polytope().isPerturbed(Plant.Part.B1)) {
      check(design);
    } else {
      BoundedReal.impose(
          sheet, design.constant(Mat.scalar(1 / (gamma * gamma))), BoundedReal.Form.REDUCED);
    }
  }

  @Override
  public void check(Design design) {
    BoundedReal.check(design, design.constant(Mat.scalar(gamma)));
  }
}
