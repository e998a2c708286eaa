package org.polygain.experiments.internal.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.polygain.formats.internal.result.StoredResult;
import org.polygain.reports.internal.Page;
import org.polygain.study.internal.Comparison;

/** A command's link to its user: results on stdout, all else on stderr, and Ctrl-C. */
public sealed class Terminal implements Comparison.Observer permits CallTerminal {
  private static final long PROGRESS_NANOS = 200_000_000;
  private static final int PROGRESS_WIDTH = 79;

  private final OutputStream out;
  private final PrintStream err;
  private final Charset charset;
  private final boolean interactive;
  private final Consumer<Runnable> interrupts;
  private volatile boolean cancelled;
  private boolean listening;
  private long lastProgress = System.nanoTime();
  private int progressLength;
  private @Nullable IOException outputFailure;

  /**
   * Takes the streams and what is known of them.
   *
   * @param interactive whether stderr is a terminal
   * @param interrupts takes the action to run at each Ctrl-C
   */
  Terminal(
      OutputStream out,
      OutputStream err,
      Charset charset,
      boolean interactive,
      Consumer<Runnable> interrupts) {
    this.out = out;
    this.err = new PrintStream(err, true, charset);
    this.charset = charset;
    this.interactive = interactive;
    this.interrupts = interrupts;
  }

  /** Returns a terminal on two streams, in UTF-8, with no progress line and no Ctrl-C. */
  public static Terminal of(OutputStream out, OutputStream err) {
    return new Terminal(out, err, StandardCharsets.UTF_8, false, action -> {});
  }

  /** Returns the process's own terminal. */
  static Terminal system() {
    return new Terminal(
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        systemCharset(),
        stderrIsTerminal(),
        Signals::onInterrupt);
  }

  /** Writes text for people to stdout, and ends its last line. */
  @Override
  public void print(String text) {
    write(PlainText.in(charset, text), charset);
  }

  /** Writes text for programs to stdout, in UTF-8 whatever the locale. */
  public void printData(String text) {
    write(text, StandardCharsets.UTF_8);
  }

  /** Writes a message to stderr. */
  @Override
  public synchronized void notice(String text) {
    clearProgress();
    err.println(PlainText.in(charset, "polygain: " + text));
  }

  /** Shows one line in place of the last, on a terminal and a few times a second at most. */
  @Override
  public synchronized void progress(String text) {
    if (wantsProgress()) {
      String line = PlainText.in(charset, text).replace('\n', ' ');
      line = line.substring(0, Math.min(line.length(), PROGRESS_WIDTH));
      err.print("\r" + line + " ".repeat(Math.max(0, progressLength - line.length())));
      progressLength = line.length();
      lastProgress = System.nanoTime();
    }
  }

  /** Returns what tells of Ctrl-C. From now on the first one asks for a stop; a second quits. */
  @Override
  public synchronized BooleanSupplier cancellation() {
    if (!listening) {
      listening = true;
      interrupts.accept(this::interrupt);
    }
    return () -> cancelled;
  }

  /** Returns the document that a name stands for, if a program gave one in place of a file. */
  Optional<Given> given(Path name) {
    return Optional.empty();
  }

  /** Shows a command's result, as JSON or else as its summary. */
  void show(StoredResult result, Supplier<String> summary, boolean json) {
    if (json) {
      printData(result.json());
    } else {
      print(summary.get());
    }
  }

  /** Returns whether the report may be asked for after the command has ended. */
  boolean keepsReport() {
    return false;
  }

  /** Takes the means to build the report, if it is kept. */
  void keepReport(Supplier<Page> builder) {}

  boolean isInteractive() {
    return interactive;
  }

  /** Returns whether a progress line would be shown now. */
  synchronized boolean wantsProgress() {
    return interactive && System.nanoTime() - lastProgress >= PROGRESS_NANOS;
  }

  synchronized void clearProgress() {
    if (progressLength > 0) {
      err.print("\r" + " ".repeat(progressLength) + "\r");
      progressLength = 0;
    }
  }

  /** Returns why output was lost. A reader that left early, as {@code head} does, is no loss. */
  synchronized Optional<IOException> outputFailure() {
    return Optional.ofNullable(outputFailure)
        .filter(e -> !String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("pipe"));
  }

  private synchronized void write(String text, Charset encoding) {
    clearProgress();
    try {
      out.write((text.endsWith("\n") ? text : text + "\n").getBytes(encoding));
      out.flush();
    } catch (IOException failure) {
      outputFailure = failure;
    }
  }

  private void interrupt() {
    if (cancelled) {
      Runtime.getRuntime().halt(ExitCode.INTERRUPTED);
    }
    cancelled = true;
    notice("stopping with what is finished so far; press Ctrl-C again to quit at once");
  }

  private static Charset systemCharset() {
    // JDK 17 has the second only for a Windows console; later ones always have the first.
    for (String key : new String[] {"stdout.encoding", "sun.stdout.encoding", "native.encoding"}) {
      String name = System.getProperty(key);
      if (name != null && !name.isEmpty() && Charset.isSupported(name)) {
        return Charset.forName(name);
      }
    }
    return StandardCharsets.US_ASCII;
  }

  /** Java can ask only about stdin and stdout, so the Unix launcher or Linux answers instead. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean stderrIsTerminal() {
    String told = System.getProperty("polygain.terminal");
    if (told != null) {
      return Boolean.parseBoolean(told);
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException notLinux) {
      return System.console() != null;
    }
  }
}
