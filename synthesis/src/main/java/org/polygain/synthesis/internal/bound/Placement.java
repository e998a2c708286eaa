package org.polygain.synthesis.internal.bound;

import static org.polygain.synthesis.Plant.Part.A;
import static org.polygain.synthesis.Plant.Part.B1;
import static org.polygain.synthesis.Plant.Part.B2;
import static org.polygain.synthesis.Plant.Part.C;

import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Vertex;
import org.polygain.synthesis.internal.lmi.Region;
import org.polygain.synthesis.internal.lmi.Specification;
import org.polygain.synthesis.internal.lmi.Stability;
import org.polygain.synthesis.internal.model.ListedPolytope;

/**
 * The part of a specification whose answer theory knows: the poles of the centre plant alone can be
 * put in any region that has a point and holds the fixed modes.
 */
public final class Placement {

  private Placement() {}

  /** Returns the centre's A and B2 with the pole regions alone, if its poles can be placed. */
  public static Optional<Specification> of(Specification whole) {
    Plant centre = whole.polytope().centre();
    Region region = Region.of(whole);
    if (region.isEmpty() || !FixedModes.outside(region, centre, whole.structure()).isEmpty()) {
      return Optional.empty();
    }
    int n = centre.states();
    Plant.Builder bare =
        Plant.builder()
            .set(A, centre.matrix(A))
            .set(B2, centre.matrix(B2))
            .set(B1, new DMatrixRMaj(n, 1))
            .set(C, new DMatrixRMaj(1, n));
    centre.sampleTime().ifPresent(bare::sampleTime);
    return Optional.of(
        new Specification(
            new ListedPolytope(List.of(Vertex.of("the centre", bare.build()))),
            new Stability(),
            whole.constraints().stream().filter(Region::isOne).toList(),
            whole.structure(),
            whole.gainModel()));
  }
}
