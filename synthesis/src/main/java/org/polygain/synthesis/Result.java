package org.polygain.synthesis;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ejml.data.DMatrixRMaj;
import org.polygain.api.Status;

/**
 * What a design found. Whenever it gives γ, the inequality behind γ is proved on the whole
 * uncertain set, for exactly this K and this certificate. Users do not implement it.
 */
public interface Result {
  /** Returns how the design ended. */
  Outcome outcome();

  /** Returns the outcome in words: why, what the lower bound refers to, and what to do. */
  String message();

  /** Returns the name of the solver that was chosen. */
  String solver();

  /** Returns the names of the solvers that ran, in the order of their first run. */
  List<String> solversRun();

  /** Returns K, for u = −K·x. */
  Optional<DMatrixRMaj> gain();

  /** Returns L, for u = −L·y, under output feedback. */
  Optional<DMatrixRMaj> outputGain();

  /**
   * Returns the controller of a problem with {@link Problem#feedback}. One with states has no K and
   * no L; nor has a static one a K where its measurement is uncertain.
   */
  default Optional<Compensator> controller() {
    return Optional.empty();
  }

  /** Returns X, the certificate, in the user's coordinates: of x, then of a controller's states. */
  Optional<DMatrixRMaj> certificate();

  /** Returns what proves the bounds where no single X does, as with constant parameters. */
  default List<Piece> pieces() {
    return List.of();
  }

  /** Returns the multipliers that go with X, under norm-bounded uncertainty. */
  default List<Multiplier> multipliers() {
    return List.of();
  }

  /**
   * Returns the largest true value of the minimized norm that was found, with constant parameters.
   * The true worst norm lies between it and the proven bound.
   */
  default OptionalDouble worstNorm() {
    return OptionalDouble.empty();
  }

  /** Returns the plant that has the {@link #worstNorm}. */
  default Optional<Vertex> worstPlant() {
    return Optional.empty();
  }

  /** Returns the proven bound on the H∞ norm. A pure H2 design has none. */
  OptionalDouble gamma();

  /**
   * Returns a γ below which no gain has a certificate. With a structure or a bound on the gain, the
   * {@link #message} says which gains it covers.
   */
  OptionalDouble gammaLowerBound();

  /** Returns the proven bound on the H2 norm, where that is the objective. */
  OptionalDouble h2();

  /** Returns an H2 cost below which no gain has a certificate. */
  OptionalDouble h2LowerBound();

  /** Returns the certified cost of the convex restriction, where refinement went on from it. */
  OptionalDouble restrictedCost();

  /** Returns the solver's iterations, summed over all its runs. */
  long iterations();

  /** Returns the wall-clock time, certification included. */
  double seconds();

  /** Returns the seconds of each phase of the design. */
  Map<String, Double> phaseSeconds();

  /** Returns the number of vertices of the polytope. */
  BigInteger totalVertices();

  /**
   * Returns how many vertices the proof covered one by one or by bounds; they decide all others.
   */
  BigInteger scannedVertices();

  /** Returns the plants that the solver saw at the end. The hardest vertices are among them. */
  List<Vertex> workingSet();

  /** Returns the solver's own last iterate on the way to the optimum, if it ran. */
  Optional<Raw> raw();

  /** A solver's iterate before certification. It proves nothing. */
  interface Raw {
    /** Returns the solver's own verdict. */
    Status status();

    /** Returns μ = 1/γ² as the solver claims it; for H2, the square of the cost. */
    double mu();

    /** Returns Y·X⁻¹, unless X is singular. */
    Optional<DMatrixRMaj> gain();

    /** Returns X. */
    DMatrixRMaj x();

    /** Returns the iterations of all runs in the search for the optimum. */
    int iterations();

    /** Returns the size of the most negative eigenvalue in its program, recomputed; 0 if none. */
    double violation();

    /** Returns the solver's own figures of that run. */
    Map<String, Double> statistics();

    /** Returns the solver's seconds by phase, summed over all its runs. */
    Map<String, Double> phaseSeconds();
  }
}
