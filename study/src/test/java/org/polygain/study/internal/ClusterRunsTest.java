package org.polygain.study.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polygain.api.ConeSolver;
import org.polygain.api.internal.cluster.Cluster;
import org.polygain.engine.internal.Wiring;
import org.polygain.formats.internal.io.AtomicFiles;

/** Studies on a cluster that shares no disk, and reports every run twice. */
class ClusterRunsTest implements Comparison.Observer {
  @TempDir Path folder;

  private final class Remote implements Cluster, Cluster.Host {
    private final int losses;
    private AutoCloseable shared;

    Remote(int losses) {
      this.losses = losses;
    }

    @Override
    public Parcel ship(Map<String, Path> files) throws IOException {
      Path copy = Files.createTempDirectory(folder, "parcel");
      for (Map.Entry<String, Path> file : files.entrySet()) {
        AtomicFiles.write(copy.resolve(file.getKey()), Files.readAllBytes(file.getValue()));
      }
      return new Parcel() {
        @Override
        public Path unpack() {
          return copy;
        }

        @Override
        public void close() {}
      };
    }

    @Override
    public <I, R> void run(
        Task<I, R> task, List<I> inputs, Consumer<R> reports, BooleanSupplier enough) {
      try {
        Files.move(folder.resolve("data"), folder.resolve("hidden"));
        for (I input : inputs) {
          R report = task.run(input, this);
          reports.accept(report);
          reports.accept(report);
        }
        Files.move(folder.resolve("hidden"), folder.resolve("data"));
      } catch (IOException | InterruptedException failure) {
        throw new AssertionError(failure);
      }
    }

    @Override
    public <T extends AutoCloseable> T shared(Class<T> type, Supplier<T> first) {
      if (shared == null) {
        shared = first.get();
      }
      return type.cast(shared);
    }

    @Override
    public void close() {
      ((WorkerPool) shared).close();
    }

    @Override
    public int cores() {
      return 1;
    }

    @Override
    public double worthSeconds() {
      return 0;
    }

    @Override
    public String name() {
      return "far/7";
    }

    @Override
    public List<Path> plugins() {
      return List.of();
    }

    @Override
    public ConeSolver solver(String name) {
      return Wiring.standard().solver(name);
    }

    @Override
    public boolean isCancelled() {
      return false;
    }

    @Override
    public int losses() {
      return losses;
    }
  }

  private void compare(int repetitions, Optional<Cluster> cluster) throws Exception {
    Overrides flags =
        new Overrides(
            List.of("interior-point"),
            Map.of(),
            Map.of("--repetitions", "" + repetitions, "--warmup", "0"),
            Optional.empty());
    List<String> files = List.of(folder.resolve("data/plants/lag.yaml").toString());
    Comparison comparison = new Comparison(folder.resolve("out"), this);
    assertThat(comparison.run(files, flags, Wiring.standard(), false, threads -> cluster)).isTrue();
  }

  @Test
  void aStudyMovesToAClusterAndBackWithEachRowOnce() throws Exception {
    // dx/dt = −x + w + u with z = (x, u), whose least γ is 1/√2.
    AtomicFiles.write(folder.resolve("data/A.csv"), "-1\n");
    Path absolute = folder.resolve("data/far/B.csv");
    AtomicFiles.write(absolute, "1\n");
    AtomicFiles.write(
        folder.resolve("data/plants/lag.yaml"), "A: ../A.csv\nB2: '" + absolute + "'");

    compare(1, Optional.empty());
    compare(2, Optional.of(new Remote(0)));
    compare(3, Optional.of(new Remote(3)));
    compare(4, Optional.empty());

    List<Run> rows =
        Files.readAllLines(folder.resolve("out/runs.jsonl")).stream().map(StoredForm::run).toList();
    assertThat(rows).extracting(Run::machine).containsExactly("local", "far/7", "far/7", "local");
    assertThat(rows.get(1).get(Measure.CERTIFIED))
        .isBetween(Math.sqrt(0.5), 1.001 * Math.sqrt(0.5))
        .isEqualTo(rows.get(0).get(Measure.CERTIFIED));
    assertThat(rows.get(2).ending()).isEqualTo(Ending.CRASHED);
    assertThat(rows.get(2).message()).contains("lost 3 times");
    assertThat(folder.resolve("out/index.html"))
        .content()
        .contains("far/7")
        .doesNotContain("may not compare");
  }

  @Test
  void thePageWarnsOfUnlikeMachines() throws IOException {
    Files.writeString(folder.resolve("two.dat-s"), Studies.AT_LEAST_TWO);
    Path file = Files.writeString(folder.resolve("study.yaml"), "problems: [two.dat-s]");
    try (StudyFolder store = StudyFolder.open(folder.resolve("out"))) {
      for (Job job : store.adopt(Studies.read(file), notice -> {})) {
        String machine = "node" + store.runs().size() % 2;
        Run run = Run.withoutResult(job.key(), Ending.CRASHED, "", 1).on(machine);
        store.save(new Supervisor.Answer(run, List.of()), Map.of("Processor", "of " + machine));
      }
    }
    new Comparison(folder.resolve("out"), this).redraw();

    assertThat(folder.resolve("out/index.html")).content().contains("may not compare", "of node1");
    assertThat(folder.resolve("out/machines.csv")).content().contains("node0,1,", "node1,2,");
  }

  @Override
  public void print(String text) {}

  @Override
  public void notice(String text) {}

  @Override
  public void progress(String text) {}

  @Override
  public BooleanSupplier cancellation() {
    return () -> false;
  }
}
