package org.polygain.synthesis.internal.lmi;

import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.LmiRegion;
import org.polygain.synthesis.PoleRegion;

/**
 * Marks a constraint whose quadratic forms depend on the plant through one product ρ'·[A B1 B2; C
 * D11 D]·κ alone. Over entrywise intervals the worst plant then has the signs sᵢ·tⱼ of ρ and κ, so
 * those vertices decide it.
 *
 * <p>A damping sector is not of this kind, nor is a general region: its form is a sum of such
 * products. Users cannot make the claim, since a proof must not rest on one.
 */
public interface SignDecided {
  static boolean holdsFor(DesignConstraint constraint) {
    return constraint instanceof SignDecided
        || (constraint instanceof LmiRegion other && other.isDisc())
        || (constraint instanceof PoleRegion region && region.kind() != PoleRegion.Kind.DAMPING);
  }
}
