package org.polygain.experiments.internal.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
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
  List<Peer> chosen = List.of(Peer.values());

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
    List<Peer> wanted = none ? List.of() : chosen;
    wanted.stream()
        .filter(peer -> !peer.isInstalled())
        .forEach(peer -> System.err.println(peer.command + " is not installed, and is skipped"));
    return wanted.stream().filter(Peer::isInstalled).toList();
  }

  Best measure(Peer peer, Path program, OptionalDouble gap, double cap, Effort effort, Path scratch)
      throws IOException, InterruptedException {
    Best best = new Best(threads.get(0), peer.run(program, gap, threads.get(0), cap, scratch));
    for (int count : threads.subList(1, threads.size())) {
      // A run that is already slower than the best need not finish.
      boolean toBeat = best.sample.isAnswer();
      Sample sample = peer.run(program, gap, count, toBeat ? best.sample.median() : cap, scratch);
      if (sample.isAnswer()
          || (!toBeat && sample.finished() && sample.median() < best.sample.median())) {
        best = new Best(count, sample);
      }
    }
    int count = best.threads;
    return new Best(
        count, effort.repeat(best.sample, k -> peer.run(program, gap, count, cap, scratch)));
  }
}
