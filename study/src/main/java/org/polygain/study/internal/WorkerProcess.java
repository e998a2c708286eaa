package org.polygain.study.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** One {@link Worker} as its parent sees it. */
final class WorkerProcess implements AutoCloseable {
  private static final int LAST_WORDS = 300;

  /** One line from the worker. */
  record Message(Worker.Signal signal, String content) {}

  private final Process process;
  private final BlockingQueue<Message> messages = new LinkedBlockingQueue<>();
  private final Thread reader;
  private volatile String lastWords = "";

  WorkerProcess(Jvm jvm, int megabytes, List<Path> plugins) throws IOException {
    process =
        jvm.process(megabytes, Worker.class, plugins.stream().map(Path::toString).toList()).start();
    reader = daemon(this::readMessages);
    daemon(this::readErrors);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "polygain-worker-output");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private void readMessages() {
    try (BufferedReader lines = process.inputReader(UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        for (Worker.Signal signal : Worker.Signal.values()) {
          String start = Worker.MARK + signal + " ";
          if (line.startsWith(start)) {
            messages.add(new Message(signal, line.substring(start.length())));
          }
        }
      }
    } catch (IOException ended) {
      // The exit code tells why.
    }
  }

  /** Drains what solvers print, which would otherwise block them, and keeps its end. */
  private void readErrors() {
    try (Reader errors = process.errorReader(UTF_8)) {
      char[] buffer = new char[8192];
      for (int length = errors.read(buffer); length >= 0; length = errors.read(buffer)) {
        String text = lastWords + new String(buffer, 0, length);
        lastWords = text.substring(Math.max(0, text.length() - LAST_WORDS));
      }
    } catch (IOException ended) {
      // The exit code tells why.
    }
  }

  void send(Job job) {
    try {
      process.getOutputStream().write((Json.line(StoredForm.json(job)) + "\n").getBytes(UTF_8));
      process.getOutputStream().flush();
    } catch (IOException ended) {
      // The caller finds that it has ended while waiting for the answer.
    }
  }

  /** Waits a moment for the next message. */
  Optional<Message> poll() throws InterruptedException {
    return Optional.ofNullable(messages.poll(50, TimeUnit.MILLISECONDS));
  }

  /** Returns whether it has exited, and all that it said was heard. */
  boolean hasEnded() throws InterruptedException {
    if (process.isAlive()) {
      return false;
    }
    reader.join(1000);
    return messages.isEmpty();
  }

  int exitCode() {
    return process.exitValue();
  }

  /** Returns the end of what it printed, on one line. */
  String lastWords() {
    return lastWords.strip().replaceAll("\\s+", " ");
  }

  @Override
  public void close() {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    // The next run must not share the machine with this one.
    process.onExit().join();
  }
}
