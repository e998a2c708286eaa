package org.polygain.outside.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.polygain.api.ConeProgram;
import org.polygain.api.ConeSolver;
import org.polygain.api.Setting;
import org.polygain.api.Settings;
import org.polygain.api.Solution;
import org.polygain.api.SolveContext;

/** A solver that is another program. It is no service, so that only its name brings it in. */
public final class OutsideSolver implements ConeSolver {
  /** The phase from the program's start to its last iteration, without our share of the work. */
  public static final String SOLVING = "solving";

  /** The statistic of the program's resident memory, where the system tells it. */
  public static final String PEAK_MEGABYTES = "peakMegabytes";

  private final Dialect dialect;
  private final SearchPath path;

  OutsideSolver(Dialect dialect, SearchPath path) {
    this.dialect = dialect;
    this.path = path;
  }

  /** Returns them all, installed or not. */
  public static List<OutsideSolver> all() {
    SearchPath path = SearchPath.system();
    return List.of(
        new OutsideSolver(new Csdp(), path),
        new OutsideSolver(new Sdpa(), path),
        new OutsideSolver(new Dsdp(), path));
  }

  /** Returns the program's file, if it is installed. */
  public Optional<Path> location() {
    return path.find(dialect.names().command());
  }

  /** Says what is missing, and which package has it. */
  public String howToInstall() {
    return "there is no program %s on the PATH; on Debian or Ubuntu, run: sudo apt install %s"
        .formatted(dialect.names().command(), dialect.names().debianPackage());
  }

  @Override
  public String name() {
    return dialect.names().solver();
  }

  @Override
  public String description() {
    return dialect.names().description();
  }

  @Override
  public List<Setting<?>> settings() {
    return dialect.settings();
  }

  /**
   * {@inheritDoc}
   *
   * @throws UncheckedIOException if the program cannot be started, or its files cannot be written
   */
  @Override
  public Solution solve(ConeProgram program, Settings settings, SolveContext context) {
    return solve(program, settings, context, Duration.ofNanos(Long.MAX_VALUE));
  }

  /** The same with a further time limit, which counts from the start of the process. */
  public Solution solve(
      ConeProgram program, Settings settings, SolveContext context, Duration processLimit) {
    try {
      Path executable = location().orElseThrow(() -> new IOException(howToInstall()));
      return new Invocation(dialect, executable, program, settings, context, processLimit).run();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure.getMessage(), failure);
    }
  }
}
