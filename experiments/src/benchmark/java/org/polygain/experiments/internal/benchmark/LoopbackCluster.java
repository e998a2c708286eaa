package org.polygain.experiments.internal.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.polygain.engine.internal.UsageException;

/** A standalone Spark master on this machine, with workers that are each pinned to one core. */
final class LoopbackCluster implements AutoCloseable {
  private static final String HOST = "127.0.0.1";

  /** The first start builds the module and fetches Spark. */
  private static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(10);

  private final Path scratch;
  private final List<Process> daemons = new ArrayList<>();
  private final String url;

  LoopbackCluster(Path scratch) throws IOException, InterruptedException {
    this.scratch = scratch;
    url = start(List.of(), "master.Master", "Starting Spark master at (\\S+)\\s", "--port", "0");
  }

  String url() {
    return url;
  }

  /** Adds a worker on the next core. Its executors and their runs inherit that core. */
  void addWorker() throws IOException, InterruptedException {
    String core = Integer.toString(daemons.size() - 1);
    String work = scratch.resolve("worker-" + core).toString();
    start(
        List.of("taskset", "-c", core),
        "worker.Worker",
        "(Successfully registered)",
        "--cores",
        "1",
        "--memory",
        "2g",
        "--work-dir",
        work,
        url);
  }

  /** Starts a daemon, waits for a line of its log, and returns that line's group. */
  private String start(List<String> prefix, String daemon, String ready, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(prefix);
    command.add(Suite.ROOT.resolve("spark/spark-class").toString());
    command.addAll(
        List.of("org.apache.spark.deploy." + daemon, "--host", HOST, "--webui-port", "0"));
    command.addAll(List.of(arguments));
    Path log = scratch.resolve("daemon-" + daemons.size() + ".log");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    builder.environment().put("SPARK_LOCAL_IP", HOST);
    builder.environment().put("SPARK_LOCAL_DIRS", scratch.toString());
    builder
        .environment()
        .put(
            "JAVA_OPTS",
            "-Xmx256m -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Dspark.master.rest.enabled=false");
    Process process = builder.start();
    daemons.add(process);
    for (long begun = System.nanoTime();
        System.nanoTime() - begun < PATIENCE_NANOS
            && !process.waitFor(100, TimeUnit.MILLISECONDS); ) {
      Matcher line = Pattern.compile(ready).matcher(Files.readString(log));
      if (line.find()) {
        return line.group(1);
      }
    }
    throw new UsageException("Spark's " + daemon + " did not start:\n" + Files.readString(log));
  }

  @Override
  public void close() {
    for (Process daemon : daemons) {
      List<ProcessHandle> children = daemon.descendants().toList();
      daemon.destroyForcibly().onExit().join();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
