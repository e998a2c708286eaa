package org.polygain.synthesis;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.polygain.api.ConeProgram;
import org.polygain.api.ConeSolver;
import org.polygain.api.Setting;
import org.polygain.api.Settings;
import org.polygain.api.SolveContext;
import org.polygain.api.internal.cluster.Cluster;
import org.polygain.synthesis.internal.design.Designer;
import org.polygain.synthesis.internal.design.Request;
import org.polygain.synthesis.internal.design.Sparsifier;
import org.polygain.synthesis.internal.design.Verifier;
import org.polygain.synthesis.internal.job.Job;
import org.polygain.synthesis.internal.job.Options;

/** Designs certified gains with one solver. It is immutable and thread-safe. */
public final class Synthesizer {
  private final ConeSolver solver;
  private final Settings solverSettings;
  private final Options options;
  private final SolveContext context;
  private final DesignListener listener;
  private final Optional<Cluster> cluster;

  private Synthesizer(
      ConeSolver solver,
      Settings solverSettings,
      Options options,
      SolveContext context,
      DesignListener listener,
      Optional<Cluster> cluster) {
    this.solver = solver;
    this.solverSettings = solverSettings;
    this.options = options;
    this.context = context;
    this.listener = listener;
    this.cluster = cluster;
  }

  /** Returns a synthesizer with the default settings. */
  public static Synthesizer using(ConeSolver solver) {
    return new Synthesizer(
        solver,
        Settings.of(solver),
        new Options(Settings.of(settings())),
        SolveContext.defaults(),
        new DesignListener() {},
        Optional.empty());
  }

  /** Returns the settings of synthesis itself, such as {@code gap} and {@code preset}. */
  public static List<Setting<?>> settings() {
    return Options.DECLARED;
  }

  /**
   * Sets a key of synthesis, of the solver, or of both. A given {@code tolerance} holds for every
   * run of the solver, and a given {@code maxIterations} for their sum.
   *
   * @throws IllegalArgumentException if neither knows the key, or the value is not valid
   */
  public Synthesizer with(String key, Object value) {
    boolean own = options.settings().declares(key);
    boolean solvers = solverSettings.declares(key);
    if (!own && !solvers) {
      throw new IllegalArgumentException(
          "unknown setting '"
              + key
              + "' for "
              + solver.name()
              + "; use one of "
              + Stream.concat(solver.settings().stream(), settings().stream())
                  .map(Setting::key)
                  .distinct()
                  .collect(Collectors.joining(", ")));
    }
    return new Synthesizer(
        solver,
        solvers ? solverSettings.with(key, value) : solverSettings,
        own ? new Options(options.settings().with(key, value)) : options,
        context,
        listener,
        cluster);
  }

  /**
   * Sets the time limit, threads, cancellation and iteration listener of a whole design. After a
   * stop it takes up to two more seconds to certify the best iterate. A large plant may take a
   * tenth of the time limit, and after a cancellation as long as its proof needs.
   */
  public Synthesizer withContext(SolveContext changed) {
    return new Synthesizer(solver, solverSettings, options, changed, listener, cluster);
  }

  /** Reports stages and notices. */
  public Synthesizer withListener(DesignListener changed) {
    return new Synthesizer(solver, solverSettings, options, context, changed, cluster);
  }

  /**
   * Sends the long parts of proofs to other machines. Like its argument's type, it is no part of
   * the public API.
   */
  public Synthesizer withCluster(Cluster others) {
    return new Synthesizer(solver, solverSettings, options, context, listener, Optional.of(others));
  }

  /**
   * Designs a gain.
   *
   * @throws IllegalArgumentException if a constraint does not fit the plant
   */
  public Result solve(Problem problem) {
    try (Job job =
        (problem.hasNorm() ? this : with("gap", options.gapWithNoNorm())).open(problem)) {
      return Designer.design(job, design(problem));
    }
  }

  /**
   * Finds what a gain achieves, whoever designed it: K, or L if the problem has {@link Feedback}.
   *
   * @throws IllegalArgumentException if the gain does not fit the plant
   */
  public Verification verify(Problem problem, DMatrixRMaj gain) {
    if (problem.feedback().isPresent()) {
      return verify(problem, Compensator.gain(gain));
    }
    Plant centre = problem.plant().centre();
    Plant.check(gain, centre.inputs(), centre.states(), "K");
    try (Job job = open(problem)) {
      return Verifier.verify(job, request(problem), gain.copy());
    }
  }

  /**
   * Finds what a controller from the measurements achieves, whatever its order.
   *
   * @throws IllegalArgumentException if the controller does not fit the plant
   */
  public Verification verify(Problem problem, Compensator controller) {
    try (Job job = open(problem)) {
      return Verifier.verify(
          job, request(problem), problem.feedback().map(Feedback::sensors), controller);
    }
  }

  /**
   * Returns the design with all allowed entries, and then certified designs with ever fewer
   * nonzeros and a higher cost. If the problem asks for a γ, the sparser ones all meet it.
   */
  public List<Result> sparsify(Problem problem) {
    if (!problem.hasNorm()) {
      throw new UnsupportedException(
          "sparsify trades a norm against nonzeros, so it cannot be combined with norm: none; choose hinf or h2, or give the zeros as structure.mask");
    }
    try (Job job = open(problem)) {
      return Sparsifier.sweep(job, design(problem));
    }
  }

  /**
   * Returns the full program of one quadratic certificate, whatever the variation, in the user's
   * units; its optimum is −μ, or the squared H2 cost.
   *
   * @throws IllegalArgumentException if more than 65,536 vertices are needed to decide it
   */
  public ConeProgram program(Problem problem) {
    if (problem.feedback().isPresent()) {
      throw new IllegalArgumentException(
          "a controller from the measurements comes from a local search, and has no cone program; remove order, pid, D21 or G for that of state feedback");
    }
    return request(problem).fullProgram(problem.plant().polytope());
  }

  private Request design(Problem problem) {
    Request request = request(problem);
    return problem
        .feedback()
        .map(feedback -> request.with(feedback.controllers(problem.plant().centre())))
        .orElse(request);
  }

  private Job open(Problem problem) {
    return new Job(
        solver,
        solverSettings,
        options,
        context,
        listener,
        problem.plant().centre().states(),
        cluster);
  }

  private Request request(Problem problem) {

    return Request.of(
        problem, problem.channel(), problem.plant().polytope(), problem.plant()::family, options);
  }
}
