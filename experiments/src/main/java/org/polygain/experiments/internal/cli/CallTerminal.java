package org.polygain.experiments.internal.cli;

import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.polygain.formats.internal.result.StoredResult;
import org.polygain.reports.internal.Page;

/** A terminal whose user is a program: it prints nothing, and keeps everything to be fetched. */
final class CallTerminal extends Terminal {
  /** What a command came to. */
  record Answer(StoredResult result, String summary) {}

  private final BooleanSupplier cancelled;
  private final List<String> notices = new ArrayList<>();
  private @Nullable Request request;
  private @Nullable Answer answer;
  private @Nullable Supplier<Page> report;
  private String progress = "";

  CallTerminal(BooleanSupplier cancelled) {
    super(
        OutputStream.nullOutputStream(),
        OutputStream.nullOutputStream(),
        StandardCharsets.UTF_8,
        true,
        action -> {});
    this.cancelled = cancelled;
  }

  /** Takes the request whose documents stand in for files. */
  synchronized void serve(Request served) {
    request = served;
  }

  synchronized Optional<Answer> answer() {
    return Optional.ofNullable(answer);
  }

  synchronized Optional<Supplier<Page>> report() {
    return Optional.ofNullable(report);
  }

  synchronized List<String> takeNotices() {
    List<String> taken = List.copyOf(notices);
    notices.clear();
    return taken;
  }

  synchronized String lastProgress() {
    return progress;
  }

  @Override
  public synchronized void notice(String text) {
    notices.add(PlainText.in(StandardCharsets.UTF_8, text));
  }

  @Override
  public synchronized void progress(String text) {
    if (wantsProgress()) {
      progress = text;
      super.progress(text);
    }
  }

  @Override
  synchronized void clearProgress() {
    progress = "";
  }

  @Override
  public synchronized BooleanSupplier cancellation() {
    return cancelled;
  }

  @Override
  synchronized Optional<Given> given(Path name) {
    return request == null ? Optional.empty() : request.given(name);
  }

  @Override
  void show(StoredResult result, Supplier<String> summary, boolean json) {
    // Outside the lock, since the caller must not wait for a large plant's poles.
    String text = PlainText.in(StandardCharsets.UTF_8, summary.get()).stripTrailing();
    synchronized (this) {
      answer = new Answer(result, text);
    }
  }

  @Override
  boolean keepsReport() {
    return true;
  }

  @Override
  synchronized void keepReport(Supplier<Page> builder) {
    report = builder;
  }
}
