package org.polygain.outside.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.FileNotFoundException;
import java.io.FileReader;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.ejml.data.DMatrixRMaj;
import org.polygain.api.ConeProgram;
import org.polygain.api.Constraint;
import org.polygain.api.Progress;
import org.polygain.api.Settings;
import org.polygain.api.Solution;
import org.polygain.api.SolveContext;
import org.polygain.api.Status;

/** One solve: write the file, follow the program, and read its answer. */
final class Invocation {
  /** The exit codes after Ctrl-C and kill, which may reach the program a moment before us. */
  private static final Set<Integer> SIGNALLED = Set.of(130, 143);

  private static final long SIGNAL_NANOS = 300_000_000;

  /** The exit codes of a program that could not be loaded. */
  private static final Set<Integer> NOT_LOADED = Set.of(126, 127);

  private static final long NANOS_BETWEEN_WEIGHINGS = 5_000_000;

  private final Dialect dialect;
  private final Path executable;
  private final ConeProgram program;
  private final Settings settings;
  private final SolveContext context;
  private final Duration processLimit;
  private final long start = System.nanoTime();
  private final Map<String, Double> phases = new LinkedHashMap<>();
  private String phase = "writing";
  private long phaseStart = start;
  private Progress heard = Progress.after(0);
  private String lastWords = "";
  private long peakBytes;

  Invocation(
      Dialect dialect,
      Path executable,
      ConeProgram program,
      Settings settings,
      SolveContext context,
      Duration processLimit) {
    this.dialect = dialect;
    this.executable = executable;
    this.program = program;
    this.settings = settings;
    this.context = context;
    this.processLimit = processLimit;
  }

  Solution run() throws IOException {
    Solution.Builder solution;
    try {
      solution = solve();
    } catch (Stopped stopped) {
      solution = withoutPoint(stopped.reason, "was stopped before it saved a point");
    }
    beginPhase("", System.nanoTime());
    phases.forEach(solution::phase);
    if (peakBytes > 0) {
      solution.statistic(OutsideSolver.PEAK_MEGABYTES, peakBytes / 0x1p20);
    }
    return solution.build();
  }

  private Solution.Builder solve() throws IOException {
    checkpoint();
    Reduction reduction = new Reduction(program, this::checkpoint);
    Map<Constraint, DMatrixRMaj> ray = reduction.contradiction(settings.tolerance());
    if (!ray.isEmpty()) {
      Solution.Builder infeasible = Solution.builder(program, Status.INFEASIBLE);
      ray.forEach(infeasible::multiplier);
      return infeasible.message("the equations contradict each other");
    }
    Blocks blocks = new Blocks(reduction.program(), this::checkpoint);
    Log log = dialect.newLog(blocks.order());
    Janitor janitor = Janitor.get();
    try (Scratch scratch = new Scratch(janitor.newFolder())) {
      Path folder = scratch.folder();
      blocks.write(folder.resolve(Dialect.PROGRAM), this::checkpoint);
      List<String> command = new ArrayList<>(List.of(executable.toString()));
      command.addAll(dialect.prepare(folder, settings, context.threads()));
      int exitCode;
      try (Child child = new Child(command, folder, context.threads(), janitor)) {
        exitCode = follow(child, log, reduction);
      }
      return log.claim().isEmpty()
          ? crash(exitCode)
          : conclude(reduction, blocks, log, folder.resolve(Dialect.ANSWER));
    }
  }

