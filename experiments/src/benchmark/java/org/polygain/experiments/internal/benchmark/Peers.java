package org.polygain.experiments.internal.benchmark;

import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.polygain.api.ConeProgram;
import picocli.CommandLine.Option;

/** Which peers run, and the search for each one's best number of threads. */
final class Peers {
  /** A peer's sample with its best number of threads. */
  record Best(int threads, Sample sample) {}

  @Option(
      names = "--peers",
      split = ",",
      paramLabel = "NAME",
      description = "Any of csdp, sdpa and dsdp.")
  List<String> chosen = Peer.names();

  @Option(names = "--no-peers", description = "Run our solvers alone.")
  boolean none;

  @Option(
      names = "--peer-threads",
      split = ",",
      paramLabel = "N",
      description = "The thread counts to try for each peer.")
  List<Integer> threads = Stream.of(1, Suite.CORES).distinct().toList();

  /** Returns the chosen peers that are on the PATH, and names the others. */
  List<Peer> installed() {
    List<Peer> wanted = none ? List.of() : chosen.stream().map(Peer::named).toList();
    wanted.stream()
        .filter(peer -> !peer.isInstalled())
        .forEach(
            peer ->
                System.err.println(peer.name() + " is skipped: " + peer.solver().howToInstall()));
    return wanted.stream().filter(Peer::isInstalled).toList();
  }

  Best measure(Peer peer, ConeProgram program, OptionalDouble gap, double cap, Effort effort)
      throws IOException, InterruptedException {
    Best best = new Best(threads.get(0), peer.run(program, gap, threads.get(0), cap));
    for (int count : threads.subList(1, threads.size())) {
      // A run that is already slower than the best need not finish.
      boolean toBeat = best.sample.isAnswer();
      Sample sample = peer.run(program, gap, count, toBeat ? best.sample.median() : cap);
      boolean faster = sample.finished() && sample.median() < best.sample.median();
      if (toBeat ? sample.isAnswer() && faster : sample.isAnswer() || faster) {
        best = new Best(count, sample);
      }
    }
    int count = best.threads;
    return new Best(count, effort.repeat(best.sample, k -> peer.run(program, gap, count, cap)));
  }
}
