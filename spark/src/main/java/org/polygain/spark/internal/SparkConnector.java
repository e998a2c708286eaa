package org.polygain.spark.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.Utils;
import org.polygain.api.internal.cluster.Cluster;
import org.polygain.engine.internal.UsageException;

/** Starts a Spark application. A property that the user has set wins over each default here. */
public final class SparkConnector implements Cluster.Connector {
  private static final Pattern MASTER =
      Pattern.compile(
          "local(\\[(\\*|[1-9]\\d{0,3})(, *\\d+)?])?|local-cluster\\[.*]|yarn|\\w+://.+");

  /** The property that overrides {@link #CONNECT_SECONDS}. */
  private static final String CONNECT = "spark.polygain.connectSeconds";

  /** Leaves Java the time to start and to end within half a minute. */
  private static final int CONNECT_SECONDS = 20;

  /** For the service loader. */
  public SparkConnector() {}

  @Override
  public Cluster connect(String master, List<Path> plugins, int threads, Consumer<String> notices) {
    if (!MASTER.matcher(master).matches()) {
      throw new UsageException(
          "--spark: '"
              + master
              + "' is no Spark master; give one such as local[2] or spark://HOST:7077");
    }
    JavaSparkContext spark = start(master, threads);
    try {
      if (!spark.isLocal()) {
        shipOwnJars(spark);
      }
      return new SparkCluster(spark, plugins, notices);
    } catch (IOException unreadable) {
      spark.stop();
      throw new UncheckedIOException(unreadable);
    }
  }

  private static JavaSparkContext start(String master, int threads) {
    // On a thread of its own, since nothing interrupts Spark's wait for a master.
    FutureTask<JavaSparkContext> starting =
        new FutureTask<>(() -> new JavaSparkContext(configuration(master, threads)));
    Thread thread = new Thread(starting, "polygain-spark-start");
    thread.setDaemon(true);
    thread.start();
    int seconds = Integer.getInteger(CONNECT, CONNECT_SECONDS);
    try {
      // Other managers queue an application for as long as they like.
      return master.startsWith(StandaloneMaster.SCHEME)
          ? starting.get(seconds, TimeUnit.SECONDS)
          : starting.get();
    } catch (TimeoutException silent) {
      throw new StandaloneMaster(master).unreachable("no answer in " + seconds + " s");
    } catch (ExecutionException failure) {
      throw refusal(master, failure);
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }

  private static UsageException refusal(String master, ExecutionException failure) {
    if (failure.getCause() instanceof UsageException worded) {
      return worded;
    }
    String why = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    return new UsageException(
        "--spark: Spark cannot start on %s: %s; check the master and the spark.* properties. YARN and Kubernetes need spark-submit"
            .formatted(master, why.replaceFirst("^[\\w.$]+: ", "").replaceFirst("\\.$", "")),
        failure);
  }

  private static SparkConf configuration(String master, int threads) {
    Optional<String> host = driverHost(master);
    // Before Spark looks for a name itself, which fails where the machine's own does not resolve.
    host.ifPresent(Utils::setCustomHostname);
    SparkConf given = new SparkConf();
    host.ifPresent(address -> given.setIfMissing("spark.driver.host", address));
    return given
        .setMaster(master)
        .setIfMissing("spark.app.name", "polygain")
        .setIfMissing("spark.ui.enabled", "false")
        .setIfMissing("spark.ui.showConsoleProgress", "false")
        .setIfMissing("spark.task.cpus", Integer.toString(threads))
        // This limits a job's results together, which are saved one by one and not kept.
        .setIfMissing("spark.driver.maxResultSize", "0")
        // In the C locale Java cannot open a problem whose name is not ASCII.
        .setIfMissing("spark.executorEnv.LC_ALL", "C.UTF-8");
  }

  /** Spark would pick any network interface, even for a cluster that is all on this machine. */
  private static Optional<String> driverHost(String master) {
    Optional<String> suited =
        master.startsWith(StandaloneMaster.SCHEME)
            ? Optional.of(new StandaloneMaster(master).reach())
            : Optional.of("localhost").filter(loopback -> master.startsWith("local"));
    boolean chosen =
        System.getenv("SPARK_LOCAL_IP") != null || System.getenv("SPARK_LOCAL_HOSTNAME") != null;
    return chosen ? Optional.empty() : suited;
  }

  /** Adds this module's jar and Polygain's, unless spark-submit has. */
  private static void shipOwnJars(JavaSparkContext spark) {
    List<String> listed = spark.jars();
    Stream.of(Cluster.class, SparkConnector.class)
        .map(type -> type.getProtectionDomain().getCodeSource().getLocation().toString())
        .map(location -> Path.of(URI.create(location)))
        .filter(Files::isRegularFile)
        .filter(jar -> listed.stream().noneMatch(one -> one.endsWith("/" + jar.getFileName())))
        .forEach(jar -> spark.addJar(jar.toUri().toString()));
  }
}
