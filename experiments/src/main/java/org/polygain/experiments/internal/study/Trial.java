package org.polygain.experiments.internal.study;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.polygain.api.SolveContext;
import org.polygain.experiments.Polygain;
import org.polygain.experiments.internal.wiring.Wiring;
import org.polygain.formats.SdpaFiles;
import org.polygain.formats.internal.io.Refusal;
import org.polygain.formats.internal.problem.ProblemFile;
import org.polygain.synthesis.Problem;

/** A problem in memory, which runs jobs in this process and checks their answers. */
abstract class Trial {
  /** The subject is not the file that the study was planned with. */
  private static final String CHANGED =
      "changed while the study ran; restore it, and run the command again";

  final Wiring wiring;

  Trial(Wiring wiring) {
    this.wiring = wiring;
  }

  static Trial load(Subject subject, Wiring wiring) {
    List<Path> sources = new ArrayList<>();
    Trial trial;
    if (subject.kind() == Subject.Kind.SDPA) {
      sources.add(subject.file());
      trial = new ProgramTrial(SdpaFiles.read(subject.file()), wiring);
    } else {
      ProblemFile source = ProblemFile.read(subject.file(), subject.names(), notice -> {});
      sources.addAll(source.sources());
      Problem problem = source.problem();
      trial =
          subject.kind().isProgram()
              ? new ProgramTrial(Polygain.synthesizer().program(problem), wiring)
              : new PlantTrial(problem, wiring);
    }
    if (!Digests.of(sources).equals(subject.digest())) {
      throw Refusal.at(subject.file().toString(), 0, "", CHANGED);
    }
    return trial;
  }

  /** Builds the job's configuration, and times one solve. */
  abstract Run solve(Job job, SolveContext context);

  /** Returns the last run with what an independent check finds. */
  abstract Run check(Job job, Run run);

  /** Adds a solver's figures under names that are safe as keys and as columns. */
  static void addDetails(Map<String, Double> details, String group, Map<String, Double> figures) {
    figures.forEach(
        (name, value) ->
            details.merge(
                group + "." + name.strip().replaceAll("[^\\p{L}\\p{N}]+", "-"),
                value,
                Double::sum));
  }

  static SolveContext context(Conditions conditions, double seconds) {
    return SolveContext.defaults()
        .withThreads(conditions.threads())
        .withTimeLimit(Duration.ofNanos((long) (seconds * 1e9)));
  }
}
