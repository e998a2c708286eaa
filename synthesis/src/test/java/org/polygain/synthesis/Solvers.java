package org.polygain.synthesis;

import org.polygain.admm.classic.ClassicAdmm;
import org.polygain.admm.sgs.SgsAdmm;
import org.polygain.cuttingplane.CuttingPlane;
import org.polygain.interiorpoint.InteriorPoint;

/** A synthesizer for each solver, with the gap that its method is expected to close. */
enum Solvers {
  SGS(Synthesizer.using(new SgsAdmm()), 1e-3),
  CLASSIC(Synthesizer.using(new ClassicAdmm()), 1e-3),
  CUTTING_PLANE(Synthesizer.using(new CuttingPlane()), 1e-2),
  INTERIOR_POINT(Synthesizer.using(new InteriorPoint()), 1e-3);

  @SuppressWarnings("ImmutableEnumChecker") // A synthesizer is immutable.
  final Synthesizer synthesizer;

  final double gap;

  Solvers(Synthesizer synthesizer, double gap) {
    this.synthesizer = synthesizer.with("gap", gap);
    this.gap = gap;
  }

  /** Solves a problem, and checks whatever the result claims. */
  Result solve(Problem problem) {
    return Truth.checked(problem, synthesizer.solve(problem));
  }

  /** Solves with one more setting, and checks whatever the result claims. */
  Result solve(Problem problem, String key, Object value) {
    return Truth.checked(problem, synthesizer.with(key, value).solve(problem));
  }
}
