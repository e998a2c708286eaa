package org.polygain.experiments.internal.cli;

import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.polygain.api.internal.cluster.Cluster;
import org.polygain.engine.internal.UsageException;
import org.polygain.engine.internal.Wiring;
import org.polygain.synthesis.Synthesizer;
import picocli.CommandLine.Option;

/** The flag that sends work to Spark. Nothing of Spark is loaded without it. */
final class SparkOptions {
  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description = "Spread the work over Apache Spark: local[2], spark://HOST:7077, ...")
  private @Nullable String master;

  boolean isGiven() {
    return master != null;
  }

  /** Returns what a synthesizer finds, with its long proofs on the cluster if there is one. */
  <T> T run(
      Synthesizer synthesizer,
      SolverOptions solver,
      Terminal terminal,
      Function<Synthesizer, T> work) {
    if (master().isEmpty()) {
      return work.apply(synthesizer);
    }
    try (Cluster cluster = connect(solver.wiring(), 1, terminal).orElseThrow()) {
      return work.apply(synthesizer.withCluster(cluster));
    }
  }

  /** Connects, for tasks of so many threads, if a master is named. */
  Optional<Cluster> connect(Wiring wiring, int threads, Terminal terminal) {
    return master()
        .map(url -> connector().connect(url, wiring.plugins(), threads, terminal::notice));
  }

  /** spark-submit names its master in a property. */
  private Optional<String> master() {
    boolean submitted = System.getProperty("spark.submit.deployMode") != null;
    return Optional.ofNullable(
        master == null && submitted ? System.getProperty("spark.master") : master);
  }

  private static Cluster.Connector connector() {
    return ServiceLoader.load(Cluster.Connector.class, SparkOptions.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new UsageException(
                    "--spark: the module spark is not installed here; use ./polygain in a checkout,"
                        + " which builds it, or see docs/spark.md"));
  }
}
