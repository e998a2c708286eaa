package org.polygain.synthesis.internal.program;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.polygain.synthesis.DesignConstraint;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.internal.algebra.Affine;
import org.polygain.synthesis.internal.lmi.GainModel;
import org.polygain.synthesis.internal.lmi.HInfinityCost;
import org.polygain.synthesis.internal.lmi.Inequality;
import org.polygain.synthesis.internal.lmi.Sheet;
import org.polygain.synthesis.internal.lmi.Specification;
import org.polygain.synthesis.internal.lmi.SquaredGamma;
import org.polygain.synthesis.internal.model.Polytope;
import org.polygain.synthesis.internal.model.Structure;
import org.polygain.synthesis.internal.scaling.Frame;

/** What a specification's constraints turn out to ask for, once they are written on symbols. */
public final class Specifications {
  private Specifications() {}

  /** Returns a specification with the structure that its constraints ask for. */
  public static Specification of(
      Polytope polytope, DesignConstraint goal, List<DesignConstraint> constraints) {
    Plant centre = polytope.centre();
    int n = centre.states();
    int m = centre.inputs();
    Structure structure = Structure.full(m, n);
    // The inequality in μ multiplies B1 by itself.
    DesignConstraint linear =
        goal instanceof HInfinityCost && polytope.isPerturbed(Plant.Part.B1)
            ? new SquaredGamma()
            : goal;
    Specification free =
        new Specification(polytope, linear, List.copyOf(constraints), structure, GainModel.FREE);
    int patterns = 0;
    int measurements = 0;
    for (DesignConstraint constraint : constraints) {
      Sheet<Affine> sheet = new Sheet<>(symbols(free), polytope, centre, part -> null, "");
      constraint.impose(sheet);
      for (boolean[][] pattern : sheet.patterns()) {
        if (pattern.length != m || Arrays.stream(pattern).anyMatch(row -> row.length != n)) {
          throw new IllegalArgumentException(
              constraint.name() + " must cover " + m + " inputs and " + n + " states");
        }
        structure = structure.within(pattern);
        patterns++;
      }
      for (DMatrixRMaj measurement : sheet.measurements()) {
        if (measurement.numCols != n) {
          throw new IllegalArgumentException(constraint.name() + " must have " + n + " columns");
        }
        structure = Structure.outputFeedback(centre, measurement);
        measurements++;
      }
    }
    if (measurements > 1 || (measurements == 1 && patterns > 0)) {
      throw new IllegalArgumentException("give one measurement, or patterns, but not both");
    }
    return free.with(structure);
  }

  /** Returns the inequalities that differ between vertices. */
  public static List<Inequality> varying(Specification specification) {
    return specification.imposed(symbols(specification)).entrySet().stream()
        .filter(inequality -> inequality.getValue().degree() > 0)
        .map(Map.Entry::getKey)
        .toList();
  }

  private static Symbols symbols(Specification specification) {
    return new Symbols(
        specification, Frame.identity(specification.states(), specification.inputs()));
  }
}
