package org.polygain.study.internal;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.polygain.api.SolveContext;
import org.polygain.engine.internal.Wiring;
import org.polygain.experiments.Polygain;
import org.polygain.formats.SdpaFiles;
import org.polygain.formats.internal.problem.ProblemFile;
import org.polygain.synthesis.Problem;

/** A problem in memory, which runs jobs in this process and checks their answers. */
abstract class Trial {
  final Wiring wiring;

  Trial(Wiring wiring) {
    this.wiring = wiring;
  }

  static Trial load(Subject subject, Wiring wiring) {
    List<Path> sources = List.of(subject.file());
    Trial trial;
    if (subject.kind() == Subject.Kind.SDPA) {
      trial = new ProgramTrial(SdpaFiles.read(subject.file()), wiring);
    } else {
      ProblemFile source = ProblemFile.read(subject.file(), subject.names(), notice -> {});
      sources = List.copyOf(source.sources());
      Problem problem = source.problem();
      trial =
          subject.kind().isProgram()
              ? new ProgramTrial(Polygain.synthesizer().program(problem), wiring)
              : new PlantTrial(problem, wiring);
    }
    subject.checkUnchanged(sources);
    return trial;
  }

  /** A timed run, and the independent check that completes it, which is not timed. */
  record Measured(Run run, Supplier<Run> checked) {}

  /** Builds the job's configuration, and times one solve. */
  abstract Measured solve(Job job, SolveContext context);

  /** Adds a solver's figures under names that are safe as keys and as columns. */
  static void addDetails(Map<String, Double> details, String group, Map<String, Double> figures) {
    for (Map.Entry<String, Double> figure : figures.entrySet()) {
      String name = figure.getKey().strip().replaceAll("[^\\p{L}\\p{N}]+", "-");
      details.merge(group + "." + name, figure.getValue(), Double::sum);
    }
  }

  static SolveContext context(Conditions conditions, double seconds) {
    return SolveContext.defaults()
        .withThreads(conditions.threads())
        .withTimeLimit(Duration.ofNanos((long) (seconds * 1e9)));
  }
}
