package org.polygain.spark.internal;

import java.io.IOException;
import java.io.NotSerializableException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.polygain.api.internal.cluster.Cluster;
import org.polygain.engine.internal.UsageException;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;

/**
 * Runs each call as one Spark job, with one partition for each input. Spark places the tasks, and
 * runs those of a lost executor again.
 */
final class SparkCluster implements Cluster {
  /** The property that overrides {@link #WORTH_SECONDS}. */
  private static final String WORTH = "spark.polygain.worthSeconds";

  /** Several times what Spark takes to hand out a job of empty tasks. */
  private static final double WORTH_SECONDS = 0.25;

  private static final long POLL_MILLIS = 50;

  /** Executors take some seconds to start. After so long with no task running, the user is told. */
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(20);

  private final JavaSparkContext spark;
  private final ShippedPlugins plugins;
  private final Consumer<String> notices;
  private final Set<String> told = new HashSet<>();

  SparkCluster(JavaSparkContext spark, List<Path> plugins, Consumer<String> notices)
      throws IOException {
    this.spark = spark;
    this.plugins = ShippedPlugins.of(spark, plugins);
    this.notices = notices;
  }

  @Override
  public int cores() {
    return Math.max(1, spark.defaultParallelism());
  }

  @Override
  public double worthSeconds() {
    return spark.sc().conf().getDouble(WORTH, WORTH_SECONDS);
  }

  @Override
  public Parcel ship(Map<String, Path> files) throws IOException {
    return BroadcastParcel.of(spark, files);
  }

  @Override
  public <I, R> void run(
      Task<I, R> task, List<I> inputs, Consumer<R> reports, BooleanSupplier enough) {
    try {
      List<byte[]> partitions = new ArrayList<>();
      for (I input : inputs) {
        partitions.add(Copies.write(input));
      }
      run(new SparkTask(task, plugins), partitions, reports, enough);
    } catch (NotSerializableException notPlain) {
      tell("some work stays on this machine, since Spark cannot copy " + notPlain.getMessage());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }

  @SuppressWarnings("unchecked") // The task's reports are of this type.
  private <R> void run(
      SparkTask task, List<byte[]> partitions, Consumer<R> reports, BooleanSupplier enough)
      throws IOException, InterruptedException {
    BlockingQueue<byte[]> arrived = new LinkedBlockingQueue<>();
    SimpleFutureAction<BoxedUnit> job = submit(task, partitions, arrived);
    try {
      long lastHeard = System.nanoTime();
      for (int left = partitions.size(); left > 0; ) {
        // Asked first, since the last reports come before the end.
        boolean ended = job.isCompleted();
        byte[] sent = arrived.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
        if (enough.getAsBoolean()) {
          return;
        }
        if (sent != null) {
          reports.accept((R) SparkTask.report(sent));
          left--;
          lastHeard = System.nanoTime();
        } else if (ended) {
          throw failure(job.value().get().failed().get());
        } else if (System.nanoTime() - lastHeard > PATIENCE_NANOS) {
          tellIfIdle();
          lastHeard = System.nanoTime();
        }
      }
    } finally {
      if (!job.isCompleted()) {
        job.cancel();
      }
    }
  }

  private SimpleFutureAction<BoxedUnit> submit(
      SparkTask task, List<byte[]> partitions, BlockingQueue<byte[]> arrived) {
    if (spark.sc().isStopped()) {
      throw failure(new IllegalStateException("the master has ended the application"));
    }
    List<Object> all = IntStream.range(0, partitions.size()).<Object>mapToObj(k -> k).toList();
    return spark
        .sc()
        .submitJob(
            spark.parallelize(partitions, partitions.size()).rdd(),
            task,
            CollectionConverters.asScala(all).toList(),
            (partition, report) -> {
              arrived.add(report);
              return BoxedUnit.UNIT;
            },
            () -> BoxedUnit.UNIT);
  }

  private static UsageException failure(Throwable cause) {
    String why = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
    return new UsageException(
        "--spark: the cluster gave up: "
            + why
            + "; see its executors' logs, and run the command again. A study keeps its saved runs",
        cause);
  }

  private void tellIfIdle() {
    if (Stream.of(spark.statusTracker().getExecutorInfos())
        .allMatch(executor -> executor.numRunningTasks() == 0)) {
      tell(
          "waiting for executors; check that %s has workers with enough free cores (%s for a task) and memory, and that they can reach this machine"
              .formatted(spark.master(), spark.sc().conf().get("spark.task.cpus")));
    }
  }

  private void tell(String text) {
    if (told.add(text)) {
      notices.accept(text);
    }
  }

  @Override
  public void close() {
    spark.stop();
    ExecutorHost.release();
  }
}
