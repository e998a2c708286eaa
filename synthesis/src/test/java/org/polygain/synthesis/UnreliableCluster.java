package org.polygain.synthesis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.polygain.api.ConeSolver;
import org.polygain.api.internal.cluster.Cluster;
import org.polygain.interiorpoint.InteriorPoint;

/** A cluster in this process, which takes all work, shuffles it, and does some of it twice. */
public final class UnreliableCluster implements Cluster, Cluster.Host {
  private final Random random;
  private final boolean losing;
  private int tasks;

  /** One that is losing also drops a task of each round. */
  public UnreliableCluster(long seed, boolean losing) {
    this.random = new Random(seed);
    this.losing = losing;
  }

  public int tasksRun() {
    return tasks;
  }

  @Override
  public <I, R> void run(
      Task<I, R> task, List<I> inputs, Consumer<R> reports, BooleanSupplier enough) {
    List<I> order = new ArrayList<>(inputs);
    Collections.shuffle(order, random);
    if (losing && order.size() > 1) {
      order.remove(0);
    }
    order.add(order.get(0));
    for (I input : order) {
      if (!enough.getAsBoolean()) {
        tasks++;
        try {
          reports.accept(task.run(input, this));
        } catch (IOException | InterruptedException failure) {
          throw new AssertionError(failure);
        }
      }
    }
  }

  @Override
  public int cores() {
    return 1 + random.nextInt(3);
  }

  @Override
  public double worthSeconds() {
    return 0;
  }

  @Override
  public Parcel ship(Map<String, Path> files) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void close() {}

  @Override
  public String name() {
    return "unreliable";
  }

  @Override
  public List<Path> plugins() {
    return List.of();
  }

  @Override
  public ConeSolver solver(String name) {
    return new InteriorPoint();
  }

  @Override
  public boolean isCancelled() {
    return false;
  }

  @Override
  public int losses() {
    return 0;
  }

  @Override
  public <T extends AutoCloseable> T shared(Class<T> type, Supplier<T> first) {
    throw new UnsupportedOperationException();
  }
}
