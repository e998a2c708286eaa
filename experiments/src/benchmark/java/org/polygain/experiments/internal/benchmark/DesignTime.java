package org.polygain.experiments.internal.benchmark;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.polygain.experiments.Polygain;
import org.polygain.formats.ProblemFiles;
import org.polygain.synthesis.Outcome;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Result;
import org.polygain.synthesis.Synthesizer;

/** One whole design, for JMH. */
@State(Scope.Benchmark)
public class DesignTime {
  @Param("")
  public String file = "";

  @Param("")
  public String solver = "";

  private Supplier<Result> design =
      () -> {
        throw new IllegalStateException("JMH calls load first");
      };

  /** Reads the problem and wires the solver, which are not timed. */
  @Setup
  public void load() {
    Problem problem = ProblemFiles.read(Path.of(file));
    Synthesizer synthesizer = Polygain.synthesizer(solver);
    design = () -> synthesizer.solve(problem);
  }

  /** Designs and certifies a gain. The time of a design that fails would mean nothing. */
  @Benchmark
  public Result solve() {
    Result result = design.get();
    if (result.outcome() != Outcome.OPTIMAL) {
      throw new IllegalStateException(result.outcome() + ": " + result.message());
    }
    return result;
  }
}
