package org.polygain.experiments.internal.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.polygain.api.Setting;
import org.polygain.formats.SdpaFiles;
import org.polygain.reports.internal.Numbers;
import org.polygain.reports.internal.Table;
import org.polygain.study.internal.Subject;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Solver against solver on identical cone programs: ours warm, and the peers as processes. */
abstract class Contest extends Suite {
  static final String LEGEND =
      "Each cell has the median seconds, the status unless it is optimal, and in brackets the"
          + " objective's relative error. Ours are warm, with the program in memory; a peer is a process, from its start to its last iteration, that reads"
          + " a file, with its best number of threads.";

  @Mixin Effort effort = new Effort(3, 10, 1);
  @Mixin Peers peers = new Peers();

  @Option(names = "--solvers", split = ",", paramLabel = "NAME", description = "Our solvers.")
  List<String> solvers = allSolvers();

  Table table(List<Peer> installed, String... first) {
    List<String> header = new ArrayList<>(List.of(first));
    header.addAll(solvers);
    installed.forEach(peer -> header.add(peer.name()));
    return new Table(header, List.of());
  }

  List<Sample> ours(Subject subject, Map<String, String> settings)
      throws IOException, InterruptedException {
    List<Sample> samples = new ArrayList<>();
    for (String solver : solvers) {
      samples.add(effort.warm(supervisor, subject, candidate(solver, settings), CORES));
    }
    return samples;
  }

  /** Runs everyone on an SDPA file; with no tolerance, each at its default. */
  List<Sample> everyone(Path program, OptionalDouble tolerance, List<Peer> installed)
      throws IOException, InterruptedException {
    List<Sample> samples = ours(Subject.read(program, Map.of(), notice -> {}), settings(tolerance));
    for (Peer peer : installed) {
      samples.add(
          peers.measure(peer, SdpaFiles.read(program), tolerance, effort.cap, effort).sample());
    }
    return samples;
  }

  static Map<String, String> settings(OptionalDouble tolerance) {
    return tolerance.isEmpty()
        ? Map.of()
        : Map.of(Setting.TOLERANCE, Double.toString(tolerance.getAsDouble()));
  }

  static Table add(Table table, List<String> first, List<Sample> samples, double optimum) {
    List<String> row = new ArrayList<>(first);
    for (Sample sample : samples) {
      double error = Math.abs(sample.value() / optimum - 1);
      row.add(
          sample.time()
              + (sample.isOptimal() || sample.status().equals(Sample.CAPPED)
                  ? ""
                  : " " + sample.status())
              + (Double.isNaN(error)
                  ? ""
                  : " (%.0e)".formatted(error).replace("e-0", "e-").replace("e+0", "e")));
    }
    row.addAll(Collections.nCopies(table.header().size() - row.size(), Numbers.MISSING));
    return add(table, row.toArray());
  }
}
