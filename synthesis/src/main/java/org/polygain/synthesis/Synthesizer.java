package org.polygain.synthesis;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.polygain.api.ConeProgram;
import org.polygain.api.ConeSolver;
import org.polygain.api.Setting;
import org.polygain.api.SolveContext;

/** Designs certified gains with one solver. It is immutable and thread-safe. */
public final class Synthesizer {
  /** Returns a synthesizer with the default settings. */
  public static Synthesizer using(ConeSolver solver) {
    throw new UnsupportedOperationException();
  }

  /** Returns the settings of synthesis itself, such as {@code gap} and {@code preset}. */
  public static List<Setting<?>> settings() {
    throw new UnsupportedOperationException();
  }

  /** Sets a key of synthesis or of the solver; IllegalArgumentException if unknown or invalid. */
  public Synthesizer with(String key, Object value) {
    throw new UnsupportedOperationException();
  }

  /** Sets the time limit, threads, cancellation and iteration listener of a whole design. */
  public Synthesizer withContext(SolveContext context) {
    throw new UnsupportedOperationException();
  }

  /** Reports stages and notices. */
  public Synthesizer withListener(DesignListener listener) {
    throw new UnsupportedOperationException();
  }

  /** Designs a gain. */
  public Result solve(Problem problem) {
    throw new UnsupportedOperationException();
  }

  /** Finds what a gain achieves. */
  public Verification verify(Problem problem, DMatrixRMaj gain) {
    throw new UnsupportedOperationException();
  }

  /** Returns certified designs with ever fewer nonzeros in the gain, the full one first. */
  public List<Result> sparsify(Problem problem) {
    throw new UnsupportedOperationException();
  }

  /** Returns the full program in the user's units; its optimum is −μ, or the squared H2 cost. */
  public ConeProgram program(Problem problem) {
    throw new UnsupportedOperationException();
  }
}