  /** Passes the iterations on until the program ends, and returns its exit code. */
  private int follow(Child child, Log log, Reduction reduction) {
    beginPhase(OutsideSolver.SOLVING, System.nanoTime());
    long lastIteration = phaseStart;
    long weighed = phaseStart;
    while (!child.hasEnded()) {
      Child.Line line = child.poll().orElse(null);
      if (line != null && !line.text().isBlank()) {
        int before = log.iterations();
        log.read(line.text()).map(reduction::restored).ifPresent(this::report);
        lastIteration = log.iterations() > before ? line.nanos() : lastIteration;
        lastWords = line.text().strip();
      }
      checkpoint();
      if (System.nanoTime() - phaseStart >= processLimit.toNanos()) {
        throw new Stopped(Status.TIME_LIMIT);
      }
      if (System.nanoTime() - weighed >= NANOS_BETWEEN_WEIGHINGS) {
        weighed = System.nanoTime();
        weigh(child);
      }
    }
    beginPhase("reading", log.iterations() > 0 ? lastIteration : System.nanoTime());
    return child.exitCode();
  }

  /** Holds the program to the memory that a solver in Java would have. */
  private void weigh(Child child) {
    peakBytes = child.peakBytes();
    if (peakBytes > Runtime.getRuntime().maxMemory()) {
      throw new OutOfMemoryError(name() + " took more memory than the heap's limit");
    }
  }

  /** Tells the listener of each iteration once, though a program may repeat or skip a line. */
  private void report(Progress progress) {
    while (heard.iteration() < progress.iteration()) {
      int next = heard.iteration() + 1;
      heard = next == progress.iteration() ? progress : Progress.after(next);
      context.listener().ifPresent(listener -> listener.onIteration(heard));
    }
  }

  private Solution.Builder conclude(Reduction reduction, Blocks blocks, Log log, Path file)
      throws IOException {
    Log.Claim claim = log.claim().orElseThrow();
    String ending = "ended with \"" + claim.words() + "\"";
    Answer answer = blocks.blankAnswer();
    try (BufferedReader text = new BufferedReader(new FileReader(file.toFile(), ISO_8859_1))) {
      dialect.read(text, answer);
    } catch (FileNotFoundException missing) {
      return withoutPoint(Status.STALLED, ending + ", and saved no point");
    } catch (IllegalArgumentException malformed) {
      return withoutPoint(
          Status.STALLED, ending + ", but its answer cannot be read: " + malformed.getMessage());
    }
    if (!answer.isFinite()) {
      return withoutPoint(Status.DIVERGED, ending + ", at a point that is not finite");
    }
    Iterate point = new Iterate(reduction.program(), answer.x, blocks.multipliers(answer));
    Progress end = point.progress(log.iterations());
    Verdict verdict = Verdict.of(name(), claim, point, end, settings);
    report(reduction.restored(end));
    return reduction
        .restored(point, verdict.status())
        .solution(verdict.status())
        .message(verdict.message())
        .progress(reduction.restored(end));
  }

  private Solution.Builder crash(int exitCode) throws IOException {
    if (NOT_LOADED.contains(exitCode)) {
      throw new IOException(
          "%s does not start (%s); install the package %s again"
              .formatted(executable, lastWords, dialect.names().debianPackage()));
    }
    long since = System.nanoTime();
    while (SIGNALLED.contains(exitCode) && System.nanoTime() - since < SIGNAL_NANOS) {
      LockSupport.parkNanos(SIGNAL_NANOS / 100);
      checkpoint();
    }
    String after = lastWords.isEmpty() ? "" : ", after \"" + lastWords + "\"";
    return withoutPoint(Status.STALLED, "ended with code " + exitCode + " and no answer" + after);
  }

  /** The figures of the last iteration are left out, as they are not those of x = 0. */
  private Solution.Builder withoutPoint(Status status, String story) {
    return Solution.builder(program, status)
        .message(name() + " " + story)
        .progress(Progress.after(heard.iteration()));
  }

  private void beginPhase(String next, long nanos) {
    phases.put(phase, Math.max(0, nanos - phaseStart) / 1e9);
    phase = next;
    phaseStart = nanos;
  }

  private String name() {
    return dialect.names().solver();
  }

  private void checkpoint() {
    Status reason = context.stopReason(start).orElse(null);
    if (reason != null) {
      throw new Stopped(reason);
    }
  }

  private static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;
    final Status reason;

    Stopped(Status reason) {
      this.reason = reason;
    }
  }
}
