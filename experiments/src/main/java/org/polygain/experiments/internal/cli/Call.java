package org.polygain.experiments.internal.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.polygain.formats.internal.document.Documents;
import org.polygain.formats.internal.document.Node;

/**
 * The bindings' entry point: one command, run for a program. It is the command line's own code on a
 * {@link Request}, so every key of a problem, every flag and every key of a result passes through.
 *
 * <p>The work runs on a thread of its own. The caller waits in short steps, and between them shows
 * the progress and hears Ctrl-C, so Java never calls back.
 */
public final class Call {
  private final CallTerminal terminal = new CallTerminal(this::isCancelled);
  private volatile CountDownLatch running = new CountDownLatch(0);
  private volatile boolean cancelled;
  private volatile int code;
  private volatile String failure = "";
  private volatile String page = "";

  private Call() {}

  /** Makes the small designs that follow quick, at the cost of about a second. */
  public static void warmUp() throws InterruptedException {
    WarmUp.run();
  }

  /** Starts the request that a JSON text describes. */
  public static Call start(String json) {
    return start(() -> Documents.parseUnseen(json, "problem"));
  }

  static Call start(Supplier<Node> document) {
    Call call = new Call();
    call.launch(
        () -> {
          Request request = new Request(document.get());
          call.terminal.serve(request);
          return Main.dispatch(call.terminal, request.model(), request.arguments());
        });
    return call;
  }

  /** Returns whether the command that has ended can draw a report. */
  public boolean hasReport() {
    return terminal.report().isPresent();
  }

  /** Starts to draw the report. Cancelling ends its further designs, and it is still drawn. */
  public void startReport() {
    launch(
        () -> {
          page = terminal.report().orElseThrow().get().renderAlone(terminal::notice);
          return ExitCode.OK;
        });
  }

  /** Waits for the work to end, and returns whether it has. */
  public boolean waitFor(long milliseconds) throws InterruptedException {
    return running.await(milliseconds, TimeUnit.MILLISECONDS);
  }

  /** Asks the work to end with what it has so far. */
  public void cancel() {
    cancelled = true;
  }

  /** Returns one line on how the work goes, which is empty at first. */
  public String progress() {
    return terminal.lastProgress();
  }

  /** Returns the notices since it was last asked. */
  public String[] takeNotices() {
    return terminal.takeNotices().toArray(String[]::new);
  }

  /** Returns the {@link ExitCode} of the work that has ended. */
  public int exitCode() {
    return code;
  }

  /** Returns the message of a failure, or nothing. An infeasible problem is no failure. */
  public String failure() {
    return failure;
  }

  /** Returns the result as --json prints it, or nothing if a failure came first. */
  public String json() {
    return terminal.answer().map(answer -> answer.result().json()).orElse("");
  }

  /** Returns the summary, or nothing if a failure came first. */
  public String summary() {
    return terminal.answer().map(CallTerminal.Answer::summary).orElse("");
  }

  /** Returns the report that was drawn, as a page that needs no other file. */
  public String report() {
    return page;
  }

  /** Saves the result, if there is one, in the format that the extension names. */
  void save(Path file) {
    terminal.answer().ifPresent(answer -> answer.result().write(file));
  }

  private boolean isCancelled() {
    return cancelled;
  }

  private void launch(Callable<Integer> work) {
    CountDownLatch done = new CountDownLatch(1);
    running = done;
    cancelled = false;
    failure = "";
    terminal.clearProgress();
    Thread thread =
        new Thread(
            () -> {
              try {
                code = work.call();
              } catch (Throwable thrown) {
                explain(thrown);
              } finally {
                done.countDown();
              }
            },
            "polygain-call");
    // The solvers are found through this loader, and a host's JVM may have been started without us.
    thread.setContextClassLoader(Call.class.getClassLoader());
    thread.setDaemon(true);
    thread.start();
  }

  private void explain(Throwable thrown) {
    CallTerminal listener = new CallTerminal(this::isCancelled);
    code = Main.explain(thrown, listener);
    failure = String.join("\n", listener.takeNotices());
  }
}
