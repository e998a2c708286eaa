package org.polygain.spark.internal;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.polygain.api.internal.cluster.Cluster;
import scala.collection.Iterator;
import scala.runtime.AbstractFunction1;

/** Runs a task on the one input of a partition. Spark sees only bytes. */
final class SparkTask extends AbstractFunction1<Iterator<byte[]>, byte[]> implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * What a task threw, as a report: Spark would only run it again, to the same end.
   *
   * @param text stands in where the driver cannot load the exception's class, which may be a
   *     plug-in's
   */
  @SuppressWarnings("ArrayRecordComponent") // It is only sent.
  private record Thrown(String text, byte[] exception) {
    static Thrown of(RuntimeException failure) {
      try {
        return new Thrown(failure.toString(), Copies.write(failure));
      } catch (IOException notPlain) {
        return new Thrown(failure.toString(), new byte[0]);
      }
    }

    RuntimeException again() {
      try {
        return (RuntimeException) Copies.read(exception);
      } catch (IOException unknown) {
        return new IllegalStateException(text, unknown);
      }
    }
  }

  private final byte[] task;
  private final ShippedPlugins plugins;

  SparkTask(Cluster.Task<?, ?> task, ShippedPlugins plugins) throws IOException {
    this.task = Copies.write(task);
    this.plugins = plugins;
  }

  /** Returns the report in what {@link #apply} sent, or throws what the task threw. */
  static Object report(byte[] sent) throws IOException {
    Object report = Copies.read(sent);
    if (report instanceof Thrown thrown) {
      throw thrown.again();
    }
    return report;
  }

  @Override
  public byte[] apply(Iterator<byte[]> partition) {
    try {
      ExecutorHost host = new ExecutorHost(TaskContext.get(), plugins.unpack());
      Object report = run(Copies.read(partition.next()), host);
      if (host.isCancelled()) {
        throw new TaskKilledException("what a cancelled task found is no answer");
      }
      return Copies.write(report);
    } catch (IOException failure) {
      // Another executor may have the disk or the connection that this one lacks.
      throw new UncheckedIOException(failure);
    } catch (InterruptedException killed) {
      throw new TaskKilledException("interrupted");
    }
  }

  @SuppressWarnings("unchecked") // The driver sent this task with inputs of its type.
  private Object run(Object input, ExecutorHost host) throws IOException, InterruptedException {
    Cluster.Task<Object, Object> work = (Cluster.Task<Object, Object>) Copies.read(task);
    try {
      return work.run(input, host);
    } catch (RuntimeException failure) {
      return Thrown.of(failure);
    }
  }
}
