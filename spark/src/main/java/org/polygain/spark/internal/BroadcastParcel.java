package org.polygain.spark.internal;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.polygain.api.internal.cluster.Cluster;

/**
 * Files as a broadcast. Unlike an added file, which every executor fetches and every task lists, it
 * goes only where it is needed.
 */
record BroadcastParcel(Broadcast<Map<String, byte[]>> contents)
    implements Cluster.Parcel, Serializable {
  private static final Map<Path, Object> LOCKS = new ConcurrentHashMap<>();

  static BroadcastParcel of(JavaSparkContext spark, Map<String, Path> files) throws IOException {
    Map<String, byte[]> contents = new HashMap<>();
    for (Map.Entry<String, Path> file : files.entrySet()) {
      contents.put(file.getKey(), Files.readAllBytes(file.getValue()));
    }
    return new BroadcastParcel(spark.broadcast(contents));
  }

  /** The folder gets its name only once it is whole. */
  @Override
  public Path unpack() throws IOException {
    Path root = Path.of(SparkFiles.getRootDirectory()).toAbsolutePath().normalize();
    Path folder = root.resolve("parcel-" + contents.id());
    synchronized (LOCKS.computeIfAbsent(folder, unused -> new Object())) {
      if (!Files.exists(folder)) {
        Path draft = Files.createTempDirectory(root, "draft");
        for (Map.Entry<String, byte[]> content : contents.value().entrySet()) {
          Path file = draft.resolve(content.getKey());
          Files.createDirectories(Objects.requireNonNull(file.getParent()));
          Files.write(file, content.getValue());
        }
        Files.move(draft, folder);
      }
    }
    return folder;
  }

  /** A task that is being cancelled may still ask for it, so Spark's cleaner does the rest. */
  @Override
  public void close() {
    contents.unpersist(false);
  }
}
