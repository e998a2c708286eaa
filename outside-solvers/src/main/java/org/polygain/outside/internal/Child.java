package org.polygain.outside.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A running program. Closing ends it. */
final class Child implements AutoCloseable {
  /** How soon a limit is noticed while the program is silent. */
  private static final long POLL_MILLIS = 10;

  /** The variables by which OpenMP and the usual builds of BLAS take their number of threads. */
  private static final List<String> THREAD_VARIABLES =
      List.of(
          "OMP_NUM_THREADS",
          "OPENBLAS_NUM_THREADS",
          "MKL_NUM_THREADS",
          "BLIS_NUM_THREADS",
          "VECLIB_MAXIMUM_THREADS");

  /** A line of output, with the {@link System#nanoTime} of its arrival. */
  record Line(String text, long nanos) {}

  /** No real line holds a line feed. */
  private static final Line END = new Line("\n", 0);

  private final Janitor janitor;
  private final Process process;
  private final BlockingQueue<Line> lines = new LinkedBlockingQueue<>();
  private boolean outputEnded;
  private long peakBytes;

  Child(List<String> command, Path folder, int threads, Janitor janitor) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    THREAD_VARIABLES.forEach(name -> builder.environment().put(name, Integer.toString(threads)));
    this.janitor = janitor;
    process = builder.start();
    janitor.watch(process);
    Thread reader = new Thread(this::readOutput, "polygain-outside-output");
    reader.setDaemon(true);
    reader.start();
  }

  private void readOutput() {
    try (BufferedReader output = process.inputReader(ISO_8859_1)) {
      process.getOutputStream().close();
      for (String text = output.readLine(); text != null; text = output.readLine()) {
        lines.add(new Line(text, System.nanoTime()));
      }
    } catch (IOException ended) {
      // The exit code tells why.
    } finally {
      lines.add(END);
    }
  }

  /** Waits a moment for the next line. An interrupt ends the wait, and stays set. */
  Optional<Line> poll() {
    try {
      if (outputEnded) {
        process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS);
        return Optional.empty();
      }
      Line next = lines.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
      outputEnded = END.equals(next);
      return outputEnded ? Optional.empty() : Optional.ofNullable(next);
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    }
  }

  /** Returns whether it has exited, and all its lines were taken. */
  boolean hasEnded() {
    return outputEnded && !process.isAlive();
  }

  int exitCode() {
    return process.exitValue();
  }

  /** Looks at its peak resident memory, and returns the most seen; zero but on Linux. */
  long peakBytes() {
    if (process.isAlive()) {
      try {
        for (String line :
            Files.readAllLines(Path.of("/proc/" + process.pid() + "/status"), ISO_8859_1)) {
          if (line.startsWith("VmHWM:")) {
            peakBytes = Math.max(peakBytes, 1024 * Long.parseLong(line.replaceAll("\\D", "")));
          }
        }
      } catch (IOException unknown) {
        // It has just ended, or this system does not tell.
      }
    }
    return peakBytes;
  }

  @Override
  public void close() {
    if (process.isAlive()) {
      // The command may be a script around the program.
      List<ProcessHandle> descendants = process.descendants().toList();
      process.destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
      process.onExit().join();
    }
    janitor.forget(process);
  }
}
