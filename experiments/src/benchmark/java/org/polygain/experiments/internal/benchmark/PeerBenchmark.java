package org.polygain.experiments.internal.benchmark;

import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.polygain.api.ConeProgram;
import org.polygain.engine.internal.Configuration;
import org.polygain.experiments.Polygain;
import org.polygain.formats.ProblemFiles;
import org.polygain.reports.internal.Numbers;
import org.polygain.reports.internal.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A certified design against the peers on the full program. */
@Command(
    name = "peers",
    description = "Our whole design against CSDP, SDPA and DSDP on the same reduced LMI.")
final class PeerBenchmark extends Suite {
  private static final List<String> USUAL =
      List.of("paper-2", "affine-n4-k10", "affine-n6-k12", "affine-n20-k4", "affine-n40-k2");

  @Mixin Effort effort = new Effort(5, 60, 8);
  @Mixin Peers peers = new Peers();

  @Option(names = "--solver", paramLabel = "NAME", description = "Our solver.")
  String solver = Configuration.DEFAULT_SOLVER;

  @Option(
      names = "--gap",
      paramLabel = "GAP",
      description = "Our gap in gamma, which sets the peers' tolerance.")
  double gap = 1e-3;

  @Option(names = "--peer-defaults", description = "Leave each peer at its default tolerance.")
  boolean peerDefaults;

  @Option(
      names = "--patience",
      paramLabel = "RATIO",
      description = "Stop a peer at so many times the fastest one before it.")
  double patience = 3;

  private Table runs =
      Table.of(
          "problem",
          "program",
          "threads",
          "status",
          "γ",
          "against ours",
          "median s",
          "spread",
          "peak MB");
  private Table ratios =
      Table.of(
          "problem",
          "fastest peer",
          "its s",
          "ours warm s",
          "ratio warm",
          "ours whole s",
          "ratio whole");

  @Override
  void measure() throws IOException, InterruptedException {
    List<Peer> installed = peers.installed();
    for (String name : names(USUAL)) {
      compare(name, installed);
    }
    print(
        "Our time includes certification. A peer's is its process on the exported program, from its start to its last iteration, at "
            + (peerDefaults
                ? "its default tolerance"
                : "the tolerance that pins γ to the same gap of " + gap)
            + " and with its best number of threads.",
        runs);
    print("Against the fastest peer that agrees with our γ or was still running:", ratios);
  }

  private void compare(String name, List<Peer> installed) throws IOException, InterruptedException {
    Sample warm =
        effort.warm(
            supervisor,
            subject(name),
            candidate(solver, Map.of("gap", Double.toString(gap))),
            CORES);
    // An idle JVM may still be compiling.
    supervisor.close();
    double gamma = warm.value();
    row(name, "polygain, warm", CORES, warm, gamma);
    Sample whole =
        effort.whole(
            file(name), List.of("--solver", solver, "--gap", Double.toString(gap)), "", scratch());
    row(name, "polygain, whole process", CORES, whole, gamma);
    if (installed.isEmpty() || Double.isNaN(gamma)) {
      return;
    }
    ConeProgram program;
    try {
      program = Polygain.synthesizer().program(ProblemFiles.read(file(name)));
    } catch (IllegalArgumentException tooLarge) {
      System.err.println(name + " cannot be given to the peers: " + tooLarge.getMessage());
      return;
    }
    Map<String, Sample> rivals = new LinkedHashMap<>();
    OptionalDouble tolerance =
        peerDefaults
            ? OptionalDouble.empty()
            : OptionalDouble.of(Peer.matchingTolerance(gap, gamma));
    double cap = effort.cap;
    for (Peer peer : installed) {
      Peers.Best best = peers.measure(peer, program, tolerance, cap, effort);
      Sample sample =
          best.sample().answering(best.sample().status(), 1 / Math.sqrt(-best.sample().value()));
      row(name, peer.name(), best.threads(), sample, gamma);
      if (agrees(sample, gamma) || !sample.finished()) {
        rivals.put(peer.name(), sample);
        cap = Math.min(cap, Math.max(1, patience * sample.median()));
      }
    }
    rivals.entrySet().stream()
        .min(Comparator.comparingDouble(rival -> rival.getValue().median()))
        .ifPresent(
            fastest ->
                ratios =
                    add(
                        ratios,
                        label(name),
                        fastest.getValue().finished() ? fastest.getKey() : "none finished",
                        fastest.getValue().time(),
                        warm.time(),
                        ratio(fastest.getValue(), warm),
                        whole.time(),
                        ratio(fastest.getValue(), whole)));
  }

  /** Each of the two may be a gap away from the optimum, and on either side of it. */
  private boolean agrees(Sample sample, double gamma) {
    return Math.abs(sample.value() / gamma - 1) <= 2 * gap;
  }

  private static String ratio(Sample peer, Sample ours) {
    return ours.isOptimal()
        ? (peer.finished() ? "" : "over ") + Numbers.significant(peer.median() / ours.median(), 3)
        : ours.status();
  }

  private void row(String name, String program, int threads, Sample sample, double gamma) {
    String check =
        Double.isNaN(sample.value())
            ? Numbers.MISSING
            : "%+.3f%%".formatted(100 * (sample.value() / gamma - 1))
                + (agrees(sample, gamma) ? "" : ", differs");
    runs =
        add(
            runs,
            label(name),
            program,
            threads,
            sample.status(),
            Numbers.significant(sample.value(), 6),
            check,
            sample.time(),
            sample.spread(),
            sample.memory());
  }
}
